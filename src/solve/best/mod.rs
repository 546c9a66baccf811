//! Best tours: a local search finds good ones, and branch and cut bounds them.

mod first_bound;
mod first_route;
mod optimise;

pub use first_route::first_route;
pub use optimise::optimise;
