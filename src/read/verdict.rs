//! What the check says of a tour, in words and as JSON.

use crate::puzzle::traits::Traits;
use crate::puzzle::{Puzzle, Reason, Square, Tour};
use crate::words::counted;
use crate::write::json::Document;
use std::io::{self, Write};

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Faulty {
    pub puzzle: Puzzle,
    /// Only squares on the board.
    pub routes: Vec<Vec<Square>>,
    pub first_number: usize,
    pub reason: Reason,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Verdict {
    pub judged: Result<Tour, Box<Faulty>>,
    pub piece_guessed: bool,
}

impl Verdict {
    pub fn puzzle(&self) -> &Puzzle {
        self.judged.as_ref().map_or_else(|faulty| &faulty.puzzle, Tour::puzzle)
    }

    /// The verdict in sentences, without the traits.
    pub fn summary(&self) -> String {
        let puzzle = self.puzzle();
        let (piece, board) = (puzzle.piece().noun(), puzzle.board().pretty());
        let verdict = match &self.judged {
            Ok(_) => format!("A valid {}: {}.", puzzle.title(), counted(puzzle.size(), "square")),
            Err(faulty) => format!("Not a {piece} tour of {board}. {}", faulty.reason.message),
        };
        match self.piece_guessed {
            true => format!("{verdict} No piece was named; the {piece} fits the jumps best."),
            false => verdict,
        }
    }

    pub fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut document = match &self.judged {
            Ok(tour) => Document::new("valid", tour.puzzle(), tour.routes(), None),
            Err(faulty) => Document::new("invalid", &faulty.puzzle, &faulty.routes, Some(&faulty.reason)),
        };
        (document.traits, document.piece_guessed) =
            (self.judged.as_ref().ok().map(Traits::of), Some(self.piece_guessed));
        document.write(out)
    }

    pub fn text(&self) -> String {
        let traits = self.judged.as_ref().map(|tour| Traits::sentences_of(tour, true)).unwrap_or_default();
        [vec![self.summary()], traits].concat().join("\n")
    }
}
