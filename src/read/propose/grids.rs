//! Reads blocks of rows as grids of step numbers.

use super::blocks::{blocks_of, grids_in};
use super::layout::lay;
use super::numbering::{first_slip, missing_steps};
use super::rows::{FIRST_STEP, Row, cells_in, numbers_in};
use crate::error::Error;
use crate::puzzle::{Board, Square};
use crate::read::judge::{Draft, Extent, Reading, TELLING};
use crate::read::text::{Declared, Kind, Tokens, empty_lines};
use std::ops::Range;

/// A column of one of these is a comment mark or an upright rule sooner than holes.
pub const RULES: [&str; 3] = ["*", "-", "#"];
const ZEROS: &str = "could be holes or unvisited squares. Write a dot for each hole.";

struct Grid {
    span: Range<usize>,
    board: Board,
    /// Each number with its square, sorted.
    steps: Vec<(u32, Square)>,
    unvisited: Vec<Square>,
    /// A NaN may be a hole or a number that was lost.
    has_nan: bool,
    doubt: Option<Error>,
    excuse: Option<Error>,
}

pub fn readings(tokens: &Tokens, rows: &[Row], declared: &Declared) -> Vec<Reading> {
    let mut readings = Vec::new();
    // The grid before this one, which may be the puzzle that this one solves, and the place of its reading.
    let mut above: Option<(Grid, usize)> = None;
    for (span, rows) in blocks_of(tokens, rows).iter().flat_map(|block| grids_in(tokens, block)) {
        // A line of commas alone is a row of empty cells.
        let is_spacious =
            rows[1..].iter().any(|row| empty_lines(tokens.gap_before(row.cells.start)).any(|it| it.contains(',')));
        let Some(grid) = Grid::of(tokens, &rows, span.clone(), is_spacious) else { continue };
        let free = above.as_ref().and_then(|(puzzle, _)| puzzle.free_squares_in(&grid));
        if let Some((_, place)) = above.as_ref().filter(|_| free.is_some()) {
            readings.truncate(*place);
        }
        let mut reading = grid.reading(free.as_deref(), declared);
        if let Some(faults) = reading.as_ref().map(|reading| reading.faults).filter(|&faults| faults > 0) {
            let other = Grid::of(tokens, &rows, span, !is_spacious).and_then(|other| other.reading(None, declared));
            reading = other.filter(|other| other.faults == 0 || (is_spacious && other.faults < faults)).or(reading);
        }
        if grid.board.rows() > 1 {
            above = Some((grid, readings.len()));
        }
        readings.extend(reading);
    }
    readings
}

impl Grid {
    fn of(tokens: &Tokens, rows: &[Row], span: Range<usize>, spacious: bool) -> Option<Self> {
        let highest = numbers_in(tokens, rows).max()?;
        let layout = lay(tokens, rows, &RULES, spacious).ok()?;
        let mut steps = Vec::new();
        let mut unvisited = Vec::new();
        for (place, square) in cells_in(rows).zip(layout.squares) {
            match tokens.all[place].kind {
                Kind::Number(step) => steps.push((step, square)),
                Kind::Unvisited => unvisited.push(square),
                Kind::Mark => {}
                _ if FIRST_STEP.contains(&tokens.spelling(place)) => steps.push((1, square)),
                _ => steps.push((highest.saturating_add(1), square)),
            }
        }
        steps.sort_unstable();

        // A word beside a short row is one of its cells, unless the full rows have such a label too.
        let widest = rows.iter().max_by_key(|row| (row.cells.len(), row.word.is_none()))?;
        let is_label = |word: &str| widest.word.is_some_and(|label| word.len() == 1 || word == tokens.spelling(label));
        let mut words = rows.iter().filter(|row| row.cells.len() < widest.cells.len()).filter_map(|row| row.word);
        let stray = words.find(|&word| !is_label(tokens.spelling(word)));
        let nan = cells_in(rows).find(|&place| tokens.spelling(place) == "nan");
        let doubt = stray.map(|word| tokens.stray(word, "a step number or a hole"));
        let excuse = nan.map(|place| tokens.stray(place, "a step number")).or(layout.ragged);
        Some(Self { span, board: layout.board, steps, unvisited, has_nan: nan.is_some(), doubt, excuse })
    }

    fn zeros(&self) -> usize {
        self.steps.partition_point(|&(step, _)| step == 0)
    }

    /// If this is the puzzle that `solved` solves, or an earlier stage of it: the squares that it shows as free.
    fn free_squares_in(&self, solved: &Grid) -> Option<Vec<Square>> {
        let (zeros, givens) = self.steps.split_at(self.zeros());
        let is_puzzle = self.board == solved.board
            && givens.len() < solved.steps.len() - solved.zeros()
            && givens.iter().all(|given| solved.steps.binary_search(given).is_ok());
        let free = zeros.iter().map(|&(_, square)| square).chain(self.unvisited.iter().copied());
        is_puzzle.then(|| free.collect())
    }

    /// A zero is the first step, unless there are many or the jumps say otherwise. Then only words tell what it is.
    fn reading(&self, free: Option<&[Square]>, declared: &Declared) -> Option<Reading> {
        let zeros = self.zeros();
        let from_zero = (zeros <= 2).then(|| self.numbered(0, free, declared));
        if zeros == 0 || zeros == self.steps.len() || from_zero.as_ref().is_some_and(|it| it.faults == 0) {
            return from_zero;
        }
        let mut from_one = self.numbered(zeros, free, declared);
        if !declared.said.has_holes && !declared.said.is_stuck && free.is_none() {
            let count = if zeros == 1 { "a zero that is no jump from step 1. Zeros" } else { "several zeros, which" };
            from_one.doubt.get_or_insert(Error(format!("The grid has {count} {ZEROS}")));
        }
        from_zero.filter(|_| from_one.faults > 0 && (zeros == 1 || from_one.doubt.is_some())).or(Some(from_one))
    }

    /// The first `zeros` numbers are no steps.
    fn numbered(&self, zeros: usize, free: Option<&[Square]>, declared: &Declared) -> Reading {
        let (zeros, steps) = self.steps.split_at(zeros);
        let first = steps[0].0.min(1);
        let route: Vec<Square> = steps.iter().map(|&(_, square)| square).collect();
        let is_explained = declared.said.has_holes || declared.board.is_some();
        let unvisited = match free {
            Some(free) => {
                let is_visited = self.board.mask(&route);
                free.iter().copied().filter(|&at| !is_visited[self.board.index(at)]).collect()
            }
            None if steps.len() == 1 && self.board.area() > TELLING && !is_explained => self.board.squares().collect(),
            None if declared.said.has_holes && !declared.said.is_stuck => Vec::new(),
            None => zeros.iter().map(|&(_, square)| square).chain(self.unvisited.iter().copied()).collect(),
        };
        let place = if free.is_some() { ", below its puzzle" } else { "" };
        let nan = if self.has_nan { ", with NaN as a hole" } else { "" };
        let draft = Draft::new(self.board, vec![route], format!("a grid of steps numbered from {first}{place}{nan}"));
        let slip = first_slip(self.board, steps, first);
        let draft = Draft { first_number: first as usize, slip, unvisited, extent: Extent::Drawn, ..draft };

        let mut reading = Reading::new(self.span.clone(), draft, declared);
        // The first that is missing is counted already, as the slip.
        let numbers: Vec<u32> = steps.iter().map(|&(step, _)| step.saturating_add(1 - first)).collect();
        reading.faults += missing_steps(&numbers).saturating_sub(1);
        reading.doubt.clone_from(&self.doubt);
        reading.excuse.clone_from(&self.excuse);
        reading
    }
}
