//! Conflict analysis: from a conflict back to the few reasons that it needs, written as steps of a proof.

use super::degrees::{degree_inequality, path_inequality};
use super::inequality::Conflict;
use super::trail::{ALLOWED, GIVEN, Reason, ReasonId, Trail, Uses};
use crate::proof::{ProofStep, Term};
use crate::puzzle::Node;
use std::collections::BinaryHeap;

pub enum Analysis {
    /// The conflict rests on no decision.
    Proof(Vec<ProofStep<Node>>),
    /// The latest decision that it needs is undone and refuted. The trail was cut back to this many changes.
    Backjump { changes: usize },
}

/// Degree reasons that do not rest on each other, and so can share a step.
#[derive(Clone, Copy)]
struct Wave {
    kind: (i8, Uses),
    latest_antecedent: ReasonId,
}

/// The reasons without which some jump of the inequality would have had a better use, before `reason`.
fn antecedents_of(trail: &Trail, inequality: &[Term<Node>], reason: ReasonId) -> Vec<ReasonId> {
    let mut antecedents = Vec::new();
    for worth in trail.worths(inequality) {
        let best = worth.best(trail.uses_before(worth.edge, reason));
        let better = (0..=trail.layers).filter(|&which| worth.of_use[which] > best);
        antecedents.extend(better.map(|which| trail.removed_by(worth.edge, which)).filter(|&id| id != GIVEN));
    }
    antecedents
}

pub fn analyse(trail: &mut Trail, conflict: Conflict) -> Analysis {
    let mut needed = BinaryHeap::from(antecedents_of(trail, &conflict, ALLOWED));
    // Last step first, until the end.
    let mut steps = vec![ProofStep::Inequality(conflict)];
    let mut wave: Option<Wave> = None;
    while let Some(id) = needed.pop() {
        while needed.peek() == Some(&id) {
            needed.pop();
        }
        let (inequality, kind) = match std::mem::replace(&mut trail.reasons[id as usize], Reason::Given) {
            Reason::Given | Reason::Cutoff => continue,
            Reason::Decision(edge, chosen) => {
                steps.push(ProofStep::Assume(trail.ends[edge as usize], chosen));
                steps.reverse();
                let mut antecedents = needed.into_sorted_vec();
                antecedents.dedup();
                trail.undo(id);
                let changes = trail.changes.len();
                trail.reasons.push(Reason::Refutation { steps, antecedents });
                trail.restrict(edge, !(1 << chosen));
                return Analysis::Backjump { changes };
            }
            Reason::Refutation { steps: inner, antecedents } => {
                steps.extend(inner.into_iter().rev());
                needed.extend(antecedents);
                wave = None;
                continue;
            }
            Reason::Degree { node, weight, uses } => (degree_inequality(node, weight, uses), Some((weight, uses))),
            Reason::Path { ends, layer } => (path_inequality(trail, ends, layer, id), None),
            Reason::Inequality(inequality) => (inequality, None),
        };

        let antecedents = antecedents_of(trail, &inequality, id);
        let latest_antecedent = antecedents.iter().copied().max().unwrap_or(GIVEN);
        needed.extend(antecedents);
        if let Some(wave) = wave.as_mut().filter(|wave| Some(wave.kind) == kind && wave.latest_antecedent < id)
            && let Some(ProofStep::Inequality(terms)) = steps.last_mut()
        {
            for term in terms {
                term.set.push(inequality[0].set[0]);
            }
            wave.latest_antecedent = wave.latest_antecedent.max(latest_antecedent);
        } else {
            steps.push(ProofStep::Inequality(inequality));
            wave = kind.map(|kind| Wave { kind, latest_antecedent });
        }
    }
    steps.reverse();
    Analysis::Proof(steps)
}
