//! The `compact` method: the paper's initial formulation, whose order rows leave no subtours to forbid.

use super::objectives;
use super::rounds::{answer_of, routes_in};
use super::run::Run;
use crate::limits::{Halt, HaltResult};
use crate::model::{Formulation, Model, Pairs};
use crate::puzzle::Routes;

/// A lucky dive needs one or two.
const BRANCHINGS_A_SQUARE: usize = 3;

pub fn solve(run: &mut Run) -> HaltResult<Routes> {
    let model = Model::of(run.puzzle, Formulation::Compact, Pairs::Jumps);
    let round = answer_of(&model, (BRANCHINGS_A_SQUARE * model.graph.len() * model.layers) as u64, run, |rng, _| {
        objectives::one_way(&model, rng)
    })?;
    let routes = routes_in(&round);
    run.record(round);
    routes.ok_or_else(|| Halt::Failed("the order rows let a subtour through.".to_owned()))
}
