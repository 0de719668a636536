//! The JSON exchange format.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};

use super::fleet::Fleet;
use super::geometry::Point;
use super::map::{MAX_BEACONS, Part, Plan, all_or_no_points};
use super::{Beacon, Ftl, picture, rows};
use crate::puzzles::{Claim, Format, Imported, Likeness};
use crate::text::json::Object;
use crate::text::{Line, ParseError, counted, excerpt, filled_lines};

/// Keys that the format does not have. They are reported, since a misspelt `fleet` would change the game.
type OtherKeys = std::collections::BTreeMap<String, de::IgnoredAny>;

#[derive(Deserialize)]
struct SectorFile {
    beacons: BeaconList,
    links: Vec<Vec<usize>>,
    start: usize,
    exit: usize,
    fleet: Option<FleetEntry>,
    #[serde(flatten)]
    other: OtherKeys,
}

#[derive(Clone, Default, Deserialize)]
#[serde(expecting = "a beacon such as {\"x\": 10, \"y\": 20}")]
struct BeaconEntry {
    x: Option<f64>,
    y: Option<f64>,
    value: Option<u32>,
    nebula: Option<bool>,
    #[serde(flatten)]
    other: OtherKeys,
}

#[derive(Deserialize)]
#[serde(expecting = "a fleet with x, y, radius and step")]
struct FleetEntry {
    x: f64,
    y: f64,
    radius: f64,
    step: f64,
}

/// A list of beacons, or a count of plain ones. Reading stops at the limit.
struct BeaconList(Vec<BeaconEntry>);

impl<'de> Deserialize<'de> for BeaconList {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(Vec::new()))
    }
}

impl BeaconList {
    fn admit<E: de::Error>(count: u64) -> Result<usize, E> {
        let admitted = usize::try_from(count).ok().filter(|&count| count <= MAX_BEACONS);
        admitted.ok_or_else(|| E::custom(format!("a map is limited to {MAX_BEACONS} beacons")))
    }
}

impl<'de> Visitor<'de> for BeaconList {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a count or a list of beacons")
    }

    fn visit_u64<E: de::Error>(self, count: u64) -> Result<Self, E> {
        Ok(Self(vec![BeaconEntry::default(); Self::admit(count)?]))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some(entry) = entries.next_element()? {
            self.0.push(entry);
            Self::admit(self.0.len() as u64)?;
        }
        Ok(self)
    }
}

impl SectorFile {
    fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        let in_beacons = self.beacons.0.iter().flat_map(|entry| entry.other.keys());
        let unknown: std::collections::BTreeSet<_> = self.other.keys().chain(in_beacons).collect();
        notes.extend(unknown.iter().take(8).map(|key| format!("ignored the unknown key {}", excerpt(key))));
        match self.links.iter().filter(|link| link.first() == link.last()).count() {
            0 => {}
            loops => notes.push(format!("dropped {} from a beacon to itself", counted(loops, "link"))),
        }
        notes
    }

    fn build(self) -> Result<Ftl, (Part, String)> {
        let Self { beacons: BeaconList(entries), links, start, exit, fleet, .. } = self;
        if let Some(index) = entries.iter().position(|entry| entry.x.is_some() != entry.y.is_some()) {
            return Err((Part::Beacon(index), format!("beacon {index} needs both x and y, or neither")));
        }
        let pair = |(index, link): (usize, &Vec<usize>)| match link[..] {
            [one, other] => Ok((one, other)),
            _ => Err((
                Part::Link(index),
                format!("a link names two beacons and has no weight, but this has {}", counted(link.len(), "number")),
            )),
        };
        let links = links.iter().enumerate().map(pair).collect::<Result<_, _>>()?;
        let points: Vec<_> = entries.iter().map(|entry| Some(Point::new(entry.x?, entry.y?))).collect();
        let beacon =
            |entry: &BeaconEntry| Beacon { value: entry.value.unwrap_or(1), nebula: entry.nebula == Some(true) };
        let fleet = fleet.map(|FleetEntry { x, y, radius, step }| Fleet { centre: Point::new(x, y), radius, step });
        let beacons = entries.iter().map(beacon).collect();
        Plan { beacons, points: all_or_no_points(&points)?, links, start, exit, fleet }.build()
    }
}

/// The JSON object of a map. Many other files have `links`, but not as lists in a list.
fn object(text: &str) -> Option<Object<'_>> {
    let has_links = |object: &Object| {
        object.opening_of("links").is_some_and(|it| it == "[[" || object.opening_of("exit").is_some())
    };
    Object::find(text).filter(|object| object.opening_of("beacons").is_some() || has_links(object))
}

fn export_beacons(map: &Ftl) -> String {
    if map.points.is_empty() && map.graph.node_weights().all(|&beacon| beacon == Beacon::default()) {
        return map.beacon_count().to_string();
    }
    let entry = |(index, beacon): (usize, &Beacon)| {
        let fields = [
            map.points.get(index).map(|Point { x, y }| format!(r#""x": {x}, "y": {y}"#)),
            (beacon.value != 1).then(|| format!(r#""value": {}"#, beacon.value)),
            beacon.nebula.then(|| r#""nebula": true"#.into()),
        ];
        format!("{{{}}}", fields.into_iter().flatten().collect::<Vec<_>>().join(", "))
    };
    export_list(&map.graph.node_weights().enumerate().map(entry).collect::<Vec<_>>(), 1)
}

fn export_list(items: &[String], per_line: usize) -> String {
    let lines: Vec<_> = items.chunks(per_line).map(|line| format!("\n    {}", line.join(", "))).collect();
    format!("[{}\n  ]", lines.join(","))
}

impl Format for Ftl {
    const EXTENSION: &'static str = "json";

    fn claim(text: &str) -> Option<Claim> {
        let json = object(text).map(|object| Likeness::Sure.at(object.first_line()));
        json.or_else(|| picture::claim(&filled_lines(text)))
    }

    fn import(text: &str) -> Result<Imported<Self>, ParseError> {
        let Some(object) = object(text) else {
            let none = || Err(ParseError::new("expected a map with the keys `beacons`, `links`, `start` and `exit`"));
            return picture::import(text, &filled_lines(text)).unwrap_or_else(none);
        };
        let file: SectorFile = object.parse()?;
        let notes = file.notes();
        let board = file.build().map_err(|(part, cause)| {
            let (key, index) = match part {
                Part::Beacon(index) => ("beacons", Some(index)),
                Part::Link(index) => ("links", Some(index)),
                Part::Start => ("start", None),
                Part::Exit => ("exit", None),
                Part::Fleet => ("fleet", None),
            };
            object.error_at(key, index, cause)
        })?;
        Ok(Imported::from_object(board, &object, notes))
    }

    fn export(&self) -> String {
        let links: Vec<_> = self.links().map(|(a, b)| format!("[{a}, {b}]")).collect();
        let mut fields = vec![
            format!(r#""beacons": {}"#, export_beacons(self)),
            format!(r#""links": {}"#, export_list(&links, 8)),
            format!(r#""start": {}"#, self.start),
            format!(r#""exit": {}"#, self.exit),
        ];
        fields.extend(self.fleet.map(|Fleet { centre: Point { x, y }, radius, step }| {
            format!(r#""fleet": {{"x": {x}, "y": {y}, "radius": {radius}, "step": {step}}}"#)
        }));
        format!("{{\n  {}\n}}\n", fields.join(",\n  "))
    }

    fn to_rows(&self) -> Vec<String> {
        rows::write(self)
    }

    fn from_rows(rows: &[Line]) -> Result<Self, ParseError> {
        rows::read(rows)
    }
}
