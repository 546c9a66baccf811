//! Reads tours as people publish them, and judges them; also pictures of boards, and saved proofs. No bytes make it
//! panic, and it never condemns a tour that it only failed to read.
//!
//! `text` reduces the input to numbers and square names. `propose` offers readings of them, without caring for the
//! decoration, and `judge` lets the jumps choose among those. Formats with a grammar of their own are in `exact`.

mod exact;
mod input;
mod judge;
mod propose;
mod text;

pub use exact::object::{NUMBER, Object, objects_in, strict_json};
pub use exact::picture::with_picture;
pub use exact::proof::{Verification, holds_a_proof, verify};
pub use input::read;
pub use judge::{Findings, Verdict};
pub use text::{MAX_INPUT_BYTES, Stated, admit_size, decode};
