use std::process::Stdio;

use serde_json::json;

use crate::{CORRIDOR, SEALED, Scratch, corridor_file};

#[test]
fn solve_scores_the_whole_game_and_lists_the_remainder() {
    let run = Scratch::with(&[("a.lay", CORRIDOR)]).run("solve a.lay --after R,r --json");
    let answer = run.json();
    let fields = ["kind", "status", "score", "bound", "moves"].map(|field| &answer[field]);
    assert_eq!((run.code, json!(fields)), (0, json!(["pacman", "optimal", 8, 8, ["r", "l", "l", "l", "l", "l"]])));
    assert!(answer["algorithm"].is_string() && answer["states"].is_u64() && answer["seconds"].is_f64());
}

#[test]
fn solve_never_trusts_a_stored_par() {
    let level = corridor_file(r#"par: (score: 8, proved: true, solution: "rrrlllll")"#);
    assert_eq!(Scratch::with(&[("a.ron", level)]).run("solve a.ron --json").json()["score"], 7);
}

#[test]
fn exit_codes_tell_the_outcomes_apart() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR), ("sealed.lay", SEALED)]);
    for (arguments, code) in [
        ("solve a.lay", 0),
        ("solve a.lay --after llrrrrr", 0),
        ("solve sealed.lay", 1),
        ("solve missing.lay", 2),
        ("solve a.lay --after u", 2),
        ("solve a.lay --algorithm guess", 2),
        ("solve a.lay --time-limit NaN", 2),
        ("solve a.lay --format expendibots", 2),
        ("generate dice --time-limit 0", 3),
        ("generate dice --out a.json", 2),
        ("check a.lay ll", 1),
        ("check a.lay llrrrrrr", 1),
        ("convert a.lay a.json", 2),
        ("completions bash", 0),
    ] {
        assert_eq!(scratch.run(arguments).code, code, "{arguments}");
    }
}

#[test]
fn a_search_out_of_budget_has_no_score() {
    let scratch = Scratch::with(&[("a.json", r#"{"white": [[3, 0, 0]], "black": [[1, 7, 7], [1, 0, 7], [1, 7, 0]]}"#)]);
    let run = scratch.run("solve a.json --algorithm bfs --time-limit 0 --json");
    assert_eq!((run.code, &run.json()["status"], &run.json()["score"]), (3, &json!("unknown"), &json!(null)));
}

#[test]
fn people_get_the_board_and_the_moves_with_no_colour_in_a_pipe() {
    let run = Scratch::with::<&str>(&[]).pipe("solve -", &format!("Hall \u{1b}[31m\n{CORRIDOR}"));
    assert!(run.out.contains("optimal: 7 steps") && run.out.contains("l l r r r r r") && run.out.contains(" P "));
    assert!(run.out.starts_with("Hall \\u{1b}[31m") && !run.out.contains('\u{1b}'));
}

#[test]
fn a_hint_with_no_time_to_search_walks_back_to_the_stored_solution() {
    let scratch = Scratch::with(&[("a.ron", crate::corridor_file(r#"par: (score: 7, solution: "llrrrrr")"#))]);
    let hint = scratch.run("hint a.ron --after r --time-limit 0 --json").json();
    assert!(hint["score"].as_u64().is_some_and(|score| score <= 9), "{hint}");
}

#[test]
fn hint_gives_the_next_move_and_the_score_within_reach() {
    let hint = Scratch::with(&[("a.lay", CORRIDOR)]).run("hint a.lay --after l --json").json();
    assert_eq!((&hint["move"], &hint["score"]), (&json!("l"), &json!(7)));
}

#[test]
fn check_gives_stars_or_the_first_illegal_move() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR)]);
    let won = scratch.run("check a.lay rrr lllll --json").json();
    assert_eq!(json!([won["score"], won["stars"], won["par"]]), json!([8, 2, 7]));
    assert!(scratch.run("check a.lay l u x").out.contains("move 2 (`u`) is illegal"));
    assert!(scratch.run("check a.lay l x").out.contains("move 2 (`x`) is illegal: moves look like"));
}

#[test]
fn compare_runs_every_algorithm() {
    let rows = Scratch::with(&[("a.lay", CORRIDOR)]).run("compare a.lay --json").json();
    let rows = rows.as_array().unwrap();
    assert!(rows.len() > 5 && rows.iter().all(|row| row["score"] == 7));
}

#[test]
fn every_kind_generates_validates_and_converts_both_ways() {
    for (kind, extension) in [("pacman", "lay"), ("dice", "txt"), ("boom", "json"), ("ftl", "json"), ("mazes", "txt")] {
        let scratch = Scratch::with::<&str>(&[]);
        scratch.run(&format!("generate {kind} --seed 4 --difficulty easy --out a.ron"));
        assert_eq!(scratch.run(&format!("generate {kind} --seed 4 --difficulty easy")).out, scratch.text("a.ron"));
        assert!(scratch.run("validate a.ron").out.ends_with("1 valid, 0 failed, 0 undecided, 0 warnings\n"));
        scratch.run(&format!("convert a.ron b.{extension}"));
        scratch.run(&format!("convert b.{extension} b.ron"));
        let from_the_board_on = |name| scratch.text(name).split_once("board").unwrap().1.to_owned();
        assert_eq!(from_the_board_on("a.ron"), from_the_board_on("b.ron"));
    }
}

#[test]
fn boom_solutions_print_in_the_course_format() {
    let scratch = Scratch::with(&[("a.json", r#"{"white": [[1, 0, 0]], "black": [[1, 2, 0]], "height": 1}"#)]);
    assert_eq!(
        scratch.run("solve a.json --format expendibots").out,
        "MOVE 1 from (0, 0) to (1, 0).\nBOOM at (1, 0).\n"
    );
}

#[test]
fn a_closed_pipe_is_quiet() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR)]);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = scratch.command("compare a.lay").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_game_says_so_in_one_line() {
    let run = Scratch::with(&[("a.lay", CORRIDOR)]).run("play a.lay");
    assert_eq!((run.code, run.err.lines().count()), (2, 1), "{}", run.err);
    assert!(run.err.contains("window") && run.err.contains("validate"));
}
