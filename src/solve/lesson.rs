//! The paper's loop a round at a time, with a person choosing the cuts.

use super::choose::solve;
use super::options::{Method, Options};
use super::report::{Outcome, Round};
use super::rounds::{arbitrary_costs, solve_once};
use super::run::Run;
use crate::effort::Step;
use crate::error::Error;
use crate::model::{Formulation, Model, Pairs, Subtour};
use crate::proof;
use crate::puzzle::{Puzzle, Routes};
use crate::subtours::cover::steps;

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
    let (options, mut unobserved) = (Options { method: Method::Paper, seed, time_limit: None }, |_| {});
    let mut run = Run::new(puzzle, &options, &mut unobserved);
    let narrowed = proof::at_a_glance(puzzle).and_then(|graph| proof::narrow(puzzle, &graph, &mut run));
    run.stats.cuts = cuts.len() as u64;
    Ok(match narrowed.and_then(|_| solve_with(cuts, previous, &mut run)) {
        Ok((round, None)) => Stage::Subtours(round),
        Ok((_, Some(routes))) => Stage::Ended(run.finish(Ok(routes)).outcome),
        Err(halt) => Stage::Ended(run.finish(Err(halt)).outcome),
    })
}

/// One round of the loop with the given cuts. It keeps what it can of `previous`, so that a cut's effect shows.
fn solve_with(cuts: &[Subtour], previous: &[Subtour], run: &mut Run) -> Step<(Round, Option<Routes>)> {
    let mut model = Model::of(run.puzzle, Formulation::Paper, Pairs::Jumps);
    cuts.iter().for_each(|cut| model.forbid(cut));
    let mut costs = if previous.is_empty() { arbitrary_costs(&model, run) } else { vec![0.0; model.columns.len()] };
    for subtour in previous {
        let nodes = subtour.nodes(&model.graph);
        let columns = steps(&nodes).filter_map(|arc| model.column_of(subtour.layer, arc));
        columns.for_each(|column| costs[column as usize] = -1.0);
    }
    solve_once(&model, &costs, u64::MAX, run)
}
