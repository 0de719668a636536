//! How hard it is for a person to make par.
//!
//! A plausible player picks each move at random, and the less a move appeals (`Design::reluctance`) the less often.
//! We follow the best line that this player finds most natural, and at each position take the chance of picking a move
//! that keeps par. The rating is minus the binary logarithm of the product. A forced or obvious move adds nothing, so
//! a level is not harder for being longer.
//!
//! It depends only on which moves keep par, never on the line that a solver happens to give, and uses only integers.

use std::fmt;

use hashbrown::HashSet;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::oracle::{Oracle, Successor, successors};
use crate::level::Par;
use crate::puzzles::{Answer, Board, Position, Request, StateKey};
use crate::search::{Allowance, Budget, Memo, Status, Stopped};

/// However bad a move looks, it is tried once for every 2 to this power tries of the one that looks best.
const MOST_RELUCTANCE: i32 = 6;
/// Moves that look worse than one which keeps par by more than this are passed over, which saves most searches.
const NEAR_RIVAL: i32 = 1;
/// Logarithms have this many binary places.
const PLACES: u32 = 10;

/// Difficulty for a person, in bits: with each one, a plausible player needs twice the tries to make par. It displays
/// with one decimal place. Ratings compare levels of one puzzle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rating {
    tenths: u32,
}

impl Rating {
    pub const MAX: Self = Self { tenths: u32::MAX };

    /// The least rating that is clearly higher than this one: by half a bit, and by a twentieth.
    pub fn clearly_above(self) -> Self {
        Self { tenths: self.tenths.saturating_add(self.margin()) }
    }

    /// The highest rating that is clearly lower, if there is one.
    pub fn clearly_below(self) -> Option<Self> {
        self.tenths.checked_sub(self.margin()).map(|tenths| Self { tenths })
    }

    fn margin(self) -> u32 {
        (self.tenths / 20).max(5)
    }

    fn of(surprise: u64) -> Self {
        Self { tenths: u32::try_from((surprise * 10 + (1 << (PLACES - 1))) >> PLACES).unwrap_or(u32::MAX) }
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&format!("{}.{}", self.tenths / 10, self.tenths % 10))
    }
}

impl Serialize for Rating {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(f64::from(self.tenths) / 10.0)
    }
}

impl<'de> Deserialize<'de> for Rating {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self { tenths: (f64::deserialize(deserializer)? * 10.0).round() as u32 })
    }
}

/// A board's proved par and its difficulty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rated {
    pub par: Par,
    pub difficulty: Rating,
}

/// Proves par and rates the board. `None` if it is unsolvable.
pub fn rate(board: &Board, budget: &Budget) -> Result<Option<Rated>, Stopped> {
    let (allowance, memo) = (Allowance::new(budget), Memo::default());
    let proof = board.search(&board.opening(), &Request { memo: Some(&memo), ..Request::within(budget) });
    rate_proved(board, &proof, memo, Rating::MAX, &allowance)
}

/// Rates a board that has been searched. It stops as soon as the rating is above `ceiling`.
pub(super) fn rate_proved(
    board: &Board,
    proof: &Answer,
    memo: Memo,
    ceiling: Rating,
    allowance: &Allowance,
) -> Result<Option<Rated>, Stopped> {
    if proof.status == Status::Unsolvable {
        return Ok(None);
    }
    let route = Route::follow(&Oracle::new(board, proof, memo, allowance)?, ceiling, allowance)?;
    Ok(Par::from_answer(proof).map(|par| Rated { par, difficulty: route.rating() }))
}

/// The best line that a plausible player finds most natural.
pub(super) struct Route(pub Vec<Decision>);

/// One move of a [`Route`].
pub(super) struct Decision {
    pub position: Position,
    /// The most appealing move that keeps par.
    pub taken: Successor,
    /// The most appealing move of all, if it loses par.
    pub tempting: Option<Successor>,
    /// Minus the logarithm of the chance of keeping par.
    pub surprise: u32,
}

impl Route {
    /// Ends at the win, or as soon as the rating is above `ceiling`.
    pub fn follow(oracle: &Oracle, ceiling: Rating, allowance: &Allowance) -> Result<Self, Stopped> {
        let (mut position, mut decisions) = (oracle.board.opening(), Vec::new());
        let (mut behind, mut surprise) = (HashSet::new(), 0);
        while !position.won && Rating::of(surprise) <= ceiling {
            allowance.check()?;
            behind.insert(position.key());
            let decision = decide(oracle, position, &behind, allowance)?;
            surprise += u64::from(decision.surprise);
            position = decision.taken.position.clone();
            decisions.push(decision);
        }
        Ok(Self(decisions))
    }

    pub fn rating(&self) -> Rating {
        Rating::of(self.0.iter().map(|decision| u64::from(decision.surprise)).sum())
    }
}

/// The player never goes back to a position that is `behind`, and never overlooks a move that makes par at once.
fn decide(
    oracle: &Oracle,
    position: Position,
    behind: &HashSet<StateKey>,
    allowance: &Allowance,
) -> Result<Decision, Stopped> {
    let mut options = successors(oracle.board, &position);
    options.retain(|next| !behind.contains(&next.position.key()));
    if let Some(win) = options.iter().find(|next| next.position.won && next.position.score == oracle.par) {
        return Ok(Decision { position, taken: win.clone(), tempting: None, surprise: 0 });
    }
    let judge = |next: Successor| {
        allowance.check().map(|()| (oracle.board.reluctance_between(&position, &next.position), next))
    };
    let mut options = options.into_iter().map(judge).collect::<Result<Vec<_>, _>>()?;
    options.sort_by_key(|&(reluctance, _)| reluctance);

    let (mut tried, mut kept, mut taken) = (0, 0, None::<usize>);
    for (index, (reluctance, next)) in options.iter().enumerate() {
        if taken.is_some_and(|taken| *reluctance > options[taken].0 + NEAR_RIVAL) {
            break;
        }
        let weight = 1 << (MOST_RELUCTANCE - (reluctance - options[0].0).min(MOST_RELUCTANCE));
        tried += weight;
        if oracle.keeps_par(&next.position, &allowance.remainder())? {
            kept += weight;
            taken.get_or_insert(index);
        }
    }
    let taken = taken.ok_or(Stopped::Unsuited("no move keeps a par that was proved; this is a bug"))?;
    let tempting = (taken > 0).then(|| options[0].1.clone());
    Ok(Decision { position, taken: options.swap_remove(taken).1, tempting, surprise: log2(tried) - log2(kept) })
}

/// The binary logarithm to [`PLACES`] places, by repeated squaring, which is the same on every platform.
fn log2(number: u32) -> u32 {
    const ONE: u64 = 1 << 30;
    let mut logarithm = number.ilog2();
    let mut mantissa = (u64::from(number) * ONE) >> logarithm;
    for _ in 0..PLACES {
        mantissa = mantissa * mantissa / ONE;
        let carry = u32::from(mantissa >= 2 * ONE);
        logarithm = logarithm << 1 | carry;
        mantissa >>= carry;
    }
    logarithm
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithm_is_right_to_its_last_place() {
        for number in (1..5000).chain([u32::MAX]) {
            let exact = f64::from(number).log2() * f64::from(1 << PLACES);
            assert!((exact - f64::from(log2(number))).abs() <= 1.0, "{number}");
        }
        assert_eq!(Rating::of(log2(3).into()).to_string(), "1.6");
    }
}
