//! A graph with its forced paths shrunk, so that filling and joining leave them alone and see further.

use super::cover::Cover;
use crate::puzzle::{Graph, NO_NODE, Node};

pub struct Kernel {
    pub graph: Graph,
    /// For each of its nodes, the original; `NO_NODE` for the one or two that stand for a forced path's inside.
    originals: Vec<Node>,
    forced: Cover,
}

impl Kernel {
    /// `forced` has at most two jumps at a node, and no loop.
    pub fn new(graph: &Graph, forced: Cover) -> Self {
        let mut originals = Vec::new();
        let mut number = vec![NO_NODE; graph.len()];
        let mut paths = Vec::new();
        for node in graph.nodes().filter(|&node| !forced.is_full(node)) {
            number[node as usize] = originals.len() as Node;
            originals.push(node);
            let Some(&first) = forced.links(node).first() else { continue };
            let mut previous = node;
            let mut far = first;
            let mut jumps = 1;
            while let &[a, b] = forced.links(far) {
                let next = if a == previous { b } else { a };
                previous = far;
                far = next;
                jumps += 1;
            }
            // As many stand-ins as keep a two-coloured graph two-coloured.
            if node < far {
                originals.resize(originals.len() + 1 + jumps % 2, NO_NODE);
                paths.push((number[node as usize]..originals.len() as Node - 1, far));
            }
        }
        let free = graph.edges().filter(|&[a, b]| !forced.has(a, b)).map(|ends| ends.map(|end| number[end as usize]));
        let shrunk = paths
            .iter()
            .flat_map(|(own, far)| own.clone().map(|at| [at, at + 1]).chain([[own.end, number[*far as usize]]]));
        let graph = Graph::from_edges(originals.len(), free.filter(|ends| !ends.contains(&NO_NODE)).chain(shrunk));
        Self { graph, originals, forced }
    }

    fn original(&self, ends: [Node; 2]) -> Option<[Node; 2]> {
        Some(ends.map(|end| self.originals[end as usize])).filter(|ends| !ends.contains(&NO_NODE))
    }

    /// The forced paths, and as much of a cover of the original graph as fits beside them.
    pub fn shrunk(&self, cover: &Cover) -> Cover {
        let mut own = Cover::empty(self.graph.len(), 2);
        for [a, b] in self.graph.edges().filter(|&ends| self.original(ends).is_none()) {
            own.offer(a, b);
        }
        let kept = self.graph.edges().filter(|&ends| self.original(ends).is_some_and(|[a, b]| cover.has(a, b)));
        for [a, b] in kept {
            own.offer(a, b);
        }
        own
    }

    pub fn expanded(&self, cover: &Cover) -> Cover {
        let mut whole = self.forced.clone();
        let taken = self.graph.edges().filter(|&[a, b]| cover.has(a, b));
        for [a, b] in taken.filter_map(|ends| self.original(ends)) {
            whole.offer(a, b);
        }
        whole
    }
}
