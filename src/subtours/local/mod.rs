//! Local search for better tours: simulated annealing, on the whole board or a window of it. It proves nothing.

mod anneal;
mod improver;
mod terrain;
mod window;

pub use improver::Improver;
