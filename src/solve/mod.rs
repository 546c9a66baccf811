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
pub use report::{Event, Join, Outcome, Progress, Reason, Report, Round, Stats};

use crate::error::Error;
use crate::model::Formulation;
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

fn run_method(run: &mut Run) -> Step<Routes> {
    run.tick()?;
    let graph = proof::at_a_glance(run.puzzle)?;
    if run.puzzle.size() == 1 {
        return Ok(vec![graph.squares_of(&[0])]);
    }
    let formulation = match run.method {
        Method::Auto | Method::Cuts => return cuts::solve(&graph, run),
        Method::Flow => return flow::solve(&graph, run),
        Method::Paper => Formulation::Paper,
        Method::Compact => Formulation::Compact,
    };
    // Only the proofs are wanted: the paper's models keep every jump.
    proof::narrow(&graph, run)?;
    paper::solve(formulation, run)
}
