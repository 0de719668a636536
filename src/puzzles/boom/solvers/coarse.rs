//! The game on a coarse board, solved outright: an additive pattern database.
//!
//! On a [`Tiling`], all the tokens in a block count as one stack, nothing is in the way, and exploded tokens stay
//! where they fell. Every real win is therefore a win of the coarse game, however it stacks, relays or blasts a way
//! open.
//!
//! The tilings of one period share the cost of each real action, so their shortest games may be added. A move of one
//! square crosses a cut of just one tiling, which pays for all of it; a move of two squares crosses cuts of two, which
//! pay half each; and so on. All pay alike for a blast. The coarse game charges the least share that a real action
//! could have, so the sum never exceeds the real cost.

use super::arena::Arena;
use super::coarse_layout::CoarseLayout;
use super::finish::Finish;
use super::groups::Groups;
use super::layout::{Hop, Layout};
use super::tiling::{Block, Tiling};
use crate::search::{Allowance, Stopped, Workers};

/// A table this large is worth waking another core for.
const PARALLEL_ENTRIES: usize = 4_000;

/// By tiling and coarse layout, the shares that it takes to win.
pub type Costs = Vec<Vec<u8>>;

/// The coarse games of one stage on the tilings of one period, solved.
pub struct Tables<'a> {
    tilings: &'a [Tiling],
    pub costs: Costs,
    shares_per_action: u32,
}

impl<'a> Tables<'a> {
    /// `fewest_blasts` is a bound that holds wherever the tokens stand.
    pub fn new(
        arena: &Arena,
        tilings: &'a [Tiling],
        stage: (Groups, usize),
        fewest_blasts: u32,
        allowance: &Allowance,
    ) -> Result<Self, Stopped> {
        let solve = |tiling| solve(arena, tiling, stage, fewest_blasts, allowance);
        let is_large = tilings[0].coarse_layouts(stage.1) >= PARALLEL_ENTRIES;
        let workers = Workers::for_tasks(if is_large { tilings.len() } else { 1 });
        Ok(Self::from_costs(tilings, workers.try_map(tilings.iter().collect(), solve)?))
    }

    pub fn from_costs(tilings: &'a [Tiling], costs: Costs) -> Self {
        Self { tilings, costs, shares_per_action: shares_per_action(tilings.len()) as u32 }
    }

    /// A bound on the actions that a layout of this stage needs.
    pub fn actions(&self, layout: &Layout) -> u32 {
        let shares = self.games().map(|(tiling, costs)| u32::from(costs[tiling.coarse(layout).number()]));
        shares.sum::<u32>().div_ceil(self.shares_per_action)
    }

    /// The same after each hop, into `actions`, which starts as zeros. It is quickest where hops that differ only in
    /// their landing are listed together.
    pub fn actions_after(&self, layout: &Layout, hops: &[Hop], actions: &mut [u32]) {
        for (tiling, costs) in self.games() {
            let coarse = tiling.coarse(layout);
            let mut shares = actions.iter_mut();
            for alike in hops.chunk_by(|one, other| (one.from, one.count) == (other.from, other.count)) {
                let lifted = coarse.lift(alike[0].count, tiling.block_of(alike[0].from));
                for (hop, shares) in alike.iter().zip(&mut shares) {
                    *shares += u32::from(costs[lifted.number_in(tiling.block_of(hop.to))]);
                }
            }
        }
        actions.iter_mut().for_each(|shares| *shares = shares.div_ceil(self.shares_per_action));
    }

    fn games(&self) -> impl Iterator<Item = (&Tiling, &Vec<u8>)> {
        self.tilings.iter().zip(&self.costs)
    }
}

/// Costs are whole numbers of shares. An action has this many, which each number of tilings up to `period` divides.
fn shares_per_action(period: usize) -> usize {
    (1..).find(|shares| (1..=period).all(|payers| shares % payers == 0)).unwrap_or(1)
}

/// The shares that it takes to win from each [`CoarseLayout`] of a stage, by number. The greatest value stands for any
/// cost from there up.
fn solve(
    arena: &Arena,
    tiling: &Tiling,
    (standing, tokens): (Groups, usize),
    fewest_blasts: u32,
    allowance: &Allowance,
) -> Result<Vec<u8>, Stopped> {
    let mut meter = allowance.meter();
    let shares = shares_per_action(tiling.period);
    let finish = Finish::new(arena, tiling, standing);
    let mut coarse = CoarseLayout::new(std::iter::repeat_n(0, tokens));
    let mut costs = vec![u8::MAX; tiling.coarse_layouts(tokens)];
    for (number, cost) in costs.iter_mut().enumerate() {
        coarse.seek(number);
        if let Some(blasts) = finish.blasts(&coarse, &mut meter)? {
            *cost = (blasts.max(fewest_blasts) as usize * shares / tiling.period) as u8;
        }
    }

    // Dijkstra's algorithm backwards. Costs are so few that a scan for each is cheaper than a queue.
    let approaches: Vec<_> = tiling.blocks.iter().map(|to| approaches(tiling, to, tokens)).collect();
    let fares: Vec<_> = (0..=tokens).map(|length| (shares / length.clamp(1, tiling.period)) as u8).collect();
    let mut unsettled = costs.len();
    for cost in 0..u8::MAX {
        let mut number = 0;
        while let Some(skipped) = costs[number..].iter().position(|&found| found == cost) {
            meter.step()?;
            coarse.seek(number + skipped);
            earlier_coarse_layouts(&coarse, &approaches, |earlier, length| {
                costs[earlier] = costs[earlier].min(cost.saturating_add(fares[length]));
            });
            number += skipped + 1;
            unsettled -= 1;
        }
        allowance.check()?;
        if unsettled == 0 {
            break;
        }
    }
    Ok(costs)
}

/// A block from which a move can reach another, and the lengths that such a move may have.
struct Approach {
    from: usize,
    shortest: usize,
    longest: usize,
}

/// The nearest first.
fn approaches(tiling: &Tiling, to: &Block, tokens: usize) -> Vec<Approach> {
    let approach = |(from, block): (usize, &Block)| {
        let axis =
            (0..2).find(|&axis| block.lines[axis] != to.lines[axis] && block.lines[1 - axis] == to.lines[1 - axis])?;
        let (one, other) = (&block.lines[axis], &to.lines[axis]);
        let shortest = one.start.max(other.start) + 1 - one.end.min(other.end);
        let longest = one.end.max(other.end) - 1 - one.start.min(other.start);
        (shortest <= tokens).then_some(Approach { from, shortest, longest })
    };
    let mut approaches: Vec<_> = tiling.blocks.iter().enumerate().filter_map(approach).collect();
    approaches.sort_by_key(|approach| approach.shortest);
    approaches
}

/// Visits the number of each coarse layout that is one move before this one, and the longest that the move could be.
fn earlier_coarse_layouts(coarse: &CoarseLayout, approaches: &[Vec<Approach>], mut visit: impl FnMut(usize, usize)) {
    let tallest = coarse.iter().fold(0, |tallest, block| coarse.pile(block).max(tallest));
    for (to, pile) in coarse.piles() {
        for count in 1..pile + 1 {
            let lifted = coarse.lift(count, to);
            for approach in approaches[to].iter().take_while(|it| it.shortest <= count + tallest) {
                let range = count + coarse.pile(approach.from);
                if approach.shortest <= range {
                    visit(lifted.number_in(approach.from), range.min(approach.longest));
                }
            }
        }
    }
}
