//! A choice of jumps with at most `degree` at each square. Full at degree 2, it is a set of subtours.

use crate::puzzle::{NO_NODE, Node};

#[derive(Clone)]
pub struct Cover {
    degree: usize,
    /// `degree` slots a node, the used ones first.
    slots: Vec<Node>,
}

impl Cover {
    pub fn empty(nodes: usize, degree: usize) -> Self {
        Self { degree, slots: vec![NO_NODE; nodes * degree] }
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    fn len(&self) -> usize {
        self.slots.len() / self.degree
    }

    #[inline]
    fn slots(&self, node: Node) -> &[Node] {
        &self.slots[node as usize * self.degree..][..self.degree]
    }

    #[inline]
    fn slots_mut(&mut self, node: Node) -> &mut [Node] {
        &mut self.slots[node as usize * self.degree..][..self.degree]
    }

    /// The nodes that `node` is joined to.
    #[inline]
    pub fn links(&self, node: Node) -> &[Node] {
        let slots = self.slots(node);
        &slots[..slots.iter().take_while(|&&slot| slot != NO_NODE).count()]
    }

    #[inline]
    pub fn is_full(&self, node: Node) -> bool {
        self.slots[(node as usize + 1) * self.degree - 1] != NO_NODE
    }

    #[inline]
    pub fn has(&self, a: Node, b: Node) -> bool {
        self.slots(a).contains(&b)
    }

    /// Both ends must have room.
    #[inline]
    pub fn add(&mut self, a: Node, b: Node) {
        for (from, to) in [(a, b), (b, a)] {
            let used = self.links(from).len();
            self.slots_mut(from)[used] = to;
        }
    }

    /// Adds the jump if both ends have room for it.
    pub fn offer(&mut self, a: Node, b: Node) {
        if !self.is_full(a) && !self.is_full(b) && !self.has(a, b) {
            self.add(a, b);
        }
    }

    #[inline]
    pub fn remove(&mut self, a: Node, b: Node) {
        for (from, to) in [(a, b), (b, a)] {
            let used = self.links(from).len();
            let slots = self.slots_mut(from);
            if let Some(place) = slots.iter().position(|&slot| slot == to) {
                slots[place] = slots[used - 1];
                slots[used - 1] = NO_NODE;
            }
        }
    }

    /// The cycles of a cover of degree 2. A node with no jump is a cycle by itself.
    pub fn cycles(&self) -> Vec<Vec<Node>> {
        let mut seen = vec![false; self.len()];
        let mut cycles = Vec::new();
        for first in 0..self.len() as Node {
            let mut cycle = Vec::new();
            let mut previous = NO_NODE;
            let mut node = first;
            while node != NO_NODE && !std::mem::replace(&mut seen[node as usize], true) {
                cycle.push(node);
                let slots = self.slots(node);
                let next = slots[usize::from(slots[0] == previous)];
                previous = node;
                node = next;
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        cycles
    }

    /// These nodes, path after path, in a cover of degree 2 that has no cycle among them.
    pub fn paths_through(&self, nodes: &[Node]) -> Vec<Node> {
        let mut order = Vec::new();
        let mut last_nodes = Vec::new();
        for &first in nodes.iter().filter(|&&node| !self.is_full(node)) {
            if last_nodes.contains(&first) {
                continue;
            }
            let mut previous = NO_NODE;
            let mut node = first;
            order.push(node);
            while let Some(&next) = self.links(node).iter().find(|&&next| next != previous) {
                previous = node;
                node = next;
                order.push(node);
            }
            last_nodes.push(node);
        }
        order
    }

    /// The longest cycle of a cover of degree 2 in which each node is full or has no jump at all.
    pub fn longest_cycle(&self) -> Vec<Node> {
        self.cycles().into_iter().max_by_key(Vec::len).unwrap_or_default()
    }

    /// Splits a full cover into layers of degree 2. For degree 4 this is Petersen's construction: direct the jumps
    /// along closed walks, so that two leave and two enter each square, then give each layer one of each.
    pub fn into_layers(mut self) -> Vec<Self> {
        if self.degree == 2 {
            return vec![self];
        }
        let count = self.len() as Node;
        let mut directed = Self::empty(2 * self.len(), 2);
        for first in 0..count {
            let mut node = first;
            while let Some(&next) = self.links(node).first() {
                self.remove(node, next);
                directed.add(node, count + next);
                node = next;
            }
        }
        let mut layers = vec![Self::empty(self.len(), 2); 2];
        for cycle in directed.cycles() {
            for (place, [a, b]) in steps(&cycle).enumerate() {
                layers[place % 2].add(a % count, b % count);
            }
        }
        layers
    }
}

/// The steps of a closed walk, with the one back to its start.
pub fn steps<T: Copy>(walk: &[T]) -> impl Iterator<Item = [T; 2]> + Clone + '_ {
    (0..walk.len()).map(|place| [walk[place], walk[if place + 1 == walk.len() { 0 } else { place + 1 }]])
}

/// Whether a walk takes some jump twice, as one can where jumps keep their colour.
pub fn repeats_a_jump(steps: impl Iterator<Item = [Node; 2]>) -> bool {
    let mut jumps: Vec<(Node, Node)> = steps.map(|[a, b]| (a.min(b), a.max(b))).collect();
    jumps.sort_unstable();
    jumps.windows(2).any(|pair| pair[0] == pair[1])
}
