//! Turns an infeasible LP into a count that falls short. microlp gives no ray, so a second LP finds the weights.

use super::ledger::{Ledger, UNUSED};
use super::linear::Columns;
use super::terms::{Count, weighted};
use crate::effort::{Effort, Step};
use crate::lp::Program;
use crate::model::Sense;
use crate::proof::check::Term;
use crate::puzzle::Node;
use crate::subtours::separate::WHOLE;

/// The largest weight tried. Sums of such weights stay far within 64 bits, and within what JSON holds exactly.
const MAX_WEIGHT: f64 = 1e9;

/// A count of the squares and these cuts, with weights as small as may be.
pub fn count_from(ledger: &Ledger, cuts: &[Term<Node>], effort: &mut dyn Effort) -> Step<Option<Count>> {
    let columns = Columns::new(ledger);
    let (rows, mut program) = (columns.rows(ledger, cuts), Program::new());
    let (mut worths, mut shortfall) = (vec![Vec::new(); columns.all.len()], Vec::new());
    let mut weights = Vec::new();
    for (row, (term, (parts, bound))) in rows.iter().enumerate() {
        for sign in [1, -1].into_iter().take(1 + usize::from(term.is_plain())) {
            // A little noise keeps the simplex method from stalling among equal costs.
            let weight = program.add_column(1.0 + effort.dice().fraction() / 16.0, (0.0, f64::INFINITY));
            parts.iter().for_each(|&(column, part)| worths[column as usize].push((weight, sign * part)));
            shortfall.extend((*bound != 0).then_some((weight, sign * bound)));
            weights.push((row, f64::from(sign)));
        }
    }
    for edge in ledger.edges().filter(|&edge| columns.at(edge).next().is_some()) {
        // The jump's supply is at least the worth of each use, and below 0 only if it cannot go unused.
        let signs = [1, -1].into_iter().take(1 + usize::from(ledger.uses(edge) & UNUSED == 0));
        let supply: Vec<_> = signs.map(|sign| (program.add_column(1.0 / 64.0, (0.0, f64::INFINITY)), -sign)).collect();
        shortfall.extend(&supply);
        columns
            .at(edge)
            .for_each(|column| program.add_row(&[&worths[column as usize], &supply[..]].concat(), Sense::AtMost, 0));
    }
    program.add_row(&shortfall, Sense::AtLeast, 1);
    let Some(values) = program.solve(effort)?.map(|solved| solved.values()) else { return Ok(None) };

    let mut exact = vec![0.0; rows.len()];
    weights.iter().zip(values).for_each(|(&(row, sign), value)| exact[row] += sign * value);
    let used: Vec<_> = rows.iter().map(|row| &row.0).zip(exact).filter(|it| it.1.abs() > WHOLE).collect();
    let largest = used.iter().fold(WHOLE, |largest, it| it.1.abs().max(largest));
    let sizes =
        std::iter::successors(Some(1.0f64), |size| Some((size * 1.03).ceil())).take_while(|&size| size < MAX_WEIGHT);
    let rounded = sizes.map(|size| {
        let whole = used.iter().map(|&(term, weight)| (term, (weight / largest * size).round() as i64));
        let squares = (0..ledger.layers).flat_map(|layer| {
            let own = whole.clone().filter(|(term, _)| term.is_plain() && term.layer() == layer);
            weighted(own.map(|(term, weight)| (term.set[0], weight)), layer..layer + 1)
        });
        let cuts = whole.clone().filter(|&(term, weight)| !term.is_plain() && weight > 0);
        squares.chain(cuts.map(|(term, weight)| Term { weight, ..term.clone() })).collect::<Count>()
    });
    Ok(rounded.into_iter().find(|count| ledger.falls_short(count)))
}
