//! A piece is data: the set of leaps it can make.

use super::board::{Board, Square, is_number};
use crate::error::{Error, refuse};
use crate::words::{listed, quoted};
use std::{fmt, str::FromStr};

/// The two sides of a jump, shorter first.
pub type Leap = (u32, u32);

pub const NAMED_PIECES: [(&str, &[Leap]); 9] = [
    ("fiveleaper", &[(0, 5), (3, 4)]),
    ("knight", &[(1, 2)]),
    ("camel", &[(1, 3)]),
    ("zebra", &[(2, 3)]),
    ("giraffe", &[(1, 4)]),
    ("antelope", &[(3, 4)]),
    ("wazir", &[(0, 1)]),
    ("king", &[(0, 1), (1, 1)]),
    ("gnu", &[(1, 2), (1, 3)]),
];

/// Bounds the work done for each square; the richest piece in the literature has a handful.
const MAX_LEAPS: usize = 32;

/// A leaper. It parses from a name (`knight`) or from leaps (`2,3`, `0,5+3,4`); the default is the fiveleaper.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Piece {
    leaps: Vec<Leap>,
}

/// The leap that leads from one square to the other.
pub fn leap_between(a: Square, b: Square) -> Leap {
    let rows = a.row.abs_diff(b.row);
    let cols = a.col.abs_diff(b.col);
    (rows.min(cols), rows.max(cols))
}

impl Piece {
    pub(crate) fn from_leaps(leaps: &[Leap]) -> Self {
        let mut leaps = leaps.to_vec();
        leaps.sort_unstable();
        leaps.dedup();
        Self { leaps }
    }

    pub(crate) fn leaps(&self) -> &[Leap] {
        &self.leaps
    }

    pub(crate) fn name(&self) -> Option<&'static str> {
        NAMED_PIECES.iter().find(|(_, leaps)| *leaps == self.leaps).map(|&(name, _)| name)
    }

    /// The piece inside a sentence: `knight`, `(2,5) leaper`.
    pub(crate) fn noun(&self) -> String {
        self.name().map_or_else(|| format!("({self}) leaper"), str::to_owned)
    }

    /// How it moves, as a sentence.
    pub(crate) fn description(&self) -> String {
        let words = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
        let word = |number: u32| words.get(number as usize).map_or(number.to_string(), |&word| word.to_owned());
        let is_fiveleaper = *self == Self::default();
        let mut ways = Vec::new();
        for &(short, long) in &self.leaps {
            let length = if short == 0 { long } else { short };
            let unit = match length {
                _ if is_fiveleaper || !ways.is_empty() => "",
                1 => " square",
                _ => " squares",
            };
            let direction = match short {
                0 => "straight".to_owned(),
                _ if short == long => "diagonally".to_owned(),
                _ => format!("one way and {} the other", word(long)),
            };
            ways.push(format!("{}{unit} {direction}", word(length)));
        }
        if ways.len() > 3 {
            return format!("This piece has {} different leaps.", ways.len());
        }
        let article = if self.name() == Some("antelope") { "An" } else { "A" };
        let distance = if is_fiveleaper { "exactly five squares: " } else { "" };
        format!("{article} {} jumps {distance}{}.", self.noun(), ways.join(", or "))
    }

    pub(crate) fn spelt_as_leaps(&self) -> String {
        self.leaps.iter().map(|(short, long)| format!("{short},{long}")).collect::<Vec<_>>().join("+")
    }

    pub(crate) fn can_jump(&self, from: Square, to: Square) -> bool {
        self.leaps.contains(&leap_between(from, to))
    }

    /// Every `(down, right)` offset, in ascending order. Stored links depend on this order.
    pub(crate) fn directions(&self) -> Vec<(i32, i32)> {
        let mut directions = Vec::new();
        for &(short, long) in &self.leaps {
            let a = short as i32;
            let b = long as i32;
            // Inserting in order spares the page the code of one more sort.
            for direction in [(a, b), (a, -b), (-a, b), (-a, -b), (b, a), (b, -a), (-b, a), (-b, -a)] {
                if let Err(place) = directions.binary_search(&direction) {
                    directions.insert(place, direction);
                }
            }
        }
        directions
    }
}

impl Default for Piece {
    fn default() -> Self {
        Self::from_leaps(NAMED_PIECES[0].1)
    }
}

impl FromStr for Piece {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Some((_, leaps)) = NAMED_PIECES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text.trim())) {
            return Ok(Self::from_leaps(leaps));
        }
        // A `+` that has been through a web form arrives as a space, so spaces part leaps too.
        let tidy = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
        let mut leaps = Vec::new();
        for leap in tidy.split(['+', ' ', '(', ')', '{', '}']).filter(|leap| !leap.is_empty()) {
            let Some((a, b)) = leap.split_once(',').filter(|(a, b)| is_number(a) && is_number(b)) else {
                return Err(not_a_piece(text));
            };
            let side = |digits: &str| digits.parse().ok().filter(|&side| u64::from(side) < Board::MAX_SQUARES);
            match (side(a), side(b)) {
                (Some(0), Some(0)) => refuse!("The leap 0,0 goes nowhere: a piece has to leave its square."),
                (Some(a), Some(b)) => leaps.push((u32::min(a, b), u32::max(a, b))),
                _ => refuse!("The leap {} is longer than any board.", quoted(leap)),
            }
        }
        let piece = Self::from_leaps(&leaps);
        match piece.leaps.len() {
            0 => Err(not_a_piece(text)),
            1..=MAX_LEAPS => Ok(piece),
            count => refuse!("A piece may have up to {MAX_LEAPS} leaps, and this one has {count}."),
        }
    }
}

fn not_a_piece(text: &str) -> Error {
    let names = listed(NAMED_PIECES.map(|(name, _)| name), "or");
    Error(format!("{} is not a piece: give leaps such as 2,3 or 0,5+3,4, or choose {names}.", quoted(text)))
}

impl fmt::Display for Piece {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.name().map_or_else(|| self.spelt_as_leaps(), str::to_owned))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leaps_and_names_are_the_same_piece() {
        for text in ["FiveLeaper", "0,5+3,4", "4,3 5,0", "(0, 5) + (3, 4)", "3,4+0,5+4,3"] {
            assert_eq!(text.parse(), Ok(Piece::default()), "{text}");
        }
        assert_eq!(Piece::default().directions().len(), 12);
        assert_eq!("5,2+1,1".parse::<Piece>().unwrap().to_string(), "1,1+2,5");
        for text in ["", "+", "queen", "0,0", "1", "1,2,3", "-1,2", "1,99999999999"] {
            assert!(text.parse::<Piece>().is_err(), "{text}");
        }
    }
}
