//! Reasons why no tour exists that a person can follow on the board. Each is a sentence and its squares.

mod counting;
mod forced;
mod narrow;
mod parts;
mod unusable;
mod wording;

pub use narrow::{at_a_glance, narrow};
