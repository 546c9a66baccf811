//! The search for a proof. Every deduction in it is a step of the proof format, kept in a `Ledger`, so that a dead end
//! can be traced back to the few steps that it needs.

mod farkas;
mod hall;
mod ledger;
mod linear;
mod pinning;
mod polish;
mod prove;
mod search;
mod squares;
mod terms;
mod trace;

pub use ledger::Ledger;
pub use prove::{checked, ledger_of, prove};
pub use search::{Ending, Search};
