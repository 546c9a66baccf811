//! Everything that the page remembers, and how it changes. None of it touches the browser, so it is tested natively.

pub mod batch;
pub mod camera;
pub mod history;
pub mod lesson;
pub mod page;
pub mod placing;
pub mod replay;
pub mod solving;

use crate::solve::Status;

/// What the status line says.
#[derive(Clone, Debug, PartialEq)]
pub struct Said {
    pub status: Status,
    pub sentence: String,
    pub seconds: Option<f64>,
}

impl Said {
    pub fn new(status: Status, sentence: impl Into<String>) -> Self {
        Self { status, sentence: sentence.into(), seconds: None }
    }

    pub fn died(cause: &str) -> Self {
        Self::new(Status::Undecided, format!("Undecided. The solver's worker stopped: {cause}. Please try again."))
    }
}
