//! No command writes over someone's work by accident.

use crate::{CORRIDOR, Scratch, corridor_file};

#[test]
fn inputs_and_levels_are_not_written_over() {
    let files = [
        ("a.ron", corridor_file("")),
        ("b.lay", format!("With a title\n{CORRIDOR}")),
        ("torn.json", "{\"white\": [[1,".into()),
        ("formula.txt", "p cnf 1 1\n1 0\n".into()),
    ];
    let scratch = Scratch::with(&files);
    for arguments in [
        "validate --junit a.ron b.lay",
        "validate --junit torn.json b.lay",
        "validate . --junit ./b.lay",
        "convert b.lay ./b.lay",
        "play --screenshot a.ron b.lay",
        "mazes from-cnf formula.txt --out formula.txt",
    ] {
        let run = scratch.run(arguments);
        assert!(run.code == 2 && run.err.contains("is not written over"), "{arguments}: {}", run.err);
    }
    assert!(files.iter().all(|(name, text)| scratch.text(name) == *text));
}

#[test]
fn earlier_output_is_written_over() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR), ("report.xml", "old"), ("a.ron", "old")]);
    for arguments in ["validate a.lay --junit report.xml", "convert a.lay a.ron"].repeat(2) {
        assert_eq!(scratch.run(arguments).code, 0, "{arguments}");
    }
    assert!(scratch.text("report.xml").starts_with("<?xml") && scratch.text("a.ron").contains("score: 7"));
}

#[test]
fn a_level_file_converted_onto_itself_keeps_its_comments() {
    let scratch = Scratch::with(&[("a.ron", corridor_file(""))]);
    assert_eq!(scratch.run("convert a.ron a.ron").code, 0);
    let text = scratch.text("a.ron");
    assert!(text.starts_with("// Mine.") && text.contains("// A row.") && text.contains("score: 7"), "{text}");
}

#[test]
fn a_report_to_a_dash_is_all_of_standard_output() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR)]);
    let run = scratch.run("validate a.lay --junit -");
    assert!(roxmltree::Document::parse(&run.out).is_ok() && run.err.contains("1 valid"));
    assert!(!scratch.0.path().join("-").exists());
}

#[test]
#[cfg(target_os = "linux")]
fn a_report_to_standard_output_adds_to_the_log() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR), ("log", "earlier\n")]);
    let log = std::fs::File::options().append(true).open(scratch.0.path().join("log")).unwrap();
    assert!(scratch.command("validate a.lay --junit /dev/stdout").stdout(log).status().unwrap().success());
    let log = scratch.text("log");
    assert!(log.starts_with("earlier\nok") && log.ends_with("</testsuites>\n"), "{log}");
}
