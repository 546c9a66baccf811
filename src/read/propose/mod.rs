//! The second stage: a bounded number of ways to read the tokens, each in linear time.

mod blocks;
mod chains;
mod evidence;
mod gather;
mod grids;
mod layout;
mod lists;
mod modulo;
mod numbering;
mod passages;
mod rows;
mod runs;
mod streams;

pub use chains::chains;
pub use evidence::by_evidence;
pub use layout::{Grid, lay};
pub use numbering::{counter, without_edges};
pub use rows::{FOLDS, Parting, Row, rows_of};
