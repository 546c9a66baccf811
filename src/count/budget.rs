//! What a count may use, and how it tells of its progress.

use super::memory::spare_megabytes;
use crate::error::{Error, refuse};
use crate::limits::{Halt, HaltResult, Limits, Rng};
use crate::puzzle::Reason;
use crate::solve::Share;
use crate::words::{counted, duration, grouped};
use std::time::Duration;
use web_time::Instant;

/// The settings of a count. Start from `CountOptions::default()` and change what you need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct CountOptions {
    /// When to give up as undecided; never by default.
    pub time_limit: Option<Duration>,
    /// In millions of bytes; by default, half of what the machine has free.
    pub memory_limit: Option<u64>,
    /// `(I, N)` counts only share I of N, from 1. With one release and one seed, the shares add up to the whole.
    pub part: Option<(u64, u64)>,
    /// By default, one for each core.
    pub threads: Option<usize>,
    /// Picks the order of the sweep and the split into parts. The total does not depend on it.
    pub seed: u64,
}

impl CountOptions {
    /// Every part works out the whole split, which takes seconds at this size.
    const MAX_PARTS: u64 = 100_000;

    pub(super) fn share(&self) -> Result<Share, Error> {
        match self.part {
            None => Ok(Share::WHOLE),
            Some((_, parts)) if parts > Self::MAX_PARTS => {
                refuse!("A count can have up to {} parts.", grouped(Self::MAX_PARTS))
            }
            Some((part, parts)) if (1..=parts).contains(&part) => Ok(Share { part: part - 1, parts }),
            Some((part, parts)) => refuse!("There is no part {part} of {parts}: in I/N, I runs from 1 to N."),
        }
    }
}

/// Where a count has got to.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct CountProgress {
    pub stage: String,
    pub seconds: f64,
}

pub struct Budget<'a> {
    pub options: CountOptions,
    pub megabytes: u64,
    /// The most memory that a sweep has held, in bytes.
    pub peak: u64,
    /// What is being counted, and how far that is.
    pub task: String,
    pub stage: String,
    branches: u64,
    began: Instant,
    rng: Rng,
    observer: &'a mut dyn FnMut(CountProgress),
    due: f64,
}

/// Progress is told no more often than this.
const PROGRESS_SECONDS: f64 = 0.1;

impl<'a> Budget<'a> {
    pub fn new(options: &CountOptions, observer: &'a mut dyn FnMut(CountProgress)) -> Self {
        let began = Instant::now();
        let megabytes = options.memory_limit.unwrap_or_else(spare_megabytes);
        let rng = Rng::new(options.seed);
        Self {
            options: *options,
            megabytes,
            peak: 0,
            task: "diagrams".to_owned(),
            stage: String::new(),
            branches: 0,
            began,
            rng,
            observer,
            due: 0.0,
        }
    }

    pub fn seconds(&self) -> f64 {
        self.began.elapsed().as_secs_f64()
    }

    pub fn threads(&self) -> usize {
        self.options
            .threads
            .or_else(|| std::thread::available_parallelism().ok().map(usize::from))
            .unwrap_or(1)
            .clamp(1, 256)
    }

    pub fn reason(&self, halt: Halt) -> Reason {
        let message = match halt {
            Halt::OutOfTime => format!(
                "The time limit of {} ran out.",
                duration(self.options.time_limit.unwrap_or_default().as_secs_f64())
            ),
            Halt::Failed(cause) => format!("The count failed: {cause}"),
            _ => format!(
                "The count needs more than the memory limit of {} MB. In parts, it needs less.",
                grouped(self.megabytes)
            ),
        };
        Reason::new(message, Vec::new())
    }
}

impl Limits for Budget<'_> {
    fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    fn time_left(&self) -> HaltResult<Option<Duration>> {
        crate::limits::time_left(self.options.time_limit, self.began)
    }

    fn tick(&mut self) -> HaltResult<()> {
        let seconds = self.seconds();
        if seconds >= self.due {
            let stage = if self.stage.is_empty() { counted(self.branches, "branching") } else { self.stage.clone() };
            (self.observer)(CountProgress { stage: format!("{} · {stage}", self.task), seconds });
            self.due = seconds + PROGRESS_SECONDS;
        }
        self.time_left().map(drop)
    }

    fn spend(&mut self, _: u64) {}

    fn work(&self) -> u64 {
        self.branches
    }

    fn note_branches(&mut self, count: u64) {
        self.branches += count;
    }

    fn note_cycles(&mut self, _: usize) {}
}
