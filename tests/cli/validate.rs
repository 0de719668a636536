use crate::{CORRIDOR, SEALED, Scratch, corridor_file};

#[test]
fn the_campaign_is_valid_and_beyond_its_lessons_greedy_play_misses_par() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_parfect"))
        .args(["validate", "levels", "--json"])
        .output()
        .unwrap();
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), report["warnings"].as_u64()), (Some(0), Some(0)), "{report}");
    for (kind, least, lessons) in
        [("pacman", 20, 6), ("dice", 40, 16), ("boom", 20, 6), ("ftl", 20, 6), ("mazes", 20, 6)]
    {
        let pack: Vec<_> = report["levels"].as_array().unwrap().iter().filter(|level| level["kind"] == kind).collect();
        let greedy = pack.iter().filter(|level| level["hardness"]["shortfall"] == 0).count();
        assert!(pack.len() >= least && greedy <= lessons, "{kind}: {} levels, {greedy} won greedily", pack.len());
    }
}

#[test]
fn every_fault_of_every_level_is_reported() {
    let par =
        |score, solution| corridor_file(&format!("par: (score: {score}, proved: true, solution: \"{solution}\")"));
    let files = [
        ("a.lay", "%P%x".to_owned(), "a.lay:1:4: "),
        ("b.lay", SEALED.into(), "b.lay: unsolvable: "),
        ("c.lay", "%%%\n%P%\n%%%".into(), "c.lay: the level is already solved"),
        ("d.ron", par(7, "ll"), "d.ron: the stored solution does not win"),
        ("e.ron", par(8, "rrrlllll"), "e.ron: the stored par is 8, but the optimum is 7"),
        ("f.ron", par(7, "rrrlllll"), "f.ron: the stored solution scores 8"),
        ("g.ron", corridor_file("stars: (three: 9, two: 8)"), "g.ron: the star thresholds are out of order"),
        ("h.ron", corridor_file("stars: (three: 6, two: 8)"), "h.ron: three stars are out of reach"),
        ("i.ron", par(7, "llrrrrr").replace("true", "false"), "i.ron: par is right but not marked proved"),
        ("j", CORRIDOR.into(), "j: a duplicate of ./d.ron"),
        ("notes.md", "Not a level.".into(), "10 levels: 2 valid, 8 failed"),
    ];
    let run = Scratch::with(&files.each_ref().map(|(name, text, _)| (*name, text))).run("validate .");
    assert_eq!(run.code, 1);
    for (.., message) in files {
        assert!(run.out.contains(message), "no {message} in\n{}", run.out);
    }
}

#[test]
fn fix_adds_a_missing_par_and_leaves_exchange_files_alone() {
    let scratch =
        Scratch::with(&[("a.ron", corridor_file("title: \"Hall\" // Last.")), ("b.lay", CORRIDOR.replace(". ", ".."))]);
    assert_eq!(scratch.run("validate . --fix").code, 0);
    assert!(
        scratch.text("a.ron").starts_with(&corridor_file("title: \"Hall\", // Last.").replace(")\n", "    par: ("))
    );
    assert_eq!(scratch.text("b.lay"), CORRIDOR.replace(". ", ".."));
    assert_eq!(scratch.run("validate . --json").json()["warnings"], 0);
}

#[test]
fn a_missing_path_or_an_empty_folder_is_not_valid() {
    let scratch = Scratch::with::<&str>(&[]);
    assert_eq!([scratch.run("validate .").code, scratch.run("validate nowhere").code], [2, 2]);
}

#[test]
#[cfg(unix)]
fn reports_are_well_formed_whatever_the_titles_and_names_hold() {
    let level = corridor_file(r#"title: "</a>]]>&\"'\u{0}\u{1b}[2J\u{ffff}é""#);
    let scratch = Scratch::with(&[("<&\">\n\u{1}.ron", level), ("<b>.lay", SEALED.into())]);
    let report = scratch.run("validate . --json --junit report.xml").json();
    assert_eq!(report["levels"][0]["title"], "</a>]]>&\"'\u{0}\u{1b}[2J\u{ffff}é");
    let xml = scratch.text("report.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let names: Vec<_> = document.descendants().filter_map(|node| node.attribute("file")).collect();
    assert_eq!(names, ["./<&\">\\n\\u{1}.ron", "./<b>.lay"]);
    assert_eq!(document.descendants().filter(|node| node.has_tag_name("failure")).count(), 1);
}
