//! A list of solves that fills in one by one, for the paper's table and the atlas.

use super::Said;
use crate::solve::Status;
use crate::web::worker::{Reply, Summary};
use crate::words::{duration, grouped};
use std::rc::Rc;

pub enum BatchAction {
    Start,
    /// Replies to this attempt.
    Hear(u32, Vec<Reply>),
    Stop,
}

#[derive(Clone, Default)]
pub struct Batch {
    pub attempt: u32,
    pub is_running: bool,
    /// The answers so far, in the order of the puzzles.
    pub cells: Vec<Rc<Summary>>,
    trouble: Option<Said>,
}

impl Batch {
    /// How it ended, given that there are `all` of these `things`.
    pub fn said(&self, all: usize, things: &str) -> Said {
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
        self.trouble.clone().unwrap_or(Said { status, sentence, seconds: Some(seconds) })
    }
}

impl yew::Reducible for Batch {
    type Action = BatchAction;

    fn reduce(mut self: Rc<Self>, action: BatchAction) -> Rc<Self> {
        let batch = Rc::make_mut(&mut self);
        match action {
            BatchAction::Start => *batch = Self { attempt: batch.attempt + 1, is_running: true, ..Self::default() },
            BatchAction::Stop => batch.is_running = false,
            BatchAction::Hear(attempt, _) if attempt != batch.attempt => {}
            BatchAction::Hear(_, replies) => replies.into_iter().for_each(|reply| match reply {
                Reply::Cell(summary) => batch.cells.push(Rc::new(summary)),
                Reply::Done(_) => batch.is_running = false,
                Reply::Died(cause) => (batch.is_running, batch.trouble) = (false, Some(Said::died(&cause))),
                Reply::Ready | Reply::Event(_) => {}
            }),
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::web::worker::Answer;
    use yew::Reducible;

    #[test]
    fn replies_to_an_earlier_attempt_are_ignored() {
        let cell = Summary {
            status: Status::Found,
            sentence: String::new(),
            stats: Default::default(),
            is_out_of_time: false,
        };
        let restarted = Rc::new(Batch::default()).reduce(BatchAction::Start).reduce(BatchAction::Start);
        let batch = restarted.reduce(BatchAction::Hear(1, vec![Reply::Cell(cell), Reply::Done(Ok(Answer::Batch))]));
        assert!(batch.is_running && batch.cells.is_empty());
    }
}
