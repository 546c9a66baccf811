//! An exported model's name. Solvers repeat it in their answers where they drop our comments, so it states the puzzle:
//! `tour_knight_8x8`, `tour_1-4_3-4_7x7_holes`.

use crate::puzzle::{Board, Piece, Puzzle};

pub struct ModelName {
    pub piece: Piece,
    pub has_holes: bool,
}

impl ModelName {
    pub fn spelt(puzzle: &Puzzle) -> String {
        let piece = puzzle.piece().to_string().replace(',', "-").replace('+', "_");
        let holes = if puzzle.holes().is_empty() { "" } else { "_holes" };
        format!("tour_{piece}_{}{holes}", puzzle.board())
    }

    /// The first such name in a text.
    pub fn find(text: &str) -> Option<Self> {
        text.split("tour_").skip(1).find_map(|rest| {
            let name = rest.split(|c: char| !c.is_ascii_alphanumeric() && !"_-".contains(c)).next()?;
            let without_holes = name.strip_suffix("_holes");
            let (piece, board) = without_holes.unwrap_or(name).rsplit_once('_')?;
            board.parse::<Board>().ok()?;
            let piece = piece.replace('-', ",").replace('_', "+").parse().ok()?;
            Some(Self { piece, has_holes: without_holes.is_some() })
        })
    }
}
