//! `count` and `list`.

use super::arguments::{Count, CountFormat, List, ListFormat};
use super::exit::{CommandResult, Exit, note};
use super::input::puzzle_of;
use super::progress::ProgressLine;
use crate::count::{self, CountOptions, ListOptions, count_observed};
use crate::error::Error;
use crate::link::settings::Settings;
use crate::solve::Options;
use crate::words::{capitalised, decimal, duration, quoted};
use crate::write::{json, text};
use std::io::Write;

fn limit_and_seed(limit: Option<&String>, seed: &str) -> Result<Options, Error> {
    Settings { limit: limit.cloned().unwrap_or_default(), seed: seed.to_owned(), ..Settings::default() }.options()
}

fn part(text: &str) -> Result<(u64, u64), Error> {
    let numbers =
        text.split_once('/').and_then(|(part, parts)| part.trim().parse().ok().zip(parts.trim().parse().ok()));
    numbers.ok_or_else(|| Error(format!("{} is not a part: write I/N, as in 3/10.", quoted(text))))
}

fn megabytes(text: &str) -> Result<u64, Error> {
    let megabytes = decimal(text.trim()).filter(|&megabytes| megabytes >= 1.0).map(|megabytes| megabytes as u64);
    megabytes.ok_or_else(|| {
        Error(format!("{} is not a memory limit: give a number of megabytes from 1, such as 500.", quoted(text)))
    })
}

fn threads(text: &str) -> Result<usize, Error> {
    let threads = text.trim().parse().ok().filter(|&threads| threads > 0);
    threads.ok_or_else(|| {
        Error(format!(
            "{} is not a number of threads: give 1 or more, or leave it out for one on each core.",
            quoted(text)
        ))
    })
}

pub fn count(arguments: &Count, out: &mut dyn Write) -> CommandResult {
    let puzzle = puzzle_of(&arguments.puzzle)?;
    let Options { time_limit, seed, .. } = limit_and_seed(arguments.time_limit.as_ref(), &arguments.seed)?;
    let options = CountOptions {
        time_limit,
        seed,
        memory_limit: arguments.memory_limit.as_deref().map(megabytes).transpose()?,
        part: arguments.part.as_deref().map(part).transpose()?,
        threads: arguments.threads.as_deref().map(threads).transpose()?,
    };
    let count = {
        let line = ProgressLine::start();
        count_observed(&puzzle, &options, &mut |progress| {
            line.show(|| format!("{} · {}", progress.stage, duration(progress.seconds)));
        })?
    };
    let written = match (arguments.format, &count.totals) {
        (CountFormat::Json, _) => json::count(&puzzle, &options, &count, out),
        (CountFormat::Text, Err(reason)) => writeln!(out, "Undecided. {}", reason.message),
        (CountFormat::Text, Ok(totals)) => {
            let share = options.part.map(|(part, parts)| format!(", part {part} of {parts}")).unwrap_or_default();
            let lines =
                totals.lines().into_iter().map(|[figure, noun, meaning]| format!("{figure} {noun}: {meaning}\n"));
            write!(out, "{}{share}:\n{}", capitalised(&puzzle.plural_title()), lines.collect::<String>())
        }
    };
    Ok((if count.totals.is_ok() { Exit::Yes } else { Exit::Undecided }, written))
}

pub fn list(arguments: &List, out: &mut dyn Write) -> CommandResult {
    let puzzle = puzzle_of(&arguments.puzzle)?;
    let options = ListOptions {
        time_limit: limit_and_seed(arguments.time_limit.as_ref(), "")?.time_limit,
        shapes: arguments.shapes,
    };
    let limit = arguments.limit.unwrap_or(u64::MAX);
    let mut listed = 0;
    let mut written = Ok(());
    let unfinished = count::list(&puzzle, &options, |tour| {
        listed += 1;
        if listed <= limit {
            written = match arguments.format {
                ListFormat::Json => json::tour(&tour, None, out),
                ListFormat::Grid => text::listed(&tour, listed, text::grid, out),
                ListFormat::Moves => text::listed(&tour, listed, text::moves, out),
            }
            // The next tour may be long in coming.
            .and_then(|()| out.flush());
        }
        written.is_ok() && listed < limit
    })?;
    if let Some(reason) = &unfinished {
        note(&format!("The list is incomplete. {}", reason.message));
    } else if listed == 0 {
        note(&format!("There are no {}.", puzzle.plural_title()));
    }
    Ok((if unfinished.is_some() { Exit::Undecided } else { Exit::Yes }, written))
}
