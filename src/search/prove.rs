//! From a puzzle to a checked proof.

use super::branch_and_cut::{Ending, Search};
use super::pinning::finish;
use super::polish::polished;
use super::trail::Trail;
use crate::limits::{Halt, HaltResult, Limits};
use crate::proof::{Proof, ProofStep, Rejection, check};
use crate::puzzle::{Node, Puzzle};

/// The proof for a puzzle that is believed to have no tour.
pub fn prove(puzzle: &Puzzle, limits: &mut dyn Limits) -> HaltResult<Proof> {
    if puzzle.cannot_close() && puzzle.size() > 2 {
        return Ok(Proof { steps: Vec::new() });
    }
    let mut search = Search::new(Trail::of(puzzle));
    match finish(&mut search, limits)? {
        Ending::Refuted(steps) => checked_proof(puzzle, search, steps, limits),
        Ending::Cycles(_) => {
            Err(Halt::Failed("the puzzle seemed to have no tour, but the search for a proof found one.".to_owned()))
        }
    }
}

/// The steps with which a search has ended, made as plain as may be, once the checker has accepted them.
pub fn checked_proof(
    puzzle: &Puzzle,
    search: Search,
    steps: Vec<ProofStep<Node>>,
    limits: &mut dyn Limits,
) -> HaltResult<Proof> {
    let graph = search.trail.graph.clone();
    let steps = polished(search.trail, search.lp.cuts, steps, limits)?;
    let proof = Proof { steps: steps.into_iter().map(|step| step.map(|node| graph.square(node))).collect() };
    limits.tick()?;
    match check(puzzle, &proof, &mut |_| {}) {
        Ok(()) => Ok(proof),
        Err(Rejection { step, cause }) => {
            Err(Halt::Failed(format!("its proof did not check at step {step}: {cause}.")))
        }
    }
}
