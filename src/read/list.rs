//! Lists of squares, by name (`a1 b3`) or as coordinate pairs (`(0,0) (1,2)`).

use super::judge::{Declared, Draft, board_around};
use super::lines::{Line, words};
use crate::error::Error;
use crate::puzzle::{Board, Square, file_and_rank, is_number};

/// Words that may stand between the squares of a list.
const CONNECTIVES: [&str; 12] = ["to", "then", "and", "n", "x", "y", "r", "c", "row", "col", "column", "step"];

/// The squares of a list, and where a gap or a title broke it.
#[derive(Default)]
struct Listed {
    squares: Vec<Square>,
    breaks: Vec<usize>,
    /// The first words inside the list: an error, unless they end it or head a dual's second tour.
    words: Option<(usize, Error)>,
}

impl Listed {
    fn interrupt(&mut self, words: Option<Error>) {
        let place = self.squares.len();
        if self.breaks.last().copied().unwrap_or(0) < place {
            self.breaks.push(place);
        }
        if place > 0 && self.words.is_none() {
            self.words = words.map(|error| (place, error));
        }
    }

    fn into_draft(mut self, board: Board) -> Result<Draft, Error> {
        let all = self.squares.len();
        self.breaks.retain(|&place| place < all);
        let words = self.words.filter(|&(place, _)| place < all);
        // `a1-b3 b3-c5` names each square twice over.
        let chained = self.squares[1..].chunks_exact(2).filter(|pair| pair[0] == pair[1]).count();
        if all > 2 && 3 * chained >= all - 1 {
            let is_echo =
                |place: usize| place > 0 && place.is_multiple_of(2) && self.squares[place] == self.squares[place - 1];
            self.squares = (0..all).filter(|&place| !is_echo(place)).map(|place| self.squares[place]).collect();
            self.breaks.clear();
        }
        let distinct = board.mask(&self.squares).into_iter().filter(|&visited| visited).count();
        let all = self.squares.len();
        if distinct < 4 || 4 * all < 7 * distinct || 4 * all > 9 * distinct + 8 {
            return words.map_or(Ok(Draft::of_routes(board, vec![self.squares])), |(_, error)| Err(error));
        }
        let second = self.squares.split_off(if let [place] = self.breaks[..] { place } else { all / 2 });
        Ok(Draft::of_routes(board, vec![self.squares, second]))
    }
}

/// What stands before a colon is a label, as in `Tour 1: a1 b3`. `Start: a1` is all label.
fn unlabelled(text: &str) -> &str {
    match text.split_once(':').filter(|(label, _)| !words(label).any(is_name)) {
        Some((label, rest)) if words(label).any(|word| ["start", "end"].contains(&word)) && words(rest).count() < 3 => {
            ""
        }
        Some((_, rest)) => rest,
        None => text,
    }
}

fn is_name(word: &str) -> bool {
    file_and_rank(word).is_some()
}

fn is_filler(word: &str) -> bool {
    is_number(word) || CONNECTIVES.contains(&word)
}

/// `None` unless the text is mostly square names.
pub fn of_names(lines: &[Line], declared: &Declared) -> Result<Option<Draft>, Error> {
    let all_words = || lines.iter().flat_map(|line| words(line.text));
    let names = all_words().filter(|word| is_name(word)).count();
    // Each name may come with its step number.
    if names == 0 || 2 * names < all_words().filter(|word| is_number(word)).count() {
        return Ok(None);
    }
    let is_list = |line: &Line| {
        let said = words(unlabelled(line.text)).filter(|word| !is_filler(word));
        said.map(|word| if is_name(word) { 1 } else { -1 }).sum::<i64>() > 0
    };
    let listed_names = || lines.iter().filter(|line| is_list(line)).flat_map(|line| words(unlabelled(line.text)));
    // Chess notation puts the piece's letter first, `Nb3`, on all but perhaps the first square.
    let plain = listed_names().filter(|word| is_name(word) && !word.strip_prefix('n').is_some_and(is_name));
    let prefixed = names > 2 && plain.take(2).count() < 2;

    let mut listed = Listed::default();
    for line in lines {
        let mut said = words(unlabelled(line.text)).filter(|word| !is_filler(word));
        if !is_list(line) {
            listed.interrupt(said.next().map(|word| line.stray(word, "a square")));
            continue;
        }
        if line.after_gap {
            listed.interrupt(None);
        }
        for word in said {
            let name = word.strip_prefix('n').filter(|rest| prefixed && is_name(rest)).unwrap_or(word);
            let named = file_and_rank(name).filter(|&(_, rank)| rank > 0);
            let (col, rank) = named.ok_or_else(|| line.stray(word, "a square"))?;
            // Rows count from the bottom until the board is known.
            listed.squares.push(Square { row: rank - 1, col });
        }
    }
    if listed.squares.is_empty() {
        return Ok(None);
    }
    let board = declared.board_holding(board_around(listed.squares.iter().copied())?)?;
    listed.squares.iter_mut().for_each(|square| square.row = board.rows() - 1 - square.row);
    listed.into_draft(board).map(Some)
}

/// `None` unless the text is pairs of numbers that repeat too much to be a grid's step numbers.
pub fn of_pairs(lines: &[Line], declared: &Declared) -> Option<Result<Draft, Error>> {
    let mut listed = Listed::default();
    let mut odd = None;
    let mut numbers = Vec::new();
    for line in lines {
        let text = if line.bracketed { line.text } else { unlabelled(line.text) };
        let stray = words(text).find(|word| !is_filler(word));
        if line.after_gap || stray.is_some() {
            listed.interrupt(stray.map(|word| line.stray(word, "a coordinate")));
        }
        numbers.clear();
        numbers.extend(words(text).filter(|word| stray.is_none() && is_number(word)));
        // The first of three is the step.
        let is_counted = numbers.len() == 3 && (0..2).any(|from| numbers[0].parse() == Ok(listed.squares.len() + from));
        let numbers = &numbers[usize::from(is_counted)..];
        let has_decimal = || text.as_bytes().windows(3).any(|run| matches!(run, [b'0'..=b'9', b'.', b'0'..=b'9']));
        if (numbers.len() > 2 && !comes_in_twos(text)) || (!numbers.is_empty() && has_decimal()) {
            return None;
        }
        if numbers.len() % 2 == 1 || (stray.is_none() && has_negative(text)) {
            odd.get_or_insert_with(|| line.stray(text.trim(), "a row and a column, each 0 or more"));
        }
        let value = |digits: &str| digits.parse().unwrap_or(u32::MAX);
        listed.squares.extend(numbers.chunks_exact(2).map(|pair| Square { row: value(pair[0]), col: value(pair[1]) }));
    }
    let mut values: Vec<u32> = listed.squares.iter().flat_map(|at| [at.row, at.col]).collect();
    values.sort_unstable();
    values.dedup();
    if listed.squares.len() < 2 || values.len() > listed.squares.len() + 1 {
        return None;
    }
    if values[0] > 0 {
        listed.squares.iter_mut().for_each(|at| *at = Square { row: at.row - 1, col: at.col - 1 });
    }
    let board = || declared.board_holding(board_around(listed.squares.iter().copied())?);
    Some(odd.map_or_else(board, Err).and_then(|board| listed.into_draft(board)))
}

fn has_negative(text: &str) -> bool {
    text.split([',', ' ']).any(|part| part.strip_prefix('-').is_some_and(is_number))
}

/// Whether one separator stands inside each pair of a line and another between pairs, as in `0,0 1,2`.
fn comes_in_twos(text: &str) -> bool {
    let inner = text.trim_matches(|c: char| !c.is_ascii_digit());
    let alternates = |tidy: fn(&str) -> &str| {
        let mut gaps = inner.split(|c: char| c.is_ascii_digit()).filter(|gap| !gap.is_empty()).map(tidy);
        let within = gaps.next();
        gaps.enumerate().all(|(place, gap)| (Some(gap) == within) == (place % 2 == 1))
    };
    alternates(str::trim) || alternates(|gap| gap)
}
