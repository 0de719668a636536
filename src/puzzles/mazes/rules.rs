//! The plain rules.

use super::Maze;
use super::rows::PERFECT_CAPTION;
use crate::puzzles::{About, Direction, Rules};
use crate::search::{Aim, Reason, Spot};

/// What wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Every token has visited its goal, where it then stays.
    Visiting,
    /// Every token stands on its goal at the same time.
    Perfect,
}

/// A level: at least one maze, of any sizes. In a [`Spot`], `part` is the maze and rows count from the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mazes {
    pub(super) mazes: Vec<Maze>,
    pub(super) goal: Goal,
}

/// The cell of each maze's token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct State(pub(super) Vec<u16>);

impl Mazes {
    pub const MOST_MAZES: usize = 4096;
    /// How many the window shows, and the editor makes.
    pub const MOST_SHOWN: usize = 12;

    pub fn count(&self) -> usize {
        self.mazes.len()
    }

    /// The columns and rows of a maze.
    pub fn size(&self, maze: usize) -> (usize, usize) {
        (self.mazes[maze].columns(), self.mazes[maze].rows())
    }

    /// Whatever lies off the grids is blocked too.
    pub fn is_blocked(&self, spot: Spot) -> bool {
        self.cell(spot).is_none_or(|cell| self.mazes[spot.part].is_blocked(cell))
    }

    pub fn token(&self, state: &State, maze: usize) -> Spot {
        self.spot(maze, state.0[maze].into())
    }

    /// Whether a token is on its goal. In a perfect level it may yet be pushed off.
    pub fn is_done(&self, state: &State, maze: usize) -> bool {
        usize::from(state.0[maze]) == self.mazes[maze].goal()
    }

    pub fn is_perfect(&self) -> bool {
        self.goal == Goal::Perfect
    }

    pub(super) fn cell(&self, spot: Spot) -> Option<usize> {
        self.mazes.get(spot.part)?.cell(spot.x, spot.y)
    }

    pub(super) fn spot(&self, maze: usize, cell: usize) -> Spot {
        let columns = self.mazes[maze].columns();
        Spot::new((cell % columns) as i32, (cell / columns) as i32).in_part(maze)
    }

    /// Why a maze with no path makes the level unsolvable. Marks the cells that are cut off with its goal.
    pub(super) fn walled_off(&self, maze: usize) -> Reason {
        let around_goal = self.mazes[maze].distances(self.mazes[maze].goal());
        let cells = (0..around_goal.len()).filter(|&cell| around_goal[cell].is_some());
        Reason::new(format!("maze {} has no path from its start to its goal", maze + 1))
            .at(cells.map(|cell| self.spot(maze, cell)))
    }

    fn picture(&self, state: &State, index: usize) -> Vec<String> {
        let maze = &self.mazes[index];
        let symbol = |cell| match (cell == usize::from(state.0[index]), cell == maze.goal()) {
            (true, true) => '*',
            (true, false) => '@',
            (false, true) => 'G',
            (false, false) if maze.is_blocked(cell) => '#',
            (false, false) => '.',
        };
        maze.lines(symbol).collect()
    }
}

impl Rules for Mazes {
    const ABOUT: About = About {
        name: "mazes",
        title: "Mazes",
        goal: "Bring every token to its goal, with moves that steer them all at once.",
        aim: Aim::FewestMoves,
        unit: "move",
    };
    const NOTATION: &'static str = Direction::NOTATION;

    type State = State;
    type Move = Direction;

    fn start(&self) -> State {
        State(vec![Maze::START as u16; self.count()])
    }

    fn is_won(&self, state: &State) -> bool {
        (0..self.count()).all(|maze| self.is_done(state, maze))
    }

    fn moves(&self, _: &State) -> Vec<Direction> {
        Direction::ALL.to_vec()
    }

    fn play(&self, state: &mut State, way: Direction) -> Result<(), Reason> {
        for (maze, token) in self.mazes.iter().zip(&mut state.0) {
            if self.is_perfect() || usize::from(*token) != maze.goal() {
                *token = maze.step((*token).into(), way) as u16;
            }
        }
        Ok(())
    }

    fn parse_moves(word: &str) -> Option<Vec<Direction>> {
        Direction::parse_run(word)
    }

    /// The first mazes, side by side.
    fn draw(&self, state: &State) -> String {
        const PAGE_WIDTH: usize = 80;
        const GAP: usize = 3;
        let pictures: Vec<_> = (0..self.count().min(Self::MOST_SHOWN)).map(|maze| self.picture(state, maze)).collect();
        let width = pictures.iter().map(|picture| picture[0].len() + GAP).max().unwrap_or(GAP);
        let shelves = pictures.chunks((PAGE_WIDTH / width).max(1)).map(|shelf| {
            let line = |y| {
                let pieces =
                    shelf.iter().map(|picture| format!("{:width$}", picture.get(y).map_or("", String::as_str)));
                format!("{}\n", pieces.collect::<String>().trim_end())
            };
            (0..shelf.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect::<String>()
        });
        let mut text = shelves.collect::<Vec<_>>().join("\n");
        if self.count() > pictures.len() {
            text += &format!("and {} more\n", self.count() - pictures.len());
        }
        if self.is_perfect() {
            text.extend([PERFECT_CAPTION, "\n"]);
        }
        text
    }
}
