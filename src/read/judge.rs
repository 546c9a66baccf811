//! From squares in order to a verdict: settles the piece, the holes and the kind of tour, then runs the check.

use super::verdict::{Faulty, Verdict};
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Fault, Piece, Puzzle, Reason, Square, Tour, TourKind, guess_piece};

/// What the input, or the person checking it, says about the tour.
#[derive(Clone, Default)]
pub struct Declared {
    pub overruling_piece: Option<Piece>,
    pub piece: Option<Piece>,
    pub hinted_piece: Option<Piece>,
    pub board: Option<Board>,
    pub kind: Option<TourKind>,
    pub holes: Option<Vec<Square>>,
    pub ends: [Option<Square>; 2],
}

impl Declared {
    pub fn all_of(puzzle: &Puzzle) -> Self {
        Self {
            piece: Some(puzzle.piece().clone()),
            board: Some(puzzle.board()),
            kind: Some(puzzle.kind()),
            holes: Some(puzzle.holes().to_vec()),
            ends: [puzzle.start(), puzzle.end()],
            ..Self::default()
        }
    }

    /// The declared board, or else the one that the squares need.
    pub fn board_holding(&self, needed: Board) -> Result<Board, Error> {
        let board = self.board.unwrap_or(needed);
        if needed.rows() > board.rows() || needed.cols() > board.cols() {
            refuse!("The board is given as {}, but the squares need {}.", board.pretty(), needed.pretty());
        }
        Ok(board)
    }
}

/// Routes as they were read, not yet judged.
pub struct Draft {
    pub board: Board,
    pub routes: Vec<Vec<Square>>,
    /// The number that the author gave the first square.
    pub first_number: usize,
    /// A fault in a grid's numbering.
    pub slip: Option<Fault>,
}

impl Draft {
    pub fn of_routes(board: Board, routes: Vec<Vec<Square>>) -> Self {
        Self { board, routes, first_number: 1, slip: None }
    }

    pub fn judged(mut self, declared: &Declared) -> Result<Verdict, Error> {
        let named = declared.overruling_piece.as_ref().or(declared.piece.as_ref());
        let piece = named.cloned().unwrap_or_else(|| guess_piece(&self.routes, declared.hinted_piece.as_ref()));
        let piece_guessed = named.is_none() && declared.hinted_piece.as_ref() != Some(&piece);
        let kind = self.settle_kind(&piece, declared.kind);
        let Self { board, routes, first_number, slip } = self;

        let holes = declared.holes.clone().unwrap_or_else(|| {
            let mut visited = vec![false; board.area()];
            routes.iter().flatten().filter(|&&at| board.contains(at)).for_each(|&at| visited[board.index(at)] = true);
            board.squares().filter(|&at| !visited[board.index(at)]).collect()
        });
        let puzzle =
            Puzzle::new(board, piece, kind).with_holes(holes)?.with_ends(declared.ends[0], declared.ends[1])?;
        let (fault, mut routes) = match (Tour::check_numbered(&puzzle, routes, first_number), slip) {
            (Ok(tour), None) => return Ok(Verdict { judged: Ok(tour), piece_guessed }),
            (Ok(tour), Some(slip)) => (slip, tour.routes().to_vec()),
            // Past a slip in the numbering, the squares are no longer in the order that was meant.
            (Err((fault, routes)), slip) => (slip.filter(|slip| slip.at <= fault.at).unwrap_or(fault), routes),
        };
        routes.iter_mut().for_each(|route| route.retain(|&at| board.contains(at)));
        let reason = Reason { jumps: Vec::from_iter(fault.jump), ..Reason::new(fault.message, fault.squares) };
        Ok(Verdict { judged: Err(Box::new(Faulty { puzzle, routes, first_number, reason })), piece_guessed })
    }

    /// Also drops a first square that is repeated at the end, which says that the tour is closed.
    fn settle_kind(&mut self, piece: &Piece, declared: Option<TourKind>) -> TourKind {
        let mut returns = false;
        for route in self.routes.iter_mut().filter(|route| route.len() > 1 && route.first() == route.last()) {
            route.pop();
            returns = true;
        }
        match (&self.routes[..], declared) {
            ([_, _, ..], _) => TourKind::Dual,
            (_, Some(TourKind::Open) | None) if returns => TourKind::Closed,
            (_, Some(kind)) => kind,
            ([route], None) if route.len() > 2 && piece.can_jump(route[route.len() - 1], route[0]) => TourKind::Closed,
            _ => TourKind::Open,
        }
    }
}

/// The smallest board that has all these squares.
pub fn board_around(squares: impl Iterator<Item = Square>) -> Result<Board, Error> {
    let (row, col) = squares.fold((0, 0), |(row, col), at| (at.row.max(row), at.col.max(col)));
    Board::new(row.saturating_add(1), col.saturating_add(1))
}
