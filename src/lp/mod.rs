//! The only door to microlp. "Infeasible" comes back as `None`; every other failure is a `Halt`.

mod dive;
mod relaxation;

pub use dive::dive;
pub use relaxation::{Program, Relaxation};
