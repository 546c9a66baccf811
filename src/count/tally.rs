//! Counts the tours of a network: shrinks it, and chooses between backtracking and the sweep.

use super::budget::Budget;
use super::order::order_of;
use super::plan::plan;
use super::sweep::sweep;
use crate::limits::{CHOICES_A_TICK, Halt, HaltResult, Limits};
use crate::puzzle::Node;
use crate::search::{Search, Trail};
use crate::subtours::backtrack::{Backtrack, LinkState, Next};
use crate::subtours::network::{Link, Network};
use num_bigint::BigUint;

/// Random dives that estimate the backtracking.
const SAMPLES: u32 = 64;
/// A sweep's figure is far too high where tours are few, so only a short backtracking is sure to be quicker.
const SHORT_SEARCH: f64 = 2e5;
/// Backtracking stands in for a sweep that does not fit if it can end within an hour or so.
const LONGEST_SEARCH: f64 = 3e10;

pub fn tally(network: &Network, budget: &mut Budget) -> HaltResult<BigUint> {
    let Some(network) = shrunk(network, budget)? else { return Ok(BigUint::ZERO) };
    let mut search = Backtrack::new(&network);
    let mut choices = 0.0;
    for _ in 0..SAMPLES {
        choices += search.estimate_choices(budget.rng()) / f64::from(SAMPLES);
        budget.tick()?;
        if choices > LONGEST_SEARCH {
            break;
        }
    }
    // A search of one slice is not worth planning a sweep for. The estimate can be far too low, so one that outlasts it
    // gives way.
    if choices < CHOICES_A_TICK as f64
        && let Some(tours) = backtrack(search.clone(), 2.0 * CHOICES_A_TICK as f64, budget)?
    {
        return Ok(tours);
    }
    let (order, states) = order_of(&network.graph(), budget.options.seed, usize::MAX, budget)?;
    if choices < SHORT_SEARCH.min(states / 16.0)
        && let Some(tours) = backtrack(search.clone(), 8.0 * choices, budget)?
    {
        return Ok(tours);
    }
    match plan(&network, &order).map_or(Err(Halt::OutOfMemory), |plan| sweep(&plan, budget)) {
        Err(Halt::OutOfMemory) if choices < LONGEST_SEARCH => {
            backtrack(search, LONGEST_SEARCH, budget)?.ok_or(Halt::OutOfMemory)
        }
        swept => swept,
    }
}

fn backtrack(mut search: Backtrack, most_choices: f64, budget: &mut Budget) -> HaltResult<Option<BigUint>> {
    let mut tours = 0u64;
    for _ in 0..most_choices as u64 / CHOICES_A_TICK {
        let mut allowance = CHOICES_A_TICK;
        loop {
            match search.next(&mut allowance) {
                Next::Tour => tours += 1,
                Next::Paused => break,
                Next::Done => return Ok(Some(tours.into())),
            }
        }
        budget.stage = format!("backtracking · about {}% done", (100.0 * search.share_done()) as u32);
        budget.tick()?;
    }
    Ok(None)
}

/// The network without the links that no tour can take, and with those that all take forced; `None` if it has no tour.
pub fn narrowed(network: &Network, limits: &mut dyn Limits) -> HaltResult<Option<Network>> {
    let mut search = Search::new(Trail::new(network.graph(), 1, &network.forced()));
    if search.reach_fixpoint(limits)?.is_some() {
        return Ok(None);
    }
    let links = network.links.iter().filter(|link| search.trail.may_take(link.ends)).copied().collect();
    let network = Network { links, ..*network };
    let search = Backtrack::new(&network);
    Ok(search.is_alive().then(|| decided(&network, &search.states)))
}

pub fn decided(network: &Network, states: &[LinkState]) -> Network {
    let kept = network.links.iter().zip(states).filter(|(_, state)| **state != LinkState::Excluded);
    Network {
        links: kept.map(|(link, state)| Link { is_forced: *state == LinkState::Taken, ..*link }).collect(),
        ..*network
    }
}

/// The narrowed network with each forced path as one link. It has as many tours, but they cannot be unfolded.
fn shrunk(network: &Network, limits: &mut dyn Limits) -> HaltResult<Option<Network>> {
    let Some(network) = narrowed(network, limits)? else { return Ok(None) };
    let links_at = network.links_at();
    let is_inner = |node: Node| links_at[node as usize].iter().all(|&link| network.links[link as usize].is_forced);
    let kept: Vec<Node> = (0..network.nodes as Node).filter(|&node| !is_inner(node)).collect();
    if kept.len() < 3 {
        return Ok(Some(network));
    }
    let mut links = Vec::new();
    for (&node, first) in kept.iter().flat_map(|node| links_at[*node as usize].iter().map(move |&link| (node, link))) {
        let mut own = network.links[first as usize];
        let mut last = first;
        let mut far = network.links[first as usize].across(node);
        while is_inner(far) {
            last ^= links_at[far as usize][0] ^ links_at[far as usize][1];
            own.is_odd = own.is_odd != network.links[last as usize].is_odd;
            far = network.links[last as usize].across(far);
        }
        let ends = [node, far].map(|end| kept.partition_point(|&other| other < end) as Node);
        if node < far {
            links.push(Link { ends, jump: None, ..own });
        }
    }
    Ok(Some(Network { nodes: kept.len(), links, wants_odd: network.wants_odd }))
}
