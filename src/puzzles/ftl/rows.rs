//! The rows of a level file: one a beacon, and one for the fleet.
//!
//! ```text
//! 0 at 60 200 start links 1 2
//! 1 at 170 140 worth 3 nebula links 2
//! 2 at 280 200 exit
//! fleet at -800 200 radius 767 step 64
//! ```

use std::iter::Peekable;
use std::str::FromStr;

use super::fleet::Fleet;
use super::geometry::Point;
use super::map::{MAX_BEACONS, Part, Plan, all_or_no_points};
use super::{Beacon, Ftl};
use crate::text::{Line, ParseError, excerpt};

pub fn write(map: &Ftl) -> Vec<String> {
    let beacon_row = |(index, beacon): (usize, &Beacon)| {
        let onward = map.adjacent[index].into_iter().filter(|&other| other > index);
        let links: String = onward.map(|other| format!(" {other}")).collect();
        let words = [
            Some(index.to_string()),
            map.points.get(index).map(|Point { x, y }| format!("at {x} {y}")),
            (index == map.start).then(|| "start".into()),
            (index == map.exit).then(|| "exit".into()),
            (beacon.value != 1).then(|| format!("worth {}", beacon.value)),
            beacon.nebula.then(|| "nebula".into()),
            (!links.is_empty()).then(|| format!("links{links}")),
        ];
        words.into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    map.graph.node_weights().enumerate().map(beacon_row).chain(map.fleet.map(fleet_row)).collect()
}

pub fn fleet_row(Fleet { centre: Point { x, y }, radius, step }: Fleet) -> String {
    format!("fleet at {x} {y} radius {radius} step {step}")
}

pub fn read(rows: &[Line]) -> Result<Ftl, ParseError> {
    let mut reader = Reader::default();
    for &row in rows.iter().filter(|row| !row.is_blank()) {
        let mut words = Words { row, rest: row.words().peekable() };
        if words.skip("fleet") { reader.fleet(&mut words)? } else { reader.beacon(&mut words)? }
    }
    reader.finish(rows.first())
}

/// What has been read so far, each part with its place in the file.
#[derive(Default)]
struct Reader<'a> {
    beacons: Vec<(Beacon, Line<'a>)>,
    points: Vec<Option<Point>>,
    links: Vec<((usize, usize), Line<'a>)>,
    start: Option<usize>,
    exit: Option<usize>,
    fleet: Option<(Fleet, Line<'a>)>,
}

impl<'a> Reader<'a> {
    fn beacon(&mut self, words: &mut Words<'a, impl Iterator<Item = Line<'a>>>) -> Result<(), ParseError> {
        let (index, row) = (self.beacons.len(), words.row);
        if index == MAX_BEACONS {
            return Err(row.error(format!("a map is limited to {MAX_BEACONS} beacons")));
        }
        words.take(&format!("beacon {index} or `fleet`"), |word| (word.parse() == Ok(index)).then_some(()))?;
        let (mut beacon, mut point) = (Beacon::default(), None);
        while let Some(word) = words.rest.next() {
            match &*word.text.to_ascii_lowercase() {
                "at" => point = Some(words.point()?),
                "worth" => beacon.value = words.number("a whole number")?,
                "nebula" => beacon.nebula = true,
                "start" if self.start.is_none() => self.start = Some(index),
                "exit" if self.exit.is_none() => self.exit = Some(index),
                role @ ("start" | "exit") => return Err(word.error(format!("the map has a second {role}"))),
                "links" => {
                    while let Some(&place) =
                        words.rest.peek().filter(|next| !next.text.starts_with(char::is_alphabetic))
                    {
                        let other = words.take("another beacon", |word| word.parse().ok().filter(|&to| to != index))?;
                        self.links.push(((index, other), place));
                    }
                }
                _ => {
                    let expected = "`at`, `start`, `exit`, `worth`, `nebula` or `links`";
                    return Err(word.error(format!("expected {expected}, not {}", excerpt(word.text))));
                }
            }
        }
        self.beacons.push((beacon, row));
        self.points.push(point);
        Ok(())
    }

    fn fleet(&mut self, words: &mut Words<'a, impl Iterator<Item = Line<'a>>>) -> Result<(), ParseError> {
        if self.fleet.is_some() {
            return Err(words.row.error("the map has a second fleet"));
        }
        let centre = words.keyword("at")?.point()?;
        let radius = words.keyword("radius")?.number("a number")?;
        let step = words.keyword("step")?.number("a number")?;
        self.fleet = Some((Fleet { centre, radius, step }, words.row));
        words.rest.next().map_or(Ok(()), |word| Err(word.error(format!("unexpected {}", excerpt(word.text)))))
    }

    fn finish(self, first_row: Option<&Line>) -> Result<Ftl, ParseError> {
        let error_in = |row: Option<&Line>, cause: String| match row.or(first_row) {
            Some(row) => row.error(cause),
            None => ParseError::new(cause),
        };
        let locate = |(part, cause)| {
            let row = match part {
                Part::Beacon(index) => self.beacons.get(index).map(|(_, row)| row),
                Part::Link(index) => Some(&self.links[index].1),
                Part::Fleet => self.fleet.as_ref().map(|(_, row)| row),
                Part::Start | Part::Exit => None,
            };
            error_in(row, cause)
        };
        let plan = Plan {
            beacons: self.beacons.iter().map(|&(beacon, _)| beacon).collect(),
            points: all_or_no_points(&self.points).map_err(locate)?,
            links: self.links.iter().map(|&(link, _)| link).collect(),
            start: self.start.ok_or_else(|| error_in(None, "no beacon is marked `start`".into()))?,
            exit: self.exit.ok_or_else(|| error_in(None, "no beacon is marked `exit`".into()))?,
            fleet: self.fleet.map(|(fleet, _)| fleet),
        };
        plan.build().map_err(locate)
    }
}

/// The unread words of a row.
struct Words<'a, I: Iterator<Item = Line<'a>>> {
    row: Line<'a>,
    rest: Peekable<I>,
}

impl<'a, I: Iterator<Item = Line<'a>>> Words<'a, I> {
    fn take<T>(&mut self, expected: &str, parse: impl Fn(&str) -> Option<T>) -> Result<T, ParseError> {
        let Some(word) = self.rest.next() else {
            return Err(self.row.error_at(self.row.text.chars().count(), format!("expected {expected}")));
        };
        parse(word.text).ok_or_else(|| word.error(format!("expected {expected}, not {}", excerpt(word.text))))
    }

    fn skip(&mut self, keyword: &str) -> bool {
        self.rest.next_if(|word| word.text.eq_ignore_ascii_case(keyword)).is_some()
    }

    fn keyword(&mut self, keyword: &str) -> Result<&mut Self, ParseError> {
        self.take(&format!("`{keyword}`"), |word| word.eq_ignore_ascii_case(keyword).then_some(()))?;
        Ok(self)
    }

    fn number<T: FromStr>(&mut self, expected: &str) -> Result<T, ParseError> {
        self.take(expected, |word| word.parse().ok())
    }

    fn point(&mut self) -> Result<Point, ParseError> {
        Ok(Point { x: self.number("a number for x")?, y: self.number("a number for y")? })
    }
}
