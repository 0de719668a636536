//! Small changes that make a level harder or easier for a person.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::{Mutex, PoisonError};

use hashbrown::{HashMap, HashSet};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use serde::{Deserialize, Serialize};

use super::oracle::{search_until, share};
use super::rating::{Rated, Rating, rate, rate_proved};
use super::sentences::capitalised;
use crate::level::Par;
use crate::puzzles::{Board, Edit, Random, seeded};
use crate::search::{Aim, Allowance, Budget, Memo, Spot, Stopped, Workers};

/// How many suggestions the editor is offered.
pub const MOST_SUGGESTIONS: usize = 6;
/// How many pairs of changes are tried where no single one will do.
const PAIRS: usize = 400;
/// One candidate may take this fraction of the time that is left.
const TIME_SHARES: u32 = 4;
/// A change may add half of par to it, or this many moves. More would be a longer level, and slow to prove.
const LEAST_GROWTH: u32 = 4;

/// Which way to change a level's difficulty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Goal {
    Harder,
    Easier,
}

/// A board to offer as a thumbnail, with `spots` marked and `change` as its caption.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Suggestion {
    pub board: Board,
    /// Always proved.
    pub par: Par,
    pub difficulty: Rating,
    /// A few words with a capital and no full stop: `Open a wall`.
    pub change: String,
    /// What differs, in coordinates that the old board and the new share. For a link, both of its beacons. Empty
    /// for a change of rule.
    pub spots: Vec<Spot>,
}

/// Why there is nothing to suggest. It displays as a lower-case clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub enum NoSuggestion {
    #[error("the level cannot be won, so it cannot be made harder")]
    Unsolvable,
    #[error("no small change was found that would do it")]
    Exhausted,
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// Looks for up to six boards that differ from `board` by one small change, or failing that by two or by a rule,
/// and are clearly harder or easier. Any change that makes an unsolvable board solvable counts as easier.
///
/// `found` hears of each at once, perhaps on another thread, and the same list is returned. It follows from `seed`
/// unless time runs short. Nothing at a `pinned` spot changes: cells and squares, dice of the start (part 0) or of the
/// goal, or beacons as `Ftl::spot` gives them, whose links stay too.
pub fn suggest(
    board: &Board,
    goal: Goal,
    pinned: &[Spot],
    seed: u64,
    budget: &Budget,
    found: &(dyn Fn(Suggestion) + Sync),
) -> Result<Vec<Suggestion>, NoSuggestion> {
    let allowance = Allowance::new(budget);
    let rated = rate(board, budget)?;
    Brief::new(board, rated.as_ref(), goal, pinned)?.search(MOST_SUGGESTIONS, seed, &allowance, found)
}

/// A run of suggestions, each made to the board of the one before.
#[derive(Clone, Debug)]
pub struct Improvement {
    /// `None` if the first board was unsolvable.
    pub before: Option<Rated>,
    /// Never empty.
    pub steps: Vec<Suggestion>,
}

/// Takes the strongest of the first `choices` suggestions, up to `rounds` times, or until there is none or the budget is spent.
pub fn improve(
    board: &Board,
    goal: Goal,
    rounds: u32,
    choices: usize,
    seed: u64,
    budget: &Budget,
) -> Result<Improvement, NoSuggestion> {
    let (allowance, mut random) = (Allowance::new(budget), seeded(seed));
    let before = rate(board, budget)?;
    let (mut board, mut rated, mut steps) = (board.clone(), before.clone(), Vec::new());
    for _ in 0..rounds {
        let brief = Brief::new(&board, rated.as_ref(), goal, &[]);
        let mut suggestions = match brief.and_then(|brief| brief.search(choices, random.random(), &allowance, &drop)) {
            Err(cause) if steps.is_empty() => return Err(cause),
            Err(_) => break,
            Ok(suggestions) => suggestions,
        };
        suggestions.sort_by_key(|suggestion| suggestion.difficulty);
        let step = suggestions.swap_remove(if goal == Goal::Harder { suggestions.len() - 1 } else { 0 });
        (board, rated) = (step.board.clone(), Some(Rated { par: step.par.clone(), difficulty: step.difficulty }));
        steps.push(step);
    }
    if steps.is_empty() { Err(NoSuggestion::Exhausted) } else { Ok(Improvement { before, steps }) }
}

/// What a changed board must be.
struct Brief<'a> {
    board: &'a Board,
    pinned: HashSet<Spot>,
    ratings: RangeInclusive<Rating>,
    longest_par: u32,
    /// A change must not give the editor more to complain of.
    most_faults: usize,
}

/// A changed board that is yet to be judged.
struct Candidate {
    board: Board,
    change: String,
    spots: Vec<Spot>,
}

impl Candidate {
    fn new(edit: &Edit<Board>) -> Option<Self> {
        Some(Self { board: edit.apply()?, change: capitalised(edit.text), spots: edit.spots.clone() })
    }
}

/// Makes the candidate of a number, if there is one.
type Candidates<'a> = dyn Fn(usize) -> Option<Candidate> + Sync + 'a;

/// Results by the number of their candidate, held back until all earlier ones are in.
#[derive(Default)]
struct Results {
    waiting: BTreeMap<usize, Option<Suggestion>>,
    released: usize,
    suggestions: Vec<Suggestion>,
    stopped: Option<Stopped>,
}

impl<'a> Brief<'a> {
    fn new(board: &'a Board, rated: Option<&Rated>, goal: Goal, pinned: &[Spot]) -> Result<Self, NoSuggestion> {
        let ratings = match (goal, rated.map(|rated| rated.difficulty)) {
            (Goal::Harder, None) => return Err(NoSuggestion::Unsolvable),
            (Goal::Harder, Some(now)) => now.clearly_above()..=Rating::MAX,
            (Goal::Easier, None) => Rating::default()..=Rating::MAX,
            (Goal::Easier, Some(now)) => Rating::default()..=now.clearly_below().ok_or(NoSuggestion::Exhausted)?,
        };
        let par = rated.filter(|_| board.kind().aim == Aim::FewestMoves).map(|rated| rated.par.score);
        let longest_par = par.map_or(u32::MAX, |par| par + (par / 2).max(LEAST_GROWTH));
        Ok(Self { board, pinned: pinned.iter().copied().collect(), ratings, longest_par, most_faults: faults(board) })
    }

    fn search(
        &self,
        wanted: usize,
        seed: u64,
        allowance: &Allowance,
        found: &(dyn Fn(Suggestion) + Sync),
    ) -> Result<Vec<Suggestion>, NoSuggestion> {
        let mut random = seeded(seed);
        let changes = in_turns(self.allowed_changes(self.board), &mut random);
        let pair_seeds: Vec<u64> = (0..PAIRS).map(|_| random.random()).collect();
        // A new rule would change how a pinned region plays.
        let rules = if self.pinned.is_empty() { self.board.changes_of_rule() } else { Vec::new() };

        let tiers: [(usize, &Candidates); 3] = [
            (changes.len(), &|index| Candidate::new(&changes[index])),
            (PAIRS, &|index| {
                self.extended(Candidate::new(changes.get(index % changes.len().max(1))?)?, pair_seeds[index])
            }),
            (rules.len(), &|index| Candidate::new(&rules[index])),
        ];
        let mut cause = NoSuggestion::Exhausted;
        for (count, candidates) in tiers {
            let results = self.judge_all(count, candidates, wanted, allowance, found);
            if !results.suggestions.is_empty() {
                return Ok(results.suggestions);
            }
            cause = results.stopped.map_or(cause, NoSuggestion::Stopped);
            allowance.check()?;
        }
        Err(cause)
    }

    /// A candidate with a second change, chosen at random.
    fn extended(&self, Candidate { board, change, mut spots }: Candidate, seed: u64) -> Option<Candidate> {
        let seconds = self.allowed_changes(&board);
        let second = seconds.choose(&mut seeded(seed))?;
        spots.extend(second.spots.iter().filter(|spot| !spots.contains(spot)).collect::<Vec<_>>());
        let is_repeat = change == capitalised(second.text);
        let change = if is_repeat { format!("{change}, twice") } else { format!("{change} and {}", second.text) };
        Some(Candidate { board: second.apply()?, change, spots })
    }

    fn allowed_changes<'b>(&self, board: &'b Board) -> Vec<Edit<'b, Board>> {
        let mut changes = board.small_changes();
        changes.retain(|change| !change.spots.iter().any(|spot| self.pinned.contains(spot)));
        changes
    }

    /// Judges candidates on all cores, but reports them in order, so that the cores do not decide which are chosen.
    fn judge_all(
        &self,
        count: usize,
        candidate: &Candidates,
        wanted: usize,
        allowance: &Allowance,
        found: &(dyn Fn(Suggestion) + Sync),
    ) -> Results {
        let (workers, results) = (Workers::for_tasks(count), Mutex::new(Results::default()));
        let enough = allowance.remainder().cancel.child();
        let _ = workers.try_map((0..count).collect(), |index| {
            let budget = share(allowance, workers).with_cancel(enough.clone());
            let budget = Budget { time: budget.time / TIME_SHARES, ..budget };
            let verdict =
                allowance.check().and_then(|()| candidate(index).map_or(Ok(None), |it| self.judge(it, &budget)));
            let results = &mut *results.lock().unwrap_or_else(PoisonError::into_inner);
            results.stopped = results.stopped.or(verdict.as_ref().err().copied());
            results.waiting.insert(index, verdict.unwrap_or_default());
            while let Some(result) = results.waiting.remove(&results.released) {
                results.released += 1;
                let known = &mut results.suggestions;
                let is_new = |new: &Suggestion| known.iter().all(|old| old.board != new.board);
                if let Some(suggestion) = result.filter(|new| known.len() < wanted && is_new(new)) {
                    known.push(suggestion.clone());
                    found(suggestion);
                }
            }
            if results.suggestions.len() == wanted {
                enough.cancel();
                return Err(Stopped::Cancelled);
            }
            allowance.check()
        });
        results.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn judge(&self, candidate: Candidate, budget: &Budget) -> Result<Option<Suggestion>, Stopped> {
        let Candidate { board, change, spots } = candidate;
        if board == *self.board || board.opening().won || faults(&board) > self.most_faults {
            return Ok(None);
        }
        let (allowance, memo) = (Allowance::new(budget), Memo::default());
        let too_long = |bound: Option<u32>| bound.is_some_and(|bound| bound > self.longest_par);
        let proof = search_until(&board, &board.opening(), budget, Some(&memo), |found| too_long(found.bound));
        if too_long(proof.bound) {
            return Ok(None);
        }
        let rated = rate_proved(&board, &proof, memo, *self.ratings.end(), &allowance)?;
        let suitable = rated.filter(|rated| self.ratings.contains(&rated.difficulty));
        Ok(suitable.map(|Rated { par, difficulty }| Suggestion { board, par, difficulty, change, spots }))
    }
}

/// Shuffles changes so that their kinds take turns. A kind with many, such as swaps of dice, would crowd out the rest.
fn in_turns<'a>(mut changes: Vec<Edit<'a, Board>>, random: &mut Random) -> Vec<Edit<'a, Board>> {
    changes.shuffle(random);
    let mut turns = HashMap::new();
    let mut numbered: Vec<_> = changes
        .into_iter()
        .map(|change| (*turns.entry(change.text).and_modify(|n| *n += 1).or_insert(0), change))
        .collect();
    numbered.sort_by_key(|&(turn, _)| turn);
    numbered.into_iter().map(|(_, change)| change).collect()
}

fn faults(board: &Board) -> usize {
    board.editor_advice().len()
}
