//! The methods. A found tour has passed the check, "impossible" has a proof, and everything else is undecided.

mod best;
mod choose;
mod compact;
mod cuts;
mod deadline;
pub mod exercise;
mod flow;
mod fold;
mod objectives;
mod options;
mod paper;
mod report;
mod rounds;
mod route;
mod run;

pub use choose::{Controls, HeadStart, solve, solve_observed};
pub use fold::symmetric_folding;

pub use options::{Method, Options};
pub use report::{Event, Outcome, Progress, Report, Round, Stats, Status};
pub use route::{Share, each_numbering};
pub use run::{oriented, out_of_time};
