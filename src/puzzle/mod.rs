//! What is asked and what counts as an answer. A `Puzzle` is always well formed, and a `Tour` always checked.

mod board;
mod conditions;
mod goal;
mod graph;
mod guess;
mod measures;
mod piece;
mod reason;
mod statement;
mod symmetry;
mod title;
mod tour;
pub mod traits;
mod validate;

pub use board::{Board, Square, file_and_rank, file_name, is_number, sides};
pub use conditions::{jumps_of, line_sums};
pub use goal::{Goal, Measure, Score};
pub use graph::{Graph, NO_NODE, Node};
pub use guess::{faultless_piece, guess_piece};
pub use measures::corners;
pub use piece::{NAMED_PIECES, Piece, leap_between};
pub use reason::Reason;
pub use statement::{Puzzle, TourKind};
pub use symmetry::Symmetry;
pub use tour::{Fault, Routes, Tour, fault};
