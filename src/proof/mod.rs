//! Why a puzzle has no tour: simple reasons in a sentence, and proofs in whole numbers with their checker and the
//! ways to find them. Nothing that an LP or a search says is believed until `check` has accepted its proof.

mod check;
mod find;
mod reasons;
mod telling;

pub use check::{Fact, Place, Proof, ProofStep, Rejection, Term, check};
pub use find::{Ending, Ledger, Search, checked, ledger_of, prove};
pub use reasons::{at_a_glance, givens_apart, magic_sums, narrow, symmetry_parity};
pub use telling::{Scene, scenes_of};
