//! From an LP to a whole answer: fix a fractional jump, solve again warm, and go back where that fails.

use super::relaxation::{Program, Relaxation};
use crate::limits::{Halt, HaltResult, Limits};
use crate::model::Model;
use crate::subtours::separate::is_fractional;

/// Solved LPs are kept for going back while their columns add up to this, about 200 MB.
const MAX_SAVED_COLUMNS: usize = 500_000;

/// A jump fixed by the dive: first at 1, and if that fails at 0.
struct Fixing {
    column: u32,
    taken: bool,
    before: Option<Relaxation>,
}

/// Any answer with every jump column 0 or 1; the costs only steer. It is `Stuck` after `patience` branchings.
pub fn dive(model: &Model, costs: &[f64], patience: u64, limits: &mut dyn Limits) -> HaltResult<Option<Vec<f64>>> {
    let solve_afresh = |trail: &[Fixing], limits: &mut dyn Limits| {
        let root = Program::of(model, |column| costs[column as usize]).solve(limits)?;
        trail.iter().try_fold(root, |lp, it| lp.map_or(Ok(None), |lp| lp.with_fixed(it.column, it.taken, limits)))
    };
    let jumps = model.arcs().count();
    let mut trail = Vec::<Fixing>::new();
    let mut branchings = 0;
    let mut current = solve_afresh(&trail, limits)?;
    loop {
        let Some(relaxation) = current else {
            while trail.pop_if(|fixing| !fixing.taken).is_some() {}
            let Some(fixing) = trail.last_mut() else { return Ok(None) };
            fixing.taken = false;
            current = match fixing.before.take() {
                Some(before) => before.with_fixed(fixing.column, false, limits)?,
                None => solve_afresh(&trail, limits)?,
            };
            continue;
        };
        let values = relaxation.values();
        let fractional = (0..).zip(&values[..jumps]).filter(|&(_, &value)| is_fractional(value));
        // Thousandths, so that ties break alike on every machine.
        let Some((column, _)) = fractional.max_by_key(|&(_, &value)| (value * 1000.0 + 0.25) as u32) else {
            return Ok(Some(values));
        };
        if branchings == patience {
            return Err(Halt::Stuck);
        }
        branchings += 1;
        limits.note_branches(1);
        limits.tick()?;
        trail.push(Fixing { column, taken: true, before: Some(relaxation.clone()) });
        if let Some(old) = trail.iter_mut().rev().nth(MAX_SAVED_COLUMNS / values.len()) {
            old.before = None;
        }
        current = relaxation.with_fixed(column, true, limits)?;
    }
}
