//! In these texts `~` stands for a line end.

use super::{Loaded, Source, encodings, load, wrappings};
use crate::search::Budget;

fn read(text: &str) -> Loaded {
    load(&text.replace('~', "\n")).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each text gives these rows, with a note that holds the given words or with none; and it gives the same rows
/// however it is wrapped and saved.
fn assert_reads(kind: &str, rows: &str, texts: &[(&str, &str)]) {
    for &(text, note) in texts {
        let Loaded { level, notes, .. } = read(text);
        assert_eq!((level.kind(), level.board.level_rows().join("~").as_str()), (kind, rows), "{text}");
        let is_noted = if note.is_empty() { notes.is_empty() } else { notes.iter().any(|it| it.contains(note)) };
        assert!(is_noted, "{text}: {notes:?}");
        for bytes in wrappings(&text.replace('~', "\n")).iter().flat_map(|text| encodings(text)) {
            let source = Source::from_bytes(None, bytes).unwrap();
            assert_eq!(source.load().map(|it| it.level.board).as_ref(), Ok(&level.board), "{}", source.text);
        }
    }
}

fn assert_refused(cases: &[(&str, (usize, usize), &str)]) {
    for &(text, position, cause) in cases {
        let error = load(&text.replace('~', "\n")).err().unwrap_or_else(|| panic!("{text} was read"));
        assert!(error.position() == Some(position) && error.cause().contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_pacman_maze_keeps_its_columns() {
    for (text, par) in [
        ("%%%%%%%~%P    %~%%%%% %~   %. %~   %%%%", 7),
        ("%%%%%%%~%  P  %~% %%% %~ .    %~%%%%%%%", 4),
        ("%%%%%%~%P%%.%~%     ~%%%%%%", 5),
        ("%%%%%%~%P%%%%~     .~%%%%%%", 5),
    ] {
        let rows = format!("(version: 1, kind: \"pacman\", board: {:?})", text.split('~').collect::<Vec<_>>());
        for text in [text, &rows] {
            assert_eq!(read(text).level.solve(&Budget::default()).score, Some(par), "{text}");
        }
    }
    assert_reads("pacman", "%%%%%~%P .%~%%% %~%%%%%", &[("%%%%%~%P .%~%%% %~  %%%", "")]);
    assert_reads("pacman", "%%%%%%~%%%%%%~% P.%%~%%%%%%~%%%%%%", &[("%%%%~ P.%~%%%%", "line 2: spaces at the end")]);
}

#[test]
fn layout_is_not_read_as_pacman_cells() {
    let texts = [
        ("%%%%%~%P  %~%.% %~%%%%%", ""),
        ("%%%%%~ %P  %~%.% %~%%%%%", "line 2: indented"),
        ("%%%%%~~%P  %~~%.% %~~%%%%%", "a blank line follows every row"),
        ("% % % % %~% P     %~% . %   %~% % % % %", "every second column"),
        ("# # # # #~~# p - - #~~# . # - #~~# # # # #", "every second column"),
        ("1 1~2 1~4 5~%%%%%~%P--%~%.%-%~%%%%%", ""),
        ("Hook~-----~%%%%%~%P  %~%.% %~%%%%%~Par is 1.", ""),
        ("########~~%%%%%~%P  %~%.% %~%%%%%~~P.S. no. 3...", ""),
        ("board: [~  \"%%%%%\",~  \"%P  %\",~  \"%.% %\",~  \"%%%%%\",~],", ""),
        ("%%%%%~%P  %~%.% %~%%%%%~~%%%%~%P.%~%%%%", "line 6: another level"),
    ];
    assert_reads("pacman", "%%%%%~%P  %~%.% %~%%%%%", &texts);
    assert_refused(&[
        ("%%%%%~%P  %~~%.  %~%%%%%", (4, 1), "a blank line above this row splits the maze"),
        ("%%%%%~%.  %~~%P  %~%%%%%", (4, 1), "splits the maze"),
        ("%%%%%%%~%P   .%~\t%%%", (3, 2), "a tab"),
        ("%%%%%~%P  %~%. .% the bottom row", (3, 7), "`t` is not a wall"),
    ]);
}

#[test]
fn a_level_file_is_never_read_as_spaced() {
    let level = read(r#"(version: 1, kind: "pacman", board: ["% % %", "P . .", "% % %"])"#).level;
    assert_eq!(level.board.level_rows(), ["% % %", "P . .", "% % %"]);
    assert_eq!(read(&level.board.exchange_text()).level.board, level.board);
}

#[test]
fn mazes_are_read_in_every_layout() {
    let texts = [
        ("010~000~~000~110", ""),
        (".#.~...~~...~##.", ""),
        ("010 000~000 110", "2 mazes side by side"),
        ("0 1 0   0 0 0~0 0 0   1 1 0", "2 mazes side by side"),
        ("0,1,0~0,0,0~~0,0,0~1,1,0", ""),
        ("010~~000~~~~000~~110", "a blank line follows every row"),
        ("Maze 1~010~000~Maze 2:~000~110", ""),
        ("@#.   @..~..G   ##G", ""),
        ("10 10~~010~000~~000~110~~4", "a size or a count"),
        ("A perfect day~010~000~~000~110", "sets no goal"),
        ("010~000~~000~110~~Level two~perfect~00~10", "another level"),
    ];
    assert_reads("mazes", "010~000~~000~110", &texts);
    let goals = ["Goal: perfect~00~10", "Mine~**PERFECT**~~00~10", "mode = perfect~..~#.", "00~10~~Goal: perfect"];
    assert_reads("mazes", "perfect~00~10", &goals.map(|text| (text, "")));
    assert_reads("mazes", "0~0~~00~00~10", &[("0   00~0   00~    10", "side by side")]);
    assert_refused(&[
        ("Goal: prefect~00~00", (1, 1), "did you mean `perfect`"),
        ("00   00~00   00~  00", (3, 3), "below none of them"),
        ("S..~.#.~..G", (1, 1), "expected `.`"),
        (".@~.G", (1, 2), "a game in progress"),
        ("@G~..", (1, 2), "only be at the bottom right"),
        ("@.~.G~and 3 more", (3, 1), "leaves out some mazes"),
        ("000~000~~000~0x0", (5, 2), "expected `0`"),
        ("000~000~~000~010 the end", (5, 5), "expected `0`"),
    ]);
}

#[test]
fn loopover_and_bare_dice_are_dice() {
    let texts = [
        ("BAC~DEF", "read as Loopover on 3x2"),
        ("2 1 3~4 5 6~~1 2 3~4 5 6", ""),
        ("3x2:2,1,3,4,5,6", ""),
        ("BASIC|BASIC|NONE~2 1 3 -> 1 2 3~4 5 6 -> 4 5 6", ""),
        ("2 1 3 -> 1 2 3~4 5 6 -> 4 5 6", "read as `BASIC|BASIC|NONE`"),
        ("2~3~BASIC|BASIC|NONE~2,1,3,4,5,6~1,2,3,4,5,6~~1~2~BASIC|BASIC|NONE~0,1~1,0", "line 7: another level"),
    ];
    assert_reads("dice", "BASIC|BASIC|NONE~2 1 3  ->  1 2 3~4 5 6  ->  4 5 6", &texts);
}

#[test]
fn boom_and_ftl_are_read_as_json_or_as_rows() {
    let texts = [
        ("{“width”: 3, “height”: 2, “white”: [[2, 0, 0]], “black”: [[1, 2, 1]]}", ""),
        ("board = {'width': 3, 'height': 2, # small~'white': [(2, 0, 0)], 'black': [(1, 2, 1),],}", ""),
        (". . b~W2 . .", ""),
        (". . b1~~w2 . .", "spacing"),
        ("2 . . b1~1 w2 . .~  a b c", ""),
        (". . b1~w2 . .~~b1 . .~. . w1", "line 4: another level"),
    ];
    assert_reads("boom", ".  .  b1~w2 .  .", &texts);
    let texts = [
        ("{beacons: 2, /* one */ links: [[0, 1],], start: 0, exit: 1}", ""),
        ("0 start links 1~1 exit", ""),
        ("0 (worth 1, ship) -> 1~1 (worth 1, exit) -> 0", ""),
    ];
    assert_reads("ftl", "0 start links 1~1 exit", &texts);
    assert_refused(&[
        ("{\"beacons\": 2,~\"links\": [[0, 1, 9]], \"start\": 0, \"exit\": 1}", (2, 11), "a link names two beacons"),
        ("{\"white\": [], \"black\": []},~\"width\": 3}", (1, 26), "one bracket too many"),
        (". . b1~w2 x .", (2, 4), "`x` is not a square"),
        ("wl x .~. . b1~w2 . .", (1, 1), "`wl` is not a square"),
        ("{white: [], black: []} {white: []}", (1, 22), "a second level"),
        ("Mode: GEAR~1 0 -> 0 1~2 3 -> 2 3", (1, 1), "the mode belongs"),
        ("3 . . b1~1 w2 . .", (1, 1), "marked 3"),
        ("0 (worth 1, visited) -> 1~1 (worth 1, ship, exit) -> 0", (1, 13), "a game in progress"),
    ]);
}

#[test]
fn a_level_file_is_found_among_other_text() {
    let texts = [
        ("(version: 1, kind: \"pacman\", board: [\"P.\"])", ""),
        ("Mine (v2: \"new)~Level(version: 1, kind: \"pacman\", board: [\"P.\"], par: Par(score: 1))", ""),
        (
            "#![enable(implicit_some)]~(version: 1, kind: \"pacman\", board: [\"P.\"], stars: Stars(three: 1, two: 2))",
            "",
        ),
        (
            "// %%%%~// %P.%~(version: 1, kind: \"pacman\", board: [\"P.\"])~~(version: 1, kind: \"x\", board: [])",
            "line 5: another",
        ),
    ];
    assert_reads("pacman", "P.", &texts);
    let help = read("Mine~(version: 1, kind: \"pacman\", help: \"a~> b~```\", board: [\"P.\"])").level.help;
    assert_eq!(help, "a\n> b\n```");
    assert_refused(&[
        ("Mine~> (version: 1, kind: \"pacman\",~> board: [\"P?\"])", (3, 13), "`?` is not a wall"),
        ("(version: 1, kind: \"pacman\", board: [\"P.\"]),~par: (score: 1))", (1, 44), "one bracket too many"),
    ]);
}

#[test]
fn titles_are_kept_without_their_marks() {
    for (text, title) in [("Try this:~```~P.~```", "Try this"), ("Hook (pacman)~~P.", "Hook"), ("1 2~%P.%", "")] {
        assert_eq!(read(text).level.title, title);
    }
}

#[test]
fn prose_and_other_data_are_no_level() {
    for text in [
        "These are my levels.\nHave fun...\n\n1. Open one\n2. Play it\n\nP.S. see p. 10 for more",
        "1.0.0",
        "numpy==1.10.1\nrequests",
        "name,score\nann,10\nbob,11",
        r##"{"white": "#fff", "black": "#000"}"##,
        r#"{"nodes": [1], "links": [{"source": 0}]}"#,
        "cmake_minimum_required(VERSION 3.10)\n######\nproject(x)",
    ] {
        assert!(!Source::from_bytes(None, text.into()).unwrap().is_recognised(), "{text}");
    }
}

#[test]
fn a_pack_is_not_read_as_its_first_level() {
    let pack = include_str!("../../../tests/stored/v2/corridors.parpack");
    for text in wrappings(pack).iter().map(String::as_str).chain([pack, &pack[..pack.len() / 2]]) {
        assert!(load(text).is_err_and(|error| error.cause().contains("this is a pack")), "{text}");
    }
}
