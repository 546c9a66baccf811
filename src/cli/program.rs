//! The command line: results on standard output, progress and errors on standard error.

mod arguments;
mod commands;
mod progress;

use crate::Error;
use arguments::{Arguments, Command};
use clap::Parser;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// The exit codes are fixed for every release.
#[derive(Clone, Copy)]
enum Exit {
    Yes = 0,
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

/// How a command ends, and how its writing went.
type Ending = Result<(Exit, io::Result<()>), Error>;

pub fn main() -> ExitCode {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let ending = match Arguments::parse().command {
        Command::Solve(arguments) => commands::solve(&arguments, &mut out),
        Command::Check(arguments) => commands::check(&arguments, &mut out),
        Command::Model(arguments) => commands::model(&arguments, &mut out),
    };
    let exit = ending.and_then(|(exit, written)| match written.and_then(|()| out.flush()) {
        // A reader such as `head` may leave early; the answer stands.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error(format!("Cannot write the result: {error}.")))
        }
        _ => Ok(exit),
    });
    ExitCode::from(exit.unwrap_or_else(|error| {
        note(&format!("error: {error}"));
        Exit::BadInput
    }) as u8)
}

/// Unlike `eprintln!`, this does not panic when nobody is listening.
fn note(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}
