//! Plain functions on a graph: fill it with subtours, split them, join them, and find the cuts that forbid them.
//! None of them knows a solver or a method.

pub mod backtrack;
pub mod blocks;
pub mod blossoms;
pub mod bottleneck;
pub mod cover;
pub mod fill;
pub mod fold;
pub mod greedy;
pub mod join;
pub mod kernel;
pub mod local;
pub mod network;
pub mod separate;
pub mod strong;
pub mod symmetries;
pub mod union_find;
