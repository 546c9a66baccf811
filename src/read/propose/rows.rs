//! Cuts the tokens into rows of cells, and gathers the rows that could be one grid.

use crate::read::text::{Kind, Tokens, empty_lines};
use crate::sorting::{distinct, sort_by_rank};

use std::collections::BTreeSet;
use std::ops::Range;

pub const FIRST_STEP: [&str; 2] = ["start", "first"];
pub const LAST_STEP: [&str; 5] = ["end", "last", "finish", "♞", "♘"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breaks {
    Lines,
    /// As in `[[1,4],[3,2]]`, `[1 4; 3 2]` or `1 4 / 3 2`.
    Brackets,
}

/// What stands between a row and the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Parting {
    Nothing,
    Space,
    Words,
}

#[derive(Clone)]
pub struct Row {
    pub cells: Range<usize>,
    /// A word beside the cells: a label, or a cell that is no number.
    pub word: Option<usize>,
    pub parting: Parting,
}

impl Row {
    pub fn numbers<'a>(&self, tokens: &'a Tokens) -> impl Iterator<Item = u32> + Clone + use<'a> {
        let all = &tokens.all[self.cells.clone()];
        all.iter().filter_map(|token| if let Kind::Number(number) = token.kind { Some(number) } else { None })
    }
}

pub fn rows_of(tokens: &Tokens, breaks: Breaks) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut start = 0;
    let mut parting = Parting::Nothing;
    let mut is_in_brackets = false;
    let mut is_like_lines = true;
    for place in 0..=tokens.all.len() {
        let gap = tokens.gap_before(place);
        let has_bracket = breaks == Breaks::Brackets && gap.contains(['[', ']', '(', ')', '{', '}', ';', '/', '|']);
        if has_bracket && let Some(last) = gap.rfind(['[', ']', '(', ')', '{', '}']) {
            is_in_brackets = gap[last..].starts_with(['[', '(', '{']);
        }
        let ends_row = has_bracket || (gap.contains('\n') && !is_in_brackets);
        if place == 0 || (place < tokens.all.len() && !ends_row) {
            is_like_lines &= place == 0 || !gap.contains('\n');
            continue;
        }
        is_like_lines &= place == tokens.all.len() || gap.contains('\n');
        match row_in(tokens, start..place, parting) {
            Some(row) => {
                rows.push(row);
                parting = Parting::Nothing;
            }
            None => parting = Parting::Words,
        }
        if empty_lines(gap).next().is_some() || gap.matches([']', '}']).count() > 1 {
            parting = parting.max(Parting::Space);
        }
        start = place;
    }
    if breaks == Breaks::Brackets && is_like_lines { Vec::new() } else { rows }
}

/// The longest run of cells, unless the tokens are mostly words.
fn row_in(tokens: &Tokens, span: Range<usize>, parting: Parting) -> Option<Row> {
    let names_a_step = |place: usize| {
        let word = tokens.spelling(place);
        (FIRST_STEP.contains(&word) || LAST_STEP.contains(&word)) && !tokens.gap_before(place + 1).contains([':', '='])
    };
    let is_word = |place: &usize| matches!(tokens.all[*place].kind, Kind::Word | Kind::Name) && !names_a_step(*place);
    let mut cells = span.start..span.start;
    let mut start = span.start;
    let mut words = 0;
    for end in span.clone().filter(is_word).chain([span.end]) {
        if end - start >= cells.len() {
            cells = start..end;
        }
        start = end + 1;
        words += usize::from(end < span.end);
    }
    let beside = [cells.end, cells.start.wrapping_sub(1)].into_iter().filter(|place| span.contains(place));
    let word = beside.max_by_key(|&place| tokens.spelling(place).len());
    (cells.len() >= 3 || span.len() >= 3 * words).then_some(Row { cells, word, parting })
}

/// Drops the rows that are drawn rules: marks alone, of a sort that no numbered row uses for its holes.
pub fn without_rules(tokens: &Tokens, rows: &[Row]) -> Vec<Row> {
    let has_numbers = |row: &&Row| row.numbers(tokens).next().is_some();
    let marks = |row: &Row| row.cells.clone().filter(|&place| tokens.all[place].kind == Kind::Mark);
    let in_use = distinct(rows.iter().filter(has_numbers).flat_map(marks).map(|it| tokens.spelling(it)).collect());
    let is_ornament = |mark: &str| {
        in_use.binary_search(&mark).is_err() && (mark.starts_with("...") || !mark.starts_with(['.', 'x', 'n', '·']))
    };
    let mut kept = Vec::new();
    let mut parting = Parting::Nothing;
    for row in rows {
        parting = parting.max(row.parting);
        if has_numbers(&row) || !marks(row).any(|place| is_ornament(tokens.spelling(place))) {
            kept.push(Row { parting, ..row.clone() });
            parting = Parting::Nothing;
        }
    }
    kept
}

/// The rows of each grid. Rows of one width with nothing between them stay together; the largest such group then takes
/// in its neighbours for as long as they bring the numbers that it lacks.
pub fn blocks_of<'a>(tokens: &Tokens, rows: &'a [Row]) -> Vec<&'a [Row]> {
    let mut groups: Vec<Range<usize>> = Vec::new();
    for group in rows.chunk_by(|a, b| a.cells.len() == b.cells.len() && b.parting == Parting::Nothing) {
        let start = groups.last().map_or(0, |last| last.end);
        groups.push(start..start + group.len());
    }
    let numbers_in = |group: usize| rows[groups[group].clone()].iter().flat_map(|row| row.numbers(tokens));
    let steps_in = |group: usize| numbers_in(group).filter(|&number| number > 0);
    let mut seeds: Vec<usize> = (0..groups.len()).collect();
    sort_by_rank(&mut seeds, |&group| -(numbers_in(group).count() as f64));

    let mut is_taken = vec![false; groups.len()];
    let mut blocks = Vec::new();
    for seed in seeds {
        if std::mem::replace(&mut is_taken[seed], true) {
            continue;
        }
        let width = rows[groups[seed].start].cells.len();
        let mut seen = BTreeSet::new();
        seen.extend(steps_in(seed));
        let mut has_zero = numbers_in(seed).any(|number| number == 0);
        let mut block = seed..seed + 1;
        loop {
            let belongs = |&group: &usize| {
                let first = &rows[groups[group].start];
                let parting = rows[groups[group.max(block.start)].start].parting;
                let is_as_wide = first.cells.len() == width;
                let highest = seen.last().copied().unwrap_or(0) as usize;
                let is_new = |step: &u32| !seen.contains(step) && *step as usize <= 8 * highest.max(width * width);
                let all = steps_in(group).count();
                let is_double_spaced = parting == Parting::Space && groups[group].len() == 1;
                if all == 0 {
                    let is_near = parting == Parting::Nothing || (is_double_spaced && groups[seed].len() == 1);
                    is_near && is_as_wide && first.word.is_none()
                } else if highest == seen.len() && highest > 0 {
                    // Below a grid that is numbered from 0, the count of its squares looks like the next step.
                    let is_count = has_zero && first.cells.len() == 1 && width > 2;
                    let continues = !is_count && steps_in(group).any(|step| step as usize == highest + 1);
                    continues && steps_in(group).all(|it| is_new(&it)) && (is_as_wide || parting == Parting::Nothing)
                } else {
                    let is_near =
                        is_as_wide || parting == Parting::Nothing || (is_double_spaced && first.word.is_none());
                    is_near && 2 * steps_in(group).filter(is_new).count() > all
                }
            };
            let neighbours = [block.end, block.start.wrapping_sub(1)].into_iter();
            let Some(group) = neighbours.filter(|&it| it < groups.len() && !is_taken[it]).find(belongs) else { break };
            is_taken[group] = true;
            seen.extend(steps_in(group));
            has_zero |= numbers_in(group).any(|number| number == 0);
            block = block.start.min(group)..block.end.max(group + 1);
        }
        blocks.push(groups[block.start].start..groups[block.end - 1].end);
    }
    sort_by_rank(&mut blocks, |block| block.start as f64);
    blocks.into_iter().map(|block| &rows[block]).collect()
}
