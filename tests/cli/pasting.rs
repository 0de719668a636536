use crate::{CORRIDOR, Scratch, corridor_file};

#[test]
fn moves_come_from_standard_input() {
    let scratch = Scratch::with(&[("a.lay", CORRIDOR)]);
    for printed in [scratch.run("solve a.lay").out, scratch.run("solve a.lay --json").out] {
        assert_eq!(scratch.pipe("check a.lay - --json", &printed).json()["score"], 7);
    }
    assert_eq!(scratch.pipe("hint a.lay --after - --json", "# so far\r\nWest\r\nWest\r\n").json()["move"], "r");
    let both = scratch.pipe("check - -", CORRIDOR);
    assert!(both.code == 2 && both.err.contains("cannot both"), "{}", both.err);
}

#[test]
fn a_guess_is_noted_and_a_count_may_be_negative() {
    let run = Scratch::with(&[("a.txt", "BCA\nDEF\nGHI")]).run("solve a.txt --after -1R0 --json");
    assert_eq!((run.json()["score"].as_u64(), run.err.contains("a.txt: note: read as Loopover")), (Some(2), true));
}

#[test]
fn fixing_keeps_the_text_around_a_level() {
    let level = corridor_file("par: Par(score: 9, proved: true, solution: \"llrrrrr\")");
    let text = format!("Ann's \"best (so far):\n```ron\n{level}```\nPar: 9?\n");
    let scratch = Scratch::with(&[("a.ron", &text)]);
    assert_eq!(scratch.run("validate a.ron --fix").code, 0);
    assert_eq!(scratch.text("a.ron"), text.replace("score: 9", "score: 7").replace("llrrrrr", "l l r r r r r"));
}

#[test]
fn documents_and_programs_that_show_a_level_are_passed_over() {
    let program = format!("{}MAZE = '''\n{CORRIDOR}'''\n", "import os\n".repeat(9));
    let files = [
        ("a.lay", CORRIDOR),
        ("README.txt", &format!("Like this:\n{CORRIDOR}")),
        ("guide.md", CORRIDOR),
        ("a.py", &program),
        ("keys.ron", "(up: 'w')"),
    ];
    let report = Scratch::with(&files).run("validate . --json").json();
    assert_eq!(report["levels"].as_array().unwrap().len(), 1, "{report}");
}
