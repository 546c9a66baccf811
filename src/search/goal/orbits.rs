//! Symmetry in the search: jumps that must agree with their images, and refuted choices that rule out their images.

use crate::search::inequality::{BEATEN, Conflict};
use crate::search::trail::{Edge, Reason, Trail, UNUSED, Uses};
use crate::subtours::fold::{Motion, image};

/// Where a motion of the puzzle takes each jump.
pub fn on_edges(trail: &Trail, motion: &Motion) -> Vec<Edge> {
    trail.ends.iter().filter_map(|&ends| trail.edge(image(motion, ends))).collect()
}

pub fn require(trail: &mut Trail, edge: Edge, uses: Uses) -> Result<(), Conflict> {
    if trail.uses(edge) & uses == 0 {
        return Err(BEATEN);
    }
    if trail.uses(edge) & !uses != 0 {
        trail.reasons.push(Reason::Cutoff);
        trail.restrict(edge, uses);
    }
    Ok(())
}

/// In a symmetric tour, each jump goes the way of its image.
pub fn match_images(trail: &mut Trail, images: &[Edge]) -> Result<(), Conflict> {
    for edge in trail.edges() {
        require(trail, images[edge as usize], trail.uses(edge))?;
    }
    Ok(())
}

/// Symmetry breaking during search. `path` has each decision from the root down, with the jumps that were refuted
/// under it. Where the images of the decisions are taken, the images of those jumps would fail in the same way.
pub fn exclude_refuted_images<'a>(
    trail: &mut Trail,
    images: &[Edge],
    path: impl Iterator<Item = (Option<Edge>, &'a [Edge])>,
) -> Result<(), Conflict> {
    for (decision, refuted) in path {
        if decision.is_some_and(|edge| trail.value(images[edge as usize], 0) != Some(true)) {
            break;
        }
        for &edge in refuted {
            require(trail, images[edge as usize], UNUSED)?;
        }
    }
    Ok(())
}
