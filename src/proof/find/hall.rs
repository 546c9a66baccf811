//! Counts that come from the board's shape as a whole: its separate parts, and Hall's condition on the degrees.

use super::ledger::{Edge, Ledger, Uses, in_layer};
use super::terms::{Count, cut, plain, weighted};
use crate::effort::{Effort, Step};
use crate::puzzle::{NO_NODE, Node};
use crate::subtours::bottleneck::{find_bottleneck, smallest_part};
use crate::subtours::strong::strong_components;
use std::collections::BinaryHeap;
use std::ops::Range;

/// A count that falls short because a layer's jumps fall into parts, or would without one node.
pub fn falls_apart(ledger: &Ledger, layer: usize) -> Option<Count> {
    let graph = ledger.graph_of(in_layer(layer));
    if let Some((part, _)) = smallest_part(&graph, NO_NODE) {
        return Some(vec![cut(part, layer)]);
    }
    let node = find_bottleneck(&graph)?;
    let (part, _) = smallest_part(&graph, node)?;
    Some(vec![cut([&part[..], &[node]].concat(), layer), cut(part, layer), plain(vec![node], -1, layer)])
}

/// The degree rows of some layers together, as a network flow in which each direction of a jump is half of it.
pub struct Flow {
    layers: Range<usize>,
    /// For each jump: whether it is taken from its lower node, and from its higher.
    taken: Vec<[bool; 2]>,
}

/// Nodes between two looks at the clock.
const CLOCK_STRIDE: u32 = 1 << 12;

impl Flow {
    pub fn new(ledger: &Ledger, layers: Range<usize>) -> Self {
        Self { layers, taken: vec![[false; 2]; ledger.ends.len()] }
    }

    fn uses(&self) -> Uses {
        self.layers.clone().map(in_layer).sum()
    }

    /// How many halves of the jump it takes.
    pub fn halves(&self, edge: Edge) -> usize {
        self.taken[edge as usize].iter().filter(|&&taken| taken).count()
    }

    fn is_free(&self, ledger: &Ledger, edge: Edge) -> bool {
        ledger.uses(edge) & self.uses() != 0 && ledger.uses(edge) & !self.uses() != 0
    }

    /// State 2v leaves node v by a half that is not taken, and state 2v + 1 goes back along one that is.
    fn beyond(&self, ledger: &Ledger, state: u32, edge: Edge) -> Option<u32> {
        let (node, is_back) = (state / 2, state % 2 == 1);
        let next = ledger.across(edge, node);
        let is_taken = self.taken[edge as usize][usize::from((node > next) != is_back)];
        (is_taken == is_back && self.is_free(ledger, edge)).then_some(2 * next + u32::from(!is_back))
    }

    /// Mends the flow after the ledger's changes, and enters the count that fixes all the jumps on which every flow
    /// agrees. If there is no flow, the count that falls short is the inner error.
    pub fn narrow(&mut self, ledger: &mut Ledger, effort: &mut dyn Effort) -> Step<Result<(), Count>> {
        if let Some(starved) = self.mend(ledger, effort)? {
            return Ok(ledger.enter(starved));
        }
        let states = 2 * ledger.graph.len();
        let beyond = |state: u32, edge| self.beyond(ledger, state, edge);
        let component = strong_components(states, |state, place| {
            Some(beyond(state, *ledger.edges_at(state / 2).get(place as usize)?).unwrap_or(state))
        });
        effort.time_left()?;
        // A component's level is the longest chain of others that leads to it.
        let rank = |state: u32| (u32::MAX - component[state as usize]) as usize;
        let mut links: Vec<[usize; 2]> = Vec::new();
        for state in 0..states as u32 {
            let onward = ledger.edges_at(state / 2).iter().filter_map(|&edge| beyond(state, edge));
            links.extend(onward.map(|next| [rank(state), rank(next)]).filter(|link| link[0] != link[1]));
        }
        if links.is_empty() {
            return Ok(Ok(()));
        }
        links.sort_unstable();
        let mut levels = vec![0i64; states];
        links.iter().rev().for_each(|&[from, to]| levels[to] = levels[to].max(levels[from] + 1));
        let weights = ledger.graph.nodes().map(|node| (node, levels[rank(2 * node)] - levels[rank(2 * node + 1)]));
        Ok(ledger.enter(weighted(weights, self.layers.clone())))
    }

    fn mend(&mut self, ledger: &Ledger, effort: &mut dyn Effort) -> Step<Option<Count>> {
        let mut room = vec![2 * self.layers.len() as i32; 2 * ledger.graph.len()];
        let states_of =
            |edge: Edge, way: usize| [0, 1].map(|end| 2 * ledger.ends[edge as usize][way ^ end] as usize + end);
        for wants_free in [false, true] {
            for edge in ledger.edges() {
                for way in 0..2 * usize::from(self.is_free(ledger, edge) == wants_free) {
                    let states = states_of(edge, way);
                    let fits = self.taken[edge as usize][way] && states.iter().all(|&state| room[state] > 0);
                    let is_taken = if wants_free { fits } else { ledger.uses(edge) & self.uses() != 0 };
                    self.taken[edge as usize][way] = is_taken;
                    states.iter().for_each(|&state| room[state] -= i32::from(is_taken));
                }
            }
        }
        let (mut came, mut reached) = (vec![None::<Edge>; room.len()], Vec::<u32>::new());
        for root in ledger.graph.nodes().map(|node| 2 * node) {
            if root % CLOCK_STRIDE == 0 {
                effort.time_left()?;
            }
            while room[root as usize] > 0 {
                reached.drain(..).for_each(|state| came[state as usize] = None);
                let Some(mut state) = self.path_to_room(ledger, root, &room, &mut came, &mut reached) else {
                    let mut weights = vec![0; ledger.graph.len()];
                    reached.iter().for_each(|&state| weights[state as usize / 2] += [1, -1][state as usize % 2]);
                    return Ok(Some(weighted(ledger.graph.nodes().zip(weights), self.layers.clone())));
                };
                [root, state].into_iter().for_each(|end| room[end as usize] -= 1);
                while let Some(edge) = came[state as usize].filter(|_| state != root) {
                    let (node, before) = (state / 2, ledger.across(edge, state / 2));
                    self.taken[edge as usize][usize::from((before > node) == (state % 2 == 1))] ^= true;
                    state = 2 * before + (state + 1) % 2;
                }
            }
        }
        Ok(None)
    }

    /// The highest node goes first, because room lies ahead of the sweep. The lowest with room is taken, so that none
    /// is left behind.
    fn path_to_room(
        &self,
        ledger: &Ledger,
        root: u32,
        room: &[i32],
        came: &mut [Option<Edge>],
        reached: &mut Vec<u32>,
    ) -> Option<u32> {
        let mut frontier = BinaryHeap::from([(true, root)]);
        reached.push(root);
        while let Some((_, state)) = frontier.pop() {
            for &edge in ledger.edges_at(state / 2) {
                let Some(next) = self.beyond(ledger, state, edge) else { continue };
                if next != root && came[next as usize].is_none() {
                    came[next as usize] = Some(edge);
                    reached.push(next);
                    if next % 2 == 1 && room[next as usize] > 0 {
                        return Some(next);
                    }
                    // The node "end" is a jump from all, so it is looked at last.
                    frontier.push((ledger.graph.square(next / 2).is_some(), next));
                }
            }
        }
        None
    }
}

/// Weight 1 on one colour, and -1 on the other and on "end".
pub fn colour_counts(ledger: &Ledger) -> Vec<Count> {
    let graph = &ledger.graph;
    let is_real = |node: Node| graph.square(node).is_some();
    let Some(colours) = graph.filtered(|node, arc| is_real(node) && is_real(graph.head(arc))).colours() else {
        return Vec::new();
    };
    let weight = |node: Node, side| if is_real(node) && colours[node as usize] == side { 1 } else { -1 };
    [true, false].map(|side| weighted(graph.nodes().map(|node| (node, weight(node, side))), 0..1)).into()
}
