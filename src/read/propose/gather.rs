//! Gathers the parts of a tour that the text has parted: the rows of a grid, or the passages of a list.

use crate::sorting::{distinct, sort_by_rank};
use std::collections::BTreeSet;

/// The largest part that is still free takes in its neighbours, up to `reach` parts away, for as long as one belongs.
/// `belongs` is given what has been gathered, the part at its edge, and the neighbour. Returns the places of the parts.
pub fn gather<Item: Ord + Copy>(
    parts: &[Vec<Item>],
    reach: usize,
    belongs: impl Fn(&BTreeSet<Item>, usize, usize) -> bool,
) -> Vec<Vec<usize>> {
    let mut seeds: Vec<usize> = (0..parts.len()).collect();
    sort_by_rank(&mut seeds, |&seed| -(parts[seed].len() as f64));
    let mut is_taken = vec![false; parts.len()];
    let mut gatherings = vec![Vec::new(); parts.len()];
    for seed in seeds {
        let mut seen = BTreeSet::new();
        let [mut first, mut last] = [seed; 2];
        let mut newest = (!is_taken[seed]).then_some(seed);
        while let Some(part) = newest {
            is_taken[part] = true;
            gatherings[seed].push(part);
            first = first.min(part);
            last = last.max(part);
            // Most tours come in one part, which then needs no looking at.
            seen.extend(if parts.len() > 1 { &parts[part][..] } else { &[] });
            let is_free = |&other: &usize| is_taken.get(other) == Some(&false);
            let after = (last + 1..).take(reach).take_while(is_free).find(|&other| belongs(&seen, last, other));
            let mut before = (0..first).rev().take(reach).take_while(is_free);
            newest = after.or_else(|| before.find(|&other| belongs(&seen, first, other)));
        }
    }
    gatherings.into_iter().filter(|parts| !parts.is_empty()).map(distinct).collect()
}
