//! Minimum spanning trees of the stops under penalties, in exact integers.

/// Lengths and penalties are in these fractions of a step.
pub const SCALE: i64 = 1 << 12;

/// A leg that a walk might take from one stop straight to another.
#[derive(Clone, Copy)]
pub struct Leg {
    pub ends: [u32; 2],
    /// In fractions of a step.
    pub length: u32,
    pub required: bool,
    /// How many of the recent trees took it.
    pub taken: u16,
}

impl Leg {
    pub fn new(one: usize, other: usize, length: i64) -> Self {
        Self { ends: [one as u32, other as u32], length: length as u32, required: false, taken: 0 }
    }

    pub fn stops(&self) -> [usize; 2] {
        self.ends.map(|stop| stop as usize)
    }

    pub fn weight(&self, penalties: &[i32]) -> i64 {
        i64::from(self.length) + self.stops().iter().map(|&stop| i64::from(penalties[stop])).sum::<i64>()
    }
}

/// A leg's weight above its number, so that plain integers sort legs by weight. Required legs come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ranked(i64);

impl Ranked {
    const NUMBER_BITS: u32 = 24;
    const REQUIRED: i64 = -(1 << 36);

    fn new(number: usize, leg: &Leg, penalties: &[i32]) -> Self {
        let weight = if leg.required { Self::REQUIRED } else { leg.weight(penalties) };
        Self(weight << Self::NUMBER_BITS | number as i64)
    }

    fn weight(self) -> i64 {
        self.0 >> Self::NUMBER_BITS
    }

    fn number(self) -> usize {
        self.0 as usize & ((1 << Self::NUMBER_BITS) - 1)
    }
}

/// Kruskal's algorithm. Its union-find is left uncompressed, and so records when any two stops became connected.
#[derive(Default)]
pub struct Tree {
    /// The numbers of the legs taken.
    pub legs: Vec<usize>,
    ranked: Vec<Ranked>,
    parents: Vec<u32>,
    sizes: Vec<u32>,
    /// The weight of the leg that gave a stop its parent. It never falls on the way to the root.
    joined_at: Vec<i64>,
}

impl Tree {
    /// The weight of the lightest tree that has every required leg, or `None` if the legs do not connect the stops.
    /// The required legs must form no cycle.
    pub fn span(&mut self, legs: &[Leg], penalties: &[i32]) -> Option<i64> {
        let stops = penalties.len();
        self.ranked.clear();
        self.ranked.extend(legs.iter().enumerate().map(|(number, leg)| Ranked::new(number, leg, penalties)));
        self.ranked.sort_unstable();
        self.legs.clear();
        self.parents.splice(.., 0..stops as u32);
        self.sizes.splice(.., std::iter::repeat_n(1, stops));
        self.joined_at.splice(.., std::iter::repeat_n(i64::MAX, stops));
        let mut weight = 0;
        for &ranked in &self.ranked {
            let leg = &legs[ranked.number()];
            let [one, other] = leg.stops().map(|stop| self.root(stop));
            if one != other {
                let (small, large) = if self.sizes[one] < self.sizes[other] { (one, other) } else { (other, one) };
                (self.parents[small], self.joined_at[small]) = (large as u32, ranked.weight());
                self.sizes[large] += self.sizes[small];
                self.legs.push(ranked.number());
                weight += leg.weight(penalties);
                if self.legs.len() + 1 == stops {
                    return Some(weight);
                }
            }
        }
        None
    }

    /// How much heavier the tree would be if it had to take a leg that is not required: the leg would replace the
    /// heaviest on the path between its ends.
    pub fn cost_of_taking(&self, leg: &Leg, penalties: &[i32]) -> i64 {
        let ([mut one, mut other], mut heaviest) = (leg.stops(), Ranked::REQUIRED);
        while one != other {
            let earlier = if self.is_before(one, other) { &mut one } else { &mut other };
            heaviest = self.joined_at[*earlier];
            *earlier = self.parents[*earlier] as usize;
        }
        leg.weight(penalties) - heaviest
    }

    /// An order in which every stop comes before its parent.
    fn is_before(&self, one: usize, other: usize) -> bool {
        (self.joined_at[one], self.sizes[one]) < (self.joined_at[other], self.sizes[other])
    }

    fn root(&self, mut stop: usize) -> usize {
        while self.parents[stop] as usize != stop {
            stop = self.parents[stop] as usize;
        }
        stop
    }
}
