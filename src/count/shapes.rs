//! Which of a shape's diagrams stands for it.

use crate::puzzle::{Node, Puzzle, Square};
use crate::subtours::cover::Cover;
use crate::subtours::fold::{Motion, image};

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
