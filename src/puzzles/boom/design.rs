//! The plausible player, the stacks that might go, and small changes to a board.

use super::square::Squares;
use super::{Action, Boom, Colour, Square, Stack, State};
use crate::puzzles::{Design, Edit};
use crate::search::Spot;

/// What a standing group weighs, in moves. It makes a useful blast look better than a step nearer.
const GROUP_WEIGHT: usize = 3;
/// The moves that a group seems away when no token is left.
const OUT_OF_REACH: usize = 24;

impl Design for Boom {
    /// Gets tokens next to the black groups and blows them up, but likes to keep a token for each group.
    fn reluctance(&self, _: &State, next: &State) -> i32 {
        let moves_to = |group: Squares| {
            let goals = (group.halo() - group) & self.squares();
            let moves = |stack: Stack| {
                goals.iter().map(move |goal| stack.square.gaps(goal).map(|gap| gap.div_ceil(stack.height as usize)))
            };
            next.stacks(Colour::White).flat_map(moves).map(|[across, up]| across + up).min().unwrap_or(OUT_OF_REACH)
        };
        let groups: Vec<_> = next.squares(Colour::Black).clusters().map(|it| GROUP_WEIGHT + moves_to(it)).collect();
        let tokens_short = groups.len().saturating_sub(next.white_tokens() as usize);
        2 * (groups.iter().sum::<usize>() + tokens_short) as i32
    }

    fn move_spots(&self, _: &State, action: Action) -> Vec<Spot> {
        [action.origin()].into_iter().chain(action.target()).collect()
    }

    fn removals(&self) -> Vec<Edit<'_, Self>> {
        let stacks = [(Colour::White, "white stack"), (Colour::Black, "black stack")].map(|(colour, noun)| {
            self.start.stacks(colour).map(move |stack| self.restack(noun, vec![Stack { height: 0, ..stack }]))
        });
        stacks.into_iter().flatten().collect()
    }

    fn changes(&self) -> Vec<Edit<'_, Self>> {
        let empty = self.squares() - self.start.occupied();
        let mut changes = Vec::new();
        let mut add = |text, stacks: &[Stack]| changes.push(self.restack(text, stacks.to_vec()));
        for stack in self.start.stacks(Colour::White).chain(self.start.stacks(Colour::Black)) {
            let (gone, is_white) = (Stack { height: 0, ..stack }, stack.colour == Colour::White);
            for square in (Squares::of(stack.square).halo() & empty).iter() {
                let text = if is_white { "move a white stack" } else { "move a black stack" };
                add(text, &[gone, Stack { square, ..stack }]);
            }
            if is_white {
                add("add a white token", &[Stack { height: stack.height + 1, ..stack }]);
                add("remove a white token", &[Stack { height: stack.height - 1, ..stack }]);
            } else {
                add("remove a black stack", &[gone]);
            }
        }
        for square in empty.iter() {
            add("add a black stack", &[Stack { square, colour: Colour::Black, height: 1 }]);
            if self.start.white_tokens() == 0 {
                add("add a white token", &[Stack { square, colour: Colour::White, height: 1 }]);
            }
        }
        changes
    }

    fn place(&self, spot: Spot) -> String {
        Square::from_spot(spot).map(|square| square.to_string()).unwrap_or_default()
    }
}

impl Boom {
    fn restack(&self, text: &'static str, stacks: Vec<Stack>) -> Edit<'_, Self> {
        let spots: Vec<_> = stacks.iter().map(|stack| stack.square.spot()).collect();
        Edit::new(text, spots, move || {
            let mut board = self.clone();
            stacks.iter().for_each(|stack| board.start.put(stack.square, stack.colour, stack.height));
            board.excess().is_none().then_some(board)
        })
    }
}
