//! The search tree.
//!
//! Every path cheaper than the best one known belongs to an open branch, so the least of their bounds is proved, and the
//! best path is optimal once none is left. The lowest bound goes first, and of equals the newest, so the search dives.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::branching::Branching;
use super::certificate::Certificate;
use super::relaxation::Relaxation;
use super::separation::Support;
use super::simplex::Outcome;
use super::{Ending, Path, Problem};
use crate::search::{Allowance, Lease, Stopped};

const PIVOTS_PER_STEP: usize = 200;
/// How far the objective must pass a cost for the exact bound to be likely to pass it too.
const MARGIN: f64 = 0.02;
/// Cutting gives way to branching after this many rounds running that each raise the objective by less than
/// [`LEAST_PROGRESS`].
const PATIENCE: u32 = 3;
const ROOT_PATIENCE: u32 = 12;
const LEAST_PROGRESS: f64 = 0.01;
/// Spare edges are priced before cutting in one step of so many, and otherwise only once no cut is left.
const STEPS_PER_PRICING: usize = 4;
/// After this many steps for each node of the graph, a branch is split whatever its relaxation says.
const MOST_STEPS_PER_NODE: usize = 20;

/// The paths that keep to some fixed columns.
#[derive(Clone)]
struct Branch {
    bound: u64,
    /// `None` at the root, which has every ending.
    ending: Option<usize>,
    fixed: Vec<(u32, bool)>,
}

/// The branch being worked on.
struct Current {
    branch: Branch,
    /// The objective when it last made progress, and the rounds since.
    objective: f64,
    stalled_rounds: u32,
    steps: usize,
    margin: f64,
}

/// A search that can be paused, so that it takes turns with others.
pub struct BranchAndCut<'a> {
    relaxation: Relaxation<'a>,
    endings: Vec<Ending>,
    branching: Branching,
    current: Option<Current>,
    /// By bound and then by age.
    open: BTreeMap<(u64, Reverse<u64>), Branch>,
    opened: u64,
    open_bytes: usize,
    /// The cost of the best path known.
    to_beat: u64,
    /// The root's, which rules out more spare edges whenever the best path improves.
    root_certificate: Option<Certificate>,
    allowance: &'a Allowance,
    lease: Lease<'a>,
}

impl<'a> BranchAndCut<'a> {
    /// Looks for paths that are cheaper than `known`. After an error it is of no more use, but for its bound.
    pub fn new(problem: Problem, known: &Path, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let mut search = Self {
            endings: problem.endings.clone(),
            relaxation: Relaxation::new(problem, &known.nodes, allowance)?,
            branching: Branching::default(),
            current: None,
            open: BTreeMap::new(),
            opened: 0,
            open_bytes: 0,
            to_beat: known.cost.into(),
            root_certificate: None,
            allowance,
            lease: allowance.lease(0)?,
        };
        search.push(vec![Branch { bound: 0, ending: None, fixed: vec![(0, true)] }])?;
        Ok(search)
    }

    /// No path costs less. It is the cost of the best path known once the search is over.
    pub fn bound(&self) -> u32 {
        let branches = self.open.values().take(1).chain(self.current.iter().map(|current| &current.branch));
        branches.map(|branch| branch.bound).fold(self.to_beat, u64::min) as u32
    }

    /// Roughly the nanoseconds spent so far, but the same on every run.
    pub fn work(&self) -> u64 {
        self.relaxation.simplex.work
    }

    /// The edges of the latest relaxed solution, the most used first. They are a good guess at a cheap path.
    pub fn likely_edges(&self) -> Vec<[usize; 2]> {
        let mut edges = self.relaxation.support().edges;
        edges.retain(|edge| !edge.ends.contains(&(self.relaxation.nodes() - 1)));
        edges.sort_by(|one, other| other.value.total_cmp(&one.value));
        edges.into_iter().map(|edge| edge.ends).collect()
    }

    /// Takes note of a path found by other means.
    pub fn beat(&mut self, cost: u32) {
        if u64::from(cost) < self.to_beat {
            self.to_beat = cost.into();
            let beaten = self.open.split_off(&(self.to_beat, Reverse(u64::MAX)));
            self.open_bytes -= beaten.values().map(Branch::bytes).sum::<usize>();
            self.drop_useless_edges();
        }
    }

    /// Works until [`work`](Self::work) reaches `until`, the search is over, or it finds a cheaper path.
    pub fn run(&mut self, until: u64) -> Result<Option<Path>, Stopped> {
        while self.work() < until && u64::from(self.bound()) < self.to_beat {
            let mut current = self.current.take().unwrap_or_else(|| self.enter_next());
            let step = self.step(&mut current);
            match step {
                Ok(Step::Closed) => {}
                _ => self.current = Some(current),
            }
            if let Step::Found(path) = step? {
                self.beat(path.cost);
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    fn enter_next(&mut self) -> Current {
        let (_, branch) = self.open.pop_first().expect("the search is not over");
        self.open_bytes -= branch.bytes();
        let mut values = vec![None; self.relaxation.columns.len()];
        branch.fixed.iter().for_each(|&(column, value)| values[column as usize] = Some(value));
        for (column, value) in values.into_iter().enumerate() {
            if self.relaxation.simplex.fixed(column) != value {
                self.relaxation.simplex.fix(column, value);
            }
        }
        Current { branch, objective: f64::MIN, stalled_rounds: 0, steps: 0, margin: MARGIN }
    }

    /// Solves the relaxation, and then closes the branch, adds edges, adds cuts or splits it.
    fn step(&mut self, current: &mut Current) -> Result<Step, Stopped> {
        let Some(most) = self.most_useful(&current.branch) else { return Ok(Step::Closed) };
        current.steps += 1;
        let is_stuck = current.steps > MOST_STEPS_PER_NODE * self.relaxation.nodes();
        let prices_first = current.steps.is_multiple_of(STEPS_PER_PRICING);
        let outcome = self.relaxation.simplex.solve(most as f64 + current.margin, PIVOTS_PER_STEP, self.allowance)?;
        let (duals, is_optimal) = match outcome {
            Outcome::Unfinished if !is_stuck => return Ok(Step::Open),
            Outcome::Unfinished => (self.relaxation.simplex.duals(), false),
            Outcome::Optimal => (self.relaxation.simplex.duals(), true),
            Outcome::AboveLimit { duals } => (duals, false),
        };
        if is_optimal && !is_stuck {
            let mut support = self.relaxation.support();
            if let Some(path) = self.relaxation.path(&support).filter(|path| u64::from(path.cost) < self.to_beat) {
                return Ok(Step::Found(path));
            }
            if !prices_first && self.cut(current, &mut support)? {
                return Ok(Step::Open);
            }
        }

        let certificate = Certificate::new(&self.relaxation, &duals);
        self.relaxation.simplex.work += certificate.work;
        let branch = &mut current.branch;
        branch.bound = self.round_up(branch.ending, branch.bound.max(certificate.bound()));
        if branch.bound > most {
            return Ok(Step::Closed);
        }
        if !certificate.wanted.is_empty() {
            self.add_edges(&certificate.wanted)?;
            (current.objective, current.stalled_rounds) = (f64::MIN, 0);
            return Ok(Step::Open);
        }
        if !is_optimal && !is_stuck && current.margin < 1.0 {
            // Rounding errors made the objective look higher than it is.
            self.relaxation.simplex.distrust_inverse();
            current.margin *= 16.0;
            return Ok(Step::Open);
        }
        if is_optimal && !is_stuck && prices_first && self.cut(current, &mut self.relaxation.support())? {
            return Ok(Step::Open);
        }
        self.split(current.branch.clone(), certificate, most)
    }

    /// Adds violated cuts, unless there are none or they have ceased to help.
    fn cut(&mut self, current: &mut Current, support: &mut Support) -> Result<bool, Stopped> {
        let objective = self.relaxation.simplex.objective();
        current.stalled_rounds += 1;
        if objective >= current.objective + LEAST_PROGRESS {
            (current.objective, current.stalled_rounds) = (objective, 0);
        }
        let patience = if current.branch.ending.is_none() { ROOT_PATIENCE } else { PATIENCE };
        let is_whole = support.edges.iter().all(|edge| edge.value > 0.999);
        if current.stalled_rounds > patience && !is_whole {
            return Ok(false);
        }
        let mut cuts = support.subtours();
        cuts.extend(support.blossoms());
        self.relaxation.simplex.work += support.work;
        if cuts.is_empty() {
            return Ok(false);
        }
        self.relaxation.drop_idle_cuts();
        self.relaxation.add_cuts(cuts, self.allowance)?;
        Ok(true)
    }

    fn add_edges(&mut self, wanted: &[usize]) -> Result<(), Stopped> {
        let mut places = wanted[..wanted.len().min(self.relaxation.nodes() / 2 + 1)].to_vec();
        places.sort_unstable();
        let edges = places.into_iter().rev().map(|place| self.relaxation.spare.swap_remove(place)).collect();
        self.relaxation.add_edges(edges, |_| false)
    }

    /// Replaces a branch by narrower ones: the root by one for each ending, and any other by the two values of a column.
    fn split(&mut self, mut branch: Branch, certificate: Certificate, most: u64) -> Result<Step, Stopped> {
        for column in 0..self.relaxation.columns.len() {
            if self.relaxation.simplex.fixed(column).is_none()
                && let Some(value) = certificate.forced(column, most)
            {
                branch.fixed.push((column as u32, value));
                self.relaxation.simplex.fix(column, Some(value));
            }
        }
        let parts = if branch.ending.is_none() {
            self.root_certificate = Some(certificate);
            self.drop_useless_edges();
            (0..self.endings.len()).map(|ending| self.with_ending(branch.clone(), ending)).collect()
        } else if let Some((column, first)) =
            self.branching.choose(&mut self.relaxation, most as f64 + MARGIN, self.allowance)?
        {
            let with = |value| Branch { fixed: [&branch.fixed[..], &[(column as u32, value)]].concat(), ..branch };
            vec![with(!first), with(first)]
        } else if !self.relaxation.spare.is_empty() {
            self.add_edges(&[0])?;
            vec![branch]
        } else {
            // Only a failure of the simplex method leads here. With every column fixed, there is one path at most.
            let path = self.relaxation.fixed_path().filter(|path| u64::from(path.cost) < self.to_beat);
            return Ok(path.map_or(Step::Closed, Step::Found));
        };
        self.push(parts)?;
        Ok(Step::Closed)
    }

    /// Bans the edges to the finish from all other endings.
    fn with_ending(&self, mut branch: Branch, ending: usize) -> Branch {
        let owners = self.endings.iter().enumerate().flat_map(|(owner, it)| it.nodes.iter().map(move |_| owner));
        branch.fixed.extend(owners.zip(1..).filter(|&(owner, _)| owner != ending).map(|(_, column)| (column, false)));
        Branch { bound: self.round_up(Some(ending), branch.bound), ending: Some(ending), ..branch }
    }

    fn push(&mut self, mut branches: Vec<Branch>) -> Result<(), Stopped> {
        branches.retain(|branch| branch.bound < self.to_beat);
        self.open_bytes += branches.iter().map(Branch::bytes).sum::<usize>();
        self.lease.resize(self.open_bytes)?;
        for branch in branches {
            self.opened += 1;
            self.open.insert((branch.bound, Reverse(self.opened)), branch);
        }
        Ok(())
    }

    fn drop_useless_edges(&mut self) {
        if let Some(certificate) = &self.root_certificate {
            self.relaxation.spare.retain(|&edge| certificate.admits(edge, self.to_beat.saturating_sub(1)));
        }
    }

    /// The least cost from `cost` up that a path with this ending, or with any, could have.
    fn round_up(&self, ending: Option<usize>, cost: u64) -> u64 {
        self.endings_of(ending).iter().map(|ending| ending.round_up(cost)).min().unwrap_or(u64::MAX)
    }

    /// The highest cost that a path of this branch could have and still be an improvement.
    fn most_useful(&self, branch: &Branch) -> Option<u64> {
        let below = |ending: &Ending| ending.round_up(self.to_beat).checked_sub(ending.modulus.into());
        self.endings_of(branch.ending).iter().filter_map(below).max().filter(|&most| most >= branch.bound)
    }

    fn endings_of(&self, ending: Option<usize>) -> &[Ending] {
        ending.map_or(&self.endings, |ending| &self.endings[ending..=ending])
    }
}

enum Step {
    Open,
    Closed,
    Found(Path),
}

impl Branch {
    fn bytes(&self) -> usize {
        3 * size_of::<Self>() + self.fixed.capacity() * size_of::<(u32, bool)>()
    }
}
