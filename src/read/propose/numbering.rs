//! The step numbers of one grid: which rows and columns are only labels, and the first slip in the numbering.

use super::rows::Row;
use crate::puzzle::{Board, Fault, Square};
use crate::read::text::{Kind, Tokens};
use crate::sorting::distinct;
use crate::words::listed;

/// Whether these are labels: two or more numbers that run by ones, up from 0 or 1 or down to it.
pub fn counts_up(numbers: impl Iterator<Item = u32>) -> bool {
    let mut numbers: Vec<u32> = numbers.collect();
    if numbers.first() > numbers.last() {
        numbers.reverse();
    }
    numbers.len() > 1 && numbers[0] <= 1 && numbers.iter().zip(numbers[0]..).all(|(&number, count)| number == count)
}

/// The rows without those of the four edges that are set: top, bottom, left and right.
pub fn trimmed(rows: &[Row], [top, bottom, left, right]: [bool; 4]) -> Vec<Row> {
    let inner = rows.get(usize::from(top)..rows.len() - usize::from(bottom)).unwrap_or_default();
    let narrowed = inner.iter().map(|row| {
        let cells = row.cells.start + usize::from(left)..row.cells.end - usize::from(right);
        Row { cells, ..row.clone() }
    });
    narrowed.filter(|row| !row.cells.is_empty()).collect()
}

/// The rows without their labels and comment marks. An edge goes only if the rest is numbered better without it, and
/// if it holds none of the steps that would come next.
pub fn without_labels(tokens: &Tokens, rows: &[Row]) -> Vec<Row> {
    let is_comment_mark = |edge: fn(&Row) -> usize| {
        let mark = tokens.spelling(edge(&rows[0]));
        let is_inside = |row: &Row| (row.cells.start + 1..row.cells.end - 1).any(|it| tokens.spelling(it) == mark);
        tokens.all[edge(&rows[0])].kind == Kind::Mark
            && mark.starts_with(['#', '*', '-'])
            && rows.iter().all(|row| tokens.spelling(edge(row)) == mark && !is_inside(row))
            && rows.len() > 1
            && rows[0].cells.len() > 2
    };
    let rows =
        trimmed(rows, [false, false, is_comment_mark(|row| row.cells.start), is_comment_mark(|row| row.cells.end - 1)]);

    let numbers =
        |rows: &[Row]| -> Vec<u32> { rows.iter().flat_map(|row| row.numbers(tokens)).filter(|&it| it > 0).collect() };
    let all = numbers(&rows);
    let mut fewest = missing_steps(&all);
    let mut best = rows.clone();
    for edges in 1..16 {
        if fewest == 0 {
            break;
        }
        let inner = trimmed(&rows, [1, 2, 4, 8].map(|edge| edges & edge != 0));
        let kept = numbers(&inner);
        let is_next = |step: &&u32| (kept.len() + 1..=all.len()).contains(&(**step as usize));
        let drops_steps = all.iter().filter(is_next).count() > kept.iter().filter(is_next).count();
        let missing = missing_steps(&kept);
        if missing < fewest && missing <= 2 + kept.len() / 8 && !drops_steps && 3 * kept.len() > all.len() {
            fewest = missing;
            best = inner;
        }
    }
    best
}

/// How many of 1 to n are not among these n numbers.
pub fn missing_steps(numbers: &[u32]) -> usize {
    let mut is_missing = vec![true; numbers.len()];
    for &number in numbers {
        if let Some(is_missing) = is_missing.get_mut((number as usize).wrapping_sub(1)) {
            *is_missing = false;
        }
    }
    is_missing.into_iter().filter(|&is_missing| is_missing).count()
}

/// The first number that is missing or used twice. The steps are sorted.
pub fn first_slip(board: Board, steps: &[(u32, Square)], first: u32) -> Option<Fault> {
    let place = steps.iter().zip(first..).position(|(&(step, _), expected)| step != expected)?;
    let expected = first + place as u32;
    let holders = |wanted: u32| steps.iter().filter(move |&&(step, _)| step == wanted).map(|&(_, at)| at);
    let twice = steps.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| pair[0].0);
    let named = |step| listed(holders(step).take(2).map(|at| board.name(at)), "and on");
    let beyond = steps.last().filter(|&&(step, _)| (step - first) as usize > steps.len());
    let (message, suspect) = match (steps[place].0 < expected, twice, beyond) {
        (true, Some(step), _) => (format!("Step {step} stands both on {}.", named(step)), step),
        (_, Some(step), _) => (format!("Step {expected} is missing, and {step} stands on {}.", named(step)), step),
        (_, _, Some(&(step, _))) => (format!("Step {expected} is missing, and {} has {step}.", named(step)), step),
        _ => (format!("Step {expected} is missing."), steps[place].0),
    };
    let last_good = place.checked_sub(1).map(|before| steps[before].1);
    let squares = distinct(holders(suspect).chain(last_good).collect());
    // Of two squares with one number either may be the right one, so neither's jump is judged.
    let sound = place - usize::from(steps[place].0 < expected);
    Some(Fault { layer: 0, step: sound, message, squares, jump: None })
}
