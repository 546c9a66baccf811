//! The methods. A found tour has passed the check, "impossible" has a proof, and everything else is undecided.

mod cover;
mod cuts;
mod fill;
mod flow;
mod join;
mod lp;
mod options;
mod paper;
mod proof;
mod report;
mod run;
mod sets;

pub use options::{Method, Options};
pub use report::{Event, Join, Outcome, Progress, Reason, Report, Round, Stats, Status};

use crate::error::Error;
use crate::model::Subtour;
use crate::puzzle::Puzzle;
use flow::Routes;
use run::{Halt, Run, Step};

/// Finds a tour, or proves that there is none, or says why it did neither.
///
/// # Errors
/// When the puzzle is too large for the chosen method.
pub fn solve(puzzle: &Puzzle, options: &Options) -> Result<Report, Error> {
    solve_observed(puzzle, options, &mut |_| {})
}

pub fn solve_observed(puzzle: &Puzzle, options: &Options, observer: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    options.method.resolved(puzzle).admit(puzzle)?;
    let mut run = Run::new(puzzle, options, observer);
    let mut ending = run_method(&mut run);
    if options.method == Method::Auto && matches!(ending, Err(Halt::Stuck { .. })) && Method::Cuts.holds(puzzle) {
        run.method = Method::Cuts;
        ending = run_method(&mut run);
    }
    Ok(run.finish(ending))
}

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
    let narrowed = proof::at_a_glance(puzzle).and_then(|graph| proof::narrow(&graph, &mut run));
    run.stats.cuts = cuts.len() as u64;
    Ok(match narrowed.and_then(|_| paper::solve_with(cuts, previous, &mut run)) {
        Ok((round, None)) => Stage::Subtours(round),
        Ok((_, Some(routes))) => Stage::Ended(run.finish(Ok(routes)).outcome),
        Err(halt) => Stage::Ended(run.finish(Err(halt)).outcome),
    })
}

fn run_method(run: &mut Run) -> Step<Routes> {
    run.tick()?;
    let graph = proof::at_a_glance(run.puzzle)?;
    if run.puzzle.size() == 1 {
        return Ok(vec![graph.squares_of(&[0])]);
    }
    match run.method {
        Method::Auto | Method::Cuts => cuts::solve(&graph, run),
        Method::Flow => flow::solve(&graph, run),
        // Only the proofs are wanted of `narrow`: the paper's models keep every jump.
        Method::Paper => proof::narrow(&graph, run).and_then(|_| paper::solve(run)),
        Method::Compact => proof::narrow(&graph, run).and_then(|_| paper::solve_compact(run)),
    }
}
