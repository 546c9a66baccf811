//! The rounds after the first: the search for a proof goes on, and each of its answers is tried as a start for joins.

use super::answer::join_answer;
use crate::effort::{Effort, Step};
use crate::model::Subtour;
use crate::proof::{self, Ending, Search};
use crate::puzzle::{Graph, Routes};
use crate::solve::run::Run;

pub fn branch_and_cut(graph: &Graph, run: &mut Run) -> Step<Routes> {
    let mut search = Search::new(proof::ledger_of(run.puzzle));
    let mut ending = search.begin(run)?;
    // The search closes a path in its own way, so only jumps between squares carry over.
    let is_usable = |ends| graph.jump(ends).is_none() || search.ledger.fate(ends).0;
    let narrowed = graph.filtered(|node, arc| is_usable([node, graph.head(arc)]));
    loop {
        match ending {
            Some(Ending::Cycles(cycles)) => {
                return Ok(cycles.iter().map(|cycle| Subtour::of(&search.ledger.graph, 0, cycle).squares).collect());
            }
            Some(Ending::Refuted(steps)) => {
                return Err(proof::checked(run.puzzle, search, steps, run).map(|it| run.proved(it))?);
            }
            None => run.tick()?,
        }
        let mut seen = search.advance(run)?;
        ending = seen.ending;
        if seen.values.is_empty() {
            continue;
        }
        seen.values.iter_mut().for_each(|layer| layer.retain(|&(ends, _)| graph.jump(ends).is_some()));
        // Joining gets about the time of an LP solve, and every 2^k-th round 2^k times as much.
        let patience = (graph.len() / 4) << (run.stats.rounds + 1).trailing_zeros().min(10);
        let (mut round, routes) = join_answer(&narrowed, &seen.values, patience, run)?;
        if routes.is_none() {
            round.cuts = seen.cuts.iter().map(|(layer, set)| Subtour::of(&search.ledger.graph, *layer, set)).collect();
            (round.odd_cuts, round.branch) = (seen.odd_cuts, seen.branch.and_then(|ends| graph.jump(ends)));
        }
        run.record(round);
        if let Some(routes) = routes {
            return Ok(routes);
        }
    }
}
