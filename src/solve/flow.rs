//! The `flow` method: fill the degrees as a network flow, then join.

use super::report::Round;
use super::run::{Run, routes_of};
use crate::limits::{Halt, HaltResult};
use crate::proof;
use crate::puzzle::{Graph, Routes};
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::join::Joiner;

/// Futile exchanges after which it is better to look for a proof.
pub const BRIEF_PATIENCE: usize = 300;
/// Fresh starts, each twice as patient as the last, before the method is stuck.
pub const RESTARTS: u32 = 8;

pub fn solve(graph: &Graph, restarts: u32, run: &mut Run) -> HaltResult<Routes> {
    if let Some(routes) = attempt(graph, BRIEF_PATIENCE + graph.len() / 8, run)? {
        return Ok(routes);
    }
    let graph = proof::presolve(run.puzzle, graph, run)?;
    for restart in 1..=restarts {
        if let Some(routes) = attempt(&graph, (graph.len().min(BRIEF_PATIENCE) << restart) + graph.len(), run)? {
            return Ok(routes);
        }
    }
    Err(Halt::Stuck)
}

fn attempt(graph: &Graph, patience: usize, run: &mut Run) -> HaltResult<Option<Routes>> {
    let empty = Cover::empty(graph.len(), 2 * run.puzzle.kind().layers());
    let Some(cover) = fill::complete(graph, empty, run)?.cover() else { return Ok(None) };
    let (round, routes) = join(graph, cover.into_layers(), patience, run)?;
    run.record(round);
    Ok(routes)
}

/// Joins full layers as far as `patience` goes. The round is the caller's to finish and record.
pub fn join(graph: &Graph, layers: Vec<Cover>, patience: usize, run: &mut Run) -> HaltResult<(Round, Option<Routes>)> {
    let mut round = run.round_of(graph, &layers.iter().map(Cover::cycles).collect::<Vec<_>>());
    let mut joiner = Joiner::new(graph, layers, round.cycles, run.is_drawn());
    joiner.join_pairs(run)?;
    joiner.join_by_exchanges(patience, run)?;
    let routes = joiner.is_done().then(|| routes_of(graph, &joiner.layers));
    round.joins = joiner.log;
    Ok((round, routes))
}
