//! Puts a level, or a won game, on the clipboard.

use bevy::prelude::*;

use crate::game::notices::Notices;
use crate::game::platform::CopyText;
use crate::level::{Level, share_link, site};

pub fn share(level: &Level, moves: &[String], notices: &mut Notices, commands: &mut Commands) {
    match level.share_code(moves) {
        Ok(code) => {
            commands.trigger(CopyText(share_link(&code)));
            let form = if site().is_some() { "a link to" } else { "a code for" };
            notices.news(format!("Copied {form} {}", if moves.is_empty() { "this level" } else { "your game" }));
        }
        Err(error) => notices.trouble(error),
    }
}
