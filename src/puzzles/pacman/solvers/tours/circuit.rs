//! The stops as a problem for branch and cut, and its relaxed solutions as orders.

use petgraph::unionfind::UnionFind;

use crate::puzzles::pacman::solvers::distances::Distances;
use crate::search::circuit::{BranchAndCut, Edge, Ending, Path, Problem};
use crate::search::{Allowance, Stopped};

/// Looks for orders that beat `order`.
pub fn begin<'a>(
    distances: &Distances,
    order: Vec<usize>,
    allowance: &'a Allowance,
) -> Result<BranchAndCut<'a>, Stopped> {
    let stops = order.len();
    let count = stops * (stops - 1) / 2;
    drop(allowance.lease(count * size_of::<Edge>())?);
    let mut edges = Vec::with_capacity(count);
    for one in 0..stops {
        edges.extend((0..one).map(|other| Edge::new(one, other, distances.between(one, other))));
    }
    // Each step changes colour on a chessboard, so the parity of a walk is that of the distance to its end.
    let ending = |remainder| {
        let nodes: Vec<_> = (1..stops).filter(|&stop| distances.between(0, stop) % 2 == remainder).collect();
        (!nodes.is_empty()).then_some(Ending { nodes, modulus: 2, remainder })
    };
    let problem = Problem { skip_costs: vec![None; stops], edges, endings: (0..2).filter_map(ending).collect() };
    BranchAndCut::new(problem, &Path { cost: length(distances, &order), nodes: order }, allowance)
}

pub fn length(distances: &Distances, order: &[usize]) -> u32 {
    order.windows(2).map(|leg| distances.between(leg[0], leg[1])).sum()
}

/// An order that takes each of `legs` that still fits, and goes from each piece on to the nearest.
pub fn order_along(distances: &Distances, stops: usize, legs: &[[usize; 2]]) -> Vec<usize> {
    let (mut pieces, mut neighbours) = (UnionFind::new(stops), vec![Vec::new(); stops]);
    for &[one, other] in legs {
        let has_room = |stop: usize| neighbours[stop].len() < if stop == 0 { 1 } else { 2 };
        if has_room(one) && has_room(other) && pieces.union(one, other) {
            neighbours[one].push(other);
            neighbours[other].push(one);
        }
    }
    let mut ends: Vec<_> = (0..stops).filter(|&stop| neighbours[stop].len() < 2).collect();
    let (mut order, mut is_placed, mut next) = (Vec::new(), vec![false; stops], Some(0));
    while let Some(stop) = next {
        order.push(stop);
        is_placed[stop] = true;
        next = neighbours[stop].iter().copied().find(|&next| !is_placed[next]).or_else(|| {
            ends.retain(|&end| !is_placed[end]);
            ends.iter().copied().min_by_key(|&end| distances.between(stop, end))
        });
    }
    order
}
