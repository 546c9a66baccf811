//! The state of the search: the uses that each jump still has, and for each use that is gone, the reason why.

use crate::proof::{ProofStep, Term};
use crate::puzzle::{Graph, Node, Puzzle};
use std::ops::Range;

pub type Edge = u32;

/// What a jump is used for: 0 is nothing, 1 the first tour, and 2 the second tour of a dual.
pub type Use = u8;
/// A bit for each `Use`.
pub type Uses = u8;
pub const UNUSED: Uses = 1;

pub fn in_layer(layer: usize) -> Uses {
    2 << layer
}

pub fn each_use(uses: Uses) -> impl Iterator<Item = usize> {
    (0..3).filter(move |it| uses >> it & 1 == 1)
}

/// A place in `Trail::reasons`.
pub type ReasonId = u32;
/// The reason of a use that the puzzle itself rules out.
pub const GIVEN: ReasonId = 0;
/// Stands for the reason of a use that is still allowed. It is later than every real one.
pub const ALLOWED: ReasonId = u32::MAX;

pub enum Reason {
    Given,
    Decision(Edge, Use),
    /// No tour within a goal's cutoff does otherwise.
    Cutoff,
    /// The degree of one node, in the layers of `uses`: at least its quota for weight 1, at most for -1.
    Degree {
        node: Node,
        weight: i8,
        uses: Uses,
    },
    /// The forced path between these nodes may not close.
    Path {
        ends: [Node; 2],
        layer: usize,
    },
    Inequality(Vec<Term<Node>>),
    /// A decision with the steps that refute it, and the earlier reasons that those rest on.
    Refutation {
        steps: Vec<ProofStep<Node>>,
        antecedents: Vec<ReasonId>,
    },
}

#[derive(Clone, Copy)]
pub struct Change {
    pub reason: ReasonId,
    pub edge: Edge,
    removed: Uses,
}

pub struct Trail {
    pub graph: Graph,
    pub layers: usize,
    /// For a longest route, the nodes that it may leave out; otherwise empty.
    pub(super) optional: Vec<bool>,
    /// The fewest nodes that a cycle may have.
    pub(super) shortest_cycle: usize,
    pub(super) ends: Vec<[Node; 2]>,
    edge_of_arc: Vec<Edge>,
    uses: Vec<Uses>,
    /// For each jump and use, the reason that removed it.
    removed_by: Vec<[ReasonId; 3]>,
    pub(super) reasons: Vec<Reason>,
    pub(super) changes: Vec<Change>,
}

impl Trail {
    /// The puzzle as the proof format sees it.
    pub fn of(puzzle: &Puzzle) -> Self {
        let (graph, given) = Graph::of_cycles(puzzle);
        Self::new(graph, puzzle.kind().layers(), &given)
    }

    /// The `given` jumps are in the first tour.
    pub fn new(graph: Graph, layers: usize, given: &[[Node; 2]]) -> Self {
        let ends: Vec<[Node; 2]> = graph.edges().collect();
        let mut edge_of_arc = vec![0; graph.arcs()];
        // Neighbours ascend, so each node meets its jumps in the order of its own arcs.
        let mut next_arc: Vec<usize> = graph.nodes().map(|node| graph.arcs_from(node).start).collect();
        for (pair, edge) in ends.iter().zip(0..) {
            for &end in pair {
                edge_of_arc[next_arc[end as usize]] = edge;
                next_arc[end as usize] += 1;
            }
        }

        let mut trail = Self {
            uses: vec![(2 << layers) - 1; ends.len()],
            removed_by: vec![[ALLOWED; 3]; ends.len()],
            reasons: vec![Reason::Given],
            changes: Vec::new(),
            optional: Vec::new(),
            shortest_cycle: graph.len(),
            graph,
            layers,
            ends,
            edge_of_arc,
        };
        for &ends in given {
            if let Some(edge) = trail.edge(ends) {
                trail.restrict(edge, in_layer(0));
            }
        }
        trail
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

    #[inline]
    pub(super) fn edges_at(&self, node: Node) -> &[Edge] {
        &self.edge_of_arc[self.graph.arcs_from(node)]
    }

    pub(super) fn across(&self, edge: Edge, from: Node) -> Node {
        let [a, b] = self.ends[edge as usize];
        if a == from { b } else { a }
    }

    #[inline]
    pub(super) fn uses(&self, edge: Edge) -> Uses {
        self.uses[edge as usize]
    }

    pub(super) fn removed_by(&self, edge: Edge, which: usize) -> ReasonId {
        self.removed_by[edge as usize][which]
    }

    /// The uses that the jump had before this reason.
    pub(super) fn uses_before(&self, edge: Edge, reason: ReasonId) -> Uses {
        (0..=self.layers).map(|which| u8::from(self.removed_by(edge, which) >= reason) << which).sum()
    }

    /// Whether the layer takes the jump, once that is decided.
    pub(super) fn value(&self, edge: Edge, layer: usize) -> Option<bool> {
        let is_taken = self.uses(edge) == in_layer(layer);
        let is_excluded = self.uses(edge) & in_layer(layer) == 0;
        (is_taken || is_excluded).then_some(is_taken)
    }

    #[inline]
    pub(super) fn is_optional(&self, node: Node) -> bool {
        self.optional.get(node as usize) == Some(&true)
    }

    /// Whether some tour may still take the jump.
    pub fn may_take(&self, ends: [Node; 2]) -> bool {
        self.edge(ends).is_some_and(|edge| self.uses(edge) != UNUSED)
    }

    pub fn must_take(&self, ends: [Node; 2]) -> bool {
        self.edge(ends).is_some_and(|edge| self.uses(edge) & UNUSED == 0)
    }

    pub fn is_free(&self, ends: [Node; 2]) -> bool {
        self.may_take(ends) && !self.must_take(ends)
    }

    /// The graph of the jumps that may have one of these uses.
    pub(super) fn graph_of(&self, uses: Uses) -> Graph {
        self.graph.filtered(|_, arc| self.uses(self.edge_of_arc[arc]) & uses != 0)
    }

    pub(super) fn next_reason(&self) -> ReasonId {
        self.reasons.len() as ReasonId
    }

    /// Removes the jump's other uses, for the latest reason.
    pub(super) fn restrict(&mut self, edge: Edge, uses: Uses) {
        let removed = self.uses(edge) & !uses;
        if removed == 0 {
            return;
        }
        let reason = self.next_reason() - 1;
        self.uses[edge as usize] &= uses;
        for which in each_use(removed) {
            self.removed_by[edge as usize][which] = reason;
        }
        self.changes.push(Change { reason, edge, removed });
    }

    pub(super) fn decide(&mut self, edge: Edge, chosen: Use) {
        self.reasons.push(Reason::Decision(edge, chosen));
        self.restrict(edge, 1 << chosen);
    }

    /// Undoes this reason and all after it.
    pub(super) fn undo(&mut self, reason: ReasonId) {
        while let Some(Change { edge, removed, .. }) = self.changes.pop_if(|change| change.reason >= reason) {
            self.uses[edge as usize] |= removed;
            for which in each_use(removed) {
                self.removed_by[edge as usize][which] = ALLOWED;
            }
        }
        self.reasons.truncate(reason as usize);
    }
}
