//! Boards and answers on their way to a Web Worker and back. Nothing in these forms is stored.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Level;
use crate::puzzles::{Answer, Board, Kind};
use crate::search::{Reason, Status, Stopped};
use crate::text::{StaticText, intern};

/// For `#[serde(with)]`: a level as the text of its file.
pub mod as_file {
    use super::{Deserialize, Deserializer, Level, Serializer};

    pub fn serialize<S: Serializer>(level: &Level, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(&level.to_ron())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Level, D::Error> {
        Level::parse(&String::deserialize(input)?).map_err(serde::de::Error::custom)
    }
}

impl Serialize for Board {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        as_file::serialize(&Level::new("", self.clone()), output)
    }
}

impl<'de> Deserialize<'de> for Board {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Ok(as_file::deserialize(input)?.board)
    }
}

impl Serialize for Kind {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        output.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for Kind {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Self::named(&String::deserialize(input)?).ok_or_else(|| D::Error::custom("there is no such puzzle"))
    }
}

/// For `#[serde(with)]`: an answer with the parts that its public JSON leaves out.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Answer")]
pub struct WholeAnswer {
    #[serde(deserialize_with = "intern")]
    kind: StaticText,
    status: Status,
    score: Option<u32>,
    bound: Option<u32>,
    moves: Vec<String>,
    #[serde(deserialize_with = "intern")]
    algorithm: StaticText,
    states: u64,
    seconds: f64,
    reason: Option<Reason>,
    remarks: Vec<String>,
    stopped: Option<Stopped>,
}
