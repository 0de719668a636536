//! The Held-Karp bit table, the second method of Iskhakov's post.
//!
//! The table has one word for each subset of the beacons between ship and exit. Bit `b` of it is set exactly when
//! some path from the ship visits just that subset and ends at `b`. Every path appears in it, so the richest subset
//! with an end next to the exit is the best tour, and its path is read backwards from the table.

use super::{TOURS_ONLY, exit_is_lost, open_beacons};
use crate::puzzles::ftl::{Ftl, Jump, State};
use crate::search::{Allowance, Search, StateStore, Stopped, discard, members};
use crate::text::counted;

/// A set of inner beacons, by their index in [`Table::beacons`].
type Subset = u32;

/// 30! paths still fit the count.
const MOST_INNER_BEACONS: usize = 30;

struct Table {
    beacons: Vec<usize>,
    adjacent: Vec<Subset>,
    next_to_exit: Subset,
    ends: Vec<Subset>,
}

pub fn solve(map: &Ftl, state: &State, search: &Search<Jump>) -> Result<(), Stopped> {
    if map.fleet.is_some() {
        return Err(TOURS_ONLY);
    }
    let beacons: Vec<_> = open_beacons(map, state).without(state.ship).without(map.exit).into_iter().collect();
    if beacons.len() > MOST_INNER_BEACONS {
        return Err(Stopped::Unsuited("the Held-Karp table is limited to 32 beacons"));
    }
    let _lease = search.lease(size_of::<Subset>().saturating_mul(1 << beacons.len()))?;
    let mut table = Table::new(map, state.ship, beacons);
    let ending = table.fill(map, state, search).map(|()| {
        let direct = map.adjacent[state.ship].contains(map.exit);
        let paths = if table.beacons.is_empty() { Ok(direct.into()) } else { table.count_full_paths(search) };
        search.remark(match paths {
            Ok(paths) => format!("{} from the ship to the exit", counted(paths, "Hamiltonian path")),
            Err(stopped) => format!("the Hamiltonian paths were not counted: {stopped}"),
        });
    });
    let bytes = size_of_val(&*table.ends);
    discard(table, bytes);
    ending
}

impl Table {
    fn new(map: &Ftl, ship: usize, beacons: Vec<usize>) -> Self {
        let next_to = |beacon: usize| -> Subset {
            (0..beacons.len())
                .filter(|&index| map.adjacent[beacon].contains(beacons[index]))
                .map(|index| 1 << index)
                .sum()
        };
        let mut ends = vec![0; 1 << beacons.len()];
        members(next_to(ship)).for_each(|first| ends[1 << first] = 1 << first);
        let adjacent = beacons.iter().map(|&beacon| next_to(beacon)).collect();
        Self { adjacent, next_to_exit: next_to(map.exit), ends, beacons }
    }

    /// Extends the paths of each subset in turn. A subset comes after all of its own, so its word is complete by then.
    fn fill(&mut self, map: &Ftl, state: &State, search: &Search<Jump>) -> Result<(), Stopped> {
        let banked = map.worth(state.visited.with(map.exit));
        let mut best = map.adjacent[state.ship].contains(map.exit).then_some(banked);
        best.into_iter().for_each(|score| search.offer_scored(vec![Jump(map.exit)], score));
        let values: Vec<_> = self.beacons.iter().map(|&beacon| map.beacon(beacon).value).collect();
        let mut meter = search.meter();
        for subset in 1..self.ends.len() as Subset {
            meter.state()?;
            let ends = self.ends[subset as usize];
            let onward = members(ends).fold(0, |onward, end| onward | self.adjacent[end]);
            members(onward & !subset).for_each(|next| self.ends[subset as usize | 1 << next] |= 1 << next);
            if ends & self.next_to_exit != 0 {
                let score = banked + members(subset).map(|index| values[index]).sum::<u32>();
                if Some(score) > best {
                    best = Some(score);
                    search.offer_scored(self.line_through(subset, map.exit), score);
                }
            }
        }
        match best {
            Some(best) => search.prove_bound(best),
            None => search.prove_unsolvable(exit_is_lost(map, state)),
        }
        Ok(())
    }

    fn line_through(&self, mut subset: Subset, exit: usize) -> Vec<Jump> {
        let (mut line, mut linked) = (vec![Jump(exit)], self.next_to_exit);
        while let Some(end) = members(self.ends[subset as usize] & linked).next() {
            line.push(Jump(self.beacons[end]));
            (subset, linked) = (subset ^ 1 << end, self.adjacent[end]);
        }
        line.reverse();
        line
    }

    /// Counts the paths through every beacon, working back from the full subset one size at a time. The table
    /// rules out dead ends, so only subsets that lie on such a path get counters.
    fn count_full_paths(&self, allowance: &Allowance) -> Result<u128, Stopped> {
        let width = self.beacons.len();
        let full = self.ends.len() as Subset - 1;
        let new_layer = |first: Subset| StateStore::new(&[first.into()], width * size_of::<u128>(), allowance);
        let mut meter = allowance.meter();
        // For each subset of the layer and each of its ends, the number of ways to finish from there.
        let mut layer = new_layer(full)?;
        let mut ways: Vec<u128> = (0..width).map(|end| (self.next_to_exit >> end & 1).into()).collect();
        for _ in 1..width {
            let (mut smaller, mut smaller_ways) = (new_layer(0)?, Vec::new());
            for (id, ways) in (0..).zip(ways.chunks(width)) {
                meter.step()?;
                let subset = layer.get(id)[0] as Subset;
                for end in members(self.ends[subset as usize]).filter(|&end| ways[end] > 0) {
                    let rest = subset ^ 1 << end;
                    let row = smaller.insert(&[rest.into()], 0)?.0 as usize * width;
                    smaller_ways.resize(smaller.len() as usize * width, 0);
                    for before in members(self.ends[rest as usize] & self.adjacent[end]) {
                        smaller_ways[row + before] += ways[end];
                    }
                }
            }
            (layer, ways) = (smaller, smaller_ways);
        }
        let from_ship = |(id, ways): (u32, &[u128])| {
            members(self.ends[layer.get(id)[0] as usize]).map(|first| ways[first]).sum::<u128>()
        };
        Ok((0..).zip(ways.chunks(width)).map(from_ship).sum())
    }
}
