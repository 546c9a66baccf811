//! How to solve, and how much each method can hold.

use crate::error::{Error, named, refuse};
use crate::model::Formulation;
use crate::puzzle::{Board, Puzzle, TourKind};
use crate::words::grouped;
use std::time::Duration;

/// A way to solve a puzzle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Method {
    /// `Cuts` up to 10,000 squares and `Flow` beyond; `Cuts` again if `Flow` is stuck. For a puzzle with
    /// a symmetry it is `Fold`, with given steps or magic `Route`, and with a goal `Cuts`.
    #[default]
    Auto,
    /// The strong cut loop. Given time, it decides every puzzle that it can hold.
    Cuts,
    /// A network flow and joins, for boards of any size. It can get stuck.
    Flow,
    /// The 2003 paper's cut loop: microlp solves every round, and nothing is joined.
    Paper,
    /// The paper's initial formulation. It is slow.
    Compact,
    /// For symmetric tours: tours the folded board.
    Fold,
    /// For given steps and magic: searches along the route.
    Route,
}
named!(
    Method,
    "method",
    Auto = "auto",
    Cuts = "cuts",
    Flow = "flow",
    Paper = "paper",
    Compact = "compact",
    Fold = "fold",
    Route = "route"
);

/// The settings of a solve. Start from `Options::default()` and change what you need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Options {
    /// The method; `Auto` by default.
    pub method: Method,
    /// Picks among tours. The same puzzle, method and seed give the same tour on every platform.
    pub seed: u64,
    /// When to give up as undecided, or with a goal to settle for the best tour so far. By default that is never, and
    /// with a goal after 10 seconds.
    pub time_limit: Option<Duration>,
    /// Whether every "impossible" comes with a [`Report::proof`](crate::Report::proof), not only those that need one.
    pub proof: bool,
    /// The page's way: on a small board, the paper's loop gets a second once `method` has found a tour.
    pub(crate) is_loop_first: bool,
}

impl Options {
    const GOAL_TIME_LIMIT: Duration = Duration::from_secs(10);

    pub(crate) fn time_limit_for(&self, puzzle: &Puzzle) -> Option<Duration> {
        self.time_limit.or(puzzle.goal().map(|_| Self::GOAL_TIME_LIMIT))
    }
}

impl Method {
    /// Up to here an LP is quick enough for `auto`.
    const AUTO_CUTS_SQUARES: usize = 10_000;

    /// Room for a piece with 32 directions on the largest board that takes a goal.
    const GOAL_MOVES: u64 = 320_000;

    /// The most squares that the method takes, chosen so that it fits a browser tab's memory.
    pub(crate) fn square_limit(self) -> u64 {
        match self {
            Self::Auto | Self::Flow => Board::MAX_SQUARES,
            Self::Fold => 1_000_000,
            Self::Route => 1_024,
            Self::Cuts => 100_000,
            Self::Paper => 10_000,
            Self::Compact => 900,
        }
    }

    /// Room for a piece with 16 directions on the largest board, and for richer ones on smaller boards.
    fn move_limit(self) -> u64 {
        16 * self.square_limit()
    }

    fn understands(self, puzzle: &Puzzle) -> bool {
        match self {
            Self::Auto => true,
            _ if puzzle.goal().is_some() => self == Self::Cuts,
            Self::Route => puzzle.kind() != TourKind::Dual,
            Self::Fold => !puzzle.is_numbered(),
            _ => !puzzle.has_conditions(),
        }
    }

    pub(crate) fn holds(self, puzzle: &Puzzle) -> bool {
        self.understands(puzzle) && puzzle.size() as u64 <= self.square_limit() && puzzle.moves() <= self.move_limit()
    }

    /// Refuses a puzzle past this method's limits, naming one that can cope.
    pub(crate) fn admit(self, puzzle: &Puzzle) -> Result<(), Error> {
        if puzzle.goal().is_some() && (puzzle.size() > Self::AUTO_CUTS_SQUARES || puzzle.moves() > Self::GOAL_MOVES) {
            refuse!(
                "A goal takes up to {} squares and {} moves, and this puzzle has {} and {}.",
                grouped(Self::AUTO_CUTS_SQUARES),
                grouped(Self::GOAL_MOVES),
                grouped(puzzle.size()),
                grouped(puzzle.moves())
            );
        }
        if self.holds(puzzle) {
            return Ok(());
        }
        if !self.understands(puzzle) {
            let wish = if puzzle.goal().is_some() {
                "goals"
            } else if puzzle.is_magic() {
                "magic tours"
            } else if puzzle.is_numbered() {
                "given steps"
            } else if self == Self::Route {
                "dual tours"
            } else {
                "symmetry"
            };
            refuse!(
                "The {self} method knows nothing of {wish}. The {} method does, and auto picks it.",
                Self::Auto.resolved(puzzle)
            );
        }
        let (unit, limit, size) = if puzzle.size() as u64 > self.square_limit() {
            ("squares", self.square_limit(), puzzle.size() as u64)
        } else {
            ("moves", self.move_limit(), puzzle.moves())
        };
        let advice = match [Self::Cuts, Self::Flow].into_iter().find(|other| other.holds(puzzle)) {
            Some(other) => format!("The {other} method can cope"),
            None => "Choose a smaller board or a piece with fewer leaps".to_owned(),
        };
        let limit = grouped(limit);
        let size = grouped(size);
        refuse!("The {self} method takes up to {limit} {unit}, and this puzzle has {size}. {advice}.")
    }

    /// About what a solve takes in a browser tab, with its picture.
    pub(crate) fn megabytes(self, puzzle: &Puzzle) -> u64 {
        let a_move = match self.resolved(puzzle) {
            Self::Flow => 4,
            Self::Fold => 25,
            _ => 250,
        };
        (64 * (puzzle.size() * puzzle.kind().layers()) as u64 + a_move * puzzle.moves()) / 1_000_000
    }

    /// The method that runs first.
    pub(crate) fn resolved(self, puzzle: &Puzzle) -> Self {
        match self {
            Self::Auto if puzzle.goal().is_some() => Self::Cuts,
            Self::Auto if puzzle.is_numbered() => Self::Route,
            Self::Auto if puzzle.has_conditions() => Self::Fold,
            Self::Auto if puzzle.size() <= Self::AUTO_CUTS_SQUARES && Self::Cuts.holds(puzzle) => Self::Cuts,
            Self::Auto => Self::Flow,
            chosen => chosen,
        }
    }
}

impl From<Formulation> for Method {
    fn from(formulation: Formulation) -> Self {
        match formulation {
            Formulation::Paper => Self::Paper,
            Formulation::Cuts => Self::Cuts,
            Formulation::Compact => Self::Compact,
        }
    }
}
