//! The methods. A found tour has passed the check, "impossible" has a proof, and everything else is undecided.

mod choose;
mod compact;
mod cuts;
mod flow;
mod lesson;
mod options;
mod paper;
mod report;
mod rounds;
mod run;
mod steering;

pub use choose::{solve, solve_observed};
pub use lesson::{Stage, solve_round};
pub use options::{Method, Options};
pub use report::{Event, Outcome, Progress, Report, Round, Stats, Status};
