//! Merges subtours by exchanging jumps. It can fail, and then proves nothing.

mod joiner;
mod rings;
mod wander;

pub use joiner::{Join, Joiner};
