//! Makes a proof easier to follow: fewer steps, and smaller weights.

use super::farkas;
use super::ledger::Ledger;
use super::terms::{Count, weighted};
use crate::effort::{Effort, Step};
use crate::proof::check::{ProofStep, Term};
use crate::puzzle::Node;

/// Up to here one more LP takes no time to speak of.
const MAX_MERGED_JUMPS: usize = 700;
/// One count beats several only while its weights can be told apart by colour.
const MAX_MERGED_WEIGHT: i64 = 4;
/// A proof of more steps is past following anyway.
const FEW_STEPS: usize = 4;

pub fn polished(
    mut ledger: Ledger,
    mut cuts: Vec<Term<Node>>,
    steps: Vec<ProofStep<Node>>,
    effort: &mut dyn Effort,
) -> Step<Vec<ProofStep<Node>>> {
    let counts = || steps.iter().filter_map(|step| if let ProofStep::Count(count) = step { Some(count) } else { None });
    if steps.len() <= FEW_STEPS && counts().count() == steps.len() {
        let mut counts: Vec<Count> = counts().cloned().collect();
        for place in 0..counts.len() {
            effort.time_left()?;
            flatten(&mut ledger, &mut counts, place);
        }
        if counts.len() <= 2 && counts.iter().all(|count| heaviest(count) == 1) || ledger.ends.len() > MAX_MERGED_JUMPS
        {
            return Ok(counts.into_iter().map(ProofStep::Count).collect());
        }
    }
    if ledger.ends.len() <= MAX_MERGED_JUMPS {
        ledger.undo(1);
        cuts.extend(counts().flatten().filter(|term| !term.is_plain()).map(|term| Term { weight: 1, ..term.clone() }));
        cuts.truncate(MAX_MERGED_JUMPS);
        let bearable = counts().map(|count| heaviest(count)).fold(MAX_MERGED_WEIGHT, i64::max);
        if let Some(count) = farkas::count_from(&ledger, &cuts, effort)?.filter(|count| heaviest(count) <= bearable) {
            return Ok(vec![ProofStep::Count(count)]);
        }
    }
    Ok(steps)
}

fn heaviest(count: &[Term<Node>]) -> i64 {
    count.iter().map(|term| term.weight.abs()).max().unwrap_or(0)
}

/// A count of squares alone often works as well with 1 and -1 on its heavier squares, and nothing on the rest.
fn flatten(ledger: &mut Ledger, counts: &mut [Count], place: usize) {
    let original = counts[place].clone();
    if heaviest(&original) == 1 || !original.iter().all(Term::is_plain) {
        return;
    }
    for least in 1..=heaviest(&original).min(MAX_MERGED_WEIGHT) {
        let signs = |layer: usize| {
            let heavy = original.iter().filter(move |term| term.layer() == layer && term.weight.abs() >= least);
            weighted(heavy.flat_map(|term| term.set.iter().map(|&node| (node, term.weight.signum()))), layer..layer + 1)
        };
        counts[place] = (0..ledger.layers).flat_map(signs).collect();
        ledger.undo(1);
        if counts.iter().position(|count| ledger.enter(count.clone()).is_err()) == Some(counts.len() - 1) {
            return;
        }
    }
    counts[place] = original;
}
