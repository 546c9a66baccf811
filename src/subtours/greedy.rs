//! A quick, partial answer to the directed models.

use crate::limits::Rng;
use crate::model::Model;
use crate::puzzle::Node;

/// At most one arc out of and into each square, and no jump twice. The square with the fewest choices goes first, and
/// takes the neighbour with the fewest. Some squares are left without, and nothing keeps the rest from subtours.
/// With `likes_loops`, a path is even closed whenever it can be.
pub fn greedy_arcs(model: &Model, likes_loops: bool, rng: &mut Rng) -> Vec<(usize, [Node; 2])> {
    let graph = &model.graph;
    let nodes = model.graph.len() as Node;
    let mut chosen = Vec::new();
    let mut is_used = vec![false; graph.arcs()];
    for layer in 0..model.layers {
        // End `node` is the square's way out, and end `nodes + node` its way in.
        let arc_of = |end: Node, next: Node| if end < nodes { [end, next] } else { [next, end - nodes] };
        let facing = |end: Node, next: Node| if end < nodes { nodes + next } else { next };
        // At each end of a path, its other end.
        let mut far: Vec<Node> = graph.nodes().collect();
        let mut is_done = vec![false; 2 * graph.len()];
        let free_arcs = |node| graph.arcs_from(node).filter(|&arc| !is_used[arc]).count();
        let mut choices: Vec<usize> = (0..2 * nodes).map(|end| free_arcs(end % nodes)).collect();
        let mut ends: Vec<Node> = (0..2 * nodes).collect();
        rng.shuffle(&mut ends);
        let mut waiting = vec![Vec::new(); choices.iter().max().map_or(1, |most| most + 1)];
        for &end in &ends {
            waiting[choices[end as usize]].push(end);
        }
        while let Some(end) = waiting.iter_mut().find_map(Vec::pop) {
            if is_done[end as usize] {
                continue;
            }
            let mut lowest = usize::MAX;
            let mut chosen_next = None;
            for arc in graph.arcs_from(end % nodes).filter(|&arc| !is_used[arc]) {
                let next = graph.head(arc);
                if !is_done[facing(end, next) as usize] && model.column_of(layer, arc_of(end, next)).is_some() {
                    let closes = likes_loops && far[(end % nodes) as usize] == next;
                    let urgency = if closes { 0 } else { choices[facing(end, next) as usize] };
                    let score = urgency * 64 + rng.below(64);
                    if score < lowest {
                        lowest = score;
                        chosen_next = Some(next);
                    }
                }
            }
            let mut lost = Vec::new();
            let closed = [Some(end), chosen_next.map(|next| facing(end, next))];
            for end in closed.into_iter().flatten() {
                is_done[end as usize] = true;
                lost.extend(
                    graph.arcs_from(end % nodes).filter(|&arc| !is_used[arc]).map(|arc| facing(end, graph.head(arc))),
                );
            }
            if let Some(next) = chosen_next {
                let [from, to] = arc_of(end, next);
                let first = far[from as usize];
                let last = far[to as usize];
                far[first as usize] = last;
                far[last as usize] = first;
                chosen.push((layer, [from, to]));
                for arc in [graph.arc(from, to), graph.arc(to, from)].into_iter().flatten() {
                    is_used[arc] = true;
                }
                if !is_done[to as usize] && !is_done[(nodes + from) as usize] {
                    lost.extend([to, nodes + from]);
                }
            }
            for end in lost.into_iter().filter(|&end| !is_done[end as usize]) {
                choices[end as usize] = choices[end as usize].saturating_sub(1);
                waiting[choices[end as usize]].push(end);
            }
        }
    }
    chosen
}
