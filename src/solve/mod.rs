//! The methods. A found tour has passed the check, "impossible" has a proof, and everything else is undecided.

mod best;
mod choose;
mod compact;
mod cuts;
mod deadline;
mod flow;
mod fold;
mod lesson;
mod objectives;
mod options;
mod paper;
mod report;
mod rounds;
mod route;
mod run;

pub use choose::{Controls, HeadStart, solve, solve_observed};
pub use fold::symmetric_folding;
pub use lesson::{Stage, solve_round};
pub use options::{Method, Options};
pub use report::{Event, Outcome, Progress, Report, Round, Stats, Status};
pub use route::{Share, each_numbering};
pub use run::oriented;
