//! What is asked. A `Puzzle` is always well formed.

use super::board::{Board, Square};
use super::goal::{Goal, Measure};
use super::piece::Piece;
use super::symmetry::Symmetry;
use crate::error::{Error, named};
use crate::sorting::distinct;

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

/// A board, a piece and a kind of tour, with any holes, fixed ends and further conditions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Puzzle {
    board: Board,
    piece: Piece,
    kind: TourKind,
    start: Option<Square>,
    end: Option<Square>,
    holes: Vec<Square>,
    symmetry: Option<Symmetry>,
    steps: Vec<(Square, u32)>,
    magic: bool,
    goal: Option<Goal>,
}

impl Puzzle {
    /// A puzzle with no holes and free ends.
    pub fn new(board: Board, piece: Piece, kind: TourKind) -> Self {
        Self {
            board,
            piece,
            kind,
            start: None,
            end: None,
            holes: Vec::new(),
            symmetry: None,
            steps: Vec::new(),
            magic: false,
            goal: None,
        }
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
        self.start = start;
        self.end = end.filter(|_| !redundant);
        self.validated()
    }

    /// The same puzzle for tours that have this symmetry. In a dual, each tour has it.
    pub fn with_symmetry(mut self, symmetry: Option<Symmetry>) -> Result<Self, Error> {
        self.symmetry = symmetry;
        self.validated()
    }

    /// The same puzzle for tours that visit these squares at these steps, counted from 1.
    pub fn with_steps(mut self, steps: impl IntoIterator<Item = (Square, u32)>) -> Result<Self, Error> {
        self.steps = in_order_of_steps(steps.into_iter().collect());
        self.validated()
    }

    /// The same puzzle for tours whose step numbers give all rows one sum, and all columns one sum.
    pub fn with_magic(mut self, magic: bool) -> Result<Self, Error> {
        self.magic = magic;
        self.validated()
    }

    /// The same puzzle for the best tour by this goal. For the most squares, a route that leaves some out will do.
    pub fn with_goal(mut self, goal: Option<Goal>) -> Result<Self, Error> {
        self.goal = goal.map(Goal::normalised);
        self.validated()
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

    /// The symmetry that is asked for.
    pub fn symmetry(&self) -> Option<Symmetry> {
        self.symmetry
    }

    /// The given steps, in order.
    pub fn steps(&self) -> &[(Square, u32)] {
        &self.steps
    }

    /// Whether the tour has to be magic.
    pub fn is_magic(&self) -> bool {
        self.magic
    }

    /// What the best tour is to be best at.
    pub fn goal(&self) -> Option<Goal> {
        self.goal
    }

    /// Another puzzle with the same holes, ends and further conditions.
    pub(crate) fn restated(&self, board: Board, piece: Piece, kind: TourKind) -> Result<Self, Error> {
        Self { board, piece, kind, ..self.clone() }.with_ends(self.start, self.end)
    }

    pub(crate) fn without_goal(&self) -> Self {
        Self { goal: None, ..self.clone() }
    }

    /// Whether an answer may leave squares out.
    pub(crate) fn is_partial(&self) -> bool {
        self.goal == Some(Goal::Most(Measure::Squares))
    }

    /// The bound that holds before any search.
    pub(crate) fn trivial_bound(&self) -> Option<u64> {
        let size = self.size() as u64;
        let jumps = size - u64::from(!self.kind.closes());
        let angles = if self.kind.closes() { size } else { size.saturating_sub(2) };
        Some(match self.goal? {
            Goal::Fewest(_) => 0,
            Goal::Most(Measure::Squares) => size,
            Goal::Most(Measure::Leap(..)) => jumps,
            Goal::Most(Measure::Crossings) => (jumps * jumps.saturating_sub(1) / 2).saturating_sub(angles),
            Goal::Most(_) => angles,
        })
    }

    /// Whether it speaks of step numbers, and not just of jumps.
    pub(crate) fn is_numbered(&self) -> bool {
        self.magic || !self.steps.is_empty()
    }

    pub(crate) fn has_conditions(&self) -> bool {
        self.is_numbered() || self.symmetry.is_some()
    }

    /// The given steps with the fixed ends among them, in order.
    pub(crate) fn givens(&self) -> Vec<(Square, u32)> {
        let ends = self.start.zip(Some(1)).into_iter().chain(self.end.zip(Some(self.size() as u32)));
        in_order_of_steps(self.steps.iter().copied().chain(ends).collect())
    }

    /// The same puzzle with fixed ends for given steps, if they say no more than that; and the number of steps by
    /// which its tours have to be put off. A closed tour can be numbered from anywhere.
    pub(crate) fn without_steps(&self) -> Option<(Self, usize)> {
        let givens = self.givens();
        let size = self.size() as u32;
        let (start, end, delay) = match givens[..] {
            _ if self.magic || self.steps.is_empty() => return None,
            [(start, step)] if step == 1 || self.kind.closes() => (Some(start), None, step - 1),
            [(end, step)] if step == size => (None, Some(end), 0),
            [(start, 1), (end, step)] if step == size => (Some(start), Some(end), 0),
            [(end, step), (start, next)] if self.kind.closes() && next == step + 1 => (Some(start), Some(end), step),
            _ => return None,
        };
        Some((Self { start, end, steps: Vec::new(), ..self.clone() }, delay as usize))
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

    /// The jumps that the fixed ends put into every tour. `None` is the imaginary square that closes an open one.
    pub(crate) fn fixed_jumps(&self) -> Vec<[Option<Square>; 2]> {
        match self.kind {
            TourKind::Open => self.start.into_iter().chain(self.end).map(|end| [Some(end), None]).collect(),
            _ => Vec::from_iter(self.start.and(self.end).map(|_| [self.start, self.end])),
        }
    }

    /// Whether solvers look for a path and close it through imaginary squares.
    pub(crate) fn is_path(&self) -> bool {
        self.kind == TourKind::Open || (self.start.is_some() && self.end.is_some())
    }

    /// Ordered pairs of squares a jump apart, counted without building the graph.
    pub(crate) fn moves(&self) -> u64 {
        let span = |side: u32, offset: i32| u64::from(side.saturating_sub(offset.unsigned_abs()));
        let mut on_full_board = 0;
        let mut lost = 0;
        for direction @ (down, right) in self.piece.directions() {
            on_full_board += span(self.board.rows(), down) * span(self.board.cols(), right);
            let landings = self.holes.iter().filter_map(|&hole| self.board.step(hole, direction));
            lost += landings.map(|to| if self.is_hole(to) { 1 } else { 2 }).sum::<u64>();
        }
        on_full_board - lost
    }
}

fn in_order_of_steps(givens: Vec<(Square, u32)>) -> Vec<(Square, u32)> {
    let by_step = distinct(givens.into_iter().map(|(square, step)| (step, square)).collect());
    by_step.into_iter().map(|(step, square)| (square, step)).collect()
}
