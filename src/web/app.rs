//! The root: keeps the address bar and the solve in step with the state, and shows one view.

use super::canvas::Untangling;
use super::hooks::use_machine;
use super::props::ViewProps;
use super::state::page::{Action, Page};
use super::worker::Job;
use super::{address, browser, header, views};
use crate::link::Link;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// A worker has this share of its time limit, and this many milliseconds, to send its own report.
const GRACE_SHARE: f64 = 0.02;
const GRACE_MILLISECONDS: f64 = 20.0;

#[component]
pub fn App() -> Html {
    let first = || Page::new(Link::parse(&browser::fragment()), browser::base_address().len());
    let job = |page: &Page| Some(Job::Solve(page.puzzle.clone(), page.current_options()?, page.solving.head_start()));
    let (page, act) = use_machine(first, job);
    use_address_bar(&page, &act);
    use_time_limit(&page, &act);
    let view = page.view();
    use_effect_with(view, |view| browser::document().set_title(&format!("{} · Fiveleaper", view.title())));

    let untangling = Untangling { is_on: page.link.is_untangled, set: act.reform(Action::Untangle) };
    let is_embedded = page.link.is_embedded;
    html! {
        <ContextProvider<Untangling> context={untangling}>
            if !is_embedded { {header::sections(&page)} }
            <main class={classes!(is_embedded.then_some("embedded"))}>
                if is_embedded { {header::way_out(&page)} } else { {header::introduction(&page)} }
                {views::show(view, ViewProps { page: page.clone(), act })}
            </main>
        </ContextProvider<Untangling>>
    }
}

#[hook]
fn use_address_bar(page: &Page, act: &Callback<Action>) {
    let entry = use_mut_ref(|| 0);
    use_effect_with((page.link.clone(), page.entry), move |(link, latest)| {
        address::set_fragment(link.to_string(), entry.replace(*latest) != *latest);
    });
    use_effect_with(act.clone(), |act| {
        let listeners = listen(act);
        move || drop(listeners)
    });
}

/// The worker cannot look at the clock during a long call to microlp, so the page keeps the limit too.
#[hook]
fn use_time_limit(page: &Page, act: &Callback<Action>) {
    let has_begun = page.is_solving() && page.solving.progress.is_some();
    let limit = page.current_options().and_then(|options| options.time_limit).filter(|_| has_begun);
    let began = page.solving.began;
    let act = act.clone();
    use_effect_with((page.solving.attempt, limit), move |&(_, limit)| {
        let timer = limit.map(|limit| {
            let seconds = limit.as_secs_f64() * (1.0 + GRACE_SHARE) - began.elapsed().as_secs_f64();
            // A longer wait would overflow, and end at once.
            let wait = (1000.0 * seconds + GRACE_MILLISECONDS).min(i32::MAX.into()) as u32;
            Timeout::new(wait, move || act.emit(Action::TimeOut))
        });
        move || drop(timer)
    });
}

/// Back, Forward and edited addresses; and a file dropped anywhere, which opens the check view.
fn listen(act: &Callback<Action>) -> [EventListener; 3] {
    let window = browser::window();
    let options = EventListenerOptions::enable_prevent_default();
    let open = act.reform(|address: String| {
        address::forget_waiting();
        Action::Open(Link::parse(address.split_once('#').map_or("", |(_, fragment)| fragment)))
    });
    let act = act.clone();
    let on_drop = move |event: &Event| {
        if let Some(file) = event.unchecked_ref::<DragEvent>().data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            views::open_file(file, act.clone());
        }
    };
    [
        EventListener::new(&window, "hashchange", move |event| {
            open.emit(event.unchecked_ref::<web_sys::HashChangeEvent>().new_url());
        }),
        EventListener::new_with_options(&window, "dragover", options, Event::prevent_default),
        EventListener::new_with_options(&window, "drop", options, on_drop),
    ]
}
