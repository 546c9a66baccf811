//! The flags and their help. Values stay text here, so that they are judged as on the page, in the same words.

use crate::link::settings::Settings;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;

/// Where `scripts/serve` puts the page.
const LOCAL_PAGE: &str = "http://localhost:8080/";

/// Finds a tour of any leaper on any board, or proves that there is none.
#[derive(Parser)]
#[command(
    name = "fiveleaper",
    version,
    after_help = "\
Examples:
  fiveleaper solve 8x8
  fiveleaper solve 8x8 --tour dual --format svg > dual.svg
  fiveleaper count 6x9
  fiveleaper check tour.txt
  fiveleaper model 8x8 --format lp > paper.lp"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find a tour, or prove that there is none
    #[command(after_help = "\
Examples:
  fiveleaper solve 6x9                         a closed fiveleaper tour, as a numbered grid
  fiveleaper solve 9 --tour open --format url  a link that shows the tour
  fiveleaper solve 4x100 --piece knight        a proof that there is none
  fiveleaper solve 8 --piece 1,2 --tour open --start a1 --end a8 --holes d4,e4
  fiveleaper solve 12 --method paper --time-limit 30 --format json
  fiveleaper solve 10 --piece knight --symmetry quarter-turn
  fiveleaper solve 8 --magic
  fiveleaper solve 8 --fewest 0,5              the fewest straight jumps, with a bound that proves it
  fiveleaper solve 7 --most squares            the longest route, where there is no tour

Exit code: 0 found, 1 impossible, 2 bad input, 3 undecided.")]
    Solve(Solve),
    /// Check a tour: a numbered grid, a list of squares, JSON, a link, or an SVG or PNG that Fiveleaper saved
    #[command(after_help = "\
Examples:
  fiveleaper check tour.txt
  fiveleaper check tour.csv --piece knight --format url
  fiveleaper solve 6x9 | fiveleaper check -

Exit code: 0 a valid tour, 1 read but not a tour, 2 unreadable or ambiguous.")]
    Check(Check),
    /// Count the tours exactly: diagrams, numberings and shapes
    #[command(after_help = "\
Examples:
  fiveleaper count 6x9
  fiveleaper count 5 --piece knight --tour open --start a1
  fiveleaper count 7x8 --part 3/10 --format json  one of ten parts, for `sum` to add

Exit code: 0 counted, 2 bad input, 3 out of time or memory.")]
    Count(Count),
    /// Add up the parts of a count, if they are all there and belong together
    #[command(after_help = "\
Example:
  for i in 1 2 3; do fiveleaper count 6x9 --part $i/3 --format json; done | fiveleaper sum -

Exit code: 0 added, 2 a part is missing, doubled, foreign or unreadable.")]
    Sum(Sum),
    /// Print every tour, as a stream
    #[command(after_help = "\
Examples:
  fiveleaper list 6x9 --shapes
  fiveleaper list 20 --limit 3 --format moves

Exit code: 0 finished or reached --limit, 2 bad input, 3 out of time.")]
    List(List),
    /// Check the proof in an answer that `solve --proof --format json` saved
    #[command(after_help = "\
Example:
  fiveleaper solve 4x10 --piece knight --proof --format json | fiveleaper verify -

Exit code: 0 the proof holds, 1 read but it proves nothing, 2 unreadable.")]
    Verify(Verify),
    /// Write a puzzle's model for another solver
    #[command(after_help = "\
Examples:
  fiveleaper model 8x8 > paper.lp
  fiveleaper model 6x9 --method compact --format mps > compact.mps
  fiveleaper model 8x8 --piece knight --format hcp > knight.hcp

The paper and cuts models have no subtour rows, so an answer may fall into subtours. Give the solver's
solution file to `fiveleaper check`: it names the cuts to add. An answer to compact is always a tour.")]
    Model(Model),
}

#[derive(Args)]
pub struct PuzzleFlags {
    /// Rows by columns, as in 6x9; 8 means 8x8
    #[arg(required_unless_present = "picture")]
    pub board: Option<String>,
    /// A drawing of the board, in place of its size: a number is a given step, 0 or _ a free square, a dot a hole
    #[arg(long, value_name = "FILE|-", conflicts_with = "board")]
    pub picture: Option<OsString>,
    /// closed, open, or dual: two closed tours with no jump in common
    #[arg(long, value_name = "TYPE", default_value = "closed")]
    tour: String,
    /// fiveleaper, knight, camel, zebra, giraffe, antelope, wazir, king, gnu, or leaps such as 2,3 or 0,5+3,4
    #[arg(long, default_value = "fiveleaper")]
    piece: String,
    /// The first square; a1 is bottom left
    #[arg(long, value_name = "SQUARE")]
    start: Option<String>,
    /// The last square
    #[arg(long, value_name = "SQUARE")]
    end: Option<String>,
    /// Squares to leave out, as in d4,e5
    #[arg(long, value_name = "SQUARES")]
    holes: Vec<String>,
    /// half-turn, quarter-turn, mirror (left to right), flip (top to bottom), diagonal (through a1) or antidiagonal
    #[arg(long)]
    symmetry: Option<String>,
    /// Squares to visit at given steps, counted from 1, as in a1=1,d4=17
    #[arg(long, value_name = "SQ=N,SQ=N")]
    steps: Vec<String>,
    /// The step numbers of every row have one sum, and those of every column
    #[arg(long)]
    magic: bool,
    /// The tour with the fewest turns, crossings, jumps of one leap such as 0,5, or acute, right or obtuse angles
    #[arg(long, value_name = "MEASURE")]
    fewest: Option<String>,
    /// The tour with the most of one of those; or with `squares`, the longest route
    #[arg(long, value_name = "MEASURE")]
    most: Option<String>,
}

impl PuzzleFlags {
    pub fn settings(&self) -> Settings {
        Settings {
            board: self.board.clone().unwrap_or_default(),
            tour: self.tour.clone(),
            piece: self.piece.clone(),
            start: self.start.clone().unwrap_or_default(),
            end: self.end.clone().unwrap_or_default(),
            holes: self.holes.join(","),
            symmetry: self.symmetry.clone().unwrap_or_default(),
            steps: self.steps.join(","),
            magic: u8::from(self.magic).to_string(),
            fewest: self.fewest.clone().unwrap_or_default(),
            most: self.most.clone().unwrap_or_default(),
            ..Settings::default()
        }
    }
}

#[derive(Args)]
pub struct BaseUrl {
    /// The page that --format url links to
    #[arg(long = "base-url", value_name = "URL", default_value = LOCAL_PAGE)]
    pub url: String,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub puzzle: PuzzleFlags,
    /// auto, cuts, flow, the paper's own paper and compact, fold for a symmetry, or route for steps and magic
    #[arg(long, default_value = "auto")]
    pub method: String,
    /// Picks among tours
    #[arg(long, value_name = "N", default_value = "0", allow_negative_numbers = true)]
    pub seed: String,
    /// Give up as undecided after this long; with a goal, settle for the best tour so far (10 by default)
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    pub time_limit: Option<String>,
    /// Back any "impossible" with a proof that `verify` can check; --format json prints it
    #[arg(long)]
    pub proof: bool,
    /// How to print the answer
    #[arg(long, default_value = "grid", ignore_case = true)]
    pub format: SolveFormat,
    #[command(flatten)]
    pub base: BaseUrl,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum SolveFormat {
    Grid,
    Moves,
    Json,
    Svg,
    Url,
    Csv,
}

#[derive(Args)]
pub struct Check {
    /// A file, a link, or - for standard input
    #[arg(value_name = "FILE|LINK|-")]
    pub input: OsString,
    /// The piece; by default the one that the input names, or else the one that fits best
    #[arg(long)]
    pub piece: Option<String>,
    /// How to print the verdict
    #[arg(long, default_value = "text", ignore_case = true)]
    pub format: CheckFormat,
    #[command(flatten)]
    pub base: BaseUrl,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CheckFormat {
    Text,
    Json,
    Svg,
    Url,
}

#[derive(Args)]
pub struct Model {
    #[command(flatten)]
    pub puzzle: PuzzleFlags,
    /// paper, cuts or compact
    #[arg(long, default_value = "paper")]
    pub method: String,
    /// For compact: a variable for every pair of squares, as the paper prints it, not just for jumps
    #[arg(long)]
    pub all_pairs: bool,
    /// lp (CPLEX), mps (free form) or hcp (the graph, for TSPLIB)
    #[arg(long, default_value = "lp")]
    pub format: String,
}

#[derive(Args)]
pub struct Count {
    #[command(flatten)]
    pub puzzle: PuzzleFlags,
    /// Give up as undecided after this long
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    pub time_limit: Option<String>,
    /// Give up as undecided rather than use more; by default half of what is free
    #[arg(long, value_name = "MB", allow_negative_numbers = true)]
    pub memory_limit: Option<String>,
    /// Count only share I of N, from 1, and only its diagrams
    #[arg(long, value_name = "I/N")]
    pub part: Option<String>,
    /// By default, one for each core
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub threads: Option<String>,
    /// Picks the order of the sweep and the split into parts; the total is the same
    #[arg(long, value_name = "N", default_value = "0", allow_negative_numbers = true)]
    pub seed: String,
    /// How to print the figures
    #[arg(long, default_value = "text", ignore_case = true)]
    pub format: CountFormat,
}

#[derive(Args)]
pub struct Sum {
    /// What `count --part --format json` wrote, or - for standard input
    #[arg(value_name = "FILE|-", required = true)]
    pub inputs: Vec<OsString>,
    /// How to print the total
    #[arg(long, default_value = "text", ignore_case = true)]
    pub format: CountFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CountFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct List {
    #[command(flatten)]
    pub puzzle: PuzzleFlags,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    pub time_limit: Option<String>,
    /// Stop after this many tours
    #[arg(long, value_name = "N")]
    pub limit: Option<u64>,
    /// Leave out turned and mirrored copies
    #[arg(long)]
    pub shapes: bool,
    /// How to print each tour
    #[arg(long, default_value = "grid", ignore_case = true)]
    pub format: ListFormat,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ListFormat {
    Grid,
    Moves,
    Json,
}

#[derive(Args)]
pub struct Verify {
    /// A saved answer, or - for standard input
    #[arg(value_name = "FILE|-")]
    pub input: OsString,
}
