//! Counts tours exactly, and lists them. A count that cannot finish is undecided; it is never a guess.

mod budget;
mod layer;
mod listing;
mod memory;
mod order;
mod parts;
mod plan;
mod shapes;
mod sweep;
mod tally;
mod totals;

pub use budget::{CountOptions, CountProgress};
pub use listing::{ListOptions, list};
pub use parts::SPLIT_VERSION;
pub use totals::{Count, Natural, Totals, count, count_observed};
