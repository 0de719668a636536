//! The one reader that every file goes through.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ParseError;

const MAX_FILE_BYTES: usize = 4 << 20;

/// Reads a source, but no further than it takes [`decode`] to see that it passes the size limit.
pub fn read_limited(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Decodes UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Every line of the result ends in `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, ParseError> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(ParseError::new("larger than the limit of 4 MiB for a file"));
    }
    let (text, ..) = guess_encoding(bytes).decode(bytes);
    if text.contains('\0') {
        return Err(ParseError::new("not a text file"));
    }
    // A doubled mark and the DOS end-of-file character are left by some editors.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

/// Encodes an edited text the way its `original` file was: the same encoding, mark and line ends.
pub fn encode_like(original: &[u8], text: &str) -> Vec<u8> {
    let (old_text, encoding, _) = guess_encoding(original).decode(original);
    let mark = if Encoding::for_bom(original).is_some() { "\u{feff}" } else { "" };
    let text = mark.to_owned() + &text.replace('\n', if old_text.contains("\r\n") { "\r\n" } else { "\n" });
    if encoding == UTF_16LE {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    } else if encoding == UTF_16BE {
        text.encode_utf16().flat_map(u16::to_be_bytes).collect()
    } else {
        encoding.encode(&text).0.into_owned()
    }
}

/// For text with no byte-order mark. Levels are mostly ASCII, so in UTF-16 most high bytes are zero.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let mostly_zero = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > bytes.len() / 4;
    if mostly_zero(1) {
        UTF_16LE
    } else if mostly_zero(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_common_way_of_saving_gives_the_same_text() {
        let text = "Café\n%P.%\n";
        let utf16 = |prefix: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
            format!("{prefix}{text}").encode_utf16().flat_map(bytes).collect()
        };
        let files = [
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            b"Caf\xe9\n%P.%\n".to_vec(),
            utf16("\u{feff}", u16::to_le_bytes),
            utf16("\u{feff}", u16::to_be_bytes),
            utf16("", u16::to_le_bytes),
            utf16("", u16::to_be_bytes),
        ];
        for file in files {
            assert_eq!(decode(&file).unwrap(), text);
            assert!(encode_like(&file, text) == file || file.ends_with(b"\r"));
        }
    }

    #[test]
    fn endless_and_binary_input_is_refused() {
        assert!(decode(&read_limited(io::repeat(b'%')).unwrap()).unwrap_err().cause.contains("4 MiB"));
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap_err().cause, "not a text file");
    }
}
