//! The second stage: a bounded number of ways to read the tokens, each in linear time.

mod blocks;
mod chains;
mod evidence;
mod gather;
mod grids;
mod labels;
mod layout;
mod lists;
mod modulo;
mod numbering;
mod passages;
mod rows;
mod runs;
mod streams;

pub use chains::{Chain, chains};
pub use evidence::by_evidence;
pub use labels::{counts_up, without_edges};
pub use layout::lay;
pub use rows::{Breaks, FIRST_STEP, Parting, Row, cells_in, rows_of};
