//! `parfect share`

use std::path::PathBuf;

use clap::Args;
use serde_json::json;

use super::{Exit, args, output};
use crate::level::{Error, share_link, site};

/// Print a level, or a won game, as a short code or link that works wherever a FILE does
#[derive(Args)]
#[command(after_help = "Examples:
  parfect share mine.ron
  parfect share maze.lay --moves \"l l r r r r r\"
  parfect solve maze.lay | parfect share maze.lay --moves -")]
pub struct Share {
    /// A level file or an exchange format; - for standard input
    file: PathBuf,
    /// Share the game of these moves, which must win; - for standard input
    #[arg(long, value_name = "MOVES", allow_hyphen_values = true)]
    moves: Option<String>,
    /// Print the code and the link as JSON
    #[arg(long)]
    json: bool,
}

impl Share {
    pub fn run(self) -> Result<Exit, Error> {
        let list = self.moves.as_deref().map(|list| args::moves(list, Some(&self.file))).transpose()?;
        let level = args::load(&self.file)?;
        let moves = level.board.read_moves(list.as_deref().unwrap_or_default())?;
        if list.is_some() && moves.is_empty() {
            return Err(Error::new("--moves: there are none; leave it out to share the level alone"));
        }
        let code = level.share_code(&moves)?;
        let link = share_link(&code);
        if self.json {
            output::print_json(&json!({"kind": level.kind(), "code": code, "link": site().map(|_| link)}))?;
        } else {
            output::print(&format!("{link}\n"))?;
        }
        Ok(Exit::Success)
    }
}
