//! The page's side: a job in flight. Dropping it ends the job at once, and no later reply is heard.

use super::packing::{pack, unpack};
use super::protocol::{Job, Reply};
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
    received: Vec<Reply>,
    listener: Callback<Vec<Reply>>,
    timer: Option<Timeout>,
    events: Vec<EventListener>,
}

impl Task {
    pub fn start(job: &Job, listener: Callback<Vec<Reply>>) -> Self {
        let idle = IDLE.take();
        let is_ready = idle.is_some();
        let worker = idle.or_else(spawn);
        let unsent = Some(pack(job));
        let began = Instant::now();
        let flight = Flight { worker, unsent, began, received: Vec::new(), listener, timer: None, events: Vec::new() };
        let flight = Rc::new(RefCell::new(flight));
        let receiving = |reply: fn(&web_sys::Event) -> Reply| {
            let flight = Rc::downgrade(&flight);
            move |event: &web_sys::Event| on_reply(&flight, reply(event))
        };
        let weak = Rc::downgrade(&flight);
        let mut own = flight.borrow_mut();
        let patience = if own.worker.is_some() { START_MILLISECONDS } else { 0 };
        own.timer = Some(Timeout::new(patience, move || on_reply(&weak, Reply::Died("it did not start".to_owned()))));
        own.events = own
            .worker
            .iter()
            .flat_map(|worker| {
                [
                    EventListener::new(worker, "message", receiving(reply_in)),
                    EventListener::new(worker, "error", receiving(death)),
                ]
            })
            .collect();
        drop(own);
        if is_ready {
            on_reply(&Rc::downgrade(&flight), Reply::Ready);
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

fn on_reply(weak: &Weak<RefCell<Flight>>, reply: Reply) {
    let Some(shared) = weak.upgrade() else { return };
    let mut flight = shared.borrow_mut();
    match reply {
        Reply::Ready => {
            flight.timer = None;
            flight.began = Instant::now();
            if let Some((job, worker)) = flight.unsent.take().zip(flight.worker.as_ref()) {
                _ = worker.post_message(&job);
            }
        }
        Reply::Event(_) | Reply::Cell(_) | Reply::Counting(_) | Reply::Passing(_) => {
            if flight.received.is_empty() {
                let weak = weak.clone();
                flight.timer = Some(Timeout::new(BUNCH_MILLISECONDS, move || {
                    if let Some(flight) = weak.upgrade() {
                        hand_on(&flight);
                    }
                }));
            }
            flight.received.push(reply);
        }
        Reply::Done(_) | Reply::Died(_) => {
            let is_fit = matches!(reply, Reply::Done(_)) && flight.began.elapsed().as_secs_f64() < KEPT_SECONDS;
            let worker = flight.worker.take();
            let spare = if is_fit { IDLE.replace(worker) } else { worker };
            if let Some(spare) = spare {
                spare.terminate();
            }
            flight.events.clear();
            flight.timer = None;
            flight.received.push(reply);
            drop(flight);
            hand_on(&shared);
        }
    }
}

fn hand_on(flight: &Rc<RefCell<Flight>>) {
    let received = std::mem::take(&mut flight.borrow_mut().received);
    let listener = flight.borrow().listener.clone();
    listener.emit(received);
}

impl Drop for Flight {
    fn drop(&mut self) {
        if let Some(worker) = &self.worker {
            worker.terminate();
        }
    }
}
