//! Runs the app, or says in one line why its window cannot be opened.

use std::panic::{self, AssertUnwindSafe};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use bevy::prelude::*;

use crate::level::Error;
use crate::play::HEADLESS_COMMANDS;

static RUNNING: AtomicBool = AtomicBool::new(false);
static FIRST_FAILURE: OnceLock<String> = OnceLock::new();

/// Bevy panics when there is no display or graphics driver, so until the first frame a panic becomes an error.
pub fn guard(configure: impl FnOnce(&mut App)) -> Result<(), Error> {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if RUNNING.load(Relaxed) {
            report(info);
        } else {
            FIRST_FAILURE.get_or_init(|| info.payload_as_str().unwrap_or_default().to_owned());
        }
    }));
    let ending = panic::catch_unwind(AssertUnwindSafe(|| {
        let mut app = App::new();
        configure(&mut app);
        app.add_systems(First, || RUNNING.store(true, Relaxed)).run()
    }));
    match ending {
        Ok(AppExit::Success) => Ok(()),
        Ok(AppExit::Error(_)) => Err(Error::new("the window was closed by a graphics error")),
        Err(panic) if RUNNING.load(Relaxed) => panic::resume_unwind(panic),
        Err(_) => {
            let cause = cause(FIRST_FAILURE.get().map_or("", String::as_str));
            Err(Error::new(format!("cannot open a window: {cause}; {HEADLESS_COMMANDS}")))
        }
    }
}

fn cause(failure: &str) -> String {
    let mut words = failure.split(|it: char| !it.is_ascii_alphanumeric() && !"-_.".contains(it));
    match words.find(|word| word.starts_with("lib") && word.contains(".so")) {
        Some(library) => format!("the library {library} is missing"),
        None if failure.contains("NoWaylandLib") => "the library libwayland-client.so is missing".into(),
        None if failure.contains("event loop") => "there is no display".into(),
        None if failure.contains("GPU") => "there is no graphics driver".into(),
        None => failure.lines().next().unwrap_or_default().into(),
    }
}

#[cfg(test)]
mod tests {
    use super::cause;

    #[test]
    fn a_missing_library_is_named() {
        let cursor = "Failed to build event loop: Os(XNotSupported(LibraryOpenError(OpenError { kind: Library, \
                      detail: \"opening library failed (libXcursor.so.1: cannot open shared object file)\" })))";
        assert_eq!(cause(cursor), "the library libXcursor.so.1 is missing");
        assert_eq!(
            cause("Library libxkbcommon-x11.so could not be loaded."),
            "the library libxkbcommon-x11.so is missing"
        );
        assert_eq!(cause("Failed to build event loop: Os(XNotSupported(XOpenDisplayFailed))"), "there is no display");
    }
}
