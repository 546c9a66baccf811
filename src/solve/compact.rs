//! The `compact` method: the paper's initial formulation, whose order rows leave no subtours to forbid.

use super::rounds::{answer_of, routes_in};
use super::run::Run;
use super::steering;
use crate::effort::{Halt, Step};
use crate::model::{Formulation, Model, Pairs};
use crate::puzzle::Routes;

/// A lucky dive needs one or two.
const BRANCHINGS_A_SQUARE: usize = 3;

pub fn solve(run: &mut Run) -> Step<Routes> {
    let model = Model::of(run.puzzle, Formulation::Compact, Pairs::Jumps);
    let round = answer_of(&model, (BRANCHINGS_A_SQUARE * model.graph.len() * model.layers) as u64, run, |dice, _| {
        steering::one_way(&model, dice)
    })?;
    let routes = routes_in(&round);
    run.record(round);
    routes.ok_or_else(|| Halt::Failed("the order rows let a subtour through.".to_owned()))
}
