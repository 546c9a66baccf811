//! Gives every square its quota of jumps, as a network flow: greedily, then by augmenting paths.

use super::cover::{Cover, repeats_a_jump};
use crate::limits::{HaltResult, Limits, Rng};
use crate::puzzle::{Graph, NO_NODE, Node};
use std::collections::BinaryHeap;

pub enum Filled {
    Full(Cover),
    /// These nodes together need more jumps than their neighbours can give.
    Starved(Vec<Node>),
    /// Only where jumps keep their colour: every path found took some jump twice.
    Stuck,
}

impl Filled {
    pub fn cover(self) -> Option<Cover> {
        if let Self::Full(cover) = self { Some(cover) } else { None }
    }
}

/// Nodes between two looks at the clock.
const CLOCK_STRIDE: u32 = 1 << 14;

struct Filler<'a> {
    graph: &'a Graph,
    cover: Cover,
    /// How many of each node's neighbours still have room.
    choices: Vec<u32>,
}

impl<'a> Filler<'a> {
    fn new(graph: &'a Graph, cover: Cover) -> Self {
        let choices = graph.nodes().map(|node| graph.neighbours(node).len() as u32).collect();
        Self { graph, cover, choices }
    }

    /// Links `node` to the neighbours that can least afford to wait, until it is full or they are.
    fn fill_greedily(&mut self, node: Node, rng: &mut Rng) {
        while !self.cover.is_full(node) {
            let neighbours = self.graph.neighbours(node).iter().copied();
            let open = neighbours.filter(|&next| !self.cover.is_full(next) && !self.cover.has(node, next));
            let urgency = |&next: &Node| self.choices[next as usize].min(1 << 20) * 256 + rng.below(384) as u32;
            let Some(chosen) = open.min_by_key(urgency) else { return };
            self.cover.add(node, chosen);
            for end in [node, chosen].into_iter().filter(|&end| self.cover.is_full(end)) {
                for &next in self.graph.neighbours(end) {
                    self.choices[next as usize] -= 1;
                }
            }
        }
    }
}

/// Completes `cover` in one sweep. Mending each shortfall at once keeps it beside the unswept squares, which have
/// room, so augmenting paths stay short on any size of board.
pub fn complete(graph: &Graph, cover: Cover, limits: &mut dyn Limits) -> HaltResult<Filled> {
    let mut filler = Filler::new(graph, cover);
    let mut augmenter = Augmenter::new(graph.len());
    let mut blocked = Vec::new();
    for node in graph.imaginary_nodes().chain(graph.nodes()) {
        if node % CLOCK_STRIDE == CLOCK_STRIDE - 1 {
            limits.tick()?;
        }
        filler.fill_greedily(node, limits.rng());
        while !filler.cover.is_full(node) {
            match augmenter.augment(graph, &mut filler.cover, node) {
                Augmented::Yes => {}
                Augmented::NoPath => return Ok(Filled::Starved(augmenter.reached)),
                Augmented::OnlyWalks => {
                    blocked.push(node);
                    break;
                }
            }
        }
    }
    let is_full = blocked.iter().all(|&node| filler.cover.is_full(node));
    Ok(if is_full { Filled::Full(filler.cover) } else { Filled::Stuck })
}

enum Augmented {
    Yes,
    NoPath,
    OnlyWalks,
}

struct Augmenter {
    /// For each node reached: the node before it, and the full node through which the path came.
    parents: Vec<[Node; 2]>,
    reached: Vec<Node>,
    frontier: BinaryHeap<Node>,
}

impl Augmenter {
    fn new(nodes: usize) -> Self {
        Self { parents: vec![[NO_NODE; 2]; nodes], reached: Vec::new(), frontier: BinaryHeap::new() }
    }

    fn reach(&mut self, node: Node, parents: [Node; 2]) {
        if self.parents[node as usize][0] == NO_NODE {
            self.parents[node as usize] = parents;
            self.reached.push(node);
            self.frontier.push(node);
        }
    }

    /// Looks for a path of unused and used jumps in turn, from `root` to a node with room. The highest node goes
    /// first, because room lies ahead of the sweep.
    fn augment(&mut self, graph: &Graph, cover: &mut Cover, root: Node) -> Augmented {
        for node in self.reached.drain(..) {
            self.parents[node as usize][0] = NO_NODE;
        }
        self.frontier.clear();
        self.reach(root, [root, NO_NODE]);
        let mut result = Augmented::NoPath;
        while let Some(node) = self.frontier.pop() {
            for &next in graph.neighbours(node) {
                if cover.has(node, next) {
                    continue;
                }
                if !cover.is_full(next) {
                    if self.flip(cover, node, next, root) {
                        return Augmented::Yes;
                    }
                    result = Augmented::OnlyWalks;
                }
                for &beyond in cover.links(next) {
                    self.reach(beyond, [node, next]);
                }
            }
        }
        result
    }

    fn flip(&self, cover: &mut Cover, last: Node, end: Node, root: Node) -> bool {
        let mut path = vec![end, last];
        let mut node = last;
        while node != root {
            let [before, through] = self.parents[node as usize];
            path.extend([through, before]);
            node = before;
        }
        let jumps = || path.windows(2).map(|pair| [pair[0], pair[1]]);
        if (end == root && cover.links(root).len() + 2 > cover.degree()) || repeats_a_jump(jumps()) {
            return false;
        }
        for [a, b] in jumps().skip(1).step_by(2) {
            cover.remove(a, b);
        }
        for [a, b] in jumps().step_by(2) {
            cover.add(a, b);
        }
        true
    }
}
