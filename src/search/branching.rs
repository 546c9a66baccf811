//! The choice of the jump to branch on.

use super::columns::Variable;
use super::trail::Trail;

/// The variable nearest to one half. Where an open tour ends decides more than any other jump, so that goes first.
pub fn most_fractional(trail: &Trail, fractional: &[(Variable, f64)]) -> Option<Variable> {
    let priority = |&&(variable, value): &&(Variable, f64)| {
        let is_real = trail.graph.jump(trail.ends[variable.edge as usize]).is_some();
        // Thousandths, so that ties break alike on every machine.
        (is_real, ((value - 0.5).abs() * 1000.0) as u32)
    };
    fractional.iter().min_by_key(priority).map(|&(variable, _)| variable)
}

pub fn first_free(trail: &Trail) -> Option<Variable> {
    let mut variables = (0..trail.layers).flat_map(|layer| trail.edges().map(move |edge| Variable { edge, layer }));
    variables.find(|variable| trail.value(variable.edge, variable.layer).is_none())
}
