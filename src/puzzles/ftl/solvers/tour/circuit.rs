//! A leg as a problem for [branch and cut](crate::search::circuit): links are free, and skipping a beacon costs its
//! worth.

use super::Leg;
use crate::search::circuit::{BranchAndCut, Edge, Ending, Path, Problem};
use crate::search::{Allowance, Stopped};

/// Carries on from the leg's last turn for about `work` nanoseconds, or until the leg is settled.
pub fn search<'a>(leg: &mut Leg<'a>, work: u64, allowance: &'a Allowance) -> Result<(), Stopped> {
    if !leg.is_settled() {
        let mut circuit = leg.circuit.take().map_or_else(|| Circuit::new(leg, allowance), Ok)?;
        circuit.run(leg, work)?;
        leg.circuit = Some(circuit).filter(|_| !leg.is_settled());
    }
    Ok(())
}

pub struct Circuit<'a> {
    search: BranchAndCut<'a>,
    /// The beacon of each node: the entry, the outlet and then the rest.
    beacons: Vec<usize>,
    /// What a route gains if it skips nothing.
    whole_gain: u32,
}

impl<'a> Circuit<'a> {
    fn new(leg: &Leg, allowance: &'a Allowance) -> Result<Self, Stopped> {
        let (map, block) = (leg.map, leg.block);
        let beacons: Vec<_> = [block.entry, block.outlet].into_iter().chain(block.inner()).collect();
        let mut nodes = vec![0; map.beacon_count()];
        beacons.iter().enumerate().for_each(|(node, &beacon)| nodes[beacon] = node);
        let mut edges = Vec::new();
        for &beacon in &beacons {
            let linked = (map.adjacent[beacon] & block.members).into_iter().filter(|&other| other < beacon);
            edges.extend(linked.map(|other| Edge::new(nodes[beacon], nodes[other], 0)));
        }
        let values = block.inner().into_iter().map(|beacon| map.beacon(beacon).value);
        let skip_costs: Vec<_> = [None, None].into_iter().chain(values.map(Some)).collect();
        let modulus = skip_costs.iter().flatten().copied().fold(0, greatest_common_divisor).max(1);
        let problem = Problem { skip_costs, edges, endings: vec![Ending { nodes: vec![1], modulus, remainder: 0 }] };
        let whole_gain = map.worth(block.members.without(block.entry));
        let known =
            Path { nodes: leg.route.iter().map(|&beacon| nodes[beacon]).collect(), cost: whole_gain - leg.gain };
        Ok(Self { search: BranchAndCut::new(problem, &known, allowance)?, beacons, whole_gain })
    }

    fn run(&mut self, leg: &mut Leg, work: u64) -> Result<(), Stopped> {
        let until = self.search.work().saturating_add(work);
        self.search.beat(self.whole_gain - leg.gain);
        while !leg.is_settled() && self.search.work() < until {
            let found = self.search.run(until);
            if let Ok(Some(Path { nodes, cost })) = &found {
                leg.offer(self.whole_gain - cost, || nodes.iter().map(|&node| self.beacons[node]).collect());
            }
            leg.prove_bound(self.whole_gain - self.search.bound());
            found?;
        }
        Ok(())
    }
}

fn greatest_common_divisor(one: u32, other: u32) -> u32 {
    if other == 0 { one } else { greatest_common_divisor(other, one % other) }
}
