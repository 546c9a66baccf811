//! From squares in order to a verdict: settles the piece, the holes and the kind of tour, then runs the check.

use super::verdict::{Faulty, Verdict};
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Fault, Piece, Puzzle, Reason, Square, Tour, TourKind, fault, faultless_piece, guess_piece};
use crate::read::text::Declared;

/// How much the input says of the board.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// It shows every square, and marks those that it leaves out.
    Drawn,
    /// It gives the size.
    Sized,
    /// The board is at least as large as the squares need, which count their rows from the top.
    FromTop,
    FromBottom,
}

/// Routes as they were read, not yet judged.
pub struct Draft {
    pub board: Board,
    pub routes: Vec<Vec<Square>>,
    /// How the input was read, to follow "Read as".
    pub read_as: String,
    /// The number that the author gave the first square.
    pub first_number: usize,
    /// A fault in a grid's numbering.
    pub slip: Option<Fault>,
    /// The squares that the input shows as unvisited, and not as holes.
    pub unvisited: Vec<Square>,
    pub extent: Extent,
}

impl Draft {
    pub fn new(board: Board, routes: Vec<Vec<Square>>, read_as: String) -> Self {
        Self { board, routes, read_as, first_number: 1, slip: None, unvisited: Vec::new(), extent: Extent::Sized }
    }

    /// The first route without a return to its start.
    pub fn route_once(&self) -> &[Square] {
        let route = &self.routes[0];
        route.strip_suffix(&route[..1]).filter(|once| !once.is_empty()).unwrap_or(route)
    }

    pub fn judged(mut self, declared: &Declared) -> Result<Verdict, Error> {
        self.settle_board(declared)?;
        let piece = declared.piece.clone().unwrap_or_else(|| guess_piece(&self.routes, declared.said.piece.as_ref()));
        let piece_guessed = declared.piece.is_none() && declared.said.piece.as_ref() != Some(&piece);
        let kind = self.settle_kind(&piece, declared.kind);
        let puzzle = match &declared.puzzle {
            Some(asked) => asked.restated(self.board, piece, kind)?,
            None => Puzzle::new(self.board, piece, kind).with_holes(self.holes(declared))?,
        };
        let holes_assumed = declared.puzzle.is_none() && self.extent != Extent::Drawn && !puzzle.holes().is_empty();
        let Self { board, routes, read_as, first_number, slip, .. } = self;

        let verdict = |judged| Ok(Verdict { judged, piece_guessed, holes_assumed, read_as, cuts: Vec::new() });
        let is_misnumbered = slip.is_some();
        let lacks_some = holes_assumed && declared.listed_holes.is_some_and(|listed| listed < puzzle.holes().len());
        let message = lacks_some.then(|| "It leaves out more squares than the input lists as holes.".to_owned());
        let slip = slip.or(message.map(|message| fault(routes[0].len(), message, puzzle.holes())));
        let (mut fault, mut routes) = match (Tour::check_numbered(&puzzle, routes, first_number), slip) {
            (Ok(tour), None) => return verdict(Ok(tour)),
            (Ok(tour), Some(slip)) => (slip, tour.routes().to_vec()),
            // Past a slip in the numbering, the squares are no longer in the order that was meant.
            (Err((fault, routes)), slip) => (slip.filter(|slip| slip.step <= fault.step).unwrap_or(fault), routes),
        };
        for route in &mut routes {
            route.retain(|&at| board.contains(at));
        }
        let jump = fault.jump.filter(|_| piece_guessed && !is_misnumbered);
        if let Some(rival) = faultless_piece(&routes).filter(|rival| jump.is_some_and(|[a, b]| rival.can_jump(a, b))) {
            let advice = format!("if that is meant, name the piece {rival}");
            fault.message += &format!(" All its jumps would suit the {}: {advice}.", rival.noun());
        }
        let reason = Reason { jumps: Vec::from_iter(fault.jump), ..Reason::new(fault.message, fault.squares) };
        verdict(Err(Box::new(Faulty { puzzle, routes, first_number, is_misnumbered, reason, subtours: Vec::new() })))
    }

    /// The declared board; or one that the words name, if the squares fill most of it; or the one that they need.
    fn settle_board(&mut self, declared: &Declared) -> Result<(), Error> {
        if self.extent == Extent::Sized || (self.extent == Extent::Drawn && !declared.is_board_stated) {
            return Ok(());
        }
        let needed = self.board;
        let holds = |board: &Board| needed.rows() <= board.rows() && needed.cols() <= board.cols();
        let turned = declared.said.board.and_then(|board| Board::new(board.cols(), board.rows()).ok());
        let named = declared.said.board.into_iter().chain(turned).find(holds);
        // Words may enlarge the board only where the squares leave gaps in it anyway.
        let has_gaps = self.routes[0].len() < needed.area();
        let named = named.filter(|board| has_gaps && (declared.said.is_stuck || board.area() <= 3 * needed.area()));
        self.board = declared.board.or(named).unwrap_or(needed);
        if !holds(&self.board) {
            refuse!("The board is given as {}, but the squares need {}.", self.board.pretty(), needed.pretty());
        }
        if self.extent == Extent::Drawn {
            self.unvisited.extend(self.board.squares().filter(|&at| !needed.contains(at)));
        } else if self.extent == Extent::FromBottom {
            for square in self.routes.iter_mut().flatten().chain(&mut self.unvisited) {
                square.row += self.board.rows() - needed.rows();
            }
        }
        Ok(())
    }

    /// Missing squares are holes only where nothing speaks against it.
    fn holes(&self, declared: &Declared) -> Vec<Square> {
        let Declared { said, board, is_board_stated, .. } = declared;
        let is_drawn = self.extent == Extent::Drawn;
        let is_titled = board.is_none() && said.board.map(Board::area) == Some(self.board.area());
        let names_whole_board = (*is_board_stated || is_titled) && !is_drawn && !said.has_holes;
        let is_stuck = said.is_stuck && (self.unvisited.is_empty() || !is_drawn);
        if is_stuck || names_whole_board || said.squares == Some(self.board.area()) {
            return Vec::new();
        }
        self.board.squares_except(self.routes.iter().flatten().chain(&self.unvisited))
    }

    /// Also drops a first square that is repeated at the end, which says that the tour is closed.
    fn settle_kind(&mut self, piece: &Piece, declared: Option<TourKind>) -> TourKind {
        let returning = self.routes.iter_mut().filter(|route| route.len() > 1 && route.first() == route.last());
        let returns = returning.filter_map(Vec::pop).count() > 0;
        match (&self.routes[..], declared) {
            ([_, _, ..], _) => TourKind::Dual,
            (_, Some(TourKind::Open) | None) if returns => TourKind::Closed,
            (_, Some(kind)) => kind,
            ([route], None) if route.len() > 2 && piece.can_jump(route[route.len() - 1], route[0]) => TourKind::Closed,
            _ => TourKind::Open,
        }
    }
}
