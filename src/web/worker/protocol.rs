//! What the page and the worker say to each other. Both are one program, so this may change freely.

use crate::count::{Count, CountOptions, CountProgress};
use crate::error::Error;
use crate::model::{Formulation, Pairs, Size, Subtour};
use crate::proof::{Explanation, Proof};
use crate::puzzle::{Puzzle, Reason, Score, Tour};
use crate::read::{Findings, Stated, Verification};
use crate::solve::exercise::{Move, Position};
use crate::solve::{Event, HeadStart, Options, Report, Stats, Status};
use crate::write::model_file::ModelFormat;
use std::ops::Range;
use std::rc::Rc;

/// The models that `Job::Sizes` counts, in order.
pub const SIZED_MODELS: [(Formulation, Pairs); 4] = [
    (Formulation::Compact, Pairs::All),
    (Formulation::Compact, Pairs::Jumps),
    (Formulation::Paper, Pairs::Jumps),
    (Formulation::Cuts, Pairs::Jumps),
];

#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Job {
    Solve(Rc<Puzzle>, Options, Option<HeadStart>),
    /// Many solves, each answered by a `Reply::Cell`.
    Batch(Rc<Vec<(Puzzle, Options)>>),
    /// The moves of an exercise, from this position or else from the first.
    Play {
        puzzle: Rc<Puzzle>,
        seed: u64,
        from: Option<Rc<Position>>,
        moves: Vec<Move>,
    },
    Read {
        bytes: Rc<Vec<u8>>,
        stated: Stated,
    },
    Sizes(Rc<Puzzle>),
    Save(Rc<Tour>, Option<Score>, SaveFormat),
    Export(Export),
    Count(Rc<Puzzle>, CountOptions),
    /// The tours at these places in the listing, of all or of one for each shape.
    List(Rc<Puzzle>, bool, Range<usize>),
    /// A report as JSON, with its proof.
    SaveAnswer(Rc<Puzzle>, u64, Rc<Report>),
    Explain(Rc<Puzzle>, Rc<Proof>),
}

#[derive(Clone, Copy)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum SaveFormat {
    Svg,
    UntangledSvg,
    Grid,
    Csv,
    Moves,
    Json,
}

#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Export {
    pub puzzle: Rc<Puzzle>,
    pub model: (Formulation, Pairs),
    pub cuts: Vec<Subtour>,
    pub format: ModelFormat,
}

#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Reply {
    Ready,
    Event(Event),
    Cell(Summary),
    Counting(CountProgress),
    /// On the way to the end of a long move.
    Passing(Position),
    /// The job's last reply; an error is bad input.
    Done(Result<Answer, Error>),
    /// The worker is gone, for this reason.
    Died(String),
}

#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Answer {
    Report(Report),
    Batch,
    Position(Position),
    Findings(Findings),
    Verification(Verification),
    Count(Count),
    /// With the reason why there may be more, if the listing gave up.
    Tours(Vec<Tour>, Option<Reason>),
    Explanations(Vec<Explanation>),
    Sizes(Vec<Option<Size>>),
    File(Vec<u8>),
}

/// A report without its tour.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Summary {
    pub status: Status,
    pub sentence: String,
    pub stats: Stats,
    pub is_out_of_time: bool,
}
