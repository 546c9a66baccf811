//! Numbered grids: tries the ways to lay one out, and keeps the reading with the least wrong with it.

use super::cells::{Cell, Row, Sheet, Value, sheet_of};
use super::judge::{Declared, Draft};
use super::layout::{Laid, lay, ways};
use super::lines::{Line, unfolded};
use super::verdict::Verdict;
use crate::error::{Error, refuse};
use crate::puzzle::{Fault, Square};
use crate::words::listed;

/// A single file of this many numbers that is no tour is more likely a grid that has lost its line ends.
const SMALLEST_FOLDED: usize = 12;

/// Step numbers in order, and what is wrong with them.
struct Numbered {
    laid: Laid,
    first: u32,
    /// Steps that do not follow the one before by exactly 1.
    slips: usize,
}

pub fn read(lines: &[Line], declared: &Declared) -> Result<Verdict, Error> {
    let unfolded = unfolded(lines);
    let Sheet { rows, delimited, titles } = sheet_of(unfolded.as_deref().unwrap_or(lines))?;
    let between = |first: usize, last: usize| titles.iter().find(|(place, _)| (first + 1..=last).contains(place));
    let has_steps = |row: &Row| row.steps().next().is_some();
    let (first, last) = (rows.iter().position(has_steps).unwrap_or(0), rows.iter().rposition(has_steps).unwrap_or(0));

    let mut readings = vec![readings_of(&rows, delimited)];
    let mut interruption = between(first, last);
    if repeats_itself(&rows) {
        let middle = middle_of(&rows);
        let stacked = [&rows[..middle], &rows[middle..]].map(|rows| readings_of(rows, delimited));
        let beside = halves_of(&rows).map(|rows| readings_of(&rows, delimited));
        for dual in [stacked, beside] {
            if slips_of(&dual) < slips_of(&readings) {
                (readings, interruption) = (dual.into(), None);
            }
        }
    }
    if let Some((_, error)) = interruption {
        return Err(error.clone());
    }

    let mut layers = readings.into_iter().map(|all| all.map(Vec::into_iter)).collect::<Result<Vec<_>, _>>()?;
    let mut plainest = None;
    while let Some(reading) = layers.iter_mut().map(Iterator::next).collect::<Option<Vec<_>>>() {
        match judged(reading, declared) {
            Ok(verdict) if verdict.judged.is_ok() => return Ok(verdict),
            faulty => _ = plainest.get_or_insert(faulty),
        }
    }
    plainest.unwrap_or_else(|| refuse!("The grid has no step numbers."))
}

type Readings = Result<Vec<Numbered>, Error>;

fn slips_of(layers: &[Readings]) -> usize {
    let slips = layers.iter().map(|all| all.as_ref().ok()?.first().map(|best| best.slips));
    slips.sum::<Option<usize>>().unwrap_or(usize::MAX)
}

/// The layouts whose numbering is best, plainest first. Labels taken for steps would repeat numbers.
fn readings_of(rows: &[Row], delimited: bool) -> Readings {
    let mut best: Vec<Numbered> = Vec::new();
    let mut refusal = None;
    let mut chosen = None;
    for way in ways(rows) {
        // Spacing changes no number, so it is worth trying only with the labels that did best.
        if way.spacious && chosen != Some((way.skipped, way.labelled)) {
            continue;
        }
        match lay(rows, delimited, way).map(numbered) {
            Ok(numbered) if way.spacious => best.push(numbered),
            Ok(numbered) if best.first().is_none_or(|best| numbered.slips < best.slips) && !numbered.is_empty() => {
                (best, chosen) = (vec![numbered], Some((way.skipped, way.labelled)));
            }
            Ok(_) => {}
            Err(error) => _ = refusal.get_or_insert(error),
        }
    }
    refusal.filter(|_| best.is_empty()).map_or(Ok(best), Err)
}

fn numbered(mut laid: Laid) -> Numbered {
    laid.steps.sort_unstable();
    let first = laid.steps.first().map_or(1, |&(step, _)| step.min(1));
    let steps = laid.steps.iter().map(|&(step, _)| step);
    let expected = std::iter::once(first).chain(steps.clone().map(|step| step.saturating_add(1)));
    // A gap counts for each number in it, or dropping a row as a title would cost only as much as one slip.
    let missing = |(step, expected): (u32, u32)| (step.abs_diff(expected) as usize).min(laid.board.cols() as usize);
    Numbered { slips: steps.zip(expected).map(missing).sum(), first, laid }
}

impl Numbered {
    fn is_empty(&self) -> bool {
        self.laid.steps.is_empty()
    }

    /// The first number that is missing or used twice.
    fn fault(&self, layer: usize) -> Option<Fault> {
        let (steps, board) = (&self.laid.steps, self.laid.board);
        let place = steps.iter().zip(self.first..).position(|(&(step, _), expected)| step != expected)?;
        let expected = self.first + place as u32;
        let holders = |wanted: u32| steps.iter().filter(move |&&(step, _)| step == wanted).map(|&(_, at)| at);
        let twice = steps.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| pair[0].0);
        let named = |step| listed(holders(step).take(2).map(|at| board.name(at)), "and on");
        let beyond = steps.last().filter(|&&(step, _)| (step - self.first) as usize > steps.len());
        let (message, suspect) = match (steps[place].0 < expected, twice, beyond) {
            (true, Some(step), _) => (format!("Step {step} stands both on {}.", named(step)), step),
            (_, Some(step), _) => (format!("Step {expected} is missing, and {step} stands on {}.", named(step)), step),
            (_, _, Some(&(step, _))) => (format!("Step {expected} is missing, and {} has {step}.", named(step)), step),
            _ => (format!("Step {expected} is missing."), steps[place].0),
        };
        let last_good = place.checked_sub(1).map(|before| steps[before].1);
        let mut squares: Vec<Square> = holders(suspect).chain(last_good).collect();
        squares.sort_unstable();
        squares.dedup();
        // Of two squares with one number either may be the right one, so neither's jump is judged.
        let sound = place - usize::from(steps[place].0 < expected);
        Some(Fault { at: (layer, sound), message, squares, jump: None })
    }
}

fn judged(layers: Vec<Numbered>, declared: &Declared) -> Result<Verdict, Error> {
    let (board, first) = (layers[0].laid.board, layers[0].first);
    if let Some(other) = layers.iter().map(|layer| layer.laid.board).find(|&other| other != board) {
        refuse!("The two grids differ in size: {} and {}.", board.pretty(), other.pretty());
    }
    if layers[0].laid.steps.get(2).is_some_and(|&(step, _)| step == 0) {
        refuse!("The grid has several zeros, which could be holes or unvisited squares. Write a dot for each hole.");
    }
    let slip = layers.iter().enumerate().find_map(|(layer, numbered)| numbered.fault(layer));
    let doubt = layers.iter().find_map(|layer| layer.laid.doubt.clone());
    let routes = layers.into_iter().map(|layer| layer.laid.steps.into_iter().map(|(_, at)| at).collect()).collect();
    let verdict = Draft { board, routes, first_number: first as usize, slip }.judged(declared)?;
    let is_shapeless = board.rows().min(board.cols()) == 1 && board.area() >= SMALLEST_FOLDED && verdict.piece_guessed;
    let shapeless = || {
        Error("The numbers stand in a single file, so the board's shape is unknown. Put each row on a line.".to_owned())
    };
    doubt.or_else(|| is_shapeless.then(shapeless)).filter(|_| verdict.judged.is_err()).map_or(Ok(verdict), Err)
}

/// Whether there are about two of each number, as in a dual.
fn repeats_itself(rows: &[Row]) -> bool {
    let mut steps: Vec<u32> = rows.iter().flat_map(Row::steps).collect();
    let all = steps.len();
    steps.sort_unstable();
    steps.dedup();
    steps.len() >= 4 && 4 * all >= 7 * steps.len()
}

/// Where the second of two stacked grids begins.
fn middle_of(rows: &[Row]) -> usize {
    let filled = |row: &Row| row.cells.iter().any(|cell| cell.value != Value::Blank);
    let places: Vec<usize> = (0..rows.len()).filter(|&place| filled(&rows[place])).collect();
    places[places.len() / 2]
}

/// Two grids that stand side by side.
fn halves_of<'a>(rows: &[Row<'a>]) -> [Vec<Row<'a>>; 2] {
    let half = |row: &Row<'a>, side: usize| {
        let (left, right): (&[Cell], _) = row.cells.split_at(row.cells.len() / 2);
        Row { line: row.line, cells: [left, right][side].to_vec() }
    };
    [0, 1].map(|side| rows.iter().map(|row| half(row, side)).collect())
}
