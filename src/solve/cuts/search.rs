//! The rounds after the first: branch and cut goes on, and each of its answers is tried as a start for joins.

use super::answer::join_answer;
use crate::limits::{HaltResult, Limits};
use crate::model::Subtour;
use crate::proof::Fact;
use crate::puzzle::{Graph, Routes};
use crate::search::{self, Ending, Search, Trail};
use crate::solve::run::Run;

pub fn branch_and_cut(graph: &Graph, run: &mut Run) -> HaltResult<Routes> {
    let mut search = Search::new(Trail::of(run.puzzle));
    let mut ending = search::start(&mut search, run)?;
    // The search closes a path in its own way, so only jumps between squares carry over.
    let is_usable = |ends| graph.jump(ends).is_none() || search.trail.may_take(ends);
    let usable = graph.filtered(|node, arc| is_usable([node, graph.head(arc)]));
    loop {
        match ending {
            Some(Ending::Cycles(cycles)) => {
                return Ok(cycles.iter().map(|cycle| Subtour::of(&search.trail.graph, 0, cycle).squares).collect());
            }
            Some(Ending::Refuted(steps)) => {
                let proof = search::checked_proof(run.puzzle, search, steps, run)?;
                return Err(run.proved(proof));
            }
            None => run.tick()?,
        }

        let mut iteration = search.iterate(run)?;
        ending = iteration.ending;
        if iteration.supports.is_empty() {
            continue;
        }
        for support in &mut iteration.supports {
            support.retain(|&(ends, _)| graph.jump(ends).is_some());
        }

        // Joining gets about the time of an LP solve, and every 2^k-th round 2^k times as much.
        let patience = (graph.len() / 4) << (run.stats.rounds + 1).trailing_zeros().min(10);
        let (mut round, routes) = join_answer(&usable, &iteration.supports, patience, run)?;
        if let Some(routes) = routes {
            run.record(round);
            return Ok(routes);
        }
        let subtour_cuts = iteration.cuts.iter().map(|cut| &cut.term).filter(|cut| cut.fact == Fact::Cut);
        round.cuts = subtour_cuts.map(|cut| Subtour::of(&search.trail.graph, cut.layer(), &cut.set)).collect();
        round.blossom_cuts = iteration.cuts.len() - round.cuts.len();
        round.branch = iteration.branch.and_then(|ends| graph.jump(ends));
        run.record(round);
    }
}
