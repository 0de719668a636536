//! Selections and resizing in the editor. Start and goal keep the same dice through all of it.

use super::tools::Boards;
use super::{Dice, Die, Flag, State};
use crate::puzzles::{Area, Direction, Grid};
use crate::search::{Reason, Spot};

impl Grid for Dice {
    type Cell = Die;
    const EMPTY: Die = Die::PLAIN;

    fn editable(&self, part: usize) -> Option<Area> {
        (part <= Self::GOAL_PART).then(|| Area::sized(part, self.columns, self.rows))
    }

    fn cell_at(&self, spot: Spot) -> Die {
        self.die(if spot.part == Self::GOAL_PART { &self.goal } else { &self.start }, spot)
    }

    /// A bond survives only where both of its dice have it.
    fn with_cells(&self, cells: impl Iterator<Item = (Spot, Die)>) -> Result<Self, Reason> {
        let cells: Vec<_> = cells.collect();
        let mut boards = Boards::new(self, cells.first().map_or(0, |(spot, _)| spot.part));
        let mut wanted = boards.here.clone();
        cells.iter().for_each(|&(spot, die)| wanted.0[self.cell(spot)] = die);
        boards.change_dice(cells.iter().copied());
        let sides = cells.iter().flat_map(|&(spot, _)| Direction::ALL.map(|way| (spot, way)));
        boards.change_bonds(sides.map(|(spot, way)| (spot, way, self.is_joined(&wanted, spot, way))));
        Ok(boards.finish())
    }

    /// No cell can be empty, so the dice that are covered take the places that are left. Only this board changes.
    fn with_cells_moved(&self, moves: &[(Spot, Spot)]) -> Result<Self, Reason> {
        let part = moves.first().map_or(0, |(from, _)| from.part);
        let (sources, targets): (Vec<_>, Vec<_>) =
            moves.iter().map(|&(from, to)| (self.cell(from), self.cell(to))).unzip();
        let covered = (0..self.cells()).filter(|cell| targets.contains(cell) && !sources.contains(cell));
        let vacated = (0..self.cells()).filter(|cell| sources.contains(cell) && !targets.contains(cell));
        let mut destinations: Vec<_> = (0..self.cells()).collect();
        for (from, to) in sources.iter().copied().zip(targets.iter().copied()).chain(covered.zip(vacated)) {
            destinations[from] = to;
        }

        let mut boards = Boards::new(self, part);
        let old = boards.here.clone();
        let is_torn = |&spot: &Spot| {
            let lands = |spot| destinations[self.cell(spot)];
            let mut bonds = Direction::ALL.into_iter().filter(|&way| self.die(&old, spot).has(Flag::bond(way)));
            bonds.any(|way| lands(way.from(spot)) != self.cell(way.from(self.spot(lands(spot)))))
        };
        let torn: Vec<_> = self.spots().filter(is_torn).map(|spot| spot.in_part(part)).collect();
        if !torn.is_empty() {
            return Err(Reason::new("that would pull bonded dice apart; erase their bonds first").at(torn));
        }
        destinations.iter().zip(old.0).for_each(|(&to, die)| boards.here.0[to] = die);
        Ok(boards.finish())
    }

    /// New dice are plain. Cropping takes different dice from the two boards, and then the start gives way.
    fn reframed(&self, frame: impl Fn(Area) -> Result<Area, Reason>) -> Result<Self, Reason> {
        let area = frame(Area::sized(0, self.columns, self.rows))?;
        if area.width.max(area.height) > Self::LONGEST_SIDE as i32 {
            return Err(Reason::new(format!("a board is limited to {0} by {0}", Self::LONGEST_SIDE)));
        }
        let level = Self { rows: area.height as usize, columns: area.width as usize, ..self.clone() };
        level.check_fit()?;
        let [start, goal] = [&self.start, &self.goal].map(|old| {
            let die = |spot| if self.contains(spot) { self.die(old, spot) } else { Die::PLAIN };
            let mut state = State(area.spots().map(die).collect());
            for (spot, way) in level.one_sided_bonds(&state) {
                level.set_bond(&mut state, spot, way, false);
            }
            state
        });
        Ok(Self { start: level.matched(&goal, &goal, &start), goal, ..level })
    }
}
