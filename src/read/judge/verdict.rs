//! What the check says of one tour.

use crate::model::Subtour;
use crate::puzzle::traits::Traits;
use crate::puzzle::{Puzzle, Reason, Routes, Square, Tour};
use crate::words::counted;
use crate::write::json::Document;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Faulty {
    pub puzzle: Puzzle,
    /// Only squares on the board.
    pub routes: Routes,
    pub first_number: usize,
    /// A number is missing or comes twice, so the routes may not be what was meant.
    pub is_misnumbered: bool,
    pub reason: Reason,
    /// What a solver's answer falls into.
    pub subtours: Vec<Subtour>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Verdict {
    pub judged: Result<Tour, Box<Faulty>>,
    pub piece_guessed: bool,
    /// The input leaves squares out without showing them as holes.
    pub holes_assumed: bool,
    pub read_as: String,
    /// The rows that forbid the subtours of a solver's answer.
    pub cuts: Vec<String>,
}

impl Verdict {
    pub fn puzzle(&self) -> &Puzzle {
        self.judged.as_ref().map_or_else(|faulty| &faulty.puzzle, Tour::puzzle)
    }

    pub fn routes(&self) -> &[Vec<Square>] {
        self.judged.as_ref().map_or_else(|faulty| &faulty.routes[..], Tour::routes)
    }

    /// The verdict in sentences, without the traits.
    pub fn summary(&self) -> String {
        let puzzle = self.puzzle();
        let piece = puzzle.piece().noun();
        let valid = format!("valid {}: {}.", puzzle.title(), counted(puzzle.size(), "square"));
        let missing = counted(puzzle.holes().len(), "square");
        let verdict = match &self.judged {
            Ok(_) if !self.holes_assumed => format!("A {valid}"),
            Ok(_) => format!("Holes assumed: the input leaves out {missing}. If that is meant, it is a {valid}"),
            Err(faulty) => format!("Not a {piece} tour of {}. {}", puzzle.board().pretty(), faulty.reason.message),
        };
        let guess = self.piece_guessed.then(|| format!(" No piece was named; the {piece} fits the jumps best."));
        format!("{verdict} Read as {}.{}", self.read_as, guess.unwrap_or_default())
    }

    pub fn document(&self) -> Document<'_> {
        let reason = self.judged.as_ref().err().map(|faulty| &faulty.reason);
        let mut document = Document::new(reason.map_or("valid", |_| "invalid"), self.puzzle(), self.routes(), reason);
        document.traits = self.judged.as_ref().ok().map(Traits::of);
        document.piece_guessed = Some(self.piece_guessed);
        document.read_as = Some(self.read_as.as_str());
        document.holes_assumed = self.holes_assumed;
        document.cuts = self.cuts.clone();
        document
    }
}
