//! A count as the page hears of it.

use super::machine::Machine;
use super::message::StatusMessage;
use crate::count::Totals;
use crate::solve::Status;
use crate::web::worker::{Answer, Reply};
use crate::words::duration;

pub enum CountAction {
    Start,
    Stop,
}

#[derive(Clone, Default)]
pub struct Counting {
    attempt: u32,
    pub is_running: bool,
    pub progress: String,
    pub ending: Option<Result<(Totals, f64), StatusMessage>>,
}

impl Machine for Counting {
    type Action = CountAction;

    fn apply(&mut self, action: CountAction) {
        let stopped = StatusMessage::new(Status::Undecided, "Undecided. The count was stopped.");
        *self = match action {
            CountAction::Start => Self { attempt: self.attempt + 1, is_running: true, ..Self::default() },
            CountAction::Stop => Self { attempt: self.attempt, ending: Some(Err(stopped)), ..Self::default() },
        };
    }

    fn awaited(&self) -> Option<u32> {
        self.is_running.then_some(self.attempt)
    }

    fn on_reply(&mut self, replies: Vec<Reply>) {
        for reply in replies {
            match reply {
                Reply::Counting(progress) => {
                    self.progress = format!("{} · {}", progress.stage, duration(progress.seconds));
                }
                Reply::Done(Ok(Answer::Count(count))) => {
                    let undecided = |reason: crate::puzzle::Reason| {
                        StatusMessage::new(
                            Status::Undecided,
                            format!("Undecided. {} The command line can go further.", reason.message),
                        )
                    };
                    self.progress = duration(count.seconds);
                    self.ending = Some(count.totals.map(|totals| (totals, count.seconds)).map_err(undecided));
                }
                Reply::Done(Err(refusal)) => self.ending = Some(Err(StatusMessage::new(Status::Error, refusal.0))),
                Reply::Died(cause) => self.ending = Some(Err(StatusMessage::died(&cause))),
                _ => {}
            }
        }
        self.is_running = self.ending.is_none();
    }
}
