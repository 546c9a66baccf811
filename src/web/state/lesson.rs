//! The guided lesson: its steps, and their questions. Every figure in it is read off a position that was solved.

use crate::model::Subtour;
use crate::puzzle::{Board, Goal, Measure, Piece, Puzzle, TourKind};
use crate::solve::exercise::{Move, Tree};
use crate::words::{counted, hundredths};

/// Its LPs fall into a few subtours, and still need branching after all cuts.
pub const SEED: u64 = 8;

/// The closed fiveleaper tour of 8×8 with the fewest straight jumps.
pub fn puzzle() -> Puzzle {
    let plain = Puzzle::new(Board::CHESS, Piece::default(), TourKind::Closed);
    plain.clone().with_goal(Some(Goal::Fewest(Measure::Leap(0, 5)))).unwrap_or(plain)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shows {
    /// The position, to look at.
    Answer,
    /// No jumps but those of the square that is pointed at.
    EmptyBoard,
    /// The position, with the set of its latest cut outlined.
    LatestCut,
    /// The position, to cut and branch on.
    Workbench,
}

pub struct Solution {
    pub figure: f64,
    pub explanation: String,
}

pub struct Step {
    pub title: &'static str,
    pub text: &'static str,
    pub question: &'static str,
    pub shows: Shows,
    /// The moves that lead to its board, and those that lead to the tree which answers its question.
    pub moves: &'static [Move],
    pub solved_by: &'static [Move],
    pub solution: fn(&Puzzle, &Tree) -> Option<Solution>,
}

pub const STEPS: [Step; 6] = [
    Step {
        title: "What is a tour?",
        text: "A fiveleaper jumps exactly five squares: five straight, or three one way and four the other. A closed \
               tour visits each square once and comes back to its start. Untangle it, and it is a single ring. We \
               want the tour with the fewest straight jumps, which glow.",
        question: "How many jumps does this tour make in all?",
        shows: Shows::Answer,
        moves: &[Move::Finish],
        solved_by: &[Move::Finish],
        solution: jumps_of_tour,
    },
    Step {
        title: "The model",
        text: "Give each possible jump a variable x: 1 if the tour takes it, and 0 if not. Each square needs two \
               jumps, so the variables of its jumps add up to 2. The objective adds up the straight ones. Let x lie \
               anywhere from 0 to 1, and this is a linear program, an LP, which is quick to solve.",
        question: "Point at some squares to see their jumps. How many variables has the model?",
        shows: Shows::EmptyBoard,
        moves: &[],
        solved_by: &[],
        solution: variables,
    },
    Step {
        title: "Subtours",
        text: "This is the LP's answer. Every square has its two jumps, and yet it is no tour: it falls into \
               separate loops, called subtours. Nothing in the model says that the loops must be one.",
        question: "Untangle the board. How many subtours are there?",
        shows: Shows::Answer,
        moves: &[],
        solved_by: &[],
        solution: subtours,
    },
    Step {
        title: "Cuts",
        text: "A tour has to enter any set of squares and leave it again. So we may add a constraint, a cut: at \
               least 2 jumps leave the set. There are too many sets to add them all, so we add only those that an \
               answer breaks. The outlined squares were a subtour. Here is the LP's answer with their cut.",
        question: "How many jumps leave the outlined squares now?",
        shows: Shows::LatestCut,
        moves: &[Move::HintedCut],
        solved_by: &[Move::HintedCut],
        solution: leaving_jumps,
    },
    Step {
        title: "The bound",
        text: "Every tour is also an answer of the LP, so no tour can do better than the LP does. That makes its \
               value a bound, and each cut can only raise it. Cut the subtours yourself and watch the chart.",
        question: "When no cut is left to add, what is the bound?",
        shows: Shows::Workbench,
        moves: &[],
        solved_by: &[Move::AllCuts],
        solution: bound,
    },
    Step {
        title: "Branching",
        text: "No cut is violated, but the dashed jumps are taken only in part. Pick one to branch on it: one LP \
               has to take it, and another may not. Every tour lies in one of the two. A node is done when it holds \
               a tour, has no answer, or cannot beat the best tour so far.",
        question: "How many straight jumps has the best tour?",
        shows: Shows::Workbench,
        moves: &[Move::AllCuts],
        solved_by: &[Move::AllCuts, Move::Finish],
        solution: best,
    },
];

fn jumps_of_tour(_: &Puzzle, tree: &Tree) -> Option<Solution> {
    let squares = tree.best.as_ref()?.routes()[0].len();
    let explanation = format!("It leaves each of the {squares} squares once, so it makes {squares} jumps.");
    Some(Solution { figure: squares as f64, explanation })
}

fn variables(puzzle: &Puzzle, _: &Tree) -> Option<Solution> {
    let ends = puzzle.moves();
    let explanation = format!(
        "The {} squares have {} jumps each, which makes {ends} ends. A jump has two ends, so there are {} variables.",
        puzzle.size(),
        ends / puzzle.size() as u64,
        ends / 2
    );
    Some(Solution { figure: (ends / 2) as f64, explanation })
}

fn subtours(_: &Puzzle, tree: &Tree) -> Option<Solution> {
    let parts = &tree.answer()?.parts;
    let smallest = counted(parts.first()?.squares.len(), "square");
    let explanation = format!("There are {} rings, and the smallest has just {smallest}.", parts.len());
    Some(Solution { figure: parts.len() as f64, explanation })
}

fn leaving_jumps(_: &Puzzle, tree: &Tree) -> Option<Solution> {
    let Subtour { squares, .. } = tree.cuts.last()?;
    let leaving = tree.answer()?.leaving(squares);
    let explanation =
        format!("{} leave them, where none did before. That subtour can never come back.", hundredths(leaving));
    Some(Solution { figure: leaving, explanation })
}

fn bound(_: &Puzzle, tree: &Tree) -> Option<Solution> {
    let bound = tree.standing().bound;
    let bare = tree.history.first()?.bound;
    let explanation =
        format!("The cuts raise it from {bare} to {bound}: no tour has fewer than {bound} straight jumps.");
    Some(Solution { figure: bound as f64, explanation })
}

fn best(_: &Puzzle, tree: &Tree) -> Option<Solution> {
    let value = tree.score().filter(|score| score.is_best())?.value;
    let explanation = format!("A tour with {value} meets the bound, so it is the best. That is branch and cut.");
    Some(Solution { figure: value as f64, explanation })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::exercise::Position;

    fn tree_after(moves: &[Move]) -> Tree {
        let mut position = Position::first(&puzzle(), SEED).unwrap();
        for step in moves {
            position.play(&puzzle(), step, &mut |_| {}).unwrap();
        }
        let Position::Tree(tree) = position else { panic!() };
        tree
    }

    #[test]
    fn each_board_shows_what_its_text_says_and_answers_its_question() {
        let figures = STEPS.map(|step| (step.solution)(&puzzle(), &tree_after(step.solved_by)).unwrap().figure.round());
        assert_eq!([figures[0], figures[1], figures[4], figures[5]], [64.0, 128.0, 10.0, 10.0]);
        assert!(figures[2] >= 2.0 && figures[3] >= 2.0);
        let after_cuts = tree_after(&[Move::AllCuts]);
        assert!(after_cuts.hint().is_none() && after_cuts.answer().unwrap().fractional().count() > 0);
    }
}
