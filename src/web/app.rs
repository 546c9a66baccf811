//! The root: keeps the address bar and the solve in step with the state, and shows one view.

use super::hooks::use_machine;
use super::props::ViewProps;
use super::state::page::{Action, Page, View};
use super::worker::Job;
use super::{address, browser, views};
use crate::link::Link;
use crate::words::capitalised;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

fn name_and_lead(view: View) -> (&'static str, &'static str) {
    match view {
        View::Tour => (
            "Tour",
            "A fiveleaper jumps exactly five squares: five straight, or three one way and four the other. A tour visits every square once.",
        ),
        View::Replay => (
            "Replay",
            "Ask only for one jump into and out of each square, and you get short loops: subtours. Each round forbids them with new constraints, cuts, and solves again.",
        ),
        View::Cut => (
            "Cut it yourself",
            "Each colour is a subtour: a loop that obeys “one jump in, one jump out” but misses other squares. Forbid them one by one until a single loop is left.",
        ),
        View::Models => (
            "Models",
            "A tour can be written as an integer program in more than one way. The paper's lesson is that a small model with cuts added as needed beats a complete one.",
        ),
        View::Table => (
            "The paper's table",
            "The 2003 paper timed its two methods on seven boards. Run the same table here, in this tab.",
        ),
        View::Atlas => (
            "Atlas",
            "Which boards have a tour? Every mark is solved afresh in this tab. Pick one to see its tour or its proof.",
        ),
        View::Count => (
            "How many?",
            "Every tour of the puzzle, counted exactly in this tab. Page through them, and pick one to open it.",
        ),
        View::Check => (
            "Check a tour",
            "Paste, drop or open a tour as a grid, a list of squares, JSON, a link or a solver's answer; or a saved proof that there is none.",
        ),
    }
}

/// On a phone only the word that tells the tabs apart is shown.
fn tab_name(name: &'static str) -> Html {
    let word = name
        .split(' ')
        .find(|word| !["The", "paper's"].contains(word))
        .map_or(name, |word| if word == "How" { "Count" } else { word });
    html! { <><span class="long">{name}</span><span class="short" aria-hidden="true">{capitalised(word)}</span></> }
}

#[component]
pub fn App() -> Html {
    let first = || Page::new(Link::parse(&browser::fragment()), browser::base_address().len());
    let (page, act) = use_machine(first, |page| Some(Job::Solve(page.puzzle.clone(), page.options.clone().ok()?)));

    let entry = use_mut_ref(|| 0);
    use_effect_with((page.link.clone(), page.entry), move |(link, latest)| {
        address::set_fragment(link.to_string(), entry.replace(*latest) != *latest);
    });
    use_effect_with(act.clone(), |act| {
        let listeners = listen(act);
        move || drop(listeners)
    });

    let view = page.view();
    let (name, lead) = name_and_lead(view);
    use_effect_with(name, |name| browser::document().set_title(&format!("{name} · Fiveleaper")));
    let tab = |&other: &View| {
        html! {
            <a href={page.link_to(other).to_string()} aria-current={(other == view).then_some("page")}>
                {tab_name(name_and_lead(other).0)}</a>
        }
    };
    html! {
        <>
            <header>
                <h1><img src="icon.svg" alt="" width="28" height="28" />{"Fiveleaper"}</h1>
                <nav aria-label="Views">{for View::ALL.iter().filter(|&&other| other != View::Count || view == other).map(tab)}</nav>
            </header>
            <main>
                <p class="lead">{lead}</p>
                {views::show(view, ViewProps { page: page.clone(), act })}
            </main>
        </>
    }
}

/// Back, Forward and edited addresses; and a file dropped anywhere, which opens the check view.
fn listen(act: &Callback<Action>) -> [EventListener; 3] {
    let window = browser::window();
    let options = EventListenerOptions::enable_prevent_default();
    let open = act.reform(|address: String| {
        address::forget_waiting();
        Action::Open(Link::parse(address.split_once('#').map_or("", |parts| parts.1)))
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
