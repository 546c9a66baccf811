//! Setting the start, the end and the holes by picking squares.

use crate::link::settings::{Settings, square_list};
use crate::puzzle::{Puzzle, Square};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Start,
    End,
    Hole,
}

/// Picking a square again clears it, and a square has one role at most.
pub fn place(settings: &Settings, puzzle: &Puzzle, tool: Tool, square: Square) -> Settings {
    let board = puzzle.board();
    let end = |own: Tool, old: Option<Square>| match (own == tool, old == Some(square)) {
        (_, true) => String::new(),
        (true, false) => board.name(square),
        (false, false) => square_list(board, old.as_slice()),
    };
    let mut holes: Vec<Square> = puzzle.holes().iter().copied().filter(|&hole| hole != square).collect();
    holes.extend((tool == Tool::Hole && !puzzle.is_hole(square)).then_some(square));
    Settings {
        board: board.to_string(),
        start: end(Tool::Start, puzzle.start()),
        end: end(Tool::End, puzzle.end()),
        holes: square_list(board, &holes),
        ..settings.clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_takes_its_latest_role_and_loses_it_when_picked_again() {
        let mut settings = Settings::default();
        let mut pick = |tool, name| {
            let puzzle = settings.puzzle().unwrap();
            settings = place(&settings, &puzzle, tool, puzzle.board().square(name).unwrap());
            [&settings.start, &settings.end, &settings.holes].map(String::as_str).join("|")
        };
        assert_eq!(pick(Tool::Start, "a1"), "a1||");
        assert_eq!(pick(Tool::Hole, "b2"), "a1||b2");
        assert_eq!(pick(Tool::End, "b2"), "a1|b2|");
        assert_eq!(pick(Tool::Hole, "a1"), "|b2|a1");
        assert_eq!(pick(Tool::Hole, "a1"), "|b2|");
    }
}
