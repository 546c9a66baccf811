//! One round of a directed model: its answer, and the subtours in it.

use super::objectives;
use super::report::Round;
use super::run::Run;
use crate::limits::{Halt, HaltResult, Rng};
use crate::lp::dive;
use crate::model::{Model, Subtour};
use crate::puzzle::{Node, Routes};

const NEAR_DUAL_CUTS: u32 = 12;

/// One round of the paper's loop, after a round that had these subtours. Where the answer next to the last one is
/// fractional, a fresh greedy start is mostly quicker than a dive, so the two take turns.
pub fn solve_round(model: &Model, previous: &[Subtour], run: &mut Run) -> HaltResult<Round> {
    // The two tours of a dual hem each other in, so past its first rounds there is seldom a whole answer nearby.
    let is_fresh = previous.is_empty() || (model.layers > 1 && model.cuts > NEAR_DUAL_CUTS);
    answer_of(model, 0, run, |rng, attempt| {
        if is_fresh || attempt % 2 == 1 {
            objectives::greedy(model, rng)
        } else {
            objectives::near(model, previous, rng)
        }
    })
}

/// A whole answer, with the cuts that it calls for. How long a dive takes is largely luck, so after `patience`
/// branchings it starts again with other costs. Its patience grows without end, so it stays complete.
pub fn answer_of(
    model: &Model,
    mut patience: u64,
    run: &mut Run,
    costs: impl Fn(&mut Rng, u32) -> Vec<f64>,
) -> HaltResult<Round> {
    let mut attempt = 0;
    let values = loop {
        match dive(model, &costs(&mut run.rng, attempt), patience, run) {
            Err(Halt::Stuck) => {
                patience += 1 + patience / 8;
                attempt += 1;
            }
            result => break result?.ok_or(Halt::Exhausted)?,
        }
    };
    let mut round = run.round_of(&model.graph, &cycles_of(model, &values));
    let falls_short = |subtour: &&Subtour| subtour.squares.len() + usize::from(subtour.open) < model.graph.len();
    round.cuts = round.subtours.iter().filter(falls_short).cloned().collect();
    Ok(round)
}

/// The tour, if the round calls for no cut.
pub fn routes_in(round: &Round) -> Option<Routes> {
    round.cuts.is_empty().then(|| round.subtours.iter().map(|tour| tour.squares.clone()).collect())
}

/// The directed cycles of each layer of a whole answer.
fn cycles_of(model: &Model, values: &[f64]) -> Vec<Vec<Vec<Node>>> {
    let mut successors = vec![vec![None; model.graph.len()]; model.layers];
    for (layer, [from, to], _) in model.jumps(values).filter(|&(.., value)| value > 0.5) {
        successors[layer][from as usize] = Some(to);
    }
    let split = |mut next: Vec<Option<Node>>| {
        let cycles = model.graph.nodes().map(|first| {
            let mut cycle = Vec::new();
            let mut node = first;
            while let Some(following) = next[node as usize].take() {
                cycle.push(node);
                node = following;
            }
            cycle
        });
        cycles.filter(|cycle| !cycle.is_empty()).collect()
    };
    successors.into_iter().map(split).collect()
}
