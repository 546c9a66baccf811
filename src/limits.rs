//! The limits that every search runs under: its clock, its count of work and its seed. Progress goes out through them.

use crate::puzzle::Reason;
use std::time::Duration;
use web_time::Instant;

/// Why a method ends without a tour.
#[derive(Debug)]
pub enum Halt {
    Impossible(Reason),
    /// An LP says that there is no tour, which is not yet a proof.
    Exhausted,
    OutOfTime,
    Interrupted,
    /// In a count.
    OutOfMemory,
    Stuck,
    Failed(String),
}

pub type HaltResult<T> = Result<T, Halt>;

/// The choices that a search makes between two looks at the clock.
pub const CHOICES_A_TICK: u64 = 1 << 12;

pub trait Limits {
    /// The only source of chance, so that a seed decides the search.
    fn rng(&mut self) -> &mut Rng;
    /// The time left, if it is limited. The clock only ever ends a search, so a seed's tour does not depend on it.
    fn time_left(&self) -> HaltResult<Option<Duration>>;
    /// Reports progress, and halts if time is up.
    fn tick(&mut self) -> HaltResult<()>;
    /// Counts work, in columns that a pivot passes over.
    fn spend(&mut self, work: u64);
    /// All the work so far. Searches that share a solve take turns by it, and never by the clock.
    fn work(&self) -> u64;
    fn note_branches(&mut self, count: u64);
    /// The cycles in the latest answer.
    fn note_cycles(&mut self, cycles: usize);
}

pub fn time_left(limit: Option<Duration>, began: Instant) -> HaltResult<Option<Duration>> {
    limit.map(|limit| limit.checked_sub(began.elapsed()).ok_or(Halt::OutOfTime)).transpose()
}

/// Seeded choices that are the same on 32-bit and 64-bit machines.
pub struct Rng(fastrand::Rng);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.u32(..bound as u32) as usize
    }

    #[inline]
    pub fn bits(&mut self) -> u32 {
        self.0.u32(..)
    }

    /// A multiple of 1/1024 from 0 to 1, so that sums of them are exact.
    pub fn fraction(&mut self) -> f64 {
        self.below(1024) as f64 / 1024.0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for place in 1..items.len() {
            items.swap(place, self.below(place + 1));
        }
    }
}
