//! One way to read a part of the text, with the evidence that its jumps give for it.

use super::draft::{Draft, Extent};
use crate::error::Error;
use crate::puzzle::{Piece, Square, guess_piece, jumps_of, leap_between};
use crate::read::text::{Declared, Kind, Tokens};
use crate::sorting::{distinct, sort_by_rank};
use std::ops::Range;

/// Two numbers swapped spoil four jumps. Even a short tour may have that and a little more.
const FAULTS_ALLOWED: usize = 6;
/// Chance makes whole tours of fewer squares than this, and near misses of twice as many.
pub const TELLING: usize = 8;
/// A text with more numbers and names than this is read no further once most is explained, nor for scraps.
pub const LONG_TEXT: usize = 2_000;
/// How much a whole tour's jumps outweigh a faulty reading's. It is under 2, so that a reading that looks at only
/// half of the numbers cannot hide a fault in the other half.
const WHOLE_TOUR_BONUS: f64 = 1.4;

pub struct Reading {
    /// The tokens that it reads.
    pub span: Range<usize>,
    pub draft: Draft,
    /// A cause to refuse it.
    pub doubt: Option<Error>,
    /// A cause to refuse it unless it is a tour with no holes assumed: what is wrong may be the reading's fault.
    pub excuse: Option<Error>,
    /// How many tokens speak for each jump.
    pub weight: usize,
    pub jumps: usize,
    /// Illegal jumps, squares that come again, and a slip in the numbering.
    pub faults: usize,
    /// The illegal jumps share a leap or two, so the piece may be richer than was guessed.
    pub needs_richer_piece: bool,
    /// The part of its board that it visits, or shows as a hole.
    pub coverage: f64,
}

impl Reading {
    pub fn new(span: Range<usize>, draft: Draft, declared: &Declared) -> Self {
        let route = &draft.routes[0];
        let jumps = route.len() - 1;
        let pieces = [Some(guess_piece(&draft.routes, None)), declared.piece.clone(), declared.said.piece.clone()];
        let leaps = || jumps_of(route, false).map(|[from, to]| leap_between(from, to));
        let illegal_for = |piece: &Piece| Vec::from_iter(leaps().filter(|leap| !piece.leaps().contains(leap)));
        let illegal = pieces.iter().flatten().map(illegal_for).min_by_key(Vec::len).unwrap_or_default();
        let needs_richer_piece = illegal.len() > FAULTS_ALLOWED && 3 * distinct(illegal.clone()).len() <= illegal.len();

        let is_drawn = draft.extent == Extent::Drawn;
        let squares = if is_drawn { route.len() } else { distinct(route.clone()).len() };
        let repeats = if jumps > 2 { draft.route_once().len() } else { route.len() }.saturating_sub(squares);
        let faults = illegal.len() + repeats + usize::from(draft.slip.is_some());
        let with_holes = squares + declared.listed_holes.unwrap_or(0);
        let covered = if declared.said.board.is_some_and(|it| it.area() > with_holes) { squares } else { with_holes };
        let coverage = if is_drawn { 1.0 } else { (covered as f64 / draft.board.area() as f64).min(1.0) };
        Self { span, draft, doubt: None, excuse: None, weight: 1, jumps, faults, needs_richer_piece, coverage }
    }

    pub fn route(&self) -> &[Square] {
        &self.draft.routes[0]
    }

    pub fn is_grid(&self) -> bool {
        self.draft.extent == Extent::Drawn
    }

    pub fn is_whole(&self) -> bool {
        self.faults == 0 && self.coverage >= 1.0 && self.draft.unvisited.is_empty()
    }

    pub fn sound_jumps(&self) -> usize {
        self.jumps.saturating_sub(self.faults)
    }

    /// Nearly all its jumps are legal, and it covers most of its board.
    pub fn is_convincing(&self, declared: &Declared) -> bool {
        let Draft { extent, slip, board, .. } = &self.draft;
        let few_faults = self.faults <= FAULTS_ALLOWED.max(self.jumps / 5) && 5 * self.faults <= 2 * self.jumps;
        let is_explained = declared.board.is_some() || (self.faults == 0 && declared.said.is_stuck);
        let covers_enough = is_explained || self.coverage >= if self.faults == 0 { 1.0 / 3.0 } else { 0.55 };
        // Rows in order are a table of something else. Even with no illegal jump, that goes for a long or sparse one.
        let is_walk = *extent == Extent::FromBottom || self.jumps < TELLING * if self.coverage > 0.67 { 3 } else { 1 };
        let is_in_order = self.is_in_order(|at| at.row) && !self.is_grid() && declared.board.is_none();
        let is_a_table = if self.faults == 0 { is_in_order && !is_walk } else { is_in_order || board.cols() == 1 };
        // If the piece is known, a grid that is numbered without a slip is its tour, however wrong.
        let is_numbered = self.is_grid() && slip.is_none() && board.shorter_side() > 1;
        let is_near = few_faults && covers_enough && !is_a_table;
        if declared.piece.is_some() { is_near || is_numbered } else { is_near && !self.needs_richer_piece }
    }

    /// It takes its rows or its columns in order, and not as a snake that winds over most of its board does.
    fn is_in_order(&self, line: fn(&Square) -> u32) -> bool {
        let counts_up = self.route().is_sorted() && self.draft.board.shorter_side() > 1;
        let is_winding = self.faults == 0 && self.coverage >= 0.75 && !counts_up;
        !is_winding && (self.route().is_sorted_by_key(line) || self.route().iter().rev().is_sorted_by_key(line))
    }

    /// Most of its squares are in one row, or in one column.
    fn is_in_single_file(&self) -> bool {
        let middle = self.route()[self.jumps / 2];
        let in_row = self.route().iter().filter(|at| at.row == middle.row).count();
        let in_column = self.route().iter().filter(|at| at.col == middle.col).count();
        3 * in_row.max(in_column) > 2 * self.route().len()
    }

    /// The numbers of a list's lines look like a tour of one file, but have the list between them. A short tour may
    /// have only a label to each square between its own.
    pub fn skips_too_much(&self, tokens: &Tokens) -> bool {
        let cells = tokens.all[self.span.clone()].iter().filter(|token| token.kind != Kind::Mark);
        let squares = if self.is_grid() { self.draft.board.area() } else { self.route().len() };
        let is_sparse = || tokens.data_in(self.span.clone()) > squares * (self.weight + 1);
        let is_counter = || self.is_in_single_file() && cells.count() > squares * self.weight;
        if self.jumps < TELLING { is_sparse() } else { is_counter() }
    }

    /// Counters and labels look like this, and so do a few numbers by chance.
    pub fn is_trifle(&self) -> bool {
        let is_counter = self.is_in_order(|at| at.row) || self.is_in_order(|at| at.col);
        self.route().len() < TELLING || self.is_in_single_file() || is_counter
    }

    /// Too little to be taken for a tour, unless it is what the text is about.
    pub fn is_slight(&self) -> bool {
        self.is_trifle() || (self.route().len() < 2 * TELLING && !self.is_whole())
    }

    pub fn score(&self) -> f64 {
        (self.sound_jumps() * self.weight) as f64 * if self.is_whole() { WHOLE_TOUR_BONUS } else { self.coverage }
    }
}

/// The best of several readings of the same numbers. It is in doubt if another is a different whole tour.
pub fn best_of(mut rivals: Vec<Reading>) -> Option<Reading> {
    sort_by_rank(&mut rivals, |rival| -rival.score());
    let mut best = (!rivals.is_empty()).then(|| rivals.remove(0))?;
    if let Some(other) = rivals.iter().find(|other| other.is_whole() && other.route() != best.route()) {
        let both = format!("{}; and {}", best.draft.read_as, other.draft.read_as);
        best.doubt = Some(Error(format!("Two readings give different tours: {both}. Write the tour as a grid.")));
    }
    Some(best)
}
