//! Inequalities that every tour satisfies, as sums of the proof format's terms, and what they rule out.

use super::trail::{Edge, Reason, Trail, Uses, each_use};
use crate::proof::{Fact, ProofStep, Term};
use crate::puzzle::Node;
use crate::sorting::sort_by_rank;
use std::ops::Range;

pub type Inequality = Vec<Term<Node>>;
/// An inequality that no choice of the jumps that are left can satisfy.
pub type Conflict = Inequality;
/// The conflict of a node that a goal's cutoff prunes. No proof is made of those, so it needs no terms.
pub const BEATEN: Conflict = Vec::new();

/// A row of the LP. For a longest route it binds only if the nodes in `unless_skipped` are visited.
#[derive(Clone)]
pub struct Cut {
    pub term: Term<Node>,
    pub unless_skipped: Vec<Node>,
}

impl From<Term<Node>> for Cut {
    fn from(term: Term<Node>) -> Self {
        Self { term, unless_skipped: Vec::new() }
    }
}

/// What each use of a jump is worth in an inequality.
pub struct Worth {
    pub edge: Edge,
    pub of_use: [i64; 3],
}

impl Worth {
    pub fn best(&self, uses: Uses) -> i64 {
        each_use(uses).map(|which| self.of_use[which]).max().unwrap_or(0)
    }
}

/// "Two jumps meet at each node of the set."
pub fn degree_term(set: Vec<Node>, weight: i64, layer: usize) -> Term<Node> {
    Term { set, weight, tour: layer as u8 + 1, fact: Fact::Plain }
}

/// "Two or more jumps leave the set."
pub fn subtour_cut(set: Vec<Node>, layer: usize) -> Term<Node> {
    Term { fact: Fact::Cut, ..degree_term(set, 1, layer) }
}

/// One degree term for each weight but 0, in each of the layers.
pub fn weighted_degrees(weights: impl Iterator<Item = (Node, i64)>, layers: Range<usize>) -> Inequality {
    let mut weights: Vec<_> = weights.filter(|&(_, weight)| weight != 0).collect();
    sort_by_rank(&mut weights, |&(node, _)| f64::from(node));
    sort_by_rank(&mut weights, |&(_, weight)| -weight as f64);
    let mut terms = Vec::new();
    for layer in layers {
        for alike in weights.chunk_by(|(_, a), (_, b)| a == b) {
            let (_, weight) = alike[0];
            terms.push(degree_term(alike.iter().map(|&(node, _)| node).collect(), weight, layer));
        }
    }
    terms
}

impl Term<Node> {
    pub fn layer(&self) -> usize {
        usize::from(self.tour) - 1
    }

    pub fn is_plain(&self) -> bool {
        self.fact == Fact::Plain
    }

    pub fn need(&self) -> i64 {
        let unweighted = match &self.fact {
            Fact::Plain => 2 * self.set.len() as i64,
            Fact::Cut => 2,
            Fact::Odd(listed) => 1 - listed.len() as i64,
        };
        self.weight * unweighted
    }
}

impl Trail {
    /// The jumps that a term touches, each with its coefficient. A jump inside a plain set comes twice.
    pub(super) fn coefficients(&self, term: &Term<Node>) -> Vec<(Edge, i64)> {
        let mut edges: Vec<Edge> = term.set.iter().flat_map(|&node| self.edges_at(node)).copied().collect();
        if !term.is_plain() {
            edges.sort_unstable();
            edges = edges.chunk_by(Edge::eq).filter(|alike| alike.len() == 1).map(|alike| alike[0]).collect();
        }
        let mut signs = vec![1; edges.len()];
        if let Fact::Odd(listed) = &term.fact {
            for place in listed.iter().filter_map(|&ends| edges.binary_search(&self.edge(ends)?).ok()) {
                signs[place] = -1;
            }
        }
        edges.into_iter().zip(signs).map(|(edge, sign)| (edge, sign * term.weight)).collect()
    }

    pub(super) fn worths(&self, inequality: &[Term<Node>]) -> Vec<Worth> {
        let mut parts = Vec::new();
        for term in inequality {
            parts.extend(self.coefficients(term).into_iter().map(|(edge, part)| (edge, term.tour, part)));
        }
        parts.sort_unstable_by_key(|&(edge, ..)| edge);

        let mut worths: Vec<Worth> = Vec::new();
        for (edge, tour, part) in parts {
            if worths.last().is_none_or(|last| last.edge != edge) {
                worths.push(Worth { edge, of_use: [0; 3] });
            }
            let last = worths.len() - 1;
            worths[last].of_use[usize::from(tour)] += part;
        }
        worths
    }

    fn slack(&self, inequality: &[Term<Node>], worths: &[Worth]) -> i64 {
        let supply: i64 = worths.iter().map(|worth| worth.best(self.uses(worth.edge))).sum();
        let need: i64 = inequality.iter().map(Term::need).sum();
        supply - need
    }

    pub(super) fn is_conflict(&self, inequality: &[Term<Node>]) -> bool {
        self.slack(inequality, &self.worths(inequality)) < 0
    }

    /// Removes the uses that the inequality rules out.
    pub(super) fn propagate(&mut self, inequality: Inequality) -> Result<(), Conflict> {
        let worths = self.worths(&inequality);
        let slack = self.slack(&inequality, &worths);
        if slack < 0 {
            return Err(inequality);
        }
        self.reasons.push(Reason::Inequality(inequality));
        for worth in worths {
            let least = worth.best(self.uses(worth.edge)) - slack;
            let affordable = (0..3).map(|which| u8::from(worth.of_use[which] >= least) << which).sum();
            self.restrict(worth.edge, affordable);
        }
        Ok(())
    }
}

impl ProofStep<Node> {
    pub fn map<At>(self, place: impl Fn(Node) -> At + Copy) -> ProofStep<At> {
        let term = |Term { set, weight, tour, fact }| {
            let fact = match fact {
                Fact::Plain => Fact::Plain,
                Fact::Cut => Fact::Cut,
                Fact::Odd(listed) => Fact::Odd(listed.into_iter().map(|ends: [Node; 2]| ends.map(place)).collect()),
            };
            Term { set: set.into_iter().map(place).collect(), weight, tour, fact }
        };
        match self {
            Self::Assume(ends, taken) => ProofStep::Assume(ends.map(place), taken),
            Self::Inequality(terms) => ProofStep::Inequality(terms.into_iter().map(term).collect()),
        }
    }
}
