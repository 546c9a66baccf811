//! The squares that the text names, in each of a fixed number of spellings.

use crate::puzzle::{Square, file_and_rank};
use crate::read::text::{Kind, Tokens};
use std::ops::Range;

/// A line of a table has up to this many numbers.
const LONGEST_RECORD: usize = 9;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// `c5`, on up to 26 files, so that `step12` is no square.
    Name,
    LongName,
    /// `Nc5`, in any language.
    AfterPieceLetter,
    /// `c-5`, `('c', 5)` or `5c`.
    LetterAndNumber,
    /// `(2, 4)` or `2,4`: two numbers that punctuation binds more tightly than their neighbours.
    Pair,
    /// `24`.
    TwoDigits,
    /// `2x4` or `2.4`.
    Joined,
    /// The first name or pair of each line, where the others are its neighbours or the jump's direction.
    FirstOfLine(&'static Spelling),
    /// Of every `stride` numbers, those for so many `squares` from `offset` on.
    Record {
        stride: usize,
        offset: usize,
        squares: usize,
    },
}

/// A square as it is written: a name's rank counts from 0 at the bottom, and a pair may count from 1.
#[derive(Clone)]
pub struct Mention {
    pub square: Square,
    pub tokens: Range<usize>,
}

pub fn spellings() -> Vec<Spelling> {
    use Spelling::*;
    let mut all = vec![Name, AfterPieceLetter, LongName, Pair, LetterAndNumber, TwoDigits, Joined];
    all.extend([FirstOfLine(&Name), FirstOfLine(&Pair)]);
    for stride in 2..=LONGEST_RECORD {
        for squares in [2, 1].into_iter().filter(|&squares| squares == 1 || stride > 4) {
            all.extend((0..stride).map(|offset| Record { stride, offset, squares }));
        }
    }
    all
}

impl Spelling {
    pub fn is_name(self) -> bool {
        use Spelling::*;
        matches!(self, Name | LongName | AfterPieceLetter | LetterAndNumber | FirstOfLine(Name))
    }

    pub fn mentions(self, tokens: &Tokens) -> Vec<Mention> {
        if let Self::FirstOfLine(spelling) = self {
            let mut mentions = spelling.mentions(tokens);
            mentions.dedup_by_key(|mention| tokens.all[mention.tokens.start].line);
            return mentions;
        }
        let places = 0..tokens.all.len();
        let Self::Record { stride, offset, squares } = self else {
            return places.filter_map(|place| self.mention_at(tokens, place)).collect();
        };
        let numbers: Vec<usize> = places.filter(|&place| tokens.number(place).is_some()).collect();
        let records = numbers.get(offset..).unwrap_or_default().chunks(stride);
        records
            .flat_map(|record| record.chunks_exact(2).take(squares))
            .filter_map(|it| pair(tokens, it[0], it[1]))
            .collect()
    }

    fn mention_at(self, tokens: &Tokens, place: usize) -> Option<Mention> {
        let word = tokens.spelling(place);
        let name = |name: &str, length: usize| {
            let (col, rank) = file_and_rank(name)?;
            Some(Mention { square: Square { row: rank.checked_sub(1)?, col }, tokens: place..place + length })
        };
        let in_one_word = |(row, col): (&str, &str)| {
            Some(Mention {
                square: Square { row: row.parse().ok()?, col: col.parse().ok()? },
                tokens: place..place + 1,
            })
        };
        match (self, tokens.all[place].kind) {
            (Self::Name, Kind::Name) => name(word, 1).filter(|it| it.square.col < 26),
            (Self::LongName, Kind::Name) => name(word, 1),
            (Self::AfterPieceLetter, Kind::Name) => name(&word[1..], 1).or_else(|| name(word, 1)),
            (Self::LetterAndNumber, Kind::Word) if word.len() == 1 => {
                name(&format!("{word}{}", tokens.number(place + 1)?), 2)
            }
            (Self::LetterAndNumber, Kind::Word) if word.is_ascii() => {
                let (digits, letter) = word.split_at(word.len() - 1);
                name(&format!("{letter}{digits}"), 1)
            }
            (Self::Pair, Kind::Number(_)) => {
                let inner = tokens.gap_before(place + 1).trim();
                let is_apart = |gap: usize, other: usize| {
                    tokens.number(other).is_none() || tokens.gap_before(gap) != tokens.gap_before(place + 1)
                };
                let is_bracketed = tokens.gap_before(place).trim_end().ends_with(['(', '[', '{', '<']);
                let is_tight = !tokens.gap_before(place + 1).contains(char::is_whitespace);
                let is_bound = is_tight
                    || [",", "/", "]["].contains(&inner)
                    || (is_bracketed && ["", ";", ":", "|"].contains(&inner));
                let has_partner = is_bound && tokens.number(place + 1).is_some();
                let is_pair = has_partner && is_apart(place, place.wrapping_sub(1)) && is_apart(place + 2, place + 2);
                is_pair.then(|| pair(tokens, place, place + 1))?
            }
            (Self::TwoDigits, Kind::Number(_)) if word.len() == 2 => in_one_word(word.split_at(1)),
            (Self::Joined, _) => in_one_word(word.split_once(['x', '.'])?),
            _ => None,
        }
    }
}

/// The row comes first, unless a label says otherwise.
fn pair(tokens: &Tokens, first: usize, second: usize) -> Option<Mention> {
    // With a sign, it is a jump's direction.
    if tokens.spelling(first).starts_with('+') {
        return None;
    }
    let label = first.checked_sub(1).map_or("", |before| tokens.spelling(before));
    let is_json_key = tokens.gap_before(first).starts_with('"');
    let is_column_first =
        ["col", "column", "file"].contains(&label) || (is_json_key && ["x", "c", "j"].contains(&label));
    let [row, col] = if is_column_first { [second, first] } else { [first, second] };
    Some(Mention { square: Square { row: tokens.number(row)?, col: tokens.number(col)? }, tokens: first..second + 1 })
}
