//! The link inside a saved PNG, which lets `check` read the picture as a tour.

use super::crc::crc32;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The signature and the header chunk, which must come first.
const HEADER_LENGTH: usize = 33;
const LABEL: &[u8] = b"tEXtfiveleaper\0";
const CHUNK_TYPE_LENGTH: usize = 4;

pub fn is_png(bytes: &[u8]) -> bool {
    bytes.starts_with(SIGNATURE)
}

pub fn with_link(png: &[u8], link: &str) -> Vec<u8> {
    let (header, rest) = png.split_at(HEADER_LENGTH.min(png.len()));
    let chunk = [LABEL, link.as_bytes()].concat();
    let length = (chunk.len() - CHUNK_TYPE_LENGTH) as u32;
    [header, &length.to_be_bytes(), &chunk, &crc32(&chunk).to_be_bytes(), rest].concat()
}

pub fn link_in(png: &[u8]) -> Option<&str> {
    let mut rest = png.get(SIGNATURE.len()..)?;
    loop {
        let (length, after) = rest.split_first_chunk()?;
        let (chunk, after) =
            after.split_at_checked((u32::from_be_bytes(*length) as usize).checked_add(CHUNK_TYPE_LENGTH)?)?;
        if let Some(link) = chunk.strip_prefix(LABEL) {
            return std::str::from_utf8(link).ok();
        }
        rest = after.split_first_chunk::<4>()?.1;
    }
}
