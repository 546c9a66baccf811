//! Tries the simple reasons in turn, and takes away the jumps that they rule out.

use super::counting::{self, starved};
use super::{forced, parts, unusable};
use crate::limits::{Halt, HaltResult, Limits};
use crate::puzzle::{Graph, Puzzle, Reason};
use crate::subtours::cover::Cover;
use crate::subtours::fill::{self, Filled};
use crate::words::uncapitalised;

/// The proofs that take one look at the board. If none holds, the graph on which a tour is a cycle.
pub fn quick_reasons(puzzle: &Puzzle) -> HaltResult<Graph> {
    let graph = Graph::of(puzzle);
    counting::too_few_jumps(puzzle, &graph)?;
    parts::separate_parts(puzzle, &graph)?;
    let colours = graph.colours();
    if let Some(colours) = &colours {
        counting::colour_balance(puzzle, &graph, colours)?;
    }
    // The searches for magic never see a single square.
    if puzzle.is_magic() && puzzle.size() == 1 {
        super::conditions::magic_sums(puzzle, &graph)?;
    }
    Ok(graph.closed_in_balance(puzzle, colours.as_deref()))
}

/// Each pass costs about as much as a solve by flow, and a long board could ask for one a column.
const MAX_PRESOLVE_PASSES: usize = 40;

/// Takes away the jumps that no tour can use, until none is left to take or a contradiction shows.
pub fn presolve(puzzle: &Puzzle, graph: &Graph, limits: &mut dyn Limits) -> HaltResult<Graph> {
    let degree = 2 * puzzle.kind().layers();
    let whole = graph.arcs();
    // A reason found late speaks only of the jumps that are left, and has to say so.
    let qualified = |graph: &Graph, halt| match halt {
        Halt::Impossible(mut reason) if graph.arcs() < whole => {
            reason.message = format!("Some jumps can be in no tour. Without them, {}", uncapitalised(&reason.message));
            Halt::Impossible(Reason { is_qualified: true, ..reason })
        }
        halt => halt,
    };

    let mut graph = graph.clone();
    let mut cover = Cover::empty(graph.len(), degree);
    for pass in 0..MAX_PRESOLVE_PASSES {
        let mut presolve_once = || -> HaltResult<Graph> {
            parts::separate_parts(puzzle, &graph)?;
            parts::bottleneck(puzzle, &graph)?;
            if pass == 0 {
                forced::propagate(puzzle, &graph, &[], forced::Rules::Degrees)?;
            }
            match fill::complete(&graph, kept(&cover, &graph), limits)? {
                Filled::Starved(nodes) => return Err(starved(puzzle, &graph, &nodes)),
                Filled::Stuck => return forced::propagate(puzzle, &graph, &[], forced::Rules::DegreesAndLoops),
                Filled::Full(full) => cover = full,
            }
            let (usable, needed) = unusable::remove(&graph, &cover);
            if usable.arcs() < graph.arcs() {
                return Ok(usable);
            }
            forced::propagate(puzzle, &graph, &needed, forced::Rules::DegreesAndLoops)
        };
        let narrower = presolve_once().map_err(|halt| qualified(&graph, halt))?;
        if narrower.arcs() == graph.arcs() {
            break;
        }
        graph = narrower;
        limits.tick()?;
    }
    Ok(graph)
}

/// The part of `cover` that `graph` still has.
fn kept(cover: &Cover, graph: &Graph) -> Cover {
    let mut kept = Cover::empty(graph.len(), cover.degree());
    for [a, b] in graph.edges().filter(|&[a, b]| cover.has(a, b)) {
        kept.add(a, b);
    }
    kept
}
