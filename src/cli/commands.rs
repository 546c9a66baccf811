//! `solve`, `check`, `verify` and `model`.

use super::arguments::{BaseUrl, Check, CheckFormat, Model, Solve, SolveFormat, Verify};
use super::exit::{CommandResult, Exit, note};
use super::input::{input_of, puzzle_of};
use super::progress::ProgressLine;
use crate::draw::svg;
use crate::link::settings::Settings;
use crate::link::{Link, TOO_LONG};
use crate::model::Pairs;
use crate::puzzle::Tour;
use crate::read;
use crate::solve::{Controls, Event, Options, Outcome, solve_observed};
use crate::write::model_file::ModelFile;
use crate::write::{json, text};
use std::io::{self, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub fn solve(arguments: &Solve, out: &mut dyn Write) -> CommandResult {
    let puzzle = puzzle_of(&arguments.puzzle)?;
    let method = arguments.method.clone();
    let seed = arguments.seed.clone();
    let limit = arguments.time_limit.clone().unwrap_or_default();
    let options = Settings { method, seed, limit, ..Settings::default() }.options()?;
    let options = Options { proof: arguments.proof, ..options };
    // Without a goal there is nothing to print early, so Ctrl-C ends the program as usual.
    static INTERRUPT: AtomicBool = AtomicBool::new(false);
    if puzzle.goal().is_some() {
        _ = ctrlc::set_handler(|| INTERRUPT.store(true, Relaxed));
    }
    let controls = Controls { head_start: None, interrupt: Some(&INTERRUPT) };
    let mut report = {
        let line = ProgressLine::start();
        solve_observed(&puzzle, &options, controls, &mut |event| {
            if let Event::Progress(progress) = event {
                line.show(|| progress.line());
            }
        })?
    };
    report.proof.take_if(|_| !arguments.proof && arguments.format == SolveFormat::Json);
    if arguments.proof && matches!(report.outcome, Outcome::Impossible(_)) {
        match &report.proof {
            None => {
                note(
                    "The proof format cannot state a symmetry, given steps, magic or a longest route, so there is no proof to save.",
                );
            }
            Some(_) if arguments.format != SolveFormat::Json => {
                note("The proof has been checked. Add --format json to save it.");
            }
            Some(_) => {}
        }
    }
    let exit = match report.outcome {
        Outcome::Found(_) => Exit::Yes,
        Outcome::Impossible(_) => Exit::No,
        Outcome::Undecided(_) => Exit::Undecided,
    };
    let score = report.score;
    if score.is_some() && arguments.format == SolveFormat::Url {
        note(&report.sentence(&puzzle));
    }
    let written = match (arguments.format, report.outcome.tour()) {
        (SolveFormat::Json, _) => json::report(&puzzle, options.seed, &report, out),
        (SolveFormat::Grid, Some(tour)) => text::grid(tour, score, out),
        (SolveFormat::Csv, Some(tour)) => text::csv(tour, score, out),
        (SolveFormat::Moves, Some(tour)) => text::moves(tour, score, out),
        (SolveFormat::Svg, Some(tour)) => svg::tour(tour, score, out),
        (SolveFormat::Url, Some(tour)) => url(tour, &options, &arguments.base, out),
        (SolveFormat::Svg, None) => {
            note(&report.outcome.sentence(&puzzle));
            svg::outcome(&puzzle, &report, out)
        }
        (SolveFormat::Url, None) => {
            note(&report.outcome.sentence(&puzzle));
            let link = Link::to_puzzle(&puzzle, &options);
            writeln!(out, "{}{link}", page(&arguments.base))
        }
        (SolveFormat::Csv, None) => text::reason_as_csv(&puzzle, &report.outcome, out),
        (_, None) => text::reason(&puzzle, &report.outcome, out),
    };
    Ok((exit, written))
}

fn page(base: &BaseUrl) -> &str {
    base.url.split('#').next().unwrap_or_default()
}

fn link_to(tour: &Tour, options: &Options, base: &BaseUrl) -> Link {
    Link::to_puzzle(tour.puzzle(), options).with_tour(tour, page(base).len())
}

fn url(tour: &Tour, options: &Options, base: &BaseUrl, out: &mut dyn Write) -> io::Result<()> {
    let link = link_to(tour, options, base);
    if link.moves.is_none() {
        note(TOO_LONG);
    }
    writeln!(out, "{}{link}", page(base))
}

pub fn check(arguments: &Check, out: &mut dyn Write) -> CommandResult {
    let piece = arguments.piece.as_deref().map(str::parse).transpose()?;
    let findings = read::read(&input_of(Path::new(&arguments.input))?, &read::Stated { piece, ..Default::default() })?;
    let verdict = findings.chief();
    if matches!(arguments.format, CheckFormat::Svg | CheckFormat::Url) {
        for line in findings.tally().into_iter().chain([verdict.summary()]) {
            note(&line);
        }
    }
    let written = match (arguments.format, &verdict.judged) {
        (CheckFormat::Text, judged) => {
            let only_tour = judged.as_ref().ok().filter(|_| findings.each.len() == 1);
            let link = only_tour.map(|tour| link_to(tour, &Options::default(), &arguments.base));
            let address =
                link.filter(|link| link.moves.is_some()).map(|link| format!("\n{}{link}", page(&arguments.base)));
            writeln!(out, "{}{}", findings.text(), address.unwrap_or_default())
        }
        (CheckFormat::Json, _) => findings.json(out),
        (CheckFormat::Svg, _) => svg::verdict(verdict, out),
        (CheckFormat::Url, Ok(tour)) => url(tour, &Options::default(), &arguments.base, out),
        (CheckFormat::Url, Err(_)) => Ok(()),
    };
    Ok((if verdict.judged.is_ok() { Exit::Yes } else { Exit::No }, written))
}

pub fn verify(arguments: &Verify, out: &mut dyn Write) -> CommandResult {
    let verified = read::verify(&input_of(Path::new(&arguments.input))?)?;
    Ok((if verified.holds { Exit::Yes } else { Exit::No }, writeln!(out, "{}", verified.message)))
}

pub fn model(arguments: &Model, out: &mut dyn Write) -> CommandResult {
    let puzzle = puzzle_of(&arguments.puzzle)?;
    let formulation = arguments.method.parse()?;
    let format = arguments.format.parse()?;
    let pairs = if arguments.all_pairs { Pairs::All } else { Pairs::Jumps };
    let file = ModelFile::new(&puzzle, formulation, pairs, &[], format)?;
    Ok((Exit::Yes, file.write(out)))
}
