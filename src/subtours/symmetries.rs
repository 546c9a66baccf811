//! The symmetries that a puzzle has.

use super::fold::{Motion, compose, group_of};
use crate::puzzle::{Graph, Puzzle, Square, Symmetry};

/// The motions that map the puzzle onto itself: its holes, the symmetry that it asks for, and its given steps. A
/// diagram has no direction, so they may also map the givens onto those of the tour walked backwards.
pub fn symmetries_of(puzzle: &Puzzle, graph: &Graph) -> Vec<Motion> {
    let board = puzzle.board();
    let givens = puzzle.givens();
    let size = puzzle.size() as u32;
    let fitting = Symmetry::ALL.iter().filter(|&&symmetry| {
        symmetry.fits(board) && puzzle.holes().iter().all(|&hole| puzzle.is_hole(symmetry.image(board, hole)))
    });
    let mut group = group_of(graph.len(), &fitting.map(|&symmetry| graph.images(board, symmetry)).collect::<Vec<_>>());
    let asked = group_of(graph.len(), &Vec::from_iter(puzzle.symmetry().map(|symmetry| graph.images(board, symmetry))));
    let step_of = |square| givens.iter().find(|&&(given, _)| Some(given) == square).map(|&(_, step)| step);
    group.retain(|motion| {
        let moved = |square: Square| step_of(graph.node(square).and_then(|node| graph.square(motion[node as usize])));
        let renumbers =
            |number: &dyn Fn(u32) -> u32| givens.iter().all(|&(square, step)| moved(square) == Some(number(step)));
        // Steps that follow each other round a closed tour are the same two when walked backwards.
        let mirror_sum = givens
            .first()
            .and_then(|&(square, step)| Some(moved(square)? + step))
            .filter(|_| puzzle.kind().closes() && !puzzle.is_magic());
        let keeps_givens =
            renumbers(&|step| step) || renumbers(&|step| (mirror_sum.unwrap_or(size + 1) + size - step - 1) % size + 1);
        keeps_givens && asked.iter().all(|own| asked.iter().any(|other| compose(motion, own) == compose(other, motion)))
    });
    group
}
