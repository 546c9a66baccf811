//! The local search and branch and cut take turns, until the bound meets the best tour or time runs out.

use super::first_bound::first_bound;
use crate::limits::{Halt, HaltResult, Limits};
use crate::model::{Objective, Subtour};
use crate::puzzle::{Goal, Graph, Measure, Node, Puzzle, Tour};
use crate::search::{Deepening, Discovery};
use crate::solve::fold::symmetric_folding;
use crate::solve::run::{Run, oriented};
use crate::subtours::local::Improver;

/// Progress is reported after this much work.
const WORK_A_TICK: u64 = 1 << 20;
/// About a second. A proof that has not come by then seldom comes soon.
const HOPEFUL_WORK: u64 = 300_000_000;
/// Up to here, a proof is within reach.
const SMALL_BOARD: usize = 100;

/// The work that branch and cut may do for each unit of the local search's.
fn share_of_search(puzzle: &Puzzle, goal: Goal, work: u64, is_improving: bool) -> f64 {
    let has_strong_lp = !goal.measure().is_angle() && goal.measure() != Measure::Crossings;
    match (puzzle.size() <= SMALL_BOARD, work < HOPEFUL_WORK) {
        _ if has_strong_lp => 2.0,
        (true, true) if is_improving => 0.7,
        (true, true) => 6.0,
        (true, false) | (false, true) => 1.0,
        (false, false) => 0.15,
    }
}

/// Improves on the run's incumbent and its bound. It ends when they meet, and else with the halt that stopped it.
pub fn optimise(goal: Goal, first: Tour, known_bound: Option<u64>, run: &mut Run) -> HaltResult<()> {
    let puzzle = run.puzzle;
    let cost_of = |value: u64| goal.sign() * value as i64;
    let (graph, given) = Graph::of_cycles(puzzle);
    let cycle: Vec<Node> =
        first.routes()[0].iter().filter_map(|&at| graph.node(at)).chain(graph.imaginary_nodes()).collect();
    let mut bound = known_bound.into_iter().map(cost_of).fold(cost_of(first_bound(puzzle, goal)), i64::max);
    let mut incumbent = cost_of(run.improve(first, bound.unsigned_abs()));
    if bound >= incumbent {
        return Ok(());
    }

    let objective = Objective::new(puzzle, goal);
    let folding = symmetric_folding(puzzle, &graph, &given);
    let mut improver = Improver::new(puzzle, &objective, &folding, &cycle);
    let mut deepening = Deepening::new(puzzle, goal, bound);
    let mut local_work = 0;
    let mut local_work_at_gain = 0;
    let mut search_work = 0;
    let mut next_tick = 0;
    while bound < incumbent {
        let began = run.work();
        if began >= next_tick {
            run.tick()?;
            next_tick = began + WORK_A_TICK;
        }

        let is_improving = local_work < 4 * local_work_at_gain;
        let is_search_due =
            (search_work as f64) < share_of_search(puzzle, goal, began, is_improving) * local_work as f64;
        let found = match (&mut deepening, &mut improver) {
            (Some(deepening), improver) if is_search_due || improver.is_none() => {
                let discovery = deepening.advance(incumbent, run)?;
                search_work += run.work() - began;
                bound = deepening.bound;
                run.raise_bound(bound.unsigned_abs());
                let Discovery::Cycle(cycle) = discovery else { continue };
                if let Some(improver) = improver {
                    improver.adopt(&cycle);
                }
                cycle
            }
            (_, Some(improver)) => {
                let improved = improver.improve(run)?;
                local_work += run.work() - began;
                let Some(cycle) = improved else { continue };
                local_work_at_gain = local_work;
                cycle
            }
            _ => return Err(Halt::Stuck),
        };

        let route = oriented(puzzle, Subtour::of(&graph, 0, &found).squares);
        let tour = Tour::check(puzzle, vec![route]).map_err(|fault| Halt::Failed(fault.message))?;
        if tour.value().is_some_and(|value| cost_of(value) < incumbent) {
            incumbent = cost_of(run.improve(tour, bound.unsigned_abs()));
        } else if is_search_due {
            // The search would meet this tour for ever. Its bound so far stands.
            deepening = None;
        }
    }
    Ok(())
}
