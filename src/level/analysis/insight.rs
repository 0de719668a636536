//! What a designer wants to know of a level: its choices, its solutions, its traps and its padding.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::oracle::{Oracle, search_until, share, successors, why_unsettled};
use super::rating::{Rating, Route};
use super::solutions::{Count, count_solutions};
use crate::level::WholeAnswer;
use crate::puzzles::{Answer, Board, Edit, Marking, Request};
use crate::search::{Allowance, Budget, Memo, Progress, Spot, Status, Stopped, Workers};
use crate::text::{StaticText, intern};

/// Only the most deceptive traps are priced and reported.
const MOST_TRAPS: usize = 5;

/// The analysis of a board. Show [`sentences`](Self::sentences) in a panel, and mark [`removable`](Self::removable) on
/// the board. Unless par is proved, only `answer` says anything.
///
/// Moves that lead to the same position count as one, and a move that changes nothing as none.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Insight {
    pub board: Board,
    /// The search from the start.
    #[serde(with = "WholeAnswer")]
    pub answer: Answer,
    /// `None` if the budget ran out.
    pub difficulty: Option<Rating>,
    /// How many first moves there are.
    pub first_moves: u32,
    /// How many of them keep par.
    pub first_moves_on_par: Count,
    /// Those that are known to.
    pub best_first_moves: Vec<String>,
    /// Counted up to [`Count::MOST_SOLUTIONS`].
    pub solutions: Count,
    /// How often the most natural move loses par along the most natural best line.
    pub trap_count: Count,
    /// The few most deceptive, worst first.
    pub traps: Vec<Trap>,
    /// The parts of which any one can go without changing par. Two together may change it.
    pub removable: Vec<Part>,
    /// How many parts the board has.
    pub parts: u32,
    /// How many of them the budget left undecided.
    pub parts_undecided: u32,
    /// Why the analysis is not complete.
    pub stopped: Option<Stopped>,
}

/// A position on a best line at which the most natural move loses par. To show it, play `before` and mark `spots`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Trap {
    /// The moves that lead there.
    pub before: Vec<String>,
    pub natural: String,
    /// A move that keeps par.
    pub better: String,
    /// By how much the best score after `natural` misses par; `None` if there is then no win at all.
    pub cost: Option<Count>,
    /// Where `natural` acts: its start and end (for mazes, of each token that moves), a blast, or a line of dice.
    pub spots: Vec<Spot>,
}

/// A part of a board, as it stands at the start.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    /// `wall`, `white stack`, `black stack`, `link`, `nebula`, `lock`, `enabler`, `bolt`, `arrow`, `bond` or `maze`.
    #[serde(deserialize_with = "intern")]
    pub noun: StaticText,
    pub marking: Marking,
    pub spots: Vec<Spot>,
}

impl Insight {
    /// Whether there is exactly one best solution; `None` if that is not known.
    pub fn is_unique(&self) -> Option<bool> {
        (self.solutions.exact || self.solutions.count > 1).then_some(self.solutions.count == 1)
    }
}

/// Analyses a board on all cores. When the budget runs out or is cancelled, it returns what has been proved.
pub fn analyse(board: &Board, budget: &Budget) -> Insight {
    let (allowance, memo) = (Allowance::new(budget), Memo::default());
    let answer = board.search(&board.opening(), &Request { memo: Some(&memo), ..Request::within(budget) });
    let oracle = Oracle::new(board, &answer, memo, &allowance);
    let status = answer.status;
    let insight = Insight {
        board: board.clone(),
        answer,
        difficulty: None,
        first_moves: successors(board, &board.opening()).len() as u32,
        first_moves_on_par: Count::default(),
        best_first_moves: Vec::new(),
        solutions: Count { count: (status == Status::Optimal).into(), exact: status == Status::Unsolvable },
        trap_count: Count::default(),
        traps: Vec::new(),
        removable: Vec::new(),
        parts: 0,
        parts_undecided: 0,
        stopped: None,
    };
    match oracle {
        Ok(oracle) => Analysis::new(oracle, insight).run(&allowance),
        Err(stopped) => Insight { stopped: (status != Status::Unsolvable).then_some(stopped), ..insight },
    }
}

struct Analysis<'a> {
    oracle: Oracle<'a>,
    insight: Insight,
    /// Each part's removal, and whether that is known to keep par.
    removals: Vec<(Edit<'a, Board>, Option<bool>)>,
}

impl<'a> Analysis<'a> {
    fn new(oracle: Oracle<'a>, insight: Insight) -> Self {
        let removals = oracle.board.part_removals().into_iter().map(|removal| (removal, None)).collect();
        Self { oracle, insight, removals }
    }

    /// Each stage first gets a share of the time, so that a slow one cannot starve the rest. Those that ran out then
    /// go again, and lose little, since verdicts are remembered.
    fn run(mut self, allowance: &Allowance) -> Insight {
        let mut stages = vec![Self::follow_route, Self::try_first_moves, Self::try_removals, Self::count_solutions];
        for shares in [stages.len() as u32, 1] {
            self.insight.stopped = None;
            stages.retain(|stage| {
                let left = allowance.remainder();
                let stopped = stage(&mut self, &Allowance::new(&left.clone().with_time(left.time / shares))).err();
                self.insight.stopped = self.insight.stopped.or(stopped);
                stopped.is_some()
            });
        }
        self.insight
    }

    fn follow_route(&mut self, allowance: &Allowance) -> Result<(), Stopped> {
        let Self { oracle, insight, .. } = self;
        let route = Route::follow(oracle, Rating::MAX, allowance)?;
        insight.difficulty = Some(route.rating());
        let mut traps: Vec<_> =
            route.0.iter().enumerate().filter_map(|(made, it)| Some((made, it, it.tempting.as_ref()?))).collect();
        insight.trap_count = Count::exactly(traps.len() as u32);
        traps.sort_by_key(|(_, decision, _)| Reverse(decision.surprise));

        let mut ending = Ok(());
        insight.traps.clear();
        for (made, decision, natural) in traps.into_iter().take(MOST_TRAPS) {
            let answer = oracle.search(&natural.position, &allowance.remainder(), |_| false);
            let shortfall = answer.bound.map_or(0, |bound| oracle.aim.shortfall(bound, oracle.par));
            let cost = match answer.status {
                Status::Unsolvable => None,
                Status::Optimal => Some(Count::exactly(shortfall)),
                Status::Bounded | Status::Unknown => {
                    ending = Err(why_unsettled(&answer));
                    Some(Count::at_least(shortfall.max(1)))
                }
            };
            insight.traps.push(Trap {
                before: route.0[..made].iter().map(|earlier| earlier.taken.step.clone()).collect(),
                natural: natural.step.clone(),
                better: decision.taken.step.clone(),
                cost,
                spots: oracle.board.spots_of_move(&decision.position, &natural.step),
            });
        }
        ending
    }

    fn try_first_moves(&mut self, allowance: &Allowance) -> Result<(), Stopped> {
        let Self { oracle, insight, .. } = self;
        let moves = successors(oracle.board, &oracle.board.opening());
        let workers = Workers::for_tasks(moves.len());
        let ending = workers.try_map(moves.iter().collect(), |next| {
            allowance.check()?;
            oracle.keeps_par(&next.position, &share(allowance, workers))
        });
        let on_par = moves.into_iter().filter(|next| oracle.recall(&next.position) == Some(true));
        insight.best_first_moves = on_par.map(|next| next.step).collect();
        insight.first_moves_on_par = Count { count: insight.best_first_moves.len() as u32, exact: ending.is_ok() };
        ending.map(drop)
    }

    fn try_removals(&mut self, allowance: &Allowance) -> Result<(), Stopped> {
        let Self { oracle, insight, removals } = self;
        let undecided: Vec<_> = removals.iter_mut().filter(|(_, verdict)| verdict.is_none()).collect();
        let workers = Workers::for_tasks(undecided.len());
        let endings = workers.map(undecided, |(removal, verdict)| {
            allowance.check()?;
            let budget = share(allowance, workers);
            *verdict = Some(removal.apply().map_or(Ok(false), |reduced| has_par(&reduced, oracle.par, &budget))?);
            Ok(())
        });
        let removable = removals.iter().filter(|(_, verdict)| *verdict == Some(true)).map(|(removal, _)| removal);
        insight.removable =
            removable.map(|it| Part { noun: it.text, marking: it.marking, spots: it.spots.clone() }).collect();
        insight.parts = removals.len() as u32;
        insight.parts_undecided = removals.iter().filter(|(_, verdict)| verdict.is_none()).count() as u32;
        endings.into_iter().collect()
    }

    fn count_solutions(&mut self, allowance: &Allowance) -> Result<(), Stopped> {
        let Insight { solutions, first_moves_on_par, .. } = &mut self.insight;
        solutions.count = solutions.count.max(first_moves_on_par.count).min(Count::MOST_SOLUTIONS);
        count_solutions(&self.oracle, solutions, allowance)
    }
}

/// Whether the best score of `board` is exactly `par`.
fn has_par(board: &Board, par: u32, budget: &Budget) -> Result<bool, Stopped> {
    let aim = board.kind().aim;
    let differs = |Progress { score, bound }| {
        score.is_some_and(|score| aim.beats(score, par)) || bound.is_some_and(|bound| aim.beats(par, bound))
    };
    let answer = search_until(board, &board.opening(), budget, None, differs);
    match answer.status {
        Status::Optimal | Status::Unsolvable => Ok(answer.score == Some(par)),
        _ if differs(Progress { score: answer.score, bound: answer.bound }) => Ok(false),
        _ => Err(why_unsettled(&answer)),
    }
}
