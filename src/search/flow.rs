//! Propagates Hall's condition on the degrees, by a network flow in which each direction of a jump is half of it.
//!
//! The residual network has two states for each node v. State 2v leaves it by a half that is not taken, and state
//! 2v + 1 goes back along one that is.

use super::inequality::{Conflict, weighted_degrees};
use super::trail::{Edge, Trail, Uses, in_layer};
use crate::limits::{HaltResult, Limits};
use crate::sorting::sort_by_rank;
use crate::subtours::strong::strong_components;
use std::collections::BinaryHeap;
use std::ops::Range;

/// States between two looks at the clock.
const CLOCK_STRIDE: u32 = 1 << 12;

pub struct FlowPropagator {
    /// The layers whose degrees it adds up.
    layers: Range<usize>,
    /// For each jump: whether it is taken from its lower node, and from its higher.
    taken: Vec<[bool; 2]>,
}

/// The search for one augmenting path.
struct PathSearch {
    /// For each state, the halves that it can still take.
    room: Vec<i32>,
    parent_edges: Vec<Option<Edge>>,
    reached: Vec<u32>,
}

fn is_backward(state: u32) -> bool {
    state % 2 == 1
}

impl FlowPropagator {
    pub fn new(trail: &Trail, layers: Range<usize>) -> Self {
        Self { layers, taken: vec![[false; 2]; trail.ends.len()] }
    }

    fn uses(&self) -> Uses {
        self.layers.clone().map(in_layer).sum()
    }

    pub fn takes_both_halves(&self, edge: Edge) -> bool {
        self.taken[edge as usize] == [true; 2]
    }

    fn is_free(&self, trail: &Trail, edge: Edge) -> bool {
        trail.uses(edge) & self.uses() != 0 && trail.uses(edge) & !self.uses() != 0
    }

    fn successor(&self, trail: &Trail, state: u32, edge: Edge) -> Option<u32> {
        let node = state / 2;
        let is_back = is_backward(state);
        let next = trail.across(edge, node);
        let is_taken = self.taken[edge as usize][usize::from((node > next) != is_back)];
        (is_taken == is_back && self.is_free(trail, edge)).then_some(2 * next + u32::from(!is_back))
    }

    /// Repairs the flow after the trail's changes, and fixes all the jumps on which every flow agrees.
    pub fn propagate(&mut self, trail: &mut Trail, limits: &mut dyn Limits) -> HaltResult<Result<(), Conflict>> {
        if let Some(starved) = self.repair(trail, limits)? {
            return Ok(trail.propagate(starved));
        }
        let states = 2 * trail.graph.len();
        let successor = |state: u32, edge| self.successor(trail, state, edge);
        let component = strong_components(states, |state, place| {
            let &edge = trail.edges_at(state / 2).get(place as usize)?;
            Some(successor(state, edge).unwrap_or(state))
        });
        limits.time_left()?;

        let rank = |state: u32| (u32::MAX - component[state as usize]) as usize;
        let mut links: Vec<[usize; 2]> = Vec::new();
        for state in 0..states as u32 {
            let onward = trail.edges_at(state / 2).iter().filter_map(|&edge| successor(state, edge));
            links.extend(onward.map(|next| [rank(state), rank(next)]).filter(|[from, to]| from != to));
        }
        if links.is_empty() {
            return Ok(Ok(()));
        }

        // A component's level is the longest chain of others that leads to it.
        sort_by_rank(&mut links, |&[from, _]| from as f64);
        let mut levels = vec![0i64; states];
        for &[from, to] in links.iter().rev() {
            levels[to] = levels[to].max(levels[from] + 1);
        }
        let weights = trail.graph.nodes().map(|node| (node, levels[rank(2 * node)] - levels[rank(2 * node + 1)]));
        Ok(trail.propagate(weighted_degrees(weights, self.layers.clone())))
    }

    /// Takes the decided jumps, then keeps as much of the old flow as fits. Returns the room that is left.
    fn reload(&mut self, trail: &Trail) -> Vec<i32> {
        let mut room = vec![2 * self.layers.len() as i32; 2 * trail.graph.len()];
        for is_free in [false, true] {
            for edge in trail.edges() {
                if self.is_free(trail, edge) != is_free {
                    continue;
                }
                let [low, high] = trail.ends[edge as usize].map(|end| end as usize);
                for (way, states) in [[2 * low, 2 * high + 1], [2 * high, 2 * low + 1]].into_iter().enumerate() {
                    let fits = self.taken[edge as usize][way] && states.iter().all(|&state| room[state] > 0);
                    let is_taken = if is_free { fits } else { trail.uses(edge) & self.uses() != 0 };
                    self.taken[edge as usize][way] = is_taken;
                    for state in states {
                        room[state] -= i32::from(is_taken);
                    }
                }
            }
        }
        room
    }

    /// If there is no flow, returns the inequality of the nodes that their neighbours cannot fill.
    fn repair(&mut self, trail: &Trail, limits: &mut dyn Limits) -> HaltResult<Option<Conflict>> {
        let room = self.reload(trail);
        let mut search = PathSearch { parent_edges: vec![None; room.len()], room, reached: Vec::new() };
        for root in trail.graph.nodes().map(|node| 2 * node) {
            if root % CLOCK_STRIDE == 0 {
                limits.time_left()?;
            }
            while search.room[root as usize] > 0 {
                let Some(sink) = self.path_to_room(trail, root, &mut search) else {
                    let mut weights = vec![0; trail.graph.len()];
                    for &state in &search.reached {
                        weights[state as usize / 2] += if is_backward(state) { -1 } else { 1 };
                    }
                    return Ok(Some(weighted_degrees(trail.graph.nodes().zip(weights), self.layers.clone())));
                };
                self.augment(trail, [root, sink], &mut search);
            }
        }
        Ok(None)
    }

    fn augment(&mut self, trail: &Trail, [root, sink]: [u32; 2], search: &mut PathSearch) {
        search.room[root as usize] -= 1;
        search.room[sink as usize] -= 1;
        let mut state = sink;
        while state != root
            && let Some(edge) = search.parent_edges[state as usize]
        {
            let node = state / 2;
            let before = trail.across(edge, node);
            self.taken[edge as usize][usize::from((before > node) == is_backward(state))] ^= true;
            state = 2 * before + u32::from(!is_backward(state));
        }
    }

    /// The highest node goes first, because room lies ahead of the sweep. The lowest with room is taken, so that none
    /// is left behind.
    fn path_to_room(&self, trail: &Trail, root: u32, search: &mut PathSearch) -> Option<u32> {
        for state in search.reached.drain(..) {
            search.parent_edges[state as usize] = None;
        }
        search.reached.push(root);
        let mut frontier = BinaryHeap::from([(true, root)]);
        while let Some((_, state)) = frontier.pop() {
            for &edge in trail.edges_at(state / 2) {
                let Some(next) = self.successor(trail, state, edge) else { continue };
                if next == root || search.parent_edges[next as usize].is_some() {
                    continue;
                }
                search.parent_edges[next as usize] = Some(edge);
                search.reached.push(next);
                if is_backward(next) && search.room[next as usize] > 0 {
                    return Some(next);
                }
                // The node "end" is a jump from all, so it is looked at last.
                frontier.push((trail.graph.square(next / 2).is_some(), next));
            }
        }
        None
    }
}
