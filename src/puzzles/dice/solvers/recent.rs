//! What keeps an inexact search from going round in circles.

/// The fingerprints remembered, for each unit of a search's width.
const MEMORY: usize = 32;

/// Fingerprints of what was seen lately. It may forget or mistake one, which can cost a line but no truth.
pub struct Recent(Vec<u32>);

impl Recent {
    pub const BYTES_PER_WIDTH: usize = MEMORY * size_of::<u32>();

    pub fn for_width(width: usize) -> Self {
        Self(vec![0; width * MEMORY])
    }

    #[inline]
    pub fn is_new(&mut self, hash: u64) -> bool {
        let slot = (((hash >> 32) * self.0.len() as u64) >> 32) as usize;
        std::mem::replace(&mut self.0[slot], hash as u32) != hash as u32
    }
}
