//! Why a puzzle has no tour: simple reasons in a sentence, and proofs in whole numbers with their checker.
//! Nothing that an LP or a search says is believed until `check` has accepted its proof.

mod check;

mod explain;
mod reasons;

pub use check::{Fact, Place, Proof, ProofStep, Rejection, Term, check};

pub use explain::{Explanation, explain};
pub use reasons::{givens_apart, magic_sums, presolve, quick_reasons, symmetry_parity};
