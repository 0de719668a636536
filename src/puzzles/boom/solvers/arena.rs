//! What stays fixed during a search, and the actions of a [`Layout`] on bitboards.

use super::groups::{Groups, MOST_GROUPS};
use super::layout::{Hop, Layout, Packing};
use crate::puzzles::boom::square::{LONGEST_SIDE, Squares};
use crate::puzzles::boom::{Action, Boom, Colour, Square, State};
use crate::search::{Space, Spot};

/// The board and its black groups, as they stand at the start of a search.
pub struct Arena {
    pub width: usize,
    pub height: usize,
    pub board: Squares,
    /// The stacks of each group.
    pub groups: Vec<Squares>,
    pub start: Layout,
    pub packing: Packing,
    /// By square, the groups whose goal set it is in.
    touched: [Groups; Square::INDICES],
    /// By range and square, the other squares of its row and column within that range.
    in_range: Vec<[Squares; Square::INDICES]>,
    /// By square and group, the single steps to that group's goal set, were nothing in the way.
    steps: Vec<[u8; MOST_GROUPS]>,
}

impl Arena {
    pub fn new(level: &Boom, state: &State) -> Self {
        let groups: Vec<_> = state.squares(Colour::Black).clusters().collect();
        let tokens = state.stacks(Colour::White).flat_map(|it| std::iter::repeat_n(it.square, it.height as usize));
        let start = Layout::new(tokens, (0..groups.len()).collect());
        let board = level.squares();
        let mut touched = [Groups::NONE; Square::INDICES];
        let mut steps = vec![[0; MOST_GROUPS]; Square::INDICES];
        for (group, stacks) in groups.iter().enumerate() {
            let stacks: Vec<_> = stacks.iter().collect();
            for square in board.iter() {
                let to_halo = |stack: &Square| stack.gaps(square).map(|gap| gap.saturating_sub(1)).iter().sum();
                let fewest: usize = stacks.iter().map(to_halo).min().unwrap_or(0);
                steps[square.index()][group] = fewest as u8;
                if fewest == 0 {
                    touched[square.index()] = touched[square.index()] | Groups::from_iter([group]);
                }
            }
        }
        let in_range = ranges(board, start.tokens().len().min(LONGEST_SIDE - 1));
        let (width, height, packing) = (level.width, level.height, Packing::of(&start));
        Self { width, height, board, groups, start, packing, touched, in_range, steps }
    }

    /// The groups that an explosion on `square` sets off directly.
    pub fn touched(&self, square: Square) -> Groups {
        self.touched[square.index()]
    }

    pub fn touched_by(&self, squares: Squares) -> Groups {
        squares.iter().fold(Groups::NONE, |groups, square| groups | self.touched(square))
    }

    pub fn black(&self, groups: Groups) -> Squares {
        groups.iter().fold(Squares::default(), |black, group| black | self.groups[group])
    }

    /// The squares from which one explosion sets off all of `groups` directly.
    pub fn goal_set(&self, groups: Groups) -> Squares {
        groups.iter().fold(self.board, |goals, group| goals & (self.groups[group].halo() - self.groups[group]))
    }

    /// The sum of the steps from each standing group to its nearest token. A guide to progress, but no bound.
    pub fn remoteness(&self, layout: &Layout) -> u32 {
        let mut nearest = [u8::MAX; MOST_GROUPS];
        for (square, _) in layout.stacks() {
            nearest.iter_mut().zip(self.steps[square.index()]).for_each(|(best, steps)| *best = steps.min(*best));
        }
        layout.standing.iter().map(|group| u32::from(nearest[group])).sum()
    }

    /// Where tokens of a stack can land.
    pub fn landings(&self, from: Square, height: usize, black: Squares) -> Squares {
        self.in_range[height.min(LONGEST_SIDE - 1)][from.index()] - black
    }

    /// Visits every legal move of tokens.
    pub fn hops(&self, layout: &Layout, mut visit: impl FnMut(Hop)) {
        let black = self.black(layout.standing);
        for (from, height) in layout.stacks() {
            let landings = self.landings(from, height, black);
            for count in 1..height + 1 {
                landings.iter().for_each(|to| visit(Hop { count, from, to, vacates: count == height }));
            }
        }
    }

    /// Each distinct blast, as a stack that sets it off and the layout that it leaves.
    pub fn blasts(&self, layout: &Layout) -> impl Iterator<Item = (Square, Layout)> {
        let mut unlit = layout.white();
        let occupied = self.occupied(layout);
        std::iter::from_fn(move || {
            let origin = unlit.first()?;
            let blast = occupied.cluster(origin);
            unlit = unlit - blast;
            Some((origin, self.without(layout, blast)))
        })
    }

    /// Visits an action to each layout that can follow this one.
    pub fn actions(&self, layout: &Layout, mut visit: impl FnMut(Action, Layout)) {
        self.blasts(layout).for_each(|(origin, next)| visit(Action::Boom(origin), next));
        self.hops(layout, |hop| visit(hop.into(), layout.moved(hop.count, hop.from, hop.to)));
    }

    /// The layout after a legal action.
    pub fn after(&self, layout: &Layout, action: Action) -> Layout {
        match action {
            Action::Move { count, from, to } => layout.moved(count as usize, from, to),
            Action::Boom(origin) => self.without(layout, self.occupied(layout).cluster(origin)),
        }
    }

    fn occupied(&self, layout: &Layout) -> Squares {
        layout.white() | self.black(layout.standing)
    }

    fn without(&self, layout: &Layout, blast: Squares) -> Layout {
        let tokens = layout.tokens().iter().copied();
        let spent = tokens.clone().filter(|&token| blast.contains(token));
        let standing = spent.fold(layout.standing, |standing, token| standing - self.touched(token));
        Layout::new(tokens.filter(|&token| !blast.contains(token)), standing)
    }
}

/// For each range up to `longest`, the squares of `board` that a move from each square can reach.
fn ranges(board: Squares, longest: usize) -> Vec<[Squares; Square::INDICES]> {
    let mut ranges = vec![[Squares::default(); Square::INDICES]];
    for range in 1..=longest {
        let mut reach = ranges[range - 1];
        for from in board.iter() {
            let (Spot { x, y, .. }, range) = (from.spot(), range as i32);
            let ends = [(x - range, y), (x + range, y), (x, y - range), (x, y + range)];
            let ends: Squares = ends.into_iter().filter_map(|(x, y)| Square::from_spot(Spot::new(x, y))).collect();
            reach[from.index()] = reach[from.index()] | (ends & board);
        }
        ranges.push(reach);
    }
    ranges
}

impl From<Hop> for Action {
    fn from(Hop { count, from, to, .. }: Hop) -> Self {
        Self::Move { count: count as u32, from, to }
    }
}

impl Space for Arena {
    type Move = Action;

    fn start(&self) -> Vec<u64> {
        let mut packed = vec![0; self.packing.words];
        self.packing.pack(&self.start, &mut packed);
        packed
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        self.packing.standing(state).is_empty()
    }

    fn successors(&self, state: &[u64], scratch: &mut [u64], mut visit: impl FnMut(Action, &[u64])) {
        self.actions(&self.packing.unpack(state), |action, next| {
            self.packing.pack(&next, scratch);
            visit(action, scratch);
        });
    }
}
