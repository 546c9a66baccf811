//! The blocks of a graph: its largest parts that no single node splits. Every cycle lies within one of them.

use crate::puzzle::{Graph, Node};

/// The nodes of each block that holds a cycle, by Hopcroft and Tarjan's search.
pub fn blocks(graph: &Graph) -> Vec<Vec<Node>> {
    let mut found_at = vec![0u32; graph.len()];
    let mut lowest = vec![u32::MAX; graph.len()];
    let mut clock = 0;
    let mut blocks = Vec::new();
    // The nodes whose block is not yet complete.
    let mut open: Vec<Node> = Vec::new();
    for root in graph.nodes() {
        if found_at[root as usize] > 0 {
            continue;
        }
        clock += 1;
        found_at[root as usize] = clock;
        let mut stack = vec![(root, graph.neighbours(root).iter())];
        while let Some((node, neighbours)) = stack.last_mut() {
            let node = *node;
            if let Some(&next) = neighbours.next() {
                if found_at[next as usize] == 0 {
                    clock += 1;
                    found_at[next as usize] = clock;
                    open.push(next);
                    stack.push((next, graph.neighbours(next).iter()));
                }
                lowest[node as usize] = lowest[node as usize].min(found_at[next as usize]);
                continue;
            }
            stack.pop();
            let Some(&(parent, _)) = stack.last() else { break };
            lowest[parent as usize] = lowest[parent as usize].min(lowest[node as usize]);
            if lowest[node as usize] >= found_at[parent as usize] {
                let first = open.partition_point(|&other| found_at[other as usize] < found_at[node as usize]);
                let mut block = open.split_off(first);
                block.push(parent);
                if block.len() >= 3 {
                    blocks.push(block);
                }
            }
        }
    }
    blocks
}

/// The most squares that a cycle within these nodes can visit, going by their colours. Through an imaginary node it
/// is an open route, which can have one more of a colour.
pub fn most_squares(graph: &Graph, nodes: &[Node], colours: Option<&[bool]>) -> usize {
    let squares = || nodes.iter().filter(|&&node| graph.square(node).is_some());
    let all = squares().count();
    let Some(colours) = colours else { return all };
    let light = squares().filter(|&&node| colours[node as usize]).count();
    let is_open = all < nodes.len();
    all.min(2 * light.min(all - light) + usize::from(is_open))
}
