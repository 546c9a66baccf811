//! The second stage: a bounded number of ways to read the tokens, each in linear time.

mod blocks;
pub mod evidence;
pub mod gather;
mod grids;
pub mod layout;
mod lists;
mod modulo;
pub mod numbering;
mod passages;
pub mod rows;
mod runs;
mod streams;
