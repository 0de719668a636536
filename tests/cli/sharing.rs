//! Share codes and daily puzzles, as a FILE.

use serde_json::json;

use super::{CORRIDOR, Scratch, corridor_file};

#[test]
fn a_code_or_a_link_works_wherever_a_file_does() {
    let wrong_par = corridor_file(r#"title: "Mine", par: (score: 2, proved: true, solution: "l l")"#);
    let scratch = Scratch::with(&[("a.ron", wrong_par)]);
    let shared = scratch.run("share a.ron --json").json();
    let code = shared["code"].as_str().unwrap();
    assert_eq!(scratch.run("share a.ron").out.trim(), shared["link"].as_str().unwrap_or(code));
    for file in [code, &format!("https://example.org/play/#{code}")] {
        assert_eq!(scratch.run(&format!("solve {file} --json")).json()["score"], 7);
        assert_eq!(scratch.pipe("solve - --json", file).json()["score"], 7);
        assert_eq!(scratch.run(&format!("validate {file} --fix --json")).json()["levels"][0]["title"], "Mine");
        assert_eq!(scratch.run(&format!("share {file} --json")).json(), shared);
        assert_eq!(scratch.run(&format!("convert {file} b.lay")).code, 0);
        assert_eq!(scratch.text("b.lay"), CORRIDOR);
    }
    let cut = scratch.run(&format!("solve {}", &code[..code.len() - 2]));
    assert!(cut.code == 2 && cut.err.contains("cut short"), "{}", cut.err);
}

#[test]
fn a_shared_game_is_replayed_by_check() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR)]);
    let code = scratch.pipe("share a.lay --moves -", "East East East l l l l l").out;
    let game = scratch.run(&format!("check {} --json", code.trim())).json();
    assert_eq!([&game["score"], &game["par"], &game["stars"]], [&json!(8), &json!(7), &json!(2)]);
    assert!(scratch.pipe("check -", &code).out.ends_with("moves: r r r l l l l l\n"));
    assert_eq!(scratch.pipe("check - llrrrrr --json", &code).json()["score"], 7);
    for (arguments, cause) in [
        ("share a.lay --moves ll", "do not win"),
        ("share a.lay --moves u", "move 1"),
        ("share a.lay --moves -", "there are none"),
        ("check a.lay", "MOVES"),
    ] {
        let run = scratch.run(arguments);
        assert!(run.code == 2 && run.out.is_empty() && run.err.contains(cause), "{arguments}: {}", run.err);
    }
}

#[test]
fn a_daily_puzzle_works_wherever_a_file_does() {
    let scratch = Scratch::with(&[("pf1_corridors", CORRIDOR)]);
    let report = scratch.run("validate daily:dice daily:mazes/2027-01-30 pf1_corridors --json").json();
    assert_eq!([&report["valid"], &report["warnings"]], [&json!(3), &json!(0)]);
    assert_eq!(report["levels"][1]["title"], "Mazes daily 2027-01-30");
    for (file, cause) in [("daily:", "pacman, dice"), ("daily:dice/2027-02-30", "no day `2027-02-30`")] {
        let run = scratch.run(&format!("solve {file}"));
        assert!(run.code == 2 && run.err.contains(cause), "{}", run.err);
    }
}
