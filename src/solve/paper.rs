//! The paper's two methods: its subtour-breaking loop, and its initial formulation.

use super::Round;
use super::cover::steps;
use super::flow::Routes;
use super::lp::solve_whole;
use super::run::{Run, Step};
use crate::model::{Formulation, Model, Pairs, Subtour};
use crate::puzzle::Node;

/// Solves, forbids every cycle of the answer, and solves again, until one cycle is left.
/// The compact model has no subtours to forbid, so it ends in its first round.
pub fn solve(formulation: Formulation, run: &mut Run) -> Step<Routes> {
    let mut model = Model::of(run.puzzle, formulation, Pairs::Jumps);
    let costs = arbitrary_costs(&model, run);
    loop {
        let (round, routes) = solve_once(&model, &costs, run)?;
        round.cuts.iter().for_each(|cut| model.forbid(cut));
        run.record(round);
        if let Some(routes) = routes {
            return Ok(routes);
        }
    }
}

/// One round of the loop with the given cuts. It keeps what it can of `previous`, so that a cut's effect shows.
pub fn solve_with(cuts: &[Subtour], previous: &[Subtour], run: &mut Run) -> Step<(Round, Option<Routes>)> {
    let mut model = Model::of(run.puzzle, Formulation::Paper, Pairs::Jumps);
    cuts.iter().for_each(|cut| model.forbid(cut));
    let mut costs = if previous.is_empty() { arbitrary_costs(&model, run) } else { vec![0.0; model.columns.len()] };
    for subtour in previous {
        let nodes = subtour.nodes(&model.graph);
        let columns = steps(&nodes).filter_map(|arc| model.column_of(subtour.layer, arc));
        columns.for_each(|column| costs[column as usize] = -1.0);
    }
    solve_once(&model, &costs, run)
}

/// The paper leaves the objective open. A coin for each column lets the seed pick among tours.
fn arbitrary_costs(model: &Model, run: &mut Run) -> Vec<f64> {
    model.columns.iter().map(|_| run.dice.below(2) as f64).collect()
}

/// The answer, with the cuts that it calls for, and its routes if it calls for none.
fn solve_once(model: &Model, costs: &[f64], run: &mut Run) -> Step<(Round, Option<Routes>)> {
    let values = solve_whole(model, |column| costs[column as usize], run)?.ok_or_else(|| run.exhausted())?;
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
