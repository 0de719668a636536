//! The level files of the Looping Dice game, and the rows of our own.

use std::ops::Range;

use super::{Dice, Die, Effect, Flag, Mode, State, Validator, loopover};
use crate::puzzles::{Claim, Format, Imported, Likeness};
use crate::text::{Line, ParseError, counted, excerpt, filled_lines, row_run};

/// Stands between a row of the start and the same row of the goal.
const ARROW: &str = "->";

impl Format for Dice {
    const EXTENSION: &'static str = "txt";

    fn claim(text: &str) -> Option<Claim> {
        let lines = filled_lines(text);
        let mode = || lines.iter().position(|line| line.text.contains('|') && names_effect(line));
        let first = [header_index(&lines), bare_rows(&lines).map(|rows| rows.start)].into_iter().flatten().min();
        first.or_else(mode).map(|first| Likeness::Sure.at(lines[first].number)).or_else(|| loopover::claim(&lines))
    }

    fn import(text: &str) -> Result<Imported<Self>, ParseError> {
        let lines = filled_lines(text);
        let header = header_index(&lines);
        if let Some(rows) = bare_rows(&lines).filter(|rows| header.is_none_or(|header| rows.start <= header + 2)) {
            return read_bare_rows(text, &lines[rows]);
        }
        if header.is_none()
            && !lines.iter().any(|line| line.text.contains('|') && names_effect(line))
            && let Some(imported) = loopover::import(text, &lines)
        {
            return imported;
        }
        let body = &lines[header.unwrap_or(0)..];
        let line = |index: usize, what: &str| {
            let after = body.last().map_or(0, |line| line.number);
            body.get(index).copied().ok_or_else(|| ParseError::new(format!("{what} is missing")).at(after + 1, 1))
        };
        let rows = parse_side(line(0, "the number of rows")?, "rows")?;
        let columns = parse_side(line(1, "the number of columns")?, "columns")?;
        let mode = parse_mode(line(2, "the line of effects and validators")?)?;
        let mut notes = Vec::new();
        let start = parse_list(line(3, "the start")?, "the start", rows * columns, &mut notes)?;
        let goal = parse_list(line(4, "the goal")?, "the goal", rows * columns, &mut notes)?;
        let board = fitting(Self { rows, columns, mode, start, goal }, body[2])?;
        Ok(Imported::from_lines(board, text, &body[..5], notes))
    }

    fn export(&self) -> String {
        let token = |die: &Die| {
            die.flags().map(|flag| format!("{} ", flag.letter())).chain([die.number().to_string()]).collect::<String>()
        };
        let list = |state: &State| state.0.iter().map(token).collect::<Vec<_>>().join(",");
        format!("{}\n{}\n{}\n{}\n{}\n", self.rows, self.columns, self.mode, list(&self.start), list(&self.goal))
    }

    fn to_rows(&self) -> Vec<String> {
        [self.mode.to_string()].into_iter().chain(self.beside_goal(&self.start)).collect()
    }

    fn from_rows(rows: &[Line]) -> Result<Self, ParseError> {
        let (&header, rows) = rows.split_first().ok_or_else(|| ParseError::new("the board has no rows"))?;
        let mode = parse_mode(header)?;
        if let Some(row) = rows.get(Self::LONGEST_SIDE) {
            return Err(row.error(over_limit("rows")));
        }
        let (mut start, mut goal, mut columns) = (Vec::new(), Vec::new(), None);
        for row in rows {
            let words: Vec<_> = row.words().collect();
            let arrow = words.iter().position(|word| word.text == ARROW).filter(|&arrow| arrow > 0);
            let arrow = arrow.ok_or_else(|| row.error("expected a row of the start, `->`, and a row of the goal"))?;
            if arrow > Self::LONGEST_SIDE {
                return Err(words[Self::LONGEST_SIDE].error(over_limit("columns")));
            }
            let columns = *columns.get_or_insert(arrow);
            for (dice, words, name) in
                [(&mut start, &words[..arrow], "start"), (&mut goal, &words[arrow + 1..], "goal")]
            {
                if words.len() != columns {
                    let cause = format!("this row of the {name} has {}, not {columns}", counted(words.len(), "column"));
                    return Err(words.get(columns).or(words.first()).unwrap_or(row).error(cause));
                }
                for &word in words {
                    dice.push(parse_die(word)?);
                }
            }
        }
        let columns = columns.ok_or_else(|| header.error("the rows of dice are missing below this line"))?;
        fitting(Self { rows: rows.len(), columns, mode, start: State(start), goal: State(goal) }, header)
    }
}

/// The rows of a level file or a picture: the mode, if it is there, and the rows of dice below it.
fn bare_rows(lines: &[Line]) -> Option<Range<usize>> {
    let is_row = |line: &Line| {
        let Some((start, goal)) = line.text.split_once(" -> ") else { return false };
        [start, goal].iter().all(|side| !side.contains([',', '(', '>']) && side.contains(|c: char| c.is_ascii_digit()))
    };
    let is_mode = |line: &Line| line.text.contains('|') && (names_effect(line) || line.text.matches('|').count() == 2);
    let is_grid = |line: &Line| line.words().take(20).all(|word| word.text == ARROW || word.text.parse::<u8>().is_ok());
    let has_arrow = |line: &Line| line.words().any(|word| word.text == ARROW) && !line.text.contains([',', ':']);
    let under_mode = lines.array_windows().position(|[mode, row]| is_mode(mode) && has_arrow(row));
    let alone = || lines.array_windows::<2>().position(|rows| rows.iter().all(|row| is_row(row) && is_grid(row)));
    let first = under_mode.or_else(alone)?;
    Some(first..first + 1 + row_run(&lines[first + 1..], is_row).len())
}

fn read_bare_rows(text: &str, rows: &[Line]) -> Result<Imported<Dice>, ParseError> {
    if rows[0].text.contains('|') {
        return Ok(Imported::from_lines(Dice::from_rows(rows)?, text, rows, Vec::new()));
    }
    let is_effect = |word: &str| ["GEAR", "CAROUSEL", "LIGHTNING", "BANDAGED", "WIDE"].contains(&word);
    let mut above = filled_lines(text).into_iter().take_while(|line| line.number < rows[0].number);
    if let Some(line) = above.find(|line| line.text.split(|c: char| !c.is_alphabetic()).any(is_effect)) {
        return Err(line.error("the mode belongs right above the dice, as `ROW_EFFECT|COLUMN_EFFECT|VALIDATORS`"));
    }
    let mode = Mode::BASIC.to_string();
    let board = Dice::from_rows(&[&[Line::new(&mode, rows[0].number, 1)], rows].concat())?;
    let note = format!("no line gives the effects and validators; read as `{mode}`");
    Ok(Imported::from_lines(board, text, rows, vec![note]))
}

/// Where the size and the mode begin. One of the three lines may have a typing mistake.
fn header_index(lines: &[Line]) -> Option<usize> {
    let is_number = |line: &Line| line.text.bytes().all(|byte| byte.is_ascii_digit());
    lines.array_windows().position(|[rows, columns, mode]| {
        let signs = [is_number(rows), is_number(columns), mode.text.contains('|'), names_effect(mode)];
        signs.into_iter().filter(|&sign| sign).count() >= 3
    })
}

fn names_effect(line: &Line) -> bool {
    let word = line.text.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
    word.eq_ignore_ascii_case("WIDE") || named_effect(word).is_some()
}

fn named_effect(word: &str) -> Option<Effect> {
    Effect::NAMED.into_iter().find(|effect| effect.to_string().eq_ignore_ascii_case(word))
}

fn over_limit(what: &str) -> String {
    format!("more {what} than the limit of {0}x{0} dice allows", Dice::LONGEST_SIDE)
}

fn fitting(board: Dice, mode_line: Line) -> Result<Dice, ParseError> {
    board.misfit().map_or(Ok(board), |cause| Err(mode_line.error(cause)))
}

fn parse_side(line: Line, what: &str) -> Result<usize, ParseError> {
    match line.text.parse() {
        Ok(side @ 1..=Dice::LONGEST_SIDE) => Ok(side),
        Ok(0) => Err(line.error(format!("a board cannot have 0 {what}"))),
        _ if line.text.bytes().all(|byte| byte.is_ascii_digit()) => Err(line.error(over_limit(what))),
        _ => Err(line.error(format!("expected the number of {what}, not {}", excerpt(line.text)))),
    }
}

fn parse_mode(line: Line) -> Result<Mode, ParseError> {
    let [rows, columns, validators] = line.split(|c| c == '|').take(4).collect::<Vec<_>>()[..] else {
        return Err(line.error(format!("expected `ROW_EFFECT|COLUMN_EFFECT|VALIDATORS`, not {}", excerpt(line.text))));
    };
    let mode = Mode::new(parse_effect(rows)?, parse_effect(columns)?);
    if validators.text.eq_ignore_ascii_case("NONE") {
        return Ok(mode);
    }
    validators.split(|c| c == '+').try_fold(mode, |mode, word| {
        let validator = Validator::ALL.into_iter().find(|known| known.keyword().eq_ignore_ascii_case(word.text));
        let known = "NONE, or any of ARROWS, DYNAMIC, ENABLER and STATIC joined by `+`";
        let unknown = || word.error(format!("unknown validator {}; expected {known}", excerpt(word.text)));
        Ok(mode.with_validator(validator.ok_or_else(unknown)?, true))
    })
}

fn parse_effect(word: Line) -> Result<Effect, ParseError> {
    match word.text.to_ascii_uppercase().strip_prefix("WIDE").map(|width| width.trim().parse()) {
        Some(Ok(width @ 1..=Dice::LONGEST_SIDE)) => Ok(Effect::Wide(width)),
        Some(_) => Err(word.error(format!("WIDE needs a number of lines from 1 to {}", Dice::LONGEST_SIDE))),
        None => named_effect(word.text).ok_or_else(|| {
            let known = "BASIC, WIDE n, GEAR, CAROUSEL, LIGHTNING or BANDAGED";
            word.error(format!("unknown effect {}; expected {known}", excerpt(word.text)))
        }),
    }
}

fn parse_list(line: Line, name: &str, cells: usize, notes: &mut Vec<String>) -> Result<State, ParseError> {
    let mut tokens = line.split(|c| c == ',');
    let dice = tokens.by_ref().take(cells).map(parse_die).collect::<Result<Vec<_>, _>>()?;
    if dice.len() < cells {
        let cause = format!("{name} has only {} of the board's {cells} dice", dice.len());
        return Err(line.error_at(line.text.chars().count(), cause));
    }
    let surplus = tokens.filter(|token| !token.is_blank()).count();
    if surplus > 0 {
        notes.push(format!("line {}: dropped {} after {name}", line.number, counted(surplus, "surplus token")));
    }
    Ok(State(dice))
}

fn parse_die(token: Line) -> Result<Die, ParseError> {
    if token.is_blank() {
        return Err(token.error("a die is missing here"));
    }
    let (mut die, mut numbered, mut in_number) = (Die::default(), false, false);
    for (index, c) in token.text.chars().enumerate() {
        let fault = |cause: &str| token.error_at(index, format!("{} is not a die: {cause}", excerpt(token.text)));
        if let Some(digit) = c.to_digit(10) {
            let number = u32::from(die.number()) * 10 + digit;
            if numbered && !in_number {
                return Err(fault("it has two numbers"));
            } else if number > Die::HIGHEST_NUMBER.into() {
                return Err(fault(&format!("numbers run from 0 to {}", Die::HIGHEST_NUMBER)));
            }
            (die, numbered) = (die.with_number(number as u8), true);
        } else if !c.is_whitespace() {
            let flag = Flag::ALL.into_iter().find(|flag| flag.letter() == c.to_ascii_uppercase());
            let flag = flag.ok_or_else(|| fault("the flags are F, E, B, H, V, U, D, L and R"))?;
            if die.has(flag) {
                return Err(fault("it has a flag twice"));
            }
            die = die.with_flag(flag, true);
        }
        in_number = c.is_ascii_digit();
    }
    Ok(die)
}
