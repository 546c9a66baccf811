//! Proofs that the board does not hang together.

use super::wording::{name, proved};
use crate::limits::{Halt, HaltResult};
use crate::puzzle::Reason;
use crate::puzzle::{Graph, NO_NODE, Puzzle};
use crate::subtours::bottleneck::{find_bottleneck, smallest_part};
use crate::words::{counted, grouped};

pub fn separate_parts(puzzle: &Puzzle, graph: &Graph) -> HaltResult<()> {
    let Some((part, count)) = smallest_part(graph, NO_NODE) else { return Ok(()) };
    let message = format!(
        "The board falls into {} separate parts: the {} cannot get from the {} to the rest.",
        grouped(count),
        puzzle.piece().noun(),
        counted(graph.squares_of(&part).len(), "marked square")
    );
    proved(message, graph, &part)
}

pub fn bottleneck(puzzle: &Puzzle, graph: &Graph) -> HaltResult<()> {
    let Some((node, (part, _))) = find_bottleneck(graph).and_then(|node| Some((node, smallest_part(graph, node)?)))
    else {
        return Ok(());
    };
    let squares = graph.squares_of(&part);
    let message = format!(
        "Every way between the {} and the rest leads through {}, and a tour may pass there only once.",
        counted(squares.len(), "marked square"),
        name(puzzle, graph, node)
    );
    Err(Halt::Impossible(Reason { ringed: graph.squares_of(&[node]), ..Reason::new(message, squares) }))
}
