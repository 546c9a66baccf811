//! How a search starts: with a heuristic for subtours that no short exchange can join. It pins a jump that leaves
//! each, propagates, and joins again. It needs no LP, so it reaches the long, narrow boards on which one takes minutes.

use super::branch_and_cut::{Ending, Search};
use super::columns::Variable;
use super::inequality::Conflict;
use super::trail::{Reason, Trail, in_layer};
use crate::limits::{HaltResult, Limits, Rng};
use crate::puzzle::Node;
use crate::sorting::sort_by_rank;
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::join::Joiner;
use crate::subtours::kernel::Kernel;

/// Futile exchanges, beyond one for every few nodes, after which pinning does better.
const PATIENCE: usize = 100;
const NODES_A_TRY: usize = 32;
/// The larger the LP, the longer it pays to try without one.
const PINNINGS: usize = 4;
const NODES_A_PINNING: usize = 10;
const PINNINGS_A_RESTART: usize = 6;

/// All that can be done before the first LP.
pub fn start(search: &mut Search, limits: &mut dyn Limits) -> HaltResult<Option<Ending>> {
    let checked = search.propagators.check_root(&mut search.trail, limits)?;
    match recover(search, checked, limits)? {
        None if search.trail.layers == 1 => pin_and_join(search, limits),
        ending => Ok(ending),
    }
}

/// The whole search, for a caller that wants none of its rounds.
pub fn finish(search: &mut Search, limits: &mut dyn Limits) -> HaltResult<Ending> {
    let mut ending = start(search, limits)?;
    loop {
        match ending {
            Some(ending) => return Ok(ending),
            None => ending = search.iterate(limits)?.ending,
        }
    }
}

/// Backtracks if there was a conflict, and goes on to a fixpoint.
fn recover(search: &mut Search, checked: Result<(), Conflict>, limits: &mut dyn Limits) -> HaltResult<Option<Ending>> {
    match checked.err().and_then(|conflict| search.backtrack(conflict).ending) {
        None => search.reach_fixpoint(limits),
        ending => Ok(ending),
    }
}

fn pin_and_join(search: &mut Search, limits: &mut dyn Limits) -> HaltResult<Option<Ending>> {
    let nodes = search.trail.graph.len();
    let mut cover = Cover::empty(nodes, 2);
    for attempt in 1..=PINNINGS + nodes / NODES_A_PINNING {
        let cycles = rejoin(&search.trail, &mut cover, limits)?;
        if cycles.len() == 1 {
            return Ok(Some(Ending::Cycles(cycles)));
        }
        if attempt % PINNINGS_A_RESTART == 0 {
            restart(search);
        }
        let jumps = choose_pins(&search.trail, &cycles, limits.rng());
        let pinned = pin(search, &jumps, limits);
        if let Some(ending) = recover(search, pinned, limits)? {
            return Ok(Some(ending));
        }
    }
    restart(search);
    Ok(None)
}

/// Takes those of these jumps that are still free.
fn pin(search: &mut Search, jumps: &[[Node; 2]], limits: &mut dyn Limits) -> Result<(), Conflict> {
    for &ends in jumps {
        if let Some(edge) = search.trail.edge(ends).filter(|_| search.trail.is_free(ends)) {
            search.decide(Variable { edge, layer: 0 }, limits);
            search.propagators.degrees.propagate(&mut search.trail)?;
        }
    }
    Ok(())
}

/// Takes back every decision.
fn restart(search: &mut Search) {
    if let Some(first) = search.trail.reasons.iter().position(|reason| matches!(reason, Reason::Decision(..))) {
        search.trail.undo(first as u32);
        search.propagators.degrees.backtrack(search.trail.changes.len());
    }
}

/// The subtours, shortest first, that are left when `cover` is mended to fit the trail and joined. There are none if
/// it could not be filled.
fn rejoin(trail: &Trail, cover: &mut Cover, limits: &mut dyn Limits) -> HaltResult<Vec<Vec<Node>>> {
    let graph = trail.graph_of(in_layer(0));
    let mut forced = Cover::empty(graph.len(), 2);
    for [a, b] in graph.edges().filter(|&ends| trail.must_take(ends)) {
        forced.add(a, b);
    }
    let kernel = Kernel::new(&graph, forced);
    let Some(full) = fill::complete(&kernel.graph, kernel.shrunk(cover), limits)?.cover() else {
        *cover = Cover::empty(graph.len(), 2);
        return Ok(Vec::new());
    };

    let cycles = full.cycles().len().max(1);
    let mut joiner = Joiner::new(&kernel.graph, vec![full], cycles, false);
    joiner.join_pairs(limits)?;
    joiner.join_by_exchanges(PATIENCE + kernel.graph.len() / NODES_A_TRY, limits)?;
    *cover = kernel.expanded(&joiner.layers[0]);

    let mut cycles = cover.cycles();
    sort_by_rank(&mut cycles, |cycle| cycle.len() as f64);
    limits.note_cycles(cycles.len());
    Ok(cycles)
}

/// A free jump out of each subtour but the longest. Half the time it is to "end", which often is what a subtour lacks.
fn choose_pins(trail: &Trail, cycles: &[Vec<Node>], rng: &mut Rng) -> Vec<[Node; 2]> {
    let mut labels = vec![0; trail.graph.len()];
    for (label, cycle) in cycles.iter().enumerate() {
        for &node in cycle {
            labels[node as usize] = label;
        }
    }

    let mut pins = Vec::new();
    for cycle in cycles.iter().rev().skip(1) {
        let jumps = cycle.iter().flat_map(|&node| trail.graph.neighbours(node).iter().map(move |&next| [node, next]));
        let leaving = jumps.filter(|&[a, b]| labels[a as usize] != labels[b as usize] && trail.is_free([a, b]));
        let (real, to_end): (Vec<_>, Vec<_>) = leaving.partition(|&ends| trail.graph.jump(ends).is_some());
        let choices = if to_end.is_empty() || (!real.is_empty() && rng.below(2) == 0) { real } else { to_end };
        if !choices.is_empty() {
            pins.push(rng.pick(&choices));
        }
    }
    pins
}
