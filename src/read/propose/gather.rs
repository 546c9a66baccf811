//! Gathers the parts of a tour that the text has parted: the rows of a grid, the passages of a list, or single jumps.

use crate::sorting::{distinct, sort_by_rank};
use std::collections::{BTreeMap, BTreeSet};

/// Given what has been gathered, the part at its edge and a neighbour: whether that is a part of the same tour.
type Belongs<'a, Item> = &'a dyn Fn(&BTreeSet<Item>, usize, usize) -> bool;

/// The largest free part takes in its neighbours, up to `reach` parts away, while one belongs. Returns their places.
pub fn gather<Item: Ord + Copy>(parts: &[Vec<Item>], reach: usize, belongs: Belongs<Item>) -> Vec<Vec<usize>> {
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
            [first, last] = [first.min(part), last.max(part)];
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

/// Puts jumps end to end. A chain begins at a loose end if there is one, and follows the jumps' own direction where it
/// can. If it closes, its last stop is its first.
pub fn chains<Stop: Ord + Copy>(jumps: &[[Stop; 2]]) -> Vec<Vec<Stop>> {
    // Each stop's jumps, to be taken from the back: first those that leave it, in the order given.
    let mut at = BTreeMap::<Stop, Vec<usize>>::new();
    let ends = |end: usize| jumps.iter().map(move |jump| jump[end]).enumerate();
    for (place, stop) in ends(0).chain(ends(1)).rev() {
        at.entry(stop).or_default().push(place);
    }
    let origins = jumps.iter().map(|jump| jump[0]);
    let loose_ends = origins.clone().chain(at.keys().copied()).filter(|stop| at[stop].len() % 2 == 1);
    let starts: Vec<Stop> = loose_ends.chain(origins).collect();

    let mut is_used = vec![false; jumps.len()];
    let mut chains = Vec::new();
    for mut stop in starts {
        let mut chain = vec![stop];
        while let Some(place) = at.get_mut(&stop).and_then(Vec::pop) {
            if !std::mem::replace(&mut is_used[place], true) {
                stop = jumps[place][usize::from(jumps[place][0] == stop)];
                chain.push(stop);
            }
        }
        chains.extend((chain.len() > 1).then_some(chain));
    }
    chains
}
