//! Text as numbered lines, in which the rows of a bracketed matrix are lines of their own.

use crate::error::{Error, refuse};
use crate::puzzle::{Board, is_number};
use crate::words::{grouped, quoted};

#[derive(Clone, Copy, Debug)]
pub struct Line<'a> {
    pub number: u32,
    /// It was found between brackets.
    pub bracketed: bool,
    /// An empty line came before it.
    pub after_gap: bool,
    pub text: &'a str,
}

impl Line<'_> {
    pub fn error(&self, cause: &str) -> Error {
        Error(format!("Line {}: {cause}", self.number))
    }

    pub fn stray(&self, word: &str, wanted: &str) -> Error {
        self.error(&format!("{} is not {wanted}.", quoted(word)))
    }
}

/// Refuses text with more words and separators than two tours of the largest board have in any notation, before
/// each of them costs memory.
pub fn admit_entries(text: &str) -> Result<(), Error> {
    let is_entry = |pair: &&[u8]| b",;|\t\n])}".contains(&pair[1]) || (pair[0] <= b' ' && pair[1] > b' ');
    if text.as_bytes().windows(2).filter(is_entry).count() as u64 > 10 * Board::MAX_SQUARES {
        refuse!("The input has more entries than a tour of {} squares, the limit.", grouped(Board::MAX_SQUARES));
    }
    Ok(())
}

/// The lines that are not empty and no `#` comment. `first_number` is the number of the first.
pub fn lines_of(text: &str, first_number: u32) -> Vec<Line<'_>> {
    let mut after_gap = false;
    let lines = text.lines().zip(first_number..).filter_map(|(text, number)| {
        // `#` also marks holes, and begins a spreadsheet's errors.
        let is_worded = || text.contains('=') || words(text).filter(|word| !is_number(word)).nth(1).is_some();
        let is_comment = text.trim_start().trim_start_matches('"').starts_with('#') && is_worded();
        let is_empty = is_comment || text.trim_matches(' ').is_empty();
        let after_gap = std::mem::replace(&mut after_gap, is_empty);
        (!is_empty).then_some(Line { number, bracketed: false, after_gap, text })
    });
    lines.collect()
}

/// The contents of the innermost brackets, if brackets hold nearly all the digits; otherwise nothing.
pub fn bracketed<'a>(whole: &'a str, first_number: u32) -> Option<Vec<Line<'a>>> {
    let mut groups = Vec::new();
    let mut open = None;
    let mut number = first_number;
    let mut digits = 0;
    let mut inside = 0;
    let mut last_end = 0;
    for (place, byte) in whole.bytes().enumerate() {
        match byte {
            b'\n' => number += 1,
            b'0'..=b'9' => digits += 1,
            b'[' | b'(' | b'{' => open = Some((place + 1, number, digits)),
            b']' | b')' | b'}' => {
                if let Some((begin, number, before)) = open.take() {
                    inside += digits - before;
                    // A list ends with a second closing bracket, an empty line or a line of words.
                    let between = &whole[last_end..begin - 1];
                    let is_worded = || {
                        between.contains('\n')
                            && words(between).any(|word| word.len() > 1 && !is_number(word) && word != "step")
                    };
                    let after_gap = between.contains([']', '}']) || between.contains("\n\n") || is_worded();
                    groups.push(Line { number, bracketed: true, after_gap, text: &whole[begin..place] });
                    last_end = place + 1;
                }
            }
            _ => {}
        }
    }
    // Step numbers in front of pairs, as in `12. (3,4)`, can take well over half the digits.
    let holds_the_digits = groups.len() > 1 && 3 * inside > digits;
    // `[ 1][ 4]` draws cells; `[[1],[4]]` lists rows.
    let draws_cells = !whole.contains("[[") && groups.iter().all(|group| words(group.text).nth(1).is_none());
    (holds_the_digits && !draws_cells).then_some(groups)
}

/// The rows of a grid that is written on one line, as in `[1 4 7; 6 . 2]` or `1 4 7 / 6 . 2`.
pub fn unfolded<'a>(lines: &[Line<'a>]) -> Option<Vec<Line<'a>>> {
    let &[line] = lines else { return None };
    let rows: Vec<Line> = line.text.split([';', '/']).map(|text| Line { text, ..line }).collect();
    words(rows[0].text).nth(1).map(|_| rows)
}

/// The runs of letters and digits in a line.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    // Past Latin-1's signs, all but the blocks of punctuation, arrows and shapes count as letters. That is near enough
    // for telling titles from numbers, and spares the page Unicode's tables.
    let is_letter =
        |c: char| c.is_ascii_alphanumeric() || (c >= 'À' && c != '×' && !('\u{2000}'..'\u{3040}').contains(&c));
    text.split(move |c| !is_letter(c)).filter(|word| !word.is_empty())
}
