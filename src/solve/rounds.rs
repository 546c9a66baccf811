//! One round of a directed model: its answer, and the subtours in it.

use super::report::Round;
use super::run::Run;
use crate::effort::Step;
use crate::lp::solve_whole;
use crate::model::{Model, Subtour};
use crate::puzzle::{Node, Routes};

/// The paper leaves the objective open. A coin for each column lets the seed pick among tours.
pub fn arbitrary_costs(model: &Model, run: &mut Run) -> Vec<f64> {
    model.columns.iter().map(|_| run.dice.below(2) as f64).collect()
}

/// The answer, with the cuts that it calls for, and its routes if it calls for none.
pub fn solve_once(model: &Model, costs: &[f64], patience: u64, run: &mut Run) -> Step<(Round, Option<Routes>)> {
    let values = solve_whole(model, |column| costs[column as usize], patience, run)?.ok_or_else(|| run.exhausted())?;
    let mut round = run.round_of(&model.graph, &cycles_of(model, &values));
    let falls_short = |subtour: &&Subtour| subtour.nodes(&model.graph).len() < model.graph.len();
    round.cuts = round.subtours.iter().filter(falls_short).cloned().collect();
    let routes = round.cuts.is_empty().then(|| round.subtours.iter().map(|tour| tour.squares.clone()).collect());
    Ok((round, routes))
}

/// The directed cycles of each layer of a whole answer.
fn cycles_of(model: &Model, values: &[f64]) -> Vec<Vec<Vec<Node>>> {
    let mut successors = vec![vec![None; model.graph.len()]; model.layers];
    for (layer, [from, to], _) in model.jumps(values).filter(|jump| jump.2 > 0.5) {
        successors[layer][from as usize] = Some(to);
    }
    let split = |mut next: Vec<Option<Node>>| {
        let cycles = model.graph.nodes().map(|first| {
            let (mut cycle, mut node) = (Vec::new(), first);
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
