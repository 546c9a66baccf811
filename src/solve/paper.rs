//! The paper's two methods: its subtour-breaking loop, and its initial formulation.

use super::Round;
use super::cover::steps;
use super::flow::Routes;
use super::lp::solve_whole;
use super::run::{Halt, Run, Step};
use crate::model::{Formulation, Model, Pairs, Subtour};
use crate::puzzle::Node;

/// Branchings before the compact model's first fresh start: enough for 8×8, more often than not.
const FIRST_PATIENCE: u64 = 2_000;

/// Solves, forbids every cycle of the answer, and solves again, until one cycle is left.
pub fn solve(run: &mut Run) -> Step<Routes> {
    let mut model = Model::of(run.puzzle, Formulation::Paper, Pairs::Jumps);
    let costs = arbitrary_costs(&model, run);
    loop {
        let (round, routes) = solve_once(&model, &costs, u64::MAX, run)?;
        round.cuts.iter().for_each(|cut| model.forbid(cut));
        run.record(round);
        if let Some(routes) = routes {
            return Ok(routes);
        }
    }
}

/// Solves the initial formulation, which has no subtours to forbid. How long that takes is largely luck, so it starts
/// again with other costs now and then. Its patience grows without end, so it stays complete.
pub fn solve_compact(run: &mut Run) -> Step<Routes> {
    let model = Model::of(run.puzzle, Formulation::Compact, Pairs::Jumps);
    let mut patience = FIRST_PATIENCE;
    loop {
        match solve_once(&model, &one_way_costs(&model, run), patience, run) {
            Err(Halt::Stuck { .. }) => patience += patience / 4,
            solved => {
                let (round, routes) = solved?;
                run.record(round);
                return routes.ok_or_else(|| Halt::Failed("the order rows let a subtour through.".to_owned()));
            }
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
    solve_once(&model, &costs, u64::MAX, run)
}

/// The paper leaves the objective open. A coin for each column lets the seed pick among tours.
fn arbitrary_costs(model: &Model, run: &mut Run) -> Vec<f64> {
    model.columns.iter().map(|_| run.dice.below(2) as f64).collect()
}

/// A coin for each jump makes one of its directions free, which steers the search off going there and back.
fn one_way_costs(model: &Model, run: &mut Run) -> Vec<f64> {
    let mut costs = vec![0.0; model.columns.len()];
    for (layer, [a, b]) in (0..model.layers).flat_map(|layer| model.graph.edges().map(move |edge| (layer, edge))) {
        if let Some(column) = model.column_of(layer, run.dice.pick(&[[a, b], [b, a]])) {
            costs[column as usize] = 1.0;
        }
    }
    costs
}

/// The answer, with the cuts that it calls for, and its routes if it calls for none.
fn solve_once(model: &Model, costs: &[f64], patience: u64, run: &mut Run) -> Step<(Round, Option<Routes>)> {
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
