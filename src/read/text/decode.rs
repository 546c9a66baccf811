//! From bytes to text, however it was saved.

use crate::error::{Error, refuse};
use crate::link::png;

/// Our largest output, a dual tour of 4,000,000 squares as SVG, stays under half of this, so it fits in UTF-16 too.
pub const MAX_INPUT_BYTES: u64 = 256 << 20;
/// This much of a file tells its encoding.
const SAMPLE_BYTES: usize = 4_096;

pub fn admit_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_INPUT_BYTES {
        refuse!("The input is too large: the limit is {} MiB.", MAX_INPUT_BYTES >> 20);
    }
    Ok(())
}

pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    admit_size(bytes.len() as u64)?;
    if png::is_png(bytes) {
        let cause = "This picture holds no tour that can be read: only a PNG saved by Fiveleaper does.";
        return png::link_in(bytes).map(str::to_owned).ok_or(Error(cause.to_owned()));
    }
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros = |offset| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    // Without a byte-order mark, UTF-16 shows in the zero half of each digit.
    let is_little_endian = bytes.starts_with(b"\xff\xfe") || zeros(1) > sample.len() / 8;
    let text = if is_little_endian || bytes.starts_with(b"\xfe\xff") || zeros(0) > sample.len() / 8 {
        let unit = if is_little_endian { u16::from_le_bytes } else { u16::from_be_bytes };
        char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).map(|c| c.unwrap_or('\u{fffd}')).collect()
    } else {
        std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned)
    };
    if text.contains('\0') {
        refuse!("This is not a text file. Save the tour as plain text, CSV or JSON.");
    }
    let is_plain = text.chars().all(|c| (' '..='~').contains(&c) || plain(c) == Some(c));
    Ok(if is_plain { text } else { text.replace("\r\n", "\n").chars().filter_map(plain).collect() })
}

/// The ordinary form of a character, or nothing for an invisible one.
fn plain(c: char) -> Option<char> {
    match c {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}' => None,
        '\r' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}' => Some(' '),
        '！'..='～' => char::from_u32(u32::from(c) - u32::from('！') + u32::from('!')),
        '“' | '”' => Some('"'),
        // Of what Windows-1252 adds to Latin-1, only its dot and its dashes matter outside titles.
        '\u{95}' => Some('•'),
        '\u{96}' | '\u{97}' => Some('–'),
        _ => Some(c),
    }
}
