//! Follows forced jumps. A square with no jump to spare takes all that it has, and a square that has its quota
//! drops the rest, which may force more.

use super::wording::name;
use crate::effort::{Halt, Step};
use crate::puzzle::Reason;
use crate::puzzle::{Graph, Node, Puzzle};
use crate::subtours::sets::Sets;
use crate::words::{capitalised, counted, grouped};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rules {
    Degrees,
    /// Also drop a jump that would close a forced path too soon. It proves more, but is harder to see.
    DegreesAndLoops,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Open,
    Taken,
    Dropped,
}

enum Contradiction {
    TooMany(Node),
    TooFew(Node),
    ShortLoop(Node),
}

struct Forcing<'a> {
    graph: &'a Graph,
    degree: u32,
    rules: Rules,
    fates: Vec<Fate>,
    taken: Vec<u32>,
    left: Vec<u32>,
    /// At each end of a forced path: its other end, and its number of squares.
    paths: Vec<(Node, u32)>,
    pending: Vec<Node>,
}

/// The graph without the dropped jumps, given that the `needed` ones are taken.
pub fn follow(puzzle: &Puzzle, graph: &Graph, needed: &[[Node; 2]], rules: Rules) -> Step<Graph> {
    let mut forcing = Forcing {
        graph,
        degree: 2 * puzzle.kind().layers() as u32,
        rules,
        fates: vec![Fate::Open; graph.arcs()],
        taken: vec![0; graph.len()],
        left: graph.nodes().map(|node| graph.neighbours(node).len() as u32).collect(),
        paths: graph.nodes().map(|node| (node, 1)).collect(),
        pending: graph.nodes().rev().collect(),
    };
    match needed.iter().try_for_each(|&[a, b]| forcing.take(a, b)).and_then(|()| forcing.settle()) {
        Ok(()) => Ok(graph.filtered(|_, arc| forcing.fates[arc] != Fate::Dropped)),
        Err(contradiction) => Err(Halt::Impossible(forcing.explain(puzzle, &contradiction))),
    }
}

impl Forcing<'_> {
    /// Whether the jump exists and was still open.
    fn decide(&mut self, a: Node, b: Node, fate: Fate) -> bool {
        let Some((there, back)) = self.graph.arc(a, b).zip(self.graph.arc(b, a)) else { return false };
        if self.fates[there] != Fate::Open {
            return false;
        }
        (self.fates[there], self.fates[back]) = (fate, fate);
        for end in [a, b] {
            self.taken[end as usize] += u32::from(fate == Fate::Taken);
            self.left[end as usize] -= u32::from(fate == Fate::Dropped);
            self.pending.push(end);
        }
        true
    }

    fn take(&mut self, a: Node, b: Node) -> Result<(), Contradiction> {
        if !self.decide(a, b, Fate::Taken) {
            return Ok(());
        }
        if let Some(crowded) = [a, b].into_iter().find(|&end| self.taken[end as usize] > self.degree) {
            return Err(Contradiction::TooMany(crowded));
        }
        // The forced jumps of a dual may belong to either tour, so they form no paths.
        if self.degree > 2 {
            return Ok(());
        }
        let ((far_a, size_a), (far_b, size_b)) = (self.paths[a as usize], self.paths[b as usize]);
        if far_a == b {
            return if size_a as usize == self.graph.len() { Ok(()) } else { Err(Contradiction::ShortLoop(a)) };
        }
        let size = size_a + size_b;
        (self.paths[far_a as usize], self.paths[far_b as usize]) = ((far_b, size), (far_a, size));
        if self.rules == Rules::DegreesAndLoops && (size as usize) < self.graph.len() {
            self.decide(far_a, far_b, Fate::Dropped);
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<(), Contradiction> {
        // Taking before dropping lets the plainest contradictions show first.
        let mut full = Vec::new();
        loop {
            while let Some(node) = self.pending.pop() {
                let (taken, left) = (self.taken[node as usize], self.left[node as usize]);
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
                self.graph.neighbours(node).iter().for_each(|&next| _ = self.decide(node, next, Fate::Dropped));
            }
        }
    }

    fn taken_from(&self, node: Node) -> impl Iterator<Item = [Node; 2]> + '_ {
        let arcs = self.graph.arcs_from(node).filter(|&arc| self.fates[arc] == Fate::Taken);
        arcs.map(move |arc| [node, self.graph.head(arc)])
    }

    fn explain(&self, puzzle: &Puzzle, contradiction: &Contradiction) -> Reason {
        const RULE: &str = "A square with no jump to spare forces the jumps it has";
        let (graph, degree) = (self.graph, self.degree);
        let (message, marked, drawn) = match *contradiction {
            Contradiction::TooMany(node) => {
                let (name, count) = (name(puzzle, graph, node), self.taken[node as usize]);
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
                let mut paths = Sets::new(graph.len());
                graph.nodes().flat_map(|from| self.taken_from(from)).for_each(|[a, b]| _ = paths.merge(a, b));
                let members: Vec<Node> = graph.nodes().filter(|&other| paths.find(other) == paths.find(node)).collect();
                let size = graph.squares_of(&members).len();
                let what = if size < members.len() { "run from end to end" } else { "close a loop" };
                let (size, all) = (counted(size, "marked square"), grouped(puzzle.size()));
                (format!("{RULE}. Those {what} through just {size}, out of {all}."), members.clone(), members)
            }
        };
        let jumps = drawn.iter().flat_map(|&node| self.taken_from(node)).filter_map(|edge| graph.jump(edge));
        Reason { jumps: jumps.collect(), ..Reason::new(capitalised(&message), graph.squares_of(&marked)) }
    }
}
