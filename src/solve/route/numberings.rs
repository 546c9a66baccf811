//! Runs the searches along the route: in turns and with restarts for one tour, or each to its end for all.

use super::magic::Magic;
use super::steps::{self, possible_steps};
use super::tie::{Share, Tie, Walk};
use crate::effort::{Effort, Halt, Step};
use crate::proof;
use crate::puzzle::{Graph, Node, Puzzle, Routes, Square, Symmetry};
use crate::solve::fold::symmetric_folding;
use crate::solve::run::Run;

/// The work of a first turn, for each square.
const FIRST_ALLOWANCE: u64 = 200;
/// A search with no tie is far less likely to find a magic tour, so it gets this much less than one with a tie.
const UNTIED_DISCOUNT: u64 = 4;

/// The simple reasons, and then the ties of which every tour has exactly one.
fn ties_of(puzzle: &Puzzle, graph: &Graph) -> Step<Vec<Tie>> {
    proof::givens_apart(puzzle, graph)?;
    if puzzle.is_magic() {
        proof::magic_sums(puzzle, graph)?;
    }
    let Some(symmetry) = puzzle.symmetry() else { return Ok(vec![Tie::none(graph.len())]) };
    let (cycles, _) = Graph::of_cycles(puzzle);
    proof::symmetry_parity(puzzle, &cycles, &symmetric_folding(puzzle, &cycles, &[]))?;
    Ok(Tie::all_for(puzzle, graph, symmetry, puzzle.kind().closes()))
}

/// Whether it has visited every route that has the tie.
fn search(puzzle: &Puzzle, graph: &Graph, tie: &Tie, blame: &mut [u32], walk: &mut Walk) -> Step<bool> {
    match puzzle.is_magic() {
        true => Magic::new(puzzle, graph, tie).map_or(Ok(true), |mut magic| magic.search(0, walk)),
        false => steps::search(puzzle, graph, tie, blame, walk),
    }
}

/// Ties that nobody asked for. They halve the depth, so they find a magic tour soonest; but they prove nothing.
fn hopeful_ties(puzzle: &Puzzle, graph: &Graph) -> Vec<Tie> {
    let symmetries = Symmetry::ALL.iter().filter(|&&it| {
        puzzle.is_magic() && puzzle.symmetry().is_none() && puzzle.clone().with_symmetry(Some(it)).is_ok()
    });
    let ties = symmetries.flat_map(|&symmetry| Tie::all_for(puzzle, graph, symmetry, true));
    // Of the reversals, only the one that pairs the first step with the last evens out any sums.
    ties.filter(|tie| tie.first == 0 && tie.partners[0] > 0 || tie.partners[0] + 1 == graph.len()).collect()
}

pub fn solve(plain: &Graph, run: &mut Run) -> Step<Routes> {
    let (puzzle, graph) = (run.puzzle, &Graph::of(run.puzzle));
    let complete = ties_of(puzzle, graph)?.into_iter().map(|tie| (tie, true));
    let mut ties: Vec<_> = hopeful_ties(puzzle, graph).into_iter().map(|tie| (tie, false)).chain(complete).collect();
    ties.retain(|(tie, _)| !puzzle.is_magic() || can_hold(puzzle, graph, tie));
    let (mut blame, mut found) = (vec![0; graph.len()], Vec::new());
    let mut allowance = FIRST_ALLOWANCE * graph.len() as u64;
    for turn in 1u32.. {
        let has_hopes = ties.iter().any(|tie| !tie.1);
        for (tie, is_complete) in std::mem::take(&mut ties) {
            let mut visit = |route: &[Node]| {
                found = graph.squares_of(route);
                false
            };
            let allowance = allowance / if is_complete && has_hopes { UNTIED_DISCOUNT } else { 1 };
            let mut walk =
                Walk { effort: run, allowance, is_random: true, share: Share::WHOLE, branches: 0, visit: &mut visit };
            match search(puzzle, graph, &tie, &mut blame, &mut walk) {
                Ok(false) => return Ok(vec![found]),
                Ok(true) => {}
                Err(Halt::Stuck) => ties.push((tie, is_complete)),
                Err(halt) => return Err(halt),
            }
            run.tick()?;
        }
        if !ties.iter().any(|tie| tie.1) {
            break;
        }
        if turn == 1 {
            proof::narrow(puzzle, plain, run)?;
        }
        allowance += allowance / 4;
    }
    Err(Halt::Exhausted)
}

/// False if the tie plainly has no tour: colours or fixed squares forbid it, or no jump joins its two halves.
fn can_hold(puzzle: &Puzzle, graph: &Graph, tie: &Tie) -> bool {
    let (size, image) = (graph.len(), |node: Node| tie.motion[node as usize]);
    let keeps_colours = graph.colours().map(|colours| colours[0] == colours[image(0) as usize]);
    let fixed = graph.nodes().filter(|&node| image(node) == node).count();
    let has_fixed_jump = (0..size - 1).any(|step| tie.partners[step] == step + 1 && tie.partners[step + 1] == step);
    keeps_colours.is_none_or(|keeps| keeps == tie.partners[0].is_multiple_of(2))
        && fixed == (0..size).filter(|&step| tie.partners[step] == step).count()
        && (!has_fixed_jump || graph.nodes().any(|node| graph.arc(node, image(node)).is_some()))
        && possible_steps(puzzle, graph, tie).is_some()
}

/// Visits every numbering in a share of the search, until `visit` says false. The puzzle is no dual, has passed
/// `at_a_glance`, and has two squares or more.
pub fn each_numbering(
    puzzle: &Puzzle,
    share: Share,
    effort: &mut dyn Effort,
    visit: &mut dyn FnMut(Vec<Square>) -> bool,
) -> Step<()> {
    let graph = &Graph::of(puzzle);
    let mut visit = |route: &[Node]| visit(graph.squares_of(route));
    let mut walk = Walk { effort, allowance: u64::MAX, is_random: false, share, branches: 0, visit: &mut visit };
    for tie in ties_of(puzzle, graph)?.iter().filter(|tie| can_hold(puzzle, graph, tie)) {
        if !search(puzzle, graph, tie, &mut vec![0; graph.len()], &mut walk)? {
            break;
        }
    }
    Ok(())
}
