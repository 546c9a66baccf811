//! Which jumps can differ between two full covers. Any two differ by closed walks of unused and used jumps in turn,
//! so a jump on no such walk is in every cover or in none.

use crate::puzzle::{Graph, Node};
use crate::subtours::cover::Cover;

/// The graph without the jumps that are in no cover, and the jumps that are in all.
pub fn remove(graph: &Graph, cover: &Cover) -> (Graph, Vec<[Node; 2]>) {
    // State 2v leaves square v by an unused jump, and state 2v + 1 by a used one.
    let component = strong_components(2 * graph.len(), |state, place| {
        let (node, used) = (state / 2, state % 2 == 1);
        let &next = if used { cover.links(node) } else { graph.neighbours(node) }.get(place as usize)?;
        // A used jump among the neighbours becomes a harmless loop.
        Some(if !used && cover.has(node, next) { state } else { 2 * next + u32::from(!used) })
    });
    let can_change = |a: Node, b: Node| component[2 * a as usize] == component[2 * b as usize + 1];
    let usable = graph.filtered(|node, arc| cover.has(node, graph.head(arc)) || can_change(node, graph.head(arc)));
    (usable, graph.edges().filter(|&[a, b]| cover.has(a, b) && !can_change(a, b)).collect())
}

/// Tarjan's strong components. `successor(state, k)` is the k-th state that `state` leads to.
fn strong_components(states: usize, successor: impl Fn(u32, u32) -> Option<u32>) -> Vec<u32> {
    const UNSEEN: u32 = 0;
    // A rank is a time of discovery while the state is open, and afterwards its component's number, which is higher.
    let mut ranks = vec![UNSEEN; states];
    let (mut clock, mut component) = (0, u32::MAX);
    let (mut open, mut stack) = (Vec::new(), Vec::<(u32, u32, u32)>::new());
    for root in 0..states as u32 {
        let mut entering = (ranks[root as usize] == UNSEEN).then_some(root);
        loop {
            if let Some(state) = entering.take() {
                clock += 1;
                ranks[state as usize] = clock;
                open.push(state);
                stack.push((state, 0, clock));
            }
            let Some((state, place, lowest)) = stack.last_mut() else { break };
            if let Some(next) = successor(*state, *place) {
                *place += 1;
                match ranks[next as usize] {
                    UNSEEN => entering = Some(next),
                    rank => *lowest = rank.min(*lowest),
                }
                continue;
            }
            let (state, lowest) = (*state, *lowest);
            stack.pop();
            if lowest == ranks[state as usize] {
                while let Some(member) = open.pop_if(|member| ranks[*member as usize] >= lowest) {
                    ranks[member as usize] = component;
                }
                component -= 1;
            } else if let Some((_, _, above)) = stack.last_mut() {
                *above = lowest.min(*above);
            }
        }
    }
    ranks
}
