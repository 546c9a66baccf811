//! Every written form of a puzzle, a tour and a model. What is written here can be read back by `read`.

pub mod code;
pub mod draw;
pub mod json;
pub mod link;
pub mod model_file;
pub mod png;
#[cfg(test)]
mod properties;
pub mod read;
pub mod settings;
pub mod text;

/// The CRC-32 of zip and PNG. It has no table, to keep the page small.
fn crc32(bytes: &[u8]) -> u32 {
    crc::Crc::<u32, crc::NoTable>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}
