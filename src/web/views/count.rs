//! How many tours there are, beside a sheet of them.

use super::sheet::Sheet;
use crate::count::CountOptions;
use crate::solve::Status;
use crate::web::browser;
use crate::web::hooks::use_machine;
use crate::web::parts::{CopyLink, Layout, button, status};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::StatusMessage;
use crate::web::state::counting::{CountAction, Counting};
use crate::web::state::view::View;
use crate::web::worker::Job;
use yew::prelude::*;

/// What a count may take in a tab: on a phone, and elsewhere.
const MEGABYTES: [u64; 2] = [200, 1_000];

#[component]
pub fn CountView(props: &ViewProps) -> Html {
    let page = &props.page;
    let puzzle = page.puzzle.clone();
    let time_limit = page.options.as_ref().ok().and_then(|options| options.time_limit);
    let memory_limit = Some(MEGABYTES[usize::from(!browser::prefers("(pointer: coarse)"))]);
    let (counting, count) = use_machine(Counting::default, move |_| {
        Some(Job::Count(puzzle, CountOptions { time_limit, memory_limit, ..CountOptions::default() }))
    });
    let start = count.clone();
    use_effect_with(page.puzzle.clone(), move |_| start.emit(CountAction::Start));

    let title = page.puzzle.plural_title();
    let message = match (&page.options, &counting.ending) {
        (Err(error), _) => StatusMessage::new(Status::Error, &error.0),
        (_, None) => StatusMessage::new(Status::Solving, format!("Counting the {title}…")),
        (_, Some(Err(message))) => message.clone(),
        (_, Some(Ok((totals, seconds)))) => {
            let [figure, noun, _] = &totals.lines()[0];
            StatusMessage {
                seconds: Some(*seconds),
                ..StatusMessage::new(Status::Found, format!("Counted the {title}: {figure} {noun}."))
            }
        }
    };
    let totals = counting.ending.as_ref().and_then(|ending| ending.as_ref().ok()).filter(|_| page.options.is_ok());
    let line =
        |[figure, noun, meaning]: [String; 3]| html! { <><dt><b>{figure}</b>{" "}{noun}</dt><dd>{meaning}</dd></> };
    html! {
        <Layout view={props.clone()} stage={html! { <Sheet puzzle={Shared(page.puzzle.clone())} /> }}>
            <section class="result" aria-label="Result">
                {status(&message)}
                <p class="counts">{&counting.progress}</p>
                if let Some((totals, _)) = totals { <dl class="totals">{for totals.lines().into_iter().map(line)}</dl> }
                <div class="buttons">
                    if message.status == Status::Undecided { {button("Try again", "primary", true, count.reform(|()| CountAction::Start))} }
                    if counting.is_running { {button("Stop", "", true, count.reform(|()| CountAction::Stop))} }
                    <a class="button" href={page.link_to(View::Tour).to_string()}>{"Back to one tour"}</a>
                    <CopyLink link={page.link.clone()} />
                </div>
            </section>
        </Layout>
    }
}
