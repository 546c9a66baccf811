//! Setting the start, the end and the holes by picking squares.

use crate::link::settings::{Settings, square_list, step_list};
use crate::puzzle::{Puzzle, Square};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Start,
    End,
    Hole,
    /// Gives the square this step, or none.
    Step(Option<u32>),
}

/// Picking a square again clears it, and a square has one role at most.
pub fn place(settings: &Settings, puzzle: &Puzzle, tool: Tool, square: Square) -> Settings {
    let board = puzzle.board();
    let end = |own: Tool, old: Option<Square>| match (own == tool, old == Some(square)) {
        (_, true) => String::new(),
        (true, false) => board.name(square),
        (false, false) => square_list(board, old.as_slice()),
    };
    let mut holes: Vec<Square> = puzzle.holes().to_vec();
    // Holes keep to the symmetry that is asked for.
    let images = std::iter::successors(Some(square), |&at| Some(puzzle.symmetry()?.image(board, at))).take(4);
    for image in images.filter(|_| tool == Tool::Hole || puzzle.is_hole(square)) {
        holes.retain(|&hole| hole != image);
        if !puzzle.is_hole(square) {
            holes.push(image);
        }
    }
    let mut steps = puzzle.steps().to_vec();
    steps.retain(|&(given, step)| given != square && tool != Tool::Step(Some(step)));
    if let Tool::Step(Some(step)) = tool {
        steps.push((square, step));
    }
    Settings {
        steps: step_list(board, &steps),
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
