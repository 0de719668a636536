//! Makes the table of a cluster from the tables of its two parts.
//!
//! Two rows fit if they agree on the edges between the parts, hold at most one end of the walk, and close off no
//! component, unless that component is a whole winning walk. A row is dropped only when another can replace it in every
//! walk at no more cost, or when it costs too much to be part of a walk shorter than the best one known.

use super::cut::Cut;
use super::table::{Origin, Partition, Row, Table, Uses};
use crate::search::{Lease, Meter, Stopped, members};

/// The slots of the second part are numbered from here while components are merged.
const SECOND_PART: usize = 16;
const LEASE_STEP_BYTES: usize = 1 << 16;

/// An edge of the joined cut, by the part that it leaves and its slot there.
#[derive(Clone, Copy)]
struct Exit {
    part: usize,
    slot: usize,
}

/// A way to use some of the edges, in the terms of each part.
#[derive(Clone, Copy, Default)]
struct Share {
    uses: [usize; 2],
    /// Whether the uses of the edges add up to an odd number.
    odd: [bool; 2],
    /// A bit for each of the edges that is used at all.
    used: u32,
    /// A bit for each of the edges that is used twice.
    doubled: u32,
}

impl Share {
    fn and(self, other: Self) -> Self {
        Self {
            uses: [self.uses[0] + other.uses[0], self.uses[1] + other.uses[1]],
            odd: [self.odd[0] != other.odd[0], self.odd[1] != other.odd[1]],
            used: self.used | other.used,
            doubled: self.doubled | other.doubled | (self.used & other.used),
        }
    }

    /// Every way to use some numbered edges, in the order of their [`Uses`], given the slot of each in each part.
    fn all(edges: impl ExactSizeIterator<Item = (usize, [Option<usize>; 2])>) -> Vec<Self> {
        let mut shares = Vec::with_capacity(Uses::unit(edges.len()));
        shares.push(Self::default());
        for (number, slots) in edges {
            let uses = slots.map(|slot| slot.map_or(0, Uses::unit));
            let once = Self { uses, odd: slots.map(|slot| slot.is_some()), used: 1 << number, doubled: 0 };
            for index in 0..2 * shares.len() {
                shares.push(shares[index].and(once));
            }
        }
        shares
    }
}

pub struct Joined {
    pub table: Table,
    /// One for each row.
    pub origins: Vec<Origin>,
    /// The cheapest piece that has no way out of the cluster, if that is one component.
    pub closed: Option<(u32, Origin)>,
}

pub struct Join<'a> {
    tables: [&'a Table; 2],
    cuts: [&'a Cut; 2],
    joined_cut: &'a Cut,
    exits: Vec<Exit>,
    /// The edges between the parts, by their slot in each.
    seams: Vec<[usize; 2]>,
}

impl<'a> Join<'a> {
    pub fn new(tables: [&'a Table; 2], cuts: [&'a Cut; 2], joined_cut: &'a Cut) -> Self {
        let exit = |&edge| (0..2).find_map(|part| Some(Exit { part, slot: cuts[part].slot(edge)? }));
        let seam = |(slot, &edge)| Some([slot, cuts[1].slot(edge)?]);
        let (exits, seams) = (joined_cut.iter().filter_map(exit), cuts[0].iter().enumerate().filter_map(seam));
        Self { tables, cuts, joined_cut, exits: exits.collect(), seams: seams.collect() }
    }

    /// Keeps the rows that cost at most `ceiling`. `lease` is left covering the table and its origins.
    pub fn run(&self, ceiling: u32, lease: &mut Lease, meter: &mut Meter) -> Result<Joined, Stopped> {
        let ([one, other], width) = (self.tables, self.exits.len());
        let mut leased = (Uses::unit(width) + 1) * size_of::<u32>();
        lease.resize(leased + Uses::unit(self.seams.len()) * size_of::<Share>())?;
        let table = Table::new(width, one.stops + other.stops, one.has_start || other.has_start);
        let mut joined = Joined { table, origins: Vec::with_capacity(Table::first_capacity(width)), closed: None };

        let across = Share::all(self.seams.iter().map(|slots| slots.map(Some)).enumerate());
        // The ways to use the exits are too many to list, so they are listed for each half of the cut.
        let exits = self.joined_cut.iter().map(|&edge| self.cuts.map(|cut| cut.slot(edge))).enumerate();
        let (low, high) = (Share::all(exits.clone().take(width / 2)), Share::all(exits.skip(width / 2)));
        let outwards = high.iter().flat_map(|&high| low.iter().map(move |&low| high.and(low)));

        let mut front = Vec::new();
        for (uses, outward) in Uses::all(width).zip(outwards) {
            self.fill_front(outward, &across, ceiling, &mut front, &mut joined.closed, meter)?;
            if outward.doubled != 0 {
                front.retain(|(row, _)| !has_needless_spurs(row, uses, outward.doubled, &joined.table));
            }
            joined.origins.extend(front.iter().map(|&(_, origin)| origin));
            joined.table.push(front.drain(..).map(|(row, _)| row));
            if joined.bytes() > leased + LEASE_STEP_BYTES {
                leased = joined.bytes();
                lease.resize(leased + size_of_val(&across[..]))?;
            }
        }
        // Origins are kept to the end.
        joined.origins.shrink_to_fit();
        lease.resize(joined.bytes())?;
        Ok(joined)
    }

    /// Gathers the rows that use the exits as `outward` does, keeping those that no other dominates.
    fn fill_front(
        &self,
        outward: Share,
        across: &[Share],
        mut ceiling: u32,
        front: &mut Vec<(Row, Origin)>,
        closed: &mut Option<(u32, Origin)>,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        for &seam in across {
            meter.step()?;
            let Share { uses, odd, .. } = outward.and(seam);
            // A walk that crosses a cut an odd number of times has its start or its end inside, but not both.
            if odd[0] != self.tables[0].has_start && odd[1] != self.tables[1].has_start {
                continue;
            }
            let (rows, first) = self.tables[0].rows(Uses(uses[0]));
            let (other_rows, other_first) = self.tables[1].rows(Uses(uses[1]));
            for (row, number) in rows.iter().zip(first..) {
                for (other_row, other_number) in other_rows.iter().zip(other_first..) {
                    meter.state()?;
                    if row.cost + other_row.cost > ceiling {
                        continue;
                    }
                    let (merged, open) = self.merge([row, other_row], seam, outward);
                    let origin = Origin([number, other_number]);
                    if open == merged.components {
                        if !front.iter().any(|(kept, _)| kept.dominates(&merged)) {
                            front.retain(|(kept, _)| !merged.dominates(kept));
                            front.push((merged, origin));
                            // A row that connects every exit dominates all that are not cheaper.
                            if open == 1 {
                                ceiling = merged.cost - 1;
                            }
                        }
                    } else if merged.components == 1 && closed.is_none_or(|(cost, _)| merged.cost < cost) {
                        *closed = Some((merged.cost, origin));
                    }
                }
            }
        }
        Ok(())
    }

    /// The two rows as one, and how many of its components reach an exit.
    #[inline]
    fn merge(&self, rows: [&Row; 2], seam: Share, outward: Share) -> (Row, u8) {
        let component = |part: usize, slot| part * SECOND_PART + rows[part].partition.leader(slot);
        let mut forest = Forest::APART;
        let mut components = rows[0].components + rows[1].components;
        for [slot, other_slot] in members(seam.used).map(|number| self.seams[number]) {
            components -= u8::from(forest.unite(component(0, slot), component(1, other_slot)));
        }
        let (mut partition, mut open) = (Partition::APART, 0);
        let mut leaders = [u8::MAX; 2 * SECOND_PART];
        for joined_slot in members(outward.used) {
            let Exit { part, slot } = self.exits[joined_slot];
            let leader = &mut leaders[forest.root(component(part, slot))];
            open += u8::from(*leader == u8::MAX);
            *leader = (*leader).min(joined_slot as u8);
            partition.attach(joined_slot, usize::from(*leader));
        }
        (Row { partition, cost: rows[0].cost + rows[1].cost, components }, open)
    }
}

impl Joined {
    fn bytes(&self) -> usize {
        self.table.bytes() + size_of_val(&self.origins[..])
    }
}

/// A spur is an edge, used twice, that leads to a component with no other exit. Whatever the walk does outside, it
/// stays a walk without the spur and saves a step there. So the row is needless if the table, which is complete for
/// lesser uses, has one that does without some spurs for no more than that saving.
fn has_needless_spurs(row: &Row, uses: Uses, doubled: u32, table: &Table) -> bool {
    fn search(row: &Row, uses: Uses, cost: u32, mut spurs: impl Iterator<Item = usize> + Clone, table: &Table) -> bool {
        while let Some(slot) = spurs.next() {
            let (fewer, cost) = (Uses(uses.0 - 2 * Uses::unit(slot)), cost + 2);
            let replaces = |other: &Row| other.cost <= cost && other.partition.covers(row.partition);
            if table.rows(fewer).0.iter().any(replaces) || search(row, fewer, cost, spurs.clone(), table) {
                return true;
            }
        }
        false
    }
    search(row, uses, row.cost, members(doubled & !row.partition.accompanied()), table)
}

/// Disjoint sets of the components of both parts.
struct Forest([u8; 2 * SECOND_PART]);

impl Forest {
    const APART: Self = {
        let mut parents = [0; 2 * SECOND_PART];
        let mut member = 0;
        while member < parents.len() {
            parents[member] = member as u8;
            member += 1;
        }
        Self(parents)
    };

    fn root(&self, mut member: usize) -> usize {
        while usize::from(self.0[member]) != member {
            member = self.0[member].into();
        }
        member
    }

    /// Whether they were apart.
    fn unite(&mut self, one: usize, other: usize) -> bool {
        let (one, other) = (self.root(one), self.root(other));
        self.0[other] = one as u8;
        one != other
    }
}
