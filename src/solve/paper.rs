//! The `paper` method: the subtour-breaking loop of Chlond, Daniel and Heipcke.

use super::rounds::{routes_in, solve_round};
use super::run::Run;
use crate::limits::HaltResult;
use crate::model::{Formulation, Model, Pairs};
use crate::puzzle::Routes;

pub fn solve(run: &mut Run) -> HaltResult<Routes> {
    // A variable only where there is a jump, and only the rows "one out, one in".
    let mut model = Model::of(run.puzzle, Formulation::Paper, Pairs::Jumps);
    let mut subtours = Vec::new();
    loop {
        // Solve, and split the answer into cycles. The objective is arbitrary, so it keeps close to the last answer.
        let round = solve_round(&model, &subtours, run)?;
        run.record(round.clone());

        // One cycle is the tour.
        if let Some(tour) = routes_in(&round) {
            return Ok(tour);
        }

        // Otherwise every cycle T gets the row "sum of T's own arcs <= |T| - 1".
        for subtour in &round.cuts {
            model.forbid(subtour);
        }
        subtours = round.subtours;
    }
}
