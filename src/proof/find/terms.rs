//! The terms of a count, on a graph's nodes.

use crate::proof::check::{Fact, ProofStep, Term};
use crate::puzzle::Node;

pub type Count = Vec<Term<Node>>;

pub fn plain(set: Vec<Node>, weight: i64, layer: usize) -> Term<Node> {
    Term { set, weight, tour: layer as u8 + 1, fact: Fact::Plain }
}

pub fn cut(set: Vec<Node>, layer: usize) -> Term<Node> {
    Term { fact: Fact::Cut, ..plain(set, 1, layer) }
}

/// One term for each weight but 0, in each of the layers.
pub fn weighted(weights: impl Iterator<Item = (Node, i64)>, layers: std::ops::Range<usize>) -> Count {
    let mut weights: Vec<(i64, Node)> = weights.filter(|it| it.1 != 0).map(|(node, weight)| (-weight, node)).collect();
    weights.sort_unstable();
    let term = |alike: &[(i64, Node)], layer| plain(alike.iter().map(|it| it.1).collect(), -alike[0].0, layer);
    layers.flat_map(|layer| weights.chunk_by(|a, b| a.0 == b.0).map(move |alike| term(alike, layer))).collect()
}

/// The other side of a cut says the same, and may be much shorter to write.
pub fn smaller_side(set: Vec<Node>, nodes: usize) -> Vec<Node> {
    if 2 * set.len() <= nodes {
        return set;
    }
    let mut is_outside = vec![true; nodes];
    set.iter().for_each(|&node| is_outside[node as usize] = false);
    (0..nodes as Node).filter(|&node| is_outside[node as usize]).collect()
}

impl Term<Node> {
    pub fn layer(&self) -> usize {
        usize::from(self.tour) - 1
    }

    pub fn is_plain(&self) -> bool {
        self.fact == Fact::Plain
    }

    pub fn need(&self) -> i64 {
        self.weight
            * match &self.fact {
                Fact::Plain => 2 * self.set.len() as i64,
                Fact::Cut => 2,
                Fact::Odd(listed) => 1 - listed.len() as i64,
            }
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
            Self::Count(terms) => ProofStep::Count(terms.into_iter().map(term).collect()),
        }
    }
}
