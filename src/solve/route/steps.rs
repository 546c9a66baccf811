//! The search for given steps: narrow, then branch where the fewest choices are left and the most has gone wrong.

use super::bits::Bits;
use super::domains::Narrower;
use super::tie::{Tie, Walk};
use crate::effort::Step;
use crate::puzzle::{Graph, Node, Puzzle};

/// The depth at which a search is shared out.
const SHARING_DEPTH: usize = 12;

/// For each step and square, whether narrowing leaves it possible; `None` at a contradiction.
pub fn possible_steps(puzzle: &Puzzle, graph: &Graph, tie: &Tie) -> Option<Vec<Vec<bool>>> {
    let domains = Narrower::<16>::new(puzzle, graph, tie).first_domains(puzzle).ok()?;
    Some((0..graph.len()).map(|step| domains.iter().map(|domain| domain.has(step)).collect()).collect())
}

/// Whether it has visited every route. `blame` counts the dead ends at each square, from search to search.
pub fn search(puzzle: &Puzzle, graph: &Graph, tie: &Tie, blame: &mut [u32], walk: &mut Walk) -> Step<bool> {
    match graph.len() {
        ..=128 => search_in::<2>(puzzle, graph, tie, blame, walk),
        129..=448 => search_in::<7>(puzzle, graph, tie, blame, walk),
        _ => search_in::<16>(puzzle, graph, tie, blame, walk),
    }
}

fn search_in<const WORDS: usize>(
    puzzle: &Puzzle,
    graph: &Graph,
    tie: &Tie,
    blame: &mut [u32],
    walk: &mut Walk,
) -> Step<bool> {
    let mut narrower = Narrower::<WORDS>::new(puzzle, graph, tie);
    // Neither way of choosing is best on all puzzles, so restarts try both.
    let likes_squares = walk.is_random && walk.effort.dice().below(2) == 0;
    // Each branch that waits: its domains and jumps, its depth, and the square with the steps that it is to keep.
    let mut waiting = Vec::from_iter(
        narrower.first_domains(puzzle).ok().map(|domains| (domains, narrower.fates.clone(), 0, 0, narrower.all)),
    );
    while let Some((mut domains, fates, depth, node, steps)) = waiting.pop() {
        narrower.resume(&domains, fates);
        walk.pay(graph.len() as u64)?;
        if let Err(failure) = narrower.keep(&mut domains, node, steps).and_then(|_| narrower.narrow(&mut domains)) {
            // A share must not depend on what went wrong in the others.
            blame[failure] += u32::from(walk.is_random);
            continue;
        }
        let choice = choose(graph, &domains, blame, likes_squares, walk);
        if (depth == SHARING_DEPTH || (depth < SHARING_DEPTH && choice.is_none())) && !walk.is_ours() {
            continue;
        }
        if let Some((node, step)) = choice {
            let branch = |steps| (domains.clone(), narrower.fates.clone(), depth + 1, node, steps);
            waiting.extend([!Bits::only(step), Bits::only(step)].map(branch));
            continue;
        }
        let mut route = vec![0; domains.len()];
        domains.iter().zip(0..).for_each(|(domain, node)| route[domain.first().unwrap_or(0)] = node);
        if !(walk.visit)(&route) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// A square and the step to try on it, unless all are placed.
fn choose<const WORDS: usize>(
    graph: &Graph,
    domains: &[Bits<WORDS>],
    blame: &[u32],
    likes_squares: bool,
    walk: &mut Walk,
) -> Option<(usize, usize)> {
    let sizes: Vec<u32> = domains.iter().map(Bits::len).collect();
    let open = || (0..domains.len()).filter(|&node| sizes[node] > 1);
    let mut of_steps = vec![(0u64, 0u64); domains.len()];
    for node in open() {
        domains[node]
            .steps()
            .for_each(|step| of_steps[step] = (of_steps[step].0 + 1, of_steps[step].1 + u64::from(blame[node])));
    }
    let mut noise = |bound| if walk.is_random { walk.effort.dice().below(bound) as u64 } else { 0 };
    let urgency = |choices: u64, blame: u64| (choices << 24) / (blame + 4);
    let (by_square, node) = open().map(|node| (urgency(sizes[node].into(), blame[node].into()), node)).min()?;
    let steps = of_steps.iter().enumerate().filter(|(_, it)| it.0 > 1);
    let (by_step, step) = steps.map(|(step, &(squares, blame))| (urgency(squares, blame / squares), step)).min()?;
    if likes_squares || by_square < by_step {
        return Some((node, domains[node].steps().min_by_key(|&step| 2 * of_steps[step].0 + noise(5))?));
    }
    // Warnsdorff's rule: the square with the fewest ways on, and the fewest other steps, can least afford to wait.
    let ways =
        |node: usize| graph.neighbours(node as Node).iter().filter(|&&next| sizes[next as usize] > 1).count() as u64;
    let node = open()
        .filter(|&node| domains[node].has(step))
        .min_by_key(|&node| 4 * ways(node) + u64::from(4 * sizes[node].ilog2()) + noise(5))?;
    Some((node, step))
}
