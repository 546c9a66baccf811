//! Plays the rounds of a solve on the main board, before its tour.

use crate::solve::{Method, Round, Status};
use crate::web::browser;
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::intro::{SCENE_MILLISECONDS, place_in};
use crate::web::state::page::Action;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

/// Without a show, the latest round appears once a solve has lasted this long.
const SLOW_SECONDS: f64 = 0.4;

/// The round that the board should show now, if any. Any touch or key ends the show.
#[hook]
pub fn use_intro(props: &ViewProps, is_wanted: bool) -> Option<Shared<Round>> {
    let ViewProps { page, act } = props;
    let solving = &page.solving;
    let status = page.message().status;
    let rounds = &solving.history.rounds;
    let reached = use_state(|| (0, 0));
    let scene = if reached.0 == solving.attempt { reached.1 } else { 0 };
    let plays = is_wanted
        && !solving.has_played_intro
        && matches!(status, Status::Solving | Status::Found)
        && solving.progress.is_some_and(|progress| progress.method == Method::Paper)
        && !browser::prefers(browser::REDUCED_MOTION);
    let place = place_in(scene, rounds.len(), page.is_solving()).filter(|_| plays);

    let setter = reached.setter();
    let end = act.reform(|()| Action::EndIntro);
    let is_over = status == Status::Found && place.is_none() && !solving.has_played_intro;
    use_effect_with((solving.attempt, place.map(|_| scene), is_over), move |&(attempt, scene, is_over)| {
        if is_over {
            end.emit(());
        }
        let running = scene.map(|scene| {
            let skips = ["pointerdown", "keydown"].map(|event| {
                let end = end.clone();
                EventListener::new(&browser::window(), event, move |_| end.emit(()))
            });
            (skips, Timeout::new(SCENE_MILLISECONDS, move || setter.set((attempt, scene + 1))))
        });
        move || drop(running)
    });
    let is_slow = solving.progress.is_some_and(|progress| progress.stats.seconds > SLOW_SECONDS);
    let latest = rounds.last().filter(|_| status == Status::Undecided || (status == Status::Solving && is_slow));
    place.map(|place| &rounds[place]).or(latest).cloned().map(Shared)
}
