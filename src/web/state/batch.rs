//! A list of solves that fills in one by one, for the paper's table and the atlas.

use super::machine::Machine;
use super::message::StatusMessage;
use crate::solve::Status;
use crate::web::worker::{Reply, Summary};
use crate::words::{duration, grouped};
use std::rc::Rc;

pub enum BatchAction {
    Start,
    Stop,
}

#[derive(Clone, Default)]
pub struct Batch {
    pub attempt: u32,
    pub is_running: bool,
    /// The answers so far, in the order of the puzzles.
    pub cells: Vec<Rc<Summary>>,
    trouble: Option<StatusMessage>,
}

impl Batch {
    /// How it ended, given that there are `all` of these `things`.
    pub fn message(&self, all: usize, things: &str) -> StatusMessage {
        let seconds = self.cells.iter().map(|cell| cell.stats.seconds).sum();
        let count = |status| grouped(self.cells.iter().filter(|cell| cell.status == status).count());
        let [found, impossible, undecided] = [Status::Found, Status::Impossible, Status::Undecided].map(count);
        let (status, extent) = match self.cells.len() {
            done if done < all => (Status::Undecided, format!("Stopped after {} of", grouped(done))),
            _ => (Status::Found, "Ran all".to_owned()),
        };
        let sentence = format!(
            "{extent} {} {things} in {}: {found} found, {impossible} impossible, {undecided} undecided.",
            grouped(all),
            duration(seconds)
        );
        self.trouble.clone().unwrap_or(StatusMessage { seconds: Some(seconds), ..StatusMessage::new(status, sentence) })
    }
}

impl Machine for Batch {
    type Action = BatchAction;

    fn apply(&mut self, action: BatchAction) {
        match action {
            BatchAction::Start => *self = Self { attempt: self.attempt + 1, is_running: true, ..Self::default() },
            BatchAction::Stop => self.is_running = false,
        }
    }

    fn awaited(&self) -> Option<u32> {
        self.is_running.then_some(self.attempt)
    }

    fn on_reply(&mut self, replies: Vec<Reply>) {
        for reply in replies {
            match reply {
                Reply::Cell(summary) => self.cells.push(Rc::new(summary)),
                Reply::Done(_) => self.is_running = false,
                Reply::Died(cause) => {
                    self.is_running = false;
                    self.trouble = Some(StatusMessage::died(&cause));
                }
                _ => {}
            }
        }
    }
}
