//! The second stage: a bounded number of ways to read the tokens, each in linear time.

pub mod chains;
mod evidence;
mod grids;
pub mod layout;
mod lists;
mod modulo;
pub mod numbering;
pub mod rows;
mod runs;
mod streams;
mod stretches;

pub use evidence::by_evidence;
