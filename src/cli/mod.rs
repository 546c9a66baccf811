//! The command line: results on standard output, progress and errors on standard error.

mod arguments;
mod commands;
mod counting;
mod exit;
mod input;
mod program;
mod progress;
mod sum;

pub use program::main;
