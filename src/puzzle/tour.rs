//! The check that every answer passes. It measures distances between squares and shares nothing with the jump
//! graph or the solvers, so a fault there cannot hide itself here.

use super::board::Square;
use super::conditions::{jumps_of, line_sums, unmatched_jump};
use super::piece::leap_between;
use super::statement::Puzzle;
use crate::words::{counted, grouped};

/// Squares in visiting order: one list, or two for a dual.
pub type Routes = Vec<Vec<Square>>;

/// A checked answer to a puzzle. There is no way to make one that has not passed the check.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize), serde(try_from = "Unchecked"))]
pub struct Tour {
    puzzle: Puzzle,
    routes: Vec<Vec<Square>>,
}

/// The first thing wrong with a would-be tour.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// The route, and the step in it, at which the fault shows; both from 0.
    pub layer: usize,
    pub step: usize,
    pub message: String,
    pub squares: Vec<Square>,
    pub jump: Option<[Square; 2]>,
}

impl Tour {
    /// The puzzle that this tour answers.
    pub fn puzzle(&self) -> &Puzzle {
        &self.puzzle
    }

    /// The squares in visiting order: one list, or two for a dual. The first square is not repeated.
    pub fn routes(&self) -> &[Vec<Square>] {
        &self.routes
    }

    /// The count that the puzzle's goal speaks of, if it has one.
    pub fn value(&self) -> Option<u64> {
        Some(self.puzzle.goal()?.measure().of(&self.routes[0], self.puzzle.kind().closes()))
    }

    /// The squares that a longest route does not visit, in reading order.
    pub(crate) fn left_out(&self) -> Vec<Square> {
        if !self.puzzle.is_partial() {
            return Vec::new();
        }
        self.puzzle.board().squares_except(self.routes[0].iter().chain(self.puzzle.holes()))
    }

    pub(crate) fn check(puzzle: &Puzzle, routes: Vec<Vec<Square>>) -> Result<Self, Fault> {
        Self::check_numbered(puzzle, routes, 1).map_err(|(fault, _)| fault)
    }

    /// Messages count steps from `first_number`, as the tour's author did. Faulty routes are handed back.
    pub(crate) fn check_numbered(
        puzzle: &Puzzle,
        routes: Routes,
        first_number: usize,
    ) -> Result<Self, (Fault, Routes)> {
        match Self::first_fault(puzzle, &routes, first_number) {
            Some(fault) => Err((fault, routes)),
            None => Ok(Self { puzzle: puzzle.clone(), routes }),
        }
    }

    fn first_fault(puzzle: &Puzzle, routes: &[Vec<Square>], first_number: usize) -> Option<Fault> {
        if routes.len() != puzzle.kind().layers() {
            let kind = puzzle.kind();
            let wanted = counted(puzzle.kind().layers(), "route");
            return Some(fault(0, format!("A tour that is {kind} has {wanted}, not {}.", routes.len()), &[]));
        }
        for (layer, route) in routes.iter().enumerate() {
            if let Err(mut fault) = check_route(puzzle, route, first_number) {
                fault.layer = layer;
                if routes.len() > 1 {
                    fault.message = format!("{} tour: {}", ["First", "Second"][layer], fault.message);
                }
                return Some(fault);
            }
        }
        routes.get(1).and_then(|second| shared_jump(puzzle, &routes[0], second))
    }
}

pub fn fault(step: usize, message: String, squares: &[Square]) -> Fault {
    Fault { layer: 0, step, message, squares: squares.to_vec(), jump: None }
}

fn check_route(puzzle: &Puzzle, route: &[Square], first_number: usize) -> Result<(), Fault> {
    let board = puzzle.board();
    let name = |square| board.name(square);
    let check_jump = |step: usize, next: usize| {
        let from = route[step];
        let to = route[next];
        if puzzle.piece().can_jump(from, to) {
            return Ok(());
        }
        let (short, long) = leap_between(from, to);
        let a = step + first_number;
        let b = next + first_number;
        let piece = puzzle.piece().noun();
        let message = format!(
            "Step {a} to {b} ({} to {}) is a ({short},{long}) jump, which the {piece} cannot make.",
            name(from),
            name(to)
        );
        Err(Fault { jump: Some([from, to]), ..fault(step + 1, message, &[from, to]) })
    };

    let mut taken = board.mask(puzzle.holes());
    for (step, &square) in route.iter().enumerate() {
        let number = step + first_number;
        if !board.contains(square) {
            return Err(fault(step, format!("Step {number} is off the {} board.", board.pretty()), &[]));
        }
        if std::mem::replace(&mut taken[board.index(square)], true) {
            let what = match route[..step].iter().position(|&earlier| earlier == square) {
                Some(earlier) => format!("already visited at step {}", earlier + first_number),
                None => "a hole".to_owned(),
            };
            return Err(fault(step, format!("Step {number} lands on {}, {what}.", name(square)), &[square]));
        }
        if step > 0 {
            check_jump(step - 1, step)?;
        }
    }

    let missed: Vec<Square> = board.squares().filter(|&square| !taken[board.index(square)]).collect();
    if let Some(&first) = missed.first().filter(|_| !puzzle.is_partial() || route.is_empty()) {
        let message = format!(
            "The walk stops after {} of {}: it misses {}, starting with {}.",
            grouped(route.len()),
            counted(puzzle.size(), "square"),
            counted(missed.len(), "square"),
            name(first)
        );
        return Err(fault(route.len(), message, &missed));
    }
    let last = route.len() - 1;
    if puzzle.kind().closes() {
        if route.len() < 3 {
            return Err(fault(last, "A closed tour needs at least three squares.".to_owned(), route));
        }
        check_jump(last, 0)?;
    }
    for (verb, wanted, step) in [("start", puzzle.start(), 0), ("end", puzzle.end(), last)] {
        if let Some(wanted) = wanted.filter(|&wanted| wanted != route[step]) {
            let message = format!("The tour should {verb} on {}, not {}.", name(wanted), name(route[step]));
            return Err(fault(step, message, &[wanted, route[step]]));
        }
    }
    check_conditions(puzzle, route)
}

fn check_conditions(puzzle: &Puzzle, route: &[Square]) -> Result<(), Fault> {
    let board = puzzle.board();
    let last = route.len() - 1;
    if let Some(&(wanted, step)) = puzzle.steps().iter().find(|&&(square, step)| route[step as usize - 1] != square) {
        let found = route[step as usize - 1];
        let message = format!("Step {step} should be on {}, not {}.", board.name(wanted), board.name(found));
        return Err(fault(step as usize - 1, message, &[wanted, found]));
    }
    if let Some(symmetry) = puzzle.symmetry()
        && let Some([jump, image]) = unmatched_jump(board, route, puzzle.kind().closes(), symmetry)
    {
        let [own, missing] = [jump, image].map(|[a, b]| format!("{}–{}", board.name(a), board.name(b)));
        let message = format!("The tour has no {symmetry} symmetry: it takes {own}, but not its image {missing}.");
        return Err(Fault { jump: Some(jump), ..fault(last, message, &image) });
    }
    for (sums, line) in puzzle.is_magic().then(|| line_sums(board, route)).iter().flatten().zip(["row", "column"]) {
        if let Some(other) = sums.iter().find(|&&sum| sum != sums[0]) {
            return Err(fault(
                last,
                format!("The tour is not magic: one {line} adds up to {}, and another to {other}.", sums[0]),
                &[],
            ));
        }
    }
    Ok(())
}

fn shared_jump(puzzle: &Puzzle, first: &[Square], second: &[Square]) -> Option<Fault> {
    let board = puzzle.board();
    let mut next = vec![first[0]; board.area()];
    for [from, to] in jumps_of(first, true) {
        next[board.index(from)] = to;
    }
    let (step, [a, b]) = jumps_of(second, true)
        .enumerate()
        .find(|&(_, [a, b])| next[board.index(a)] == b || next[board.index(b)] == a)?;
    let message = format!("Both tours use the jump between {} and {}.", board.name(a), board.name(b));
    Some(Fault { layer: 1, step: step + 1, message, squares: vec![a, b], jump: Some([a, b]) })
}

/// What arrives from the worker, to be checked again.
#[cfg(feature = "web")]
#[derive(serde::Deserialize)]
struct Unchecked {
    puzzle: Puzzle,
    routes: Vec<Vec<Square>>,
}

#[cfg(feature = "web")]
impl TryFrom<Unchecked> for Tour {
    type Error = String;

    fn try_from(sent: Unchecked) -> Result<Self, String> {
        Self::check(&sent.puzzle, sent.routes).map_err(|fault| fault.message)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::board::Board;
    use crate::puzzle::statement::TourKind::{self, Closed, Dual, Open};

    fn verdict(piece: &str, kind: TourKind, start: Option<&str>, routes: &[&str]) -> String {
        let board: Board = "2x2".parse().unwrap();
        let square = |name: &str| board.square(name).unwrap();
        let puzzle = Puzzle::new(board, piece.parse().unwrap(), kind).with_ends(start.map(square), None).unwrap();
        let routes = routes.iter().map(|route| route.split(' ').map(square).collect()).collect();
        Tour::check(&puzzle, routes).map_or_else(|fault| fault.message, |_| "valid".to_owned())
    }

    #[test]
    fn each_kind_of_fault_is_named() {
        assert_eq!(verdict("wazir", Closed, None, &["a1 a2 b2 b1"]), "valid");
        assert!(verdict("wazir", Open, None, &["a1 b2 a2 b1"]).starts_with("Step 1 to 2 (a1 to b2) is a (1,1) jump"));
        assert!(verdict("wazir", Open, None, &["a1 a2 a1 b1"]).contains("already visited at step 1"));
        assert!(verdict("wazir", Open, None, &["a1 a2 b2"]).contains("misses 1 square, starting with b1"));
        assert!(verdict("wazir", Open, Some("b1"), &["a1 a2 b2 b1"]).contains("should start on b1"));
        assert!(verdict("king", Dual, None, &["a1 a2 b2 b1"]).contains("has 2 routes"));
    }

    #[test]
    fn a_tour_walked_backwards_is_not_its_own_dual() {
        assert!(verdict("king", Dual, None, &["a1 a2 b2 b1", "b1 b2 a2 a1"]).starts_with("Both tours use"));
    }
}
