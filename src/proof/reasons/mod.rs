//! Reasons why no tour exists that a person can follow on the board. Each is a sentence and its squares.

mod conditions;
mod counting;
mod forced;
mod parts;
mod presolve;
mod unusable;
mod wording;

pub use conditions::{givens_apart, magic_sums, symmetry_parity};
pub use presolve::{presolve, quick_reasons};
