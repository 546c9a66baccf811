//! The numbers of a grid: which are only its labels, and how near the rest come to the steps of a tour.

use super::rows::{Row, cells_in, numbers_in};
use crate::puzzle::{Board, Fault, Square, fault};
use crate::read::text::{Kind, Tokens};
use crate::sorting::{distinct, distinct_numbers};
use crate::words::listed;

/// The lowest and the highest, if these cells, but for a corner, are numbers that run up or down by ones.
pub fn counter(tokens: &Tokens, cells: &[usize]) -> Option<[u32; 2]> {
    let numbers: Vec<u32> = cells.iter().filter_map(|&place| tokens.number(place)).collect();
    let runs_by = |step: i64| numbers.windows(2).all(|pair| i64::from(pair[1]) - i64::from(pair[0]) == step);
    let counts = numbers.len() >= 2.max(cells.len() - 1) && (runs_by(1) || runs_by(-1));
    counts.then_some([*numbers.iter().min()?, *numbers.iter().max()?])
}

/// Takes off the top, the bottom, the left and the right edge, each if `is_label` says so of its cells and the rest.
pub fn without_edges(rows: &[Row], is_label: impl Fn(&[usize], &[Row]) -> bool) -> Vec<Row> {
    let cuts: [fn(&mut Vec<Row>) -> _; 4] = [
        |rows| rows.remove(0).cells.collect(),
        |rows| rows.remove(rows.len() - 1).cells.collect(),
        |rows| rows.iter_mut().filter_map(|row| row.cells.next()).collect(),
        |rows| rows.iter_mut().filter_map(|row| row.cells.next_back()).collect(),
    ];
    cuts.into_iter().fold(rows.to_vec(), |rows, cut| {
        let mut rest = rows.clone();
        let edge: Vec<usize> = cut(&mut rest);
        rest.retain(|row| !row.cells.is_empty());
        if !rest.is_empty() && is_label(&edge, &rest) { rest } else { rows }
    })
}

/// Without the edges that count the rows and columns. A wazir's first steps do that too, but the rest goes on from them.
pub fn without_counters(tokens: &Tokens, rows: &[Row]) -> Vec<Row> {
    without_edges(rows, |edge, rest| {
        let Some([0 | 1, high]) = counter(tokens, edge) else { return false };
        let turns = |&at: &usize| tokens.number(at) == Some(high) && tokens.number(at + 1) == Some(high + 1);
        let lowest_step = numbers_in(tokens, rest).min_by_key(|&number| (number == 0, number));
        !edge.iter().any(|at| turns(at) && !tokens.starts_line(at + 1)) && lowest_step.is_some_and(|it| it != high + 1)
    })
}

/// Without a margin of -1 around a full grid, which spares a program the test for the board's edge.
pub fn without_margin(tokens: &Tokens, rows: &[Row]) -> Vec<Row> {
    let is_margin = |place: usize| tokens.all[place].kind == Kind::Unvisited;
    let depth = rows.iter().take_while(|row| row.cells.clone().all(is_margin)).count();
    let inside = |row: &Row| Row { cells: row.cells.start + depth..row.cells.end.saturating_sub(depth), ..*row };
    let inner: Vec<Row> = rows[..rows.len() - depth].iter().skip(depth).map(inside).collect();
    let is_framed = depth > 0 && cells_in(&inner).eq(cells_in(rows).filter(|&place| !is_margin(place)));
    if is_framed && inner.iter().map(|row| row.cells.len()).min() > Some(2) { inner } else { rows.to_vec() }
}

/// A single grid also loses any edge, such as sums or line numbers, that has no step which the rest lacks.
pub fn without_labels(tokens: &Tokens, rows: &[Row]) -> Vec<Row> {
    let cells = cells_in(rows).count();
    let is_label = |edge: &[usize], rest: &[Row]| {
        let steps = distinct_numbers(numbers_in(tokens, rest));
        let numbers: Vec<u32> = edge.iter().filter_map(|&place| tokens.number(place)).filter(|&it| it > 0).collect();
        let is_repeat = |number: &u32| (numbers.len() > 1 || rest.len() == 1) && steps.binary_search(number).is_ok();
        let is_spare = |number: &u32| *number as usize > cells || is_repeat(number);
        let numbers_lines = counter(tokens, edge).is_some() && edge[1] > edge[0] + 1 && numbers.iter().any(is_repeat);
        2 * numbers.len() > edge.len() && (numbers_lines || numbers.iter().all(is_spare))
    };
    if copies_in(tokens, rows) < 1.6 { without_edges(rows, is_label) } else { rows.to_vec() }
}

/// How often a step comes on average. Several grids raise that, less so if one has more holes; and labels a little.
pub fn copies_in(tokens: &Tokens, rows: &[Row]) -> f64 {
    let steps = numbers_in(tokens, rows).filter(|&number| number > 0);
    let different = distinct_numbers(steps.clone()).len();
    if different < 4 { 1.0 } else { steps.count() as f64 / different as f64 }
}

/// How many of 1 to n are not among these n numbers.
pub fn missing_steps(numbers: impl ExactSizeIterator<Item = u32>) -> usize {
    let count = numbers.len();
    count - distinct_numbers(numbers.filter(|&number| (1..=count).contains(&(number as usize)))).len()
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
    let squares = distinct(holders(suspect).chain(steps[..place].last().map(|&(_, last_good)| last_good)).collect());
    // Of two squares with one number either may be the right one, so neither's jump is judged.
    let sound = place - usize::from(steps[place].0 < expected);
    Some(fault(sound, message, &squares))
}
