//! `validate` on manifests and pack files.

use crate::{CORRIDOR, SEALED, Scratch};

fn pack_file(levels: &[(&str, &str)]) -> String {
    let levels: String = levels.iter().map(|(file, text)| format!("(file: {file:?}, text: {text:?}),")).collect();
    format!("(version: 1, chapters: [(levels: [{levels}])])")
}

fn with_manifest(manifest: &str) -> Scratch {
    Scratch::with(&[("mine/pack.ron", manifest), ("mine/a.lay", CORRIDOR), ("mine/below/b.lay", "%%%%\n%P.%\n%%%%")])
}

#[test]
fn a_sound_manifest_is_no_level_and_stands_for_its_own_folder() {
    let scratch = with_manifest(r#"(version: 1, chapters: [(levels: ["a.lay"])])"#);
    for (paths, valid) in [("mine", 2), ("mine/pack.ron", 1), ("mine/a.lay mine/pack.ron", 1)] {
        let run = scratch.run(&format!("validate {paths} --json"));
        assert_eq!((run.code, &run.json()["valid"], &run.json()["failed"]), (0, &valid.into(), &0.into()), "{paths}");
    }
    assert_eq!(scratch.run("validate mine --junit mine/pack.ron").code, 2);

    let here = Scratch::with(&[("pack.ron", r#"(version: 1, chapters: [(levels: ["a.lay"])])"#), ("a.lay", CORRIDOR)]);
    assert!(here.run("validate pack.ron").out.contains("1 valid, 0 failed"));
}

#[test]
fn a_faulty_manifest_fails_and_its_levels_are_still_checked() {
    for (manifest, cause) in [
        (r#"(version: 1, chapters: [(levels: ["gone.ron"])])"#, "`gone.ron` is listed, but is not in the pack"),
        (r#"(version: 1, chapters: [(levels: ["below/b.lay"])])"#, "is not in the pack"),
        (r#"(version: 1, chapters: [(levels: ["a.lay", "a.lay"])])"#, "is listed twice"),
        ("(version: 1,\ntitel: \"Mine\")", "pack.ron:2:"),
        ("(version: 2)", "newer Parfect"),
    ] {
        let run = with_manifest(manifest).run("validate mine");
        assert!(run.code == 1 && run.out.contains(cause) && run.out.contains("2 valid, 1 failed"), "{}", run.out);
    }
    let scratch = with_manifest(r#"(version: 1, chapters: [(levels: ["a.lay"])])"#);
    assert_eq!(scratch.run("validate mine --exclude a.lay").code, 0, "an excluded level is not a missing one");
}

#[test]
fn the_levels_of_a_pack_file_are_checked_where_they_are() {
    let text = pack_file(&[("a.lay", CORRIDOR), ("../a.lay", SEALED)]);
    let scratch = Scratch::with(&[("sent.parpack", &*text), ("a.lay", CORRIDOR), ("torn.parpack", &text[..40])]);
    let report = scratch.run("validate . --fix --json").json();
    let verdict = |level: &serde_json::Value| format!("{} {}", level["file"].as_str().unwrap(), level["verdict"]);
    let verdicts: Vec<_> = report["levels"].as_array().unwrap().iter().map(verdict).collect();
    let expected = [
        r#"./a.lay "valid""#,
        r#"./sent.parpack/1-a.lay "valid""#,
        r#"./sent.parpack/2-level "failed""#,
        r#"./torn.parpack "failed""#,
    ];
    assert_eq!(verdicts.join("\n").replace('\\', "/"), expected.join("\n"));
    assert_eq!((&report["warnings"], scratch.text("sent.parpack")), (&0.into(), text));
    assert!(scratch.run("solve sent.parpack").err.contains("this is a pack"));
    assert!(scratch.run("validate sent.parpack").out.contains("1 valid, 1 failed"));
}
