//! `parfect mazes`, end to end.

use assert_cmd::Command;
use serde_json::{Value, json};

/// The exit code, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_parfect"));
    let output = command.args(arguments.split(' ')).write_stdin(input).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), stdout, stderr)
}

fn printed(arguments: &str, input: &str) -> String {
    let (code, stdout, stderr) = run(arguments, input);
    assert_eq!(code, 0, "{arguments}: {stderr}");
    stdout
}

fn report(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&printed(&format!("{arguments} --json"), input)).unwrap()
}

fn sequence(answer: &Value) -> String {
    answer["moves"].as_array().unwrap().iter().map(|step| step.as_str().unwrap()).collect()
}

#[test]
fn count_prints_the_number_alone() {
    assert_eq!(printed("mazes count 8 8", ""), "203037531986079710\n");
    assert_eq!(printed("mazes count 10 10", ""), "6939491897974410047045467672\n");
    assert_eq!(report("mazes count 3 3 --algorithm right-hand", ""), json!({"count": "51", "paths": 10}));
}

#[test]
fn the_list_of_all_mazes_is_a_level() {
    let level = printed("mazes count 3 3 --list", "");
    assert_eq!(level.trim().split("\n\n").count(), 51);
    assert_eq!(report("solve -", &level)["score"], 11);
}

#[test]
fn check_prints_a_maze_that_the_sequence_fails() {
    assert_eq!(report("mazes check 3 2 DDrdd --perfect", "")["solves"], true);
    let long = "ddrdrrulddlrdrur".repeat(60);
    for (size, moves) in [("3 2", "ddrd"), ("3 2 --perfect", "ddrddu"), ("8 8", &long)] {
        let (code, maze, _) = run(&format!("mazes check {size} {moves}"), "");
        assert_eq!((code, report("solve -", &maze)["status"].as_str()), (1, Some("optimal")));
        assert_eq!(run(&format!("check - {moves}"), &maze).0, 1);
    }
}

#[test]
fn solve_answers_with_a_sequence_that_check_accepts() {
    let answer = report("mazes solve 3 4", "");
    assert_eq!(
        json!([answer["kind"], answer["status"], answer["score"], answer["bound"]]),
        json!(["mazes", "optimal", 17, 17])
    );
    assert_eq!(run(&format!("mazes check 3 4 {}", sequence(&answer)), "").0, 0);
    let random = |options: &str| sequence(&report(&format!("mazes solve 3 3 --algorithm random {options}"), ""));
    assert_eq!(random("--seed 1"), random("--seed 1"));
    assert_ne!(random("--seed 1 --no-minimise"), random("--seed 2 --no-minimise"));
    assert!(random("--seed 1").len() < random("--seed 1 --no-minimise").len());
}

#[test]
fn bounds_are_those_of_the_paper() {
    assert_eq!(printed("mazes bounds 6 6", ""), "lower: 20\nupper: 372960\n");
    assert_eq!(report("mazes bounds 4 4", ""), json!({"lower": 6, "upper": 32640}));
}

#[test]
fn a_formula_becomes_a_level() {
    let level = printed("mazes from-cnf -", "\u{feff}p cnf 4 4\r\n1 2 0\r\n-2 3 0\r\n1 -1 -3 0\r\n4 0\r\n");
    assert_eq!(report("solve -", &level)["score"], 30);
}

#[test]
fn what_cannot_be_answered_says_why() {
    for (arguments, input, code, message) in [
        ("mazes count 0 3", "", 2, "invalid value"),
        ("mazes count 17 17", "", 2, "limited to 16"),
        ("mazes solve 9 9", "", 2, "limited to 64 cells"),
        ("mazes check 3 3 ddx", "", 2, "moves look like"),
        ("mazes from-cnf -", "p cnf 1 1\n1 y 0", 2, "<stdin>:2:3"),
        ("mazes count 16 16 --time-limit 0", "", 3, "time limit"),
        ("mazes count 8 8 --list --time-limit 0", "", 3, "incomplete"),
        ("mazes check 3 2 ddrdd --time-limit 0", "", 3, "time limit"),
        ("mazes solve 8 8 --time-limit 0", "", 3, ""),
    ] {
        let (exit, _, stderr) = run(arguments, input);
        assert!(exit == code && stderr.contains(message), "{arguments}: {exit}, {stderr}");
    }
}
