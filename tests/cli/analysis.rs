use serde_json::json;

use crate::{SEALED, Scratch, corridor_file};

/// The nearest pellet is to the right, but the walk should end there.
const TRAP: &str = "%%%%%%%%%\n%. P.  .%\n%%%%%%%%%\n";
const RING: &str = "%%%%%%%\n%P....%\n%.%%%.%\n%.....%\n%%%%%%%\n";

#[test]
fn analyse_gives_the_same_facts_as_text_and_as_json() {
    let scratch = Scratch::with(&[("a.lay", TRAP), ("sealed.lay", SEALED), ("ring.lay", RING)]);
    let (text, json) = (scratch.run("analyse a.lay"), scratch.run("analyse a.lay --json").json());
    assert!(text.code == 0 && text.out.contains("exactly one best solution"), "{}", text.out);
    assert!(text.out.contains("trap: r costs 2 steps, and l keeps par, at the start"), "{}", text.out);
    assert_eq!([&json["par"], &json["unique"], &json["complete"]], [&json!(8), &json!(true), &json!(true)]);
    assert_eq!(json["traps"], json!([{"after": [], "move": "r", "better": "l", "cost": {"count": 2, "exact": true}}]));

    let ring = scratch.pipe("analyse - --json", RING).json();
    assert_eq!(ring["solutions"], json!({"count": 2, "exact": true}));
    let wall = json!({"what": "wall", "place": "row 3 column 3", "spots": [{"part": 0, "x": 2, "y": 2}]});
    assert_eq!((&ring["parts"], &ring["removable"][0]), (&json!(3), &wall));

    let sealed = scratch.run("analyse sealed.lay --json");
    assert_eq!((sealed.code, &sealed.json()["status"]), (1, &json!("unsolvable")));
    assert_eq!(scratch.run("analyse missing.lay").code, 2);
}

#[test]
fn improve_writes_a_valid_level_that_is_harder_and_follows_from_its_seed() {
    let scratch = Scratch::with(&[("ring.lay", RING)]);
    let made = scratch.run("improve ring.lay --seed 3 --out a.ron --json").json();
    let difficulty = |file: &str| scratch.run(&format!("analyse {file} --json")).json()["difficulty"].as_f64();
    assert_eq!(difficulty("a.ron"), made["difficulty"].as_f64());
    assert!(difficulty("a.ron") > difficulty("ring.lay"));
    assert_eq!(scratch.run("validate a.ron --json").json()["levels"][0]["par"], made["par"]);
    assert_eq!(scratch.run("improve ring.lay --seed 3").out, scratch.text("a.ron"));

    assert_eq!(scratch.run("improve a.ron --easier --changes 1 --choices 1 --out b.lay").code, 0);
    assert!(difficulty("b.lay") < difficulty("a.ron"));
}

#[test]
fn improve_keeps_the_title_and_writes_nothing_when_it_fails() {
    let titled = corridor_file("title: \"Mine\", help: \"Left first.\"");
    let scratch = Scratch::with(&[("a.ron", &*titled), ("sealed.lay", SEALED), ("kept.ron", "kept")]);
    let made = scratch.run("improve a.ron --seed 1").out;
    assert!(made.contains("\"Mine\"") && made.contains("\"Left first.\""), "{made}");

    let run = scratch.run("improve sealed.lay --out kept.ron");
    assert!(run.code == 1 && run.err.contains("cannot be won"), "{}", run.err);
    for usage in ["--out kept.json", "--out a.ron", "--changes 0 --out kept.ron", "--choices 0 --out kept.ron"] {
        assert_eq!(scratch.run(&format!("improve a.ron {usage}")).code, 2, "{usage}");
    }
    assert_eq!((scratch.text("kept.ron"), scratch.text("a.ron")), ("kept".into(), titled));

    assert_eq!(scratch.run("improve sealed.lay --easier --out open.ron").code, 0);
    assert_eq!(scratch.run("validate open.ron").code, 0);
}
