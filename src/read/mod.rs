//! Reads tours as people publish them, and judges them; also pictures of boards, and saved proofs. No bytes make it
//! panic; what it cannot read, it names by line.
//!
//! Every tour goes through the same steps. `decode` makes text of the bytes, `tidy` strips the decoration, and
//! `context` notes what the words around it say. Each notation then finds its blocks and reads them as `Draft`s,
//! `judge` keeps the readings that are consistent, and `findings` puts the verdicts together.

mod answer;
mod cells;
mod context;
mod decode;
mod findings;
mod flat;
mod grid;
mod input;
mod json;
mod judge;
mod layout;
mod lines;
mod list;
mod modulo;
mod numbering;
mod picture;
mod solution;
mod tables;
mod text;
mod tidy;
mod verdict;

pub use answer::{Verification, holds_a_proof, verify};
pub use decode::{MAX_INPUT_BYTES, admit_size, decode};
pub use findings::Findings;
pub use input::read;
pub use picture::with_picture;
pub use verdict::Verdict;
