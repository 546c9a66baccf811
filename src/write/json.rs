//! The JSON of every command. Keys may be added, but never renamed or taken away.

use super::proof::ProofJson;
use crate::count::{Count, CountOptions, SPLIT_VERSION};
use crate::puzzle::traits::Traits;
use crate::puzzle::{Puzzle, Reason, Score, Square, Tour};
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
struct Given {
    square: [u32; 2],
    step: u32,
}

#[derive(Serialize)]
struct GoalJson {
    sense: &'static str,
    measure: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bound: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    best: Option<bool>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum StatsJson {
    Solve(Stats),
    Count { seconds: f64, megabytes: u64 },
}

#[derive(Default, Serialize)]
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
    holes: Option<Squares<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    symmetry: Option<&'static str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<Given>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    magic: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<GoalJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tours: Option<Vec<Squares<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    part: Option<(u64, u64)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    split: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diagrams: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    numberings: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    shapes: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<ReasonJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    stats: Option<StatsJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proof: Option<ProofJson<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub piece_guessed: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub traits: Option<Vec<Traits>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub read_as: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub holes_assumed: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cuts: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub each: Vec<Document<'a>>,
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
            holes: Some(Squares(puzzle.holes())),
            symmetry: puzzle.symmetry().map(|symmetry| symmetry.name()),
            steps: puzzle.steps().iter().map(|&(square, step)| Given { square: pair(square), step }).collect(),
            magic: puzzle.is_magic(),
            goal: puzzle.goal().map(|goal| GoalJson {
                sense: goal.sense(),
                measure: goal.measure().to_string(),
                value: routes
                    .first()
                    .filter(|_| reason.is_none())
                    .map(|route| goal.measure().of(route, puzzle.kind().closes())),
                bound: None,
                best: None,
            }),
            tours: Some(routes.iter().map(|route| Squares(route)).collect()),
            reason: reason.map(|reason| ReasonJson { message: &reason.message, squares: Squares(&reason.squares) }),
            ..Self::default()
        }
    }

    fn scored(mut self, score: Option<Score>) -> Self {
        if let Some((goal, score)) = self.goal.as_mut().zip(score) {
            goal.bound = Some(score.bound);
            goal.best = Some(score.is_best());
        }
        self
    }

    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }
}

pub fn report(puzzle: &Puzzle, seed: u64, report: &Report, out: &mut dyn Write) -> Result<()> {
    let routes = report.outcome.tour().map_or(&[][..], Tour::routes);
    let document =
        Document::new(report.outcome.status().name(), puzzle, routes, report.outcome.reason()).scored(report.score);
    let proof = report.proof.as_ref().map(|proof| ProofJson(puzzle.board(), proof));
    let stats = Some(StatsJson::Solve(report.stats));
    Document { method: Some(report.method.name()), seed: Some(seed), stats, proof, ..document }.write(out)
}

/// A tour on its own, as the page saves it and `list` prints it.
pub fn tour(tour: &Tour, score: Option<Score>, out: &mut dyn Write) -> Result<()> {
    Document::new("found", tour.puzzle(), tour.routes(), None).scored(score).write(out)
}

/// The total of a count's parts.
pub fn sum(puzzle: &Puzzle, diagrams: String, out: &mut dyn Write) -> Result<()> {
    Document { tours: None, diagrams: Some(diagrams), ..Document::new("counted", puzzle, &[], None) }.write(out)
}

pub fn count(puzzle: &Puzzle, options: &CountOptions, count: &Count, out: &mut dyn Write) -> Result<()> {
    let status = if count.totals.is_ok() { "counted" } else { "undecided" };
    let totals = count.totals.as_ref().ok();
    let document = Document {
        seed: options.part.map(|_| options.seed),
        part: options.part,
        split: options.part.map(|_| SPLIT_VERSION),
        tours: None,
        diagrams: totals.map(|totals| totals.diagrams.to_string()),
        numberings: totals.and_then(|totals| totals.numberings.as_ref()).map(ToString::to_string),
        shapes: totals.and_then(|totals| totals.shapes.as_ref()).map(ToString::to_string),
        stats: Some(StatsJson::Count { seconds: count.seconds, megabytes: count.megabytes }),
        ..Document::new(status, puzzle, &[], count.totals.as_ref().err())
    };
    document.write(out)
}
