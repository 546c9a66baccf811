//! Text that is a list or a grid.

use super::judge::{Declared, Draft};
use super::lines::{admit_entries, bracketed, lines_of};
use super::verdict::Verdict;
use super::{grid, list};
use crate::error::{Error, refuse};
use crate::words::counted;

pub fn read_text(text: &str, first_line: u32, declared: &Declared) -> Result<Verdict, Error> {
    admit_entries(text)?;
    let lines = lines_of(text, first_line);
    if let Some(draft) = list::of_names(&lines, declared)? {
        return judged_list(draft, declared);
    }
    let lines = &bracketed(text, first_line).unwrap_or(lines);
    let Some(pairs) = list::of_pairs(lines, declared) else { return grid::read(lines, declared) };
    // Two numbers a line can also be a dual tour on a board two squares wide.
    let is_dual = |verdict: &Verdict| verdict.judged.as_ref().is_ok_and(|tour| tour.routes().len() == 2);
    match pairs.and_then(|draft| judged_list(draft, declared)) {
        Ok(verdict) if verdict.judged.is_ok() => Ok(verdict),
        faulty => grid::read(lines, declared).ok().filter(is_dual).map_or(faulty, Ok),
    }
}

/// Any few squares are a tour of a board that is holes elsewhere, so such a list has to name its board.
fn judged_list(draft: Draft, declared: &Declared) -> Result<Verdict, Error> {
    let verdict = draft.judged(declared)?;
    let (puzzle, board) = (verdict.puzzle(), verdict.puzzle().board());
    if verdict.judged.is_ok() && declared.board.is_none() && puzzle.is_mostly_holes() {
        let visited = counted(puzzle.size(), "square");
        refuse!(
            "The list has only {visited} of a {} board. If the rest are holes, put “# board={board}” above it.",
            board.pretty()
        );
    }
    Ok(verdict)
}
