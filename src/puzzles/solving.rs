//! Runs a solver, and turns its findings into an answer that the plain rules have checked.

use serde::Serialize;

use super::board::{parse_words, play_line};
use super::walking_back::walk_back;
use super::{Position, Puzzle};
use crate::search::{Aim, Budget, Findings, History, Memo, Progress, Reason, Search, Status, Stopped};

/// How to search.
#[derive(Clone, Default)]
pub struct Request<'a> {
    pub budget: Budget,
    /// An index into the puzzle's algorithms; 0 is the default.
    pub algorithm: usize,
    /// Hears of each better score or bound, as figures of the whole game.
    pub observer: Option<&'a (dyn Fn(Progress) + Sync)>,
    pub memo: Option<&'a Memo>,
    /// The moves that led to the position, or none if they are not known.
    pub played: &'a [String],
    /// A whole game that wins, to walk back to, or no moves. It counts only as far as the rules bear it out.
    pub known_win: &'a [String],
}

impl Request<'_> {
    pub fn within(budget: &Budget) -> Self {
        Self { budget: budget.clone(), ..Self::default() }
    }
}

/// The result of a search. It serialises to the JSON of `parfect solve`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer {
    /// The puzzle's name, such as `pacman`.
    pub kind: &'static str,
    /// What was proved.
    pub status: Status,
    /// The score of the whole game, moves already made included. `None` with no winning line.
    pub score: Option<u32>,
    /// The proved limit on the best score: lower, but upper where a higher score is better.
    pub bound: Option<u32>,
    /// The moves that remain.
    pub moves: Vec<String>,
    /// The method that gave the answer.
    pub algorithm: &'static str,
    /// How many states it searched.
    pub states: u64,
    /// How long it took.
    pub seconds: f64,
    #[serde(serialize_with = "reason_text", skip_serializing_if = "Option::is_none")]
    pub(crate) reason: Option<Reason>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) remarks: Vec<String>,
    #[serde(skip)]
    pub(crate) stopped: Option<Stopped>,
}

impl Answer {
    /// Why there is no win, or why the search ended without a proof.
    pub fn reason(&self) -> Option<&str> {
        self.reason.as_ref().map(|reason| reason.text.as_str())
    }

    /// Concludes a search whose findings are already in terms of the whole game.
    pub(crate) fn conclude<M: ToString>(
        kind: &'static str,
        algorithm: &'static str,
        search: Search<M>,
        ending: Result<(), Stopped>,
    ) -> Self {
        let (states, seconds) = (search.states(), search.elapsed().as_secs_f64());
        let findings = search.into_findings();
        let status = findings.status();
        let Findings { line, score, bound, unsolvable, method, remarks } = findings;
        let reason = match status {
            Status::Optimal => None,
            Status::Unsolvable => unsolvable,
            Status::Bounded | Status::Unknown => {
                Some(Reason::new(ending.err().unwrap_or(Stopped::Unsuited("the solver can prove no more")).to_string()))
            }
        };
        let bound = bound.filter(|_| status != Status::Unsolvable);
        let moves = line.iter().map(M::to_string).collect();
        Self {
            kind,
            status,
            score,
            bound,
            moves,
            algorithm: method.unwrap_or(algorithm),
            states,
            seconds,
            reason,
            remarks,
            stopped: ending.err(),
        }
    }
}

fn reason_text<S: serde::Serializer>(reason: &Option<Reason>, serializer: S) -> Result<S::Ok, S::Error> {
    reason.as_ref().map(|reason| &reason.text).serialize(serializer)
}

pub(super) fn solve<P: Puzzle>(board: &P, position: &Position, request: &Request) -> Answer {
    let (aim, state) = (P::ABOUT.aim, position.state::<P>());
    let spent = if aim == Aim::FewestMoves { position.moves_made } else { 0 };
    let whole_game = |figure: Option<u32>| figure.map(|figure| figure + spent);
    let observer = |Progress { score, bound }| {
        if let Some(observer) = request.observer {
            observer(Progress { score: whole_game(score), bound: whole_game(bound) });
        }
    };
    let [played, known_win] = [request.played, request.known_win]
        .map(|moves| parse_words::<P>(moves.iter().map(String::as_str)).unwrap_or_default());
    let known_line =
        if position.won || known_win.is_empty() { None } else { walk_back(board, state, &played, &known_win) };
    let search = Search::new(aim, &request.budget).observed_by(Some(&observer)).with_memo(request.memo);
    let search = search.with_history(History { played, known_line });
    let algorithm = &P::ALGORITHMS[request.algorithm];
    let ending = if position.won {
        search.offer_scored(Vec::new(), position.score - spent);
        search.prove_exhausted();
        Ok(())
    } else {
        search.prove_bound(board.trivial_bound(state));
        (algorithm.solve)(board, state, &search)
    };

    if let Some(line) = &search.history().known_line
        && let Ok(end) = play_line(board, position, line)
    {
        search.offer_scored(line.clone(), end.score - spent);
    }
    let end = search.inspect_line(|line| play_line(board, position, line));
    let mut answer = Answer::conclude(P::ABOUT.name, algorithm.name, search, ending);
    (answer.score, answer.bound) = (whole_game(answer.score), whole_game(answer.bound));
    if let (Some(score), Some(bound)) = (answer.score, answer.bound) {
        // A wrong par is worse than none, so a solver that contradicts the rules or itself is not believed.
        let sound = end.is_ok_and(|end| end.won && end.score == score) && !aim.beats(score, bound);
        if !sound {
            let fault = format!("{} gave an answer that the rules do not bear out; this is a bug", answer.algorithm);
            if cfg!(test) {
                panic!("{fault}: {answer:?} on {board:?} from {state:?}");
            }
            let reason = Some(Reason::new(fault));
            answer = Answer { status: Status::Unknown, score: None, bound: None, moves: Vec::new(), reason, ..answer };
        }
    }
    answer
}
