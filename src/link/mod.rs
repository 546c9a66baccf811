//! A request as text: settings, links, and the code that carries a tour in one. Stored links always keep opening.

mod address;
mod code;
mod crc;
pub mod png;
pub mod settings;
pub mod work;

pub use address::{Link, TOO_LONG};
pub use crc::crc32;
