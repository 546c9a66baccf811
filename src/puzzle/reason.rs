//! A sentence on why there is no tour, with the squares that it speaks of.

use super::board::Square;

/// Why there is no tour to show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Reason {
    /// The reason in plain sentences. The wording may change between releases.
    pub message: String,
    /// The squares that the message calls "marked".
    pub squares: Vec<Square>,
    /// The squares that it calls "ringed".
    pub(crate) ringed: Vec<Square>,
    pub(crate) jumps: Vec<[Square; 2]>,
    /// It holds only once some jumps are set aside, which its marks do not show.
    pub(crate) is_qualified: bool,
}

impl Reason {
    /// Whether the marks alone let a person see it.
    pub(crate) fn is_self_evident(&self) -> bool {
        !self.squares.is_empty() && !self.is_qualified
    }

    pub(crate) fn new(message: String, squares: Vec<Square>) -> Self {
        Self { message, squares, ..Self::default() }
    }
}
