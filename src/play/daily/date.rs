//! Days of the Gregorian calendar, in UTC.

use std::fmt;
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::{SystemTime, UNIX_EPOCH};

use crate::level::Error;
use crate::text::excerpt;

const SECONDS_A_DAY: u64 = 24 * 60 * 60;

/// It displays, parses and is stored as `2027-01-30`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Date {
    /// Days since the first day of the year 1.
    pub(super) number: u32,
}

impl Date {
    /// The same all over the world.
    pub fn today() -> Self {
        Self::at(unix_time())
    }

    /// How long it is until [`today`](Self::today) changes.
    pub fn time_until_tomorrow() -> Duration {
        Duration::from_secs(SECONDS_A_DAY - unix_time() % SECONDS_A_DAY)
    }

    pub(super) fn at(unix_time: u64) -> Self {
        let number = u64::from(days_before(1970)) + unix_time / SECONDS_A_DAY;
        Self { number: number.min(u64::from(days_before(10_000) - 1)) as u32 }
    }

    fn new(year: u32, month: u32, day: u32) -> Option<Self> {
        let lengths = month_lengths(year);
        let (length, earlier) = lengths.get(..month as usize)?.split_last()?;
        let exists = (1..=9999).contains(&year) && (1..=*length).contains(&day);
        exists.then(|| Self { number: days_before(year) + earlier.iter().sum::<u32>() + day - 1 })
    }
}

fn unix_time() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs()
}

fn days_before(year: u32) -> u32 {
    let years = year - 1;
    365 * years + years / 4 - years / 100 + years / 400
}

fn month_lengths(year: u32) -> [u32; 12] {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    [31, 28 + u32::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
}

impl fmt::Display for Date {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut year = self.number / 366 + 1;
        while days_before(year + 1) <= self.number {
            year += 1;
        }
        let (lengths, mut month, mut day) = (month_lengths(year), 0, self.number - days_before(year));
        while day >= lengths[month] {
            (month, day) = (month + 1, day - lengths[month]);
        }
        write!(formatter, "{year:04}-{:02}-{:02}", month + 1, day + 1)
    }
}

impl FromStr for Date {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let date = || {
            let [year, month, day] = text.split('-').collect::<Vec<_>>()[..] else { return None };
            Self::new(year.parse().ok().filter(|_| year.len() == 4)?, month.parse().ok()?, day.parse().ok()?)
        };
        date().ok_or_else(|| Error::new(format!("there is no day {}; a date is YYYY-MM-DD", excerpt(text))))
    }
}

impl From<Date> for String {
    fn from(date: Date) -> Self {
        date.to_string()
    }
}

impl TryFrom<String> for Date {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_day_changes_at_midnight_in_utc() {
        for (unix_time, day) in [
            (0, "1970-01-01"),
            (951_782_400, "2000-02-29"),
            (1_798_761_599, "2026-12-31"),
            (1_798_761_600, "2027-01-01"),
            (4_107_542_400, "2100-03-01"),
            (u64::MAX, "9999-12-31"),
        ] {
            assert_eq!(Date::at(unix_time).to_string(), day);
        }
    }

    #[test]
    fn every_day_reads_back_and_no_other_text_does() {
        for date in (0..800).chain(days_before(1999)..days_before(2102)).map(|number| Date { number }) {
            assert_eq!(date.to_string().parse(), Ok(date));
        }
        for text in ["2027-02-29", "2100-02-29", "2027-13-01", "2027-00-10", "2027-01-00", "0000-01-01", "01-02-27", ""]
        {
            assert!(text.parse::<Date>().is_err(), "{text}");
        }
    }
}
