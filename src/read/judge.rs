//! From squares in order to a verdict: settles the piece, the holes and the kind of tour, then runs the check.

use super::context::Declared;
use super::verdict::{Faulty, Verdict};
use crate::error::{Error, refuse};
use crate::puzzle::{
    Board, Fault, Piece, Puzzle, Reason, Routes, Square, Tour, TourKind, faultless_piece, guess_piece, jumps_of,
};
use crate::words::{counted, grouped};

/// Routes as they were read, not yet judged.
pub struct Draft {
    pub board: Board,
    pub routes: Routes,
    /// How the input was read, to follow "Read as".
    pub read_as: String,
    /// The number that the author gave the first square.
    pub first_number: usize,
    /// A fault in a grid's numbering.
    pub slip: Option<Fault>,
    /// The squares that the input shows as unvisited, and not as holes.
    pub unvisited: Vec<Square>,
    /// The input marks the squares that it leaves out, as a grid does and a list does not.
    pub shows_holes: bool,
}

impl Draft {
    pub fn new(board: Board, routes: Routes, read_as: impl Into<String>) -> Self {
        Self {
            board,
            routes,
            read_as: read_as.into(),
            first_number: 1,
            slip: None,
            unvisited: Vec::new(),
            shows_holes: false,
        }
    }

    pub fn judged(mut self, declared: &Declared) -> Result<Verdict, Error> {
        let named = declared.overruling_piece.as_ref().or(declared.piece.as_ref());
        let piece = named.cloned().unwrap_or_else(|| guess_piece(&self.routes, declared.said.piece.as_ref()));
        let piece_guessed = named.is_none() && declared.said.piece.as_ref() != Some(&piece);
        let kind = self.settle_kind(&piece, declared.kind);
        let holes = declared.holes.clone().unwrap_or_else(|| self.holes(declared));
        let holes_assumed = declared.holes.is_none() && !self.shows_holes && !holes.is_empty();
        let Self { board, routes, read_as, first_number, slip, .. } = self;

        let mut puzzle =
            Puzzle::new(board, piece, kind).with_holes(holes)?.with_ends(declared.ends[0], declared.ends[1])?;
        if let Some(asked) = &declared.conditions {
            puzzle = puzzle
                .with_symmetry(asked.symmetry())?
                .with_steps(asked.steps().iter().copied())?
                .with_magic(asked.is_magic())?;
        }
        let is_misnumbered = slip.is_some();
        let (fault, mut routes) = match (Tour::check_numbered(&puzzle, routes, first_number), slip) {
            (Ok(tour), None) => return Ok(Verdict { judged: Ok(tour), piece_guessed, holes_assumed, read_as }),
            (Ok(tour), Some(slip)) => (slip, tour.routes().to_vec()),
            // Past a slip in the numbering, the squares are no longer in the order that was meant.
            (Err((fault, routes)), slip) => {
                (slip.filter(|slip| (slip.layer, slip.step) <= (fault.layer, fault.step)).unwrap_or(fault), routes)
            }
        };
        for route in &mut routes {
            route.retain(|&at| board.contains(at));
        }
        let rival = faultless_piece(&routes)
            .filter(|rival| piece_guessed && fault.jump.is_some_and(|[a, b]| rival.can_jump(a, b)) && !is_misnumbered);
        let rival = rival.map(|rival| {
            format!(" All its jumps would suit the {}: if that is meant, name the piece {rival}.", rival.noun())
        });
        let reason = Reason {
            jumps: Vec::from_iter(fault.jump),
            ..Reason::new(fault.message + &rival.unwrap_or_default(), fault.squares)
        };
        let faulty = Faulty { first_number, is_misnumbered, ..Faulty::new(puzzle, routes, reason) };
        Ok(Verdict { judged: Err(Box::new(faulty)), piece_guessed, holes_assumed, read_as })
    }

    /// Missing squares are holes only where nothing speaks against it.
    fn holes(&self, Declared { said, board: declared_board, .. }: &Declared) -> Vec<Square> {
        let board = self.board;
        let visited = self.routes.iter().flatten().chain(&self.unvisited);
        let visited = board.mask(&visited.copied().filter(|&at| board.contains(at)).collect::<Vec<_>>());
        let names_whole_board = !self.shows_holes
            && declared_board.is_none()
            && said.board.is_some_and(|named| named.area() == board.area());
        let counts_whole_board = said.squares == Some(board.area());
        let is_stuck = said.is_stuck && (self.unvisited.is_empty() || !self.shows_holes);
        if is_stuck || counts_whole_board || (names_whole_board && !said.has_holes) {
            return Vec::new();
        }
        board.squares().filter(|&at| !visited[board.index(at)]).collect()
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

/// Of several readings of the same text: the valid one; a refusal if two are valid and differ; else the one that
/// has the most legal jumps, if most of its jumps are.
pub fn consistent(readings: Vec<Verdict>) -> Result<Option<Verdict>, Error> {
    let jumps = |verdict: &Verdict| {
        let mut jumps: Vec<_> = jumps_of(&verdict.routes()[0], verdict.puzzle().kind().closes())
            .map(|[a, b]| [a.min(b), a.max(b)])
            .collect();
        jumps.sort_unstable();
        jumps
    };
    let mut valid = readings.iter().filter(|verdict| verdict.judged.is_ok());
    if let Some(first) = valid.next()
        && let Some(other) = valid.find(|other| jumps(other) != jumps(first))
    {
        let [first, other] =
            [first, other].map(|it| format!("as {} it is {}", it.read_as, it.puzzle().title_with_article()));
        refuse!(
            "Two readings fit, and they are different tours: {first}; {other}. Write it as a grid or a list of squares."
        );
    }
    let legal =
        |verdict: &Verdict| jumps(verdict).iter().filter(|&&[a, b]| verdict.puzzle().piece().can_jump(a, b)).count();
    let best = readings.into_iter().rev().max_by_key(|verdict| (verdict.judged.is_ok(), legal(verdict)));
    Ok(best.filter(|verdict| verdict.judged.is_ok() || 2 * legal(verdict) > verdict.routes()[0].len()))
}

/// Any few squares are a tour of a board that is holes elsewhere, so such a list has to name its board.
pub fn unless_sparse(verdict: Verdict, declared: &Declared) -> Result<Verdict, Error> {
    /// Words can name this many squares by chance.
    const FEW: usize = 4;
    let puzzle = verdict.puzzle();
    let board = verdict.puzzle().board();
    let is_sparse = puzzle.is_mostly_holes() || (puzzle.size() <= FEW && declared.has_words());
    if verdict.judged.is_ok() && verdict.holes_assumed && declared.board.is_none() && is_sparse {
        let visited = counted(puzzle.size(), "square");
        let size = board.pretty();
        refuse!(
            "The list has only {visited} of a {size} board. If the other {} are holes, put “# board={board}” above it.",
            grouped(puzzle.holes().len())
        );
    }
    Ok(verdict)
}

/// The smallest board that has all these squares.
pub fn board_around(squares: impl Iterator<Item = Square>) -> Result<Board, Error> {
    let (row, col) = squares.fold((0, 0), |(row, col), at| (at.row.max(row), at.col.max(col)));
    Board::new(row.saturating_add(1), col.saturating_add(1))
}
