//! The choice of model.

use super::directed::{self, Pairs};
use super::rows::{Model, RowName, Sense};
use super::undirected::undirected;
use crate::error::named;
use crate::puzzle::{Graph, Puzzle};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Formulation {
    Paper,
    Cuts,
    Compact,
}
named!(Formulation, "method with a model", Paper = "paper", Cuts = "cuts", Compact = "compact");

impl Model {
    /// The model before any cut.
    pub fn of(puzzle: &Puzzle, formulation: Formulation, pairs: Pairs) -> Self {
        let graph = Graph::of(puzzle);
        let mut model = match formulation {
            Formulation::Paper => directed::assignment(puzzle, &graph, Pairs::Jumps),
            Formulation::Compact => directed::compact(puzzle, &graph, pairs),
            Formulation::Cuts => {
                let colours = graph.colours();
                undirected(graph.closed_in_balance(puzzle, colours.as_deref()), puzzle.kind().layers(), 2)
            }
        };
        if let Some(goal) = puzzle.goal().filter(|goal| goal.measure().is_linear()) {
            model.add_measure(puzzle, goal.measure());
        }
        if puzzle.cannot_close() {
            model.add_row(RowName::CannotClose, Vec::new(), Sense::AtLeast, 1);
        }
        model
    }
}
