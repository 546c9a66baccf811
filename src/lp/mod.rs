//! The only door to microlp. "Infeasible" comes back as `None`; every other failure is a `Halt`.

mod relaxation;

pub use relaxation::{Relaxation, solve_whole};
