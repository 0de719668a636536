//! The game as a player meets it, in the headless app.

mod boards;
mod driver;
mod editing;
mod imports;
mod packs;
mod phone;
mod playing;
mod sharing;
mod tools;

use crate::level::Level;

/// Par is 7: left to the end first, then right. Going right first takes 8.
fn corridor() -> Level {
    Level::parse("%%%%%%%%\n%. P ..%\n%%%%%%%%").unwrap()
}

const PAR: &str = "Left Left Right Right Right Right Right";
