//! Five puzzles whose par scores are proved.
//!
//! The library reads a level of any of them and solves it. Depend on it with `default-features = false` to leave
//! out the window.
//!
//! ```
//! use parfect::{Budget, Level, Status};
//!
//! let level = Level::parse("%%%%%%%\n%. P..%\n%%%%%%%")?;
//! let answer = level.solve(&Budget::default());
//! assert_eq!((answer.status, answer.score), (Status::Optimal, Some(6)));
//!
//! let hint = level.solve_after("r", "auto", &Budget::default())?;
//! assert_eq!(hint.moves[0], "r");
//! # Ok::<(), parfect::Error>(())
//! ```

#![warn(missing_docs)]
// Playing, editing and stored progress are headless and tested that way, but only the window calls them.
// And a browser has no command line.
#![cfg_attr(any(not(feature = "game"), target_family = "wasm"), allow(dead_code, unused_imports))]

#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(feature = "game")]
mod game;
mod level;
mod play;
mod puzzles;
mod search;
mod text;
#[cfg(all(target_family = "wasm", not(feature = "game")))]
mod worker;

/// The program's entry point. Not part of the library.
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub use cli::main;
/// The page's entry point. Not part of the library.
#[cfg(all(feature = "game", target_family = "wasm"))]
#[doc(hidden)]
pub use game::main;
/// For the project's own benchmark. Not part of the library.
#[cfg(all(feature = "game", not(target_family = "wasm")))]
#[doc(hidden)]
pub use game::time_frames;
pub use level::{Error, Level};
pub use play::Hints;
pub use puzzles::Answer;
pub use search::{Budget, Cancel, Status};
