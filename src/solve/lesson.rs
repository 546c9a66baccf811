//! The paper's loop a round at a time, with a person choosing the cuts.

use super::choose::solve;
use super::options::{Method, Options};
use super::report::{Outcome, Round};
use super::rounds::{self, routes_in};
use super::run::Run;
use crate::error::Error;
use crate::model::{Formulation, Model, Pairs, Subtour};
use crate::proof;
use crate::puzzle::Puzzle;

/// Where the paper's loop stands when a person chooses its cuts.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Stage {
    /// The round's `cuts` are those on offer.
    Subtours(Round),
    Ended(Outcome),
}

/// One round of the paper's loop, with the cuts chosen so far and the subtours of the round before.
pub fn solve_round(puzzle: &Puzzle, seed: u64, cuts: &[Subtour], previous: &[Subtour]) -> Result<Stage, Error> {
    Method::Paper.admit(puzzle)?;
    if puzzle.size() == 1 {
        return Ok(Stage::Ended(solve(puzzle, &Options::default())?.outcome));
    }
    // Each round has its own dice, as in the loop.
    let seed = seed.wrapping_add((cuts.len() as u64) << 32);
    let options = Options { method: Method::Paper, seed, ..Options::default() };
    let mut unobserved = |_| {};
    let mut run = Run::new(puzzle, &options, &mut unobserved);
    run.stats.cuts = cuts.len() as u64;
    let mut model = Model::of(puzzle, Formulation::Paper, Pairs::Jumps);
    for cut in cuts {
        model.forbid(cut);
    }
    let narrowed = proof::quick_reasons(puzzle).and_then(|graph| proof::presolve(puzzle, &graph, &mut run));
    let result = match narrowed.and_then(|_| rounds::solve_round(&model, previous, &mut run)) {
        Ok(round) => match routes_in(&round) {
            Some(routes) => Ok(routes),
            None => return Ok(Stage::Subtours(round)),
        },
        Err(halt) => Err(halt),
    };
    Ok(Stage::Ended(run.finish(result).outcome))
}
