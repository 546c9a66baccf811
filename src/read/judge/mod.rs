//! The last stage: weighs the readings by their jumps, and checks the ones that win.

pub mod choose;
pub mod draft;
pub mod findings;
pub mod reading;
pub mod verdict;
