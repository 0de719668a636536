//! An admissible bound on the actions that remain: blasts, plus moves along rows, plus moves along columns.
//!
//! Every action is exactly one of the three, so bounds on each may be added.
//!
//! - Blasts: [`Relays`], which allows for a token that touches several groups and for chains of white stacks.
//! - Moves: the two [shadows](super::shadow) must reach the same [plan](super::plans), and the cheapest plan counts.
//!   Shadows stack and split freely, so longer range is allowed for. They know no obstacles and keep exploded tokens
//!   where they fell, so no blast can open a way that they lack.
//! - Moves again: each puts tokens on at most one new square, so the groups that no stack touches yet need as many
//!   moves as their [`Cover`] has stacks. The greater of the two counts.
//!
//! A layout with fewer tokens than its cover is dead, and has no bound at all.

use hashbrown::HashMap;

use super::arena::Arena;
use super::cover::Cover;
use super::groups::Groups;
use super::layout::{Hop, Layout};
use super::plans::plans;
use super::relays::Relays;
use super::shadow::{Costs, Shadow, ShadowGraph, Shift};
use crate::puzzles::boom::Action;
use crate::search::{Allowance, Lease, Stopped};

/// A stage gets its tables once searching it has cost a fair share of what they would: one expansion for so many
/// shadows. Easy boards then build nothing, and hard ones lose little by the wait.
pub const SHADOWS_PER_EXPANSION: usize = 32;
/// The cost of listing a stage's plans, in shadows.
const PLANNING_COST: usize = 256;
/// Beyond this, a step of building a table could overrun a deadline.
const MOST_SHADOWS: usize = 1 << 19;
/// Keeps the stages that have no tables within a few megabytes.
const MOST_STAGES: usize = 100_000;

/// An action that leaves the game alive, and the bound after it. That is 0 only for a win.
#[derive(Clone, Copy)]
pub struct Child {
    pub action: Action,
    pub estimate: u32,
}

/// What is known of the layouts between two blasts, which share their standing groups and their number of tokens.
#[derive(Clone, Copy)]
struct Stage {
    /// `None` if the stage is dead.
    blasts: Option<u32>,
    expansions: usize,
    /// An index into [`Bound::tables`].
    tables: Option<usize>,
}

pub struct Bound<'a> {
    pub arena: &'a Arena,
    allowance: &'a Allowance,
    cover: Cover,
    relays: Relays,
    stages: HashMap<(Groups, usize), Stage>,
    /// By lines and tokens.
    graphs: HashMap<(usize, usize), ShadowGraph>,
    /// The costs of a stage's shadows, by columns and by rows.
    tables: Vec<[Vec<Costs>; 2]>,
    leases: Vec<Lease<'a>>,
    /// What tables may still take. Half of the budget is left to the search.
    spare_bytes: usize,
    shadows_per_expansion: usize,
}

impl<'a> Bound<'a> {
    pub fn new(arena: &'a Arena, cover: Cover, shadows_per_expansion: usize, allowance: &'a Allowance) -> Self {
        Self {
            arena,
            allowance,
            cover,
            relays: Relays::new(arena),
            stages: HashMap::new(),
            graphs: HashMap::new(),
            tables: Vec::new(),
            leases: Vec::new(),
            spare_bytes: allowance.free_bytes() / 2,
            shadows_per_expansion,
        }
    }

    /// `None` if the layout is dead.
    pub fn estimate(&mut self, layout: &Layout) -> Option<u32> {
        let stage = *self.stage(layout);
        let blasts = stage.blasts?;
        let by_shadows = self.shadows(stage, layout).map_or(0, |shadows| shadows.moves());
        let untouched = layout.standing - self.arena.touched_by(layout.white());
        Some(blasts + at_least_cover(&mut self.cover, untouched, by_shadows))
    }

    /// Lists the actions of a live layout that leave it alive, the blasts last.
    pub fn expand(&mut self, layout: &Layout, children: &mut Vec<Child>) -> Result<(), Stopped> {
        children.clear();
        let stage = self.visit(layout)?;
        let Some(blasts) = stage.blasts else { return Ok(()) };
        let Self { arena, cover, graphs, tables, .. } = self;
        let shadows = stage.tables.map(|index| Shadows::new(arena, graphs, &tables[index], layout));
        let touches = Touches::new(arena, layout);
        arena.hops(layout, |hop, height| {
            let by_shadows = shadows.as_ref().map_or(0, |shadows| shadows.moves_after(hop));
            let untouched = layout.standing - touches.after(arena, hop, height);
            let estimate = blasts + at_least_cover(cover, untouched, by_shadows);
            children.push(Child { action: hop.into(), estimate });
        });
        for (origin, next) in self.arena.blasts(layout) {
            children.extend(self.estimate(&next).map(|estimate| Child { action: Action::Boom(origin), estimate }));
        }
        Ok(())
    }

    fn shadows(&self, stage: Stage, layout: &Layout) -> Option<Shadows<'_>> {
        stage.tables.map(|index| Shadows::new(self.arena, &self.graphs, &self.tables[index], layout))
    }

    fn stage(&mut self, layout: &Layout) -> &mut Stage {
        if self.stages.len() == MOST_STAGES + self.tables.len() {
            self.stages.retain(|_, stage| stage.tables.is_some());
        }
        let (standing, tokens) = (layout.standing, layout.tokens().len());
        self.stages.entry((standing, tokens)).or_insert_with(|| {
            let alive = self.cover.fewest(standing) as usize <= tokens;
            let blasts = self.relays.fewest_blasts(standing, tokens).filter(|_| alive);
            Stage { blasts, expansions: 0, tables: None }
        })
    }

    /// Counts an expansion, and builds the stage's tables if they are now worth their cost.
    fn visit(&mut self, layout: &Layout) -> Result<Stage, Stopped> {
        let stage = self.stage(layout);
        stage.expansions += 1;
        let mut stage = *stage;
        if stage.tables.is_none() {
            let shadows = ShadowGraph::size(self.arena.width.max(self.arena.height), layout.tokens().len());
            let earned = stage.expansions.saturating_mul(self.shadows_per_expansion) >= shadows + PLANNING_COST;
            if earned && shadows <= MOST_SHADOWS && self.claim_memory(layout.tokens().len(), shadows) {
                stage.tables = Some(self.build_tables(layout)?);
                *self.stage(layout) = stage;
            }
        }
        Ok(stage)
    }

    /// Whether there is room for a stage's tables. Without them the bound is weaker, but still true.
    fn claim_memory(&mut self, tokens: usize, shadows: usize) -> bool {
        let (width, height) = (self.arena.width, self.arena.height);
        let sides = [Some(width), (height != width).then_some(height)].into_iter().flatten();
        let unbuilt = sides.filter(|&side| !self.graphs.contains_key(&(side, tokens)));
        let bytes = 2 * shadows * size_of::<Costs>() + unbuilt.map(|it| ShadowGraph::bytes(it, tokens)).sum::<usize>();
        let Some(spare_bytes) = self.spare_bytes.checked_sub(bytes) else { return false };
        let Ok(lease) = self.allowance.lease(bytes) else { return false };
        self.spare_bytes = spare_bytes;
        self.leases.push(lease);
        true
    }

    fn build_tables(&mut self, layout: &Layout) -> Result<usize, Stopped> {
        let tokens = layout.tokens().len();
        let plans = plans(self.arena, &self.cover, layout.standing, tokens);
        let mut solve = |axis, side| {
            if !self.graphs.contains_key(&(side, tokens)) {
                self.graphs.insert((side, tokens), ShadowGraph::new(side, tokens, self.allowance)?);
            }
            self.graphs[&(side, tokens)].solve(&plans, axis, self.allowance)
        };
        let tables = [solve(0, self.arena.width)?, solve(1, self.arena.height)?];
        self.tables.push(tables);
        Ok(self.tables.len() - 1)
    }
}

/// The greater of `moves` and the cover of `untouched`, which is not looked up where it cannot be the greater.
fn at_least_cover(cover: &mut Cover, untouched: Groups, moves: u32) -> u32 {
    if untouched.len() <= moves { moves } else { cover.fewest(untouched).max(moves) }
}

/// The groups that a layout's stacks touch.
struct Touches {
    once_or_more: Groups,
    twice_or_more: Groups,
}

impl Touches {
    fn new(arena: &Arena, layout: &Layout) -> Self {
        let (mut once_or_more, mut twice_or_more) = (Groups::NONE, Groups::NONE);
        for touched in layout.stacks().map(|(square, _)| arena.touched(square)) {
            twice_or_more = twice_or_more | (once_or_more & touched);
            once_or_more = once_or_more | touched;
        }
        Self { once_or_more, twice_or_more }
    }

    fn after(&self, arena: &Arena, hop: Hop, height: usize) -> Groups {
        let left = if hop.count == height { arena.touched(hop.from) - self.twice_or_more } else { Groups::NONE };
        (self.once_or_more - left) | arena.touched(hop.to)
    }
}

/// A layout's two shadows, looked up in its stage's tables.
struct Shadows<'a>([Lookup<'a>; 2]);

struct Lookup<'a> {
    graph: &'a ShadowGraph,
    costs: &'a [Costs],
    shadow: Shadow,
    number: usize,
}

impl<'a> Shadows<'a> {
    fn new(
        arena: &Arena,
        graphs: &'a HashMap<(usize, usize), ShadowGraph>,
        tables: &'a [Vec<Costs>; 2],
        layout: &Layout,
    ) -> Self {
        let tokens = layout.tokens();
        let look_up = |side, costs, shadow| {
            let graph = &graphs[&(side, tokens.len())];
            Lookup { graph, costs, shadow, number: graph.number(&shadow) }
        };
        Self([
            look_up(arena.width, &tables[0], Shadow::of(tokens.iter().map(|token| token.x()))),
            look_up(arena.height, &tables[1], Shadow::of(tokens.iter().map(|token| token.y()))),
        ])
    }

    fn moves(&self) -> u32 {
        let [columns, rows] = &self.0;
        columns.costs[columns.number].least_sum(&rows.costs[rows.number])
    }

    fn moves_after(&self, Hop { count, from, to }: Hop) -> u32 {
        let [columns, rows] = &self.0;
        let (changed, kept, shift) = if from.y() == to.y() {
            (columns, rows, Shift { count, from: from.x(), to: to.x() })
        } else {
            (rows, columns, Shift { count, from: from.y(), to: to.y() })
        };
        let number = changed.graph.number_after(&changed.shadow, changed.number, shift);
        changed.costs[number].least_sum(&kept.costs[kept.number])
    }
}
