//! Results to standard output, everything else to standard error. Colour is kept only on a terminal.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::time::Duration;

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::level::Error;
use crate::puzzles::{About, Answer};
use crate::search::{Aim, Progress, Status};
use crate::text::{counted, printable, wrap};

pub const BOLD: Style = Style::new().bold();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

/// A reader that has stopped listening, as `head` does, is no error.
pub fn print(text: &str) -> Result<(), Error> {
    let mut stdout = anstream::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("written", Path::new("<stdout>"), &error))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &impl Serialize) -> Result<(), Error> {
    let json = serde_json::to_string(value).expect("reports have only text for keys");
    // JSON leaves these controls as they are, and a terminal would act on them.
    let escape = |c: char| if c.is_control() { format!("\\u{:04x}", c as u32) } else { c.into() };
    print(&(if json.contains(char::is_control) { json.chars().map(escape).collect() } else { json } + "\n"))
}

/// Prints to standard error what would have gone to standard output, had another report not taken that.
pub fn print_aside(text: &str) {
    let _ = anstream::stderr().write_all(text.as_bytes());
}

pub fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

pub fn complain(error: &Error) {
    let _ = writeln!(anstream::stderr(), "{BAD}{error}{BAD:#}");
}

/// A bar for `steps`, or a spinner with none. It shows only on a terminal, and clears itself when dropped.
pub fn progress_bar(steps: Option<u64>) -> ProgressBar {
    if !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let (bar, template) = match steps {
        Some(steps) => (ProgressBar::new(steps), "{bar:40} {pos}/{len} {elapsed}"),
        None => (ProgressBar::new_spinner().with_message("searching"), "{spinner} {elapsed} {msg}"),
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the templates are well formed"));
    bar.enable_steady_tick(Duration::from_millis(100));
    bar.with_finish(ProgressFinish::AndClear)
}

/// Runs a search under a spinner that shows what its observer is told.
pub fn with_spinner<T>(search: impl FnOnce(&(dyn Fn(Progress) + Sync)) -> T) -> T {
    let spinner = progress_bar(None);
    search(&|Progress { score, bound }| spinner.set_message(format!("best {}, bound {}", figure(score), figure(bound))))
}

pub fn figure(figure: Option<u32>) -> String {
    figure.map_or("-".into(), |figure| figure.to_string())
}

pub fn duration(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.2} ms", seconds * 1000.0) } else { format!("{seconds:.2} s") }
}

pub fn status(status: Status) -> (Style, &'static str) {
    match status {
        Status::Optimal => (GOOD, "optimal"),
        Status::Bounded => (DOUBTFUL, "bounded"),
        Status::Unsolvable => (BAD, "unsolvable"),
        Status::Unknown => (DOUBTFUL, "unknown"),
    }
}

/// One line on what a search established.
pub fn headline(answer: &Answer, about: &About) -> String {
    let (style, word) = status(answer.status);
    let reason = printable(answer.reason().unwrap_or_default());
    let score = counted(figure(answer.score), about.unit);
    let limit = if about.aim == Aim::FewestMoves { "at least" } else { "at most" };
    let bound = answer.bound.map(|bound| format!("; the optimum is {limit} {bound}")).unwrap_or_default();
    let detail = match answer.status {
        Status::Optimal => format!("{score}, proved"),
        Status::Bounded => format!("{score}{bound} ({reason})"),
        Status::Unsolvable => reason,
        Status::Unknown => format!("no win found{bound} ({reason})"),
    };
    format!("{style}{word}{style:#}: {detail}\n")
}

/// The headline, the moves and what the search cost.
pub fn describe(answer: &Answer, about: &About) -> String {
    let moves = wrap(&answer.moves.join(" "), 92).join("\n       ");
    let moves = if moves.is_empty() { moves } else { format!("moves: {moves}\n") };
    let remarks: String = answer.remarks.iter().map(|remark| format!("{remark}\n")).collect();
    let cost = format!("{}, {}, {}", answer.algorithm, counted(answer.states, "state"), duration(answer.seconds));
    format!("{}{moves}{remarks}search: {cost}\n", headline(answer, about))
}
