//! A map of beacons and links, and the limits that keep its arithmetic exact.

use std::sync::{Arc, OnceLock};

use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;

use super::beacon_set::BeaconSet;
use super::fleet::Fleet;
use super::geometry::Point;
use super::layout;
use crate::search::{Reason, Spot};

pub const MAX_BEACONS: usize = 256;
/// The sum over a full map fits a score.
pub const MAX_VALUE: u32 = 1_000_000;
pub const MAX_COORDINATE: f64 = 1e6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Beacon {
    pub value: u32,
    /// The fleet advances only half a step when the ship leaves this beacon.
    pub nebula: bool,
}

impl Default for Beacon {
    fn default() -> Self {
        Self { value: 1, nebula: false }
    }
}

/// The parts of a map, as a file or the editor has them.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Plan {
    pub beacons: Vec<Beacon>,
    /// One for each beacon, or none at all.
    pub points: Vec<Point>,
    pub links: Vec<(usize, usize)>,
    pub start: usize,
    pub exit: usize,
    pub fleet: Option<Fleet>,
}

/// The part of a [`Plan`] that is at fault.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part {
    Beacon(usize),
    Link(usize),
    Start,
    Exit,
    Fleet,
}

impl Plan {
    /// Checks the parts and joins them. Repeated links count once, and a link from a beacon to itself is dropped.
    pub fn build(mut self) -> Result<Ftl, (Part, String)> {
        self.check()?;
        let mut links: Vec<_> = self.links.iter().filter(|(a, b)| a != b).map(|&(a, b)| (a.min(b), a.max(b))).collect();
        links.sort_unstable();
        links.dedup();
        let mut graph = UnGraph::with_capacity(self.beacons.len(), links.len());
        for beacon in self.beacons {
            graph.add_node(beacon);
        }
        graph.extend_with_edges(links.into_iter().map(|(a, b)| (a as u32, b as u32)));
        let adjacent = graph.node_indices().map(|node| graph.neighbors(node).map(NodeIndex::index).collect()).collect();

        let tidy_point = |point: Point| Point::new(tidy(point.x), tidy(point.y));
        self.points.iter_mut().for_each(|point| *point = tidy_point(*point));
        let fleet = self.fleet.map(|Fleet { centre, radius, step }| Fleet {
            centre: tidy_point(centre),
            radius: tidy(radius),
            step: tidy(step),
        });
        let Self { points, start, exit, .. } = self;
        Ok(Ftl { graph, adjacent, points, start, exit, fleet, drawn_at: Arc::default() })
    }

    fn check(&self) -> Result<(), (Part, String)> {
        let count = self.beacons.len();
        let require = |holds: bool, part, cause: &dyn Fn() -> String| if holds { Ok(()) } else { Err((part, cause())) };
        let in_range = |point: Point| point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE;
        let too_far = || format!("coordinates are limited to {MAX_COORDINATE} either side of 0");

        require(count > 0, Part::Beacon(0), &|| "a map needs at least one beacon".into())?;
        require(count <= MAX_BEACONS, Part::Beacon(MAX_BEACONS), &|| {
            format!("a map is limited to {MAX_BEACONS} beacons")
        })?;
        for (index, beacon) in self.beacons.iter().enumerate() {
            let part = Part::Beacon(index);
            require(beacon.value <= MAX_VALUE, part, &|| format!("a beacon's worth is limited to {MAX_VALUE}"))?;
            require(self.points.get(index).is_none_or(|&point| in_range(point)), part, &too_far)?;
        }
        let linked = self.links.iter().enumerate().map(|(index, &(a, b))| (Part::Link(index), a.max(b)));
        for (part, beacon) in linked.chain([(Part::Start, self.start), (Part::Exit, self.exit)]) {
            require(beacon < count, part, &|| format!("there is no beacon {beacon}; the last is {}", count - 1))?;
        }
        let Some(Fleet { centre, radius, step }) = self.fleet else { return Ok(()) };
        require(!self.points.is_empty(), Part::Fleet, &|| "a fleet needs a position for every beacon".into())?;
        require(in_range(centre), Part::Fleet, &too_far)?;
        require((0.0..=MAX_COORDINATE).contains(&radius), Part::Fleet, &|| {
            format!("the fleet's radius must be from 0 to {MAX_COORDINATE}")
        })?;
        require((Fleet::SHORTEST_STEP..=MAX_COORDINATE).contains(&step), Part::Fleet, &|| {
            format!("the fleet's step must be from {} to {MAX_COORDINATE}", Fleet::SHORTEST_STEP)
        })
    }
}

/// The points of a file's beacons, or the first beacon that lacks one although others have theirs.
pub(super) fn all_or_no_points(points: &[Option<Point>]) -> Result<Vec<Point>, (Part, String)> {
    match points.iter().position(Option::is_none) {
        Some(index) if points.iter().any(Option::is_some) => {
            Err((Part::Beacon(index), format!("beacon {index} has no position, though others have")))
        }
        _ => Ok(points.iter().flatten().copied().collect()),
    }
}

/// Rounds to nine decimal places. That leaves at most 15 digits, which every reader takes as the same number.
fn tidy(number: f64) -> f64 {
    (number * 1e9).round() / 1e9 + 0.0
}

/// A sector: a tour if it has no fleet, and a pursuit if it has one.
#[derive(Clone, Debug)]
pub struct Ftl {
    pub(super) graph: UnGraph<Beacon, ()>,
    /// The graph's neighbours as sets, for the searches.
    pub(super) adjacent: Vec<BeaconSet>,
    pub(super) points: Vec<Point>,
    pub(super) start: usize,
    pub(super) exit: usize,
    pub(super) fleet: Option<Fleet>,
    drawn_at: Arc<OnceLock<Vec<(f32, f32)>>>,
}

impl PartialEq for Ftl {
    fn eq(&self, other: &Self) -> bool {
        self.plan() == other.plan()
    }
}

impl Ftl {
    pub fn beacon_count(&self) -> usize {
        self.graph.node_count()
    }

    pub fn beacon(&self, beacon: usize) -> Beacon {
        self.graph[NodeIndex::new(beacon)]
    }

    /// Each link once, lower number first, in rising order.
    pub fn links(&self) -> impl Iterator<Item = (usize, usize)> {
        self.graph.edge_references().map(|link| (link.source().index(), link.target().index()))
    }

    pub fn start_beacon(&self) -> usize {
        self.start
    }

    pub fn exit(&self) -> usize {
        self.exit
    }

    /// Where to draw each beacon, in map pixels. A map that gives no positions is laid out on the first call.
    pub fn positions(&self) -> &[(f32, f32)] {
        self.drawn_at.get_or_init(|| {
            let points = if self.points.is_empty() { &layout::arrange(self) } else { &self.points };
            points.iter().map(|point| (point.x as f32, point.y as f32)).collect()
        })
    }

    pub(super) fn plan(&self) -> Plan {
        let (beacons, links) = (self.graph.node_weights().copied().collect(), self.links().collect());
        Plan { beacons, points: self.points.clone(), links, start: self.start, exit: self.exit, fleet: self.fleet }
    }

    pub(super) fn everywhere(&self) -> BeaconSet {
        (0..self.beacon_count()).collect()
    }

    pub(super) fn worth(&self, beacons: BeaconSet) -> u32 {
        beacons.into_iter().map(|beacon| self.beacon(beacon).value).sum()
    }

    pub(super) fn around(&self, beacons: BeaconSet) -> BeaconSet {
        beacons.into_iter().fold(BeaconSet::EMPTY, |around, beacon| around | self.adjacent[beacon])
    }

    /// The beacons of `open` that are 0, 1, 2... jumps from `from`.
    pub(super) fn rings(&self, from: usize, mut open: BeaconSet) -> impl Iterator<Item = BeaconSet> {
        std::iter::successors(Some(BeaconSet::only(from)), move |&ring| {
            open = open - ring;
            Some(self.around(ring) & open).filter(|next| !next.is_empty())
        })
    }

    pub(super) fn reachable(&self, from: usize, open: BeaconSet) -> BeaconSet {
        self.rings(from, open).fold(BeaconSet::EMPTY, |reached, ring| reached | ring)
    }

    /// A reason that marks beacons. It never causes a layout: a map that has not been drawn has nothing to mark.
    pub(super) fn reason(&self, text: impl Into<String>, beacons: impl IntoIterator<Item = usize>) -> Reason {
        let is_placed = !self.points.is_empty() || self.drawn_at.get().is_some();
        let positions = if is_placed { self.positions() } else { &[] };
        let marked = beacons.into_iter().filter_map(|beacon| positions.get(beacon));
        Reason::new(text).at(marked.map(|(x, y)| Spot::new(x.round() as i32, y.round() as i32)))
    }
}
