//! State that waits for the worker. This is the one place where replies to an earlier job are dropped.

use crate::web::worker::Reply;
use std::rc::Rc;

pub trait Machine: Clone {
    type Action;

    fn apply(&mut self, action: Self::Action);
    /// The number of the job that it waits for, if any. No two jobs have the same.
    fn awaited(&self) -> Option<u32>;
    fn on_reply(&mut self, replies: Vec<Reply>);
}

pub enum Input<M: Machine> {
    Act(M::Action),
    /// Replies to the job with this number. Yew may let some through between a change of state and the render that
    /// ends the job.
    Reply(u32, Vec<Reply>),
}

pub struct Store<M>(pub Rc<M>);

impl<M: Machine> Store<M> {
    pub fn after(self: Rc<Self>, input: Input<M>) -> Rc<Self> {
        let mut machine = self.0.clone();
        match input {
            Input::Act(action) => Rc::make_mut(&mut machine).apply(action),
            Input::Reply(job, replies) if machine.awaited() == Some(job) => {
                Rc::make_mut(&mut machine).on_reply(replies);
            }
            Input::Reply(..) => return self,
        }
        Rc::new(Self(machine))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Clone, Default)]
    struct Listener {
        job: Option<u32>,
        received: usize,
    }

    impl Machine for Listener {
        type Action = Option<u32>;

        fn apply(&mut self, job: Option<u32>) {
            self.job = job;
        }

        fn awaited(&self) -> Option<u32> {
            self.job
        }

        fn on_reply(&mut self, replies: Vec<Reply>) {
            self.received += replies.len();
        }
    }

    #[test]
    fn only_replies_to_the_awaited_job_are_heard() {
        let received = |awaited, job| {
            let store = Rc::new(Store(Rc::new(Listener::default()))).after(Input::Act(awaited));
            store.after(Input::Reply(job, vec![Reply::Ready])).0.received
        };
        assert_eq!([received(Some(2), 2), received(Some(2), 1), received(None, 2)], [1, 0, 0]);
    }
}
