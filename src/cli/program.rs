//! Runs the command that the arguments name.

use super::arguments::{Arguments, Command};
use super::exit::{Exit, note};
use super::{commands, counting, sum};
use crate::error::Error;
use clap::Parser;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

pub fn main() -> ExitCode {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let result = match Arguments::parse().command {
        Command::Solve(arguments) => commands::solve(&arguments, &mut out),
        Command::Check(arguments) => commands::check(&arguments, &mut out),
        Command::Count(arguments) => counting::count(&arguments, &mut out),
        Command::Sum(arguments) => sum::sum(&arguments, &mut out),
        Command::List(arguments) => counting::list(&arguments, &mut out),
        Command::Verify(arguments) => commands::verify(&arguments, &mut out),
        Command::Model(arguments) => commands::model(&arguments, &mut out),
    };
    let exit = result.and_then(|(exit, written)| match written.and_then(|()| out.flush()) {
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
