//! Reduces text to its numbers, square names, marks and words, each with its place. All else is the gaps between.

use crate::error::{Error, refuse};
use crate::puzzle::{Board, file_and_rank, is_number};
use crate::words::{decimal, grouped, quoted, whole_number};
use crate::write::text::LEFT_OUT;
use std::ops::Range;

/// What may stand between the cells of a row.
pub const SEPARATORS: [char; 10] = ['|', '│', '┃', '║', '¦', '!', '\t', ';', ',', '&'];
pub const MARKS: &str = ".·•-–—−_?x×#*■█";
/// Two tours of the largest board have fewer in any notation.
const MAX_TOKENS: u64 = 10 * Board::MAX_SQUARES;
const UNVISITED: [&str; 5] = ["-1", "−1", "-01", "-1.", "-1.0"];
/// Some languages print these before each number.
const TYPES: [&str; 5] = ["some", "just", "np.int64", "np.int32", "np.float64"];
const PROGRESS_BAR: &str = "%|";
const TAB_STOP: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number(u32),
    /// A dot or the like, which in a grid is a hole.
    Mark,
    /// A square that was not reached, written -1.
    Unvisited,
    /// All else, and so also a name such as `c5`.
    Word,
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub line: u32,
    /// Where it begins on the screen.
    pub column: u32,
    start: u32,
    end: u32,
}

pub struct Tokens<'a> {
    pub text: &'a str,
    pub all: Vec<Token>,
    first_line: u32,
}

impl<'a> Tokens<'a> {
    /// `text` is in lower case.
    pub fn of(text: &'a str, first_line: u32) -> Result<Self, Error> {
        let is_gap = |c: char| c.is_whitespace() || SEPARATORS.contains(&c) || "\"'[](){}<=\\".contains(c);
        let mut tokens = Self { text, all: Vec::new(), first_line };
        // `solve` has its own mark for the squares that a longest route leaves out.
        let left_out = text.contains("most=squares").then_some(LEFT_OUT);
        let lines = text.lines().filter(|line| !states_facts(line) && !line.contains(PROGRESS_BAR));
        for field in lines.flat_map(|line| line.split(is_gap)).filter(|it| !it.is_empty() && !TYPES.contains(it)) {
            tokens.add_field(field, left_out);
            if tokens.all.len() as u64 > MAX_TOKENS {
                refuse!("The input has too many numbers and words: the limit is {}.", grouped(MAX_TOKENS));
            }
        }
        Ok(tokens)
    }

    fn add(&mut self, kind: Kind, part: &str) {
        let top = Token { kind, line: self.first_line, column: 0, start: 0, end: 0 };
        let Token { mut line, mut column, start: counted, .. } = self.all.last().copied().unwrap_or(top);
        let start = offset(self.text, part);
        for c in self.text[counted as usize..start].chars() {
            line += u32::from(c == '\n');
            column = match c {
                '\n' => 0,
                '\t' => (column + 1).next_multiple_of(TAB_STOP),
                _ => column + 1,
            };
        }
        self.all.push(Token { kind, line, column, start: start as u32, end: (start + part.len()) as u32 });
    }

    fn add_field(&mut self, field: &'a str, left_out: Option<&str>) {
        // Markdown writes `**12**`, and some mark their first step as `-1-`.
        let bare = field.strip_prefix('-').and_then(|rest| rest.strip_suffix('-')).unwrap_or(field);
        let is_quantity = field.strip_prefix('-').and_then(decimal).is_some() || field.ends_with('%');
        let is_clock = field.split(':').filter(|part| part.starts_with(|c: char| c.is_ascii_digit())).count() == 3;
        if let Some(number) = whole_number(bare.trim_matches(['*', '`'])) {
            self.add(Kind::Number(number), field);
        } else if UNVISITED.contains(&field.trim_matches(['>', ':'])) || left_out == Some(field) {
            self.add(Kind::Unvisited, field);
        } else if field.chars().all(|c| MARKS.contains(c)) || ["null", "none", "nan"].contains(&field) {
            self.add(Kind::Mark, field);
        } else if is_quantity || is_clock || ["n/a", "#n/a", "#div/0", "♞", "♘"].contains(&field) {
            self.add(Kind::Word, field);
        } else {
            for part in field.split(|c| !is_letter(c) && !".+".contains(c)) {
                let is_decimal = decimal(part).is_some();
                for word in part.split(|c| !is_decimal && !is_letter(c)).filter(|word| !word.is_empty()) {
                    self.add_word(word);
                }
            }
        }
    }

    /// Also parts `a1b3c5` into names. `r1c2` is two numbers, and Chinese and Japanese put no space around one.
    fn add_word(&mut self, word: &'a str) {
        let names = word.as_bytes().chunk_by(|a, b| !a.is_ascii_digit() || b.is_ascii_digit()).flat_map(str::from_utf8);
        let pair = word.strip_prefix('r').and_then(|rest| rest.split_once('c'));
        let is_pair = pair.is_some_and(|(row, col)| is_number(row) && is_number(col));
        let parts: Vec<&str> = if is_pair || (!word.is_ascii() && word.contains(|c: char| c.is_ascii_digit())) {
            word.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).collect()
        } else if word.is_ascii() && names.clone().all(|name| file_and_rank(name).is_some()) {
            names.collect()
        } else {
            vec![word]
        };
        for part in parts {
            self.add(whole_number(part).map_or(Kind::Word, Kind::Number), part);
        }
    }

    pub fn spelling(&self, place: usize) -> &'a str {
        &self.text[self.all[place].start as usize..self.all[place].end as usize]
    }

    pub fn number(&self, place: usize) -> Option<u32> {
        if let Kind::Number(number) = self.all.get(place)?.kind { Some(number) } else { None }
    }

    /// The text between a token and the one before it. Past the last token, the rest of the text.
    pub fn gap_before(&self, place: usize) -> &'a str {
        let start = place.checked_sub(1).map_or(0, |before| self.all[before].end as usize);
        &self.text[start..self.all.get(place).map_or(self.text.len(), |token| token.start as usize)]
    }

    /// The tokens of each line that has some.
    pub fn lines(&self) -> impl Iterator<Item = Range<usize>> {
        let lengths = self.all.chunk_by(|a, b| a.line == b.line).map(<[Token]>::len);
        lengths.scan(0, |end, length| Some(std::mem::replace(end, *end + length)..*end))
    }

    pub fn starts_line(&self, place: usize) -> bool {
        place == 0 || self.gap_before(place).contains('\n')
    }

    pub fn has_digit(&self, place: usize) -> bool {
        self.spelling(place).bytes().any(|byte| byte.is_ascii_digit())
    }

    /// How many of these could be a part of a tour.
    pub fn data_in(&self, span: Range<usize>) -> usize {
        span.filter(|&place| self.has_digit(place)).count()
    }

    pub fn error_at(&self, place: usize, cause: &str) -> Error {
        Error(format!("Line {}: {cause}", self.all[place].line))
    }

    pub fn stray(&self, place: usize, wanted: &str) -> Error {
        self.error_at(place, &format!("{} is not {wanted}.", quoted(self.spelling(place))))
    }
}

/// A line such as `# board=6x9 piece=zebra`, or the one under it in which `solve` tells a goal's value.
pub fn states_facts(line: &str) -> bool {
    let is_comment = line.trim_start().trim_start_matches('"').starts_with('#');
    is_comment && ["board=", "piece=", "tour=", "holes=", "# it has "].iter().any(|key| line.contains(key))
}

/// The lines that lie wholly inside a gap and have nothing but separators.
pub fn empty_lines(gap: &str) -> impl Iterator<Item = &str> {
    let inner = gap.split_once('\n').and_then(|(_, rest)| Some(&rest[..=rest.rfind('\n')?]));
    inner.unwrap_or_default().lines().filter(|line| line.chars().all(|c| c == ' ' || SEPARATORS.contains(&c)))
}

pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// Past Latin-1's signs, all but the blocks of punctuation, arrows and shapes count as letters. That is near enough
/// for telling titles from numbers, and spares the page Unicode's tables.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphanumeric() || (c >= 'À' && c != '×' && !('\u{2000}'..'\u{3040}').contains(&c))
}

/// The runs of letters and digits in a line.
pub fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(|c| !is_letter(c)).filter(|word| !word.is_empty())
}
