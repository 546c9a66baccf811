//! Tells a grid's labels from its cells.

use super::numbering::copies_in;
use super::rows::{Row, cells_in, numbers_in};
use crate::read::text::Tokens;
use crate::sorting::distinct;

/// Whether these, but for a corner, are numbers that run by ones up from 0 or 1, or down to it.
pub fn counts_up(tokens: &Tokens, cells: &[usize]) -> bool {
    let mut numbers: Vec<u32> = cells.iter().filter_map(|&place| tokens.number(place)).collect();
    if numbers.first() > numbers.last() {
        numbers.reverse();
    }
    numbers.len() >= 2.max(cells.len() - 1)
        && numbers[0] <= 1
        && numbers.iter().zip(numbers[0]..).all(|(&number, count)| number == count)
}

/// Takes off the top, the bottom, the left and the right edge, each if `is_label` says so of its cells and the rest.
pub fn without_edges(rows: &[Row], is_label: impl Fn(&[usize], &[Row]) -> bool) -> Vec<Row> {
    let cuts: [fn(&mut Vec<Row>) -> Vec<usize>; 4] = [
        |rows| rows.remove(0).cells.collect(),
        |rows| rows.remove(rows.len() - 1).cells.collect(),
        |rows| rows.iter_mut().filter_map(|row| row.cells.next()).collect(),
        |rows| rows.iter_mut().filter_map(|row| row.cells.next_back()).collect(),
    ];
    cuts.into_iter().fold(rows.to_vec(), |rows, cut| {
        let mut rest = rows.clone();
        let edge = cut(&mut rest);
        rest.retain(|row| !row.cells.is_empty());
        if !rest.is_empty() && is_label(&edge, &rest) { rest } else { rows }
    })
}

/// Without the edges that count the rows and columns. A wazir's first steps do that too, but the rest goes on from them.
pub fn without_counters(tokens: &Tokens, rows: &[Row]) -> Vec<Row> {
    without_edges(rows, |edge, rest| {
        let next = edge.iter().filter_map(|&place| tokens.number(place)).max().map(|last| last.saturating_add(1));
        counts_up(tokens, edge) && numbers_in(tokens, rest).filter(|&number| number > 0).min() != next
    })
}

/// A single grid also loses any edge of numbers, such as sums or times, that has no step which the rest lacks.
pub fn without_labels(tokens: &Tokens, rows: &[Row]) -> Vec<Row> {
    let rows = without_counters(tokens, rows);
    if copies_in(tokens, &rows) > 1 {
        return rows;
    }
    let cells = cells_in(&rows).count();
    without_edges(&rows, |edge, rest| {
        let steps = distinct(numbers_in(tokens, rest).collect());
        let numbers: Vec<u32> = edge.iter().filter_map(|&place| tokens.number(place)).filter(|&it| it > 0).collect();
        let is_repeat = |number: &u32| (numbers.len() > 1 || rest.len() == 1) && steps.binary_search(number).is_ok();
        2 * numbers.len() > edge.len() && numbers.iter().all(|number| *number as usize > cells || is_repeat(number))
    })
}
