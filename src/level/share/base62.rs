//! Bytes as letters and digits, eight to eleven. Base64's `-` and `_` would end a link or begin italics in a chat.

const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/// How many digits a block of each number of bytes takes.
const WIDTHS: [usize; 9] = [0, 2, 3, 5, 6, 7, 9, 10, 11];

pub fn encode(bytes: &[u8]) -> String {
    let mut text = String::new();
    for block in bytes.chunks(8) {
        let mut number = block.iter().fold(0, |number, &byte| number << 8 | u64::from(byte));
        for _ in 0..WIDTHS[block.len()] {
            text.push(DIGITS[(number % 62) as usize].into());
            number /= 62;
        }
    }
    text
}

/// `None` for a text that [`encode`] never gives.
pub fn decode(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    for block in text.as_bytes().chunks(WIDTHS[8]) {
        let length = WIDTHS.iter().position(|&width| width == block.len())?;
        let number =
            block.iter().rev().try_fold(0_u128, |number, &digit| Some(number * 62 + u128::from(value(digit)?)))?;
        if number >> (8 * length) != 0 {
            return None;
        }
        bytes.extend(&number.to_be_bytes()[16 - length..]);
    }
    Some(bytes)
}

fn value(digit: u8) -> Option<u8> {
    match digit {
        b'0'..=b'9' => Some(digit - b'0'),
        b'A'..=b'Z' => Some(digit - b'A' + 10),
        b'a'..=b'z' => Some(digit - b'a' + 36),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_of_any_length_read_back_and_other_texts_do_not() {
        for (length, byte) in (0..20).flat_map(|length| [0, 1, 61, 255].map(|byte| (length, byte))) {
            assert_eq!(decode(&encode(&vec![byte; length])), Some(vec![byte; length]));
        }
        assert_eq!(encode(&[1, 0]), "840");
        assert_eq!(["0", "84", "0-", "zzzzzzzzzzz"].map(decode), [None, None, None, None]);
    }
}
