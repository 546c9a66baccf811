//! What the search gains with a goal: costs, a cutoff, bounds that prune by it, and the breaking of symmetry.

mod bounding;
mod costs;
mod lagrangian;
mod orbits;
mod stars;

pub use bounding::Bounding;
