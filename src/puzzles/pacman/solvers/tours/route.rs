//! An order of the stops that changes by reversals, and can take them back.

use std::ops::Range;

/// The start stays first. Last comes a made-up stop, the finish, at no distance from any other: with it, moving the
/// end of the walk is a change like any other.
pub struct Route {
    order: Vec<u32>,
    places: Vec<u32>,
    reversals: Vec<Range<usize>>,
}

impl Route {
    pub fn new(stops: &[usize]) -> Self {
        let order: Vec<_> = stops.iter().copied().chain([stops.len()]).map(|stop| stop as u32).collect();
        let mut places = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&stop, place)| places[stop as usize] = place);
        Self { order, places, reversals: Vec::new() }
    }

    pub fn finish(&self) -> usize {
        self.order.len() - 1
    }

    /// Without the finish.
    pub fn stops(&self) -> Vec<usize> {
        (0..self.finish()).map(|place| self.at(place)).collect()
    }

    pub fn at(&self, place: usize) -> usize {
        self.order[place] as usize
    }

    pub fn place(&self, stop: usize) -> usize {
        self.places[stop] as usize
    }

    /// The stop just after this one, or just before.
    pub fn beside(&self, stop: usize, after: bool) -> Option<usize> {
        let place = self.place(stop).checked_add_signed(if after { 1 } else { -1 })?;
        self.order.get(place).map(|&stop| stop as usize)
    }

    /// The places between two legs, each given by the stops at its ends.
    pub fn span(&self, leg: [usize; 2], other_leg: [usize; 2]) -> Range<usize> {
        let [one, other] = [leg, other_leg].map(|[from, to]| self.place(from).max(self.place(to)));
        one.min(other)..one.max(other)
    }

    pub fn reverse(&mut self, span: Range<usize>) {
        self.flip(span.clone());
        self.reversals.push(span);
    }

    /// A point to [`rewind`](Self::rewind) to.
    pub fn mark(&self) -> usize {
        self.reversals.len()
    }

    pub fn rewind(&mut self, mark: usize) {
        while self.reversals.len() > mark
            && let Some(span) = self.reversals.pop()
        {
            self.flip(span);
        }
    }

    /// Makes the present order mark 0.
    pub fn commit(&mut self) {
        self.reversals.clear();
    }

    fn flip(&mut self, span: Range<usize>) {
        let stretch = &mut self.order[span.clone()];
        stretch.reverse();
        stretch.iter().zip(span).for_each(|(&stop, place)| self.places[stop as usize] = place as u32);
    }
}
