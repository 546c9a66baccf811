//! A quick, partial answer to the directed models.

use crate::effort::Dice;
use crate::model::Model;
use crate::puzzle::{NO_NODE, Node};

/// At most one arc out of and into each square, and no jump twice. The square with the fewest choices goes first, and
/// takes the neighbour with the fewest. Some squares are left without, and nothing keeps the rest from subtours.
/// With `likes_loops`, a path is even closed whenever it can be.
pub fn greedy_arcs(model: &Model, likes_loops: bool, dice: &mut Dice) -> Vec<(usize, [Node; 2])> {
    let (graph, nodes) = (&model.graph, model.graph.len() as Node);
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
        dice.shuffle(&mut ends);
        let mut waiting = vec![Vec::new(); choices.iter().max().map_or(1, |most| most + 1)];
        ends.iter().for_each(|&end| waiting[choices[end as usize]].push(end));
        while let Some(end) = waiting.iter_mut().find_map(Vec::pop) {
            if is_done[end as usize] {
                continue;
            }
            let mut best = (usize::MAX, NO_NODE);
            for arc in graph.arcs_from(end % nodes).filter(|&arc| !is_used[arc]) {
                let next = graph.head(arc);
                if !is_done[facing(end, next) as usize] && model.column_of(layer, arc_of(end, next)).is_some() {
                    let closes = likes_loops && far[(end % nodes) as usize] == next;
                    let urgency = if closes { 0 } else { choices[facing(end, next) as usize] };
                    best = best.min((urgency * 64 + dice.below(64), next));
                }
            }
            let mut lost = Vec::new();
            let closed = [Some(end), (best.1 != NO_NODE).then(|| facing(end, best.1))];
            for end in closed.into_iter().flatten() {
                is_done[end as usize] = true;
                lost.extend(
                    graph.arcs_from(end % nodes).filter(|&arc| !is_used[arc]).map(|arc| facing(end, graph.head(arc))),
                );
            }
            if best.1 != NO_NODE {
                let [from, to] = arc_of(end, best.1);
                let (first, last) = (far[from as usize], far[to as usize]);
                (far[first as usize], far[last as usize]) = (last, first);
                chosen.push((layer, [from, to]));
                [graph.arc(from, to), graph.arc(to, from)].into_iter().flatten().for_each(|arc| is_used[arc] = true);
                lost.extend(
                    [to, nodes + from]
                        .into_iter()
                        .filter(|_| !is_done[to as usize] && !is_done[(nodes + from) as usize]),
                );
            }
            for end in lost.into_iter().filter(|&end| !is_done[end as usize]) {
                choices[end as usize] = choices[end as usize].saturating_sub(1);
                waiting[choices[end as usize]].push(end);
            }
        }
    }
    chosen
}
