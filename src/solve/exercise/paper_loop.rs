//! The paper's loop a round at a time, with a person choosing the cuts.

use crate::error::Error;
use crate::model::{Formulation, Model, Pairs, Subtour};
use crate::proof;
use crate::puzzle::Puzzle;
use crate::solve::choose::solve;
use crate::solve::options::{Method, Options};
use crate::solve::report::{Outcome, Round};
use crate::solve::rounds::{routes_in, solve_round};
use crate::solve::run::Run;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Stage {
    /// The round's `cuts` are those on offer.
    Subtours(Round),
    Ended(Outcome),
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct PaperLoop {
    pub cuts: Vec<Subtour>,
    pub rounds: usize,
    pub stage: Stage,
    seed: u64,
}

impl PaperLoop {
    pub fn new(puzzle: &Puzzle, seed: u64) -> Result<Self, Error> {
        Ok(Self { cuts: Vec::new(), rounds: 1, stage: next_stage(puzzle, seed, &[], &[])?, seed })
    }

    /// An exercise that is over before it begins.
    pub fn ended(outcome: Outcome) -> Self {
        Self { cuts: Vec::new(), rounds: 1, stage: Stage::Ended(outcome), seed: 0 }
    }

    pub fn round(&self) -> Option<&Round> {
        if let Stage::Subtours(round) = &self.stage { Some(round) } else { None }
    }

    pub fn forbid(&mut self, puzzle: &Puzzle, cuts: &[Subtour]) -> Result<(), Error> {
        self.cuts.extend_from_slice(cuts);
        if let Some(round) = self.round() {
            self.stage = next_stage(puzzle, self.seed, &self.cuts, &round.subtours)?;
            self.rounds += 1;
        }
        Ok(())
    }
}

/// One round, with the cuts chosen so far and the subtours of the round before.
fn next_stage(puzzle: &Puzzle, seed: u64, cuts: &[Subtour], previous: &[Subtour]) -> Result<Stage, Error> {
    Method::Paper.admit(puzzle)?;
    if puzzle.size() == 1 {
        return Ok(Stage::Ended(solve(puzzle, &Options::default())?.outcome));
    }
    // Each round has its own random numbers, as in the loop.
    let seed = seed.wrapping_add((cuts.len() as u64) << 32);
    let options = Options { method: Method::Paper, seed, ..Options::default() };
    let mut unobserved = |_| {};
    let mut run = Run::new(puzzle, &options, &mut unobserved);
    run.stats.cuts = cuts.len() as u64;

    let mut model = Model::of(puzzle, Formulation::Paper, Pairs::Jumps);
    for cut in cuts {
        model.forbid(cut);
    }
    let presolved = proof::quick_reasons(puzzle).and_then(|graph| proof::presolve(puzzle, &graph, &mut run));
    let result = match presolved.and_then(|_| solve_round(&model, previous, &mut run)) {
        Ok(round) => match routes_in(&round) {
            Some(routes) => Ok(routes),
            None => return Ok(Stage::Subtours(round)),
        },
        Err(halt) => Err(halt),
    };
    Ok(Stage::Ended(run.finish(result).outcome))
}
