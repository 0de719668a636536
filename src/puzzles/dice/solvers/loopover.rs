//! IDA* for the plain 4x4 board with sixteen different dice, the game known as Loopover.
//!
//! Count, for each column, how many of its dice belong in each column. A column move leaves that *tally* alone, and
//! a row move passes one die of every column to the next. The fewest such passes that bring every die to its column
//! is the tally's *walking distance*: a lower bound on the row moves of any line. Rows give the same bound on column
//! moves, and no move is both, so the two add up. There are only 10,147 tallies, and one table serves both axes.
//!
//! Every move is an odd permutation, so the parity of a winning line's length is known, and IDA* deepens by two.

use std::sync::LazyLock;

use super::machine::{Machine, Packed};
use super::steps::{Step, StepSet};
use super::turns::Turns;
use crate::puzzles::dice::{Axis, Slide};
use crate::search::{Guided, Search, Stopped, ida_star};

const SIDE: usize = 4;

static WALKING: LazyLock<Walking> = LazyLock::new(Walking::new);

pub fn applies<const N: usize>(machine: &Machine<N>) -> bool {
    let single_lines = machine.turns.all().iter().all(|turn| turn.hops.len() == SIDE);
    let square = (machine.level.rows, machine.level.columns) == (SIDE, SIDE);
    square && single_lines && machine.turns.is_unconditional() && machine.is_all_distinct()
}

pub fn solve<const N: usize>(machine: &Machine<N>, start: Packed<N>, search: &Search<Slide>) -> Result<(), Stopped> {
    if !applies(machine) {
        return Err(Stopped::Unsuited("walking distances need a plain 4x4 board of sixteen different dice"));
    }
    search.check()?;
    let way_home = machine.way_home(start);
    let tree = Loopover { walking: &WALKING, turns: &machine.turns };
    let views = Axis::ALL.map(|axis| {
        let mut view = View::default();
        for cell in 0..SIDE * SIDE {
            let home = usize::from(way_home.of(cell as u8));
            match axis {
                Axis::Row => view.put(cell / SIDE, cell % SIDE, home % SIDE),
                Axis::Column => view.put(cell % SIDE, cell / SIDE, home / SIDE),
            }
        }
        View { distance: tree.walking.distance(view.tally), ..view }
    });
    let root = Node { views, last: Step::NONE };
    let lengths = (tree.estimate(&root)..).filter(|length| (length % 2 == 1) == way_home.is_odd());
    ida_star(&tree, root, lengths, search)
}

/// A tally as a number in base 5, with a digit for each place and home but the last: those follow from the rest.
#[derive(Clone, Copy, Default)]
struct Tally(i32);

impl Tally {
    const COUNT: usize = 5_usize.pow(9);

    /// What one die adds, when it stands at `place` along its line and belongs at `home`.
    fn weight(place: usize, home: usize) -> i32 {
        const WEIGHTS: [[i32; SIDE]; SIDE] =
            [[1, 5, 25, 0], [125, 625, 3125, 0], [15_625, 78_125, 390_625, 0], [0, 0, 0, 0]];
        WEIGHTS[place][home]
    }
}

/// The homes of the four dice of a line, in two bits each.
#[derive(Clone, Copy)]
struct Homes(u8);

impl Homes {
    fn at(self, place: usize) -> usize {
        usize::from(self.0 >> (2 * place)) % SIDE
    }

    #[inline]
    fn slid(self, forward: bool) -> Self {
        Self(self.0.rotate_left(if forward { 2 } else { 6 }))
    }

    fn weight(self) -> i32 {
        (0..SIDE).map(|place| Tally::weight(place, self.at(place))).sum()
    }
}

struct Walking {
    /// The walking distance of each tally plus 1, so that the many numbers that are no tally stay untouched zeros.
    distances: Vec<u8>,
    /// What sliding a line with these homes adds to a tally, backward and forward.
    changes: [[i32; 2]; 256],
}

impl Walking {
    /// Breadth-first from the tally of the goal.
    fn new() -> Self {
        let changes = std::array::from_fn(|homes| {
            let homes = Homes(homes as u8);
            [false, true].map(|forward| homes.slid(forward).weight() - homes.weight())
        });
        let goal: [[u8; SIDE]; SIDE] =
            std::array::from_fn(|place| std::array::from_fn(|home| if place == home { SIDE as u8 } else { 0 }));
        let goal_tally = (0..SIDE).map(|place| SIDE as i32 * Tally::weight(place, place)).sum::<i32>();
        let mut distances = vec![0; Tally::COUNT];
        distances[goal_tally as usize] = 1;
        let (mut queue, mut lines, mut next) = (vec![(goal_tally, goal)], Vec::new(), 0);
        while let Some(&(tally, counts)) = queue.get(next) {
            next += 1;
            possible_lines(&counts, &mut lines);
            for (&homes, forward) in lines.iter().flat_map(|homes| [(homes, false), (homes, true)]) {
                let after = tally + changes[usize::from(homes.0)][usize::from(forward)];
                if distances[after as usize] == 0 {
                    distances[after as usize] = distances[tally as usize] + 1;
                    let mut counts = counts;
                    for (place, counts) in counts.iter_mut().enumerate() {
                        counts[homes.at(place)] -= 1;
                        counts[homes.slid(forward).at(place)] += 1;
                    }
                    queue.push((after, counts));
                }
            }
        }
        Self { distances, changes }
    }

    #[inline]
    fn distance(&self, tally: Tally) -> u32 {
        u32::from(self.distances[tally.0 as usize]) - 1
    }

    #[inline]
    fn tally_after(&self, view: &View, line: usize, forward: bool) -> Tally {
        Tally(view.tally.0 + self.changes[usize::from(view.line(line).0)][usize::from(forward)])
    }
}

/// Fills `lines` with every line that takes one die from each place of a tally.
fn possible_lines(counts: &[[u8; SIDE]; SIDE], lines: &mut Vec<Homes>) {
    lines.clear();
    lines.push(Homes(0));
    for (place, counts) in counts.iter().enumerate() {
        let partial = lines.len();
        for home in (0..SIDE).filter(|&home| counts[home] > 0) {
            lines.extend_from_within(..partial);
            lines.iter_mut().rev().take(partial).for_each(|line| line.0 |= (home << (2 * place)) as u8);
        }
        lines.drain(..partial);
    }
}

/// The board as the moves of one axis see it: only where along its line each die belongs.
#[derive(Clone, Copy, Default)]
struct View {
    /// A byte of [`Homes`] for each line.
    lines: u32,
    tally: Tally,
    distance: u32,
}

impl View {
    fn put(&mut self, line: usize, place: usize, home: usize) {
        self.lines |= (home as u32) << (8 * line + 2 * place);
        self.tally.0 += Tally::weight(place, home);
    }

    #[inline]
    fn line(&self, line: usize) -> Homes {
        Homes((self.lines >> (8 * line)) as u8)
    }

    /// After a slide of one of its own lines.
    #[inline]
    fn slid_along(self, line: usize, forward: bool, walking: &Walking) -> Self {
        let (homes, tally) = (self.line(line), walking.tally_after(&self, line, forward));
        let lines = self.lines ^ u32::from(homes.0 ^ homes.slid(forward).0) << (8 * line);
        Self { lines, tally, distance: walking.distance(tally) }
    }

    /// After a slide of the other axis, which passes the dice at `place` from line to line.
    #[inline]
    fn slid_across(self, place: usize, forward: bool) -> Self {
        let moved = 0x0303_0303 << (2 * place);
        Self { lines: self.lines & !moved | (self.lines & moved).rotate_left(if forward { 8 } else { 24 }), ..self }
    }
}

#[derive(Clone, Copy)]
struct Node {
    /// In the order of [`Axis::ALL`].
    views: [View; 2],
    last: Step,
}

struct Loopover<'a> {
    walking: &'a Walking,
    turns: &'a Turns,
}

impl Guided for Loopover<'_> {
    type Node = Node;
    type Move = Slide;

    #[inline]
    fn estimate(&self, node: &Node) -> u32 {
        node.views[0].distance + node.views[1].distance
    }

    #[inline]
    fn children(&self, node: &Node, reach: u32) -> impl Iterator<Item = (Slide, Node)> {
        // Most children are out of reach, so all are judged without a branch before any is made.
        let mut within_reach = StepSet::default();
        for axis in Axis::ALL {
            let (view, elsewhere) = (&node.views[axis as usize], node.views[axis.other() as usize].distance);
            for line in 0..SIDE {
                for forward in [false, true] {
                    let distance = self.walking.distance(self.walking.tally_after(view, line, forward));
                    within_reach.insert_if(Step::new(axis, line, forward), distance + elsewhere <= reach);
                }
            }
        }
        (within_reach & self.turns.worth_trying(node.last)).map(move |step| {
            let (own, other) = (step.axis() as usize, step.axis().other() as usize);
            let mut views = node.views;
            views[own] = node.views[own].slid_along(step.line(), step.forward(), self.walking);
            views[other] = node.views[other].slid_across(step.line(), step.forward());
            (step.into(), Node { views, last: step })
        })
    }
}
