//! A count of work done, in units of roughly a nanosecond.
//!
//! Methods take turns by this count and never by the clock, so a search gives the same answer on every run. It also
//! watches the budget where steps differ too much in cost for a [`Meter`](crate::search::Meter).

use crate::search::{Allowance, Stopped};

const WORK_PER_CHECK: u64 = 100_000;

pub struct Effort<'a> {
    allowance: &'a Allowance,
    spent: u64,
    next_check: u64,
}

impl<'a> Effort<'a> {
    pub fn new(allowance: &'a Allowance) -> Self {
        Self { allowance, spent: 0, next_check: WORK_PER_CHECK }
    }

    pub fn spent(&self) -> u64 {
        self.spent
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Stopped> {
        self.spent += work as u64;
        if self.spent >= self.next_check {
            self.allowance.check()?;
            self.next_check = self.spent + WORK_PER_CHECK;
        }
        Ok(())
    }
}
