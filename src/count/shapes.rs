//! The symmetries that a puzzle has, and which of a shape's diagrams stands for it.

use crate::puzzle::{Graph, Node, Puzzle, Square, Symmetry};
use crate::subtours::cover::Cover;
use crate::subtours::fold::{Motion, compose, group_of, image};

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

/// The jumps of a diagram, in order.
pub type Jumps = Vec<[Node; 2]>;

pub fn jumps_in(cover: &Cover, nodes: usize) -> Jumps {
    let jumps = (0..nodes as Node).flat_map(|a| cover.links(a).iter().map(move |&b| [a, b]));
    moved(&jumps.filter(|[a, b]| a < b).collect::<Jumps>(), &(0..nodes as Node).collect())
}

pub fn moved(jumps: &[[Node; 2]], motion: &Motion) -> Jumps {
    let mut images: Jumps = jumps.iter().map(|&jump| image(motion, jump)).collect();
    images.sort_unstable();
    images
}

/// Whether no image of the diagram is closer to `guide`, or as close and lower. A listing begins with tours near its
/// guide, so with this choice it need not pass over any.
pub fn stands_for_its_shape(jumps: &Jumps, group: &[Motion], guide: &[[Node; 2]]) -> bool {
    let distance = |jumps: &Jumps| jumps.iter().filter(|jump| guide.binary_search(jump).is_err()).count();
    let own = (distance(jumps), jumps);
    group[1..].iter().map(|motion| moved(jumps, motion)).all(|image| (distance(&image), &image) >= own)
}

/// The lowest numbering of the route's diagram that fits the givens and the sums.
pub fn lowest_numbering(puzzle: &Puzzle, route: &[Square]) -> Option<Vec<Square>> {
    let backwards: Vec<Square> = route.iter().rev().copied().collect();
    let numberings = [route, &backwards].into_iter().flat_map(|route| {
        let anchor = puzzle.givens().first().and_then(|&(square, step)| {
            Some(route.iter().position(|&at| at == square)? + route.len() + 1 - step as usize)
        });
        let starts = match anchor {
            _ if !puzzle.kind().closes() => 0..1,
            Some(start) => start..start + 1,
            None => 0..route.len(),
        };
        starts
            .map(|start| route.iter().cycle().skip(start % route.len()).take(route.len()).copied().collect::<Vec<_>>())
    });
    numberings.filter(|route| crate::puzzle::Tour::check(puzzle, vec![route.clone()]).is_ok()).min()
}
