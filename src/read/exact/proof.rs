//! A saved answer, as `solve --format json` writes it: its puzzle, and the proof in it.

use super::object::{NUMBER, Object, objects_in, strict_json};
use crate::error::{Error, refuse};
use crate::link::settings::Settings;
use crate::proof::{self, Fact, Place, Proof, ProofStep, Term};
use crate::puzzle::{Board, Puzzle, Square, file_and_rank};
use crate::read::text::decode;
use crate::solve::Method;
use crate::words::{counted, grouped};

/// The jumps that a proof's terms touch, added up: a minute or so of checking.
const MAX_TOUCHED_JUMPS: u64 = 500_000_000;
const STEP: &str = "an assumption with its use, or a count whose terms have squares and a whole 63-bit weight";
const NO_PROOF: &str = "This answer holds no proof. `solve --proof` adds one if there is no tour; `check` takes tours.";

/// What the checker says of a saved answer.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Verification {
    /// Whether its proof shows that the puzzle has no tour.
    pub holds: bool,
    /// The verdict in sentences. The wording may change between releases.
    pub message: String,
    /// The puzzle, without any symmetry, given steps or magic.
    pub puzzle: Puzzle,
    /// The proof, if it holds.
    pub proof: Option<Proof>,
}

/// Checks the proof in an answer that `fiveleaper solve --proof --format json` or the page has saved.
///
/// # Errors
/// When the bytes are no such answer, or are past the limits of size.
pub fn verify(bytes: &[u8]) -> Result<Verification, Error> {
    let json = strict_json(&decode(bytes)?.to_ascii_lowercase());
    let answer = objects_in(&json).next().transpose()?;
    let settings = answer.as_ref().map(Object::settings).transpose()?.flatten().filter(Settings::is_complete);
    let Some((answer, Settings { board, piece, tour, holes, start, end, .. })) = answer.zip(settings) else {
        refuse!("This is no saved answer: `solve --proof --format json` writes one.")
    };
    let puzzle = Settings { board, piece, tour, holes, start, end, ..Settings::default() }.puzzle()?;
    Method::Auto.admit(&puzzle)?;
    if answer.fields.get("proof").is_none_or(|proof| proof.get() == "null") {
        return Ok(Verification { holds: false, message: NO_PROOF.to_owned(), puzzle, proof: None });
    }
    let saved = answer.within("proof").next().ok_or(Error("The proof is an empty list.".to_owned()))?;
    let version: u32 = saved.get("version", NUMBER)?.unwrap_or(0);
    if version != 1 {
        refuse!("The proof is in format {version}, and this release reads format 1.");
    } else if !saved.fields.get("steps").is_some_and(|steps| steps.get().starts_with('[')) {
        refuse!("The proof has no list of steps.");
    }
    let steps = saved.within("steps").zip(1..).map(|(step, number)| step_of(puzzle.board(), &step).ok_or(number));
    let unread = |number: usize| Error(format!("Step {number} of the proof is not {STEP}."));
    let proof = Proof { steps: steps.collect::<Result<_, _>>().map_err(unread)? };
    if touched_jumps(&puzzle, &proof) > MAX_TOUCHED_JUMPS {
        refuse!("The proof is too large: its terms may touch up to {} jumps in all.", grouped(MAX_TOUCHED_JUMPS));
    }
    let checked = proof::check(&puzzle, &proof, &mut |_| {});
    let length = counted(proof.steps.len(), "step");
    let message = match checked.as_ref().map_err(|fault| format!("Step {}: {}", fault.step.max(1), fault.cause)) {
        Ok(()) => format!("The proof holds: there is no {}. It has {length}.", puzzle.title()),
        Err(fault) => format!("The proof does not hold for {}. {fault}.", puzzle.title_with_article()),
    };
    Ok(Verification { holds: checked.is_ok(), message, puzzle, proof: checked.ok().map(|()| proof) })
}

fn step_of(board: Board, step: &Object) -> Option<ProofStep<Place>> {
    // What is off the board or out of range stays so, for the checker to reject.
    let small = |number: i64| u8::try_from(number).unwrap_or(u8::MAX);
    let place = |name: &str| {
        let (col, rank) = file_and_rank(name).unwrap_or((u32::MAX, 0));
        (name != "end").then(|| Square { row: board.rows().wrapping_sub(rank), col })
    };
    let term = |term: Object| {
        let fact = match (term.get::<Vec<[&str; 2]>>("odd", "").ok()?, term.get("cut", "").ok()?) {
            (Some(listed), _) => Fact::Odd(listed.into_iter().map(|ends| ends.map(place)).collect()),
            (None, Some(true)) => Fact::Cut,
            (None, _) => Fact::Plain,
        };
        let set = term.value::<Vec<&str>>("squares")?.into_iter().map(place).collect();
        Some(Term { set, weight: term.value("weight")?, tour: small(term.get("tour", "").ok()?.unwrap_or(1)), fact })
    };
    match (step.value::<[&str; 2]>("assume"), step.fields.get("count").is_some_and(|it| it.get() != "null")) {
        (Some(ends), false) => Some(ProofStep::Assume(ends.map(place), small(step.value("use")?))),
        (None, true) => step.within("count").map(term).collect::<Option<_>>().map(ProofStep::Inequality),
        _ => None,
    }
}

fn touched_jumps(puzzle: &Puzzle, proof: &Proof) -> u64 {
    let directions = puzzle.piece().directions().len() + 1;
    let terms = proof.steps.iter().flat_map(ProofStep::terms);
    terms.flat_map(|term| &term.set).map(|place| if place.is_some() { directions } else { puzzle.size() } as u64).sum()
}

/// Whether this is for `verify`, and not for the tour check.
pub fn holds_a_proof(bytes: &[u8]) -> bool {
    decode(bytes).is_ok_and(|text| text.split("\"proof\"").nth(1).is_some_and(|it| it.trim_start().starts_with(':')))
}
