use rand::RngExt;

use super::*;
use crate::level::reading_tests::{boards, encodings, load, wrappings};
use crate::level::{Source, campaign};
use crate::puzzles::suite::mangle;
use crate::puzzles::{KINDS, seeded};
use crate::search::Budget;

/// One level of each puzzle as version 1 writes it, and after a tab its score. Links that people hold depend on it.
const RELEASED: &str = include_str!("../../../tests/stored/share-codes-v1.tsv");

fn corridor() -> Level {
    Level { title: "Corridor".into(), ..Level::parse("%%%%%%%%\n%. P ..%\n%%%%%%%%").unwrap() }
}

fn words(list: &str) -> Vec<String> {
    list.split_whitespace().map(String::from).collect()
}

fn refusal(text: &str) -> String {
    load(text).err().unwrap_or_else(|| panic!("{text} was read")).cause().to_owned()
}

#[test]
fn any_level_and_won_game_reads_back() {
    for (board, number) in boards(40, &mut seeded(1)).into_iter().take(5 * 40).zip(0..) {
        let stars = (number % 2 == 0).then_some(Thresholds { three: number, two: u32::MAX });
        let level = Level { help: "Help".repeat(number as usize % 3), stars, ..Level::new("", board) };
        for moves in [Vec::new(), level.solve(&Budget::default()).moves] {
            let loaded = load(&level.share_code(&moves).unwrap()).unwrap();
            assert_eq!((&loaded.level, loaded.moves, loaded.notes), (&level, moves, Vec::new()));
        }
    }
}

#[test]
fn a_campaign_level_has_a_short_code_with_no_par_in_it() {
    for level in KINDS.iter().flat_map(|&kind| campaign(kind)) {
        let code = level.share_code(&words(&level.par.as_ref().unwrap().solution)).unwrap();
        assert!(code.len() <= 500 && code[4..].chars().all(is_digit) && is_share_code(&code), "{code}");
        assert_eq!(Level::parse(&code), Ok(Level { par: None, ..level }));
    }
}

#[test]
fn codes_of_version_1_still_read_and_are_still_written() {
    let mut kinds = Vec::new();
    for (code, score) in RELEASED.lines().map(|line| line.split_once('\t').unwrap()) {
        let loaded = load(code).unwrap();
        assert_eq!(loaded.level.check(&loaded.moves.join(" ")), Ok(score.parse().ok()));
        assert_eq!(loaded.level.share_code(&loaded.moves).as_deref(), Ok(code));
        kinds.push(loaded.level.board.kind());
    }
    assert_eq!(kinds, KINDS);
}

#[test]
fn a_title_stays_text() {
    for title in ["\0\n\r\u{1b}[2J", "\",\"x\",[1,1]]\nboom", "<script>迷路</script>", " ../../a (pacman) "] {
        let level = Level { title: title.into(), help: title.into(), ..corridor() };
        assert_eq!(Level::parse(&level.share_code(&[]).unwrap()), Ok(level));
    }
}

#[test]
fn a_code_is_found_in_a_link_and_in_a_message() {
    let code = corridor().share_code(&words("l l r r r r r")).unwrap();
    let link = link_to(Some("https://example.org/pf2/?a=1#old"), &code);
    assert_eq!((&link, link_to(None, &code)), (&format!("https://example.org/pf2/?a=1#{code}"), code.clone()));
    let mut texts = vec![
        format!("Beat 7: {link}."),
        format!("[mine]({link})"),
        format!("<a href=\"{link}\">mine</a>"),
        format!("[InternetShortcut]\nURL={link}\n"),
        format!("`{code}`\nThanks\nAnn"),
        format!("> {}\n> {} \n> {} is mine\n> Ann", &code[..14], &code[14..20], &code[20..]),
    ];
    texts.extend([&code, &link].into_iter().flat_map(|text| wrappings(text)));
    for bytes in texts.iter().flat_map(|text| encodings(text)) {
        let source = Source::from_bytes(None, bytes).unwrap();
        let loaded = source.load().unwrap_or_else(|error| panic!("{}\n{error}", source.text));
        assert_eq!((loaded.level, loaded.moves.len(), loaded.notes), (corridor(), 7, Vec::new()), "{}", source.text);
    }
    assert!(is_share_code(&link) && !is_share_code(&format!("{code}.ron")) && !is_share_code(&format!("a/{code}")));
}

#[test]
fn of_a_board_and_a_code_the_first_is_read() {
    let (code, other) = (corridor().share_code(&[]).unwrap(), "%%%%\n%P.%\n%%%%\n");
    let mentioning = Level { help: code.clone(), ..Level::parse(other).unwrap() };
    for (text, par, notes) in [
        (format!("{code}\n\n{other}"), 7, 1),
        (format!("{other}\nAfter {code}"), 1, 1),
        (format!("pf1_notacodeatall\n{other}"), 1, 0),
        (mentioning.to_ron(), 1, 0),
        (format!("// Shared as {code}\n{}", corridor().to_ron()), 7, 0),
    ] {
        let loaded = load(&text).unwrap();
        assert_eq!((loaded.level.solve(&Budget::default()).score, loaded.notes.len()), (Some(par), notes), "{text}");
    }
}

#[test]
fn a_code_that_is_cut_short_or_mistyped_is_refused() {
    let code = corridor().share_code(&[]).unwrap();
    for at in 4..code.len() {
        let wrong = if &code[at..=at] == "a" { "b" } else { "a" };
        let mut damaged = vec![[&code[..at], wrong, &code[at + 1..]].concat(), [&code[..at], &code[at + 1..]].concat()];
        damaged.extend((at >= 4 + FEWEST_DIGITS).then(|| code[..at].to_owned()));
        damaged.iter().for_each(|text| assert!(refusal(text).contains("cut short or mistyped"), "{text}"));
    }
    assert!(refusal(&code.replace("pf1_", "pf2_")).contains("needs a newer Parfect"));
}

#[test]
fn only_a_won_game_is_shared() {
    for (moves, cause) in [("l l", "do not win"), ("u", "move 1"), ("l x", "move 2"), ("l l r r r r r l", "move 8")] {
        assert!(corridor().share_code(&words(moves)).unwrap_err().cause().contains(cause), "{moves}");
        let text = format!("[\"\",\"\",null]\npacman\n{moves}\n{}", corridor().board.level_rows().join("\n"));
        assert!(refusal(&code_of(text.as_bytes())).contains(cause), "{moves}");
    }
}

#[test]
fn the_limits_hold_for_a_code() {
    let forged = |rest: &str| code_of(format!("[\"\",\"\",null]\n{rest}").as_bytes());
    assert!(refusal(&forged(&format!("pacman\n\nP{}", ".".repeat(70_000)))).contains("65,536"));
    assert!(refusal(&forged("chess\n\nK")).contains("`chess` needs a newer"));
    assert!(refusal(&forged(&"%".repeat(MOST_TEXT_BYTES))).contains("256 KiB"));
    assert!(refusal(&format!("pf1_{}", "a".repeat(3 << 20))).contains("256 KiB"));
    assert!(refusal(&forged(&format!("pacman\n{}r r\nP .", "rl".repeat(5000)))).contains("10000 moves"));
    let wordy = Level { help: "a".repeat(MOST_TEXT_BYTES), ..corridor() };
    assert!(wordy.share_code(&[]).unwrap_err().cause().contains("too large"));
}

/// The checksum would stop plain garbage, so the text inside is mangled and then packed properly.
#[test]
fn a_forged_code_is_refused_or_holds_a_whole_level() {
    let (mut random, mut read) = (seeded(2), 0);
    for _ in 0..100 {
        for line in RELEASED.lines() {
            let (packed, _) = Code::find(line).unwrap().checked_bytes().unwrap();
            let mut text = String::from_utf8(compression::expand(&packed, MOST_TEXT_BYTES).unwrap()).unwrap();
            (0..random.random_range(1..3)).for_each(|_| text = mangle(&text, &mut random));
            if let Ok(loaded) = load(&code_of(text.as_bytes())) {
                assert!(loaded.moves.is_empty() || loaded.level.check(&loaded.moves.join(" ")).unwrap().is_some());
                assert_eq!(Level::parse(&loaded.level.to_ron()), Ok(loaded.level));
                read += 1;
            }
        }
    }
    assert!((10..490).contains(&read), "{read}");
}
