//! How a command ends.

use crate::error::Error;
use std::io::{self, Write};

/// The exit codes are fixed for every release.
#[derive(Clone, Copy)]
pub enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

/// How a command ends, and how its writing went.
pub type CommandResult = Result<(Exit, io::Result<()>), Error>;

/// Unlike `eprintln!`, this does not panic when nobody is listening.
pub fn note(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
