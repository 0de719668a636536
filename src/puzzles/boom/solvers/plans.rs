//! Where the tokens of a win must explode, as rectangles.
//!
//! A plan is a list of rectangles, and a win follows it if a different token explodes in each. Plans are refined one
//! black group at a time, keeping the invariant that every win follows at least one: the token that sets off the new
//! group is either a further token, or one of those that the plan already places. Where plans would grow too many, a
//! group's goal set is widened or left out, which keeps the invariant.

use super::arena::Arena;
use super::cover::Cover;
use super::groups::Groups;
use crate::puzzles::boom::Square;
use crate::puzzles::boom::square::Squares;

const MOST_PLANS: usize = 256;

/// The columns or the rows from `first` to `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub first: u8,
    pub last: u8,
}

impl Span {
    pub fn holds(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }

    fn overlap(self, other: Self) -> Option<Self> {
        Some(Self { first: self.first.max(other.first), last: self.last.min(other.last) })
            .filter(|span| span.first <= span.last)
    }

    fn hull(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    fn lines(self) -> impl Iterator<Item = usize> {
        usize::from(self.first)..=usize::from(self.last)
    }
}

/// Its columns, and then its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rectangle(pub [Span; 2]);

impl Rectangle {
    fn around(square: Square, arena: &Arena) -> Self {
        let span =
            |at: usize, side: usize| Span { first: at.saturating_sub(1) as u8, last: (at + 1).min(side - 1) as u8 };
        Self([span(square.x(), arena.width), span(square.y(), arena.height)])
    }

    fn overlap(self, other: Self) -> Option<Self> {
        Some(Self([self.0[0].overlap(other.0[0])?, self.0[1].overlap(other.0[1])?]))
    }

    fn hull(self, other: Self) -> Self {
        Self([0, 1].map(|axis| self.0[axis].hull(other.0[axis])))
    }

    fn is_within(self, squares: Squares) -> bool {
        self.0[0].lines().all(|x| self.0[1].lines().all(|y| squares.contains(Square::new(x, y))))
    }
}

/// Rectangles in order.
pub type Plan = Vec<Rectangle>;

/// Plans of at most `tokens` rectangles, in order, one of which every win over `standing` follows.
pub fn plans(arena: &Arena, cover: &Cover, standing: Groups, tokens: usize) -> Vec<Plan> {
    // Groups that can share with few others come first: they use up tokens without branching.
    let mut order: Vec<_> = standing.iter().collect();
    order.sort_by_key(|&group| (cover.neighbours(group) & standing).len());
    let mut plans = vec![Plan::new()];
    for group in order {
        let pieces = goal_rectangles(arena, group);
        let hull = Vec::from_iter(pieces.iter().copied().reduce(Rectangle::hull));
        let mut attempts = [pieces, hull].into_iter().map(|goals| refine(&plans, &goals, tokens));
        if let Some(refined) = attempts.find(|refined| refined.len() <= MOST_PLANS) {
            plans = refined;
        }
    }
    plans
}

/// A few rectangles whose union is a group and its goal set.
fn goal_rectangles(arena: &Arena, group: usize) -> Vec<Rectangle> {
    let halo = arena.groups[group].halo();
    let mut pieces: Vec<Rectangle> = Vec::new();
    for around in arena.groups[group].iter().map(|stack| Rectangle::around(stack, arena)) {
        match pieces.iter_mut().find(|piece| piece.hull(around).is_within(halo)) {
            Some(piece) => *piece = piece.hull(around),
            None => pieces.push(around),
        }
    }
    pieces
}

/// Adds the demand that some token explode in one of `goals`.
fn refine(plans: &[Plan], goals: &[Rectangle], tokens: usize) -> Vec<Plan> {
    let mut refined = Vec::new();
    for plan in plans {
        if plan.iter().any(|&placed| goals.iter().any(|goal| goal.overlap(placed) == Some(placed))) {
            refined.push(plan.clone());
            continue;
        }
        for &goal in goals {
            for (index, shared) in plan.iter().enumerate().filter_map(|(index, it)| Some((index, it.overlap(goal)?))) {
                refined.push([&plan[..index], &[shared], &plan[index + 1..]].concat());
            }
            if plan.len() < tokens {
                refined.push([plan, &[goal][..]].concat());
            }
        }
    }
    refined.iter_mut().for_each(|plan| plan.sort_unstable());
    refined.sort_unstable();
    refined.dedup();
    refined
}
