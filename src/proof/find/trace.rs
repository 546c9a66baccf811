//! From a count that falls short, back to the entries that it needs.

use super::ledger::{ALLOWED, Entry, GIVEN, Ledger, best};
use super::squares::{path_count, square_count};
use super::terms::Count;
use crate::proof::check::{ProofStep, Term};
use crate::puzzle::Node;
use std::collections::BinaryHeap;

pub enum Traced {
    /// It rests on no assumption.
    Proof(Vec<ProofStep<Node>>),
    /// The latest assumption that it needs is undone and refuted. The ledger was cut back to this many changes.
    Refuted(usize),
}

/// The entries without which some jump of the count would have had a better use, before `entry`.
fn grounds(ledger: &Ledger, count: &[Term<Node>], entry: u32) -> Vec<u32> {
    let causes = ledger.worths(count).into_iter().flat_map(|(edge, worth)| {
        let best = best(ledger.uses_before(edge, entry), worth);
        (0..=ledger.layers).filter(move |&it| worth[it] > best).map(move |it| ledger.causes[edge as usize][it])
    });
    causes.filter(|&cause| cause != GIVEN).collect()
}

pub fn trace(ledger: &mut Ledger, short: Count) -> Traced {
    let mut needed = BinaryHeap::from(grounds(ledger, &short, ALLOWED));
    let mut backwards = vec![ProofStep::Count(short)];
    // While the last step written is a count of squares: its weight and uses, and the latest entry that it rests on.
    let mut wave = None;
    while let Some(entry) = needed.pop() {
        while needed.peek() == Some(&entry) {
            needed.pop();
        }
        let (count, kind) = match std::mem::replace(&mut ledger.entries[entry as usize], Entry::Given) {
            Entry::Given => continue,
            Entry::Assumed(edge, taken) => {
                backwards.push(ProofStep::Assume(ledger.ends[edge as usize], taken));
                backwards.reverse();
                let mut rest = needed.into_sorted_vec();
                rest.dedup();
                ledger.undo(entry);
                ledger.entries.push(Entry::Refuted(backwards, rest));
                ledger.allow(edge, !(1 << taken));
                return Traced::Refuted(ledger.changes.len() - 1);
            }
            Entry::Refuted(steps, rest) => {
                backwards.extend(steps.into_iter().rev());
                needed.extend(rest);
                wave = None;
                continue;
            }
            Entry::Square(node, weight, uses) => (square_count(vec![node], weight, uses), Some((weight, uses))),
            Entry::Path([end, far], layer) => (path_count(ledger, end, far, layer, entry), None),
            Entry::Counted(count) => (count, None),
        };
        let grounds = grounds(ledger, &count, entry);
        let latest = grounds.iter().copied().max().unwrap_or(GIVEN);
        needed.extend(grounds);
        match (wave, backwards.last_mut()) {
            (Some((alike, rests_on)), Some(ProofStep::Count(terms))) if Some(alike) == kind && rests_on < entry => {
                terms.iter_mut().for_each(|term| term.set.push(count[0].set[0]));
                wave = Some((alike, latest.max(rests_on)));
            }
            _ => {
                backwards.push(ProofStep::Count(count));
                wave = kind.map(|kind| (kind, latest));
            }
        }
    }
    backwards.reverse();
    Traced::Proof(backwards)
}
