use crate::{CORRIDOR, Scratch, corridor_file};

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn files_are_read_as_people_save_them() {
    for clean in [CORRIDOR.to_owned(), corridor_file(r#"par: (score: 7, proved: true, solution: "llrrrrr")"#)] {
        let indented: String = clean.lines().map(|line| format!("\t{line} \r\n")).collect();
        for contents in [
            utf16(&clean),
            format!("\u{feff}\n\n{indented}\n").into(),
            clean.to_uppercase().into(),
            clean.replace(' ', "\u{a0}").into(),
            format!("```text\n{clean}```\n").into(),
        ] {
            let run = Scratch::with(&[("LEVEL.DOC", &contents)]).run("solve LEVEL.DOC --json");
            assert_eq!(run.json()["score"], 7);
        }
    }
}

#[test]
fn errors_give_the_file_line_and_column() {
    for (name, contents, message) in [
        ("a.lay", "\n%%%%\n%Px%\n%%%%".to_owned(), "a.lay:3:3: "),
        ("a.ron", corridor_file("").replace(" P ", " P?"), "a.ron:5:30: "),
        ("a.ron", corridor_file("").replace("pacman", "chess"), "a.ron:4:11: unknown kind `chess`"),
        ("a.ron", corridor_file("tilte: \"x\""), "a.ron:6:5: unexpected field named `tilte`"),
        (
            "a.ron",
            corridor_file("new: 1").replace(": 1,", ": 2,"),
            "a.ron:3:14: format version 2 needs a newer Parfect",
        ),
        ("a.json", "{\"white\": [],\n \"black\": [[1, 9, 9]]}".into(), "a.json:2:12: "),
        ("a.txt", " \n".into(), "a.txt: there is no level here"),
        ("a.txt", "%".repeat((4 << 20) + 1), "a.txt: larger than the limit of 4 MiB"),
        ("a.ron", corridor_file(&format!("title: {}", "[".repeat(1 << 20))), "a.ron:6:"),
        ("a.json", format!("{{\"white\": [], \"black\": [], \"note\": {}", "[".repeat(1 << 20)), "a.json:1:"),
    ] {
        let run = Scratch::with(&[(name, contents)]).run(&format!("solve {name}"));
        assert!(run.err.starts_with(message), "{} is not {message}", run.err);
        assert_eq!((run.code, run.out.as_str(), run.err.lines().count()), (2, "", 1));
    }
}

#[test]
fn fixing_keeps_comments_encoding_and_line_ends() {
    let text = corridor_file("par: (score: 9, /* too high */ proved: false, solution: \"l\")").replace('\n', "\r\n");
    let scratch = Scratch::with(&[("a.ron", utf16(&text))]);
    assert_eq!(scratch.run("validate a.ron --fix").code, 0);
    let fixed = text.replace('9', "7").replace("false", "true").replace("\"l\"", "\"l l r r r r r\"");
    assert_eq!(scratch.read("a.ron"), utf16(&fixed));
}
