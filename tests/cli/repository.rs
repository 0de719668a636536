//! `validate` among the other files of a project, and the campaign with no files at all.

use serde_json::json;

use crate::{CORRIDOR, SEALED, Scratch, corridor_file};

const TORN: &str = r#"{"white": [[1, 0, 0]], "black": [[1, 2"#;

fn checked(scratch: &Scratch, arguments: &str) -> Vec<String> {
    let report = scratch.run(&format!("validate {arguments} --json")).json();
    report["levels"]
        .as_array()
        .unwrap()
        .iter()
        .map(|level| level["file"].as_str().unwrap().replace('\\', "/"))
        .collect()
}

#[test]
fn other_files_are_passed_over_and_broken_levels_are_not() {
    let others = [
        ("README.txt", "My levels.\nEnjoy.\n"),
        ("package.json", r#"{"name": "levels", "version": "2.0.0"}"#),
        ("node_modules/a/torn.json", TORN),
        ("target/CACHEDIR.TAG", ""),
        ("target/torn.json", TORN),
    ];
    let levels =
        [("a.lay", CORRIDOR), ("b.json", TORN), ("c.txt", "2\n2\nBASIC|BASIC|NONE\n0,1\n"), ("d.ron", "(vers")];
    let scratch = Scratch::with(&[&others[..], &levels].concat());
    assert_eq!(checked(&scratch, "."), levels.map(|(name, _)| format!("./{name}")));
    let run = scratch.run("validate .");
    assert!(run.code == 1 && run.out.contains("package.json: not a level") && run.out.contains("1 valid, 3 failed"));
    assert_eq!(scratch.run("validate package.json").code, 1, "a file that is named is always checked");
}

#[test]
fn gitignore_and_exclude_leave_files_out() {
    let names = ["pack/a.lay", "pack/a.old.lay", "pack/drafts/b.lay", "pack/out/c.lay"].map(|name| (name, CORRIDOR));
    let rules = [(".git/HEAD", ""), (".gitignore", "*.old.lay\n"), ("pack/.gitignore", "out/\n")];
    let scratch = Scratch::with(&[&names[..], &rules].concat());
    assert_eq!(checked(&scratch, "pack"), ["pack/a.lay", "pack/drafts/b.lay"]);
    assert_eq!(checked(&scratch, "pack/out"), ["pack/out/c.lay"]);
    for glob in ["drafts", "drafts/", "drafts/*", "pack/drafts", "./pack/drafts", "**/b.lay", "b.*"] {
        assert_eq!(checked(&scratch, &format!("pack --exclude {glob}")), ["pack/a.lay"], "{glob}");
    }
    assert_eq!(checked(&scratch, "pack/a.lay pack/drafts/b.lay --exclude drafts"), ["pack/a.lay"]);
    assert_eq!(["--exclude *.lay", "--exclude {a"].map(|it| scratch.run(&format!("validate pack {it}")).code), [2, 2]);
}

#[test]
fn denied_warnings_fail() {
    let scratch = Scratch::with(&[("a.ron", corridor_file(""))]);
    assert_eq!(scratch.run("validate a.ron").code, 0);
    let run = scratch.run("validate a.ron --deny-warnings --json");
    assert_eq!((run.code, &run.json()["failed"]), (1, &json!(1)));
    assert_eq!(scratch.run("validate a.ron --deny-warnings --fix").code, 0);
}

#[test]
fn annotations_stand_on_the_line_at_fault() {
    let scratch = Scratch::with(&[
        ("a,1.lay", "\n%%%%\n%Px%\n".to_owned()),
        ("b.ron", corridor_file("par: (score: 8, proved: true, solution: \"rrrlllll\")")),
        ("c.ron", corridor_file("").replace(". P", "..P")),
        ("d.lay", SEALED.into()),
    ]);
    let out = scratch.run("validate . --github").out;
    for command in [
        "::error file=a%2C1.lay,line=3,col=3::`x` is not a wall `%25`",
        "::error file=b.ron,line=6::the stored par is 8",
        "::warning file=c.ron,line=5::no par is stored",
        "::error file=d.lay,line=1::unsolvable",
    ] {
        assert!(out.lines().any(|line| line.starts_with(command)), "no {command} in\n{out}");
    }
}

#[test]
fn the_campaign_is_listed_and_stands_for_a_file() {
    let scratch = Scratch::with::<&str>(&[]);
    let twelfth = &scratch.run("levels dice --json").json()[11];
    assert_eq!(twelfth["name"], "campaign:dice/12");
    assert_eq!(scratch.run("solve campaign:dice/12 --json").json()["score"], twelfth["par"]);
    assert!(scratch.run("convert campaign:dice/12 -").out.contains(twelfth["title"].as_str().unwrap()));
    assert_eq!(scratch.run("validate campaign:pacman/1 campaign:mazes/2 --json").json()["valid"], 2);
    for name in ["dice/0", "dice/999", "dice", "chess/1"] {
        let run = scratch.run(&format!("solve campaign:{name}"));
        assert!(run.code == 2 && run.err.starts_with(&format!("campaign:{name}: the ")), "{}", run.err);
    }
}
