//! Subtours on their way to being tours, and the simplest exchange: two jumps for two.

use crate::limits::{HaltResult, Limits};
use crate::puzzle::{Graph, NO_NODE, Node, Square};
use crate::subtours::cover::{Cover, steps};
use crate::subtours::union_find::UnionFind;

/// An exchange of jumps that keeps two at every square.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Join {
    pub layer: usize,
    /// A closed walk whose steps are in turn added and dropped. `None` is an imaginary square.
    pub walk: Vec<Option<Square>>,
    /// The dual's other tour makes the opposite exchange.
    pub traded: bool,
    /// The cycles that are left after it.
    pub cycles: usize,
}

/// A replay shows this many of a round's exchanges at most.
const MAX_LOGGED_JOINS: usize = 2_000;

/// One or two layers of subtours, which share no jump, on their way to being tours.
pub struct Joiner<'a> {
    pub(super) graph: &'a Graph,
    pub layers: Vec<Cover>,
    /// The cycles in all layers.
    pub cycles: usize,
    pub log: Vec<Join>,
    log_room: usize,
}

impl<'a> Joiner<'a> {
    pub fn new(graph: &'a Graph, layers: Vec<Cover>, cycles: usize, logged: bool) -> Self {
        Self { graph, layers, cycles, log: Vec::new(), log_room: if logged { MAX_LOGGED_JOINS } else { 0 } }
    }

    pub fn is_done(&self) -> bool {
        self.cycles == self.layers.len()
    }

    #[inline]
    pub(super) fn is_unused(&self, a: Node, b: Node) -> bool {
        self.layers.iter().all(|layer| !layer.has(a, b))
    }

    /// Adds the walk's first, third, … steps to `layer` and drops the rest; `traded` does the opposite to the other.
    pub(super) fn exchange(&mut self, layer: usize, walk: &[Node], traded: bool, cycles: usize) {
        for (cover, first_added) in [(layer, 0), (layer ^ 1, 1)].into_iter().take(1 + usize::from(traded)) {
            let cover = &mut self.layers[cover];
            for [a, b] in steps(walk).skip(1 - first_added).step_by(2) {
                cover.remove(a, b);
            }
            for [a, b] in steps(walk).skip(first_added).step_by(2) {
                cover.add(a, b);
            }
        }
        self.cycles = cycles;
        if self.log.len() < self.log_room {
            let walk = walk.iter().map(|&node| self.graph.square(node)).collect();
            self.log.push(Join { layer, walk, traded, cycles });
        }
    }

    /// Subtours holding a–b and c–d become one when a–c and b–d are unused jumps.
    pub fn join_pairs(&mut self, limits: &mut dyn Limits) -> HaltResult<()> {
        for layer in 0..self.layers.len() {
            let mut subtours = UnionFind::new(self.graph.len());
            let mut left = self.graph.len();
            for node in self.graph.nodes() {
                let links = self.layers[layer].links(node).iter().filter(|&&link| link < node);
                left -= links.filter(|&&link| subtours.merge(node, link)).count();
            }
            for a in self.graph.nodes() {
                if left == 1 {
                    break;
                }
                let mut own = NO_NODE;
                for &c in self.graph.neighbours(a).iter().take_while(|&&c| c < a) {
                    if own == NO_NODE {
                        own = subtours.find(a);
                    }
                    if subtours.find(c) != own
                        && let Some(walk) = self.pair_through(layer, a, c)
                    {
                        subtours.merge(a, c);
                        self.exchange(layer, &walk, false, self.cycles - 1);
                        own = NO_NODE;
                        left -= 1;
                    }
                }
            }
            limits.time_left()?;
        }
        Ok(())
    }

    fn pair_through(&self, layer: usize, a: Node, c: Node) -> Option<[Node; 4]> {
        let cover = &self.layers[layer];
        let mut pairs = cover.links(a).iter().flat_map(|&b| cover.links(c).iter().map(move |&d| [a, c, d, b]));
        pairs.find(|&[a, c, d, b]| self.graph.arc(b, d).is_some() && self.is_unused(a, c) && self.is_unused(b, d))
    }
}
