//! Branch and cut; `branch_and_cut.rs` has the main loop. Every deduction goes on the `Trail` with its reason, a step
//! of the proof format, so that a search which ends without a tour is its own proof.
//!
//! With a goal the same loop also prunes by bounds (`goal/`). Those deductions have no place in a proof.

mod analysis;
mod branch_and_cut;
mod branching;
mod columns;
mod deepening;
mod degrees;
mod farkas;
mod flow;
mod goal;
mod inequality;
mod node_lp;
mod pinning;
mod polish;
mod propagation;
mod prove;
mod separation;
mod structure;
mod trail;

pub use branch_and_cut::{Ending, Search};
pub use deepening::{Deepening, Discovery};
pub use pinning::{finish, start};
pub use prove::{checked_proof, prove};
pub use trail::Trail;
