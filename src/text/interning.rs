//! Fixed text that can be sent to another copy of the program.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Deserializer};

/// Text from the program's own source. Spelt out as a `&str`, serde would try to borrow it from its input.
pub type StaticText = &'static str;

/// Keeps each different text for good, so it is only for input that this program wrote.
pub fn intern<'de, D: Deserializer<'de>>(input: D) -> Result<StaticText, D::Error> {
    static KNOWN: Mutex<BTreeSet<StaticText>> = Mutex::new(BTreeSet::new());
    let (text, mut known) = (String::deserialize(input)?, KNOWN.lock().unwrap_or_else(PoisonError::into_inner));
    let text = known.get(text.as_str()).copied().unwrap_or_else(|| text.leak());
    known.insert(text);
    Ok(text)
}
