//! Splits a count into cases, by deciding a few links. Cases that a symmetry maps onto each other are counted once.

use super::order::order_of;
use super::tally::decided;
use crate::limits::{HaltResult, Limits};
use crate::puzzle::Node;
use crate::solve::Share;
use crate::sorting::sort_by_rank;
use crate::subtours::backtrack::{Backtrack, LinkState};
use crate::subtours::fold::{Motion, image};
use crate::subtours::network::Network;
use std::collections::VecDeque;

/// Parts add up only if they come from one split. Raise this whenever a part's own figure changes, here or in the
/// sharing of `solve/route`; a test holds those figures.
pub const SPLIT_VERSION: u32 = 1;

/// The links that it decides, and the number of cases that it stands for.
struct Case {
    decisions: Vec<(u32, LinkState)>,
    weight: u32,
    /// The symmetries that map it onto itself, as places in the list of all.
    symmetries: Vec<usize>,
}

/// The share's cases, each with its weight. `group` has symmetries of the network, which then has no parallel links.
pub fn cases_of(
    network: &Network,
    group: &[Motion],
    share: Share,
    seed: u64,
    limits: &mut dyn Limits,
) -> HaltResult<Vec<(Network, u32)>> {
    if share.parts == 1 {
        return Ok(vec![(network.clone(), 1)]);
    }
    let on_links = |motion: &Motion| -> Vec<u32> {
        let place = |ends| network.links.partition_point(|link| link.ends < ends) as u32;
        network.links.iter().map(|link| place(image(motion, link.ends))).collect()
    };
    let images: Vec<Vec<u32>> = group.iter().map(on_links).collect();
    let root = Backtrack::new(network);
    let ranking = widest_first(network, seed, limits)?;
    let search_of = |decisions: &[(u32, LinkState)]| {
        let mut search = root.clone();
        for &(link, state) in decisions {
            search.fix(link, state);
        }
        search
    };
    let mut open = VecDeque::from([Case { decisions: Vec::new(), weight: 1, symmetries: (0..images.len()).collect() }]);
    let mut settled = Vec::new();
    while ((open.len() + settled.len()) as u64) < share.parts
        && let Some(case) = open.pop_front()
    {
        limits.tick()?;
        let search = search_of(&case.decisions);
        let Some(&link) =
            ranking.iter().find(|&&link| search.is_alive() && search.states[link as usize] == LinkState::Free)
        else {
            settled.push(case);
            continue;
        };
        let mut orbit: Vec<u32> = case.symmetries.iter().map(|&it| images[it][link as usize]).chain([link]).collect();
        orbit.sort_unstable();
        orbit.dedup();
        for taken in 0..1u32 << orbit.len() {
            let moved = |symmetry: usize| -> u32 {
                let bit = |link: &u32| orbit.partition_point(|other| *other < images[symmetry][*link as usize]);
                orbit.iter().enumerate().map(|(place, link)| (taken >> place & 1) << bit(link)).sum()
            };
            let states = orbit.iter().enumerate().map(|(place, &link)| {
                (link, if taken >> place & 1 == 1 { LinkState::Taken } else { LinkState::Excluded })
            });
            let decisions: Vec<_> = case.decisions.iter().copied().chain(states).collect();
            if case.symmetries.iter().all(|&symmetry| moved(symmetry) >= taken) && search_of(&decisions).is_alive() {
                let symmetries: Vec<usize> =
                    case.symmetries.iter().copied().filter(|&symmetry| moved(symmetry) == taken).collect();
                let weight = case.weight * (case.symmetries.len().max(1) / symmetries.len().max(1)) as u32;
                open.push_back(Case { decisions, weight, symmetries });
            }
        }
    }
    let ours = open.iter().chain(&settled).skip(share.part as usize).step_by(share.parts as usize);
    let searches = ours.map(|case| (search_of(&case.decisions), case.weight)).filter(|(search, _)| search.is_alive());
    Ok(searches.map(|(search, weight)| (decided(network, &search.states), weight)).collect())
}

/// The links in the order in which to decide them: first those that keep a node on the frontier half way through.
fn widest_first(network: &Network, seed: u64, limits: &mut dyn Limits) -> HaltResult<Vec<u32>> {
    const BEAM: usize = 64;
    let mut rank = vec![0; network.nodes];
    let (order, _) = order_of(&network.graph(), seed, BEAM, limits)?;
    for (place, &node) in order.iter().enumerate() {
        rank[node as usize] = place as i64;
    }
    let middle = network.nodes as i64 / 2;
    let span = |ends: [Node; 2]| {
        let [a, b] = ends.map(|end| rank[end as usize]);
        (middle - a.min(b)).min(a.max(b) - middle)
    };
    let mut links: Vec<u32> = (0..network.links.len() as u32).collect();
    sort_by_rank(&mut links, |&link| -span(network.links[link as usize].ends) as f64);
    Ok(links)
}
