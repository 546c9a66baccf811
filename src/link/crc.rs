//! The checksum of the moves code and of PNG chunks.

/// The CRC-32 of zip and PNG. It has no table, to keep the page small.
pub fn crc32(bytes: &[u8]) -> u32 {
    crc::Crc::<u32, crc::NoTable>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}
