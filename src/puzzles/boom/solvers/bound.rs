//! An admissible bound on the actions that remain. It is the greater of two:
//!
//! - Blasts plus moves, by counting. [`Relays`] gives the blasts. A move puts tokens on at most one new square, so
//!   the groups that no stack touches yet need as many moves as their [`Cover`] has stacks.
//! - The sum of the [coarse](super::coarse) games, from tables that are built when they prove worth their cost.
//!
//! A layout with fewer tokens than its cover is dead, and has no bound at all.
//!
//! A third bound, from [`Links`], is too dear to work out for every child. It is asked just before an expansion.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::arena::Arena;
use super::coarse::Tables;
use super::cover::Cover;
use super::groups::Groups;
use super::kept::{KeptTables, Key};
use super::layout::{Hop, Layout};
use super::links::Links;
use super::relays::Relays;
use super::tiling::Tiling;
use crate::puzzles::boom::Action;
use crate::search::{Allowance, Lease, Stopped};

/// The periods of the tilings, from the cheapest tables to the tightest.
pub const PERIODS: [usize; 2] = [3, 2];
/// A stage gets tables once searching it has cost a fair part of what they would: one expansion for so many entries.
/// Easy boards then build nothing, and hard ones lose little by the wait.
const ENTRIES_PER_EXPANSION: usize = 40;
/// The cost of preparing a stage's tables, in entries.
const SETUP_COST: usize = 600;
/// Beyond this, one scan of a table could overrun a deadline.
const MOST_ENTRIES: usize = 1 << 26;
/// Keeps the stages that have no tables within a few megabytes.
const MOST_STAGES: usize = 50_000;
/// With fewer tokens than this the tables are cheap and tight, and links cost more than they save.
pub const FEWEST_LINKED_TOKENS: usize = 7;
/// The steps that links are given for each layout, and for each that they rule out.
const CREDIT_PER_LAYOUT: isize = 1;
const CREDIT_PER_REFUSAL: isize = 200;
const FIRST_CREDIT: isize = 500;
const MOST_CREDIT: isize = 20_000;

/// An action that leaves the game alive, and the bound after it. That is 0 only for a win.
#[derive(Clone, Copy)]
pub struct Child {
    pub action: Action,
    pub estimate: u32,
}

/// The tilings of each of the [`PERIODS`].
pub type Grades = [Vec<Tiling>; PERIODS.len()];

pub fn grades(arena: &Arena) -> Grades {
    PERIODS.map(|period| Tiling::all(arena, period))
}

/// What is known of the layouts that share their standing groups and their number of tokens.
struct Stage<'a> {
    /// `None` if the stage is dead.
    blasts: Option<u32>,
    expansions: usize,
    /// Inherited tables have no lease of their own.
    tables: Option<(Tables<'a>, Option<Lease<'a>>)>,
    /// The first of the grades that would be tighter than its tables.
    next_grade: usize,
}

pub struct Bound<'a> {
    pub arena: &'a Arena,
    allowance: &'a Allowance,
    grades: &'a Grades,
    pub cover: Cover,
    links: Links,
    /// The steps that links may take. They are not asked while in debt, so they cost little where they do not help.
    credit: isize,
    /// Tables from earlier searches whose stages have not come up yet.
    kept: KeptTables,
    kept_lease: Option<Lease<'a>>,
    relays: Relays,
    stages: HashMap<(Groups, usize), Stage<'a>>,
    /// How many stages there may be before those with no tables are forgotten.
    stage_limit: usize,
    /// What tables may still take. Half of the budget is left to the search.
    spare_bytes: usize,
    /// The hops of the layout being expanded, and what the tables say after each.
    hops: Vec<Hop>,
    by_tables: Vec<u32>,
}

impl<'a> Bound<'a> {
    pub fn new(arena: &'a Arena, grades: &'a Grades, cover: Cover, allowance: &'a Allowance) -> Self {
        Self {
            arena,
            allowance,
            grades,
            cover,
            links: Links::new(),
            credit: FIRST_CREDIT,
            kept: KeptTables::default(),
            kept_lease: None,
            relays: Relays::new(arena),
            stages: HashMap::new(),
            stage_limit: MOST_STAGES,
            spare_bytes: allowance.free_bytes() / 2,
            hops: Vec::new(),
            by_tables: Vec::new(),
        }
    }

    /// Takes over the tables of earlier searches, if there is room for them. It must come before any estimate.
    pub fn inherit(&mut self, kept: KeptTables) {
        if let Some(spare_bytes) = self.spare_bytes.checked_sub(kept.bytes())
            && let Ok(lease) = self.allowance.lease(kept.bytes())
        {
            (self.spare_bytes, self.kept_lease, self.kept) = (spare_bytes, Some(lease), kept);
        }
    }

    pub fn into_tables(mut self) -> KeptTables {
        // Stages with more tokens come earlier in a game, so the next search is likelier to begin in one.
        let mut stages: Vec<_> = self.stages.into_iter().filter(|(_, stage)| stage.tables.is_some()).collect();
        stages.sort_unstable_by_key(|&((standing, tokens), _)| (Reverse(tokens), standing));
        for (key, Stage { tables, next_grade, .. }) in stages {
            if let Some((tables, _)) = tables {
                self.kept.put(kept_key(self.arena, key), next_grade - 1, tables.costs);
            }
        }
        self.kept
    }

    /// `None` if the layout is dead.
    pub fn estimate(&mut self, layout: &Layout) -> Option<u32> {
        let stage = self.stage(layout);
        let blasts = stage.blasts?;
        let by_tables = stage.tables.as_ref().map_or(0, |(tables, _)| tables.actions(layout));
        let untouched = layout.tokens().iter().fold(layout.standing, |left, &token| left - self.arena.touched(token));
        Some(greater(by_tables, blasts, untouched, &mut self.cover))
    }

    /// Whether a layout may yet be won in so many actions, and how many steps it took to tell.
    pub fn allows(&mut self, layout: &Layout, actions: u32) -> (bool, usize) {
        self.credit = (self.credit + CREDIT_PER_LAYOUT).min(MOST_CREDIT);
        if self.credit < 0 || self.arena.start.tokens().len() < FEWEST_LINKED_TOKENS {
            return (true, 0);
        }
        let is_allowed = self.links.allow(self.arena, layout, actions);
        let earned = if is_allowed { 0 } else { CREDIT_PER_REFUSAL };
        self.credit += earned - self.links.steps as isize;
        (is_allowed, self.links.steps)
    }

    /// Lists the actions of a layout that leave it alive, the blasts last.
    pub fn expand(&mut self, layout: &Layout, children: &mut Vec<Child>) -> Result<(), Stopped> {
        children.clear();
        let Some(blasts) = self.visit(layout)? else { return Ok(()) };
        self.hops.clear();
        self.arena.hops(layout, |hop| self.hops.push(hop));
        self.by_tables.clear();
        self.by_tables.resize(self.hops.len(), 0);
        if let Some((tables, _)) = &self.stages[&layout.stage()].tables {
            tables.actions_after(layout, &self.hops, &mut self.by_tables);
        }
        let touches = Touches::new(self.arena, layout);
        children.extend(self.hops.iter().zip(&self.by_tables).map(|(&hop, &by_tables)| {
            let untouched = layout.standing - touches.after(self.arena, hop);
            Child { action: hop.into(), estimate: greater(by_tables, blasts, untouched, &mut self.cover) }
        }));
        for (origin, next) in self.arena.blasts(layout) {
            children.extend(self.estimate(&next).map(|estimate| Child { action: Action::Boom(origin), estimate }));
        }
        Ok(())
    }

    /// Gives the stage of a layout the tables of a grade, if there is room. Without them the bound is weaker, but
    /// still true.
    pub fn build_tables(&mut self, layout: &Layout, grade: usize) -> Result<(), Stopped> {
        let Some(blasts) = self.stage(layout).blasts else { return Ok(()) };
        let bytes = self.entries(layout, grade) + SETUP_COST;
        let Some(spare_bytes) = self.spare_bytes.checked_sub(bytes) else { return Ok(()) };
        let Ok(lease) = self.allowance.lease(bytes) else { return Ok(()) };
        self.spare_bytes = spare_bytes;
        let tables = Tables::new(self.arena, &self.grades[grade], layout.stage(), blasts, self.allowance)?;
        let stage = self.stage(layout);
        (stage.tables, stage.next_grade) = (Some((tables, Some(lease))), grade + 1);
        Ok(())
    }

    fn entries(&self, layout: &Layout, grade: usize) -> usize {
        self.grades[grade].iter().map(|tiling| tiling.coarse_layouts(layout.tokens().len())).sum()
    }

    fn stage(&mut self, layout: &Layout) -> &mut Stage<'a> {
        if self.stages.len() > self.stage_limit {
            self.stages.retain(|&key, stage| stage.tables.is_some() || key == layout.stage());
            self.stage_limit = self.stages.len() + MOST_STAGES;
        }
        self.stages.entry(layout.stage()).or_insert_with_key(|&(standing, tokens)| {
            let alive = self.cover.fewest(standing) as usize <= tokens;
            let blasts = self.relays.fewest_blasts(standing, tokens).filter(|_| alive);
            let kept = self.kept.take(kept_key(self.arena, (standing, tokens)));
            let next_grade = kept.as_ref().map_or(0, |(grade, _)| grade + 1);
            let tables = kept.map(|(grade, costs)| (Tables::from_costs(&self.grades[grade], costs), None));
            Stage { blasts, expansions: 0, tables, next_grade }
        })
    }

    /// Counts an expansion, builds the tightest tables that the stage has earned, and returns its blasts.
    fn visit(&mut self, layout: &Layout) -> Result<Option<u32>, Stopped> {
        let stage = self.stage(layout);
        stage.expansions += 1;
        let (blasts, tighter) = (stage.blasts, stage.next_grade..PERIODS.len());
        let earned = stage.expansions.saturating_mul(ENTRIES_PER_EXPANSION).min(MOST_ENTRIES);
        if let Some(grade) = tighter.rev().find(|&grade| self.entries(layout, grade) + SETUP_COST <= earned) {
            self.build_tables(layout, grade)?;
        }
        Ok(blasts)
    }
}

fn kept_key(arena: &Arena, (standing, tokens): (Groups, usize)) -> Key {
    Key { board: arena.board, black: arena.black(standing), tokens }
}

/// The greater of the two bounds. The cover is not looked up where it cannot matter.
fn greater(by_tables: u32, blasts: u32, untouched: Groups, cover: &mut Cover) -> u32 {
    if blasts + untouched.len() <= by_tables { by_tables } else { by_tables.max(blasts + cover.fewest(untouched)) }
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

    fn after(&self, arena: &Arena, hop: Hop) -> Groups {
        let left = if hop.vacates { arena.touched(hop.from) - self.twice_or_more } else { Groups::NONE };
        (self.once_or_more - left) | arena.touched(hop.to)
    }
}
