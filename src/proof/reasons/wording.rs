//! What the reasons share in how they are put.

use crate::limits::{Halt, HaltResult};
use crate::puzzle::{Graph, Node, Puzzle, Reason};

pub fn proved<T>(message: String, graph: &Graph, marked: &[Node]) -> HaltResult<T> {
    Err(Halt::Impossible(Reason::new(message, graph.squares_of(marked))))
}

/// A node inside a sentence.
pub fn name(puzzle: &Puzzle, graph: &Graph, node: Node) -> String {
    let imaginary = || "the imaginary square that links the tour's ends".to_owned();
    graph.square(node).map_or_else(imaginary, |square| puzzle.board().name(square))
}
