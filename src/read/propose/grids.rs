//! Reads blocks of rows as grids of step numbers.

use super::blocks::{blocks_of, grids_in};
use super::layout::{Grid, RULES, lay};
use super::numbering::{first_slip, missing_steps, without_counters, without_labels};
use super::rows::{Parting, Row, cells_in};
use crate::error::Error;
use crate::puzzle::Square;
use crate::read::judge::{Draft, Extent, LONG_TEXT, Reading, TELLING};
use crate::read::text::{Declared, Kind, Tokens, empty_lines};

pub fn readings(tokens: &Tokens, rows: &[Row], declared: &Declared) -> Vec<Reading> {
    let mut readings = Vec::new();
    // The grid before this one, which may be the puzzle that this one solves, and the place of its reading.
    let mut above: Option<(Grid, usize)> = None;
    let is_scrap = |block: &[Row]| rows.len() > LONG_TEXT && cells_in(block).count() < 4;
    for (span, rows) in blocks_of(tokens, rows).iter().filter(|it| !is_scrap(it)).flat_map(|it| grids_in(tokens, it)) {
        let laid = |spacious| lay(tokens, &rows, &RULES, spacious).ok().map(|grid| Grid { span: span.clone(), ..grid });
        // A line of commas alone is a row of empty cells, unless one follows every row.
        let follows_one = |row: &&Row| empty_lines(tokens.gap_before(row.cells.start)).any(|line| line.contains(','));
        let is_spacious = (1..rows.len().max(3) - 1).contains(&rows[1..].iter().filter(follows_one).count());
        let Some(mut grid) = laid(is_spacious).filter(|grid| !grid.steps.is_empty()) else { continue };
        let puzzle = above.as_ref().filter(|(puzzle, _)| solves(&grid, puzzle));
        readings.truncate(puzzle.map_or(readings.len(), |(_, place)| *place));
        let is_next = |(puzzle, _): &&(Grid, _)| tokens.data_in(puzzle.span.end..span.start) < TELLING;
        grid.span.start = puzzle.filter(is_next).map_or(span.start, |(puzzle, _)| puzzle.span.start.min(span.start));
        let mut best = reading(tokens, &grid, puzzle.map(|(puzzle, _)| puzzle), declared);
        if let Some(faults) = best.as_ref().map(|best| best.faults).filter(|&faults| faults > 0) {
            let other = laid(!is_spacious).and_then(|other| reading(tokens, &other, None, declared));
            best = other.filter(|other| other.faults == 0 || (is_spacious && other.faults < faults)).or(best);
        }
        above = (grid.board.rows() > 1).then_some((grid, readings.len())).or(above);
        readings.extend(best);
    }
    // Labels can mislead the gathering, and a king's first steps can pass for labels. So all rows that touch are tried.
    let faulty = readings.iter().filter(|it| it.faults > 0 && it.is_convincing(declared)).map(|it| it.jumps).max();
    let is_due = faulty.is_some() || tokens.all.len() < LONG_TEXT;
    let touching = rows.chunk_by(|a, b| b.parting == Parting::Nothing && a.cells.len().min(b.cells.len()) > 1);
    let laid = |rows: Vec<Row>| lay(tokens, &without_labels(tokens, &rows), &RULES, false).ok();
    let cuts = touching.filter(|_| is_due).flat_map(|rows| [without_counters(tokens, rows), rows.to_vec()]);
    let others = cuts.filter_map(laid).filter_map(|grid| reading(tokens, &grid, None, declared));
    readings.extend(others.filter(|it| it.is_whole() && it.doubt.is_none() && Some(it.jumps) > faulty));
    readings
}

/// Whether the grid has all the steps of a puzzle, or of an earlier stage of its walk, and more.
fn solves(grid: &Grid, puzzle: &Grid) -> bool {
    let givens = &puzzle.steps[puzzle.zeros..];
    let has_more = grid.board == puzzle.board && givens.len() < grid.steps.len() - grid.zeros;
    has_more && givens.iter().all(|given| grid.steps.binary_search(given).is_ok())
}

/// The squares that have -1, or one of the first `zeros` numbers.
fn free_in(tokens: &Tokens, grid: &Grid, zeros: usize) -> Vec<Square> {
    let marked = grid.marks.iter().filter(|&&(place, _)| tokens.all[place].kind == Kind::Unvisited);
    marked.map(|&(_, square)| square).chain(grid.steps[..zeros].iter().map(|&(_, square)| square)).collect()
}

/// A zero is the first step, unless there are many or the jumps say otherwise. Then only words tell what it is.
fn reading(tokens: &Tokens, grid: &Grid, puzzle: Option<&Grid>, declared: &Declared) -> Option<Reading> {
    let from_zero = (grid.zeros <= 2 && !grid.steps.is_empty()).then(|| numbered(tokens, grid, 0, puzzle, declared));
    if [0, grid.steps.len()].contains(&grid.zeros) || from_zero.as_ref().is_some_and(|it| it.faults == 0) {
        return from_zero;
    }
    let mut from_one = numbered(tokens, grid, grid.zeros, puzzle, declared);
    if !declared.said.has_holes && !declared.said.is_stuck && puzzle.is_none() {
        let count = if grid.zeros == 1 { "a zero that is no jump from step 1. Zeros" } else { "several zeros, which" };
        let cause = format!("The grid has {count} could be holes or unvisited squares. Write a dot for each hole.");
        from_one.doubt.get_or_insert(Error(cause));
    }
    from_zero.filter(|_| from_one.faults > 0 && (grid.zeros == 1 || from_one.doubt.is_some())).or(Some(from_one))
}

/// The first `zeros` numbers are no steps.
fn numbered(tokens: &Tokens, grid: &Grid, zeros: usize, puzzle: Option<&Grid>, declared: &Declared) -> Reading {
    let mut steps = grid.steps[zeros..].to_vec();
    let [first, last] = [steps[0].0.min(1), steps[steps.len() - 1].0.saturating_add(1)];
    // The only words that a row keeps as cells name the last step.
    steps.extend(grid.marks.iter().filter(|it| tokens.all[it.0].kind == Kind::Word).map(|&(_, square)| (last, square)));
    let route: Vec<Square> = steps.iter().map(|&(_, square)| square).collect();
    let is_only_a_start = steps.len() == 1 && grid.board.area() > TELLING && declared.board.is_none();
    let unvisited = match puzzle {
        Some(puzzle) => {
            let not_free = grid.board.squares_except(&free_in(tokens, puzzle, puzzle.zeros));
            grid.board.squares_except(route.iter().chain(&not_free))
        }
        None if declared.said.has_holes && !declared.said.is_stuck => Vec::new(),
        None if is_only_a_start => grid.board.squares_except(&route),
        None => free_in(tokens, grid, zeros),
    };
    // A NaN may be a hole or a number that was lost.
    let nan = grid.marks.iter().map(|&(place, _)| place).find(|&place| tokens.spelling(place) == "nan");
    let notes = [puzzle.map_or("", |_| ", below its puzzle"), nan.map_or("", |_| ", with NaN as a hole")].concat();
    let draft = Draft::new(grid.board, vec![route], format!("a grid of steps numbered from {first}{notes}"));
    let slip = first_slip(grid.board, &steps, first);
    let draft = Draft { first_number: first as usize, slip, unvisited, extent: Extent::Drawn, ..draft };

    let reading = Reading::new(grid.span.clone(), draft, declared);
    // The first step that is missing is counted already, as the slip.
    let missing = missing_steps(steps.iter().map(|&(step, _)| step.saturating_add(1 - first))).saturating_sub(1);
    let doubt = grid.stray.map(|word| tokens.stray(word, "a step number or a hole"));
    let excuse = nan.map(|place| tokens.stray(place, "a step number")).or(grid.ragged.clone());
    Reading { faults: reading.faults + missing, doubt, excuse, ..reading }
}
