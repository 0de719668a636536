//! From bytes to a level, whatever the format and whatever stands around it.

use std::fs::File;
use std::io::Read;
use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};

use super::outline::{find_level_file, lists_chapters, looks_like_ron};
use super::share::{Code, Shared};
use super::{Error, Level, file};
use crate::puzzles::{Board, Imported, KINDS, Kind, Likeness};
use crate::text::{self, ParseError, line_at, without_markup, without_quoting, without_string_marks};

/// More than the largest Pacman maze, whose start may be in its last row.
const OPENING_BYTES: usize = 256 << 10;

/// A file's contents, decoded.
pub struct Source {
    path: Option<PathBuf>,
    pub bytes: Vec<u8>,
    pub text: String,
}

pub struct Loaded {
    pub level: Level,
    /// The moves of a shared game, which have been replayed and win. Empty for a level alone.
    pub moves: Vec<String>,
    /// Whether it came from a level file rather than an exchange format.
    pub is_level_file: bool,
    /// What was dropped, guessed or read as something else. A note about one line begins with `line N: `.
    pub notes: Vec<String>,
    /// The numbers of the lines that the level stands on.
    pub lines: RangeInclusive<usize>,
}

/// What a text holds, before it is read.
enum Content {
    /// The text, unquoted if need be, and where in it the level file is.
    LevelFile(String, Range<usize>),
    /// The text without its markup.
    Board(String, Kind, Likeness),
    /// A share code, which is read in order to know it, and its lines.
    Code(Result<(Shared, RangeInclusive<usize>), ParseError>),
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::read(path, File::open(path).map_err(|error| Error::io("read", path, &error))?)
    }

    /// Reads a stream that errors will call `name`.
    pub fn read(name: &Path, stream: impl Read) -> Result<Self, Error> {
        Self::from_bytes(Some(name), text::read_limited(stream).map_err(|error| Error::io("read", name, &error))?)
    }

    pub fn from_bytes(path: Option<&Path>, bytes: Vec<u8>) -> Result<Self, Error> {
        let mut source = Self { path: path.map(Path::to_owned), bytes, text: String::new() };
        source.text = text::decode(&source.bytes).map_err(|fault| source.error(fault))?;
        Ok(source)
    }

    /// A fault in this text, as an error that names the file.
    pub fn error(&self, fault: ParseError) -> Error {
        self.path.iter().fold(fault.into(), |error, path| error.of(path))
    }

    /// The line of a field of a level file, or else of its board.
    pub fn line_of(&self, field: &str) -> Option<usize> {
        let (text, span) = level_file_in(&self.text)?;
        Some(line_at(&text, span.start + file::offset_of(&text[span], field)?))
    }

    /// Whether the text is meant as a level, well formed or not.
    pub fn is_recognised(&self) -> bool {
        recognise(&self.text, &self.extension()).is_some()
    }

    pub fn load(&self) -> Result<Loaded, Error> {
        let content = recognise(&self.text, &self.extension()).map_or_else(|| self.by_extension(), Ok);
        let mut loaded = content.and_then(read).map_err(|fault| self.error(fault))?;
        if loaded.level.title.is_empty() && !loaded.is_level_file {
            let stem = self.path.as_deref().and_then(Path::file_stem);
            loaded.level.title = stem.unwrap_or_default().to_string_lossy().into_owned();
        }
        if let Some(line) = other_level(&self.text, &loaded.lines, &loaded.level.board) {
            let first = loaded.lines.start();
            loaded.notes.push(format!("line {line}: another level is ignored; only the one on line {first} is read"));
        }
        Ok(loaded)
    }

    fn extension(&self) -> String {
        self.path.as_deref().map(extension).unwrap_or_default()
    }

    /// The content decides what a text is. The extension only chooses the reader to explain one that none knows.
    fn by_extension(&self) -> Result<Content, ParseError> {
        let (text, extension) = (without_markup(&self.text).into_owned(), self.extension());
        match KINDS.iter().filter(|kind| kind.extension == extension).collect::<Vec<_>>()[..] {
            _ if text.trim().is_empty() => Err(ParseError::new("there is no level here: the text is empty")),
            _ if lists_chapters(&text) => Err(ParseError::new("this is a pack, not a single level")),
            _ if extension == "ron" || looks_like_ron(&text) => Ok(Content::LevelFile(text.clone(), 0..text.len())),
            [&kind] => Ok(Content::Board(text, kind, Likeness::Faint)),
            _ => Err(ParseError::new(format!("not a level file, nor in the exchange format of {}", Kind::names()))),
        }
    }
}

/// The text, and where a level file is in it. A line of a string may begin with `>` too, so quoting is only taken
/// off if it hides the level.
pub(super) fn level_file_in(text: &str) -> Option<(String, Range<usize>)> {
    let find = |text: &str| find_level_file(text).map(|span| (text.to_owned(), span));
    find(text).or_else(|| text.contains('>').then(|| find(&without_quoting(text)))?)
}

fn recognise(text: &str, extension: &str) -> Option<Content> {
    if lists_chapters(text) {
        return None;
    }
    let board = |text: &str| {
        let plain = without_string_marks(&without_markup(text)).into_owned();
        Kind::claiming(opening(&plain), extension).map(|(kind, claim)| Content::Board(plain, kind, claim.likeness))
    };
    let sound_board = |text: &str, least: Likeness| {
        board(text).filter(|content| {
            matches!(content, Content::Board(text, kind, likeness) if *likeness <= least && (kind.import)(text).is_ok())
        })
    };
    if let Some((text, span)) = level_file_in(text) {
        return sound_board(&text[..span.start], Likeness::Sure).or(Some(Content::LevelFile(text, span)));
    }
    let Some(code) = Code::find(text) else { return board(text) };
    let shared = code.read().map(|(shared, end)| (shared, line_at(text, code.start)..=line_at(text, end)));
    // What only looks like a code may be the title of a board.
    let rivals = if shared.is_ok() { &text[..code.start] } else { text };
    sound_board(rivals, Likeness::Likely).or(Some(Content::Code(shared)))
}

/// As much of a text as it takes to tell its puzzle. The keys of JSON may come in any order, so that is kept whole.
fn opening(text: &str) -> &str {
    let blank = text.len() - text.trim_start().len();
    let opening = &text[..text.floor_char_boundary(blank + OPENING_BYTES)];
    if opening.contains('{') { text } else { opening }
}

fn read(content: Content) -> Result<Loaded, ParseError> {
    Ok(match content {
        Content::LevelFile(text, span) => {
            let lines = line_at(&text, span.start)..=line_at(&text, span.end);
            let level = file::read_within(&text, span)?;
            Loaded { level, moves: Vec::new(), is_level_file: true, notes: Vec::new(), lines }
        }
        Content::Board(text, kind, _) => {
            let Imported { board, title, notes, lines } = (kind.import)(&text)?;
            let title = title.unwrap_or_default();
            // `solve` prints the puzzle's name after the title.
            let title = title.strip_suffix(&format!("({})", kind.name)).unwrap_or(&title).trim_end();
            Loaded { level: Level::new(title, board), moves: Vec::new(), is_level_file: false, notes, lines }
        }
        Content::Code(shared) => {
            let (Shared { level, moves }, lines) = shared?;
            Loaded { level, moves, is_level_file: false, notes: Vec::new(), lines }
        }
    })
}

/// The line where a level begins, outside the lines that were `taken` for `board`. Its own code is no other level.
fn other_level(text: &str, taken: &RangeInclusive<usize>, board: &Board) -> Option<usize> {
    let rest = text.lines().zip(1..).flat_map(|(line, number)| [if taken.contains(&number) { "" } else { line }, "\n"]);
    let content = recognise(&rest.collect::<String>(), "")?;
    let likeness = match &content {
        Content::Board(.., likeness) => *likeness,
        Content::Code(shared) if !shared.as_ref().is_ok_and(|(shared, _)| shared.level.board != *board) => return None,
        Content::Code(_) | Content::LevelFile(..) => Likeness::Sure,
    };
    match read(content) {
        Ok(Loaded { level, lines, .. }) => {
            // Numbers above a board give its size, and may happen to make a tiny maze.
            let is_header = lines.start() < taken.start() && likeness != Likeness::Sure && lines.clone().count() <= 3;
            (likeness != Likeness::Faint && !is_header && !level.board.opening().won).then(|| *lines.start())
        }
        Err(fault) => fault.position.filter(|_| likeness == Likeness::Sure).map(|(line, _)| line),
    }
}

/// In lower case; empty if there is none.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}
