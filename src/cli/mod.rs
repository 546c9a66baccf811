//! The command line: results on standard output, progress and errors on standard error.

mod arguments;
mod commands;
mod ending;
mod program;
mod progress;

pub use program::main;
