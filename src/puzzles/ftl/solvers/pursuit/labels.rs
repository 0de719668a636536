//! One pass of the label search.
//!
//! A label is a partial route, and layer `k` holds those of `k` jumps. What can follow a label depends only on its
//! beacon, its time and its pending beacons. So it is dropped if another with the same beacon and pending set, and no
//! more jumps, is as early and as rich; or if its bounds cannot improve on the best line. Beyond that a layer is cut
//! to a beam, and the pass reports the best bound that it cut: a better line, if any, lies under that.

use std::cmp::Reverse;

use super::estimator::{Estimate, Estimator};
use super::walks::SCALE;
use super::{best_score, offer};
use crate::puzzles::ftl::beacon_set::{BeaconSet, WORDS};
use crate::puzzles::ftl::{Jump, State};
use crate::search::{Lease, Search, StateStore, Stopped};

const LABELS_PER_LEASE: usize = 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    HigherScore,
    /// The score is known to be the best.
    FewerJumps,
}

#[derive(Clone, Copy)]
struct Label {
    /// The number of its beacon and pending set in [`Pass::places`].
    place: u32,
    time: u32,
    score: u32,
    parent: Option<u32>,
    /// The label before it with the same place.
    rival: Option<u32>,
}

/// A label that waits to be extended.
#[derive(Clone, Copy)]
struct Candidate {
    id: u32,
    /// In units of 1 / [`SCALE`].
    fine_bound: u64,
}

struct Pass<'a, 'search> {
    estimator: &'a Estimator<'a>,
    search: &'a Search<'search, Jump>,
    goal: Goal,
    /// The score and jumps of the best line.
    best: (u32, u32),
    places: StateStore<'a>,
    /// The words of a pending set that this map uses.
    words: usize,
    /// The latest label of each place.
    latest: Vec<Option<u32>>,
    labels: Vec<Label>,
    next_layer: Vec<Candidate>,
    lease: Lease<'a>,
}

/// Returns the highest bound among the labels that the beam cut, if it cut any.
pub fn search(estimator: &Estimator, goal: Goal, beam: usize, search: &Search<Jump>) -> Result<Option<u32>, Stopped> {
    let (map, root) = (estimator.map, estimator.root);
    let words = map.beacon_count().div_ceil(64);
    let mut pass = Pass {
        estimator,
        search,
        goal,
        best: best_line(search),
        places: StateStore::new(&[u64::MAX; WORDS + 1][..=words], size_of::<Option<u32>>(), search)?,
        words,
        latest: vec![None],
        labels: Vec::new(),
        next_layer: Vec::new(),
        lease: search.lease(0)?,
    };
    pass.admit(None, root.ship, root.half_steps, map.worth(root.visited), &estimator.of(root))?;
    let ending = pass.run(beam);
    pass.finish_richest();
    ending
}

fn best_line(search: &Search<Jump>) -> (u32, u32) {
    (best_score(search), search.inspect_line(<[_]>::len) as u32)
}

impl Pass<'_, '_> {
    fn run(&mut self, beam: usize) -> Result<Option<u32>, Stopped> {
        let mut meter = self.search.meter();
        let (mut best_cut, mut jumps) = (None, 0);
        while !self.next_layer.is_empty() {
            let mut layer = std::mem::take(&mut self.next_layer);
            if layer.len() > beam {
                let rank = |candidate: &Candidate| {
                    let label = &self.labels[candidate.id as usize];
                    (Reverse(candidate.fine_bound), Reverse(label.score), label.time, candidate.id)
                };
                best_cut =
                    best_cut.max(Some((layer.select_nth_unstable_by_key(beam, rank).1.fine_bound / SCALE) as u32));
                layer.truncate(beam);
            }
            jumps += 1;
            for candidate in layer {
                meter.state()?;
                self.extend(candidate.id, jumps)?;
            }
        }
        Ok(best_cut)
    }

    /// Tries every safe jump from a label, which makes `jumps` in all.
    fn extend(&mut self, id: u32, jumps: u32) -> Result<(), Stopped> {
        let (estimator, map, label) = (self.estimator, self.estimator.map, self.labels[id as usize]);
        let (ship, pending) = self.place(id);
        let time = label.time + map.delay(ship);
        for target in estimator.timetable.safe_targets(ship, label.time) {
            let score = label.score + if pending.contains(target) { map.beacon(target).value } else { 0 };
            if target != map.exit {
                let estimate = estimator.on_arrival(Some(ship), target, time, pending);
                if self.is_promising(target, score, jumps, &estimate) {
                    self.admit(Some(id), target, time, score, &estimate)?;
                }
            } else if (score, Reverse(jumps)) > (self.best.0, Reverse(self.best.1)) {
                self.offer(id, vec![Jump(target)]);
            }
        }
        Ok(())
    }

    fn is_promising(&self, ship: usize, score: u32, jumps: u32, estimate: &Estimate) -> bool {
        let ((best, fewest), bound) = (self.best, score + (estimate.fine_gain / SCALE) as u32);
        match self.goal {
            Goal::HigherScore => bound > best,
            Goal::FewerJumps => {
                bound >= best && jumps + self.estimator.jumps_needed(ship, estimate.pending, best - score) < fewest
            }
        }
    }

    /// Adds a label to the next layer, unless a rival is as early and as rich.
    fn admit(
        &mut self,
        parent: Option<u32>,
        ship: usize,
        time: u32,
        score: u32,
        estimate: &Estimate,
    ) -> Result<(), Stopped> {
        let mut key = [ship as u64; WORDS + 1];
        key[1..].copy_from_slice(&estimate.pending.0);
        let (place, _) = self.places.insert(&key[..=self.words], 0)?;
        self.latest.resize(self.places.len() as usize, None);
        let rival = self.latest[place as usize];
        let label_at = |id: Option<u32>| id.map(|id| &self.labels[id as usize]);
        let mut rivals = std::iter::successors(label_at(rival), |label| label_at(label.rival));
        if rivals.any(|rival| rival.time <= time && rival.score >= score) {
            return Ok(());
        }
        let label = Label { place, time, score, parent, rival };
        let fine_bound = u64::from(score) * SCALE + estimate.fine_gain;
        if !self.replace_rival(label, fine_bound) {
            self.push(label, fine_bound)?;
        }
        Ok(())
    }

    /// Takes the seat of the latest rival, if that is in the same layer and neither earlier nor richer.
    fn replace_rival(&mut self, label: Label, fine_bound: u64) -> bool {
        let Some((id, first)) = label.rival.zip(self.next_layer.first()) else { return false };
        let Some(seat) = id.checked_sub(first.id) else { return false };
        let rival = &mut self.labels[id as usize];
        let is_outdone = label.time <= rival.time && label.score >= rival.score;
        if is_outdone {
            *rival = Label { rival: rival.rival, ..label };
            self.next_layer[seat as usize].fine_bound = fine_bound;
        }
        is_outdone
    }

    fn push(&mut self, label: Label, fine_bound: u64) -> Result<(), Stopped> {
        let count = self.labels.len();
        if count.is_multiple_of(LABELS_PER_LEASE) {
            self.lease.resize((count + LABELS_PER_LEASE) * (size_of::<Label>() + size_of::<Candidate>()))?;
        }
        let id = u32::try_from(count).map_err(|_| Stopped::Memory)?;
        self.latest[label.place as usize] = Some(id);
        self.labels.push(label);
        self.next_layer.push(Candidate { id, fine_bound });
        Ok(())
    }

    /// The beacon and pending set of a label.
    fn place(&self, id: u32) -> (usize, BeaconSet) {
        let key = self.places.get(self.labels[id as usize].place);
        (key[0] as usize, BeaconSet(std::array::from_fn(|word| key.get(word + 1).copied().unwrap_or(0))))
    }

    /// Sends the richest of the last labels to the exit, since a beam may die out or be stopped before it gets there.
    fn finish_richest(&mut self) {
        let count = self.labels.len() as u32;
        let last = count.saturating_sub(LABELS_PER_LEASE as u32)..count;
        let Some(id) = last.max_by_key(|&id| self.labels[id as usize].score) else { return };
        let state = State { ship: self.place(id).0, half_steps: self.labels[id as usize].time, ..*self.estimator.root };
        if let Some(escape) = self.estimator.timetable.escape(&state) {
            self.offer(id, escape);
        }
    }

    /// Reports the route of a label, followed by `ending`.
    fn offer(&mut self, id: u32, ending: Vec<Jump>) {
        let ancestry = std::iter::successors(Some(id), |&id| self.labels[id as usize].parent);
        let mut line: Vec<_> = ancestry.map(|id| Jump(self.place(id).0)).collect();
        line.pop();
        line.reverse();
        line.extend(ending);
        offer(self.estimator.map, self.estimator.root, line, self.search);
        self.best = best_line(self.search);
    }
}
