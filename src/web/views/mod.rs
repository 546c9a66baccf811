//! One file for each view. Every view has exactly one status line.

mod atlas;
mod check;
mod count;
mod cut;
mod lesson;
mod models;
mod published;
mod replay;
mod sheet;
mod sparsity;
mod switch;
mod table;
mod tour;

pub use check::open_file;
pub use switch::show;
