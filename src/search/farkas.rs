//! Turns an infeasible LP into a conflict in whole numbers. microlp gives no ray, so a second LP finds the weights.

use super::columns::{Columns, Row};
use super::inequality::{Conflict, Cut, Inequality, weighted_degrees};
use super::trail::{Trail, UNUSED};
use crate::limits::{HaltResult, Limits};
use crate::lp::Program;
use crate::model::Sense;
use crate::proof::Term;
use crate::puzzle::Node;
use crate::subtours::separate::WHOLE;

/// The largest weight tried. Sums of such weights stay far within 64 bits, and within what JSON holds exactly.
const MAX_WEIGHT: f64 = 1e9;
/// Each scale that is tried is this much larger than the last.
const GROWTH: f64 = 1.03;
/// The cost of a unit of supply, against about 1 for a unit of weight.
const SUPPLY_COST: f64 = 1.0 / 64.0;

/// A sum of degrees and these cuts that is a conflict, with weights as small as may be.
pub fn certificate(trail: &Trail, cuts: &[Cut], limits: &mut dyn Limits) -> HaltResult<Option<Conflict>> {
    let columns = Columns::new(trail);
    let rows = columns.rows(trail, cuts);
    let Some(weights) = multipliers(trail, &columns, &rows, limits)? else { return Ok(None) };

    let terms = rows.iter().map(|(term, _)| term);
    let used: Vec<_> = terms.zip(weights).filter(|(_, weight)| weight.abs() > WHOLE).collect();
    let largest = used.iter().fold(WHOLE, |largest, (_, weight)| weight.abs().max(largest));
    let mut scale = 1.0;
    while scale < MAX_WEIGHT {
        let whole: Vec<_> =
            used.iter().map(|&(term, weight)| (term, (weight / largest * scale).round() as i64)).collect();
        let inequality = combined(trail.layers, &whole);
        if trail.is_conflict(&inequality) {
            return Ok(Some(inequality));
        }
        scale = (scale * GROWTH).ceil();
    }
    Ok(None)
}

fn signs(may_be_negative: bool) -> &'static [i32] {
    if may_be_negative { &[1, -1] } else { &[1] }
}

/// A weight for each row, such that the supply falls short of the need.
fn multipliers(
    trail: &Trail,
    columns: &Columns,
    rows: &[(Term<Node>, Row)],
    limits: &mut dyn Limits,
) -> HaltResult<Option<Vec<f64>>> {
    let mut program = Program::new();
    let mut worths = vec![Vec::new(); columns.variables.len()];
    let mut shortfall = Vec::new();
    let mut signed_rows = Vec::new();
    for (place, (term, row)) in rows.iter().enumerate() {
        for &sign in signs(term.is_plain()) {
            // A little noise keeps the simplex method from stalling among equal costs.
            let weight = program.add_column(1.0 + limits.rng().fraction() / 16.0, (0.0, f64::INFINITY));
            for &(column, factor) in &row.terms {
                worths[column as usize].push((weight, sign * factor));
            }
            if row.bound != 0 {
                shortfall.push((weight, sign * row.bound));
            }
            signed_rows.push((place, f64::from(sign)));
        }
    }

    for edge in trail.edges().filter(|&edge| columns.of_edge(edge).next().is_some()) {
        // The jump's supply is at least the worth of each use, and below 0 only if it cannot go unused.
        let mut supply = Vec::new();
        for &sign in signs(trail.uses(edge) & UNUSED == 0) {
            supply.push((program.add_column(SUPPLY_COST, (0.0, f64::INFINITY)), -sign));
        }
        for column in columns.of_edge(edge) {
            program.add_row(&[&worths[column as usize], &supply[..]].concat(), Sense::AtMost, 0);
        }
        shortfall.extend(supply);
    }
    program.add_row(&shortfall, Sense::AtLeast, 1);

    let Some(solved) = program.solve(limits)? else { return Ok(None) };
    let mut weights = vec![0.0; rows.len()];
    for ((place, sign), value) in signed_rows.into_iter().zip(solved.values()) {
        weights[place] += sign * value;
    }
    Ok(Some(weights))
}

fn combined(layers: usize, weighted: &[(&Term<Node>, i64)]) -> Inequality {
    let mut inequality = Vec::new();
    for layer in 0..layers {
        let degrees = weighted.iter().filter(|(term, _)| term.is_plain() && term.layer() == layer);
        inequality.extend(weighted_degrees(degrees.map(|&(term, weight)| (term.set[0], weight)), layer..layer + 1));
    }
    let cuts = weighted.iter().filter(|&&(term, weight)| !term.is_plain() && weight > 0);
    inequality.extend(cuts.map(|&(term, weight)| Term { weight, ..term.clone() }));
    inequality
}
