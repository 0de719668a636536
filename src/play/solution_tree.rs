//! Everything that is known about the positions of one level, and what is worth finding out next.
//!
//! Answers are kept in a tree of move lists. A winning line serves every position along it, and a bound holds for
//! every position after the one it was proved for. A position's line is only ever replaced by a better one, so
//! following hints finishes, with at least the score first promised.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::level::{Level, Par};
use crate::puzzles::{Answer, Board, Request};
use crate::search::{Aim, Budget, Cancel, Memo, Progress, Reason, Status, Stopped};

/// Past this size the tree forgets everything but its best line.
const MAX_NODES: usize = 1 << 20;
const QUICK_TIME: Duration = Duration::from_secs(1);

/// The budget of a search that shares the machine with the window.
pub fn window_budget(cancel: &Cancel) -> Budget {
    Budget::default().with_megabytes(512).with_cancel(cancel.clone())
}

/// A quick search gives a hint to go on with; a thorough one follows if that proved nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Effort {
    Quick,
    Thorough,
}

/// A search that the tree would like to have run.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Query {
    pub board: Board,
    pub moves: Vec<String>,
    pub effort: Effort,
    /// The known winning game that is best to walk back to, or no moves.
    known_win: Vec<String>,
}

/// A search that is under way stays the one that is wanted, though a better game may have become known.
impl PartialEq for Query {
    fn eq(&self, other: &Self) -> bool {
        (&self.board, &self.moves, self.effort) == (&other.board, &other.moves, other.effort)
    }
}

impl Query {
    pub fn ask(&self, cancel: &Cancel, memo: &Memo, observer: &(dyn Fn(Progress) + Sync)) -> Answer {
        let budget = window_budget(cancel);
        let budget = if self.effort == Effort::Quick { budget.with_time(QUICK_TIME) } else { budget };
        self.ask_within(&budget, memo, observer)
    }

    pub fn ask_within(&self, budget: &Budget, memo: &Memo, observer: &(dyn Fn(Progress) + Sync)) -> Answer {
        let (played, known_win) = (&self.moves, &self.known_win);
        let request =
            Request { observer: Some(observer), memo: Some(memo), played, known_win, ..Request::within(budget) };
        let position = self.board.after(&self.board.opening(), played).expect("queries are about legal games");
        self.board.search(&position, &request)
    }
}

/// What is known of one position. Figures are those of the whole game.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Evaluation {
    pub score: Option<u32>,
    pub bound: Option<u32>,
    /// The first move towards `score`: the hint.
    pub next: Option<String>,
    pub remaining: usize,
    /// Why there is no win from here.
    pub lost: Option<Reason>,
    /// How hard this position, or one whose line leads through it, has been searched.
    pub effort: Option<Effort>,
}

impl Evaluation {
    pub fn is_settled(&self) -> bool {
        self.lost.is_some() || (self.score.is_some() && self.score == self.bound)
    }

    /// Whether a search of this effort could still tell more.
    pub fn needs(&self, effort: Effort) -> bool {
        !self.is_settled() && self.effort < Some(effort)
    }
}

/// Whether par can still be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Unknown,
    Within,
    Missed,
}

#[derive(Default)]
struct Node {
    children: Vec<(String, usize)>,
    evaluation: Evaluation,
}

pub struct SolutionTree {
    board: Board,
    aim: Aim,
    nodes: Vec<Node>,
}

impl SolutionTree {
    pub fn new(level: &Level) -> Self {
        let mut tree = Self { board: level.board.clone(), aim: level.board.kind().aim, nodes: vec![Node::default()] };
        tree.note_stored_par(level);
        tree
    }

    pub fn board(&self) -> &Board {
        &self.board
    }

    /// Takes a level's solution as a line like any other; that it is the best is left for a search to show.
    /// A level with another board is ignored.
    pub fn note_stored_par(&mut self, level: &Level) {
        if let Some(par) = level.credible_par().filter(|_| level.board == self.board) {
            self.note_win(&level.board.read_moves(&par.solution).unwrap_or_default(), par.score);
        }
    }

    /// Takes in a whole winning game.
    pub fn note_win(&mut self, game: &[String], score: u32) {
        for (made, node) in self.grow(game).into_iter().enumerate() {
            let (evaluation, remaining) = (&mut self.nodes[node].evaluation, game.len() - made);
            let shorter = evaluation.score == Some(score) && remaining < evaluation.remaining;
            if shorter || evaluation.score.is_none_or(|known| self.aim.beats(score, known)) {
                (evaluation.score, evaluation.next, evaluation.remaining) =
                    (Some(score), game.get(made).cloned(), remaining);
            }
            if remaining == 0 {
                evaluation.bound = Some(score);
            }
        }
    }

    /// Takes in the answer to a query, even one that was cancelled. Answers may come in any order, and one about
    /// another board is ignored.
    pub fn learn(&mut self, query: &Query, answer: &Answer) {
        if query.board != self.board {
            return;
        }
        if self.nodes.len() > MAX_NODES {
            self.forget();
        }
        let game = [&query.moves[..], &answer.moves].concat();
        if let Some(score) = answer.score {
            self.note_win(&game, score);
        }
        let path = self.grow(&game);
        let asked = &mut self.nodes[path[query.moves.len()]].evaluation;
        asked.bound = self.aim.tightest(asked.bound, answer.bound);
        if answer.status == Status::Unsolvable {
            asked.lost = answer.reason.clone();
        }
        // A search that was cut short counts for one step less, so it is asked for again.
        let spent = match (answer.stopped, query.effort) {
            (Some(Stopped::Cancelled), Effort::Quick) => None,
            (Some(Stopped::Cancelled), Effort::Thorough) => Some(Effort::Quick),
            (_, effort) => Some(effort),
        };
        for &node in &path[query.moves.len()..] {
            let effort = &mut self.nodes[node].evaluation.effort;
            *effort = spent.max(*effort);
        }
    }

    /// Notes that a search failed to give any answer, so that its position is not asked about again.
    pub fn give_up(&mut self, query: &Query) {
        if query.board == self.board {
            let asked = self.grow(&query.moves)[query.moves.len()];
            self.nodes[asked].evaluation.effort = Some(Effort::Thorough);
        }
    }

    /// The evaluation at the start, and after each of `moves`.
    pub fn evaluations(&self, moves: &[String]) -> Vec<Evaluation> {
        let mut evaluations = vec![self.nodes[0].evaluation.clone()];
        let mut node = Some(0);
        for (made, step) in moves.iter().enumerate() {
            node = node.and_then(|node| self.child(node, step));
            let (own, before) =
                (node.map(|node| self.nodes[node].evaluation.clone()).unwrap_or_default(), &evaluations[made]);
            let (bound, lost) = (self.aim.tightest(own.bound, before.bound), own.lost.or_else(|| before.lost.clone()));
            evaluations.push(Evaluation { bound, lost, ..own });
        }
        evaluations
    }

    pub fn start(&self) -> &Evaluation {
        &self.nodes[0].evaluation
    }

    /// The best game known, from the start.
    pub fn solution(&self) -> Vec<String> {
        self.line_after(&[])
    }

    /// The best known way on from the position after `moves`. It is empty if there is none, or the game is won.
    pub fn line_after(&self, moves: &[String]) -> Vec<String> {
        let reached = moves.iter().try_fold(0, |node, step| self.child(node, step));
        let follow = |&node: &usize| self.child(node, self.nodes[node].evaluation.next.as_ref()?);
        std::iter::successors(reached, follow).filter_map(|node| self.nodes[node].evaluation.next.clone()).collect()
    }

    pub fn par(&self) -> Option<Par> {
        Some(Par { score: self.start().score?, proved: self.start().is_settled(), solution: self.solution().join(" ") })
    }

    pub fn reach(&self, evaluation: &Evaluation) -> Reach {
        let Some(par) = self.start().score else { return Reach::Unknown };
        if evaluation.score == Some(par) {
            Reach::Within
        } else if evaluation.lost.is_some() || evaluation.bound.is_some_and(|bound| self.aim.beats(par, bound)) {
            Reach::Missed
        } else {
            Reach::Unknown
        }
    }

    /// The number of moves made at the last position of a game from which par is known to be within reach.
    pub fn last_within_reach(&self, evaluations: &[Evaluation]) -> Option<usize> {
        evaluations.iter().rposition(|evaluation| self.reach(evaluation) == Reach::Within)
    }

    /// The most pressing search for a player who has made `moves`: the hint, par, where par was lost, the review of
    /// a won game, and last the proofs that a quick search could not give.
    pub fn query(&self, moves: &[String]) -> Option<Query> {
        let evaluations = self.evaluations(moves);
        let now = moves.len();
        let won = evaluations[now].score.is_some() && evaluations[now].remaining == 0;
        let first_doubt = self.last_within_reach(&evaluations).map_or(now, |made| made + 1);
        let doubts = (first_doubt..now).filter(|&made| won || self.reach(&evaluations[made]) == Reach::Unknown);
        let quick = [now, 0].into_iter().chain(doubts).map(|made| (made, Effort::Quick));
        let hint_first = evaluations[now].score.is_none().then_some(now);
        let thorough = hint_first.into_iter().chain([0, now]).map(|made| (made, Effort::Thorough));
        let (made, effort) = quick.chain(thorough).find(|&(made, effort)| evaluations[made].needs(effort))?;
        Some(self.query_after(&moves[..made], effort))
    }

    /// The search of the position after `moves`, whether or not it could tell more.
    pub fn query_after(&self, moves: &[String], effort: Effort) -> Query {
        let evaluations = self.evaluations(moves);
        let with_lines = evaluations.iter().enumerate().rev().filter(|(_, evaluation)| evaluation.score.is_some());
        let nearest = with_lines.min_by_key(|&(made, evaluation)| moves.len() - made + evaluation.remaining);
        let known_win = nearest.map(|(made, _)| [&moves[..made], &self.line_after(&moves[..made])].concat());
        Query { board: self.board.clone(), moves: moves.to_vec(), effort, known_win: known_win.unwrap_or_default() }
    }

    fn child(&self, node: usize, step: &str) -> Option<usize> {
        self.nodes[node].children.iter().find(|(known, _)| known == step).map(|&(_, child)| child)
    }

    /// The nodes from the start along `moves`, made where they are missing.
    fn grow(&mut self, moves: &[String]) -> Vec<usize> {
        let mut path = vec![0];
        for (made, step) in moves.iter().enumerate() {
            let child = self.child(path[made], step).unwrap_or_else(|| {
                let child = self.nodes.len();
                self.nodes.push(Node::default());
                self.nodes[path[made]].children.push((step.clone(), child));
                child
            });
            path.push(child);
        }
        path
    }

    fn forget(&mut self) {
        let (solution, start) = (self.solution(), self.start().clone());
        self.nodes = vec![Node { children: Vec::new(), evaluation: start.clone() }];
        if let Some(score) = start.score {
            self.note_win(&solution, score);
        }
    }
}
