//! A cycle of an answer, as squares.

use crate::puzzle::{Graph, Node, Square};

/// A subtour, or for a cut of the undirected model any set of squares.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Subtour {
    /// Which tour of a dual it belongs to.
    pub layer: usize,
    pub squares: Vec<Square>,
    /// It runs on through the imaginary squares, so on the board it is a path.
    pub open: bool,
}

impl Subtour {
    pub fn of(graph: &Graph, layer: usize, cycle: &[Node]) -> Self {
        let imaginary = cycle.iter().position(|&node| graph.square(node).is_none());
        let (before, after) = cycle.split_at(imaginary.unwrap_or(0));
        let squares = after.iter().chain(before).filter_map(|&node| graph.square(node)).collect();
        Self { layer, squares, open: imaginary.is_some() }
    }

    pub fn nodes(&self, graph: &Graph) -> Vec<Node> {
        let imaginary = graph.imaginary_nodes().filter(|_| self.open);
        self.squares.iter().filter_map(|&square| graph.node(square)).chain(imaginary).collect()
    }
}
