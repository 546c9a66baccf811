//! Conflicts that come from the graph's shape as a whole: its separate parts, and its colours.

use super::inequality::{Conflict, degree_term, subtour_cut, weighted_degrees};
use super::trail::{Trail, in_layer};
use crate::puzzle::{NO_NODE, Node};
use crate::subtours::bottleneck::{find_bottleneck, smallest_part};

/// A conflict if a layer's jumps fall into parts, or would without one node.
pub fn check_connectivity(trail: &Trail, layer: usize) -> Result<(), Conflict> {
    let graph = trail.graph_of(in_layer(layer));
    if let Some((part, _)) = smallest_part(&graph, NO_NODE) {
        return Err(vec![subtour_cut(part, layer)]);
    }
    let Some(node) = find_bottleneck(&graph) else { return Ok(()) };
    let Some((part, _)) = smallest_part(&graph, node) else { return Ok(()) };
    let with_node = [&part[..], &[node]].concat();
    Err(vec![subtour_cut(with_node, layer), subtour_cut(part, layer), degree_term(vec![node], -1, layer)])
}

/// A conflict if one colour has too many squares: weight 1 on it, and -1 on the other and on "end".
pub fn check_colours(trail: &Trail) -> Result<(), Conflict> {
    let graph = &trail.graph;
    let is_real = |node: Node| graph.square(node).is_some();
    let squares = graph.filtered(|node, arc| is_real(node) && is_real(graph.head(arc)));
    let Some(colours) = squares.colours() else { return Ok(()) };
    for colour in [true, false] {
        let weight = |node: Node| if is_real(node) && colours[node as usize] == colour { 1 } else { -1 };
        let inequality = weighted_degrees(graph.nodes().map(|node| (node, weight(node))), 0..1);
        if trail.is_conflict(&inequality) {
            return Err(inequality);
        }
    }
    Ok(())
}
