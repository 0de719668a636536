//! The plausible player, the flags that might go, and small changes to a level.

use super::{Axis, Dice, Effect, Flag, Slide, State};
use crate::puzzles::{Design, Direction, Edit, Marking, Rules};
use crate::search::Spot;

/// The flags other than bonds: each with its noun, and the commands that add and remove it.
const MARKS: [(Flag, &str, &str, &str); 5] = [
    (Flag::Fixed, "lock", "lock a die", "unlock a die"),
    (Flag::Enabler, "enabler", "add an enabler", "remove an enabler"),
    (Flag::Bolt, "bolt", "add a bolt", "remove a bolt"),
    (Flag::Horizontal, "arrow", "keep a die in its row", "free a die from its row"),
    (Flag::Vertical, "arrow", "keep a die in its column", "free a die from its column"),
];

/// The effects that need no flags, each with the commands that give it to rows and to columns.
const EFFECTS: [(Effect, [&str; 2]); 4] = [
    (Effect::BASIC, ["make rows slide alone", "make columns slide alone"]),
    (Effect::Wide(2), ["make rows slide in pairs", "make columns slide in pairs"]),
    (Effect::Gear, ["make rows turn as gears", "make columns turn as gears"]),
    (Effect::Carousel, ["make rows turn as rings", "make columns turn as rings"]),
];

impl Design for Dice {
    /// Puts dice in their places, or else nearer to them.
    fn reluctance(&self, _: &State, next: &State) -> i32 {
        let wrong: Vec<_> = (0..self.cells()).filter(|&cell| next.0[cell] != self.goal.0[cell]).collect();
        let around = |one: usize, other: usize, length: usize| one.abs_diff(other).min(length - one.abs_diff(other));
        let steps = |one: usize, other: usize| {
            let Self { rows, columns, .. } = *self;
            around(one % columns, other % columns, columns) + around(one / columns, other / columns, rows)
        };
        let to_nearest_place = |&cell: &usize| {
            let places = wrong.iter().filter(|&&place| self.goal.0[place] == next.0[cell]);
            places.map(|&place| steps(cell, place)).min().unwrap_or(0)
        };
        (wrong.len() + wrong.iter().map(to_nearest_place).sum::<usize>()).div_ceil(2) as i32
    }

    fn move_spots(&self, _: &State, slide: Slide) -> Vec<Spot> {
        self.line_spots(slide.axis, slide.line).collect()
    }

    fn removals(&self) -> Vec<Edit<'_, Self>> {
        let mut removals = Vec::new();
        for spot in self.spots() {
            let marks = MARKS.into_iter().filter(|&(flag, ..)| self.die(&self.start, spot).has(flag));
            removals.extend(marks.map(|(flag, noun, ..)| Edit::new(noun, [spot], move || self.toggled(spot, flag))));
        }
        removals.extend(self.bonds().map(|(spot, way)| {
            let ends = [spot, self.spot(self.cell(way.from(spot)))];
            Edit::new("bond", ends, move || self.unbonded(spot, way)).marked(Marking::Link)
        }));
        removals
    }

    fn changes(&self) -> Vec<Edit<'_, Self>> {
        let mut boards = Vec::new();
        for slide in self.moves(&self.start) {
            let start = self.after_hops(&self.start, &self.hops(&self.start, slide));
            let text = if slide.axis == Axis::Row { "slide a row" } else { "slide a column" };
            boards.push((text, Self { start, ..self.clone() }));
        }
        let loose: Vec<_> = (0..self.cells()).filter(|&cell| !self.start.0[cell].is_bonded()).collect();
        for (index, &one) in loose.iter().enumerate() {
            for &other in &loose[..index] {
                let mut level = self.clone();
                level.start.0.swap(one, other);
                boards.push(("swap two dice", level));
            }
        }
        for (flag, _, add, remove) in MARKS.into_iter().filter(|&(flag, ..)| self.in_force(flag)) {
            let text = |spot| if self.die(&self.start, spot).has(flag) { remove } else { add };
            boards.extend(self.spots().filter_map(|spot| Some((text(spot), self.toggled(spot, flag)?))));
        }
        boards.extend(self.bonds().filter_map(|(spot, way)| Some(("break a bond", self.unbonded(spot, way)?))));
        let changed = boards.into_iter().filter(|(_, level)| level != self);
        changed.map(|(text, level)| Edit::new(text, self.differences(&level), move || Some(level.clone()))).collect()
    }

    /// Some modes leave no room for a hard level: with gears, a 3x3 board is easy however it is mixed.
    fn rule_changes(&self) -> Vec<Edit<'_, Self>> {
        let all = Axis::ALL.into_iter().flat_map(|axis| EFFECTS.map(|(effect, texts)| (axis, effect, texts)));
        let change = |(axis, effect, texts): (Axis, Effect, [&'static str; 2])| {
            Edit::new(texts[axis as usize], [], move || {
                let level = Self { mode: self.mode.with_effect(axis, effect), ..self.clone() };
                level.misfit().is_none().then_some(level)
            })
        };
        all.map(change).collect()
    }

    /// Lines count from 0, as in moves.
    fn place(&self, spot: Spot) -> String {
        format!("{}R{} C{}", if spot.part == Self::GOAL_PART { "goal " } else { "" }, spot.y, spot.x)
    }
}

impl Dice {
    /// Each bond of the start once.
    fn bonds(&self) -> impl Iterator<Item = (Spot, Direction)> {
        let all = self.spots().flat_map(|spot| [(spot, Direction::Right), (spot, Direction::Down)]);
        all.filter(|&(spot, way)| self.die(&self.start, spot).has(Flag::bond(way)))
    }

    /// Switches a flag on a die of the start, and on its twin in the goal.
    fn toggled(&self, spot: Spot, flag: Flag) -> Option<Self> {
        let cell = self.cell(spot);
        let twin = Self::twins(&self.start, &self.goal)[cell]?;
        let die = self.start.0[cell].with_flag(flag, !self.start.0[cell].has(flag));
        let mut level = self.clone();
        (level.start.0[cell], level.goal.0[twin]) = (die, die);
        Some(level)
    }

    /// Breaks a bond of the start, and one between the same two dice in the goal.
    fn unbonded(&self, spot: Spot, way: Direction) -> Option<Self> {
        let pair = |state: &State, spot| [spot, way.from(spot)].map(|spot| self.die(state, spot));
        let mut candidates = [spot].into_iter().chain(self.spots());
        let twin = candidates.find(|&twin| pair(&self.goal, twin) == pair(&self.start, spot))?;
        let mut level = self.clone();
        self.set_bond(&mut level.start, spot, way, false);
        self.set_bond(&mut level.goal, twin, way, false);
        Some(level)
    }

    /// The cells of the start and of the goal in which another level of this size differs.
    fn differences(&self, other: &Self) -> Vec<Spot> {
        let boards = [(0, &self.start, &other.start), (Self::GOAL_PART, &self.goal, &other.goal)];
        let differing = boards.map(|(part, ours, theirs)| {
            let cells = (0..self.cells()).filter(|&cell| ours.0[cell] != theirs.0[cell]);
            cells.map(move |cell| self.spot(cell).in_part(part))
        });
        differing.into_iter().flatten().collect()
    }
}
