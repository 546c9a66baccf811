//! Boards and squares, and how both are spelt.

use crate::error::{Error, refuse};
use crate::words::{grouped, quoted};
use std::{fmt, str::FromStr};

/// A rectangle of 1 to 4,000,000 squares. It parses from `6x9` (rows by columns) or `8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Board {
    rows: u32,
    cols: u32,
}

/// A square, counted from 0 with row 0 on top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Square {
    /// Rows above this square.
    pub row: u32,
    /// Columns to its left.
    pub col: u32,
}

impl Board {
    /// The largest board whose jumps still fit in a browser tab's memory.
    pub(crate) const MAX_SQUARES: u64 = 4_000_000;
    pub(crate) const CHESS: Self = Self { rows: 8, cols: 8 };

    /// A board, unless it is empty or too large.
    pub fn new(rows: u32, cols: u32) -> Result<Self, Error> {
        if rows == 0 || cols == 0 {
            refuse!("A board needs at least one row and one column, not {rows}×{cols}.");
        }
        if u64::from(rows) * u64::from(cols) > Self::MAX_SQUARES {
            return Err(too_large(&format!("{rows}×{cols}")));
        }
        Ok(Self { rows, cols })
    }

    /// The number of rows.
    pub fn rows(self) -> u32 {
        self.rows
    }

    /// The number of columns.
    pub fn cols(self) -> u32 {
        self.cols
    }

    /// Reads a name such as `a1` (bottom left) or `AB12`.
    pub fn square(self, name: &str) -> Result<Square, Error> {
        let name = name.trim();
        let Some((col, rank)) = file_and_rank(name) else {
            refuse!("{} is not a square: write a column letter and a row number, such as a1.", quoted(name));
        };
        if col >= self.cols || rank == 0 || rank > self.rows {
            let corner = self.name(Square { row: 0, col: self.cols - 1 });
            refuse!("{} is off the {} board, which runs from a1 to {corner}.", quoted(name), self.pretty());
        }
        Ok(Square { row: self.rows - rank, col })
    }

    /// The name of a square of this board.
    pub fn name(self, square: Square) -> String {
        format!("{}{}", file_name(square.col), self.rows.saturating_sub(square.row))
    }

    pub(crate) fn pretty(self) -> String {
        format!("{}×{}", self.rows, self.cols)
    }

    pub(crate) fn area(self) -> usize {
        (self.rows * self.cols) as usize
    }

    pub(crate) fn shorter_side(self) -> u32 {
        self.rows.min(self.cols)
    }

    pub(crate) fn contains(self, square: Square) -> bool {
        square.row < self.rows && square.col < self.cols
    }

    /// The square's place in reading order.
    pub(crate) fn index(self, square: Square) -> usize {
        (square.row * self.cols + square.col) as usize
    }

    pub(crate) fn at(self, index: usize) -> Square {
        Square { row: index as u32 / self.cols, col: index as u32 % self.cols }
    }

    pub(crate) fn squares(self) -> impl Iterator<Item = Square> {
        (0..self.rows).flat_map(move |row| (0..self.cols).map(move |col| Square { row, col }))
    }

    /// The board's squares that are not among those given, in reading order.
    pub(crate) fn squares_except<'a>(self, given: impl IntoIterator<Item = &'a Square>) -> Vec<Square> {
        let is_given = self.mask(&given.into_iter().copied().filter(|&at| self.contains(at)).collect::<Vec<_>>());
        self.squares().filter(|&at| !is_given[self.index(at)]).collect()
    }

    /// The square `down` rows and `right` columns away, if the board has it.
    pub(crate) fn step(self, from: Square, (down, right): (i32, i32)) -> Option<Square> {
        let to = Square { row: from.row.wrapping_add_signed(down), col: from.col.wrapping_add_signed(right) };
        self.contains(to).then_some(to)
    }

    /// One flag a square, in reading order, set for those given.
    pub(crate) fn mask(self, squares: &[Square]) -> Vec<bool> {
        let mut mask = vec![false; self.area()];
        for &square in squares {
            mask[self.index(square)] = true;
        }
        mask
    }
}

fn too_large(size: &str) -> Error {
    Error(format!("The board {size} is too large: the limit is {} squares.", grouped(Board::MAX_SQUARES)))
}

/// Columns run `a`..`z`, `aa`, `ab`..
pub fn file_name(col: u32) -> String {
    let letter = char::from(b'a' + (col % 26) as u8);
    let mut name = if col < 26 { String::new() } else { file_name(col / 26 - 1) };
    name.push(letter);
    name
}

/// The column (from 0) and rank (as written) in a square's name. Huge values saturate.
pub fn file_and_rank(name: &str) -> Option<(u32, u32)> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_alphabetic())?);
    if letters.is_empty() || !is_number(digits) {
        return None;
    }
    let value = |letter: u8| u32::from(letter.to_ascii_lowercase() - b'a') + 1;
    let file = letters.bytes().fold(0u32, |file, letter| file.saturating_mul(26).saturating_add(value(letter)));
    Some((file - 1, digits.parse().unwrap_or(u32::MAX)))
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The rows and columns of a size as it was typed.
pub fn sides(size: &str) -> (&str, &str) {
    let (rows, cols) = size.split_once(['x', 'X', '×']).unwrap_or((size, size));
    (rows.trim(), cols.trim())
}

impl FromStr for Board {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (rows, cols) = sides(text);
        if let Some((side, _)) = [("rows", rows), ("columns", cols)].into_iter().find(|(_, count)| !is_number(count)) {
            refuse!("{} is not a board size such as 6x9: its {side} need a whole number from 1.", quoted(text));
        }
        match (rows.parse(), cols.parse()) {
            (Ok(rows), Ok(cols)) => Self::new(rows, cols),
            _ => Err(too_large(&quoted(text))),
        }
    }
}

impl fmt::Display for Board {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}x{}", self.rows, self.cols)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_size_is_read() {
        for text in ["6x9", "6×9", "6X9", " 6 x 9 ", "06x09"] {
            assert_eq!(text.parse(), Board::new(6, 9), "{text}");
        }
        assert_eq!("8".parse(), Ok(Board::CHESS));
        for text in ["", "0x8", "8x", "-1x8", "8.5", "8x8x8", "2001x2000", "99999999999x1", "65536x65536"] {
            assert!(text.parse::<Board>().is_err(), "{text}");
        }
    }

    #[test]
    fn squares_are_named_from_the_bottom_left() {
        let board = Board::new(6, 800).unwrap();
        for (name, row, col) in [("a1", 5, 0), ("z6", 0, 25), ("aa2", 4, 26), ("zz1", 5, 701), ("aaa1", 5, 702)] {
            assert_eq!(board.square(&name.to_uppercase()), Ok(Square { row, col }));
            assert_eq!(board.name(Square { row, col }), name);
        }
        for name in ["a0", "a7", "1a", "a", "é1", "zzzzzzzzzzzz1", "a99999999999"] {
            assert!(board.square(name).is_err(), "{name}");
        }
    }
}
