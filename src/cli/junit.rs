//! The JUnit XML report of `parfect validate`.

use crate::level::{Report, Verdict};
use crate::text::printable;

pub fn report(reports: &[Report]) -> String {
    let count = |verdict| reports.iter().filter(|report| report.verdict() == verdict).count();
    let time: f64 = reports.iter().map(seconds).sum();
    let (tests, failures, errors) = (reports.len(), count(Verdict::Failed), count(Verdict::Undecided));
    let totals = format!(r#"tests="{tests}" failures="{failures}" errors="{errors}" time="{time:.3}""#);
    let cases: String = reports.iter().map(case).collect();
    format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites {totals}>
  <testsuite name="parfect validate" {totals}>
{cases}  </testsuite>
</testsuites>
"#
    )
}

fn case(report: &Report) -> String {
    let file = escape(&report.path.to_string_lossy());
    let kind = report.level.as_ref().map_or("unreadable", |level| level.kind());
    let errors: Vec<_> = report.errors.iter().map(|error| escape(&error.to_string())).collect();
    let outcome = match report.verdict() {
        Verdict::Valid => String::new(),
        Verdict::Failed => format!(r#"<failure message="{}">{}</failure>"#, errors[0], errors.join("\n")),
        Verdict::Undecided => r#"<error message="out of budget with no answer"/>"#.into(),
    };
    let title = report.level.iter().map(|level| format!("title: {}", escape(level.title())));
    let notes: Vec<_> =
        title.chain(report.warnings.iter().map(|it| format!("warning: {}", escape(&it.text)))).collect();
    let (time, notes) = (seconds(report), notes.join("\n"));
    let attributes = format!(r#"name="{file}" classname="{kind}" file="{file}" time="{time:.3}""#);
    format!("    <testcase {attributes}>{outcome}<system-out>{notes}</system-out></testcase>\n")
}

fn seconds(report: &Report) -> f64 {
    report.answer.as_ref().map_or(0.0, |answer| answer.seconds)
}

/// XML cannot hold most control characters even as references, so they are spelled out.
fn escape(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
