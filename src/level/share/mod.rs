//! Share codes: a level, or a won game, as one word that fits in the fragment of a link.
//!
//! A code is `pf1_`, and then in base 62 a compressed text and its checksum. The lines of the text are the title,
//! help and stars as JSON, the kind, the moves, and the rows of a level file's `board`. It holds no par.
//!
//! Codes live on in other people's messages, so version 1 never changes. A new layout or model is a new version.

mod base62;
mod compression;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::{Error, Level, Thresholds};
use crate::puzzles::{Board, Kind};
use crate::text::{Line, ParseError, excerpt};

const PREFIX: &str = "pf";
const VERSION: &str = "1";
/// Room for the largest Pacman maze.
const MOST_TEXT_BYTES: usize = 256 << 10;
/// The window keeps every position of a game, and those of a huge maze are large.
const MOST_MOVES: usize = 10_000;
/// Mail and terminals break a long code over lines. This many are joined again.
const MOST_LINES: usize = 100;
/// A word with fewer characters after its `_` is taken for something else.
const FEWEST_DIGITS: usize = 8;
const CHECKSUM_BYTES: usize = 3;

impl Level {
    /// The code of this level, and of `moves` if there are any. They must win.
    pub(crate) fn share_code(&self, moves: &[String]) -> Result<String, Error> {
        let moves = winning_moves(&self.board, &moves.join(" ")).map_err(Error::new)?.join(" ");
        let heading = serde_json::json!([self.title, self.help, self.stars.map(|stars| [stars.three, stars.two])]);
        let text = format!("{heading}\n{}\n{moves}\n{}", self.kind(), self.board.level_rows().join("\n"));
        if text.len() > MOST_TEXT_BYTES {
            return Err(Error::new("this is too large for a share code; send the level's file instead"));
        }
        Ok(code_of(text.as_bytes()))
    }
}

/// The address of the site that this build belongs to.
pub fn site() -> Option<&'static str> {
    option_env!("PARFECT_SITE").map(str::trim).filter(|site| !site.is_empty())
}

/// A link to the [`site`] that opens a code. In a build with no site it is the code alone.
pub fn share_link(code: &str) -> String {
    link_to(site(), code)
}

fn link_to(site: Option<&str>, code: &str) -> String {
    match site {
        Some(site) => format!("{}#{code}", site.split_once('#').map_or(site, |(page, _)| page)),
        None => code.to_owned(),
    }
}

/// Whether a word is a code, sound or not, or a link that ends in one.
pub fn is_share_code(word: &str) -> bool {
    let fragment = word.rsplit('#').next().unwrap_or(word).trim();
    Code::at(fragment, 0).is_some_and(|code| code.pieces[0].end == fragment.len())
}

/// What a code holds.
pub(super) struct Shared {
    pub level: Level,
    /// They win, unless there are none.
    pub moves: Vec<String>,
}

/// What looks like a code in a text.
pub(super) struct Code<'a> {
    text: &'a str,
    pub start: usize,
    version: &'a str,
    /// Its digits, and the first words of the next lines, which may continue them.
    pieces: Vec<Range<usize>>,
}

impl<'a> Code<'a> {
    /// The first in a text, whatever stands around it.
    pub fn find(text: &'a str) -> Option<Self> {
        let starts = text.match_indices(PREFIX).map(|(start, _)| start);
        starts.filter(|&start| !text[..start].ends_with(is_digit)).find_map(|start| Self::at(text, start))
    }

    fn at(text: &'a str, start: usize) -> Option<Self> {
        let numbered = text[start..].strip_prefix(PREFIX)?;
        let unnumbered = numbered.trim_start_matches(|c: char| c.is_ascii_digit());
        let version = &numbered[..numbered.len() - unnumbered.len()];
        let digits_at = |rest: &str| text.len() - rest.len()..text.len() - rest.trim_start_matches(is_digit).len();
        let first = digits_at(unnumbered.strip_prefix('_')?);
        if version.is_empty() || first.len() < FEWEST_DIGITS {
            return None;
        }
        let next_piece = |piece: &Range<usize>| {
            let next_line = text[piece.end..].trim_start_matches(' ').strip_prefix('\n')?;
            Some(digits_at(next_line.trim_start_matches([' ', '\t', '>']))).filter(|piece| !piece.is_empty())
        };
        Some(Self {
            text,
            start,
            version,
            pieces: std::iter::successors(Some(first), next_piece).take(MOST_LINES).collect(),
        })
    }

    /// What it holds, and where it ends in the text.
    pub fn read(&self) -> Result<(Shared, usize), ParseError> {
        self.contents().map_err(|cause| ParseError::new(cause).at_offset(self.text, self.start))
    }

    fn contents(&self) -> Result<(Shared, usize), String> {
        if self.version != VERSION {
            return Err(format!("a share code of version {} needs a newer Parfect", excerpt(self.version)));
        }
        let (packed, end) = self.checked_bytes()?;
        let text = compression::expand(&packed, MOST_TEXT_BYTES).ok_or_else(too_large)?;
        let (level, moves) = read_text(&text).map_err(|cause| format!("this share code cannot be used: {cause}"))?;
        Ok((Shared { level, moves }, end))
    }

    /// The bytes of the fewest pieces that match their checksum, and where those end.
    fn checked_bytes(&self) -> Result<(Vec<u8>, usize), String> {
        let mut digits = String::new();
        for piece in &self.pieces {
            digits += &self.text[piece.clone()];
            if digits.len() > 2 * MOST_TEXT_BYTES {
                return Err(too_large());
            }
            let bytes = base62::decode(&digits).unwrap_or_default();
            match bytes.split_last_chunk() {
                Some((packed, sum)) if *sum == checksum(packed) => return Ok((packed.to_vec(), piece.end)),
                _ => {}
            }
        }
        Err("this share code is cut short or mistyped; copy all of it again".into())
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_alphanumeric()
}

fn too_large() -> String {
    format!("larger than the limit of {} KiB for what a share code holds", MOST_TEXT_BYTES >> 10)
}

fn code_of(text: &[u8]) -> String {
    let mut bytes = compression::compress(text);
    bytes.extend(checksum(&bytes));
    format!("{PREFIX}{VERSION}_{}", base62::encode(&bytes))
}

/// The 32-bit FNV-1a hash, folded. It catches accidents, and proves nothing about who made the code.
fn checksum(bytes: &[u8]) -> [u8; CHECKSUM_BYTES] {
    let hash = bytes.iter().fold(0x811c_9dc5_u32, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    let [top, high, middle, low] = hash.to_be_bytes();
    [high, middle, low ^ top]
}

fn read_text(bytes: &[u8]) -> Result<(Level, Vec<String>), String> {
    const NO_LEVEL: &str = "it holds no level";
    let text = str::from_utf8(bytes).map_err(|_| NO_LEVEL)?;
    let [heading, kind, moves, rows] = text.splitn(4, '\n').collect::<Vec<_>>()[..] else {
        return Err(NO_LEVEL.into());
    };
    let (title, help, stars): (_, _, Option<[u32; 2]>) = serde_json::from_str(heading).map_err(|_| NO_LEVEL)?;
    let kind = Kind::named(kind).ok_or_else(|| format!("the puzzle {} needs a newer Parfect", excerpt(kind)))?;
    let rows: Vec<_> = rows.split('\n').zip(1..).map(|(row, number)| Line::new(row, number, 1)).collect();
    let board = (kind.from_rows)(&rows).map_err(|fault| fault.cause)?;
    let moves = winning_moves(&board, moves)?;
    let stars = stars.map(|[three, two]| Thresholds { three, two });
    Ok((Level { title, help, board, par: None, stars }, moves))
}

/// The moves of a list in their canonical text, if they win or there are none.
fn winning_moves(board: &Board, list: &str) -> Result<Vec<String>, String> {
    let moves = board.read_moves(list).map_err(|illegal| illegal.to_string())?;
    if moves.len() > MOST_MOVES {
        return Err(format!("a shared game is limited to {MOST_MOVES} moves"));
    }
    let end = board.after(&board.opening(), &moves).map_err(|illegal| illegal.to_string())?;
    if end.won || moves.is_empty() {
        Ok(moves)
    } else {
        Err("the moves do not win, and only a won game is shared".into())
    }
}
