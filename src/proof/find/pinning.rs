//! For subtours that no short exchange can join: pin a jump that leaves each, shrink the graph, and join again.
//! It needs no LP, so it reaches the long, narrow boards on which one would take minutes.

use super::ledger::{Ledger, in_layer};
use crate::effort::{Dice, Effort, Step};
use crate::puzzle::Node;
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::join::Joiner;
use crate::subtours::kernel::Kernel;

/// Futile exchanges, beyond one for every few nodes, after which pinning does better.
const PATIENCE: usize = 100;
const NODES_A_TRY: usize = 32;

/// The subtours, shortest first, that are left when `cover` is mended to fit the ledger and joined. There are none if
/// it could not be filled.
pub fn rejoin(ledger: &Ledger, cover: &mut Cover, effort: &mut dyn Effort) -> Step<Vec<Vec<Node>>> {
    let (graph, mut forced) = (ledger.graph_of(in_layer(0)), Cover::empty(ledger.graph.len(), 2));
    graph.edges().filter(|&ends| ledger.fate(ends).1).for_each(|[a, b]| forced.add(a, b));
    let kernel = Kernel::new(&graph, forced);
    let Some(full) = fill::complete(&kernel.graph, kernel.shrunk(cover), effort)?.cover() else {
        *cover = Cover::empty(graph.len(), 2);
        return Ok(Vec::new());
    };
    let cycles = full.cycles().len().max(1);
    let mut joiner = Joiner::new(&kernel.graph, vec![full], cycles, false);
    joiner.join_pairs(effort)?;
    joiner.wander(PATIENCE + kernel.graph.len() / NODES_A_TRY, effort)?;
    *cover = kernel.expanded(&joiner.layers[0]);
    let mut cycles = cover.cycles();
    cycles.sort_by_key(Vec::len);
    effort.note_cycles(cycles.len());
    Ok(cycles)
}

/// A free jump out of each subtour but the longest. Half the time it is to "end", which often is what a subtour lacks.
pub fn pins(ledger: &Ledger, cycles: &[Vec<Node>], dice: &mut Dice) -> Vec<[Node; 2]> {
    let mut label = vec![0; ledger.graph.len()];
    cycles.iter().zip(0..).for_each(|(cycle, own)| cycle.iter().for_each(|&node| label[node as usize] = own));
    let pins = cycles.iter().rev().skip(1).filter_map(|cycle| {
        let jumps = cycle.iter().flat_map(|&node| ledger.graph.neighbours(node).iter().map(move |&next| [node, next]));
        let leaving =
            jumps.filter(|&[a, b]| label[a as usize] != label[b as usize] && ledger.fate([a, b]) == (true, false));
        let (real, ending): (Vec<_>, Vec<_>) = leaving.partition(|&ends| ledger.graph.jump(ends).is_some());
        let choices = if ending.is_empty() || (!real.is_empty() && dice.below(2) == 0) { real } else { ending };
        (!choices.is_empty()).then(|| dice.pick(&choices))
    });
    pins.collect()
}
