//! From a puzzle to a checked proof.

use super::ledger::Ledger;
use super::polish::polished;
use super::search::{Ending, Search};
use crate::effort::{Effort, Halt, Step};
use crate::proof::check::{Proof, ProofStep, Rejection, check};
use crate::puzzle::{Graph, Node, Puzzle};

/// The puzzle as the proof format sees it.
pub fn ledger_of(puzzle: &Puzzle) -> Ledger {
    let (graph, given) = Graph::of_cycles(puzzle);
    Ledger::new(graph, puzzle.kind().layers(), &given)
}

/// The proof for a puzzle that is believed to have no tour.
pub fn prove(puzzle: &Puzzle, effort: &mut dyn Effort) -> Step<Proof> {
    if puzzle.cannot_close() && puzzle.size() > 2 {
        return Ok(Proof { steps: Vec::new() });
    }
    let mut search = Search::new(ledger_of(puzzle));
    match search.finish(effort)? {
        Ending::Refuted(steps) => checked(puzzle, search, steps, effort),
        Ending::Cycles(_) => {
            Err(Halt::Failed("the puzzle seemed to have no tour, but the search for a proof found one.".to_owned()))
        }
    }
}

/// The steps with which a search has ended, made as plain as may be, once the checker has accepted them.
pub fn checked(puzzle: &Puzzle, search: Search, steps: Vec<ProofStep<Node>>, effort: &mut dyn Effort) -> Step<Proof> {
    let Search { ledger, cuts, .. } = search;
    let graph = ledger.graph.clone();
    let steps = polished(ledger, cuts, steps, effort)?;
    let proof = Proof { steps: steps.into_iter().map(|step| step.map(|node| graph.square(node))).collect() };
    effort.tick()?;
    match check(puzzle, &proof, &mut |_| {}) {
        Ok(()) => Ok(proof),
        Err(Rejection(step, cause)) => Err(Halt::Failed(format!("its proof did not check at step {step}: {cause}."))),
    }
}
