//! Puts jumps that come in any order end to end.

use std::collections::BTreeMap;

/// A chain begins at a loose end if there is one, and follows the jumps' own direction where it can. If it closes,
/// its last stop is its first.
pub fn chains<Stop: Ord + Copy>(jumps: &[[Stop; 2]]) -> Vec<Vec<Stop>> {
    // Each stop's jumps, to be taken from the back: first those that leave it, in the order given.
    let mut at = BTreeMap::<Stop, Vec<usize>>::new();
    for end in [1, 0] {
        for (place, jump) in jumps.iter().enumerate().rev() {
            at.entry(jump[end]).or_default().push(place);
        }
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
