//! What a sweep does at each node, worked out once for all its states.
//!
//! The frontier is the nodes that are not yet swept but have a swept neighbour. Each has a slot in the state.

use crate::puzzle::Node;
use crate::sorting::sort_by_rank;
use crate::subtours::network::Network;

/// UnionFind of slots are bits of one word, and a slot's code has six bits.
const MAX_SLOTS: usize = 60;

#[derive(Clone, Copy)]
pub struct Exit {
    pub slot: usize,
    pub is_odd: bool,
}

/// A node of the frontier that may be left without enough links.
pub struct Watch {
    pub slot: u64,
    /// The slots of its neighbours that are still to be swept.
    pub around: u64,
    /// It also has one that is not yet on the frontier.
    pub has_other: bool,
}

pub struct SweepStep {
    pub slot: usize,
    /// The links to nodes that are not yet swept, the forced ones first.
    pub exits: Vec<Exit>,
    pub forced: usize,
    /// The slots in use after it, and those of nodes that a forced link will still reach.
    pub frontier: u64,
    pub reserved: u64,
    pub watches: Vec<Watch>,
    /// Every node has been met and no forced link is left, so the cycle may close.
    pub may_close: bool,
}

pub struct Plan {
    pub steps: Vec<SweepStep>,
    pub slots: usize,
    pub wants_odd: bool,
}

/// `None` if the frontier grows too wide.
pub fn plan(network: &Network, order: &[Node]) -> Option<Plan> {
    let links_at = network.links_at();
    let mut rank = vec![0; network.nodes];
    for (place, &node) in order.iter().enumerate() {
        rank[node as usize] = place;
    }
    let mut slot_of = vec![None; network.nodes];
    let mut holders = Vec::<Option<Node>>::new();
    let mut met = 0;
    let mut forced_left = network.forced().len();
    let mut steps = Vec::new();
    let mut forced_at = vec![0; network.nodes];
    for &end in network.forced().iter().flatten() {
        forced_at[end as usize] += 1;
    }
    for (now, &node) in order.iter().enumerate() {
        let rank = &rank;
        let links_at = &links_at;
        let later = |node: Node| {
            let links = links_at[node as usize].iter().rev().map(|&link| &network.links[link as usize]);
            links.filter(move |link| rank[link.across(node) as usize] > now)
        };
        let mut seat = |node: Node| {
            *slot_of[node as usize].get_or_insert_with(|| {
                let slot = holders.iter().position(Option::is_none).unwrap_or(holders.len());
                holders.resize(holders.len().max(slot + 1), None);
                holders[slot] = Some(node);
                met += 1;
                slot
            })
        };
        let mut links: Vec<_> = later(node).collect();
        sort_by_rank(&mut links, |link| f64::from(!link.is_forced));
        let slot = seat(node);
        let exits = links.iter().map(|link| Exit { slot: seat(link.across(node)), is_odd: link.is_odd }).collect();
        let forced = links.iter().filter(|link| link.is_forced).count();
        for link in &links[..forced] {
            forced_at[link.across(node) as usize] -= 1;
        }
        if holders.len() > MAX_SLOTS {
            return None;
        }
        holders[slot] = None;
        forced_left -= forced;

        let mut frontier = 0;
        let mut reserved = 0;
        let mut watches = Vec::new();
        for (slot, holder) in holders.iter().enumerate().filter_map(|(slot, holder)| Some((1 << slot, (*holder)?))) {
            let mut around = 0;
            let mut others = 0;
            for link in later(holder) {
                match slot_of[link.across(holder) as usize] {
                    Some(slot) => around |= 1 << slot,
                    None if others == 0 => others = 1,
                    None => {
                        others = 2;
                        break;
                    }
                }
            }
            frontier |= slot;
            reserved |= if forced_at[holder as usize] > 0 { slot } else { 0 };
            if others < 2 {
                watches.push(Watch { slot, around, has_other: others == 1 });
            }
        }
        sort_by_rank(&mut watches, |watch| f64::from(watch.around.count_ones() + 2 * u32::from(watch.has_other)));
        steps.push(SweepStep {
            slot,
            exits,
            forced,
            frontier,
            reserved,
            watches,
            may_close: met == network.nodes && forced_left == 0,
        });
    }
    Some(Plan { steps, slots: holders.len(), wants_odd: network.wants_odd })
}
