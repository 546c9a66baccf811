//! Plain functions on a graph: fill it with subtours, split them, join them, and find the cuts that forbid them.
//! None of them knows a solver or a method.

pub mod cover;
pub mod fill;
pub mod greedy;
pub mod join;
pub mod separate;
pub mod sets;
