//! Finds the rows that could be one grid.

use super::gather::gather;
use super::numbering::{copies_in, without_counters, without_labels, without_margin};
use super::rows::{Parting, Row, numbers_in, span_of};
use crate::read::judge::TELLING;
use crate::read::text::{Kind, SEPARATORS, Tokens};
use crate::sorting::{distinct, distinct_numbers};
use std::collections::BTreeSet;
use std::ops::Range;

/// Drops the rows that are drawn rules: marks alone, of a sort that no numbered row uses for its holes.
/// Double spacing goes too, as it parts nothing.
pub fn without_rules(tokens: &Tokens, mut rows: Vec<Row>) -> Vec<Row> {
    let has_numbers = |row: &Row| row.cells.clone().any(|place| tokens.number(place).is_some());
    let mark = |place: usize| (tokens.all[place].kind == Kind::Mark).then(|| tokens.spelling(place));
    let marks = |row: &Row| row.cells.clone().filter_map(mark);
    let in_use = distinct(rows.iter().filter(|row| has_numbers(row)).flat_map(marks).collect());
    let is_always_a_hole = |mark: &str| mark.starts_with(['.', 'x', 'n', '·']) && !mark.starts_with("...");
    let is_ornament = |mark: &str| !is_always_a_hole(mark) && in_use.binary_search(&mark).is_err();
    rows.retain(|row| has_numbers(row) || !marks(row).any(is_ornament));
    let is_alike = |a: &Row, b: &Row| 3 * a.cells.len() >= b.cells.len() && 3 * b.cells.len() >= a.cells.len();
    let spaced = rows.chunk_by_mut(|a, b| b.parting == Parting::Space && is_alike(a, b)).filter(|rows| rows.len() > 2);
    for row in spaced.flat_map(|rows| &mut rows[1..]) {
        row.parting = Parting::Nothing;
    }
    rows
}

/// Rows of one width with nothing between them stay together. The largest such group takes in its neighbours for as
/// long as they bring the numbers that it lacks.
pub fn blocks_of(tokens: &Tokens, rows: &[Row]) -> Vec<Vec<Row>> {
    let groups = Vec::from_iter(rows.chunk_by(|a, b| a.cells.len() == b.cells.len() && b.parting == Parting::Nothing));
    let steps_in = |group: &&[Row]| distinct_numbers(numbers_in(tokens, &without_counters(tokens, group)));
    let numbers: Vec<Vec<u32>> = groups.iter().map(steps_in).collect();
    let belongs = |seen: &BTreeSet<u32>, edge: usize, other: usize| {
        let [own, first] = [&groups[edge][groups[edge].len() - 1], &groups[other][0]];
        let is_lone = first.cells.len() == 1;
        let is_framed = is_framed_like(tokens, first, own);
        let is_as_wide = first.cells.len() == own.cells.len();
        let parting = groups[other.max(edge)][0].parting;
        let is_adjacent = parting == Parting::Nothing;
        let is_a_row = is_as_wide || (first.word.is_none() && 3 * first.cells.len() >= own.cells.len());
        let highest = seen.last().copied().unwrap_or(0);
        let has_zero = seen.contains(&0);
        let steps = numbers[other].iter().filter(|&&number| number > 0).count();
        let is_new = |&step: &u32| step > 0 && step / 8 <= highest.max(TELLING as u32) && !seen.contains(&step);
        let new: Vec<u32> = numbers[other].iter().copied().filter(is_new).collect();
        if steps == 0 {
            is_adjacent && ((is_as_wide && first.word.is_none()) || (is_framed && is_lone && numbers[other] == [0]))
        } else if highest > 0 && highest as usize + usize::from(has_zero) == seen.len() {
            // Below a grid that is numbered from 0, the count of its squares looks like the next step.
            let is_count = has_zero && !is_as_wide && !is_framed && (is_lone || first.word.is_some());
            !is_count && new.contains(&(highest + 1)) && (is_adjacent || (is_as_wide && new.len() == steps))
        } else {
            let is_near = is_adjacent || (parting == Parting::Space && groups[other].len() == 1);
            let fills_a_gap = is_a_row && is_near && new.iter().any(|&step| step < highest);
            fills_a_gap || (2 * new.len() > steps && (is_adjacent || (is_as_wide && own.cells.len() > 1)))
        }
    };
    gather(&numbers, 1, &belongs).iter().map(|own| own.iter().flat_map(|&it| groups[it]).cloned().collect()).collect()
}

/// Whether a short row is of one table with another: it has the same label, or else an indent or a separator.
fn is_framed_like(tokens: &Tokens, row: &Row, other: &Row) -> bool {
    let [label, other_label] = [row, other].map(|row| row.word.map(|word| tokens.spelling(word)));
    let is_indented = tokens.all[row.cells.start].column > tokens.all[other.cells.start].column;
    let has_separator = tokens.gap_before(row.cells.end).trim_start_matches(' ').starts_with(SEPARATORS);
    label == other_label && (label.is_some() || is_indented || has_separator)
}

/// The block without its labels. Where every number comes several times over, also its parts, stacked or side by side.
/// Each comes with the tokens that it claims.
pub fn grids_in(tokens: &Tokens, block: &[Row]) -> Vec<(Range<usize>, Vec<Row>)> {
    let unlabelled = |rows: &[Row]| without_labels(tokens, &without_margin(tokens, &without_counters(tokens, rows)));
    let bare = unlabelled(block);
    // An empty board may be printed straight above its solution.
    let [upper, lower] = [&bare[..bare.len() / 2], &bare[bare.len() / 2..]].map(|half| numbers_in(tokens, half).max());
    let is_below_its_puzzle = upper <= Some(1) && lower > Some(TELLING as u32);
    let times = copies_in(tokens, &bare);
    let copies = if is_below_its_puzzle || (1.33..2.0).contains(&times) { 2 } else { (times + 0.25) as usize };
    let is_rectangle = bare.iter().all(|row| row.cells.len() == bare[0].cells.len());
    let is_stack = block.len() >= copies && (is_rectangle || block.len().is_multiple_of(copies));
    let is_wide = is_rectangle && !is_below_its_puzzle && block.iter().all(|row| row.cells.len() >= copies);
    // What does not divide evenly is a label, and goes with the first part.
    let bound = |all: &Range<usize>, part: usize| all.start + (all.len() * part).div_ceil(copies);
    let share = |all: Range<usize>, part: usize| bound(&all, part)..bound(&all, part + 1);
    let stacked = (0..copies).filter(|_| is_stack).map(|part| (part, block[share(0..block.len(), part)].to_vec()));
    let wide = if bare[0].cells.len().is_multiple_of(copies) { &bare } else { block };
    let side = |part| wide.iter().map(|row| Row { cells: share(row.cells.clone(), part), ..*row }).collect();
    let parts = stacked.chain((0..copies).filter(|_| is_wide).map(|part| (part, side(part)))).filter(|_| copies > 1);
    let parts = parts.map(|(part, rows)| (share(span_of(block), part), unlabelled(&rows)));
    [(span_of(&bare), bare.clone())].into_iter().chain(parts).collect()
}
