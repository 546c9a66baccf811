//! The status line.

use crate::solve::{Method, Status};
use crate::web::worker::{Answer, Reply};

/// What the status line says.
#[derive(Clone, Debug, PartialEq)]
pub struct StatusMessage {
    pub status: Status,
    pub sentence: String,
    pub seconds: Option<f64>,
    /// The method that ran.
    pub method: Option<Method>,
    /// With a goal.
    pub value: Option<u64>,
    pub bound: Option<u64>,
}

impl StatusMessage {
    pub fn new(status: Status, sentence: impl Into<String>) -> Self {
        Self { status, sentence: sentence.into(), seconds: None, method: None, value: None, bound: None }
    }

    pub fn died(cause: &str) -> Self {
        Self::new(Status::Undecided, format!("Undecided. The solver's worker stopped: {cause}. Please try again."))
    }
}

/// The last word of a job that sends nothing on the way: its answer, or a sentence on why there is none.
pub fn final_answer(replies: Vec<Reply>) -> Option<Result<Answer, StatusMessage>> {
    replies.into_iter().find_map(|reply| match reply {
        Reply::Done(answer) => Some(answer.map_err(|error| StatusMessage::new(Status::Error, error.0))),
        Reply::Died(cause) => Some(Err(StatusMessage::died(&cause))),
        _ => None,
    })
}
