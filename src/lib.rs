mod error;
mod model;
mod puzzle;
mod solve;
mod words;

pub use error::Error;
pub use puzzle::{Board, Piece, Puzzle, Square, Tour, TourKind};
pub use solve::{Method, Options, Outcome, Reason, Report, Stats, solve};
