//! A proof step by step, in sentences and in what to show on the board.

use super::check::{Effect, Fact, Place, Proof, ProofStep, Term, check};
use crate::puzzle::{Puzzle, Square, TourKind};
use crate::words::{counted, grouped, listed};

/// What one step says and does.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Explanation {
    pub sentence: String,
    /// The assumptions that are open after it.
    pub depth: usize,
    /// The jumps between squares that it decides.
    pub forced: Vec<[Square; 2]>,
    pub ruled_out: Vec<[Square; 2]>,
}

/// One for each step of a proof that checks.
pub fn explain(puzzle: &Puzzle, proof: &Proof) -> Vec<Explanation> {
    let mut explanations = Vec::<Explanation>::new();
    let mut open = Vec::new();
    let name = |place: Place| place.map_or("“end”".to_owned(), |square| puzzle.board().name(square));
    _ = check(puzzle, proof, &mut |Effect { need, supply, changed }| {
        let changed: Vec<([Place; 2], u8)> = changed.collect();
        let sentence = match &proof.steps[explanations.len()] {
            ProofStep::Assume([a, b], taken) => {
                open.push(explanations.len() + 1);
                let tours = if puzzle.kind() == TourKind::Dual {
                    ["neither tour", "the first tour", "the second tour"]
                } else {
                    ["no tour", "the tour", ""]
                };
                format!(
                    "Suppose that {} takes the jump between {} and {}.",
                    tours[usize::from(*taken)],
                    name(*a),
                    name(*b)
                )
            }
            ProofStep::Inequality(terms) => {
                let result = match (supply < need, open.pop_if(|_| supply < need)) {
                    (_, Some(step)) => format!("So what step {step} supposed is wrong."),
                    (true, _) => "So there is no tour.".to_owned(),
                    _ => consequence(&changed),
                };
                format!("{} {result}", sums(terms, need, supply))
            }
        };
        let jumps_with = |wanted: fn(u8) -> bool| {
            changed.iter().filter(|&&(_, uses)| wanted(uses)).filter_map(|&([a, b], _)| Some([a?, b?])).collect()
        };
        let forced = jumps_with(|uses| uses & 1 == 0);
        let ruled_out = jumps_with(|uses| uses == 1);
        explanations.push(Explanation { sentence, depth: open.len(), forced, ruled_out });
    });
    explanations
}

fn consequence(changed: &[([Place; 2], u8)]) -> String {
    let count = |wanted: fn(u8) -> bool| changed.iter().filter(|&&(_, uses)| wanted(uses)).count();
    let states = [
        (count(|uses| uses & 1 == 0), "forces"),
        (count(|uses| uses == 1), "rules out"),
        (count(|uses| uses & 1 == 1 && uses != 1), "keeps from one tour"),
    ];
    let parts: Vec<_> = states
        .iter()
        .filter(|&&(count, _)| count > 0)
        .map(|(count, verb)| format!("{verb} {}", counted(count, "jump")))
        .collect();
    if parts.is_empty() { "That changes nothing.".to_owned() } else { format!("That {}.", listed(parts, "and")) }
}

/// The two sums. What squares of negative weight can take is moved to the supply, so that both read as amounts.
fn sums(terms: &[Term<Place>], need: i128, supply: i128) -> String {
    let is_plain = |term: &&Term<Place>| term.fact == Fact::Plain;
    let signed = |amount: i128| format!("{}{}", if amount < 0 { "−" } else { "" }, grouped(amount.unsigned_abs()));
    let negative = terms.iter().filter(is_plain).filter(|term| term.weight < 0);
    let room: i128 = negative.map(|term| -2 * i128::from(term.weight) * term.set.len() as i128).sum();
    let has = |sign: i64| terms.iter().filter(is_plain).any(|term| term.weight.signum() == sign);
    let cuts = terms.len() - terms.iter().filter(is_plain).count();
    let by_weight = if terms.iter().all(|term| term.weight.abs() == 1) { "" } else { ", counted by weight" };
    let has_end = terms.iter().filter(is_plain).any(|term| term.set.contains(&None));
    let end = if has_end { " The node “end”, which joins the tour's two ends, counts as a square." } else { "" };
    let needed = signed(need + room);
    let most = signed(supply + room);
    let sums = match (has(1), has(-1), cuts) {
        (false, false, 1) if terms[0].fact == Fact::Cut && by_weight.is_empty() => {
            let left = if supply == 0 { "none".to_owned() } else { most };
            format!("At least 2 jumps of a tour have to cross the outline, and of the jumps that are left, {left} can.")
        }
        (false, true, 0) => format!(
            "The blue squares have room for {} jump ends{by_weight}, and {} are forced.",
            signed(-need),
            signed(-supply)
        ),
        (true, false, 0) => {
            format!("The orange squares need {needed} jump ends{by_weight}, and at most {most} can reach them.")
        }
        (orange, blue, cuts) => {
            let needy = [(orange, "orange squares"), (cuts > 0, "outlined sets")]
                .into_iter()
                .filter_map(|(is_there, name)| is_there.then_some(name));
            let limit = if blue { ", as a blue square has only two to give" } else { "" };
            format!(
                "The {} need {needed} jump ends{by_weight}, and at most {most} can reach them{limit}.",
                listed(needy, "and")
            )
        }
    };
    sums + end
}
