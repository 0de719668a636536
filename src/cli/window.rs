//! `parfect`, `parfect play` and `parfect edit`: the commands that open the window.

use std::path::{Path, PathBuf};

use clap::Args;

use super::Exit;
use super::args::{self, Game};
use super::destination::Destination;
use crate::level::Error;
use crate::play::Opening;

/// Play one level in the window
#[derive(Args)]
#[command(after_help = "Example:\n  parfect play maze.lay --after ddr --screenshot maze.png")]
pub struct Play {
    #[command(flatten)]
    game: Game,
    /// Save the settled frame and exit
    #[arg(long, value_name = "PNG")]
    screenshot: Option<PathBuf>,
}

/// Open the level editor
#[derive(Args)]
#[command(after_help = "Example:\n  parfect edit mine.ron")]
pub struct Edit {
    /// A level file or an exchange format; - for standard input
    file: Option<PathBuf>,
    /// Save the settled frame and exit
    #[arg(long, value_name = "PNG")]
    screenshot: Option<PathBuf>,
}

impl Play {
    pub fn run(self) -> Result<Exit, Error> {
        guard_screenshot(self.screenshot.as_deref(), &[&self.game.file])?;
        let (level, moves) = self.game.load()?;
        open(Opening::Play { level, moves }, self.screenshot)
    }
}

impl Edit {
    pub fn run(self) -> Result<Exit, Error> {
        guard_screenshot(self.screenshot.as_deref(), self.file.as_slice())?;
        let level = self.file.as_deref().map(args::load).transpose()?;
        let path = self.file.filter(|file| args::is_path(file));
        open(Opening::Edit { level, path }, self.screenshot)
    }
}

fn guard_screenshot(picture: Option<&Path>, inputs: &[impl AsRef<Path>]) -> Result<(), Error> {
    picture.map_or(Ok(()), |picture| Destination::for_report(picture, inputs).map(drop))
}

pub fn open_title() -> Result<Exit, Error> {
    open(Opening::Title, None)
}

#[cfg(feature = "game")]
fn open(opening: Opening, screenshot: Option<PathBuf>) -> Result<Exit, Error> {
    crate::game::run(opening, screenshot).map(|()| Exit::Success)
}

#[cfg(not(feature = "game"))]
fn open(_: Opening, _: Option<PathBuf>) -> Result<Exit, Error> {
    Err(Error::new(format!("this build has no window; {}", crate::play::HEADLESS_COMMANDS)))
}
