//! The uses that each jump still has, and for each use that is gone, the entry that took it.

use super::terms::Count;
use crate::proof::check::{Fact, ProofStep, Term};
use crate::puzzle::{Graph, Node};
use std::ops::Range;

pub type Edge = u32;
/// A bit for each use: unused, in the first tour, in the second.
pub type Uses = u8;
pub const UNUSED: Uses = 1;
/// The cause of a use that is still allowed, and of one that never was.
pub const ALLOWED: u32 = u32::MAX;
pub const GIVEN: u32 = 0;

pub fn in_layer(layer: usize) -> Uses {
    2 << layer
}

pub enum Entry {
    /// The first entry, which stands for the puzzle itself.
    Given,
    Assumed(Edge, u8),
    /// The count of one square, with this weight in the layers of these uses.
    Square(Node, i8, Uses),
    /// The forced path between these nodes, in this layer, may not close.
    Path([Node; 2], usize),
    Counted(Count),
    /// An assumption with its refutation, and the earlier entries that these rest on.
    Refuted(Vec<ProofStep<Node>>, Vec<u32>),
}

pub struct Ledger {
    pub graph: Graph,
    pub layers: usize,
    pub(super) ends: Vec<[Node; 2]>,
    edge_of_arc: Vec<Edge>,
    pub(super) uses: Vec<Uses>,
    pub(super) causes: Vec<[u32; 3]>,
    pub(super) entries: Vec<Entry>,
    /// Each change: its entry, its jump, and the uses that it took.
    pub(super) changes: Vec<(u32, Edge, Uses)>,
}

/// What each use of a jump is worth in a count.
pub type Worth = (Edge, [i64; 3]);

pub fn best(uses: Uses, worth: [i64; 3]) -> i64 {
    (0..3).filter(|it| uses >> it & 1 == 1).map(|it| worth[it]).max().unwrap_or(0)
}

impl Ledger {
    /// The `given` jumps are in the first tour.
    pub fn new(graph: Graph, layers: usize, given: &[[Node; 2]]) -> Self {
        let ends: Vec<[Node; 2]> = graph.edges().collect();
        let mut edge_of_arc = vec![0; graph.arcs()];
        // Neighbours ascend, so each node meets its jumps in the order of its own arcs.
        let mut next_arc: Vec<u32> = graph.nodes().map(|node| graph.arcs_from(node).start as u32).collect();
        for (end, edge) in ends.iter().zip(0..).flat_map(|(ends, edge)| ends.map(|end| (end as usize, edge))) {
            edge_of_arc[next_arc[end] as usize] = edge;
            next_arc[end] += 1;
        }
        let (uses, causes) = (vec![(2 << layers) - 1; ends.len()], vec![[ALLOWED; 3]; ends.len()]);
        let mut ledger =
            Self { graph, layers, ends, edge_of_arc, uses, causes, entries: vec![Entry::Given], changes: Vec::new() };
        for &ends in given {
            ledger.edge(ends).into_iter().for_each(|edge| ledger.allow(edge, in_layer(0)));
        }
        ledger
    }

    pub(super) fn edge(&self, [a, b]: [Node; 2]) -> Option<Edge> {
        self.graph.arc(a, b).map(|arc| self.edge_of_arc[arc])
    }

    pub(super) fn edge_of(&self, arc: usize) -> Edge {
        self.edge_of_arc[arc]
    }

    pub(super) fn edges(&self) -> Range<Edge> {
        0..self.ends.len() as Edge
    }

    pub(super) fn edges_at(&self, node: Node) -> &[Edge] {
        &self.edge_of_arc[self.graph.arcs_from(node)]
    }

    pub(super) fn across(&self, edge: Edge, from: Node) -> Node {
        self.ends[edge as usize][0] ^ self.ends[edge as usize][1] ^ from
    }

    pub(super) fn uses(&self, edge: Edge) -> Uses {
        self.uses[edge as usize]
    }

    /// The uses that the jump had before this entry.
    pub(super) fn uses_before(&self, edge: Edge, entry: u32) -> Uses {
        (0..=self.layers).map(|it| u8::from(self.causes[edge as usize][it] >= entry) << it).sum()
    }

    /// Whether some tour may, and whether some tour must, take the jump.
    pub fn fate(&self, ends: [Node; 2]) -> (bool, bool) {
        self.edge(ends).map_or((false, false), |edge| (self.uses(edge) != UNUSED, self.uses(edge) & UNUSED == 0))
    }

    /// The graph of the jumps that may have one of these uses.
    pub(super) fn graph_of(&self, uses: Uses) -> Graph {
        self.graph.filtered(|_, arc| self.uses(self.edge_of_arc[arc]) & uses != 0)
    }

    /// Takes the jump's other uses, in the name of the latest entry.
    pub(super) fn allow(&mut self, edge: Edge, uses: Uses) {
        let (entry, lost) = (self.entries.len() as u32 - 1, self.uses(edge) & !uses);
        if lost != 0 {
            self.uses[edge as usize] &= uses;
            (0..3).filter(|it| lost >> it & 1 == 1).for_each(|it| self.causes[edge as usize][it] = entry);
            self.changes.push((entry, edge, lost));
        }
    }

    pub(super) fn assume(&mut self, edge: Edge, taken: u8) {
        self.entries.push(Entry::Assumed(edge, taken));
        self.allow(edge, 1 << taken);
    }

    /// Undoes this entry and all after it.
    pub(super) fn undo(&mut self, entry: u32) {
        while let Some((_, edge, lost)) = self.changes.pop_if(|change| change.0 >= entry) {
            self.uses[edge as usize] |= lost;
            (0..3).filter(|it| lost >> it & 1 == 1).for_each(|it| self.causes[edge as usize][it] = ALLOWED);
        }
        self.entries.truncate(entry as usize);
    }

    /// The jumps that a term touches, each with what it adds. A jump inside a plain set comes twice.
    pub(super) fn parts_of(&self, term: &Term<Node>) -> Vec<(Edge, i64)> {
        let mut parts: Vec<_> =
            term.set.iter().flat_map(|&node| self.edges_at(node)).map(|&edge| (edge, term.weight)).collect();
        if term.fact != Fact::Plain {
            parts.sort_unstable();
            parts = parts.chunk_by(|a, b| a == b).filter(|alike| alike.len() == 1).map(|alike| alike[0]).collect();
        }
        if let Fact::Odd(listed) = &term.fact {
            for edge in listed.iter().filter_map(|&ends| self.edge(ends)) {
                parts.binary_search_by_key(&edge, |part| part.0).into_iter().for_each(|place| parts[place].1 *= -1);
            }
        }
        parts
    }

    pub(super) fn worths(&self, count: &[Term<Node>]) -> Vec<Worth> {
        let of_term = |term: &Term<Node>| self.parts_of(term).into_iter().zip(std::iter::repeat(term.tour));
        let mut parts: Vec<((Edge, i64), u8)> = count.iter().flat_map(of_term).collect();
        parts.sort_unstable_by_key(|part| part.0.0);
        let summed = parts.chunk_by(|a, b| a.0.0 == b.0.0).map(|parts| {
            let mut worth = [0; 3];
            parts.iter().for_each(|&((_, part), tour)| worth[usize::from(tour)] += part);
            (parts[0].0.0, worth)
        });
        summed.collect()
    }

    pub(super) fn slack(&self, count: &[Term<Node>], worths: &[Worth]) -> i64 {
        let supply: i64 = worths.iter().map(|&(edge, worth)| best(self.uses(edge), worth)).sum();
        supply - count.iter().map(Term::need).sum::<i64>()
    }

    pub(super) fn falls_short(&self, count: &[Term<Node>]) -> bool {
        self.slack(count, &self.worths(count)) < 0
    }

    /// Enters a count and takes the uses that it rules out. If it falls short, it comes back as the error.
    pub(super) fn enter(&mut self, count: Count) -> Result<(), Count> {
        let worths = self.worths(&count);
        let slack = self.slack(&count, &worths);
        if slack < 0 {
            return Err(count);
        }
        self.entries.push(Entry::Counted(count));
        for (edge, worth) in worths {
            let least = best(self.uses(edge), worth) - slack;
            self.allow(edge, (0..3).map(|it| u8::from(worth[it] >= least) << it).sum());
        }
        Ok(())
    }
}
