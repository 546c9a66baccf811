//! The search for given steps: narrow, then branch where the fewest choices are left and the most has gone wrong.

use super::bits::Bits;
use super::domains::DomainPropagator;
use super::pairing::{Pairing, Traversal};
use crate::limits::HaltResult;
use crate::puzzle::{Graph, Node, Puzzle};
use crate::subtours::backtrack::LinkState;

/// The depth at which a search is shared out.
const SHARING_DEPTH: usize = 12;

/// A branch that waits: the state to go on from, and the steps that one square is to keep.
struct Branch<const WORDS: usize> {
    domains: Vec<Bits<WORDS>>,
    states: Vec<LinkState>,
    depth: usize,
    node: usize,
    steps: Bits<WORDS>,
}

/// The open squares that can take a step, and their conflicts added up.
#[derive(Clone, Copy, Default)]
struct StepSupport {
    squares: u64,
    conflicts: u64,
}

/// For each step and square, whether narrowing leaves it possible; `None` at a contradiction.
pub fn possible_steps(puzzle: &Puzzle, graph: &Graph, pairing: &Pairing) -> Option<Vec<Vec<bool>>> {
    let domains = DomainPropagator::<16>::new(puzzle, graph, pairing).first_domains(puzzle).ok()?;
    Some((0..graph.len()).map(|step| domains.iter().map(|domain| domain.has(step)).collect()).collect())
}

/// Whether it has visited every route. `conflicts` counts the dead ends at each square, from search to search.
pub fn search(
    puzzle: &Puzzle,
    graph: &Graph,
    pairing: &Pairing,
    conflicts: &mut [u32],
    traversal: &mut Traversal,
) -> HaltResult<bool> {
    match graph.len() {
        ..=128 => search_in::<2>(puzzle, graph, pairing, conflicts, traversal),
        129..=192 => search_in::<3>(puzzle, graph, pairing, conflicts, traversal),
        193..=448 => search_in::<7>(puzzle, graph, pairing, conflicts, traversal),
        _ => search_in::<16>(puzzle, graph, pairing, conflicts, traversal),
    }
}

fn search_in<const WORDS: usize>(
    puzzle: &Puzzle,
    graph: &Graph,
    pairing: &Pairing,
    conflicts: &mut [u32],
    traversal: &mut Traversal,
) -> HaltResult<bool> {
    let mut propagator = DomainPropagator::<WORDS>::new(puzzle, graph, pairing);
    // Neither way of choosing is best on all puzzles, so restarts try both.
    let likes_squares = traversal.is_random && traversal.limits.rng().below(2) == 0;
    let Ok(domains) = propagator.first_domains(puzzle) else { return Ok(true) };
    let mut waiting =
        vec![Branch { domains, states: propagator.states.clone(), depth: 0, node: 0, steps: propagator.all }];
    while let Some(Branch { mut domains, states, depth, node, steps }) = waiting.pop() {
        propagator.resume(&domains, states);
        traversal.spend(graph.len() as u64)?;
        if let Err(failure) =
            propagator.keep(&mut domains, node, steps).and_then(|_| propagator.propagate(&mut domains))
        {
            // A share must not depend on what went wrong in the others.
            conflicts[failure] += u32::from(traversal.is_random);
            continue;
        }
        let choice = choose(graph, &domains, conflicts, likes_squares, traversal);
        if (depth == SHARING_DEPTH || (depth < SHARING_DEPTH && choice.is_none())) && !traversal.is_in_share() {
            continue;
        }
        if let Some((node, step)) = choice {
            let branch = |steps| Branch {
                domains: domains.clone(),
                states: propagator.states.clone(),
                depth: depth + 1,
                node,
                steps,
            };
            waiting.extend([!Bits::only(step), Bits::only(step)].map(branch));
            continue;
        }
        let mut route = vec![0; domains.len()];
        for (domain, node) in domains.iter().zip(0..) {
            route[domain.first().unwrap_or(0)] = node;
        }
        if !(traversal.visit)(&route) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A square and the step to try on it, unless all are placed.
fn choose<const WORDS: usize>(
    graph: &Graph,
    domains: &[Bits<WORDS>],
    conflicts: &[u32],
    likes_squares: bool,
    traversal: &mut Traversal,
) -> Option<(usize, usize)> {
    let sizes: Vec<u32> = domains.iter().map(Bits::len).collect();
    let open = || (0..domains.len()).filter(|&node| sizes[node] > 1);
    let mut of_steps = vec![StepSupport::default(); domains.len()];
    for node in open() {
        for step in domains[node].steps() {
            of_steps[step].squares += 1;
            of_steps[step].conflicts += u64::from(conflicts[node]);
        }
    }
    let mut noise = |bound| if traversal.is_random { traversal.limits.rng().below(bound) as u64 } else { 0 };
    let urgency = |choices: u64, conflicts: u64| (choices << 24) / (conflicts + 4);
    let (by_square, node) = open().map(|node| (urgency(sizes[node].into(), conflicts[node].into()), node)).min()?;
    let steps = of_steps.iter().enumerate().filter(|(_, support)| support.squares > 1);
    let (by_step, step) =
        steps.map(|(step, &StepSupport { squares, conflicts })| (urgency(squares, conflicts / squares), step)).min()?;
    if likes_squares || by_square < by_step {
        return Some((node, domains[node].steps().min_by_key(|&step| 2 * of_steps[step].squares + noise(5))?));
    }
    // Warnsdorff's rule: the square with the fewest ways on, and the fewest other steps, can least afford to wait.
    let ways =
        |node: usize| graph.neighbours(node as Node).iter().filter(|&&next| sizes[next as usize] > 1).count() as u64;
    let node = open()
        .filter(|&node| domains[node].has(step))
        .min_by_key(|&node| 4 * ways(node) + u64::from(4 * sizes[node].ilog2()) + noise(5))?;
    Some((node, step))
}
