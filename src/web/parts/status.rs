//! The one status line of a view, and what goes with it during a solve.

use super::fields::button;
use super::save::CopyLink;
use crate::link::settings::Settings;
use crate::puzzle::{Measure, TourKind};
use crate::solve::{Method, Status};
use crate::web::hooks::use_download;
use crate::web::props::ViewProps;
use crate::web::state::StatusMessage;
use crate::web::state::page::{Action, Page};
use crate::web::state::view::View;
use crate::web::worker::Job;
use crate::words::in_seconds;
use gloo_timers::callback::Interval;
use yew::prelude::*;

const CLOCK_MILLISECONDS: u32 = 100;

pub fn status(message: &StatusMessage) -> Html {
    let figure = |figure: Option<u64>| figure.map(|figure| figure.to_string());
    html! {
        <p class="status" role="status" data-status={message.status.name()} data-seconds={message.seconds.map(in_seconds)}
            data-method={message.method.map(Method::name)} data-value={figure(message.value)} data-bound={figure(message.bound)}>
            // A new element for each sentence, whatever a translator has done to the last one.
            <span key={message.sentence.as_str()}>{&message.sentence}</span>
        </p>
    }
}

/// The counts stand outside the status line, so that a screen reader is not made to read every tick.
#[component]
pub fn SolveStatus(ViewProps { page, act }: &ViewProps) -> Html {
    let is_solving = page.is_solving();
    let tick = use_force_update();
    // The clock is the page's own: the worker is silent during one long call to microlp.
    use_effect_with(is_solving, move |&is_solving| {
        let clock = is_solving.then(|| Interval::new(CLOCK_MILLISECONDS, move || tick.force_update()));
        move || drop(clock)
    });
    let (save, saved) = use_download();

    let message = page.message();
    let can_count = page.puzzle.kind() != TourKind::Dual && page.puzzle.goal().is_none();
    html! {
        <section class="result" aria-label="Result">
            {status(&message)}
            <p class="counts">{counts(page)}</p>
            <div class="buttons">
                {next_step(page, message.status, act)}
                if !matches!(message.status, Status::Found | Status::Impossible) {
                    {button("Stop", "", is_solving, act.reform(|()| Action::Stop))}
                }
                if message.status == Status::Found && can_count {
                    <a class="button" href={page.link_to(View::Count).to_string()}>{"How many?"}</a>
                }
                {save_proof(page, &save)}
                <CopyLink link={page.link.clone()} is_too_long={!is_solving && page.tour().is_some() && page.link.moves.is_none()} />
                <p class="note" aria-live="polite">{saved}</p>
            </div>
        </section>
    }
}

fn counts(page: &Page) -> Option<String> {
    let mut progress = page.solving.progress.filter(|_| page.shows_solve())?;
    if !page.is_solving() {
        return Some(progress.totals());
    }
    progress.stats.seconds = page.solving.began.elapsed().as_secs_f64();
    Some(progress.line())
}

/// The one button that leads on from here.
fn next_step(page: &Page, status: Status, act: &Callback<Action>) -> Html {
    let choose = |settings: Settings| act.reform(move |()| Action::Choose(settings.clone()));
    let is_broken_link = page.options.is_ok() && page.linked.is_err() && !page.shows_solve();
    let (label, on_press) = match status {
        _ if page.megabytes_to_allow().is_some() => ("Solve it anyway", act.reform(|()| Action::AllowLarge)),
        _ if is_broken_link => ("Solve this puzzle", act.reform(|()| Action::SolveAgain)),
        Status::Undecided => ("Try again", act.reform(|()| Action::SolveAgain)),
        Status::Found if page.score().is_some_and(|score| !score.is_best()) => {
            ("Keep going", act.reform(|()| Action::KeepGoing))
        }
        Status::Impossible => ("Find the longest route", choose(longest_route(page))),
        _ => (
            "Another tour",
            choose(Settings { seed: page.seed.wrapping_add(1).to_string(), ..page.link.settings.clone() }),
        ),
    };
    button(label, "primary", status != Status::Error || is_broken_link, on_press)
}

/// The puzzle without what a route cannot have. If it has no route either, a freer one has.
fn longest_route(page: &Page) -> Settings {
    let Settings { board, piece, holes, seed, limit, start, end, .. } = page.link.settings.clone();
    let free = Settings { board, piece, holes, seed, limit, most: Measure::Squares.to_string(), ..Settings::default() };
    if page.puzzle.is_partial() {
        return Settings { tour: TourKind::Open.to_string(), ..free };
    }
    let kind = if page.puzzle.kind().closes() { TourKind::Closed } else { TourKind::Open };
    Settings { tour: kind.to_string(), start, end, ..free }
}

fn save_proof(page: &Page, save: &Callback<(String, Job)>) -> Option<Html> {
    let report = page.solving.refutation.clone().filter(|report| report.proof.is_some() && page.shows_solve())?;
    let name = format!("{}-proof.json", page.puzzle.file_stem());
    let puzzle = page.puzzle.clone();
    let seed = page.seed;
    let job = move |()| (name.clone(), Job::SaveAnswer(puzzle.clone(), seed, report.clone()));
    Some(button("Save proof", "", true, save.reform(job)))
}
