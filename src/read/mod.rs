//! Reads a tour as people publish it, and judges it. No bytes make it panic; what it cannot read, it names by line.
//!
//! Bytes become text, text becomes one or more `Draft`s, and `judge` turns a draft into a `Verdict`.

mod answer;
mod cells;
mod decode;
mod grid;
mod input;
mod json;
mod judge;
mod layout;
mod lines;
mod list;
mod text;
mod verdict;

pub use answer::{Verification, verify};
pub use decode::{MAX_INPUT_BYTES, admit_size, decode};
pub use input::read;
pub use verdict::Verdict;
