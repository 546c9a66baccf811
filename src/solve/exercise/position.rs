//! The moves of an exercise, and where they lead.

use super::paper_loop::PaperLoop;
use super::tree::Tree;
use crate::error::{Error, refuse};
use crate::model::Subtour;
use crate::puzzle::{Puzzle, Square};

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Move {
    Cut(Vec<Subtour>),
    /// The cut that a hint would name.
    HintedCut,
    /// Cuts, until the present node violates none.
    AllCuts,
    Branch([Square; 2]),
    Visit(usize),
    Finish,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Position {
    /// Without a goal.
    Loop(PaperLoop),
    Tree(Tree),
}

impl Position {
    pub fn first(puzzle: &Puzzle, seed: u64) -> Result<Self, Error> {
        match puzzle.goal() {
            None => PaperLoop::new(puzzle, seed).map(Self::Loop),
            Some(goal) => Ok(Tree::start(puzzle, goal, seed)?.map_or_else(Self::Loop, Self::Tree)),
        }
    }

    pub fn cuts(&self) -> &[Subtour] {
        match self {
            Self::Loop(paper) => &paper.cuts,
            Self::Tree(tree) => &tree.cuts,
        }
    }

    /// A move that takes many rounds shows each to `observer`.
    pub fn play(&mut self, puzzle: &Puzzle, step: &Move, observer: &mut dyn FnMut(&Self)) -> Result<(), Error> {
        match (&mut *self, step) {
            (Self::Loop(paper), Move::Cut(cuts)) => paper.forbid(puzzle, cuts),
            (Self::Loop(_), Move::Finish) => {
                while let Self::Loop(paper) = self
                    && let Some(offers) = paper.round().map(|round| round.cuts.clone())
                {
                    paper.forbid(puzzle, &offers)?;
                    observer(self);
                }
                Ok(())
            }
            (Self::Loop(_), _) => refuse!("The link's moves belong to a puzzle with a goal, and this one has none."),
            (Self::Tree(tree), Move::Cut(cuts)) => tree.cut(puzzle, cuts),
            (Self::Tree(tree), Move::HintedCut) => tree.cut(puzzle, &Vec::from_iter(tree.hint().cloned())),
            (Self::Tree(tree), Move::AllCuts) => tree.cut_while_violated(puzzle),
            (Self::Tree(tree), &Move::Branch(jump)) => tree.branch(puzzle, jump),
            (Self::Tree(tree), &Move::Visit(node)) => tree.visit(puzzle, node),
            (Self::Tree(tree), Move::Finish) => tree.finish(puzzle),
        }
    }
}
