//! The game seen along one axis.
//!
//! A shadow says only how many tokens are in each column (or each row). A move along the axis is a legal move of the
//! shadow too, because a column holds at least as many tokens as any stack in it; a move across the axis leaves the
//! shadow as it is. So the shadow's own shortest game, with all its stacking and splitting, bounds the moves along
//! that axis from below. Five tokens on eight columns have just 792 shadows.

use super::plans::{Plan, Span};
use crate::puzzles::boom::square::LONGEST_SIDE;
use crate::search::{Allowance, Meter, Stopped};

/// How many plans are solved side by side, a byte each, so that the compiler can use vector instructions.
const LANES: usize = 32;

/// Tokens that go from one line to another.
#[derive(Clone, Copy)]
pub struct Shift {
    pub count: usize,
    pub from: usize,
    pub to: usize,
}

/// For each line, and one past the last, how many tokens are on the lines before it.
#[derive(Clone, Copy, Default)]
pub struct Shadow([u8; LONGEST_SIDE + 1]);

impl Shadow {
    /// The shadow of tokens on these lines.
    pub fn of(lines: impl Iterator<Item = usize>) -> Self {
        let mut shadow = Self::default();
        lines.for_each(|line| shadow.0[line + 1] += 1);
        (1..shadow.0.len()).for_each(|line| shadow.0[line] += shadow.0[line - 1]);
        shadow
    }

    fn within(&self, span: Span) -> usize {
        usize::from(self.0[usize::from(span.last) + 1] - self.0[usize::from(span.first)])
    }
}

/// A number of moves for each lane of plans.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Costs([u8; LANES]);

impl Costs {
    const NEVER: Self = Self([u8::MAX; LANES]);

    /// The moves along both axes, under the lane that needs fewest.
    pub fn least_sum(&self, other: &Self) -> u32 {
        self.0.iter().zip(&other.0).map(|(one, other)| one.saturating_add(*other)).fold(u8::MAX, u8::min).into()
    }

    fn min(self, other: &Self) -> Self {
        Self(std::array::from_fn(|lane| self.0[lane].min(other.0[lane])))
    }

    fn plus_one(self) -> Self {
        Self(self.0.map(|cost| cost.saturating_add(1)))
    }
}

/// Every shadow of some tokens on some lines, numbered densely, and the moves between them.
pub struct ShadowGraph {
    side: usize,
    /// What a line adds to a shadow's number, by the tokens before it: the combinatorial number system.
    terms: Vec<[u32; LONGEST_SIDE]>,
    shadows: Vec<Shadow>,
    successors: Vec<u32>,
    /// Where the successors of each shadow begin, and then where they all end.
    starts: Vec<usize>,
}

impl ShadowGraph {
    /// How many shadows there are.
    pub fn size(side: usize, tokens: usize) -> usize {
        binomial(tokens + side - 1, side - 1)
    }

    /// An upper limit on the memory of the graph.
    pub fn bytes(side: usize, tokens: usize) -> usize {
        let most_successors = tokens * (side - 1).min(2 * tokens);
        Self::size(side, tokens).saturating_mul(size_of::<(Shadow, usize)>() + most_successors * size_of::<u32>())
    }

    pub fn new(side: usize, tokens: usize, allowance: &Allowance) -> Result<Self, Stopped> {
        let mut meter = allowance.meter();
        let term = |before, line| if (1..side).contains(&line) { binomial(before + line - 1, line) as u32 } else { 0 };
        let terms = (0..=tokens).map(|before| std::array::from_fn(|line| term(before, line))).collect();
        let mut graph = Self { side, terms, shadows: Vec::new(), successors: Vec::new(), starts: vec![0] };
        let mut next = Some(Shadow::of(std::iter::repeat_n(side - 1, tokens)));
        while let Some(shadow) = next {
            meter.step()?;
            graph.add(shadow);
            next = graph.following(shadow);
        }
        Ok(graph)
    }

    pub fn number(&self, shadow: &Shadow) -> usize {
        (1..self.side).map(|line| self.terms[usize::from(shadow.0[line])][line] as usize).sum()
    }

    /// The number of the shadow that a shift leads to. Only the lines that it crosses change their terms.
    pub fn number_after(&self, shadow: &Shadow, number: usize, Shift { count, from, to }: Shift) -> usize {
        (from.min(to) + 1..from.max(to) + 1).fold(number, |number, line| {
            let before = usize::from(shadow.0[line]);
            let after = if from < to { before - count } else { before + count };
            number + self.terms[after][line] as usize - self.terms[before][line] as usize
        })
    }

    /// For each shadow, the fewest moves that put a token in the span of each rectangle of a plan. Plans that have
    /// to share a lane get the least of their costs; they are neighbours in order, and so much alike.
    pub fn solve(&self, plans: &[Plan], axis: usize, allowance: &Allowance) -> Result<Vec<Costs>, Stopped> {
        let mut costs = vec![Costs::NEVER; self.shadows.len()];
        let lane_of = |index: usize| index * LANES / plans.len();
        let spans_of = |plan: &Plan| {
            let mut spans: Vec<_> = plan.iter().map(|rectangle| rectangle.0[axis]).collect();
            spans.sort_unstable();
            spans
        };
        let mut goals: Vec<_> =
            plans.iter().enumerate().map(|(index, plan)| (spans_of(plan), lane_of(index))).collect();
        goals.sort_unstable();
        for alike in goals.chunk_by(|one, other| one.0 == other.0) {
            let demands = demands(&alike[0].0);
            for (shadow, costs) in self.shadows.iter().zip(&mut costs) {
                if demands.iter().all(|&(span, tokens)| shadow.within(span) >= tokens) {
                    alike.iter().for_each(|&(_, lane)| costs.0[lane] = 0);
                }
            }
            allowance.check()?;
        }
        // Sweeps go each way in turn, since moves to the left and to the right run opposite ways through the numbers.
        let (numbers, meter) = (0..costs.len(), &mut allowance.meter());
        while self.sweep(&mut costs, numbers.clone(), meter)? && self.sweep(&mut costs, numbers.clone().rev(), meter)? {
        }
        Ok(costs)
    }

    /// Lowers each cost to one more than its best successor's, and says whether any changed.
    fn sweep(
        &self,
        costs: &mut [Costs],
        order: impl Iterator<Item = usize>,
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let mut changed = false;
        for number in order {
            meter.step()?;
            let successors = &self.successors[self.starts[number]..self.starts[number + 1]];
            let best = successors.iter().fold(Costs::NEVER, |best, &next| best.min(&costs[next as usize]));
            let lowered = best.plus_one().min(&costs[number]);
            changed |= lowered != costs[number];
            costs[number] = lowered;
        }
        Ok(changed)
    }

    fn add(&mut self, shadow: Shadow) {
        let number = self.shadows.len();
        debug_assert_eq!(self.number(&shadow), number);
        for from in 0..self.side {
            let height = usize::from(shadow.0[from + 1] - shadow.0[from]);
            for to in (from.saturating_sub(height)..self.side.min(from + height + 1)).filter(|&to| to != from) {
                for count in 1..=height {
                    self.successors.push(self.number_after(&shadow, number, Shift { count, from, to }) as u32);
                }
            }
        }
        self.shadows.push(shadow);
        self.starts.push(self.successors.len());
    }

    /// The shadow with the next number.
    fn following(&self, mut shadow: Shadow) -> Option<Shadow> {
        let line = (1..self.side).find(|&line| shadow.0[line] < shadow.0[line + 1])?;
        shadow.0[line] += 1;
        shadow.0[..line].fill(0);
        Some(shadow)
    }
}

/// Hall's condition for giving each span a token of its own: a stretch of lines needs as many tokens as it holds
/// spans. The most demanding stretches come first, as they fail most often.
fn demands(spans: &[Span]) -> Vec<(Span, usize)> {
    let stretches = spans.iter().flat_map(|one| spans.iter().map(|other| Span { first: one.first, last: other.last }));
    let held = |stretch: Span| spans.iter().filter(|&&span| stretch.holds(span)).count();
    let mut demands: Vec<_> = stretches.map(|it| (it, held(it))).filter(|&(_, tokens)| tokens > 0).collect();
    demands.sort_unstable_by_key(|&(span, tokens)| (i32::from(span.last - span.first) - 2 * tokens as i32, span));
    demands.dedup();
    demands
}

fn binomial(n: usize, k: usize) -> usize {
    (0..k).fold(1, |product, index| product * n.saturating_sub(index) / (index + 1))
}
