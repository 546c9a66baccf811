//! Cuts the tokens into rows of cells.

use crate::read::text::{Kind, Tokens, empty_lines};
use std::ops::Range;

pub const FIRST_STEP: [&str; 2] = ["start", "first"];
const LAST_STEP: [&str; 5] = ["end", "last", "finish", "♞", "♘"];
/// What may end a row within a line, as in `[[1,4],[3,2]]`, `[1 4; 3 2]` or `1 4 / 3 2`.
pub const FOLDS: [char; 9] = ['[', ']', '(', ')', '{', '}', ';', '/', '|'];

/// What stands between a row and the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Parting {
    Nothing,
    Space,
    Words,
}

#[derive(Clone, PartialEq)]
pub struct Row {
    pub cells: Range<usize>,
    /// A word beside the cells: a label, or a cell that is no number.
    pub word: Option<usize>,
    pub parting: Parting,
}

pub fn cells_in(rows: &[Row]) -> impl Iterator<Item = usize> + Clone {
    rows.iter().flat_map(|row| row.cells.clone())
}

pub fn numbers_in(tokens: &Tokens, rows: &[Row]) -> impl Iterator<Item = u32> + Clone {
    cells_in(rows).filter_map(|place| tokens.number(place))
}

pub fn span_of(rows: &[Row]) -> Range<usize> {
    rows[0].cells.start..rows[rows.len() - 1].cells.end
}

/// A row ends at one of the `folds`, or with its line outside their brackets.
pub fn rows_of(tokens: &Tokens, folds: &[char]) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut start = 0;
    let mut parting = Parting::Nothing;
    let mut is_in_brackets = false;
    for place in 0..=tokens.all.len() {
        let gap = tokens.gap_before(place);
        let bracket = gap.rfind(|c| folds.contains(&c) && !";/|".contains(c));
        is_in_brackets = bracket.map_or(is_in_brackets, |last| gap[last..].starts_with(['[', '(', '{']));
        if place > 0 && (gap.contains(folds) || (gap.contains('\n') && !is_in_brackets) || place == tokens.all.len()) {
            let row = row_in(tokens, start..place, parting);
            let is_spaced = empty_lines(gap).next().is_some() || gap.matches([']', '}']).count() > 1;
            let spacing = if is_spaced { Parting::Space } else { Parting::Nothing };
            // A rule under a heading must not hide it from the row below.
            let carried = if tokens.spelling(place - 1).starts_with("---") { parting } else { Parting::Nothing };
            parting = if row.is_some() { spacing.max(carried) } else { Parting::Words };
            rows.extend(row);
            start = place;
        }
    }
    rows
}

/// The longest run of cells, unless the tokens are mostly words.
fn row_in(tokens: &Tokens, span: Range<usize>, parting: Parting) -> Option<Row> {
    let is_end = |word: &str| FIRST_STEP.contains(&word) || LAST_STEP.contains(&word);
    let names_a_step = |at: usize| is_end(tokens.spelling(at)) && !tokens.gap_before(at + 1).contains([':', '=']);
    let is_word = |place: &usize| tokens.all[*place].kind == Kind::Word && !names_a_step(*place);
    let places: Vec<usize> = span.clone().collect();
    let run = places.split(is_word).max_by_key(|run| run.len())?;
    let mut cells = *run.first()?..*run.last()? + 1;
    let beside = [cells.end, cells.start.wrapping_sub(1)].into_iter().filter(|place| span.contains(place));
    let word = beside.max_by_key(|&place| tokens.spelling(place).len());
    let is_a_row = cells.len() >= 3 || span.len() >= 3 * span.filter(is_word).count();
    // A colon or a bracket sets a label apart, as in `row 2: 7 4 1` or `- [7, 4, 1]`.
    let mut gaps = cells.clone().skip(1).map(|place| tokens.gap_before(place));
    let is_set_apart = gaps.next().is_some_and(|gap| gap.contains([':', '[']));
    cells.start += usize::from(is_set_apart && !gaps.any(|gap| gap.contains([':', '[', ']'])));
    is_a_row.then_some(Row { cells, word, parting })
}
