//! Adds a goal to a model: a cost on the jumps of a leap, or for angles a column for each pair of jumps at a square.

use super::rows::{Column, Model, RowName, Sense, Term};
use crate::puzzle::{Measure, Node, Puzzle, Square};

impl Model {
    /// The model's objective becomes the count of a measure that is a leap or an angle.
    pub(super) fn add_measure(&mut self, puzzle: &Puzzle, measure: Measure) {
        for node in self.graph.nodes() {
            let Some(square) = self.graph.square(node) else { continue };
            if measure.is_angle() {
                self.add_pairs(puzzle, measure, node, square);
                continue;
            }
            for next in self.graph.neighbours(node).to_vec() {
                // Each jump is met from both its squares.
                let far = self.landing(puzzle, square, next).filter(|&far| square < far);
                if far.is_some_and(|far| measure.counts_jump([square, far])) {
                    self.objective.extend(self.columns_between(node, next).into_iter().map(|column| (column, 1)));
                }
            }
        }
    }

    /// The square that the jump to a neighbour leads to. Between a closed tour's fixed ends, the imaginary squares
    /// stand for the jump that closes it.
    fn landing(&self, puzzle: &Puzzle, from: Square, next: Node) -> Option<Square> {
        let closing = || match puzzle.start().zip(puzzle.end()).filter(|_| puzzle.kind().closes())? {
            (start, end) if from == start => Some(end),
            (start, end) if from == end => Some(start),
            _ => None,
        };
        self.graph.square(next).or_else(closing)
    }

    /// A jump's one column, or one for each of its directions.
    fn columns_between(&self, a: Node, b: Node) -> Vec<u32> {
        let mut columns: Vec<u32> = [[a, b], [b, a]].into_iter().filter_map(|arc| self.column_of(0, arc)).collect();
        columns.dedup();
        columns
    }

    /// The pairs that hold a jump add up to that jump.
    fn add_pairs(&mut self, puzzle: &Puzzle, measure: Measure, node: Node, square: Square) {
        let neighbours = self.graph.neighbours(node).to_vec();
        if neighbours.len() < 2 {
            return;
        }
        let mut rows: Vec<Vec<Term>> = vec![Vec::new(); neighbours.len()];
        for (first, &before) in neighbours.iter().enumerate() {
            for (second, &after) in neighbours.iter().enumerate().skip(first + 1) {
                let column = self.add_column(Column::Pair { corner: [before, node, after] });
                rows[first].push((column, 1));
                rows[second].push((column, 1));
                if let [Some(before), Some(after)] = [before, after].map(|next| self.landing(puzzle, square, next))
                    && measure.counts_corner([before, square, after])
                {
                    self.objective.push((column, 1));
                }
            }
        }
        for (mut terms, next) in rows.into_iter().zip(neighbours) {
            terms.extend(self.columns_between(node, next).into_iter().map(|column| (column, -1)));
            self.add_row(RowName::Pair("pairs", 0, [node, next]), terms, Sense::Exactly, 0);
        }
    }
}
