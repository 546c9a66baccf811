//! Where a reading is in doubt there is no verdict, but a sentence on what was tried and how to state the rest.

use super::reading::{Reading, TELLING};
use super::verdict::Verdict;
use crate::error::{Error, refuse};
use crate::puzzle::TourKind;
use crate::read::text::{Declared, Tokens};
use crate::words::{counted, grouped, quoted};

const HOW_TO_STATE: &str = "A line such as “# board=6x9 piece=knight” on top states the board and the piece.";
/// Words can name this many squares by chance.
const FEW: usize = 4;

/// Why none of these readings will do.
pub fn refusal(tokens: &Tokens, doubtful: &[Reading]) -> Error {
    let enough = tokens.data_in(0..tokens.all.len()).min(3 * TELLING);
    let plausible = doubtful.iter().filter(|it| it.jumps > 1 && 3 * tokens.data_in(it.span.clone()) >= enough);
    let rank = |it: &Reading| it.score() + if it.is_grid() { it.jumps as f64 / 4.0 } else { 0.0 };
    let begins = |line: &str| format!("No tour was found in the text that begins {}", quoted(line.trim()));
    let Some(best) = plausible.max_by(|a, b| rank(a).total_cmp(&rank(b))) else {
        let cause = tokens.text.trim_start().lines().next().map_or("The input is empty".into(), begins);
        return Error(format!("{cause}. A tour is a numbered grid, a list of squares, JSON or a link."));
    };
    let right = format!("{} of {} right", grouped(best.sound_jumps()), counted(best.jumps, "jump"));
    let flaw = format!("{right}, over {} of {}", counted(best.route().len(), "square"), best.draft.board.pretty());
    let tried = format!("Of the grids, lists and runs of numbers that were tried, the best ({})", best.draft.read_as);
    let cause = format!("this could not be read as a tour. {tried} has {flaw}. {HOW_TO_STATE}");
    best.doubt.clone().or(best.excuse.clone()).unwrap_or(tokens.error_at(best.span.start, &cause))
}

/// The verdict on a chosen reading, unless one of its doubts bears on it.
pub fn judged(reading: Reading, declared: &Declared) -> Result<Verdict, Error> {
    let is_list = !reading.is_grid();
    let fills_its_board = reading.is_whole() && reading.draft.board.area() > 2;
    let has_only_gaps = reading.faults == 0 && reading.draft.unvisited.is_empty();
    let verdict = reading.draft.judged(declared)?;
    let is_valid = verdict.judged.is_ok();
    if let Some(error) = reading.doubt.or(reading.excuse.filter(|_| !is_valid || verdict.holes_assumed)) {
        return Err(error);
    }
    if declared.board.is_some() {
        return Ok(verdict);
    }
    let board = verdict.puzzle().board();
    let squares = verdict.routes()[0].len();
    // A walk that gets stuck seldom closes, so a size in the title is too little to condemn one that does.
    let is_told = declared.said.is_stuck || declared.said.squares.is_some() || declared.kind.is_some();
    let closes_early = verdict.puzzle().kind() == TourKind::Closed && squares < verdict.puzzle().size();
    if is_list && has_only_gaps && closes_early && !is_told {
        let advice = format!("If those are holes, name them in a line such as “# board={board} holes=d4,e5”.");
        refuse!("The route closes, but leaves out squares of {}. {advice}", board.pretty());
    }
    let is_scant = (squares <= FEW && declared.said.has_words) || (is_valid && verdict.puzzle().is_mostly_holes());
    let is_nearly_empty = board.area() > TELLING && 4 * squares <= board.area() && !declared.said.has_holes;
    if (is_list && is_scant && !fills_its_board) || (!is_list && is_valid && is_nearly_empty) {
        refuse!("The input has only {} of a {} board. {HOW_TO_STATE}", counted(squares, "square"), board.pretty());
    }
    Ok(verdict)
}
