//! A bound on moves and blasts together: each black group needs a blast of its own, or new squares that link it to
//! another.
//!
//! Take the squares on which the tokens of a win explode, with all that are occupied now. The win has at least as many
//! blasts as these have clusters with black in them, and a move onto each square that is new. A square that no stack can
//! reach in one move costs half a move more, for the tokens that land on it either
//!
//! - leave a square empty, on which an earlier move must have landed, or
//! - split off a stack, which an earlier move must have merged. The tokens that share a square now are let off this.
//!
//! Those earlier moves are not the ones counted for new squares, and each is charged at most once in each way.
//!
//! The cheapest set of new squares is a node-weighted Steiner forest. A depth-first search grows one blast at a time,
//! and only decides whether some forest fits a number of actions, which mostly takes a dozen steps.

use super::arena::Arena;
use super::layout::Layout;
use crate::puzzles::boom::Square;
use crate::puzzles::boom::square::Squares;
use crate::search::members;

/// The price of an action. It and [`FAR`] can be shared among the four clusters that a square may touch.
const ACTION: u32 = 24;
const FAR: u32 = ACTION + ACTION / 2;
/// After this many steps a layout gets the benefit of the doubt.
const MOST_STEPS: usize = 2000;

/// Stacks of either colour that explode together.
struct Cluster {
    /// The free squares around it.
    rim: Squares,
    /// The least that clearing it can add to the price of a forest.
    share: u32,
}

/// A forest in the making. Clusters are sets of bits.
#[derive(Clone, Copy)]
struct Forest {
    /// The free squares around the blast that is being grown.
    rim: Squares,
    /// The squares that it may still take.
    open: Squares,
    /// Whether a white stack is part of that blast.
    is_lit: bool,
    /// The clusters with black that are in no blast yet, and the sum of their shares.
    left: u64,
    shares: u32,
    funds: u32,
    /// How many more far squares are let off their surcharge.
    waivers: u32,
    /// Each new square takes one.
    tokens: usize,
}

/// Room for the work of [`allow`](Self::allow), and what it has found out about the layout in question.
pub struct Links {
    clusters: Vec<Cluster>,
    /// By square, the clusters on whose rim it is.
    beside: [u64; Square::INDICES],
    with_white: u64,
    /// Where one move can land.
    near: Squares,
    /// What a waiver can save that the shares do not allow for.
    refund: u32,
    /// The steps that the last question took.
    pub steps: usize,
}

impl Links {
    pub fn new() -> Self {
        Self {
            clusters: Vec::new(),
            beside: [0; Square::INDICES],
            with_white: 0,
            near: Squares::default(),
            refund: 0,
            steps: 0,
        }
    }

    /// `false` only if the layout cannot be won in so many actions.
    pub fn allow(&mut self, arena: &Arena, layout: &Layout, actions: u32) -> bool {
        let (white, black) = (layout.white(), arena.black(layout.standing));
        let open = arena.board - white - black;
        let with_black = self.find_clusters(white, black, open);
        let landings = layout.stacks().map(|(from, height)| arena.landings(from, height, black));
        self.near = landings.fold(Squares::default(), |near, landings| near | landings);
        let waivers = (layout.tokens().len() - layout.stacks().count()) as u32;
        // Shares allow for one waiver by a refund, and for more by pricing every square as near.
        let shares = self.share_out(with_black, if waivers > 1 { open } else { self.near });
        self.refund = if waivers > 1 { 0 } else { FAR - ACTION };
        self.steps = 0;
        let funds = actions * ACTION;
        self.begin_blast(Forest {
            rim: Squares::default(),
            open,
            is_lit: true,
            left: with_black,
            shares,
            funds,
            waivers,
            tokens: layout.tokens().len(),
        })
    }

    /// Returns those with black in them.
    fn find_clusters(&mut self, white: Squares, black: Squares, free: Squares) -> u64 {
        self.clusters.clear();
        self.beside.fill(0);
        self.with_white = 0;
        let mut with_black = 0;
        for (index, squares) in (white | black).clusters().enumerate() {
            let rim = squares.halo() & free;
            rim.iter().for_each(|square| self.beside[square.index()] |= 1 << index);
            self.with_white |= u64::from(!(squares & white).is_empty()) << index;
            with_black |= u64::from(!(squares & black).is_empty()) << index;
            self.clusters.push(Cluster { rim, share: 0 });
        }
        with_black
    }

    /// Gives each cluster with black its part in the cheapest square beside it, and returns their sum.
    fn share_out(&mut self, with_black: u64, cheap: Squares) -> u32 {
        // The squares beside more than 0, 1, 2 and 3 of them.
        let mut beside_more = [Squares::default(); 4];
        for index in members(with_black) {
            let mut carry = self.clusters[index].rim;
            for squares in &mut beside_more {
                (*squares, carry) = (*squares | carry, *squares & carry);
            }
        }
        let mut shares = 0;
        for index in members(with_black) {
            let Cluster { rim, share } = &mut self.clusters[index];
            let sharers = |squares: Squares| beside_more[1..].iter().filter(|&&it| !(it & squares).is_empty()).count();
            *share = FAR / (1 + sharers(*rim) as u32);
            if self.with_white >> index & 1 == 1 || !(*rim & cheap).is_empty() {
                *share = (*share).min(ACTION / (1 + sharers(*rim & cheap) as u32));
            }
            shares += *share;
        }
        shares
    }

    /// Ends the present blast, and pays for one that begins at the cluster with the fewest ways out.
    fn begin_blast(&mut self, forest: Forest) -> bool {
        let open = forest.open - forest.rim;
        let Some(first) = members(forest.left).min_by_key(|&index| (self.clusters[index].rim & open).len()) else {
            return true;
        };
        let Cluster { rim, share } = self.clusters[first];
        // A cluster with no white stays to be linked by the square that lights it.
        let is_lit = self.with_white >> first & 1 == 1;
        let (left, shares) =
            if is_lit { (forest.left & !(1 << first), forest.shares - share) } else { (forest.left, forest.shares) };
        let Some(funds) = forest.funds.checked_sub(ACTION) else { return false };
        shares <= funds + forest.waivers * self.refund
            && self.grow(Forest { rim, open, is_lit, left, shares, funds, ..forest })
    }

    /// Whether the forest can be finished, by ending its blast or by adding a square to it.
    fn grow(&mut self, mut forest: Forest) -> bool {
        self.steps += 1;
        if self.steps > MOST_STEPS || forest.is_lit && self.begin_blast(forest) {
            return true;
        }
        let Some(tokens) = forest.tokens.checked_sub(1).filter(|_| forest.funds >= ACTION) else { return false };
        if forest.shares + ACTION > forest.funds + forest.waivers * self.refund {
            // No square is affordable any more unless it takes over a share.
            let rims = members(forest.left).fold(Squares::default(), |rims, it| rims | self.clusters[it].rim);
            forest.open = forest.open - (forest.rim - rims);
        }
        for square in (forest.rim & forest.open).iter() {
            // Every forest with this square is tried now, so the later ones do without it.
            forest.open = forest.open - Squares::of(square);
            let linked = self.beside[square.index()];
            let shares = forest.shares - members(linked & forest.left).map(|it| self.clusters[it].share).sum::<u32>();
            let (price, waivers) = match forest.waivers {
                waivers if self.near.contains(square) => (ACTION, waivers),
                0 => (FAR, 0),
                waivers => (ACTION, waivers - 1),
            };
            if price <= forest.funds && price + shares <= forest.funds + waivers * self.refund {
                let rim = members(linked)
                    .fold(forest.rim | Squares::of(square).halo(), |rim, it| rim | self.clusters[it].rim);
                let (left, funds) = (forest.left & !linked, forest.funds - price);
                if self.grow(Forest { rim, open: forest.open, is_lit: true, left, shares, funds, waivers, tokens }) {
                    return true;
                }
            }
        }
        false
    }
}
