//! The symmetries that a tour can be asked to have.

use super::board::{Board, Square};
use crate::error::named;

/// A motion of the board that maps a tour's set of jumps onto itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Symmetry {
    /// A turn by 180 degrees.
    HalfTurn,
    /// A turn by 90 degrees, of a square board.
    QuarterTurn,
    /// Left to right.
    Mirror,
    /// Top to bottom.
    Flip,
    /// In the diagonal through a1, of a square board.
    Diagonal,
    /// In the other diagonal.
    Antidiagonal,
}
named!(
    Symmetry,
    "symmetry",
    HalfTurn = "half-turn",
    QuarterTurn = "quarter-turn",
    Mirror = "mirror",
    Flip = "flip",
    Diagonal = "diagonal",
    Antidiagonal = "antidiagonal"
);

impl Symmetry {
    pub(crate) fn fits(self, board: Board) -> bool {
        board.rows() == board.cols() || matches!(self, Self::HalfTurn | Self::Mirror | Self::Flip)
    }

    /// Where it takes a square of a board that it fits.
    pub(crate) fn image(self, board: Board, Square { row, col }: Square) -> Square {
        let up = board.rows() - 1 - row;
        let left = board.cols() - 1 - col;
        let (row, col) = match self {
            Self::HalfTurn => (up, left),
            Self::QuarterTurn => (col, up),
            Self::Mirror => (row, left),
            Self::Flip => (up, col),
            Self::Diagonal => (left, up),
            Self::Antidiagonal => (col, row),
        };
        Square { row, col }
    }
}
