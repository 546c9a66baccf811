//! The `compact` method: the paper's initial formulation.

use super::rounds::solve_once;
use super::run::Run;
use crate::effort::{Halt, Step};
use crate::model::{Formulation, Model, Pairs};
use crate::puzzle::Routes;

/// Branchings before the compact model's first fresh start: enough for 8×8, more often than not.
const FIRST_PATIENCE: u64 = 2_000;

/// Solves the initial formulation, which has no subtours to forbid. How long that takes is largely luck, so it starts
/// again with other costs now and then. Its patience grows without end, so it stays complete.
pub fn solve(run: &mut Run) -> Step<Routes> {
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
