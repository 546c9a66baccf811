//! Where a graph falls apart.

use super::union_find::UnionFind;
use crate::puzzle::{Graph, NO_NODE, Node};

/// The smallest part of the graph without `left_out`, and the number of parts, if there are several.
pub fn smallest_part(graph: &Graph, left_out: Node) -> Option<(Vec<Node>, usize)> {
    let mut parts = UnionFind::new(graph.len());
    let merges = graph.edges().filter(|edge| !edge.contains(&left_out)).filter(|&[a, b]| parts.merge(a, b)).count();
    let count = graph.len() - merges - usize::from(left_out != NO_NODE);
    if count == 1 {
        return None;
    }
    let visible = parts.groups().into_iter().filter(|part| part[0] != left_out && graph.square(part[0]).is_some());
    Some((visible.min_by_key(Vec::len)?, count))
}

/// A node of a connected graph without which it falls apart (Hopcroft and Tarjan's search).
pub fn find_bottleneck(graph: &Graph) -> Option<Node> {
    let mut found_at = vec![0u32; graph.len()];
    let mut lowest = vec![1u32; graph.len()];
    let mut stack = vec![(0, graph.arcs_from(0).start as u32)];
    let mut found = 1;
    found_at[0] = 1;
    while let Some((node, arc)) = stack.pop() {
        if graph.arcs_from(node).contains(&(arc as usize)) {
            let next = graph.head(arc as usize);
            stack.push((node, arc + 1));
            if found_at[next as usize] == 0 {
                found += 1;
                found_at[next as usize] = found;
                lowest[next as usize] = found;
                stack.push((next, graph.arcs_from(next).start as u32));
            }
            lowest[node as usize] = lowest[node as usize].min(found_at[next as usize]);
        } else if let Some(&(parent, _)) = stack.last() {
            lowest[parent as usize] = lowest[parent as usize].min(lowest[node as usize]);
            let splits = match parent {
                0 => (found as usize) < graph.len(),
                _ => lowest[node as usize] >= found_at[parent as usize],
            };
            if splits {
                return Some(parent);
            }
        }
    }
    None
}
