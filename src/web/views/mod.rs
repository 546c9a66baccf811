//! One file for each view. Every view has exactly one status line.

mod atlas;
mod check;
mod lesson;
mod models;
mod published;
mod replay;
mod show;
mod sparsity;
mod table;
mod tour;

pub use check::open_file;
pub use show::show;
