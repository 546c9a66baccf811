//! The `paper` method: the paper's subtour-breaking loop.

use super::rounds::{arbitrary_costs, solve_once};
use super::run::Run;
use crate::effort::Step;
use crate::model::{Formulation, Model, Pairs};
use crate::puzzle::Routes;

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
