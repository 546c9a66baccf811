//! Ties work in the worker to the life of a component.

use super::browser;
use super::shared::Shared;
use super::state::batch::{Batch, BatchAction};
use super::state::exercise::{Exercise, Request};
use super::state::machine::{Input, Machine, Store};
use super::state::{StatusMessage, final_answer};
use super::worker::{Answer, Job, Reply, Task};
use crate::puzzle::Puzzle;
use crate::solve::Options;
use crate::solve::exercise::Move;
use std::rc::Rc;
use yew::prelude::*;

/// Runs the job that `job` makes for as long as `key` stays the same.
#[hook]
pub fn use_job<K: PartialEq + 'static>(
    key: K,
    job: impl FnOnce() -> Option<Job> + 'static,
    on_reply: Callback<Vec<Reply>>,
) {
    use_effect_with(key, move |_| {
        let task = job().map(|job| Task::start(&job, on_reply));
        move || drop(task)
    });
}

/// The last word of the job that `job` makes for this key, once it has come.
#[hook]
pub fn use_answer<K: PartialEq + Clone + 'static>(
    key: K,
    job: impl FnOnce() -> Option<Job> + 'static,
) -> Option<Shared<Result<Answer, StatusMessage>>> {
    let (answer, set_answer) = use_state_for(key.clone(), None);
    let on_reply = only_if(&set_answer, |replies| final_answer(replies).map(|answer| Some(Shared(Rc::new(answer)))));
    use_job(key, job, on_reply);
    answer
}

/// State that belongs to a key: it is `first` again whenever the key changes.
#[hook]
pub fn use_state_for<K: PartialEq + Clone + 'static, T: Clone + 'static>(key: K, first: T) -> (T, Callback<T>) {
    let state = use_state(|| None::<(K, T)>);
    let value = state.as_ref().filter(|(own, _)| *own == key).map_or(first, |(_, value)| value.clone());
    let setter = state.setter();
    (value, Callback::from(move |value| setter.set(Some((key.clone(), value)))))
}

/// State with a callback that sets it.
#[hook]
pub fn use_value<T: Clone + 'static>(first: T) -> (T, Callback<T>) {
    use_state_for((), first)
}

/// The position that these moves lead to, as far as it is known.
#[hook]
pub fn use_exercise(puzzle: Rc<Puzzle>, seed: u64, moves: Vec<Move>) -> Shared<Exercise> {
    let (exercise, ask) = use_machine(Exercise::default, Exercise::job);
    let request = Request { puzzle, seed, moves };
    use_effect_with(request.clone(), move |request| ask.emit(request.clone()));
    if exercise.request.as_ref() == Some(&request) {
        return exercise;
    }
    // Until that effect has run, the machine still holds the request before.
    let mut ahead = (*exercise).clone();
    ahead.apply(request);
    Shared(Rc::new(ahead))
}

/// A machine and the way to act on it. Whenever it waits for a new job, `job` makes that.
#[hook]
pub fn use_machine<M: Machine + 'static>(
    first: impl FnOnce() -> M,
    job: impl FnOnce(&M) -> Option<Job> + 'static,
) -> (Shared<M>, Callback<M::Action>) {
    let store = use_reducer(|| Store(Rc::new(first())));
    let machine = store.0.clone();
    let dispatcher = store.dispatcher();
    let act = use_callback((), move |action, ()| dispatcher.dispatch(Input::Act(action)));
    let awaited = machine.awaited();
    let asking = machine.clone();
    let dispatcher = store.dispatcher();
    let on_reply = move |replies| {
        if let Some(job) = awaited {
            dispatcher.dispatch(Input::Reply(job, replies));
        }
    };
    use_job(awaited, move || awaited.and_then(|_| job(&asking)), on_reply.into());
    (Shared(machine), act)
}

/// Solves `puzzles` one by one, from the start whenever they change or the batch is started again.
#[hook]
pub fn use_batch(puzzles: Rc<Vec<(Puzzle, Options)>>, starts_itself: bool) -> (Shared<Batch>, Callback<BatchAction>) {
    let asked = puzzles.clone();
    let (batch, act) = use_machine(Batch::default, move |_| Some(Job::Batch(asked)));
    let restart = act.clone();
    use_effect_with(puzzles, move |_| restart.emit(if starts_itself { BatchAction::Start } else { BatchAction::Stop }));
    (batch, act)
}

/// A callback that has the worker write a file and saves it under a name, and a note on how that is going.
#[hook]
pub fn use_download() -> (Callback<(String, Job)>, String) {
    let task = use_mut_ref(|| None);
    let note = use_state(String::new);
    let setter = note.setter();
    let start = Callback::from(move |(name, job): (String, Job)| {
        setter.set(format!("Writing {name}…"));
        let setter = setter.clone();
        let on_reply = move |replies| match final_answer(replies) {
            Some(Ok(Answer::File(bytes))) => {
                browser::download(&name, &bytes);
                setter.set(format!("Saved {name}."));
            }
            Some(Err(message)) => setter.set(message.sentence),
            _ => {}
        };
        *task.borrow_mut() = Some(Task::start(&job, on_reply.into()));
    });
    (start, (*note).clone())
}

/// A callback that passes on to `callback` what `pick` makes of its input, if anything.
pub fn only_if<In, Out: 'static>(callback: &Callback<Out>, pick: impl Fn(In) -> Option<Out> + 'static) -> Callback<In> {
    let callback = callback.clone();
    Callback::from(move |input| {
        if let Some(output) = pick(input) {
            callback.emit(output);
        }
    })
}

impl<M: Machine> Reducible for Store<M> {
    type Action = Input<M>;

    fn reduce(self: Rc<Self>, input: Input<M>) -> Rc<Self> {
        self.after(input)
    }
}
