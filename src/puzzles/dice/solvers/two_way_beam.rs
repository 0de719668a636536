//! A beam search from both ends at once, for a board that looks nearly solved and is not.
//!
//! There every move makes things worse, which stalls a [`Beam`](super::beam::Beam). The two-way beam moves the goal
//! as well as the start, and judges the pair by its *gap*: the cells on which the two differ. One step made at both
//! ends mostly keeps the gap, so a setup and its undoing cost the pair no favour. It proves nothing.

use rand::RngExt;

use super::machine::{MOST_CELLS, Machine, Packed};
use super::partial_line::{BACK, FRONT, PartialLine};
use super::recent::Recent;
use super::steps::Step;
use crate::puzzles::{Random, seeded};
use crate::search::{Allowance, Stopped};

/// The search stops after this many layers that bring no smaller gap.
const PATIENCE: usize = 32;
/// No gap gets more than one such share of a layer, so that pairs survive which get worse before they get better.
const SHARES: usize = 4;
/// Links are sampled up to this far above the least gap. Some gaps never occur, so it exceeds [`SHARES`].
const SPREAD: usize = SHARES + 2;

/// Where the start and the goal have been moved to.
type Pair<const N: usize> = [Packed<N>; 2];

/// A way to a pair from one that is as many layers back as it has steps.
#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    /// [`Step::NONE`] for an end that stays.
    steps: [Step; 2],
}

impl Link {
    fn moves(self) -> usize {
        self.steps.into_iter().filter(|&step| step != Step::NONE).count()
    }
}

/// The partial line of fewer than `to_beat` moves with the least gap that the search finds, keeping `width` pairs for
/// each length. It begins with the gap at every place of the line, since a die that is astray at the end is often much
/// nearer to its place at the move that lost it.
pub fn narrow<const N: usize>(
    machine: &Machine<N>,
    partial: PartialLine<N>,
    width: usize,
    to_beat: usize,
    allowance: &Allowance,
) -> Result<PartialLine<N>, Stopped> {
    let share = width.div_ceil(SHARES);
    // Some of a sample will turn out to be repeats.
    let mut samples = Samples::new(2 * share);
    let fixed_bytes = samples.most_bytes() + width * (Recent::BYTES_PER_WIDTH + 8 * size_of::<Pair<N>>());
    let mut lease = allowance.lease(fixed_bytes)?;
    let (mut meter, mut recent) = (allowance.meter(), Recent::for_width(width));
    let ways_back = [FRONT, BACK].map(|end| partial.way_back(end, machine));
    let mut places = vec![(&[][..], partial.ends)];
    for way in &ways_back {
        let mut pair = partial.ends;
        places.extend((0..way.len().min(width)).map(|made| {
            pair = played(machine, pair, [way[made]; 2]);
            (&way[..=made], pair)
        }));
    }
    let mut layers = vec![vec![Link { parent: 0, steps: [Step::NONE; 2] }; places.len()]];
    // The pairs of the last layer, and of the one before.
    let mut pairs = [Vec::from_iter(places.iter().map(|&(_, pair)| pair)), Vec::new()];
    let (mut record_gap, mut record_depth) = (partial.gap(machine), 0);

    for depth in 1..to_beat.saturating_sub(partial.moves()) {
        lease.resize(fixed_bytes + depth * width * size_of::<Link>())?;
        for ((pairs, links), moves) in pairs.iter().zip(layers.iter().rev()).zip(1..) {
            for ((&pair, link), parent) in pairs.iter().zip(links).zip(0..) {
                meter.state()?;
                let add = |steps, [one, other]: Pair<N>| samples.add(machine.gap(one, other), Link { parent, steps });
                if moves == 1 {
                    step_either_end(machine, pair, link.steps, add);
                } else {
                    step_both_ends(machine, pair, link.steps, add);
                }
            }
        }
        let arrive = |link: Link| (link, played(machine, pairs[link.moves() - 1][link.parent as usize], link.steps));
        let (mut layer, mut next) = (Vec::new(), Vec::new());
        for sample in samples.take() {
            let is_new = |(_, [one, other]): &(_, Pair<N>)| recent.is_new(one.scatter() ^ other.scatter().swap_bytes());
            for (link, pair) in sample.into_iter().map(arrive).filter(is_new).take(share.min(width - layer.len())) {
                layer.push(link);
                next.push(pair);
            }
        }
        layers.push(layer);
        match next.first().map(|&[one, other]| machine.gap(one, other)) {
            Some(gap) if gap < record_gap => (record_gap, record_depth) = (gap, depth),
            _ => {}
        }
        if record_gap == 0 || depth > record_depth + PATIENCE {
            break;
        }
        pairs = [next, std::mem::take(&mut pairs[0])];
    }
    let (place, halves) = way_to_first(&layers[..=record_depth]);
    let extended =
        |partial: PartialLine<N>, end: usize| partial.extended(end, &[places[place].0, &halves[end]].concat(), machine);
    Ok([FRONT, BACK].into_iter().fold(partial, extended))
}

fn step_either_end<const N: usize>(
    machine: &Machine<N>,
    [front, back]: Pair<N>,
    last: [Step; 2],
    mut visit: impl FnMut([Step; 2], Pair<N>),
) {
    machine.for_each_successor(front, last[0], |step, front| visit([step, Step::NONE], [front, back]));
    machine.for_each_successor(back, last[1], |step, back| visit([Step::NONE, step], [front, back]));
}

fn step_both_ends<const N: usize>(
    machine: &Machine<N>,
    [front, back]: Pair<N>,
    last: [Step; 2],
    mut visit: impl FnMut([Step; 2], Pair<N>),
) {
    let mut backs = [None; Step::COUNT];
    machine.for_each_successor(back, last[1], |step, back| backs[step.index()] = Some(back));
    machine.for_each_successor(front, last[0], |step, front| {
        if let Some(back) = backs[step.index()] {
            visit([step; 2], [front, back]);
        }
    });
}

fn played<const N: usize>(machine: &Machine<N>, pair: Pair<N>, steps: [Step; 2]) -> Pair<N> {
    [0, 1].map(|end| if steps[end] == Step::NONE { pair[end] } else { machine.play(pair[end], steps[end]) })
}

/// The pair of the first layer from which the last layer's first pair is reached, and the steps at each end.
fn way_to_first(layers: &[Vec<Link>]) -> (usize, [Vec<Step>; 2]) {
    let (mut links, mut depth, mut index) = (Vec::new(), layers.len() - 1, 0);
    while depth > 0 {
        let link = layers[depth][index];
        links.push(link);
        (depth, index) = (depth - link.moves(), link.parent as usize);
    }
    let half = |end: usize| links.iter().rev().map(move |link| link.steps[end]).filter(|&step| step != Step::NONE);
    (index, [FRONT, BACK].map(|end| half(end).collect()))
}

/// A fair sample of the links to each of the smallest gaps. The first to come would all share a few parents.
struct Samples {
    size: usize,
    least_gap: usize,
    /// For each gap, how many links were offered, and those that are held.
    by_gap: Vec<(u32, Vec<Link>)>,
    random: Random,
}

impl Samples {
    fn new(size: usize) -> Self {
        Self { size, least_gap: MOST_CELLS, by_gap: vec![(0, Vec::new()); MOST_CELLS + 1], random: seeded(0) }
    }

    fn most_bytes(&self) -> usize {
        self.by_gap.len() * self.size * size_of::<Link>()
    }

    #[inline]
    fn add(&mut self, gap: usize, link: Link) {
        if gap >= self.least_gap + SPREAD {
            return;
        }
        self.least_gap = self.least_gap.min(gap);
        let (offered, held) = &mut self.by_gap[gap];
        *offered += 1;
        if held.len() < self.size {
            held.push(link);
        } else if let Some(ousted) = held.get_mut(self.random.random_range(..*offered) as usize) {
            *ousted = link;
        }
    }

    /// Empties the samples, that of the least gap first.
    fn take(&mut self) -> impl Iterator<Item = Vec<Link>> {
        self.least_gap = MOST_CELLS;
        self.by_gap.iter_mut().map(|sample| std::mem::take(sample).1)
    }
}
