//! Merges subtours by exchanging jumps. It can fail, and then proves nothing.

mod cycle_forest;
mod exchanges;
mod joiner;

pub use joiner::{Join, Joiner};
