//! Numbered grids: tries the ways to part the rows into grids, and keeps the one with the least wrong with it.

use super::cells::{Row, Sheet, Value, sheet_of};
use super::context::Declared;
use super::judge::Draft;
use super::layout::counts_up;
use super::lines::{Line, unfolded};
use super::modulo;
use super::numbering::{Numbered, Readings, numbered, readings_of};
use super::verdict::Verdict;
use crate::error::{Error, refuse};
use crate::puzzle::Square;
use std::borrow::Cow;
use std::collections::BTreeSet;

/// A single file of this many numbers that is no tour is more likely a grid that has lost its line ends.
const SMALLEST_FOLDED: usize = 12;

/// The rows of one grid, and the ways to read them.
struct Block<'a> {
    rows: Cow<'a, [Row<'a>]>,
    readings: Readings,
}

impl Block<'_> {
    fn best(&self) -> Option<&Numbered> {
        self.readings.as_ref().ok()?.first()
    }

    /// A table of other numbers, such as a solver's log.
    fn is_noise(&self) -> bool {
        let low = |best: &Numbered| {
            best.laid.steps.iter().filter(|step| (1..=best.laid.steps.len()).contains(&(step.0 as usize))).count()
        };
        self.rows.len() > 1
            && self.best().is_some_and(|best| {
                2 * low(best) < best.laid.steps.len()
                    && best.laid.steps.iter().any(|it| it.0 as usize > 2 * best.laid.board.area())
            })
    }

    /// Whether this is the empty puzzle that the next block solves. Its free squares come back, if it shows them.
    fn puzzle_for(&self, solved: &Block) -> Option<Vec<Square>> {
        let own = &self.best()?.laid;
        let solved = &solved.best()?.laid;
        let (free, givens): (Vec<_>, Vec<_>) = own.steps.iter().partition(|step| step.0 == 0);
        let is_kept = |given: &&(u32, Square)| solved.steps.binary_search(given).is_ok();
        let is_puzzle =
            own.board == solved.board && 2 * givens.len() < solved.steps.len() && givens.iter().all(is_kept);
        is_puzzle.then(|| free.iter().map(|step| step.1).chain(own.unvisited.iter().copied()).collect())
    }
}

pub fn read(lines: &[Line], declared: &Declared) -> Result<Vec<Verdict>, Error> {
    let unfolded = unfolded(lines);
    let Sheet { rows, delimited, titles } = sheet_of(unfolded.as_deref().unwrap_or(lines))?;
    let block = |rows| Block { readings: readings_of(Cow::as_ref(&rows), delimited), rows };
    let whole = block(Cow::Borrowed(&rows[..]));
    let slips = |blocks: &[Block]| {
        let slips = blocks
            .iter()
            .filter(|block| blocks.len() == 1 || !block.is_noise())
            .map(|block| block.best().map(|best| best.slips));
        slips.reduce(|a, b| a?.checked_add(b?)).flatten().unwrap_or(usize::MAX)
    };
    let has_steps = |row: &Row| row.steps().next().is_some();
    let first = rows.iter().position(has_steps).unwrap_or(0);
    let last = rows.iter().rposition(has_steps).unwrap_or(0);
    let interruption = titles.iter().find(|(place, _)| (first + 1..=last).contains(place));
    let is_titled = |place: usize| titles.binary_search_by_key(&place, |title| title.0).is_ok();

    let is_sound =
        whole.best().is_some_and(|best| best.slips == 0 && best.laid.steps.get(2).is_none_or(|step| step.0 > 0))
            && interruption.is_none();
    let mut blocks = vec![whole];
    for parted in if is_sound { Vec::new() } else { partings(&rows, &is_titled) } {
        let parted: Vec<Block> = parted.into_iter().map(block).collect();
        if parted.len() > 1 && (slips(&parted) < slips(&blocks) || slips(&parted) == 0 && blocks.len() == 1) {
            blocks = parted;
        }
    }
    let is_one_run =
        interruption.is_none() && rows.iter().skip(1).all(|row| row.line.after_gap == rows[1].line.after_gap);
    if slips(&blocks) > 0
        && is_one_run
        && let Some(verdict) = modulo::read(&rows, delimited, declared)?
    {
        return Ok(vec![verdict]);
    }
    if let Some((_, error)) = interruption.filter(|_| blocks.len() == 1) {
        return Err(error.clone());
    }

    let several = blocks.len() > 1;
    let passed_over = blocks
        .extract_if(.., |block| several && block.is_noise())
        .filter_map(|noise| Some(noise.rows.first()?.line.number))
        .next();
    let mut solved: Vec<(Block, Option<Vec<Square>>)> = Vec::new();
    for block in blocks {
        let free = solved.last().and_then(|(above, _)| above.puzzle_for(&block));
        solved.truncate(solved.len() - usize::from(free.is_some()));
        solved.push((block, free));
    }
    let ends: Vec<u32> = solved.iter().map(|(block, _)| block.rows.last().map_or(0, |row| row.line.number)).collect();
    let judged = solved.into_iter().zip(declared.for_blocks(&ends)).map(|((block, free), context)| {
        let mut verdict = plainest_valid(block.readings?, free, &context)?;
        verdict.read_as += &passed_over
            .map(|line| format!(", passing over the table of other numbers at line {line}"))
            .unwrap_or_default();
        Ok(verdict)
    });
    judged.collect()
}

/// The ways to part the rows: at gaps and titles, at rules too, into equal heights, and side by side.
fn partings<'a>(rows: &'a [Row<'a>], is_titled: &dyn Fn(usize) -> bool) -> Vec<Vec<Cow<'a, [Row<'a>]>>> {
    let is_empty = |place: usize| rows[place].cells.iter().all(|cell| cell.value == Value::Blank);
    let at_gaps = |place: usize| rows[place].line.after_gap || is_titled(place) || is_empty(place - 1);
    let at_rules = |place: usize| at_gaps(place) || rows[place].line.number > rows[place - 1].line.number + 1;
    let mut partings = vec![stacked(rows, &at_gaps), stacked(rows, &at_rules)];
    let all = rows.iter().flat_map(Row::steps).count();
    let distinct = rows.iter().flat_map(Row::steps).collect::<BTreeSet<_>>().len();
    let copies = (all + distinct / 4) / distinct.max(1);
    if copies > 1 && distinct >= 4 {
        let filled: Vec<Row> =
            (0..rows.len()).filter(|&place| !is_empty(place)).map(|place| rows[place].clone()).collect();
        partings.push(filled.chunks(filled.len().div_ceil(copies)).map(|rows| Cow::Owned(rows.to_vec())).collect());
        let part = |row: &Row<'a>, side: usize| Row {
            line: row.line,
            cells: row.cells[row.cells.len() * side / copies..row.cells.len() * (side + 1) / copies].to_vec(),
        };
        if rows.iter().any(|row| row.cells.len() >= 2 * copies) && copies * rows.len() <= all {
            partings.push((0..copies).map(|side| rows.iter().map(|row| part(row, side)).collect()).collect());
        }
    }
    partings
}

/// At a break, a new grid begins if the numbers start to come round again, or a whole grid has been seen.
fn stacked<'a>(rows: &'a [Row<'a>], breaks_before: &dyn Fn(usize) -> bool) -> Vec<Cow<'a, [Row<'a>]>> {
    let starts: Vec<usize> =
        (0..rows.len()).filter(|&place| place == 0 || breaks_before(place)).chain([rows.len()]).collect();
    let mut grids = Vec::new();
    let mut begin = 0;
    let mut seen = BTreeSet::new();
    let mut was_tall = false;
    for &[from, to] in starts.array_windows() {
        let unlabelled = rows[from..to].iter().filter(|row| to - from > 1 || !counts_up(row.steps()));
        let steps: Vec<u32> = unlabelled.flat_map(Row::steps).collect();
        let is_tall =
            rows[from..to].iter().filter(|row| row.cells.iter().any(|cell| cell.value != Value::Blank)).count() > 1;
        if (is_tall && was_tall)
            || (steps.len() > 2 && 2 * steps.iter().filter(|step| seen.contains(*step)).count() > steps.len())
        {
            grids.push(Cow::Borrowed(&rows[begin..from]));
            begin = from;
            seen = BTreeSet::new();
            was_tall = false;
        }
        seen.extend(steps);
        was_tall |= is_tall;
    }
    grids.push(Cow::Borrowed(&rows[begin..]));
    grids.retain(|rows| rows.iter().any(|row| row.steps().next().is_some()));
    grids
}

fn plainest_valid(readings: Vec<Numbered>, free: Option<Vec<Square>>, declared: &Declared) -> Result<Verdict, Error> {
    let mut plainest = None;
    for reading in readings {
        let zeros = reading.laid.steps.partition_point(|step| step.0 == 0);
        let is_told = declared.said.has_holes || declared.said.is_stuck || free.is_some();
        // A single zero is most likely the first step.
        let without_zeros = (zeros > 0 && is_told).then(|| {
            let mut laid = reading.laid.clone();
            laid.unvisited.extend(laid.steps.drain(..zeros).map(|step| step.1));
            numbered(laid)
        });
        let as_steps = (zeros < 2 || without_zeros.is_none()).then_some(reading);
        for reading in as_steps.into_iter().chain(without_zeros) {
            match judged(reading, free.as_deref(), declared) {
                Ok(verdict) if verdict.judged.is_ok() => return Ok(verdict),
                faulty => _ = plainest.get_or_insert(faulty),
            }
        }
    }
    plainest.unwrap_or_else(|| refuse!("The grid has no step numbers."))
}

/// `free` are the squares that the puzzle above it shows as free.
fn judged(grid: Numbered, free: Option<&[Square]>, declared: &Declared) -> Result<Verdict, Error> {
    if grid.laid.steps.get(2).is_some_and(|&(step, _)| step == 0) || grid.laid.steps.is_empty() {
        refuse!("The grid has several zeros, which could be holes or unvisited squares. Write a dot for each hole.");
    }
    let slip = grid.fault();
    let Numbered { laid, first, .. } = grid;
    let are_holes = declared.said.has_holes && !declared.said.is_stuck;
    let unvisited = free.map_or(if are_holes { Vec::new() } else { laid.unvisited }, <[Square]>::to_vec);
    let read_as =
        format!("a grid of steps numbered from {first}{}", if free.is_some() { ", below its puzzle" } else { "" });
    let board = laid.board;
    let route = laid.steps.into_iter().map(|(_, at)| at).collect();
    let draft = Draft {
        first_number: first as usize,
        slip,
        unvisited,
        shows_holes: true,
        ..Draft::new(board, vec![route], read_as)
    };
    let verdict = draft.judged(declared)?;
    let is_shapeless = board.rows().min(board.cols()) == 1 && board.area() >= SMALLEST_FOLDED && verdict.piece_guessed;
    let shapeless = || {
        Error("The numbers stand in a single file, so the board's shape is unknown. Put each row on a line.".to_owned())
    };
    laid.doubt.or_else(|| is_shapeless.then(shapeless)).filter(|_| verdict.judged.is_err()).map_or(Ok(verdict), Err)
}
