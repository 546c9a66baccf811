//! Ties work in the worker to the life of a component.

use super::browser;
use super::state::Said;
use super::state::batch::{Batch, BatchAction};
use super::worker::{Answer, Job, Reply, Task};
use crate::puzzle::Puzzle;
use crate::solve::{Options, Status};
use std::rc::Rc;
use yew::prelude::*;

/// Runs the job that `job` makes for as long as `key` stays the same. Yew may let a reply through between a change
/// of state and the render that ends the job, so `hear` has to tell whose reply it is.
#[hook]
pub fn use_job<K: PartialEq + 'static>(
    key: K,
    job: impl FnOnce() -> Option<Job> + 'static,
    hear: Callback<Vec<Reply>>,
) {
    use_effect_with(key, move |_| {
        let task = job().map(|job| Task::start(&job, hear));
        move || drop(task)
    });
}

/// The last word of a job that sends nothing on the way: its answer, or a sentence on why there is none.
pub fn last_word(replies: Vec<Reply>) -> Option<Result<Answer, Said>> {
    replies.into_iter().find_map(|reply| match reply {
        Reply::Done(answer) => Some(answer.map_err(|error| Said::new(Status::Error, error.0))),
        Reply::Died(cause) => Some(Err(Said::died(&cause))),
        _ => None,
    })
}

/// Solves `puzzles` one by one, from the start whenever they change or the batch is started again.
#[hook]
pub fn use_batch(puzzles: Rc<Vec<(Puzzle, Options)>>, starts_itself: bool) -> UseReducerHandle<Batch> {
    let batch = use_reducer(Batch::default);
    let dispatcher = batch.dispatcher();
    use_effect_with(puzzles.clone(), move |_| {
        dispatcher.dispatch(if starts_itself { BatchAction::Start } else { BatchAction::Stop });
    });
    let (dispatcher, attempt, is_running) = (batch.dispatcher(), batch.attempt, batch.is_running);
    let hear = Callback::from(move |replies| dispatcher.dispatch(BatchAction::Hear(attempt, replies)));
    use_job((attempt, is_running), move || is_running.then_some(Job::Batch(puzzles)), hear);
    batch
}

/// A callback that has the worker write a file and saves it under a name, and a note on how that is going.
#[hook]
pub fn use_download() -> (Callback<(String, Job)>, String) {
    let (task, note) = (use_mut_ref(|| None), use_state(String::new));
    let setter = note.setter();
    let start = Callback::from(move |(name, job): (String, Job)| {
        setter.set(format!("Writing {name}…"));
        let setter = setter.clone();
        let hear = move |replies| match last_word(replies) {
            Some(Ok(Answer::File(bytes))) => {
                browser::download(&name, &bytes);
                setter.set(format!("Saved {name}."));
            }
            Some(Err(said)) => setter.set(said.sentence),
            _ => {}
        };
        *task.borrow_mut() = Some(Task::start(&job, hear.into()));
    });
    (start, (*note).clone())
}

/// A callback that passes on to `callback` what `pick` makes of its input, if anything.
pub fn only_if<In, Out: 'static>(callback: &Callback<Out>, pick: impl Fn(In) -> Option<Out> + 'static) -> Callback<In> {
    let callback = callback.clone();
    Callback::from(move |input| pick(input).into_iter().for_each(|output| callback.emit(output)))
}

/// An `Rc` that equals only itself, so that a huge tour is never compared square by square.
pub struct Shared<T>(pub Rc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
