//! What a solve says: events while it runs, and a report at the end.

use super::options::Method;
use crate::error::named;
use crate::model::Subtour;
use crate::proof::Proof;
use crate::puzzle::{Puzzle, Reason, Score, Square, Tour};
use crate::subtours::join::Join;
use crate::words::{counted, duration, grouped};

/// The result of a solve.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Report {
    /// The answer.
    pub outcome: Outcome,
    /// The method that ran; never `Auto`.
    pub method: Method,
    /// How much work it took.
    pub stats: Stats,
    /// The checked proof of an impossible puzzle, if it was asked for or no simple reason would do.
    pub proof: Option<Proof>,
    /// With a goal and a tour: the tour's value, and the bound.
    pub score: Option<Score>,
}

impl Report {
    /// For a picture of its proof. A reason that is not plain from its marks would speak of other squares than those shown.
    pub(crate) fn sentence_beside_proof(&self, puzzle: &Puzzle) -> String {
        match (self.outcome.reason(), &self.proof) {
            (Some(reason), Some(proof)) if reason.is_qualified => format!(
                "Impossible: there is no {}. A proof in {} shows it, and has been checked.",
                puzzle.title(),
                counted(proof.steps.len(), "step")
            ),
            _ => self.sentence(puzzle),
        }
    }

    /// The outcome in sentences, with how good its tour is.
    pub(crate) fn sentence(&self, puzzle: &Puzzle) -> String {
        let sentence = self.outcome.sentence(puzzle);
        match puzzle.goal().zip(self.score) {
            Some((goal, score)) => format!("{sentence} {}", goal.verdict(score)),
            None => sentence,
        }
    }
}

/// The three answers to a puzzle.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Outcome {
    /// A checked tour.
    Found(Tour),
    /// Proved: there is no tour.
    Impossible(Reason),
    /// Out of time, stuck, or the solver failed. There may or may not be a tour.
    Undecided(Reason),
}

/// An outcome in a word, with the two states that only the page has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Status {
    Found,
    Impossible,
    Undecided,
    Solving,
    Error,
}
named!(
    Status,
    "status",
    Found = "found",
    Impossible = "impossible",
    Undecided = "undecided",
    Solving = "solving",
    Error = "error"
);

impl Outcome {
    pub(crate) fn status(&self) -> Status {
        match self {
            Self::Found(_) => Status::Found,
            Self::Impossible(_) => Status::Impossible,
            Self::Undecided(_) => Status::Undecided,
        }
    }

    /// The outcome in sentences, the same on the page and in the terminal.
    pub(crate) fn sentence(&self, puzzle: &Puzzle) -> String {
        match self {
            Self::Found(_) => format!("Found {}.", puzzle.title_with_article()),
            Self::Impossible(reason) => format!("Impossible: there is no {}. {}", puzzle.title(), reason.message),
            Self::Undecided(reason) => format!("Undecided. {}", reason.message),
        }
    }

    /// The tour, if one was found.
    pub fn tour(&self) -> Option<&Tour> {
        if let Self::Found(tour) = self { Some(tour) } else { None }
    }

    /// Why no tour was found.
    pub fn reason(&self) -> Option<&Reason> {
        if let Self::Impossible(reason) | Self::Undecided(reason) = self { Some(reason) } else { None }
    }
}

/// Counts of the work done.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "web", derive(serde::Deserialize))]
#[non_exhaustive]
pub struct Stats {
    /// Ordered pairs of squares a jump apart.
    pub moves: u64,
    /// Times that a model was solved.
    pub rounds: u64,
    /// Subtours met, over all rounds.
    pub subtours: u64,
    /// Rows added to forbid subtours.
    pub cuts: u64,
    /// Branches explored.
    pub branches: u64,
    /// Wall-clock time.
    pub seconds: f64,
}

impl Stats {
    /// Each kind of work of which there was any, counted in words.
    pub(crate) fn work(&self) -> Vec<String> {
        let counts =
            [(self.rounds, "round"), (self.subtours, "subtour"), (self.cuts, "cut"), (self.branches, "branching")];
        counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun)).collect()
    }

    /// Counts a round of a puzzle whose answer has `layers` routes.
    pub(crate) fn count(&mut self, round: &Round, layers: usize) {
        self.rounds += 1;
        self.cuts += (round.cuts.len() + round.blossom_cuts) as u64;
        if round.cycles > layers {
            self.subtours += round.cycles as u64;
        }
    }
}

/// One solve of a model, and what was done about its answer.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Round {
    pub number: u64,
    /// Empty when the answer is fractional, or the board too large to draw round by round.
    pub subtours: Vec<Subtour>,
    /// The cycles in the answer; 0 when it is fractional.
    pub cycles: usize,
    /// Every jump with a value above 0, when some values lie between 0 and 1.
    pub fractional: Vec<([Square; 2], f32)>,
    pub joins: Vec<Join>,
    pub cuts: Vec<Subtour>,
    /// Blossom cuts, which forbid leaving a set an odd number of times.
    pub blossom_cuts: usize,
    /// The jump that the search fixes next, when there is nothing left to cut.
    pub branch: Option<[Square; 2]>,
}

impl Round {
    /// The cycles after its joins, unless the answer is fractional.
    pub fn cycles_left(&self) -> Option<usize> {
        Some(self.joins.last().map_or(self.cycles, |join| join.cycles)).filter(|&cycles| cycles > 0)
    }
}

/// Where a solve has got to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Progress {
    pub method: Method,
    pub stats: Stats,
    /// The cycles in the latest answer.
    pub cycles: usize,
    /// With a goal: the value of the best tour so far, and the bound.
    pub value: Option<u64>,
    pub bound: Option<u64>,
}

impl Progress {
    pub fn line(&self) -> String {
        let Stats { rounds, cuts, branches, seconds, .. } = self.stats;
        let mut parts = vec![self.method.to_string()];
        if let Some((value, bound)) = self.value.zip(self.bound) {
            parts = vec![format!("best so far {}", grouped(value)), format!("bound {}", grouped(bound))];
        } else if !matches!(self.method, Method::Compact | Method::Route) {
            parts.extend([format!("round {rounds}"), counted(self.cycles, "subtour"), counted(cuts, "cut")]);
        }
        parts.extend((branches > 0).then(|| counted(branches, "branching")));
        parts.push(duration(seconds));
        parts.join(" · ")
    }

    /// The counts when it is over.
    pub fn totals(&self) -> String {
        let head = vec![self.method.to_string(), counted(self.stats.moves, "move")];
        [head, self.stats.work(), vec![duration(self.stats.seconds)]].concat().join(" · ")
    }
}

/// The one stream behind the page's live view, its replay and the terminal's progress line.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Event {
    Round(Round),
    Progress(Progress),
    /// A tour that is better by the goal than any before.
    Improved(Tour),
    /// There is a tour, and now the paper's loop looks for its own. The rounds so far are no part of its work.
    LoopBegins(Tour),
    /// The loop was too slow, so that tour stands.
    HandedBack,
}
