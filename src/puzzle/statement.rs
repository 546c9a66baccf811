//! What is asked. A `Puzzle` is always well formed.

use super::board::{Board, Square};
use super::piece::Piece;
use crate::error::{Error, named, refuse};

/// The kind of tour that is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum TourKind {
    /// The last square is one jump from the first.
    #[default]
    Closed,
    /// It may end anywhere.
    Open,
    /// Two closed tours with no jump in common.
    Dual,
}
named!(TourKind, "tour type", Closed = "closed", Open = "open", Dual = "dual");

impl TourKind {
    /// How many routes an answer has.
    pub(crate) fn layers(self) -> usize {
        if self == Self::Dual { 2 } else { 1 }
    }

    pub(crate) fn closes(self) -> bool {
        self != Self::Open
    }
}

/// A board, a piece and a kind of tour, with any holes and fixed ends.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Puzzle {
    board: Board,
    piece: Piece,
    kind: TourKind,
    start: Option<Square>,
    end: Option<Square>,
    holes: Vec<Square>,
}

impl Puzzle {
    /// A puzzle with no holes and free ends.
    pub fn new(board: Board, piece: Piece, kind: TourKind) -> Self {
        Self { board, piece, kind, start: None, end: None, holes: Vec::new() }
    }

    /// The same puzzle with these squares left out. The piece may still jump over them.
    pub fn with_holes(mut self, holes: impl IntoIterator<Item = Square>) -> Result<Self, Error> {
        self.holes = holes.into_iter().collect();
        self.holes.sort_unstable();
        self.holes.dedup();
        self.validated()
    }

    /// The same puzzle with its first square, its last, or both fixed.
    pub fn with_ends(mut self, start: Option<Square>, end: Option<Square>) -> Result<Self, Error> {
        // A round trip that "ends where it starts" asks for nothing more than the start.
        let redundant = self.kind.closes() && start == end;
        (self.start, self.end) = (start, end.filter(|_| !redundant));
        self.validated()
    }

    fn validated(self) -> Result<Self, Error> {
        let board = self.board;
        if let Some(off) = self.holes.iter().chain(&self.start).chain(&self.end).find(|&&at| !board.contains(at)) {
            refuse!("Row {}, column {} is off the {} board.", off.row, off.col, board.pretty());
        }
        if self.size() == 0 {
            refuse!("Every square is a hole, so there is nothing to visit.");
        }
        for (role, square) in [("start", self.start), ("end", self.end)] {
            if let Some(square) = square.filter(|&square| self.is_hole(square)) {
                refuse!("The {role} square {} is also a hole.", board.name(square));
            }
        }
        match self.start.zip(self.end) {
            Some(_) if self.kind == TourKind::Dual => {
                refuse!("A dual tour cannot fix both start and end: its two tours would share the jump between them.")
            }
            Some((start, end)) if start == end && self.size() > 1 => {
                refuse!("An open tour cannot both start and end on {}: ask for a closed tour.", board.name(start))
            }
            _ => Ok(self),
        }
    }

    /// The board.
    pub fn board(&self) -> Board {
        self.board
    }

    /// The piece.
    pub fn piece(&self) -> &Piece {
        &self.piece
    }

    /// The kind of tour.
    pub fn kind(&self) -> TourKind {
        self.kind
    }

    /// The squares left out, in reading order.
    pub fn holes(&self) -> &[Square] {
        &self.holes
    }

    /// The fixed first square.
    pub fn start(&self) -> Option<Square> {
        self.start
    }

    /// The fixed last square.
    pub fn end(&self) -> Option<Square> {
        self.end
    }

    pub(crate) fn is_hole(&self, square: Square) -> bool {
        self.holes.binary_search(&square).is_ok()
    }

    /// The squares one jump away, in reading order.
    pub(crate) fn landings(&self, from: Square) -> impl Iterator<Item = Square> + '_ {
        let landings =
            self.piece.directions().into_iter().filter_map(move |direction| self.board.step(from, direction));
        landings.filter(|&to| !self.is_hole(to))
    }

    /// The number of squares to visit.
    pub(crate) fn size(&self) -> usize {
        self.board.area() - self.holes.len()
    }

    pub(crate) fn is_mostly_holes(&self) -> bool {
        self.holes.len() > 2 * self.size()
    }

    /// Whether it asks for a round trip that no choice of jumps could close.
    pub(crate) fn cannot_close(&self) -> bool {
        let are_apart = |(start, end)| !self.piece.can_jump(start, end);
        self.kind.closes() && (self.size() < 3 || self.start.zip(self.end).is_some_and(are_apart))
    }

    /// Whether solvers look for a path and close it through imaginary squares.
    pub(crate) fn is_path(&self) -> bool {
        self.kind == TourKind::Open || (self.start.is_some() && self.end.is_some())
    }

    /// Ordered pairs of squares a jump apart, counted without building the graph.
    pub(crate) fn moves(&self) -> u64 {
        let span = |side: u32, offset: i32| u64::from(side.saturating_sub(offset.unsigned_abs()));
        let (mut on_full_board, mut lost) = (0, 0);
        for direction in self.piece.directions() {
            on_full_board += span(self.board.rows(), direction.0) * span(self.board.cols(), direction.1);
            let landings = self.holes.iter().filter_map(|&hole| self.board.step(hole, direction));
            lost += landings.map(|to| if self.is_hole(to) { 1 } else { 2 }).sum::<u64>();
        }
        on_full_board - lost
    }

    /// `knight-8x8-closed`, to name a file.
    pub(crate) fn file_stem(&self) -> String {
        format!("{}-{}-{}", self.piece.name().unwrap_or("leaper"), self.board, self.kind)
    }

    pub(crate) fn title_with_article(&self) -> String {
        format!("{} {}", if self.kind == TourKind::Open { "an" } else { "a" }, self.title())
    }

    /// `closed knight tour of 8×8 with 2 holes`.
    pub(crate) fn title(&self) -> String {
        let holes = match self.holes.len() {
            0 => String::new(),
            count => format!(" with {}", crate::words::counted(count, "hole")),
        };
        format!("{} {} tour of {}{holes}", self.kind, self.piece.noun(), self.board.pretty())
    }
}
