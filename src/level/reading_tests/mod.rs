//! The one reader, on texts as people paste them.

mod cases;
mod properties;

pub(super) use properties::boards;

use super::{Error, Loaded, Source};

pub(super) fn load(text: &str) -> Result<Loaded, Error> {
    Source::from_bytes(None, text.into())?.load()
}

/// The ways in which chat and mail wrap a text.
pub(super) fn wrappings(text: &str) -> Vec<String> {
    let text = text.trim_end();
    let quoted = |text: &str| text.lines().map(|line| format!("> {line}\n")).collect::<String>();
    let fenced = format!("Try this one:\n```text\n{text}\n```\nIt's hard (I think).\n");
    vec![
        format!("# My level\n\n{text}\n\nBest so far: 7\nGood luck!\n"),
        format!("```\n{text}```"),
        format!("On Monday, Ann wrote:\n{}\nThanks.\n", quoted(text)),
        quoted(&quoted(&fenced)),
        fenced,
    ]
}

/// The ways in which editors save a text.
pub(super) fn encodings(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    vec![
        format!("\u{feff}{windows}").into(),
        text.replace('\n', "\r").into(),
        format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
    ]
}
