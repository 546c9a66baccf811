//! Reads blocks of rows as grids of step numbers.

use super::layout::lay;
use super::modulo;
use super::numbering::{first_slip, without_labels};
use super::rows::{FIRST_STEP, Row, blocks_of, without_rules};
use crate::error::Error;
use crate::puzzle::{Board, Square};
use crate::read::judge::{Doubt, Draft, Extent, Reading, TELLING};
use crate::read::text::{Declared, Kind, Tokens, empty_lines};
use crate::sorting::distinct;
use crate::words::counted;
use std::ops::Range;

const CELL: &str = "a step number or a hole";

struct Grid {
    span: Range<usize>,
    board: Board,
    /// Each number with its square, sorted.
    steps: Vec<(u32, Square)>,
    unvisited: Vec<Square>,
    /// A NaN may be a hole or a number that was lost.
    nan: Option<Error>,
    doubts: Vec<Doubt>,
}

pub fn readings(tokens: &Tokens, rows: &[Row], declared: &Declared) -> Vec<Reading> {
    let rows = without_rules(tokens, rows);
    let mut readings = Vec::new();
    let mut in_two_digits = Vec::new();
    // The grid before this one, which may be the puzzle that this one solves, and where its readings begin.
    let mut above: Option<(Grid, usize)> = None;
    for block in blocks_of(tokens, &rows) {
        if block.iter().flat_map(|row| row.numbers(tokens)).all(|number| number as usize <= modulo::MODULUS) {
            let grid = grid_of(tokens, block, false);
            in_two_digits.extend(grid.and_then(|grid| modulo::reading(grid.span, grid.board, &grid.steps, declared)));
        }
        for rows in parts_of(tokens, &without_labels(tokens, block)) {
            // A line of separators alone is a row of empty cells.
            let is_spacious =
                rows[1..].iter().any(|row| empty_lines(tokens.gap_before(row.cells.start)).any(|it| it.contains(',')));
            let Some(grid) = grid_of(tokens, &rows, is_spacious) else { continue };
            let free = above.as_ref().and_then(|(puzzle, _)| puzzle.free_squares_in(&grid));
            if let Some((_, first)) = above.as_ref().filter(|_| free.is_some()) {
                readings.truncate(*first);
            }
            let first = readings.len();
            readings.extend(grid.readings(free.as_deref(), declared));
            if readings[first..].iter().all(|reading| reading.faults > 0) {
                let other = grid_of(tokens, &rows, !is_spacious).filter(|other| other.steps != grid.steps);
                let others = other.iter().flat_map(|other| other.readings(None, declared));
                readings.extend(others.filter(|other| other.faults == 0 || is_spacious));
            }
            if grid.board.rows() > 1 {
                above = Some((grid, first));
            }
        }
    }
    readings.extend(in_two_digits);
    readings
}

/// The block itself. Where every number comes several times over, also its parts, stacked or side by side.
fn parts_of(tokens: &Tokens, rows: &[Row]) -> Vec<Vec<Row>> {
    let numbers: Vec<u32> = rows.iter().flat_map(|row| row.numbers(tokens)).filter(|&it| it > 0).collect();
    let all = numbers.len();
    let numbers = distinct(numbers);
    let copies = (all + numbers.len() / 4) / numbers.len().max(1);
    let mut parts = vec![rows.to_vec()];
    if copies > 1 && numbers.len() >= 4 {
        if rows.len().is_multiple_of(copies) {
            parts.extend(rows.chunks(rows.len() / copies).map(|part| without_labels(tokens, part)));
        }
        if rows.iter().all(|row| row.cells.len().is_multiple_of(copies)) {
            let side_of = |row: &Row, side: usize| {
                let width = row.cells.len() / copies;
                let start = row.cells.start + side * width;
                Row { cells: start..start + width, ..row.clone() }
            };
            parts.extend((0..copies).map(|side| rows.iter().map(|row| side_of(row, side)).collect()));
        }
    }
    parts.retain(|part| !part.is_empty());
    parts
}

fn grid_of(tokens: &Tokens, rows: &[Row], spacious: bool) -> Option<Grid> {
    let mut layout = lay(tokens, rows, spacious).ok()?;
    layout.drop_upright_rules(tokens, rows);
    let highest = rows.iter().flat_map(|row| row.numbers(tokens)).max()?;
    let cells: usize = rows.iter().map(|row| row.cells.len()).sum();
    // Grids side by side each claim their own first row.
    let is_beside_another = rows[rows.len() - 1].cells.end - rows[0].cells.start > cells + cells / 2
        && rows.iter().all(|row| {
            [row.cells.start.wrapping_sub(3), row.cells.end + 2]
                .iter()
                .any(|&it| tokens.number(it).is_some() && tokens.all[it].line == tokens.all[row.cells.start].line)
        });
    let last_row = if is_beside_another { &rows[0] } else { &rows[rows.len() - 1] };
    let span = rows[0].cells.start..last_row.cells.end;
    let mut grid =
        Grid { span, board: layout.board, steps: Vec::new(), unvisited: Vec::new(), nan: None, doubts: Vec::new() };

    let widest = rows.iter().max_by_key(|row| (row.cells.len(), row.word.is_none()))?;
    let is_odd = |word: &usize| widest.word.is_none() || tokens.spelling(*word).len() > 1;
    let strays = rows.iter().filter(|row| row.cells.len() < widest.cells.len()).filter_map(|row| row.word);
    grid.doubts.extend(strays.filter(is_odd).take(1).map(|word| Doubt::Always(tokens.stray(word, CELL))));
    for (place, square) in rows.iter().flat_map(|row| row.cells.clone()).zip(layout.squares) {
        match tokens.all[place].kind {
            Kind::Number(step) => grid.steps.push((step, square)),
            Kind::Unvisited => grid.unvisited.push(square),
            Kind::Mark if tokens.spelling(place) == "nan" && grid.nan.is_none() => {
                grid.nan = Some(tokens.stray(place, "a step number"));
            }
            Kind::Mark => {}
            _ if FIRST_STEP.contains(&tokens.spelling(place)) => grid.steps.push((1, square)),
            _ => grid.steps.push((highest.saturating_add(1), square)),
        }
    }
    grid.doubts.extend(grid.nan.clone().map(Doubt::IfFaulty));
    grid.doubts.extend(layout.ragged.map(Doubt::IfFaulty));
    grid.steps.sort_unstable();
    Some(grid)
}

impl Grid {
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

    /// A single zero is most likely the first step. Several are holes or unvisited, and only words can tell which.
    fn readings(&self, free: Option<&[Square]>, declared: &Declared) -> Vec<Reading> {
        let zeros = self.zeros();
        let is_told = declared.said.has_holes || declared.said.is_stuck || free.is_some();
        let mut readings = Vec::new();
        if zeros <= 2 {
            readings.push(self.reading(0, free, declared));
        }
        if zeros < self.steps.len() && (zeros >= 2 || (zeros == 1 && is_told)) {
            let mut reading = self.reading(zeros, free, declared);
            let advice =
                "The grid has several zeros, which could be holes or unvisited squares. Write a dot for each hole.";
            reading.doubts.extend((!is_told).then(|| Doubt::Always(Error(advice.to_owned()))));
            readings.push(reading);
        }
        readings
    }

    /// The first `zeros` numbers are no steps.
    fn reading(&self, zeros: usize, free: Option<&[Square]>, declared: &Declared) -> Reading {
        let (zeros, steps) = self.steps.split_at(zeros);
        let first = steps[0].0.min(1);
        let route: Vec<Square> = steps.iter().map(|&(_, square)| square).collect();
        let is_explained = declared.said.has_holes || declared.board.is_some() || free.is_some();
        let is_nearly_empty = !is_explained && self.board.area() > TELLING && 4 * steps.len() <= self.board.area();
        let unvisited = match free {
            Some(free) => {
                let is_visited = self.board.mask(&route);
                free.iter().copied().filter(|&at| !is_visited[self.board.index(at)]).collect()
            }
            None if is_nearly_empty && steps.len() == 1 => self.board.squares().collect(),
            None if declared.said.has_holes && !declared.said.is_stuck => Vec::new(),
            None => zeros.iter().map(|&(_, square)| square).chain(self.unvisited.iter().copied()).collect(),
        };
        let place = if free.is_some() { ", below its puzzle" } else { "" };
        let nan = if self.nan.is_some() { ", with NaN as a hole" } else { "" };

        let draft = Draft {
            first_number: first as usize,
            slip: first_slip(self.board, steps, first),
            unvisited,
            extent: Extent::Drawn,
            ..Draft::new(self.board, vec![route], format!("a grid of steps numbered from {first}{place}{nan}"))
        };
        let mut reading = Reading::new(self.span.clone(), draft, declared);
        reading.is_numbered = reading.draft.slip.is_none() && self.board.rows().min(self.board.cols()) > 1;
        let twice = steps.windows(2).filter(|pair| pair[0].0 == pair[1].0).count();
        let too_high = steps.iter().filter(|&&(step, _)| step as usize > 2 * self.board.area()).count();
        // The first of these is counted already, as the slip.
        reading.faults += (twice + too_high).saturating_sub(1);
        reading.doubts.clone_from(&self.doubts);
        if is_nearly_empty && !declared.said.is_stuck && reading.draft.unvisited.is_empty() {
            let [squares, board] = [counted(steps.len(), "square"), self.board.to_string()];
            let advice =
                format!("The grid numbers only {squares}. If the others are holes, put “# board={board}” above it.");
            reading.doubts.push(Doubt::Always(Error(advice)));
        }
        reading
    }
}
