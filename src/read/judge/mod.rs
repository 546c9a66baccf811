//! The last stage: weighs the readings by their jumps, and checks the ones that win.

mod choose;
mod draft;
mod findings;
mod reading;
mod refusal;
mod verdict;

pub use choose::choose;
pub use draft::{Draft, Extent};
pub use findings::Findings;
pub use reading::{LONG_TEXT, Reading, TELLING, best_of};
pub use verdict::Verdict;
