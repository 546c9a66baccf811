//! Runs the method that was asked for.

use super::options::{Method, Options};
use super::report::{Event, Outcome, Report};
use super::run::Run;
use super::{compact, cuts, deadline, flow, fold, paper, route};
use crate::error::Error;
use crate::limits::{Halt, HaltResult, Limits};
use crate::proof;
use crate::puzzle::{Fault, Puzzle, Reason, Routes, Tour};

/// Up to here, a board's rounds are plain to see and quick to solve.
const LOOP_FIRST_SQUARES: usize = 400;
/// About a second in a browser.
const LOOP_BUDGET: u64 = 100_000_000;

/// Finds a tour, or proves that there is none, or says why it did neither.
///
/// # Errors
/// When the puzzle is too large for the chosen method.
pub fn solve(puzzle: &Puzzle, options: &Options) -> Result<Report, Error> {
    solve_observed(puzzle, options, &mut |_| {})
}

pub fn solve_observed(puzzle: &Puzzle, options: &Options, observer: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    deadline::solve_in_time(solve_here, puzzle, options, observer)
}

fn solve_here(puzzle: &Puzzle, options: &Options, observer: &mut dyn FnMut(Event)) -> Result<Report, Error> {
    if let Some((plain, delay)) = puzzle.without_steps() {
        let mut report = solve_here(&plain, &Options { proof: false, ..*options }, observer)?;
        if let Outcome::Found(tour) = &report.outcome {
            let mut routes = tour.routes().to_vec();
            routes[0].rotate_right(delay);
            let failed = |fault: Fault| Outcome::Undecided(Reason::new(fault.message, fault.squares));
            report.outcome = Tour::check(puzzle, routes).map_or_else(failed, Outcome::Found);
        }
        return Ok(Report { proof: None, ..report });
    }
    options.method.resolved(puzzle).admit(puzzle)?;
    let mut run = Run::new(puzzle, options, observer);
    if options.is_loop_first && puzzle.size() <= LOOP_FIRST_SQUARES && Method::Paper.holds(puzzle) {
        run.method = Method::Paper;
        run.budget = Some(LOOP_BUDGET);
        match run_method(&mut run, options) {
            Err(Halt::OverBudget | Halt::Failed(_)) => run.hand_over(options.method.resolved(puzzle), options.seed),
            result => return Ok(run.finish(result)),
        }
    }
    let result = run_method(&mut run, options);
    Ok(run.finish(result))
}

fn run_method(run: &mut Run, options: &Options) -> HaltResult<Routes> {
    run.tick()?;
    let graph = proof::quick_reasons(run.puzzle)?;
    if run.puzzle.size() == 1 {
        return Ok(vec![graph.squares_of(&[0])]);
    }
    match run.method {
        Method::Auto | Method::Cuts => cuts::solve(&graph, run),
        Method::Flow if options.method == Method::Auto && Method::Cuts.holds(run.puzzle) => {
            match flow::solve(&graph, 0, run) {
                Err(Halt::Stuck) => {
                    run.method = Method::Cuts;
                    cuts::branch_and_cut(&graph, run)
                }
                result => result,
            }
        }
        Method::Fold => fold::solve(&graph, run),
        Method::Route => route::solve(&graph, run),
        Method::Flow => flow::solve(&graph, flow::RESTARTS, run),
        // Only the proofs are wanted of `presolve`: the paper's models keep every jump.
        Method::Paper => proof::presolve(run.puzzle, &graph, run).and_then(|_| paper::solve(run)),
        Method::Compact => proof::presolve(run.puzzle, &graph, run).and_then(|_| compact::solve(run)),
    }
}
