//! The plausible player, the mazes and blocks that might go, and small changes to a level.

use super::{Maze, Mazes, State};
use crate::puzzles::{Design, Direction, Edit, Marking};
use crate::search::Spot;

impl Design for Mazes {
    /// Brings the tokens nearer to their goals, minding the farthest twice as much.
    fn reluctance(&self, _: &State, next: &State) -> i32 {
        let distance = |(maze, &token): (&Maze, &u16)| maze.distances(maze.goal())[usize::from(token)].unwrap_or(0);
        let distances: Vec<_> = self.mazes.iter().zip(&next.0).map(distance).collect();
        (distances.iter().sum::<u32>() + distances.iter().max().unwrap_or(&0)) as i32
    }

    fn move_spots(&self, state: &State, way: Direction) -> Vec<Spot> {
        let moved = (0..self.count()).filter_map(|maze| {
            let (from, rests) = (self.token(state, maze), !self.is_perfect() && self.is_done(state, maze));
            (!rests && !self.is_blocked(way.from(from))).then(|| [from, way.from(from)])
        });
        moved.flatten().collect()
    }

    fn removals(&self) -> Vec<Edit<'_, Self>> {
        let mazes = (0..self.count()).filter(|_| self.count() > 1).map(|maze| {
            let without = move || {
                let mut level = self.clone();
                level.mazes.remove(maze);
                Some(level)
            };
            Edit::new("maze", [self.spot(maze, Maze::START)], without).marked(Marking::Grid)
        });
        let blocks = self.shown_cells().filter(|&spot| self.is_blocked(spot) && self.borders_floor(spot));
        mazes.chain(blocks.map(|spot| self.toggle("wall", vec![spot]))).collect()
    }

    fn changes(&self) -> Vec<Edit<'_, Self>> {
        let mut changes = Vec::new();
        for spot in self.shown_cells() {
            if self.may_block(spot) {
                changes.push(self.toggle("build a wall", vec![spot]));
            } else if self.is_blocked(spot) && self.borders_floor(spot) {
                changes.push(self.toggle("open a wall", vec![spot]));
                let targets = Direction::ALL.into_iter().map(|way| way.from(spot)).filter(|&to| self.may_block(to));
                changes.extend(targets.map(|to| self.toggle("move a wall", vec![spot, to])));
            }
        }
        changes
    }

    fn place(&self, spot: Spot) -> String {
        match self.cell(spot) {
            Some(Maze::START) => format!("maze {}", spot.part + 1),
            _ => format!("maze {} row {} column {}", spot.part + 1, spot.y + 1, spot.x + 1),
        }
    }
}

impl Mazes {
    /// A level may have millions of cells, so only those that the editor shows are tried one by one.
    fn shown_cells(&self) -> impl Iterator<Item = Spot> {
        let mazes = self.mazes.iter().enumerate().take(Self::MOST_SHOWN);
        mazes.flat_map(move |(index, maze)| (0..maze.cells()).map(move |cell| self.spot(index, cell)))
    }

    fn borders_floor(&self, spot: Spot) -> bool {
        Direction::ALL.into_iter().any(|way| !self.is_blocked(way.from(spot)))
    }

    fn may_block(&self, spot: Spot) -> bool {
        let is_end = |cell| cell == Maze::START || cell == self.mazes[spot.part].goal();
        !self.is_blocked(spot) && !self.cell(spot).is_some_and(is_end)
    }

    fn toggle(&self, text: &'static str, spots: Vec<Spot>) -> Edit<'_, Self> {
        Edit::new(text, spots.clone(), move || {
            let mut level = self.clone();
            for &spot in &spots {
                level.mazes[spot.part].set_blocked(self.cell(spot)?, !self.is_blocked(spot));
            }
            Some(level)
        })
    }
}
