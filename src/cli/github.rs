//! The annotations of `parfect validate --github`, as workflow commands of GitHub Actions.

use std::path::Path;

use crate::level::{Report, Verdict};
use crate::text::printable;

pub fn annotations(reports: &[Report]) -> String {
    let mut commands = String::new();
    for report in reports {
        let file = repository_path(&report.path);
        for error in &report.errors {
            let column = error.position().map(|(_, column)| column);
            commands += &command("error", &file, error.line(), column, error.cause());
        }
        let severity = if report.verdict() == Verdict::Undecided { "error" } else { "warning" };
        for warning in &report.warnings {
            commands += &command(severity, &file, warning.line, None, &warning.text);
        }
    }
    commands
}

fn command(severity: &str, file: &str, line: Option<usize>, column: Option<usize>, message: &str) -> String {
    let file = escape(file).replace(':', "%3A").replace(',', "%2C");
    let column = column.map(|column| format!(",col={column}")).unwrap_or_default();
    format!("::{severity} file={file},line={}{column}::{}\n", line.unwrap_or(1), escape(message))
}

/// GitHub matches an annotation to a file by its path from the root of the checkout, wherever the step ran.
fn repository_path(path: &Path) -> String {
    let in_checkout = || {
        let root = Path::new(&std::env::var_os("GITHUB_WORKSPACE")?).canonicalize().ok()?;
        Some(path.canonicalize().ok()?.strip_prefix(root).ok()?.to_owned())
    };
    let path = in_checkout().unwrap_or_else(|| path.strip_prefix(".").unwrap_or(path).to_owned());
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

/// `printable` spells out line ends, so no text can begin a command of its own.
fn escape(text: &str) -> String {
    printable(text).replace('%', "%25")
}
