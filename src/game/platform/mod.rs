//! Where the game meets the machine. Each seam is small, and the headless app puts a stand-in behind it.
//!
//! | Seam | The game uses | On a desktop | In a browser |
//! |---|---|---|---|
//! | threads | [`Jobs`] | a thread a job, and one for the disk | Web Workers |
//! | clock | Bevy's `Time`, and [`Awake`] | a window that sleeps | a canvas that sleeps |
//! | storage | [`Store`](crate::play::Store) | the data folder | `localStorage` |
//! | clipboard | [`CopyText`], [`RequestPaste`] and [`Pasted`] | the system's | the page's |
//! | file dialogs | [`RequestFile`] and [`FileChosen`] | a dialog drawn by egui | the picker, and downloads |

mod exchange;
mod jobs;
mod pacing;

use std::path::PathBuf;

use bevy::prelude::*;
pub use exchange::{CopyText, FileChosen, FilePurpose, LinkFollowed, Pasted, RequestFile, RequestPaste};
pub use jobs::{Computation, Executor, Job, Jobs, TaskJob, Work};
pub use pacing::{Awake, sleep_at_rest, waker};

pub fn plugin(app: &mut App) {
    app.init_resource::<Device>().add_plugins(pacing::plugin);
}

/// What the game is running on, as far as a player can tell.
#[derive(Resource, Clone, Copy)]
pub struct Device {
    pub is_browser: bool,
    /// Whether its main pointer is a finger.
    pub is_touched: bool,
    /// Whether its shortcuts use Cmd.
    pub is_apple: bool,
}

impl Device {
    /// The path of a file that the user chose, if it can be saved to later. A browser lends only its contents.
    pub fn lasting(self, path: PathBuf) -> Option<PathBuf> {
        (!self.is_browser).then_some(path)
    }
}

#[allow(clippy::derivable_impls, reason = "not on macOS")]
impl Default for Device {
    fn default() -> Self {
        Self { is_browser: false, is_touched: false, is_apple: cfg!(target_os = "macos") }
    }
}
