//! Runs the searches along the route: in turns and with restarts for one tour, or each to its end for all.

use super::anneal::Annealer;
use super::magic::Magic;
use super::pairing::{Pairing, Share, Traversal};
use super::steps::{self, possible_steps};
use crate::limits::{Halt, HaltResult, Limits};
use crate::proof;
use crate::puzzle::{Graph, Node, Puzzle, Routes, Square, Symmetry};
use crate::solve::fold::symmetric_folding;
use crate::solve::run::Run;

/// The work of a first turn, for each square.
const FIRST_ALLOWANCE: u64 = 200;
/// A search with no tie is far less likely to find a magic tour, so it gets this much less than one with a tie.
const UNPAIRED_DISCOUNT: u64 = 4;

/// The local search makes this many moves for each unit of a turn's work.
const MOVES_A_CHOICE: u64 = 8;
/// A symmetry doubles the givens, which helps the search along the route and hinders the local search.
const MOVES_A_CHOICE_WITH_SYMMETRY: u64 = 2;
/// It starts afresh this often, as some traps hold it for good.
const TURNS_A_START: u32 = 4;

/// The simple reasons, and then the ties of which every tour has exactly one.
fn pairings_of(puzzle: &Puzzle, graph: &Graph) -> HaltResult<Vec<Pairing>> {
    proof::givens_apart(puzzle, graph)?;
    if puzzle.is_magic() {
        proof::magic_sums(puzzle, graph)?;
    }
    let Some(symmetry) = puzzle.symmetry() else { return Ok(vec![Pairing::none(graph.len())]) };
    let (cycles, _) = Graph::of_cycles(puzzle);
    proof::symmetry_parity(puzzle, &cycles, &symmetric_folding(puzzle, &cycles, &[]))?;
    Ok(Pairing::all_for(puzzle, graph, symmetry, puzzle.kind().closes()))
}

/// Whether it has visited every route that has the tie.
fn search(
    puzzle: &Puzzle,
    graph: &Graph,
    pairing: &Pairing,
    conflicts: &mut [u32],
    traversal: &mut Traversal,
) -> HaltResult<bool> {
    if puzzle.is_magic() {
        Magic::new(puzzle, graph, pairing).map_or(Ok(true), |mut magic| magic.search(0, traversal))
    } else {
        steps::search(puzzle, graph, pairing, conflicts, traversal)
    }
}

/// Ties that nobody asked for. They halve the depth, so they find a magic tour soonest; but they prove nothing.
fn heuristic_pairings(puzzle: &Puzzle, graph: &Graph) -> Vec<Pairing> {
    let symmetries = Symmetry::ALL.iter().filter(|&&it| {
        puzzle.is_magic() && puzzle.symmetry().is_none() && puzzle.clone().with_symmetry(Some(it)).is_ok()
    });
    // A shift evens out the sums, and so does the reversal that pairs the first step with the last. A mirror keeps each
    // pair in one line, so it may also reverse each half of the tour on its own.
    let is_promising = |symmetry: Symmetry, pairing: &Pairing| {
        let is_shift = pairing.first == 0 && pairing.partners[0] > 0;
        let reverses_halves =
            matches!(symmetry, Symmetry::Mirror | Symmetry::Flip) && 2 * (pairing.partners[0] + 1) == graph.len();
        is_shift || reverses_halves || pairing.partners[0] + 1 == graph.len()
    };
    let of = |&symmetry: &Symmetry| {
        Pairing::all_for(puzzle, graph, symmetry, true).into_iter().filter(move |it| is_promising(symmetry, it))
    };
    symmetries.flat_map(of).collect()
}

/// A search that still has to run to its end.
struct Candidate {
    pairing: Pairing,
    /// "Impossible" waits for it; the others are only heuristics.
    is_needed: bool,
}

/// `any_tour` gives a tour without the steps, for the local search to start from.
pub fn solve(plain: &Graph, any_tour: &dyn Fn() -> Option<Vec<Square>>, run: &mut Run) -> HaltResult<Routes> {
    let puzzle = run.puzzle;
    let graph = &Graph::of(run.puzzle);
    let needed = pairings_of(puzzle, graph)?.into_iter().map(|pairing| Candidate { pairing, is_needed: true });
    let heuristics =
        heuristic_pairings(puzzle, graph).into_iter().map(|pairing| Candidate { pairing, is_needed: false });
    let mut candidates: Vec<_> = heuristics.chain(needed).collect();
    candidates.retain(|candidate| {
        puzzle.symmetry().is_none() && !puzzle.is_magic() || can_hold(puzzle, graph, &candidate.pairing)
    });
    let mut conflicts = vec![0; graph.len()];
    let mut found = Vec::new();
    let mut allowance = FIRST_ALLOWANCE * graph.len() as u64;
    let moves_a_choice = if puzzle.symmetry().is_some() { MOVES_A_CHOICE_WITH_SYMMETRY } else { MOVES_A_CHOICE };
    let mut start = None;
    let mut annealer = None;
    let mut is_paired = false;
    for turn in 1u32.. {
        let has_heuristics = candidates.iter().any(|candidate| !candidate.is_needed);
        for candidate in std::mem::take(&mut candidates) {
            let mut visit = |route: &[Node]| {
                found = graph.squares_of(route);
                false
            };
            let allowance = allowance / if candidate.is_needed && has_heuristics { UNPAIRED_DISCOUNT } else { 1 };
            let mut traversal = Traversal {
                limits: run,
                allowance,
                is_random: true,
                share: Share::WHOLE,
                branches: 0,
                visit: &mut visit,
            };
            match search(puzzle, graph, &candidate.pairing, &mut conflicts, &mut traversal) {
                Ok(false) => return Ok(vec![found]),
                Ok(true) => {}
                Err(Halt::Stuck) => candidates.push(candidate),
                Err(halt) => return Err(halt),
            }
            run.tick()?;
        }
        if !candidates.iter().any(|candidate| candidate.is_needed) {
            break;
        }
        if turn == 1 {
            proof::presolve(puzzle, plain, run)?;
            let is_for_steps = !puzzle.is_magic() && puzzle.givens().len() > 1;
            start = is_for_steps.then(any_tour).flatten();
        }
        // Once only one pairing is left, the givens' images are known too.
        if let Some(start) = &start
            && (annealer.is_none() || turn.is_multiple_of(TURNS_A_START) || (candidates.len() == 1 && !is_paired))
        {
            is_paired = candidates.len() == 1;
            let pairing = if is_paired { candidates[0].pairing.clone() } else { Pairing::none(graph.len()) };
            annealer = Some(Annealer::new(puzzle, graph, &pairing, start));
        }
        let moves = moves_a_choice * allowance * candidates.len().isqrt() as u64;
        if let Some(annealer) = &mut annealer
            && let Some(route) = annealer.run(moves, run)?
        {
            return Ok(vec![route]);
        }
        allowance += allowance / 4;
    }
    Err(Halt::Exhausted)
}

/// False if the tie plainly has no tour: colours or fixed squares forbid it, or no jump joins its two halves.
fn can_hold(puzzle: &Puzzle, graph: &Graph, pairing: &Pairing) -> bool {
    let size = graph.len();
    let image = |node: Node| pairing.motion[node as usize];
    let keeps_colours = graph.colours().map(|colours| colours[0] == colours[image(0) as usize]);
    let fixed = graph.nodes().filter(|&node| image(node) == node).count();
    let has_fixed_jump =
        (0..size - 1).any(|step| pairing.partners[step] == step + 1 && pairing.partners[step + 1] == step);
    keeps_colours.is_none_or(|keeps| keeps == pairing.partners[0].is_multiple_of(2))
        && fixed == (0..size).filter(|&step| pairing.partners[step] == step).count()
        && (!has_fixed_jump || graph.nodes().any(|node| graph.arc(node, image(node)).is_some()))
        && possible_steps(puzzle, graph, pairing).is_some()
}

/// Visits every numbering in a share of the search, until `visit` says false. The puzzle is no dual, has passed
/// `quick_reasons`, and has two squares or more.
pub fn each_numbering(
    puzzle: &Puzzle,
    share: Share,
    limits: &mut dyn Limits,
    visit: &mut dyn FnMut(Vec<Square>) -> bool,
) -> HaltResult<()> {
    let graph = &Graph::of(puzzle);
    let mut visit = |route: &[Node]| visit(graph.squares_of(route));
    let mut traversal =
        Traversal { limits, allowance: u64::MAX, is_random: false, share, branches: 0, visit: &mut visit };
    for pairing in pairings_of(puzzle, graph)?.iter().filter(|pairing| can_hold(puzzle, graph, pairing)) {
        if !search(puzzle, graph, pairing, &mut vec![0; graph.len()], &mut traversal)? {
            break;
        }
    }
    Ok(())
}
