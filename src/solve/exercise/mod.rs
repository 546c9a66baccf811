//! Solving by hand: a person chooses the cuts and branchings, and microlp solves each LP. A list of moves leads to one
//! position, so a link needs only the moves.

mod paper_loop;
mod position;
mod relaxed;
mod tree;

pub use paper_loop::{PaperLoop, Stage};
pub use position::{Move, Position};
pub use relaxed::Relaxed;
pub use tree::{NodeState, Standing, Tree};
