//! The JSON of `solve` and `check`. Keys may be added, but never renamed or taken away.

use crate::puzzle::traits::Traits;
use crate::puzzle::{Puzzle, Reason, Square, Tour};
use crate::solve::{Report, Stats};
use serde::{Serialize, Serializer};
use std::io::{Result, Write};

struct Squares<'a>(&'a [Square]);

fn pair(square: Square) -> [u32; 2] {
    [square.row, square.col]
}

impl Serialize for Squares<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        out.collect_seq(self.0.iter().copied().map(pair))
    }
}

#[derive(Serialize)]
struct ReasonJson<'a> {
    message: &'a str,
    squares: Squares<'a>,
}

#[derive(Serialize)]
pub struct Document<'a> {
    status: &'static str,
    rows: u32,
    cols: u32,
    piece: String,
    tour: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    method: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    start: Option<[u32; 2]>,
    end: Option<[u32; 2]>,
    holes: Squares<'a>,
    tours: Vec<Squares<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<ReasonJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<Stats>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub piece_guessed: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub traits: Option<Vec<Traits>>,
}

impl<'a> Document<'a> {
    pub fn new(
        status: &'static str,
        puzzle: &'a Puzzle,
        routes: &'a [Vec<Square>],
        reason: Option<&'a Reason>,
    ) -> Self {
        Self {
            status,
            rows: puzzle.board().rows(),
            cols: puzzle.board().cols(),
            piece: puzzle.piece().to_string(),
            tour: puzzle.kind().name(),
            start: puzzle.start().map(pair),
            end: puzzle.end().map(pair),
            holes: Squares(puzzle.holes()),
            tours: routes.iter().map(|route| Squares(route)).collect(),
            reason: reason.map(|reason| ReasonJson { message: &reason.message, squares: Squares(&reason.squares) }),
            method: None,
            seed: None,
            stats: None,
            piece_guessed: None,
            traits: None,
        }
    }

    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }
}

pub fn report(puzzle: &Puzzle, seed: u64, report: &Report, out: &mut dyn Write) -> Result<()> {
    let routes = report.outcome.tour().map_or(&[][..], Tour::routes);
    let document = Document::new(report.outcome.status().name(), puzzle, routes, report.outcome.reason());
    Document { method: Some(report.method.name()), seed: Some(seed), stats: Some(report.stats), ..document }.write(out)
}

/// A tour on its own, as the page saves it.
pub fn tour(tour: &Tour, out: &mut dyn Write) -> Result<()> {
    Document::new("found", tour.puzzle(), tour.routes(), None).write(out)
}
