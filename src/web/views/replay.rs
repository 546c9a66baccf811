//! The rounds of the solve, one at a time.

use crate::draw::{Highlight, Picture};
use crate::link::settings::Settings;
use crate::model::Subtour;
use crate::solve::{Method, Round};
use crate::web::canvas::BoardView;
use crate::web::hooks::{use_state_for, use_value};
use crate::web::parts::{Chart, CutList, Layout, Series, SolveStatus, Tick, button, legend, stepper};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::history::{History, MAX_MEGABYTES};
use crate::web::state::page::{Action, Page};
use crate::web::state::replay::{picture_of, story};
use crate::words::grouped;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
struct Moment {
    /// The round's place in the history.
    place: usize,
    joins: usize,
}

#[component]
pub fn ReplayView(props: &ViewProps) -> Html {
    let page = &props.page;
    let history = &page.solving.history;
    let last = history.rounds.len().saturating_sub(1);
    let first = Moment { place: if page.is_solving() { last } else { 0 }, joins: 0 };
    let (moment, go) = use_state_for(page.solving.attempt, first);
    let (pointed, on_point) = use_value(None::<Subtour>);

    let moment = Moment { place: moment.place.min(last), ..moment };
    let round = history.rounds.get(moment.place).cloned().map(Shared);
    let cut = pointed.filter(|cut| moment.joins == 0 && round.as_ref().is_some_and(|round| round.cuts.contains(cut)));
    let picture = use_picture(page, round.clone(), moment.joins, cut.clone());
    let highlight = Highlight { lifted: cut.map(|cut| (cut.layer, cut.squares)), ..Highlight::default() };
    let method = page.solving.progress.map(|progress| progress.method);

    let stage = html! {
        <div class="stage">
            <BoardView picture={picture.clone()} {highlight} round={round.as_ref().map(|round| round.number)} legend={legend(&picture)} />
            {steppers(history, moment, &go)}
            <p class="story" aria-live={(!page.is_solving()).then_some("polite")}>
                {round.as_ref().map(|round| story(round, moment.joins, page.puzzle.board(), page.puzzle.kind().layers()))}
            </p>
        </div>
    };
    html! {
        <Layout view={props.clone()} {stage}>
            <SolveStatus ..props.clone() />
            <section class="stack" aria-label="This round">
                if matches!(method, Some(Method::Cuts | Method::Flow)) { {offer_of_paper(props)} }
                if let Some(round) = round {
                    {chart(history, moment.place)}
                    if moment.joins == 0 && !round.cuts.is_empty() {
                        <h2>{format!("The cuts of round {}", grouped(round.number))}</h2>
                        <CutList cuts={round.cuts.clone()} {picture} is_directed={method == Some(Method::Paper)} {on_point} />
                    }
                } else if page.puzzle.goal().is_some() {
                    <p>{"The search for a goal has too many LPs to replay. “Cut it yourself” takes them one by one."}</p>
                } else if !page.is_solving() {
                    <p>{"There are no rounds to replay: no model was solved."}</p>
                }
                if history.stride() > 1 {
                    <p class="hint">{format!("One round in {} is kept, to stay within {MAX_MEGABYTES} MB and the slider's reach.", history.stride())}</p>
                }
            </section>
        </Layout>
    }
}

#[hook]
fn use_picture(page: &Page, round: Option<Shared<Round>>, joins: usize, cut: Option<Subtour>) -> Shared<Picture> {
    // A fractional answer has no subtour to lift, so the cut's squares are ringed.
    let ringed =
        cut.filter(|_| round.as_ref().is_some_and(|round| !round.fractional.is_empty())).map(|cut| cut.squares);
    let refutation = page.solving.refutation.clone().map(Shared);
    let inputs = (Shared(page.puzzle.clone()), round, joins, ringed, refutation, page.tour().cloned().map(Shared));
    Shared(use_memo(inputs, |(puzzle, round, _, ringed, _, tour)| match (round, page.solving.reason(), tour) {
        (Some(round), ..) => Picture { ringed: ringed.clone().unwrap_or_default(), ..picture_of(puzzle, round, joins) },
        (_, Some(reason), _) => Picture::empty(puzzle).with(reason),
        (.., Some(tour)) => Picture::of_tour(tour),
        _ => Picture::empty(puzzle),
    }))
}

fn steppers(history: &History, Moment { place, joins }: Moment, go: &Callback<Moment>) -> Html {
    let round = history.rounds.get(place);
    let [number, rounds] = [round, history.rounds.last()].map(|round| grouped(round.map_or(0, |round| round.number)));
    let all_joins = round.map_or(0, |round| round.joins.len());
    html! {
        <>
            {stepper(["Round", "Previous round", "Next round"], [place, history.rounds.len().saturating_sub(1)],
                format!("{number} of {rounds}"), go.reform(|place| Moment { place, joins: 0 }))}
            if history.rounds.iter().any(|round| !round.joins.is_empty()) {
                {stepper(["Join", "Previous join", "Next join"], [joins, all_joins],
                    format!("{joins} of {all_joins}"), go.reform(move |joins| Moment { place, joins }))}
            }
        </>
    }
}

fn offer_of_paper(ViewProps { page, act }: &ViewProps) -> Html {
    let with_paper = Settings { method: Method::Paper.to_string(), ..page.link.settings.clone() };
    html! {
        if Method::Paper.holds(&page.puzzle) {
            <p class="hint">{"This method starts from a good guess and joins subtours, so it seldom needs a cut. To watch cuts at work:"}</p>
            {button("Replay the paper's loop", "", true, act.reform(move |()| Action::Choose(with_paper.clone())))}
        }
    }
}

/// The number of subtours wanders. What only grows is the number that can never come back.
fn chart(history: &History, current: usize) -> Html {
    let series = |name, class, height: &mut dyn FnMut(&Round) -> Option<usize>| Series {
        name,
        class,
        heights: history.rounds.iter().map(|round| height(round).map(|count| count as f64)).collect(),
    };
    let mut forbidden = 0;
    let has_all_cuts = history.stride() == 1 && history.cuts().next().is_some();
    let mut series = vec![
        series("in the answer", "ours", &mut |round| Some(round.cycles).filter(|&cycles| cycles > 0)),
        series("after joins", "strong", &mut |round| round.joins.last().map(|join| join.cycles)),
        series("forbidden for good", "slow", &mut |round| {
            forbidden += round.cuts.len();
            has_all_cuts.then_some(forbidden)
        }),
    ];
    series.retain(|series| series.heights.iter().any(Option::is_some));
    let heights = series.iter().flat_map(|series| series.heights.iter().flatten());
    let Some(highest) = heights.map(|&height| height as usize).max() else { return Html::default() };

    let step = highest.div_ceil(4).max(1);
    let ticks: Vec<_> =
        (0..=4).map(|tick| Tick { height: (tick * step) as f64, label: grouped(tick * step) }).collect();
    let labels: Vec<_> = history.rounds.iter().map(|round| round.number.to_string()).collect();
    html! { <Chart title="Subtours by round" {labels} {ticks} {series} current={Some(current)} height=128 /> }
}
