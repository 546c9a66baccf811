//! One way to read a part of the text, with the evidence that its jumps give for it.

use super::draft::{Draft, Extent};
use crate::error::Error;
use crate::puzzle::{Board, Square, guess_piece, jumps_of, leap_between};
use crate::read::text::Declared;
use crate::sorting::{distinct, sort_by_rank};

use std::ops::Range;

/// Two numbers swapped spoil four jumps. Even a short tour may have that and a little more.
const FAULTS_ALLOWED: usize = 6;
/// Chance makes whole tours of fewer squares than this, and near misses of twice as many.
pub const TELLING: usize = 8;
/// How much a whole tour's jumps outweigh a faulty reading's. It is under 2, so that a reading that looks at only
/// half of the numbers cannot hide a fault in the other half.
const WHOLE_TOUR_BONUS: f64 = 1.4;

/// A cause to refuse a reading, and when it applies.
#[derive(Clone)]
pub enum Doubt {
    Always(Error),
    IfFaulty(Error),
    IfHolesAssumed(Error),
}

pub struct Reading {
    /// The tokens that it reads.
    pub span: Range<usize>,
    pub draft: Draft,
    pub doubts: Vec<Doubt>,
    /// How many tokens speak for each jump.
    pub weight: usize,
    /// The numbers run from first to last, which is evidence too.
    pub is_numbered: bool,
    pub jumps: usize,
    /// Illegal jumps, squares that come again, and a slip in the numbering.
    pub faults: usize,
    /// The illegal jumps share a leap or two, so the piece may be richer than was guessed.
    pub needs_richer_piece: bool,
    /// The part of its board that it visits, or shows as a hole.
    coverage: f64,
}

impl Reading {
    pub fn new(span: Range<usize>, draft: Draft, declared: &Declared) -> Self {
        let route = &draft.routes[0];
        let jumps = route.len() - 1;
        let pieces = [Some(guess_piece(&draft.routes, None)), declared.piece.clone(), declared.said.piece.clone()];
        let illegal_leaps = pieces.iter().flatten().map(|piece| -> Vec<_> {
            jumps_of(route, false).filter(|&[a, b]| !piece.can_jump(a, b)).map(|[a, b]| leap_between(a, b)).collect()
        });
        let illegal = illegal_leaps.min_by_key(Vec::len).unwrap_or_default();
        let kinds = distinct(illegal.clone()).len();

        let squares = count_squares(draft.board, route);
        let returns = jumps > 2 && route[0] == route[jumps];
        let repeats = route.len() - squares - usize::from(returns);
        let covered = if draft.extent == Extent::Drawn { draft.board.area() } else { squares };
        Self {
            span,
            doubts: Vec::new(),
            weight: 1,
            is_numbered: false,
            jumps,
            faults: illegal.len() + repeats + usize::from(draft.slip.is_some()),
            needs_richer_piece: declared.piece.is_none()
                && illegal.len() > FAULTS_ALLOWED
                && 3 * kinds <= illegal.len(),
            coverage: covered as f64 / draft.board.area() as f64,
            draft,
        }
    }

    pub fn route(&self) -> &[Square] {
        &self.draft.routes[0]
    }

    pub fn is_whole(&self) -> bool {
        self.faults == 0 && self.coverage >= 1.0 && self.draft.unvisited.is_empty()
    }

    pub fn sound_jumps(&self) -> usize {
        self.jumps.saturating_sub(self.faults)
    }

    /// Nearly all its jumps are legal, and it covers most of its board.
    pub fn is_convincing(&self, declared: &Declared) -> bool {
        let few_faults = self.faults <= FAULTS_ALLOWED.max(self.jumps / 5) && 5 * self.faults <= 2 * self.jumps;
        let is_explained = declared.board.is_some() || (self.faults == 0 && declared.said.is_stuck);
        let covers_enough = is_explained || self.coverage >= if self.faults == 0 { 1.0 / 3.0 } else { 0.55 };
        let is_certain = self.is_numbered && declared.piece.is_some();
        if self.is_a_table() && declared.board.is_none() {
            return false;
        }
        is_certain || (few_faults && covers_enough && !self.needs_richer_piece)
    }

    /// Its rows come in order, as in a table of something else. Bare names, all legal jumps apart, are a walk anyway.
    fn is_a_table(&self) -> bool {
        let rows = || self.route().iter().map(|at| at.row);
        let has_rows_in_order = rows().is_sorted() || rows().rev().is_sorted();
        let is_bare_names = self.draft.extent == Extent::FromBottom && self.span.len() == self.route().len();
        let is_a_walk = self.is_whole() || (is_bare_names && self.faults == 0);
        has_rows_in_order && self.jumps > 1 && self.draft.extent != Extent::Drawn && !is_a_walk
    }

    /// Most of its squares are in one row, or in one column.
    pub fn is_in_single_file(&self) -> bool {
        let route = self.route();
        let middle = route[route.len() / 2];
        let in_row = route.iter().filter(|at| at.row == middle.row).count();
        let in_column = route.iter().filter(|at| at.col == middle.col).count();
        3 * in_row.max(in_column) > 2 * route.len()
    }

    /// Counters and labels look like this, and so do a few numbers by chance.
    pub fn is_trifle(&self) -> bool {
        let route = self.route();
        let is_counter = route.is_sorted_by_key(|at| at.row) || route.is_sorted_by_key(|at| at.col);
        route.len() < TELLING || self.is_in_single_file() || (is_counter && !self.is_whole())
    }

    /// Too little to be taken for a tour, unless it is what the text is about.
    pub fn is_slight(&self) -> bool {
        self.is_trifle() || (self.route().len() < 2 * TELLING && !self.is_whole())
    }

    pub fn score(&self) -> f64 {
        let bonus = if self.is_whole() { WHOLE_TOUR_BONUS } else { 1.0 };
        (self.sound_jumps() * self.weight) as f64 * self.coverage * bonus
    }
}

/// Marking is faster than sorting, unless a stray number has made the board huge.
fn count_squares(board: Board, route: &[Square]) -> usize {
    if board.area() > 4 * route.len() {
        return distinct(route.to_vec()).len();
    }
    board.mask(route).into_iter().filter(|&is_visited| is_visited).count()
}

/// The best of several readings of the same numbers. It is in doubt if another is a different whole tour.
pub fn best_of(mut rivals: Vec<Reading>) -> Option<Reading> {
    sort_by_rank(&mut rivals, |rival| -rival.score());
    let mut rivals = rivals.into_iter();
    let mut best = rivals.next()?;
    if let Some(other) = rivals.find(|other| other.is_whole() && other.route() != best.route()) {
        best.doubts.push(Doubt::Always(Error(format!(
            "Two readings fit, and they are different tours: {}; and {}. Write it as a grid or a list of squares.",
            best.draft.read_as, other.draft.read_as
        ))));
    }
    Some(best)
}
