//! Propagates the degrees. A node with no jump to spare takes all that it has, a node that has its quota drops the
//! rest, and a forced path drops the jump that would close it too soon.

use super::inequality::{Conflict, Inequality, degree_term, subtour_cut};
use super::trail::{Change, Reason, ReasonId, Trail, UNUSED, Uses, in_layer};
use crate::puzzle::{NO_NODE, Node};
use std::mem::{replace, take};

/// The layers whose degrees are looked at together: for a dual both, and then each.
const SINGLE_VIEWS: &[Uses] = &[0b10];
const DUAL_VIEWS: &[Uses] = &[0b110, 0b10, 0b100];

/// What is known at an end of a forced path.
#[derive(Clone, Copy, PartialEq)]
struct PathEnd {
    far: Node,
    nodes: u32,
}

struct PathUndo {
    /// The place on the trail of the change behind it.
    change: usize,
    layer: usize,
    node: Node,
    old: PathEnd,
}

pub struct DegreePropagator {
    /// For each layer and node.
    paths: Vec<Vec<PathEnd>>,
    undo_log: Vec<PathUndo>,
    /// How many of the trail's changes have been propagated; `None` before every node has had a first look.
    propagated: Option<usize>,
    is_queued: Vec<bool>,
    /// Kept between calls only for their memory.
    queue: Vec<Node>,
    tight: Vec<Node>,
}

pub fn degree_inequality(node: Node, weight: i8, uses: Uses) -> Inequality {
    let layers = (0..2).filter(|&layer| uses & in_layer(layer) != 0);
    layers.map(|layer| degree_term(vec![node], weight.into(), layer)).collect()
}

/// The nodes of the forced path between these ends, as it was before `reason`.
fn forced_path(trail: &Trail, [first, last]: [Node; 2], layer: usize, reason: ReasonId) -> Vec<Node> {
    let mut path = vec![first];
    let mut previous = NO_NODE;
    while let Some(&node) = path.last().filter(|&&node| node != last) {
        let forced = trail.edges_at(node).iter().filter(|&&edge| trail.uses_before(edge, reason) == in_layer(layer));
        let mut onward = forced.map(|&edge| trail.across(edge, node)).filter(|&next| next != previous);
        // On a loop that has already closed, either way round will do but the short one.
        let Some(next) = onward.clone().find(|&next| next != last).or_else(|| onward.next()) else { break };
        path.push(next);
        previous = node;
    }
    path
}

/// It leaves no room for another jump among the nodes of a forced path.
pub fn path_inequality(trail: &Trail, ends: [Node; 2], layer: usize, reason: ReasonId) -> Inequality {
    let path = forced_path(trail, ends, layer, reason);
    vec![subtour_cut(path.clone(), layer), degree_term(path, -1, layer)]
}

impl DegreePropagator {
    pub fn new(trail: &Trail) -> Self {
        let single_nodes = trail.graph.nodes().map(|node| PathEnd { far: node, nodes: 1 }).collect();
        Self {
            paths: vec![single_nodes; trail.layers],
            undo_log: Vec::new(),
            propagated: None,
            is_queued: vec![false; trail.graph.len()],
            queue: Vec::new(),
            tight: Vec::new(),
        }
    }

    /// To be called when the trail has been cut back to this many changes.
    pub fn backtrack(&mut self, changes: usize) {
        while let Some(undo) = self.undo_log.pop_if(|undo| undo.change >= changes) {
            self.paths[undo.layer][undo.node as usize] = undo.old;
        }
        self.propagated = self.propagated.map(|propagated| propagated.min(changes));
    }

    /// Goes on in waves until nothing more is forced. The steps of one wave can later be written as one.
    pub fn propagate(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        self.queue.clear();
        if self.propagated.is_none() {
            self.queue.extend(trail.graph.nodes());
        }
        let mut seen = *self.propagated.get_or_insert(0);
        loop {
            self.enqueue_ends(trail, seen);
            seen = trail.changes.len();
            if !self.queue.is_empty() {
                self.run_wave(trail)?;
                continue;
            }
            // No node has too many forced jumps now, so they form paths and loops.
            self.join_paths(trail)?;
            if seen == trail.changes.len() {
                return Ok(());
            }
        }
    }

    fn enqueue_ends(&mut self, trail: &Trail, first_change: usize) {
        for change in &trail.changes[first_change..] {
            for end in trail.ends[change.edge as usize] {
                if !replace(&mut self.is_queued[end as usize], true) {
                    self.queue.push(end);
                }
            }
        }
        for &node in &self.queue {
            self.is_queued[node as usize] = false;
        }
    }

    fn run_wave(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        let mut tight = take(&mut self.tight);
        for &uses in if trail.layers == 1 { SINGLE_VIEWS } else { DUAL_VIEWS } {
            for weight in [1, -1] {
                for &node in &self.queue {
                    if is_tight(trail, node, weight, uses)? {
                        tight.push(node);
                    }
                }
                for node in tight.drain(..) {
                    saturate(trail, node, weight, uses);
                }
            }
        }
        self.tight = tight;
        self.queue.clear();
        Ok(())
    }

    fn join_paths(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        let shortest = trail.shortest_cycle as u32;
        let first_change = self.propagated.replace(trail.changes.len()).unwrap_or(0);
        let mut grown = Vec::new();
        for change in first_change..trail.changes.len() {
            let Change { reason, edge, .. } = trail.changes[change];
            let uses = trail.uses_before(edge, reason + 1);
            let Some(layer) = (0..trail.layers).find(|&layer| uses == in_layer(layer)) else { continue };
            let [a, b] = trail.ends[edge as usize];
            let [from_a, from_b] = [a, b].map(|end| self.paths[layer][end as usize]);
            let closes = from_a.far == b;
            if closes && from_a.nodes < shortest {
                self.propagated = Some(change);
                return Err(vec![subtour_cut(forced_path(trail, [a, b], layer, trail.next_reason()), layer)]);
            }
            if closes {
                continue;
            }
            let nodes = from_a.nodes + from_b.nodes;
            for [node, far] in [[from_a.far, from_b.far], [from_b.far, from_a.far]] {
                let old = replace(&mut self.paths[layer][node as usize], PathEnd { far, nodes });
                self.undo_log.push(PathUndo { change, layer, node, old });
            }
            if (3..shortest).contains(&nodes) {
                grown.push((layer, from_a.far, PathEnd { far: from_b.far, nodes }));
            }
        }

        for (layer, end, path) in grown {
            let paths = &self.paths[layer];
            let is_current = paths[end as usize] == path && paths[path.far as usize] == PathEnd { far: end, ..path };
            let ends = [end, path.far];
            if is_current
                && let Some(closing) = trail.edge(ends)
                && trail.value(closing, layer).is_none()
            {
                trail.reasons.push(Reason::Path { ends, layer });
                trail.restrict(closing, !in_layer(layer));
            }
        }
        Ok(())
    }
}

/// Whether the node's degree inequality has no slack, and would remove some use.
#[inline]
fn is_tight(trail: &Trail, node: Node, weight: i8, uses: Uses) -> Result<bool, Conflict> {
    let mut may = 0;
    let mut must = 0;
    for &edge in trail.edges_at(node) {
        may += i32::from(trail.uses(edge) & uses != 0);
        must += i32::from(trail.uses(edge) & !uses == 0);
    }
    if must == 0 && trail.is_optional(node) {
        // A node that may be left out has to be, once it has a single jump.
        return Ok(weight < 0 && may == 1);
    }
    let quota = 2 * uses.count_ones() as i32;
    let slack = if weight > 0 { may - quota } else { quota - must };
    if slack < 0 {
        return Err(degree_inequality(node, weight, uses));
    }
    Ok(slack == 0 && may > must)
}

/// Takes all the node's free jumps for weight 1, and drops them for -1.
fn saturate(trail: &mut Trail, node: Node, weight: i8, uses: Uses) {
    trail.reasons.push(Reason::Degree { node, weight, uses });
    let kept = if weight > 0 { uses } else { !uses | UNUSED };
    for arc in trail.graph.arcs_from(node) {
        let edge = trail.edge_of(arc);
        if trail.uses(edge) & kept != 0 {
            trail.restrict(edge, kept);
        }
    }
}

/// A conflict if the node of lowest degree has too few jumps from the start.
pub fn check_lowest_degree(trail: &Trail) -> Result<(), Conflict> {
    let Some(node) = trail.graph.nodes().min_by_key(|&node| trail.edges_at(node).len()) else { return Ok(()) };
    is_tight(trail, node, 1, (0..trail.layers).map(in_layer).sum()).map(drop)
}
