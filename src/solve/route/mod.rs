//! The `route` method, for given steps and magic. Cuts know nothing of step numbers, so these searches place the steps
//! themselves. They use whole numbers only.

mod anneal;
mod bits;
mod domains;
mod magic;
mod numberings;
mod pairing;
mod steps;

pub use numberings::{each_numbering, solve};
pub use pairing::Share;
