//! Small sets of numbers, held in a word.

/// The numbers of the bits that are set, lowest first.
#[inline]
pub fn members(bits: impl Into<u64>) -> impl Iterator<Item = usize> + Clone {
    let mut rest: u64 = bits.into();
    std::iter::from_fn(move || {
        let lowest = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
        rest &= rest - 1;
        Some(lowest)
    })
}
