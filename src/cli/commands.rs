//! `solve`, `check` and `model`.

use super::arguments::{BaseUrl, Check, CheckFormat, Model, PuzzleFlags, Solve, SolveFormat};
use super::ending::{Ending, Exit, note};
use super::progress::ProgressLine;
use crate::draw::svg;
use crate::error::{Error, refuse};
use crate::link::settings::Settings;
use crate::link::{Link, TOO_LONG};
use crate::model::Pairs;
use crate::puzzle::{Board, Puzzle, Tour};
use crate::read::{self, MAX_INPUT_BYTES};
use crate::solve::{Options, Outcome, solve_observed};
use crate::write::model_file::ModelFile;
use crate::write::{json, text};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

fn puzzle_of(flags: &PuzzleFlags) -> Result<Puzzle, Error> {
    let settings = flags.settings();
    // On the page no size means 8×8; here it is a script's unset variable.
    settings.board.parse::<Board>()?;
    settings.puzzle()
}

pub fn solve(arguments: &Solve, out: &mut dyn Write) -> Ending {
    let puzzle = puzzle_of(&arguments.puzzle)?;
    let (method, seed) = (arguments.method.clone(), arguments.seed.clone());
    let limit = arguments.time_limit.clone().unwrap_or_default();
    let options = Settings { method, seed, limit, ..Settings::default() }.options()?;
    let report = {
        let line = ProgressLine::start();
        solve_observed(&puzzle, &options, &mut |event| line.show(&event))?
    };
    let exit = match report.outcome {
        Outcome::Found(_) => Exit::Yes,
        Outcome::Impossible(_) => Exit::No,
        Outcome::Undecided(_) => Exit::Undecided,
    };
    let written = match (arguments.format, report.outcome.tour()) {
        (SolveFormat::Json, _) => json::report(&puzzle, options.seed, &report, out),
        (SolveFormat::Grid, Some(tour)) => text::grid(tour, out),
        (SolveFormat::Csv, Some(tour)) => text::csv(tour, out),
        (SolveFormat::Moves, Some(tour)) => text::moves(tour, out),
        (SolveFormat::Svg, Some(tour)) => svg::tour(tour, out),
        (SolveFormat::Url, Some(tour)) => url(tour, &options, &arguments.base, out),
        (SolveFormat::Svg, None) => {
            note(&report.outcome.sentence(&puzzle));
            svg::outcome(&puzzle, &report.outcome, out)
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

pub fn check(arguments: &Check, out: &mut dyn Write) -> Ending {
    let piece = arguments.piece.as_deref().map(str::parse).transpose()?;
    let verdict = read::read(&input_of(Path::new(&arguments.input))?, piece.as_ref())?;
    if matches!(arguments.format, CheckFormat::Svg | CheckFormat::Url) {
        note(&verdict.summary());
    }
    let written = match (arguments.format, &verdict.judged) {
        (CheckFormat::Text, Ok(tour)) => writeln!(out, "{}", verdict.text()).and_then(|()| {
            let link = link_to(tour, &Options::default(), &arguments.base);
            link.moves.iter().try_for_each(|_| writeln!(out, "{}{link}", page(&arguments.base)))
        }),
        (CheckFormat::Text, Err(_)) => writeln!(out, "{}", verdict.text()),
        (CheckFormat::Json, _) => verdict.json(out),
        (CheckFormat::Svg, _) => svg::verdict(&verdict, out),
        (CheckFormat::Url, Ok(tour)) => url(tour, &Options::default(), &arguments.base, out),
        (CheckFormat::Url, Err(_)) => Ok(()),
    };
    Ok((if verdict.judged.is_ok() { Exit::Yes } else { Exit::No }, written))
}

fn input_of(path: &Path) -> Result<Vec<u8>, Error> {
    let name = path.to_string_lossy();
    let unreadable = |error: io::Error| Error(format!("Cannot read “{name}”: {error}."));
    let source: Box<dyn Read> = if name == "-" {
        Box::new(io::stdin().lock())
    } else if path.exists() || !(name.contains('=') || name.contains("://")) {
        let file = File::open(path).map_err(unreadable)?;
        read::admit_size(file.metadata().map_err(unreadable)?.len())?;
        Box::new(file)
    } else if name.contains('=') {
        return Ok(name.as_bytes().to_vec());
    } else {
        refuse!("This address holds no tour: a link has its puzzle and moves after a #. Put it in quotes.");
    };
    let mut bytes = Vec::new();
    source.take(MAX_INPUT_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

pub fn model(arguments: &Model, out: &mut dyn Write) -> Ending {
    let puzzle = puzzle_of(&arguments.puzzle)?;
    let (formulation, format) = (arguments.method.parse()?, arguments.format.parse()?);
    let pairs = if arguments.all_pairs { Pairs::All } else { Pairs::Jumps };
    let file = ModelFile::new(&puzzle, formulation, pairs, &[], format)?;
    Ok((Exit::Yes, file.write(out)))
}
