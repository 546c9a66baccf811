//! The page's side: a job in flight. Dropping it ends the job at once, and no later reply is heard.

use super::protocol::{Job, Reply, pack, unpack};
use crate::web::browser;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};
use web_time::Instant;
use yew::Callback;

const START_MILLISECONDS: u32 = 10_000;
/// Replies are handed on in bunches this far apart, so that a flood of them costs one render.
const BUNCH_MILLISECONDS: u32 = 30;
/// Wasm never gives memory back, so a worker that has toiled longer than this is not kept for the next job.
const KEPT_SECONDS: f64 = 0.5;

thread_local! {
    static IDLE: RefCell<Option<Worker>> = const { RefCell::new(None) };
}

pub struct Task {
    _flight: Rc<RefCell<Flight>>,
}

struct Flight {
    worker: Option<Worker>,
    /// The job, until the worker is ready for it.
    unsent: Option<JsValue>,
    began: Instant,
    heard: Vec<Reply>,
    listener: Callback<Vec<Reply>>,
    timer: Option<Timeout>,
    events: Vec<EventListener>,
}

impl Task {
    pub fn start(job: &Job, listener: Callback<Vec<Reply>>) -> Self {
        let idle = IDLE.take();
        let is_ready = idle.is_some();
        let worker = idle.or_else(spawn);
        let (unsent, began) = (Some(pack(job)), Instant::now());
        let flight = Flight { worker, unsent, began, heard: Vec::new(), listener, timer: None, events: Vec::new() };
        let flight = Rc::new(RefCell::new(flight));
        let hearing = |reply: fn(&web_sys::Event) -> Reply| {
            let flight = Rc::downgrade(&flight);
            move |event: &web_sys::Event| hear(&flight, reply(event))
        };
        let (weak, mut own) = (Rc::downgrade(&flight), flight.borrow_mut());
        let patience = if own.worker.is_some() { START_MILLISECONDS } else { 0 };
        own.timer = Some(Timeout::new(patience, move || hear(&weak, Reply::Died("it did not start".to_owned()))));
        own.events = own
            .worker
            .iter()
            .flat_map(|worker| {
                [
                    EventListener::new(worker, "message", hearing(reply_in)),
                    EventListener::new(worker, "error", hearing(death)),
                ]
            })
            .collect();
        drop(own);
        if is_ready {
            hear(&Rc::downgrade(&flight), Reply::Ready);
        }
        Self { _flight: flight }
    }
}

fn spawn() -> Option<Worker> {
    let options = WorkerOptions::new();
    options.set_type(WorkerType::Module);
    let worker = Worker::new_with_options(&browser::worker_address(), &options).ok()?;
    worker.post_message(&wasm_bindgen::module()).ok().map(|()| worker)
}

fn reply_in(event: &web_sys::Event) -> Reply {
    let reply = unpack(&event.unchecked_ref::<MessageEvent>().data());
    reply.unwrap_or_else(|| Reply::Died("its answer did not pass the page's check".to_owned()))
}

fn death(_: &web_sys::Event) -> Reply {
    Reply::Died("it could not be loaded, or ran out of memory".to_owned())
}

fn hear(weak: &Weak<RefCell<Flight>>, reply: Reply) {
    let Some(shared) = weak.upgrade() else { return };
    let mut flight = shared.borrow_mut();
    match reply {
        Reply::Ready => {
            (flight.timer, flight.began) = (None, Instant::now());
            if let Some((job, worker)) = flight.unsent.take().zip(flight.worker.as_ref()) {
                _ = worker.post_message(&job);
            }
        }
        Reply::Event(_) | Reply::Cell(_) | Reply::Counting(_) => {
            if flight.heard.is_empty() {
                let weak = weak.clone();
                flight.timer = Some(Timeout::new(BUNCH_MILLISECONDS, move || weak.upgrade().iter().for_each(hand_on)));
            }
            flight.heard.push(reply);
        }
        Reply::Done(_) | Reply::Died(_) => {
            let is_fit = matches!(reply, Reply::Done(_)) && flight.began.elapsed().as_secs_f64() < KEPT_SECONDS;
            let worker = flight.worker.take();
            let spare = if is_fit { IDLE.replace(worker) } else { worker };
            spare.iter().for_each(Worker::terminate);
            flight.events.clear();
            flight.timer = None;
            flight.heard.push(reply);
            drop(flight);
            hand_on(&shared);
        }
    }
}

fn hand_on(flight: &Rc<RefCell<Flight>>) {
    let heard = std::mem::take(&mut flight.borrow_mut().heard);
    let listener = flight.borrow().listener.clone();
    listener.emit(heard);
}

impl Drop for Flight {
    fn drop(&mut self) {
        self.worker.iter().for_each(Worker::terminate);
    }
}
