//! Pattern databases: a few mazes merged into one automaton that knows its exact distance to a win.
//!
//! A line that solves all mazes solves any few of them, so that distance is a lower bound for the whole.

use super::set::{Cell, HOME, Track};
use crate::search::{Allowance, Lease, Stopped};

/// A position of a [`Database`] with its distance, so that one read gives a move's result and its bound.
/// Nodes are ordered by distance first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Node(u32);

impl Node {
    const INDEX_BITS: u32 = 22;
    /// Greater distances are stored as this, which keeps them lower bounds.
    const FARTHEST: u32 = u32::MAX >> Self::INDEX_BITS;

    fn new(index: u32, distance: u32) -> Self {
        Self(distance.min(Self::FARTHEST) << Self::INDEX_BITS | index)
    }

    #[inline]
    fn index(self) -> usize {
        (self.0 & ((1 << Self::INDEX_BITS) - 1)) as usize
    }

    #[inline]
    pub fn distance(self) -> u32 {
        self.0 >> Self::INDEX_BITS
    }

    /// Identifies the node within its database.
    #[inline]
    pub fn key(self) -> u32 {
        self.0
    }
}

/// Every position that some mazes can reach together.
pub struct Database<'a> {
    pub start: Node,
    next: Vec<[Node; 4]>,
    _lease: Lease<'a>,
}

impl<'a> Database<'a> {
    pub const MOST_NODES: usize = 1 << Node::INDEX_BITS;
    /// What each possible position may take while a database is built.
    pub const BUILDING_BYTES: usize = 56;

    pub fn of(track: Track, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let node = |cell: Cell| Node::new(cell.into(), track.distance(cell));
        let next: Vec<_> = track.next.iter().map(|cells| cells.map(node)).collect();
        Ok(Self { start: node(track.start), _lease: allowance.lease(size_of_val(&next[..]))?, next })
    }

    pub fn len(&self) -> usize {
        self.next.len()
    }

    /// The node after a move in each direction.
    #[inline]
    pub fn successors(&self, node: Node) -> [Node; 4] {
        self.next[node.index()]
    }

    /// The database of these mazes and one more. The product of their sizes must not exceed [`Self::MOST_NODES`].
    pub fn joined(&self, track: Track, allowance: &'a Allowance) -> Result<Self, Stopped> {
        const UNSEEN: u32 = u32::MAX;
        let possible = self.len() * track.next.len();
        let mut lease = allowance.lease(possible * Self::BUILDING_BYTES)?;
        let mut meter = allowance.meter();
        let mut numbers = vec![UNSEEN; possible];
        let mut number = |node: Node, cell: Cell, pairs: &mut Vec<_>| {
            let number = &mut numbers[node.index() * track.next.len() + usize::from(cell)];
            if *number == UNSEEN {
                *number = pairs.len() as u32;
                pairs.push((node, cell));
            }
            *number
        };
        let (mut pairs, mut next) = (Vec::with_capacity(possible), Vec::with_capacity(possible));
        number(self.start, track.start, &mut pairs);
        while let Some(&(node, cell)) = pairs.get(next.len()) {
            meter.step()?;
            let (nodes, cells) = (self.successors(node), track.next[usize::from(cell)]);
            next.push([0, 1, 2, 3].map(|way| number(nodes[way], cells[way], &mut pairs)));
        }
        let won = pairs.iter().position(|&(node, cell)| node.distance() == 0 && cell == HOME);
        drop((numbers, pairs));
        let distances = distances_to(won, &next, allowance)?;
        let node = |index: u32| Node::new(index, distances[index as usize].into());
        let mut next: Vec<_> = next.into_iter().map(|indices| indices.map(node)).collect();
        next.shrink_to_fit();
        lease.resize(size_of_val(&next[..]))?;
        Ok(Self { start: node(0), next, _lease: lease })
    }
}

/// Breadth first from `target`, against the direction of the moves.
fn distances_to(target: Option<usize>, next: &[[u32; 4]], allowance: &Allowance) -> Result<Vec<u16>, Stopped> {
    const END: u32 = u32::MAX;
    let mut meter = allowance.meter();
    // The moves into each position, as a linked list. Move `m` leaves position `m / 4`.
    let mut first = vec![END; next.len()];
    let mut following = Vec::with_capacity(4 * next.len());
    for row in next {
        meter.step()?;
        for &to in row {
            following.push(std::mem::replace(&mut first[to as usize], following.len() as u32));
        }
    }
    let mut distances = vec![u16::MAX; next.len()];
    let mut queue = Vec::from_iter(target.map(|target| target as u32));
    queue.iter().for_each(|&target| distances[target as usize] = 0);
    let mut head = 0;
    while let Some(&to) = queue.get(head) {
        meter.step()?;
        head += 1;
        let mut link = first[to as usize];
        while link != END {
            let from = link / 4;
            if distances[from as usize] == u16::MAX {
                distances[from as usize] = (distances[to as usize] + 1).min(Node::FARTHEST as u16);
                queue.push(from);
            }
            link = following[link as usize];
        }
    }
    Ok(distances)
}
