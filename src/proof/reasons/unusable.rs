//! Which jumps can differ between two full covers. Any two differ by closed walks of unused and used jumps in turn,
//! so a jump on no such walk is in every cover or in none.

use crate::puzzle::{Graph, Node};
use crate::subtours::cover::Cover;
use crate::subtours::strong::strong_components;

/// The graph without the jumps that are in no cover, and the jumps that are in all.
pub fn remove(graph: &Graph, cover: &Cover) -> (Graph, Vec<[Node; 2]>) {
    // State 2v leaves square v by an unused jump, and state 2v + 1 by a used one.
    let component = strong_components(2 * graph.len(), |state, place| {
        let node = state / 2;
        let used = state % 2 == 1;
        let &next = if used { cover.links(node) } else { graph.neighbours(node) }.get(place as usize)?;
        // A used jump among the neighbours becomes a harmless loop.
        Some(if !used && cover.has(node, next) { state } else { 2 * next + u32::from(!used) })
    });
    let can_change = |a: Node, b: Node| component[2 * a as usize] == component[2 * b as usize + 1];
    let usable = graph.filtered(|node, arc| cover.has(node, graph.head(arc)) || can_change(node, graph.head(arc)));
    (usable, graph.edges().filter(|&[a, b]| cover.has(a, b) && !can_change(a, b)).collect())
}
