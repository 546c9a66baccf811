//! Plays the rounds of a solve on the main board, before its tour.

use crate::solve::{Method, Round, Status};
use crate::web::browser;
use crate::web::hooks::use_state_for;
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::intro::{SCENE_MILLISECONDS, scene};
use crate::web::state::page::Action;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// Without an intro, the latest round appears once a solve has lasted this long.
const SLOW_SECONDS: f64 = 0.4;

pub struct Intro {
    /// The round that the board should show now.
    pub round: Option<Shared<Round>>,
    pub is_untangled: bool,
}

/// Any touch or key ends the intro.
#[hook]
pub fn use_intro(props: &ViewProps, is_wanted: bool) -> Intro {
    let ViewProps { page, act } = props;
    let solving = &page.solving;
    let status = page.message().status;
    let rounds = &solving.history.rounds;
    let (number, set_number) = use_state_for(solving.attempt, 0);
    let plays = is_wanted
        && !solving.has_played_intro
        && matches!(status, Status::Solving | Status::Found)
        && solving.progress.is_some_and(|progress| progress.method == Method::Paper)
        && !browser::prefers(browser::REDUCED_MOTION);
    let scene = scene(number, rounds.len(), page.is_solving()).filter(|_| plays);

    let end = act.reform(|()| Action::EndIntro);
    let is_over = status == Status::Found && scene.is_none() && !solving.has_played_intro;
    use_effect_with((solving.attempt, scene.map(|_| number), is_over), move |&(_, number, is_over)| {
        if is_over {
            end.emit(());
        }
        let running = number.map(|number| {
            let skips = ["pointerdown", "keydown"].map(|event| skip_on(event, end.clone()));
            (skips, Timeout::new(SCENE_MILLISECONDS, move || set_number.emit(number + 1)))
        });
        move || drop(running)
    });

    let is_slow = solving.progress.is_some_and(|progress| progress.stats.seconds > SLOW_SECONDS);
    let latest = rounds.last().filter(|_| status == Status::Undecided || (status == Status::Solving && is_slow));
    let round = scene.map(|scene| &rounds[scene.round]).or(latest);
    Intro { round: round.cloned().map(Shared), is_untangled: scene.is_some_and(|scene| scene.is_untangled) }
}

/// The switch for untangling ends the intro by itself, after it has read which way it stands.
fn skip_on(event: &'static str, end: Callback<()>) -> EventListener {
    EventListener::new(&browser::window(), event, move |event| {
        let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
        if target.and_then(|target| target.closest(".switch").ok().flatten()).is_none() {
            end.emit(());
        }
    })
}
