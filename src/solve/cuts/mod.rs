//! The `cuts` method: solve the undirected model, join what can be joined, and branch and cut for the rest.

mod answer;
mod first;
mod search;

pub use first::solve;
pub use search::branch_and_cut;
