use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::certificate::Certificate;
use super::relaxation::{Column, Relaxation};
use super::simplex::Outcome;
use super::*;
use crate::search::{Allowance, Budget, members};

/// A random graph, and a path through all its nodes in order. Costs range from tiny, with many ties, to millions.
fn sample(nodes: usize, random: &mut Pcg64Mcg) -> (Problem, Path) {
    let dearest = [1, 4, 100, 1_000_000][random.random_range(0..4)];
    let (density, optional) = (random.random_range(0.15..1.0), [0.0, 0.3, 1.0][random.random_range(0..3)]);
    let (mut edges, mut cost) = (Vec::new(), 0);
    for (one, other) in (0..nodes).flat_map(|other| (0..other).map(move |one| (one, other))) {
        if other == one + 1 || random.random_bool(density) {
            // Nodes come in threes that are cheap to go round, which makes for subtours and blossoms.
            let fare = if one / 3 == other / 3 { 0 } else { dearest };
            edges.push(Edge::new(one, other, 2 * (fare + random.random_range(0..=dearest)) + (one + other) as u32 % 2));
            cost += if other == one + 1 { edges[edges.len() - 1].cost } else { 0 };
        }
    }
    let skip = |node| (node != START && random.random_bool(optional)).then(|| 2 * random.random_range(0..=2 * dearest));
    let skip_costs = (0..nodes).map(skip).collect();
    // An edge is odd just if it joins an odd node to an even one, so a path has the parity of its last node.
    let mut ending = |remainder| {
        let ends = (1..nodes).filter(|&node| node as u32 % 2 == remainder && (node == nodes - 1 || random.random()));
        Some(Ending { nodes: ends.collect(), modulus: 2, remainder }).filter(|ending| !ending.nodes.is_empty())
    };
    let endings = [ending(0), ending(1)].into_iter().flatten().collect();
    (Problem { skip_costs, edges, endings }, Path { nodes: (0..nodes).collect(), cost })
}

/// What it costs to stop at `last` having visited these nodes; `None` if that is not allowed.
fn cost_of_ending(problem: &Problem, visited: u32, last: usize) -> Option<u32> {
    problem.endings.iter().find(|ending| ending.nodes.contains(&last))?;
    problem.skip_costs.iter().enumerate().filter(|(node, _)| visited >> node & 1 == 0).map(|(_, &cost)| cost).sum()
}

fn costs(problem: &Problem) -> Vec<Vec<Option<u32>>> {
    let mut costs = vec![vec![None; problem.skip_costs.len()]; problem.skip_costs.len()];
    for edge in &problem.edges {
        let [one, other] = edge.ends();
        (costs[one][other], costs[other][one]) = (Some(edge.cost), Some(edge.cost));
    }
    costs
}

fn cost_of(problem: &Problem, nodes: &[usize]) -> Option<u32> {
    let (costs, visited) = (costs(problem), nodes.iter().fold(0_u32, |visited, node| visited | 1 << node));
    assert_eq!((nodes[0], visited.count_ones() as usize), (START, nodes.len()));
    let legs = nodes.windows(2).map(|leg| costs[leg[0]][leg[1]]);
    legs.chain([cost_of_ending(problem, visited, nodes[nodes.len() - 1])]).sum()
}

/// The least cost, from a table of every set of nodes and last node.
fn brute_force(problem: &Problem) -> u32 {
    let (nodes, costs, mut best) = (problem.skip_costs.len(), costs(problem), u32::MAX);
    let mut cheapest = vec![u32::MAX; nodes << nodes];
    cheapest[nodes] = 0;
    for (visited, last) in (1..1_u32 << nodes).step_by(2).flat_map(|set| members(set).map(move |last| (set, last))) {
        let cost = cheapest[visited as usize * nodes + last];
        if cost < u32::MAX {
            best = cost_of_ending(problem, visited, last).map_or(best, |ending| best.min(cost + ending));
            for next in members(!visited & ((1 << nodes) - 1)) {
                let entry = &mut cheapest[(visited as usize | 1 << next) * nodes + next];
                *entry = costs[last][next].map_or(*entry, |leg| (cost + leg).min(*entry));
            }
        }
    }
    best
}

/// Every path that the problem allows and that begins with `nodes`, with its cost.
fn all_paths(problem: &Problem, nodes: Vec<usize>) -> Vec<Path> {
    let last = nodes[nodes.len() - 1];
    let onward = problem.edges.iter().filter(|edge| edge.ends().contains(&last)).flat_map(|edge| edge.ends());
    let longer = onward.filter(|next| !nodes.contains(next)).map(|next| [&nodes[..], &[next]].concat());
    let own = cost_of(problem, &nodes).map(|cost| Path { nodes: nodes.clone(), cost });
    longer.flat_map(|nodes| all_paths(problem, nodes)).chain(own).collect()
}

#[test]
fn every_bound_on_the_way_holds_and_the_last_is_the_optimum() {
    for seed in 0..1500 {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let (problem, mut best) = sample(random.random_range(2..=13), &mut random);
        let (optimum, allowance) = (brute_force(&problem), Allowance::new(&Budget::default()));
        let mut search = BranchAndCut::new(problem.clone(), &best, &allowance).unwrap();
        while search.bound() < best.cost {
            if let Some(path) = search.run(search.work() + 1).unwrap() {
                assert!(cost_of(&problem, &path.nodes) == Some(path.cost) && path.cost < best.cost, "seed {seed}");
                best = path;
            }
            assert!(search.bound() <= optimum, "seed {seed}");
        }
        assert_eq!(best.cost, optimum, "seed {seed}");
    }
}

#[test]
fn a_search_that_only_just_has_to_beat_its_first_path_still_finds_the_optimum() {
    for seed in 0..1000 {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let (problem, known) = sample(random.random_range(9..=13), &mut random);
        let (optimum, allowance) = (brute_force(&problem), Allowance::new(&Budget::default()));
        let mut search = BranchAndCut::new(problem, &known, &allowance).unwrap();
        search.beat(optimum + 1);
        let found = search.run(u64::MAX).unwrap();
        assert_eq!(
            (found.map_or(known.cost, |path| path.cost), search.bound() <= optimum),
            (optimum, true),
            "seed {seed}"
        );
    }
}

#[test]
fn cuts_and_certificates_hold_for_every_path_whatever_the_multipliers() {
    let (mut cuts_made, mut columns_forced) = (0, 0);
    for seed in 0..400 {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let (problem, known) = sample(8, &mut random);
        let allowance = Allowance::new(&Budget::default());
        let mut relaxation = Relaxation::new(problem.clone(), &known.nodes, &allowance).unwrap();
        relaxation.simplex.fix(0, Some(true));
        for _ in 0..4 {
            assert!(matches!(relaxation.simplex.solve(1e12, 1000, &allowance), Ok(Outcome::Optimal)), "seed {seed}");
            let mut support = relaxation.support();
            relaxation.add_cuts([support.subtours(), support.blossoms()].concat(), &allowance).unwrap();
        }
        cuts_made += relaxation.cuts.len();
        let error = [0.0, 0.3, 1e3, 1e300, f64::NAN][seed as usize % 5];
        let duals = relaxation.simplex.duals().into_iter().map(|dual| dual + error * random.random_range(-1.0..1.0));
        let certificate = Certificate::new(&relaxation, &duals.collect::<Vec<_>>());

        for Path { nodes, cost } in all_paths(&problem, vec![START]) {
            let circuit = [&[8][..], &nodes, &[8]].concat();
            let uses = |edge: Edge| circuit.windows(2).any(|leg| edge.ends().iter().all(|end| leg.contains(end)));
            assert!(certificate.bound() <= cost.into(), "seed {seed}");
            assert!(relaxation.spare.iter().all(|&edge| !uses(edge) || certificate.admits(edge, cost.into())));
            for (column, &kind) in relaxation.columns.iter().enumerate().skip(1) {
                if let (Column::Edge(edge), Some(value)) = (kind, certificate.forced(column, cost.into())) {
                    assert_eq!(uses(edge), value, "seed {seed}");
                    columns_forced += 1;
                }
            }
        }
    }
    assert!(cuts_made > 200 && columns_forced > 1000, "{cuts_made} cuts, and {columns_forced} columns forced");
}
