//! Follows forced jumps. A square with no jump to spare takes all that it has, and a square that has its quota
//! drops the rest, which may force more.

use super::wording::name;
use crate::limits::{Halt, HaltResult};
use crate::puzzle::Reason;
use crate::puzzle::{Graph, Node, Puzzle};
use crate::subtours::union_find::UnionFind;
use crate::words::{capitalised, counted, grouped};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    Degrees,
    /// Also drop a jump that would close a forced path too soon. It proves more, but is harder to see.
    DegreesAndLoops,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum JumpState {
    Open,
    Taken,
    Dropped,
}

enum Contradiction {
    TooMany(Node),
    TooFew(Node),
    ShortLoop(Node),
}

struct Propagator<'a> {
    graph: &'a Graph,
    degree: u32,
    rules: Rules,
    states: Vec<JumpState>,
    taken: Vec<u32>,
    left: Vec<u32>,
    /// At each end of a forced path: its other end, and its number of squares.
    paths: Vec<(Node, u32)>,
    pending: Vec<Node>,
}

/// The graph without the dropped jumps, given that the `needed` ones are taken.
pub fn propagate(puzzle: &Puzzle, graph: &Graph, needed: &[[Node; 2]], rules: Rules) -> HaltResult<Graph> {
    let mut propagator = Propagator {
        graph,
        degree: 2 * puzzle.kind().layers() as u32,
        rules,
        states: vec![JumpState::Open; graph.arcs()],
        taken: vec![0; graph.len()],
        left: graph.nodes().map(|node| graph.neighbours(node).len() as u32).collect(),
        paths: graph.nodes().map(|node| (node, 1)).collect(),
        pending: graph.nodes().rev().collect(),
    };
    match needed.iter().try_for_each(|&[a, b]| propagator.take(a, b)).and_then(|()| propagator.run()) {
        Ok(()) => Ok(graph.filtered(|_, arc| propagator.states[arc] != JumpState::Dropped)),
        Err(contradiction) => Err(Halt::Impossible(propagator.explain(puzzle, &contradiction))),
    }
}

impl Propagator<'_> {
    /// Whether the jump exists and was still open.
    fn decide(&mut self, a: Node, b: Node, state: JumpState) -> bool {
        let Some((there, back)) = self.graph.arc(a, b).zip(self.graph.arc(b, a)) else { return false };
        if self.states[there] != JumpState::Open {
            return false;
        }
        self.states[there] = state;
        self.states[back] = state;
        for end in [a, b] {
            self.taken[end as usize] += u32::from(state == JumpState::Taken);
            self.left[end as usize] -= u32::from(state == JumpState::Dropped);
            self.pending.push(end);
        }
        true
    }

    fn take(&mut self, a: Node, b: Node) -> Result<(), Contradiction> {
        if !self.decide(a, b, JumpState::Taken) {
            return Ok(());
        }
        if let Some(crowded) = [a, b].into_iter().find(|&end| self.taken[end as usize] > self.degree) {
            return Err(Contradiction::TooMany(crowded));
        }
        // The forced jumps of a dual may belong to either tour, so they form no paths.
        if self.degree > 2 {
            return Ok(());
        }
        let (far_a, size_a) = self.paths[a as usize];
        let (far_b, size_b) = self.paths[b as usize];
        if far_a == b {
            return if size_a as usize == self.graph.len() { Ok(()) } else { Err(Contradiction::ShortLoop(a)) };
        }
        let size = size_a + size_b;
        self.paths[far_a as usize] = (far_b, size);
        self.paths[far_b as usize] = (far_a, size);
        if self.rules == Rules::DegreesAndLoops && (size as usize) < self.graph.len() {
            self.decide(far_a, far_b, JumpState::Dropped);
        }
        Ok(())
    }

    fn run(&mut self) -> Result<(), Contradiction> {
        // Taking before dropping lets the plainest contradictions show first.
        let mut full = Vec::new();
        loop {
            while let Some(node) = self.pending.pop() {
                let taken = self.taken[node as usize];
                let left = self.left[node as usize];
                if left < self.degree {
                    return Err(Contradiction::TooFew(node));
                } else if left == self.degree && taken < left {
                    self.graph.neighbours(node).iter().try_for_each(|&next| self.take(node, next))?;
                } else if taken == self.degree && taken < left {
                    full.push(node);
                }
            }
            if full.is_empty() {
                return Ok(());
            }
            for node in full.drain(..) {
                for &next in self.graph.neighbours(node) {
                    self.decide(node, next, JumpState::Dropped);
                }
            }
        }
    }

    fn taken_from(&self, node: Node) -> impl Iterator<Item = [Node; 2]> + '_ {
        let arcs = self.graph.arcs_from(node).filter(|&arc| self.states[arc] == JumpState::Taken);
        arcs.map(move |arc| [node, self.graph.head(arc)])
    }

    fn explain(&self, puzzle: &Puzzle, contradiction: &Contradiction) -> Reason {
        const RULE: &str = "A square with no jump to spare forces the jumps it has";
        let graph = self.graph;
        let degree = self.degree;
        let (message, marked, drawn) = match *contradiction {
            Contradiction::TooMany(node) => {
                let name = name(puzzle, graph, node);
                let count = self.taken[node as usize];
                let message = format!("{RULE}. That forces {count} jumps at {name}, which has room for only {degree}.");
                (message, vec![node], vec![node])
            }
            Contradiction::TooFew(node) => {
                let left = counted(self.left[node as usize], "jump");
                let message = format!(
                    "{RULE}, and these rule out others. That leaves {} with {left}, where it needs {degree}.",
                    name(puzzle, graph, node)
                );
                (message, vec![node], graph.neighbours(node).to_vec())
            }
            Contradiction::ShortLoop(node) => {
                let mut paths = UnionFind::new(graph.len());
                for [a, b] in graph.nodes().flat_map(|from| self.taken_from(from)) {
                    paths.merge(a, b);
                }
                let members: Vec<Node> = graph.nodes().filter(|&other| paths.find(other) == paths.find(node)).collect();
                let size = graph.squares_of(&members).len();
                let what = if size < members.len() { "run from end to end" } else { "close a loop" };
                let size = counted(size, "marked square");
                let all = grouped(puzzle.size());
                (format!("{RULE}. Those {what} through just {size}, out of {all}."), members.clone(), members)
            }
        };
        let jumps = drawn.iter().flat_map(|&node| self.taken_from(node)).filter_map(|edge| graph.jump(edge));
        Reason { jumps: jumps.collect(), ..Reason::new(capitalised(&message), graph.squares_of(&marked)) }
    }
}
