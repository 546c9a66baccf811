//! The squares that the text names, in each of a fixed number of spellings.

use crate::puzzle::{Square, file_and_rank};
use crate::read::text::{Kind, Tokens};
use crate::words::decimal;
use std::ops::Range;

/// A line of a table has up to this many numbers.
const LONGEST_RECORD: usize = 9;

/// A square as it is written: a name's rank counts from 0 at the bottom, and a pair may count from 1.
#[derive(Clone)]
pub struct Mention {
    pub square: Square,
    pub tokens: Range<usize>,
    pub is_name: bool,
}

/// The square that begins at a token, if it is spelt this way.
type Spelling = fn(&Tokens, usize) -> Option<Mention>;

/// A stream for each spelling, and for each way to take squares from records of numbers.
pub fn streams(tokens: &Tokens) -> impl Iterator<Item = Vec<Mention>> {
    let spelt = |spelling: Spelling| (0..tokens.all.len()).filter_map(|place| spelling(tokens, place)).collect();
    // On up to 26 files, so that `step12` is no square.
    let name: Spelling = |tokens, place| long_name(tokens, place).filter(|mention| mention.square.col < 26);
    let digits: Spelling = |tokens, at| fused(at, tokens.spelling(at).split_at_checked(1).filter(|it| it.1.len() < 2)?);
    let joined: Spelling = |tokens, at| fused(at, tokens.spelling(at).split_once(['x', '.'])?);
    let spellings = [long_name, name, after_piece_letter, bound_pair, letter_and_number, digits, joined];
    // A line's first square may be followed by its neighbours; or by a jump's direction and the square that it reaches.
    let outermost = [name, bound_pair].into_iter().flat_map(move |spelling| {
        let all: Vec<Mention> = spelt(spelling);
        let lines = || all.chunk_by(|a, b| tokens.all[a.tokens.start].line == tokens.all[b.tokens.start].line);
        let ends = lines().filter(|line| line.len() > 1).flat_map(|line| [&line[0], &line[line.len() - 1]]);
        [lines().map(|line| line[0].clone()).collect(), ends.cloned().collect()]
    });
    // A record has one square, or the two of a jump.
    let shapes = (2..=LONGEST_RECORD).flat_map(|stride| [(stride, 2), (stride, 1)]).filter(|it| it.0 > 4 || it.1 == 1);
    let records = shapes.flat_map(|(stride, count)| in_records(tokens, stride, count));
    spellings.into_iter().map(spelt).chain(outermost).chain(records)
}

/// Of every `stride` numbers, whole or not, those for `count` squares: a stream for each place at which they may begin.
fn in_records(tokens: &Tokens, stride: usize, count: usize) -> impl Iterator<Item = Vec<Mention>> {
    let is_number = |&place: &usize| tokens.number(place).is_some() || decimal(tokens.spelling(place)).is_some();
    let numbers: Vec<usize> = (0..tokens.all.len()).filter(is_number).collect();
    (0..stride.min(numbers.len())).map(move |offset| {
        let pairs = numbers[offset..].chunks(stride).flat_map(|record| record.chunks_exact(2).take(count));
        pairs.filter_map(|places| pair(tokens, places[0], places[1])).collect()
    })
}

fn named(name: &str, tokens: Range<usize>) -> Option<Mention> {
    let (col, rank) = file_and_rank(name)?;
    Some(Mention { square: Square { row: rank.checked_sub(1)?, col }, tokens, is_name: true })
}

fn long_name(tokens: &Tokens, place: usize) -> Option<Mention> {
    named(tokens.spelling(place), place..place + 1)
}

/// `Nc5`, in any language.
fn after_piece_letter(tokens: &Tokens, place: usize) -> Option<Mention> {
    long_name(tokens, place).map(|whole| named(&tokens.spelling(place)[1..], place..place + 1).unwrap_or(whole))
}

/// `c-5`, `('c', 5)` or `5c`.
fn letter_and_number(tokens: &Tokens, place: usize) -> Option<Mention> {
    let word = Some(tokens.spelling(place)).filter(|_| tokens.all[place].kind == Kind::Word)?;
    match word.split_at_checked(word.len() - 1)? {
        ("", file) => named(&format!("{file}{}", tokens.number(place + 1)?), place..place + 2),
        (rank, file) => named(&format!("{file}{rank}"), place..place + 1),
    }
}

/// A row and a column in one token: `24`, `2x4` or `2.4`.
fn fused(place: usize, (row, col): (&str, &str)) -> Option<Mention> {
    let square = Square { row: row.parse().ok()?, col: col.parse().ok()? };
    Some(Mention { square, tokens: place..place + 1, is_name: false })
}

/// `(2, 4)` or `2,4`: two numbers that punctuation binds more tightly than their neighbours.
fn bound_pair(tokens: &Tokens, place: usize) -> Option<Mention> {
    let mention = pair(tokens, place, place + 1)?;
    let inner = tokens.gap_before(place + 1);
    let is_bracketed = tokens.gap_before(place).trim_end().ends_with(['(', '[', '{', '<']);
    let is_bound = !inner.contains(char::is_whitespace)
        || [",", "/", "]["].contains(&inner.trim())
        || (is_bracketed && ["", ";", ":", "|"].contains(&inner.trim()));
    let is_apart = |gap: usize, other: usize| tokens.number(other).is_none() || tokens.gap_before(gap) != inner;
    (is_bound && is_apart(place, place.wrapping_sub(1)) && is_apart(place + 2, place + 2)).then_some(mention)
}

/// The row comes first, unless a label says otherwise. With a sign, it is a jump's direction or a piece's leap.
fn pair(tokens: &Tokens, first: usize, second: usize) -> Option<Mention> {
    let (one, other) = tokens.number(first).zip(tokens.number(second))?;
    let label = first.checked_sub(1).map_or("", |before| tokens.spelling(before));
    let [before, inner, after] = [first, first + 1, second + 1].map(|place| tokens.gap_before(place));
    let is_key = before.starts_with('"') && ["x", "c", "j"].contains(&label);
    let [row, col] = if is_key || ["col", "column", "file"].contains(&label) { [other, one] } else { [one, other] };
    let is_signed = tokens.spelling(first).starts_with('+') || before == "+" || after == "+";
    let is_square = !is_signed && !["}", ")\n", ") (", "), (", "], ["].iter().any(|end| inner.contains(end));
    is_square.then_some(Mention { square: Square { row, col }, tokens: first..second + 1, is_name: false })
}
