//! Arithmetic coding, bit by bit, with a model that suits short texts laid out in rows.
//!
//! A level is too short for Deflate to learn from. This model has read a sample first, and predicts a byte from those
//! before it and the one above it. It uses only integers. Any change here, even to the sample, breaks every code.

/// What the model has read before each text.
const SAMPLE: &str = r#"["Untitled","Every move counts, so think before you start: which way is the shortest, and where will it end?",null]
ftl
4 7 12 9 10
0 at 60 170 start links 1 2
1 at 148 93 worth 2 links 2 3 4
2 at 186 255 worth 0 nebula links 5 6 7
13 at 379 421 worth 3 links 14 15 18
19 at 582 304 worth 5 exit
fleet at -192 208 radius 767 step 64
["daily 2027-01-30","",null]
dice
R0 C1' R2' C3 C0 R1
BASIC|BASIC|NONE
 0  1  2  ->   0  0  0
 5  4 F3  ->   1  1 F3
boom
1@a1-b2 2@c3-d4 boom@e5 1@f6-g7
.  b1 .  .  .
.  .  .  w1 b1
w2 .  b1 .  .
mazes

perfect
0010
1000

0000
0110
pacman
u u r r d d l l u r d l
%%%%%%%
%P..%.%
%.%.  %
%%%%%%%
"#;

/// Follows the text, which must not hold it.
const END: u8 = 0;
/// A chance is a fraction of this.
const CERTAIN: u32 = 1 << 16;
/// What a context's own counts must outweigh: the prediction of the one before it, as if seen this many times.
const PRIOR_WEIGHT: u32 = 3;
const TABLE_BITS: u32 = 18;

pub fn compress(text: &[u8]) -> Vec<u8> {
    let (mut model, mut interval, mut packed) = (Model::new(), Interval::WHOLE, Vec::new());
    for &byte in text.iter().chain(&[END]) {
        model.next_byte(|place, chance| {
            let bit = byte >> place & 1 == 1;
            interval.narrow(chance, bit, |settled| packed.push(settled));
            bit
        });
    }
    // The ends differ in their first byte, and zeros are read after this one.
    packed.push(interval.high.to_be_bytes()[0]);
    packed
}

/// `None` if the text is longer than `limit`.
pub fn expand(packed: &[u8], limit: usize) -> Option<Vec<u8>> {
    let (mut model, mut interval, mut rest) = (Model::new(), Interval::WHOLE, packed.iter());
    let mut shift_in = |value: u32| value << 8 | u32::from(*rest.next().unwrap_or(&0));
    let mut value = (0..4).fold(0, |value, _| shift_in(value));
    for _ in 0..=limit {
        let byte = model.next_byte(|_, chance| {
            let bit = value <= interval.split(chance);
            interval.narrow(chance, bit, |_| value = shift_in(value));
            bit
        });
        if byte == END {
            return Some(model.seen[SAMPLE.len()..model.seen.len() - 1].to_vec());
        }
    }
    None
}

/// The numbers that begin with the bytes written so far, and that still stand for the text.
struct Interval {
    low: u32,
    high: u32,
}

impl Interval {
    const WHOLE: Self = Self { low: 0, high: u32::MAX };

    /// The last number that stands for a 1, given its chance.
    fn split(&self, chance: u32) -> u32 {
        self.low + (u64::from(self.high - self.low) * u64::from(chance) / u64::from(CERTAIN)) as u32
    }

    /// Keeps the part that stands for `bit`, and gives away each leading byte on which both ends then agree.
    fn narrow(&mut self, chance: u32, bit: bool, mut settled: impl FnMut(u8)) {
        let split = self.split(chance);
        (self.low, self.high) = if bit { (self.low, split) } else { (split + 1, self.high) };
        while self.low >> 24 == self.high >> 24 {
            settled(self.low.to_be_bytes()[0]);
            (self.low, self.high) = (self.low << 8, self.high << 8 | 0xff);
        }
    }
}

struct Model {
    /// How often a 0 and a 1 have come, by a hash of the context. A collision costs only a worse guess.
    counts: Vec<[u8; 2]>,
    seen: Vec<u8>,
    /// Where the line above and this one begin.
    lines: [usize; 2],
}

impl Model {
    fn new() -> Self {
        let mut model = Self { counts: vec![[0; 2]; 1 << TABLE_BITS], seen: Vec::new(), lines: [0; 2] };
        for byte in SAMPLE.bytes() {
            model.next_byte(|place, _| byte >> place & 1 == 1);
        }
        model
    }

    /// Tells `code` the chance of a 1 at each place of the next byte, from the highest, and learns what it is.
    fn next_byte(&mut self, mut code: impl FnMut(u32, u32) -> bool) -> u8 {
        let contexts = self.contexts();
        // The bits so far, under a leading 1.
        let mut known = 1_u64;
        for place in (0..8).rev() {
            let slots = contexts.map(|context| slot(context << 8 | known));
            let chance = slots.iter().fold(CERTAIN / 2, |prior, &slot| {
                let [zeros, ones] = self.counts[slot].map(u32::from);
                (ones * CERTAIN + PRIOR_WEIGHT * prior) / (zeros + ones + PRIOR_WEIGHT)
            });
            let bit = code(place, chance.clamp(16, CERTAIN - 16));
            for slot in slots {
                let counts = &mut self.counts[slot];
                if counts[usize::from(bit)] == u8::MAX {
                    *counts = counts.map(|count| count / 2);
                }
                counts[usize::from(bit)] += 1;
            }
            known = known << 1 | u64::from(bit);
        }
        let byte = known as u8;
        self.seen.push(byte);
        if byte == b'\n' {
            self.lines = [self.lines[1], self.seen.len()];
        }
        byte
    }

    /// From the vaguest to the most exact.
    fn contexts(&self) -> [u64; 7] {
        let [line_above, line] = self.lines;
        let above = u64::from(*self.seen[line_above..line].get(self.seen.len() - line).unwrap_or(&0)) << 32;
        let last = |count| self.seen.iter().rev().take(count).fold(0, |bytes, &byte| bytes << 8 | u64::from(byte));
        let contexts = [0, last(1), last(2), last(1) | above, last(3), last(2) | above, last(4)];
        std::array::from_fn(|index| (index as u64) << 40 | contexts[index])
    }
}

fn slot(key: u64) -> usize {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - TABLE_BITS)) as usize
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::puzzles::seeded;

    #[test]
    fn any_text_reads_back_within_its_limit() {
        let mut random = seeded(1);
        for length in (0..300).chain([20_000]) {
            let highest = [1, 2, b'\n', u8::MAX][random.random_range(0..4)];
            let text: Vec<_> = (0..length).map(|_| random.random_range(1..=highest)).collect();
            let packed = compress(&text);
            assert_eq!(expand(&packed, length), Some(text));
            assert!(length == 0 || expand(&packed, length - 1).is_none());
        }
    }
}
