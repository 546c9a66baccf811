//! The one status line of a view, and what goes with it during a solve.

use super::fields::button;
use super::save::CopyLink;
use crate::puzzle::TourKind;
use crate::solve::{Method, Progress, Status};
use crate::web::hooks::use_download;
use crate::web::props::ViewProps;
use crate::web::state::StatusMessage;
use crate::web::state::page::{Action, View};
use crate::web::worker::Job;
use crate::words::in_seconds;
use gloo_timers::callback::Interval;
use yew::prelude::*;

const CLOCK_MILLISECONDS: u32 = 100;

pub fn status(message: &StatusMessage) -> Html {
    html! {
        <p class="status" role="status" data-status={message.status.name()} data-seconds={message.seconds.map(in_seconds)}
            data-method={message.method.map(Method::name)}>
            // A new element for each sentence, whatever a translator has done to the last one.
            <span key={message.sentence.as_str()}>{&message.sentence}</span>
        </p>
    }
}

/// The counts stand outside the status line, so that a screen reader is not made to read every tick.
#[component]
pub fn SolveStatus(ViewProps { page, act }: &ViewProps) -> Html {
    let message = page.message();
    let is_solving = page.is_solving();
    let tick = use_force_update();
    // The clock is the page's own: the worker is silent during one long call to microlp.
    use_effect_with(is_solving, move |&is_solving| {
        let clock = is_solving.then(|| Interval::new(CLOCK_MILLISECONDS, move || tick.force_update()));
        move || drop(clock)
    });
    let counts =
        page.solving.progress.filter(|_| page.shows_solve()).map(|mut progress: Progress| match message.status {
            Status::Solving => {
                progress.stats.seconds = page.solving.began.elapsed().as_secs_f64();
                progress.line()
            }
            _ => progress.totals(),
        });
    let (save, saved) = use_download();
    let puzzle = page.puzzle.clone();
    let name = format!("{}-proof.json", puzzle.file_stem());
    let seed = page.options.as_ref().map_or(0, |options| options.seed);
    let mut another = page.link.settings.clone();
    another.seed = seed.wrapping_add(1).to_string();
    let is_broken_link = page.options.is_ok() && page.linked.is_err() && !page.shows_solve();
    let again = match message.status {
        _ if page.megabytes_to_allow().is_some() => {
            button("Solve it anyway", "primary", true, act.reform(|()| Action::AllowLarge))
        }
        Status::Undecided => button("Try again", "primary", true, act.reform(|()| Action::SolveAgain)),
        _ if is_broken_link => button("Solve this puzzle", "primary", true, act.reform(|()| Action::SolveAgain)),
        _ => {
            let has_another = matches!(message.status, Status::Found | Status::Solving);
            button("Another tour", "primary", has_another, act.reform(move |()| Action::Choose(another.clone())))
        }
    };
    html! {
        <section class="result" aria-label="Result">
            {status(&message)}
            <p class="counts">{counts}</p>
            <div class="buttons">
                {again}
                if !matches!(message.status, Status::Found | Status::Impossible) {
                    {button("Stop", "", is_solving, act.reform(|()| Action::Stop))}
                }
                if message.status == Status::Found && page.puzzle.kind() != TourKind::Dual {
                    <a class="button" href={page.link_to(View::Count).to_string()}>{"How many?"}</a>
                }
                if let Some(report) = page.solving.refutation.clone().filter(|report| report.proof.is_some() && page.shows_solve()) {
                    {button("Save proof", "", true, save.reform(move |()| (name.clone(), Job::SaveAnswer(puzzle.clone(), seed, report.clone()))))}
                }
                <CopyLink link={page.link.clone()}
                    is_too_long={page.tour().is_some() && page.link.moves.is_none()} />
                <p class="note" aria-live="polite">{saved}</p>
            </div>
        </section>
    }
}
