//! A list of moves as people give it: bare words, a JSON or Python list, or all that `solve` printed.

use super::{IllegalMove, Rules};
use crate::search::Reason;
use crate::text::json::Object;
use crate::text::without_markup;

/// As many as the largest file could hold at one letter each.
const MOST_MOVES: usize = 4 << 20;
const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

/// The moves of a list, as far as the first word that is not one.
pub fn read<P: Rules>(list: &str) -> (Vec<P::Move>, Option<IllegalMove>) {
    let list = without_markup(list);
    let object = Object::find(&list);
    let list =
        object.as_ref().and_then(|object| object.list("moves")).or_else(|| printed_moves(&list)).unwrap_or(&list);
    parse::<P>(&list.lines().flat_map(words).collect::<Vec<_>>())
}

pub fn parse<P: Rules>(mut words: &[&str]) -> (Vec<P::Move>, Option<IllegalMove>) {
    let mut line = Vec::new();
    while let Some(&word) = words.first() {
        let phrase = || P::parse_phrase(words).map(|(step, taken)| (vec![step], taken));
        let reason = match P::parse_moves(word).map(|moves| (moves, 1)).or_else(phrase) {
            Some((moves, taken)) if line.len() + moves.len() <= MOST_MOVES => {
                line.extend(moves);
                words = &words[taken..];
                continue;
            }
            Some(_) => format!("a list is limited to {MOST_MOVES} moves"),
            None => format!("moves look like {}", P::NOTATION),
        };
        let illegal = IllegalMove { number: line.len() + 1, text: word.to_owned(), reason: Reason::new(reason) };
        return (line, Some(illegal));
    }
    (line, None)
}

/// The `moves:` line of a report of `solve`, and the indented lines that continue it.
fn printed_moves(report: &str) -> Option<&str> {
    let mut lines = report.split_inclusive('\n');
    let is_verdict = |line: &str| ["optimal: ", "bounded: "].iter().any(|word| line.trim_start().starts_with(word));
    let mut start = 0;
    // A title may begin as a verdict does.
    let first = lines.by_ref().zip(report.split_inclusive('\n').skip(1)).find_map(|(line, next)| {
        start += line.len();
        (is_verdict(line) && !next.trim().is_empty()).then_some(next)
    })?;
    let indent = |line: &str| line.len() - line.trim_start().len();
    let more = lines.skip(1).take_while(|line| !line.trim().is_empty() && indent(line) > indent(first));
    let length = first.len() + more.map(str::len).sum::<usize>();
    Some(if first.trim_start().starts_with("moves:") { &report[start..start + length] } else { "" })
}

/// Without a `#` comment, a label such as `Solution:`, and the punctuation of a list.
fn words(line: &str) -> impl Iterator<Item = &str> {
    let line = line.split('#').next().unwrap_or_default();
    let is_label = |label: &str| {
        let has_name = label.contains(|c: char| c.is_alphabetic() && !"udlrUDLR".contains(c));
        has_name && label.chars().all(|c| c.is_alphabetic() || c.is_whitespace())
    };
    let line = line.split_once(':').filter(|(label, _)| is_label(label)).map_or(line, |(_, moves)| moves);
    let pieces = line.split(|c: char| c.is_whitespace() || ",;[]()".contains(c));
    pieces.map(unquoted).filter(|word| !matches!(*word, "" | "->"))
}

/// A closing `'` with no opening one is a prime, and stays.
fn unquoted(word: &str) -> &str {
    let word = word.strip_suffix('.').unwrap_or(word);
    match word.strip_prefix(QUOTES) {
        Some(inside) if word.starts_with(['\'', '‘']) => inside.strip_suffix(['\'', '’']).unwrap_or(inside),
        opened => opened.unwrap_or(word).trim_end_matches(['"', '”']),
    }
}

#[cfg(test)]
mod tests {
    use crate::puzzles::Kind;

    fn read(kind: &str, list: &str) -> Result<String, (usize, String)> {
        let moves = (Kind::named(kind).unwrap().blank)().read_moves(list);
        moves.map(|moves| moves.join(" ")).map_err(|illegal| (illegal.number, illegal.text))
    }

    #[test]
    fn each_puzzle_reads_the_notation_of_its_home() {
        for (kind, list, moves) in [
            ("pacman", "North west SOUTH East", "u l d r"),
            ("pacman", "['North', 'West']", "u l"),
            ("pacman", "[\n  \"u\",\n  \"l\"\n]", "u l"),
            ("mazes", "My answer: up, down; left -> right.", "u d l r"),
            ("mazes", "> ```\n> ↑↑→ dl # nearly\n> ```", "u u r d l"),
            ("dice", "Row0 Col1' column2 row1’", "R0 C1' C2 R1'"),
            ("dice", "L0 R1 U2 D3", "R0' R1 C2' C3"),
            ("dice", "1R0 -2C1 −1R3", "R0 C1' C1' R3'"),
            ("dice", "['R0', \"C1'\", “R2'”]", "R0 C1' R2'"),
            ("dice", "\"R0 C1'\"", "R0 C1'"),
            ("boom", "# mine\nMOVE 2 from (1, 3) to (1, 1).\nboom at (2,1). # done", "2@b4-b2 boom@c2"),
            ("boom", "[('MOVE', 2, (1, 3), (1, 1)), ('BOOM', (2, 1))] boom@a1", "2@b4-b2 boom@c2 boom@a1"),
            ("ftl", "[4, 7, 12]", "4 7 12"),
            ("ftl", r#"{"score": 3, "moves": ["4", "7"], "states": 9}"#, "4 7"),
            ("ftl", "  0 (ship) -> 4\n\noptimal: 3 points, proved\nmoves: 4 7\n       9\nsearch: 1", "4 7 9"),
        ] {
            assert_eq!(read(kind, list), Ok(moves.to_owned()), "{list}");
        }
    }

    #[test]
    fn the_first_word_that_is_no_move_is_named() {
        for (kind, list, number, word) in [
            ("pacman", "u Stop", 2, "Stop"),
            ("pacman", "uu: d", 1, "uu:"),
            ("dice", "2R0 0R1", 3, "0R1"),
            ("dice", "99999R0", 1, "99999R0"),
            ("dice", "R+1", 1, "R+1"),
            ("boom", "BOOM at (1, 1). MOVE 1 from (0, 0) to (0, 12).", 2, "MOVE"),
            ("boom", "BOOM at (1)", 1, "BOOM"),
        ] {
            assert_eq!(read(kind, list), Err((number, word.to_owned())), "{list}");
        }
    }
}
