//! The second stage: a bounded number of ways to read the tokens, each in linear time.

mod blocks;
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

pub use evidence::by_evidence;
pub use gather::chains;
pub use layout::{Grid, lay};
pub use numbering::{counter, without_edges};
pub use rows::{FOLDS, Parting, Row, cells_in, rows_of};
