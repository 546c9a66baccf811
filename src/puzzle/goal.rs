//! What makes one tour better than another.

use super::piece::Piece;
use crate::error::{Error, refuse};
use crate::words::{counted, grouped, quoted};
use std::{fmt, str::FromStr};

/// Something to count on a tour. Jumps are straight lines between the centres of squares, and the angle at a square
/// lies between its two jumps. It parses from its name in lower case, or from a leap such as `0,5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Measure {
    /// Squares where the tour does not go straight on.
    Turns,
    /// Angles below 90°.
    Acute,
    /// Angles of exactly 90°.
    Right,
    /// Angles above 90° and below 180°.
    Obtuse,
    /// Pairs of jumps that share no square and whose lines meet, even by touching or overlapping.
    Crossings,
    /// Jumps of the leap with these two sides.
    Leap(u32, u32),
    /// Squares visited, by a route that may leave some out.
    Squares,
}

/// The tour that is wanted among all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Goal {
    /// One with the lowest count.
    Fewest(Measure),
    /// One with the highest count.
    Most(Measure),
}

/// How good a tour is, and how good any tour could be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Score {
    /// The goal's measure, counted on the tour.
    pub value: u64,
    /// No tour does better than this. It rests on floating-point LPs, and has no saved proof.
    pub bound: u64,
}

impl Score {
    /// Whether the bound shows that no tour is better.
    pub fn is_best(self) -> bool {
        self.value == self.bound
    }
}

impl Measure {
    pub(crate) const NAMED: [Self; 6] =
        [Self::Turns, Self::Acute, Self::Right, Self::Obtuse, Self::Crossings, Self::Squares];

    pub(crate) fn is_angle(self) -> bool {
        matches!(self, Self::Turns | Self::Acute | Self::Right | Self::Obtuse)
    }

    /// Whether the integer program can state it as a sum over jumps, or over pairs of jumps at a square.
    pub(crate) fn is_linear(self) -> bool {
        self.is_angle() || matches!(self, Self::Leap(..))
    }

    /// One of the things that it counts.
    pub(crate) fn noun(self) -> String {
        match self {
            Self::Turns => "turn".to_owned(),
            Self::Acute | Self::Right | Self::Obtuse => format!("{self} angle"),
            Self::Crossings => "crossing".to_owned(),
            Self::Leap(0, long) => format!("straight (0,{long}) jump"),
            Self::Leap(..) => format!("({self}) jump"),
            Self::Squares => "square".to_owned(),
        }
    }
}

impl Goal {
    /// What is counted.
    pub fn measure(self) -> Measure {
        match self {
            Self::Fewest(measure) | Self::Most(measure) => measure,
        }
    }

    /// Its flag, and its key in a link.
    pub(crate) fn sense(self) -> &'static str {
        match self {
            Self::Fewest(_) => "fewest",
            Self::Most(_) => "most",
        }
    }

    /// Every search minimises: a tour's cost is its value times this.
    pub(crate) fn sign(self) -> i64 {
        match self {
            Self::Fewest(_) => 1,
            Self::Most(_) => -1,
        }
    }

    /// "fewer" or "more".
    pub(crate) fn comparative(self) -> &'static str {
        match self {
            Self::Fewest(_) => "fewer",
            Self::Most(_) => "more",
        }
    }

    /// `the fewest turns`.
    pub(crate) fn phrase(self) -> String {
        format!("the {} {}s", self.sense(), self.measure().noun())
    }

    /// `It has 45 turns, and that is the best: no tour has fewer.`
    pub(crate) fn verdict(self, score: Score) -> String {
        let value = counted(score.value, &self.measure().noun());
        let thing = if self.measure() == Measure::Squares { "route" } else { "tour" };
        let better = self.comparative();
        if score.is_best() {
            format!("It has {value}, and that is the best: no {thing} has {better}.")
        } else {
            format!("It has {value}, the best found; no {thing} has {better} than {}.", grouped(score.bound))
        }
    }

    /// With a leap's shorter side first.
    pub(super) fn normalised(self) -> Self {
        match self {
            Self::Fewest(Measure::Leap(a, b)) => Self::Fewest(Measure::Leap(a.min(b), a.max(b))),
            Self::Most(Measure::Leap(a, b)) => Self::Most(Measure::Leap(a.min(b), a.max(b))),
            goal => goal,
        }
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Turns => "turns",
            Self::Acute => "acute",
            Self::Right => "right",
            Self::Obtuse => "obtuse",
            Self::Crossings => "crossings",
            Self::Squares => "squares",
            Self::Leap(short, long) => return write!(out, "{short},{long}"),
        })
    }
}

impl FromStr for Measure {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if let Some(named) = Self::NAMED.into_iter().find(|it| it.to_string().eq_ignore_ascii_case(text.trim())) {
            return Ok(named);
        }
        if let Some(piece) = text.parse::<Piece>().ok().filter(|_| text.contains(','))
            && let [(short, long)] = *piece.leaps()
        {
            return Ok(Self::Leap(short, long));
        }
        refuse!(
            "{} is not a measure: choose turns, acute, right, obtuse, crossings, squares, or one leap such as 0,5.",
            quoted(text)
        )
    }
}
