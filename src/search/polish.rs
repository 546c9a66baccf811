//! Makes a proof easier to follow: fewer steps, and smaller weights.

use super::farkas;
use super::inequality::{Cut, Inequality, weighted_degrees};
use super::trail::{GIVEN, Trail};
use crate::limits::{HaltResult, Limits};
use crate::proof::{ProofStep, Term};
use crate::puzzle::Node;

/// Up to here one more LP takes no time to speak of.
const MAX_MERGED_JUMPS: usize = 700;
/// One inequality beats several only while its weights can be told apart by colour.
const MAX_MERGED_WEIGHT: i64 = 4;
/// A proof of more steps is past following anyway.
const FEW_STEPS: usize = 4;

pub fn polished(
    mut trail: Trail,
    mut cuts: Vec<Cut>,
    steps: Vec<ProofStep<Node>>,
    limits: &mut dyn Limits,
) -> HaltResult<Vec<ProofStep<Node>>> {
    let can_merge = trail.ends.len() <= MAX_MERGED_JUMPS;
    let has_assumption = steps.iter().any(|step| matches!(step, ProofStep::Assume(..)));
    if steps.len() <= FEW_STEPS && !has_assumption {
        let mut inequalities: Vec<Inequality> = steps.iter().map(|step| step.terms().to_vec()).collect();
        for place in 0..inequalities.len() {
            limits.time_left()?;
            flatten(&mut trail, &mut inequalities, place);
        }
        let is_simple = inequalities.len() <= 2 && inequalities.iter().all(|terms| heaviest(terms) == 1);
        if is_simple || !can_merge {
            return Ok(inequalities.into_iter().map(ProofStep::Inequality).collect());
        }
    }
    if !can_merge {
        return Ok(steps);
    }

    trail.undo(GIVEN + 1);
    let used_cuts = steps.iter().flat_map(ProofStep::terms).filter(|term| !term.is_plain());
    cuts.extend(used_cuts.map(|term| Cut::from(Term { weight: 1, ..term.clone() })));
    cuts.truncate(MAX_MERGED_JUMPS);
    let bearable = steps.iter().map(|step| heaviest(step.terms())).fold(MAX_MERGED_WEIGHT, i64::max);
    match farkas::certificate(&trail, &cuts, limits)? {
        Some(merged) if heaviest(&merged) <= bearable => Ok(vec![ProofStep::Inequality(merged)]),
        _ => Ok(steps),
    }
}

fn heaviest(terms: &[Term<Node>]) -> i64 {
    terms.iter().map(|term| term.weight.abs()).max().unwrap_or(0)
}

/// A sum of degrees alone often works as well with 1 and -1 on its heavier squares, and nothing on the rest.
fn flatten(trail: &mut Trail, inequalities: &mut [Inequality], place: usize) {
    let original = inequalities[place].clone();
    if heaviest(&original) == 1 || !original.iter().all(Term::is_plain) {
        return;
    }
    for least in 1..=heaviest(&original).min(MAX_MERGED_WEIGHT) {
        inequalities[place].clear();
        for layer in 0..trail.layers {
            let heavy = original.iter().filter(|term| term.layer() == layer && term.weight.abs() >= least);
            let signs = heavy.flat_map(|term| term.set.iter().map(|&node| (node, term.weight.signum())));
            inequalities[place].extend(weighted_degrees(signs, layer..layer + 1));
        }
        trail.undo(GIVEN + 1);
        let first_conflict = inequalities.iter().position(|terms| trail.propagate(terms.clone()).is_err());
        if first_conflict == Some(inequalities.len() - 1) {
            return;
        }
    }
    inequalities[place] = original;
}
