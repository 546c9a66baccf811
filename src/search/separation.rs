//! Separation: the subtour cuts and blossom cuts that an LP's answer violates.

use super::columns::Support;
use super::inequality::{Cut, subtour_cut};
use super::trail::Trail;
use crate::proof::{Fact, Term};
use crate::puzzle::Node;
use crate::subtours::blossoms::violated_blossoms;
use crate::subtours::separate::{smaller_side, violated_cuts};

/// A cut of a longest route that is violated by less than this is not worth its row.
const MARGIN: f64 = 0.02;

pub fn separate(nodes: usize, supports: &[Support]) -> Vec<Cut> {
    let mut cuts = Vec::new();
    for (layer, support) in supports.iter().enumerate() {
        for set in violated_cuts(nodes, support) {
            cuts.push(subtour_cut(smaller_side(set, nodes), layer).into());
        }
        cuts.extend(blossoms(nodes, support, layer));
    }
    cuts
}

fn blossoms(nodes: usize, support: &Support, layer: usize) -> impl Iterator<Item = Cut> {
    violated_blossoms(nodes, support).into_iter().map(move |(handle, teeth)| {
        Term { fact: Fact::Odd(teeth), ..subtour_cut(smaller_side(handle, nodes), layer) }.into()
    })
}

/// For a longest route, which has to leave a set only if it visits nodes on both sides. It cannot stay within a set of
/// fewer than `shortest` nodes, and beat the best route so far.
pub fn separate_for_route(trail: &Trail, support: &Support, shortest: usize) -> Vec<Cut> {
    let nodes = trail.graph.len();
    let mut visits = vec![0.0; nodes];
    for &(ends, value) in support {
        for end in ends {
            visits[end as usize] += value / 2.0;
        }
    }
    let visited: Vec<Node> = trail.graph.nodes().filter(|&node| visits[node as usize] > 0.0).collect();
    let renumbered = |ends: [Node; 2]| ends.map(|end| visited.partition_point(|&other| other < end) as Node);
    let on_visited: Support = support.iter().map(|&(ends, value)| (renumbered(ends), value)).collect();
    let parts = violated_cuts(visited.len(), &on_visited).into_iter().map(|set| smaller_side(set, visited.len()));
    let parts = parts.map(|set| set.into_iter().map(|place| visited[place as usize]).collect());
    // A jump that is taken more than one of its squares is visited.
    let overused =
        support.iter().filter(|(ends, value)| ends.iter().any(|&end| visits[end as usize] + MARGIN < *value));

    let mut cuts = Vec::new();
    for set in parts.chain(overused.map(|(ends, _)| ends.to_vec())) {
        let mut is_inside = vec![false; nodes];
        for &node in &set {
            is_inside[node as usize] = true;
        }
        let most_visited = |side: bool| {
            let own = trail.graph.nodes().filter(|&node| is_inside[node as usize] == side);
            own.max_by_key(|&node| ((visits[node as usize] * 1000.0 + 0.25) as u32, !trail.is_optional(node)))
        };
        let outside = most_visited(false).filter(|_| set.len() >= shortest);
        let witnesses = most_visited(true).into_iter().chain(outside);
        let unless_skipped: Vec<Node> = witnesses.filter(|&node| trail.is_optional(node)).collect();

        let leaving = support.iter().filter(|([a, b], _)| is_inside[*a as usize] != is_inside[*b as usize]);
        let skipped: f64 = unless_skipped.iter().map(|&node| 1.0 - visits[node as usize]).sum();
        if leaving.map(|(_, value)| value).sum::<f64>() + 2.0 * skipped < 2.0 - MARGIN {
            cuts.push(Cut { term: subtour_cut(set, 0), unless_skipped });
        }
    }
    cuts.extend(blossoms(nodes, support, 0));
    cuts
}
