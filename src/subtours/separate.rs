//! Finds sets of squares that an answer leaves by less than two jumps' worth. It knows no solver.

use super::union_find::UnionFind;
use crate::puzzle::Node;
use std::collections::BinaryHeap;

/// Values within this of 0 or 1 count as whole: ten times microlp's feasibility tolerance.
pub const WHOLE: f64 = 1e-6;
/// Values are compared as whole multiples of 1 / `UNIT`, so that ties break alike on every machine.
const UNIT: i64 = 1 << 20;
/// A cut that is violated by less than a fiftieth of a jump is not worth its row; branching settles those.
const VIOLATED: i64 = 2 * UNIT - UNIT / 50;

/// Sets whose cuts the values violate. If the values are whole, there are none just when they form one cycle.
pub fn violated_cuts(nodes: usize, values: &[([Node; 2], f64)]) -> Vec<Vec<Node>> {
    let mut parts = UnionFind::new(nodes);
    for &([a, b], _) in values {
        parts.merge(a, b);
    }
    let mut parts = parts.groups();
    match parts.len() {
        1 => return minimum_cuts(nodes, values),
        2 => parts.truncate(1),
        _ => {}
    }
    parts
}

/// Nagamochi and Ibaraki's search: order the groups by how firmly each hangs on those before it, and merge the pairs
/// that no violated cut can part. Every group that turns out violated on the way is a cut.
fn minimum_cuts(nodes: usize, values: &[([Node; 2], f64)]) -> Vec<Vec<Node>> {
    let mut merged = UnionFind::new(nodes);
    let mut edges: Vec<([Node; 2], i64)> = values.iter().map(|&(ends, x)| (ends, (x * UNIT as f64) as i64)).collect();
    // A whole jump at a single square never has to cross a minimum cut, so paths of them shrink to one jump.
    let mut touched = vec![false; nodes];
    for &([a, b], weight) in &edges {
        if weight >= UNIT - 2 && !(touched[a as usize] && touched[b as usize]) {
            merged.merge(a, b);
            touched[a as usize] = true;
            touched[b as usize] = true;
        }
    }
    let mut cuts = Vec::new();
    let mut reported = vec![false; nodes];
    loop {
        for (ends, _) in &mut edges {
            *ends = ends.map(|end| merged.find(end));
        }
        edges.retain(|([a, b], _)| a != b);
        let Some(&([first, _], _)) = edges.first() else { return cuts };
        let mut around = vec![Vec::new(); nodes];
        for &([a, b], weight) in &edges {
            around[a as usize].push((b, weight));
            around[b as usize].push((a, weight));
        }
        let groups = around.iter().filter(|list| !list.is_empty()).count();
        for (group, list) in (0..).zip(&around).filter(|(_, list)| !list.is_empty()) {
            let is_violated = list.iter().map(|(_, weight)| weight).sum::<i64>() < VIOLATED;
            if is_violated && !std::mem::replace(&mut reported[group as usize], true) {
                cuts.push((0..nodes as Node).filter(|&node| merged.find(node) == group).collect());
                if groups == 2 {
                    return cuts;
                }
            }
        }

        let mut attachment = vec![0; nodes];
        let mut placed = vec![false; nodes];
        let mut heap = BinaryHeap::from([(0, first)]);
        let mut last_two = [first; 2];
        while let Some((_, group)) = heap.pop() {
            if std::mem::replace(&mut placed[group as usize], true) {
                continue;
            }
            last_two = [last_two[1], group];
            for &(next, weight) in around[group as usize].iter().filter(|(next, _)| !placed[*next as usize]) {
                attachment[next as usize] += weight;
                heap.push((attachment[next as usize], next));
                if attachment[next as usize] >= VIOLATED {
                    merged.merge(group, next);
                }
            }
        }
        merged.merge(last_two[0], last_two[1]);
    }
}

/// The other side of a cut says the same, and may be much shorter to write.
pub fn smaller_side(set: Vec<Node>, nodes: usize) -> Vec<Node> {
    if 2 * set.len() <= nodes {
        return set;
    }
    let mut is_outside = vec![true; nodes];
    for &node in &set {
        is_outside[node as usize] = false;
    }
    (0..nodes as Node).filter(|&node| is_outside[node as usize]).collect()
}

pub fn is_fractional(value: f64) -> bool {
    (WHOLE..1.0 - WHOLE).contains(&value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_rings_that_hang_together_by_halves_are_cut() {
        let mut values = vec![([0, 3], 0.5), ([2, 5], 0.5)];
        values.extend([0, 3].into_iter().flat_map(|n| [([n, n + 1], 1.0), ([n + 1, n + 2], 1.0), ([n, n + 2], 0.5)]));
        assert_eq!(violated_cuts(6, &values), [[0, 1, 2]]);
    }

    #[test]
    fn one_cycle_has_no_cut() {
        let values: Vec<_> = (0..6).map(|node| ([node, (node + 1) % 6], 1.0)).collect();
        assert!(violated_cuts(6, &values).is_empty());
    }
}
