//! Runs the method that was asked for.

use super::options::{Method, Options};
use super::report::{Event, Outcome, Report};
use super::run::Run;
use super::{best, compact, cuts, deadline, flow, fold, paper, route};
use crate::error::Error;
use crate::limits::{Halt, HaltResult, Limits};
use crate::proof;
use crate::puzzle::{Fault, Goal, Graph, Puzzle, Reason, Routes, Square, Tour};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Up to here, a board's rounds are plain to see and quick to solve.
const LOOP_FIRST_SQUARES: usize = 400;
/// The clock decides here, and not a count of work, as the loop's rounds differ so much in what they cost.
const LOOP_TIME: Duration = Duration::from_secs(1);

/// What the two programs add to a solve.
#[derive(Default)]
pub struct Controls<'a> {
    /// With a goal: a tour to improve on.
    pub head_start: Option<HeadStart>,
    /// Once it is set, a solve with a time limit answers with what it has.
    pub interrupt: Option<&'a AtomicBool>,
}

#[derive(Clone)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct HeadStart {
    pub tour: Tour,
    /// The bound that an earlier solve has reached.
    pub bound: Option<u64>,
}

/// Finds a tour, or proves that there is none, or says why it did neither. With a goal it goes on to better tours,
/// until one is proved the best or time runs out.
///
/// ```
/// use fiveleaper::{Goal, Measure, Options, Puzzle, TourKind, solve};
///
/// let knight = Puzzle::new("6".parse()?, "knight".parse()?, TourKind::Closed);
/// let report = solve(&knight.with_goal(Some(Goal::Fewest(Measure::Right)))?, &Options::default())?;
/// assert!(report.score.is_some_and(|score| score.value == 4 && score.is_best()));
/// # Ok::<(), fiveleaper::Error>(())
/// ```
///
/// # Errors
/// When the puzzle is too large for the chosen method.
pub fn solve(puzzle: &Puzzle, options: &Options) -> Result<Report, Error> {
    solve_observed(puzzle, options, Controls::default(), &mut |_| {})
}

pub fn solve_observed(
    puzzle: &Puzzle,
    options: &Options,
    controls: Controls,
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    let own_puzzle = puzzle.clone();
    let own_options = *options;
    let Controls { head_start, interrupt } = controls;
    let solver = move |observer: &mut dyn FnMut(Event)| match own_puzzle.goal() {
        Some(goal) => solve_for_goal(&own_puzzle, goal, &own_options, head_start.clone(), observer),
        None => solve_here(&own_puzzle, &own_options, observer),
    };
    deadline::solve_in_time(solver, puzzle, options, interrupt, observer)
}

fn solve_for_goal(
    puzzle: &Puzzle,
    goal: Goal,
    options: &Options,
    head_start: Option<HeadStart>,
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    options.method.resolved(puzzle).admit(puzzle)?;
    let mut run = Run::new(puzzle, options, observer);
    let known_bound = head_start.as_ref().and_then(|start| start.bound);
    let first = match head_start {
        Some(start) => Ok(start.tour),
        None if puzzle.is_partial() => best::first_route(&mut run).and_then(|route| run.checked(vec![route])),
        None => {
            let time_limit = options.time_limit_for(puzzle);
            let plain = Options { method: Method::Auto, time_limit, is_loop_first: false, ..*options };
            let report = solve_here(&puzzle.without_goal(), &plain, &mut |_| {})?;
            let Some(tour) = report.outcome.tour() else { return Ok(report) };
            run.stats = report.stats;
            run.checked(tour.routes().to_vec())
        }
    };
    let ended = first.and_then(|tour| best::optimise(goal, tour, known_bound, &mut run));
    Ok(run.finish(ended.map(|()| Routes::new())))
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
        // The plain puzzle's reason would speak of ends, where steps were given.
        if plain.cannot_close()
            && let Err(Halt::Impossible(reason)) = proof::givens_apart(puzzle, &Graph::of(puzzle))
        {
            report.outcome = Outcome::Impossible(reason);
        }
        return Ok(Report { proof: None, ..report });
    }
    options.method.resolved(puzzle).admit(puzzle)?;
    let mut run = Run::new(puzzle, options, observer);
    if options.is_loop_first && puzzle.size() <= LOOP_FIRST_SQUARES && Method::Paper.holds(puzzle) {
        return Ok(decide_then_loop(run, options));
    }
    let result = run_method(&mut run, options);
    Ok(run.finish(result))
}

/// The page's default. The fastest method decides the puzzle. Only if there is a tour does the paper's loop run, for
/// its rounds to be watched; and if that is slow, the tour in hand stands.
fn decide_then_loop(mut run: Run, options: &Options) -> Report {
    let tour = match run_method(&mut run, options).and_then(|routes| run.checked(routes)) {
        Ok(tour) => tour,
        Err(halt) => return run.finish(Err(halt)),
    };
    let decided = run.begin_loop(&tour, options.seed, LOOP_TIME);
    let routes = run_method(&mut run, options).unwrap_or_else(|_| {
        run.hand_back(decided);
        tour.routes().to_vec()
    });
    run.finish(Ok(routes))
}

/// Such a tour takes milliseconds or is a hard puzzle of its own, so a limit seldom decides.
fn tour_without_steps(puzzle: &Puzzle, seed: u64) -> Option<Vec<Square>> {
    let options = Options { seed, time_limit: Some(LOOP_TIME), ..Options::default() };
    let plain = puzzle.clone().with_steps([]).ok()?;
    Some(solve_here(&plain, &options, &mut |_| {}).ok()?.outcome.tour()?.routes()[0].clone())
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
        Method::Route => {
            let puzzle = run.puzzle;
            route::solve(&graph, &|| tour_without_steps(puzzle, options.seed), run)
        }
        Method::Flow => flow::solve(&graph, flow::RESTARTS, run),
        // Only the proofs are wanted of `presolve`: the paper's models keep every jump.
        Method::Paper => proof::presolve(run.puzzle, &graph, run).and_then(|_| paper::solve(run)),
        Method::Compact => proof::presolve(run.puzzle, &graph, run).and_then(|_| compact::solve(run)),
    }
}
