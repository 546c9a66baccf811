//! What makes a puzzle well formed, and the sentence for each way in which it is not.

use super::goal::{Goal, Measure};
use super::statement::{Puzzle, TourKind};
use crate::error::{Error, refuse};
use crate::sorting::sort_by_rank;

impl Puzzle {
    fn validate_goal(&self) -> Result<(), Error> {
        let Some(goal) = self.goal() else { return Ok(()) };
        if self.kind() == TourKind::Dual {
            refuse!("A goal speaks of one tour, and a dual has two. Ask for a closed tour.");
        }
        if self.is_numbered() {
            refuse!("A goal cannot be combined with given steps or magic sums.");
        }
        match (goal, goal.measure()) {
            (Goal::Fewest(_), Measure::Squares) => refuse!("Squares can only be maximised: ask for the most squares."),
            (_, Measure::Squares) if self.symmetry().is_some() => {
                refuse!("The longest route cannot be combined with a symmetry.")
            }
            (_, Measure::Leap(short, long)) if !self.piece().leaps().contains(&(short, long)) => {
                refuse!(
                    "The {} has no leap {short},{long}: it has {}.",
                    self.piece().noun(),
                    self.piece().spelt_as_leaps()
                )
            }
            _ => Ok(()),
        }
    }

    fn validate_symmetry(&self) -> Result<(), Error> {
        let Some(symmetry) = self.symmetry() else { return Ok(()) };
        let board = self.board();
        if !symmetry.fits(board) {
            refuse!("The {} board has no {symmetry} symmetry: only a square board has.", board.pretty());
        }
        if let Some(&hole) = self.holes().iter().find(|&&hole| !self.is_hole(symmetry.image(board, hole))) {
            let [hole, image] = [hole, symmetry.image(board, hole)].map(|square| board.name(square));
            refuse!("The holes have no {symmetry} symmetry: {hole} is a hole, and its image {image} is not.");
        }
        Ok(())
    }

    fn validate_steps(&self) -> Result<(), Error> {
        if self.kind() == TourKind::Dual && self.is_numbered() {
            refuse!("Given steps and magic sums speak of one numbering, and a dual has two. Ask for a closed tour.");
        }
        let name = |square| self.board().name(square);
        for &(square, step) in self.steps() {
            if self.is_hole(square) {
                refuse!("Step {step} is given on {}, which is a hole.", name(square));
            } else if step == 0 || step as usize > self.size() {
                refuse!("{} is given step {step}, but the steps run from 1 to {}.", name(square), self.size());
            }
        }
        let mut givens = if self.steps().is_empty() { Vec::new() } else { self.givens() };
        if let Some(&[(a, step), (b, _)]) = givens.array_windows().find(|[(_, a), (_, b)]| a == b) {
            refuse!("Step {step} is given both on {} and on {}.", name(a), name(b));
        }
        sort_by_rank(&mut givens, |&(square, _)| self.board().index(square) as f64);
        if let Some(&[(square, a), (_, b)]) = givens.array_windows().find(|[(a, _), (b, _)]| a == b) {
            refuse!("{} is given both step {a} and step {b}.", name(square));
        }
        Ok(())
    }

    pub(super) fn validated(self) -> Result<Self, Error> {
        let board = self.board();
        let ends = self.start().into_iter().chain(self.end());
        let numbered = self.steps().iter().map(|&(square, _)| square);
        let mut named = self.holes().iter().copied().chain(ends).chain(numbered);
        if let Some(off) = named.find(|&square| !board.contains(square)) {
            refuse!("Row {}, column {} is off the {} board.", off.row, off.col, board.pretty());
        }
        if self.size() == 0 {
            refuse!("Every square is a hole, so there is nothing to visit.");
        }
        for (role, square) in [("start", self.start()), ("end", self.end())] {
            if let Some(square) = square.filter(|&square| self.is_hole(square)) {
                refuse!("The {role} square {} is also a hole.", board.name(square));
            }
        }
        self.validate_goal()?;
        if let Some((start, end)) = self.start().zip(self.end()) {
            if self.kind() == TourKind::Dual {
                refuse!("A dual tour cannot fix both start and end: its two tours would share the jump between them.");
            }
            if start == end && self.size() > 1 {
                refuse!("An open tour cannot both start and end on {}: ask for a closed tour.", board.name(start));
            }
        }
        self.validate_symmetry()?;
        self.validate_steps()?;
        Ok(self)
    }
}
