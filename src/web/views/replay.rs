//! The rounds of the solve, one at a time.

use crate::draw::{Highlight, Picture};
use crate::link::settings::Settings;
use crate::model::Subtour;
use crate::puzzle::{Board, Square};
use crate::solve::{Method, Round};
use crate::web::canvas::BoardView;
use crate::web::parts::{Chart, Controls, CutList, Fields, Series, SolveStatus, button, stepper};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::history::{History, MAX_MEGABYTES};
use crate::web::state::page::Action;
use crate::web::state::replay::{exchanged, picture_of};
use crate::words::{counted, grouped, listed};
use yew::prelude::*;

#[component]
pub fn ReplayView(props: &ViewProps) -> Html {
    let ViewProps { page, act } = props;
    let history = &page.solving.history;
    let board = page.puzzle.board();
    // The attempt that it belongs to, the round's place in the history, and the joins shown.
    let chosen = use_state(|| None::<(u32, usize, usize)>);
    let pointed = use_state(|| None::<Subtour>);
    let attempt = page.solving.attempt;
    let last = history.rounds.len().saturating_sub(1);
    let (place, joins) = match chosen.filter(|chosen| chosen.0 == attempt) {
        Some((_, place, joins)) => (place.min(last), joins),
        None => (if page.is_solving() { last } else { 0 }, 0),
    };
    let round = history.rounds.get(place).cloned().map(Shared);
    let cut = pointed.as_ref().filter(|cut| joins == 0 && round.as_ref().is_some_and(|round| round.cuts.contains(cut)));
    let proof = page.solving.refutation.clone().map(Shared);
    let parts = (Shared(page.puzzle.clone()), round.clone(), joins, cut.cloned(), proof);
    let picture = use_memo(parts, |(puzzle, round, joins, cut, proof)| match (round, proof) {
        (Some(round), _) => {
            // A fractional answer has no subtour to lift, so the cut's squares are ringed.
            let ringed = cut.iter().filter(|_| !round.fractional.is_empty()).flat_map(|cut| cut.squares.clone());
            Picture { ringed: ringed.collect(), ..picture_of(puzzle, round, *joins) }
        }
        (None, Some(report)) if let Some(reason) = report.outcome.reason() => Picture::empty(puzzle).with(reason),
        (None, _) => Picture::empty(puzzle),
    });
    let legend = (!picture.layers.is_empty()).then_some("Each subtour has its own colour.");
    let highlight = Highlight { lifted: cut.map(|cut| (cut.layer, cut.squares.clone())), ..Highlight::default() };

    let setter = chosen.setter();
    let go = Callback::from(move |(place, joins)| setter.set(Some((attempt, place, joins))));
    let all_joins = round.as_ref().map_or(0, |round| round.joins.len());
    let rounds = history.rounds.last().map_or(0, |round| round.number);
    let number = round.as_ref().map_or(0, |round| round.number);
    let method = page.solving.progress.map(|progress| progress.method);
    let with_paper = Settings { method: Method::Paper.to_string(), ..page.link.settings.clone() };
    let offers_paper = matches!(method, Some(Method::Cuts | Method::Flow)) && Method::Paper.holds(&page.puzzle);
    let setter = pointed.setter();
    html! {
        <div class="split">
            <div class="stage">
                <BoardView picture={Shared(picture)} {highlight} round={round.as_ref().map(|round| round.number)}
                    legend={html! { <span>{legend}</span> }} />
                {stepper(["Round", "Previous round", "Next round"], [place, last],
                    format!("{} of {}", grouped(number), grouped(rounds)), go.reform(|place| (place, 0)))}
                if history.rounds.iter().any(|round| !round.joins.is_empty()) {
                    {stepper(["Join", "Previous join", "Next join"], [joins, all_joins],
                        format!("{joins} of {all_joins}"), go.reform(move |joins| (place, joins)))}
                }
                <p class="story" aria-live={(!page.is_solving()).then_some("polite")}>
                    {round.as_ref().map(|round| story(round, joins, board, page.puzzle.kind().layers()))}
                </p>
            </div>
            <div class="panel">
                <SolveStatus ..props.clone() />
                <section class="stack" aria-label="This round">
                    if offers_paper {
                        <p class="hint">{"This method starts from a good guess and joins subtours, so it seldom needs a cut. To watch cuts at work:"}</p>
                        {button("Replay the paper's loop", "", true,
                            act.reform(move |()| Action::Choose(with_paper.clone())))}
                    }
                    if let Some(round) = round {
                        {chart(history, place)}
                        if joins == 0 && !round.cuts.is_empty() {
                            <h2>{format!("The cuts of round {}", grouped(number))}</h2>
                            <CutList {round} {board} is_directed={method == Some(Method::Paper)}
                                on_point={move |cut| setter.set(cut)} />
                        }
                    } else if !page.is_solving() {
                        <p>{"There are no rounds to replay: no model was solved."}</p>
                    }
                    if history.stride() > 1 {
                        <p class="hint">{format!("One round in {} is kept, to stay within {MAX_MEGABYTES} MB and the slider's reach.", history.stride())}</p>
                    }
                </section>
                <Controls settings={page.link.settings.clone()} {act} fields={Fields::PuzzleAndMethod} />
            </div>
        </div>
    }
}

/// What happened at this moment, in words.
fn story(round: &Round, joins: usize, board: Board, layers: usize) -> String {
    let name = |[a, b]: [Square; 2]| format!("{}–{}", board.name(a), board.name(b));
    let left = |cycles: usize| {
        if cycles == layers {
            ["one loop: a tour", "two tours"][layers - 1].to_owned()
        } else {
            counted(cycles, "subtour")
        }
    };
    if let Some(join) = joins.checked_sub(1).and_then(|place| round.joins.get(place)) {
        let jumps = |wanted| exchanged(join).filter(move |step| step.1 == wanted).map(|step| name(step.0));
        let [added, dropped] = [true, false].map(|wanted| match jumps(wanted).count() {
            count @ (0 | 5..) => counted(count, "jump"),
            _ => listed(jumps(wanted), "and"),
        });
        let traded = if join.traded { " The other tour does the opposite." } else { "" };
        return format!(
            "Join {joins} drops {dropped} (dashed) and adds {added} (bold).{traded} That leaves {}.",
            left(join.cycles)
        );
    }
    let answer = match round.fractional.iter().filter(|(_, value)| *value < 0.999).count() {
        0 if round.cycles == 0 => "The answer is fractional.".to_owned(),
        0 => format!("The answer is {}.", left(round.cycles)),
        parts => {
            format!("The answer takes {} only in part; they are dashed, with their values.", counted(parts, "jump"))
        }
    };
    let joined = round.joins.last().map(|last| {
        format!(" Swapping jumps, in {}, makes it {}.", counted(round.joins.len(), "join"), left(last.cycles))
    });
    let next = match (round.branch, round.cuts.len()) {
        (Some(jump), _) => {
            format!(" No cut helps, so the search branches: first with {} (bold), then without.", name(jump))
        }
        (None, 0) if round.blossom_cuts > 0 => {
            format!(
                " It leaves some sets an odd number of times, so the model gets {}.",
                counted(round.blossom_cuts, "blossom cut")
            )
        }
        (None, 0) => String::new(),
        (None, cuts) => {
            let blossoms = (round.blossom_cuts > 0)
                .then(|| format!(" It also gets {}.", counted(round.blossom_cuts, "blossom cut")));
            format!(
                " The model gets {}; point at one to see its squares.{}",
                counted(cuts, "cut"),
                blossoms.unwrap_or_default()
            )
        }
    };
    format!("Round {}. {answer}{}{next}", round.number, joined.unwrap_or_default())
}

fn chart(history: &History, current: usize) -> Html {
    let series = |name, class, height: fn(&Round) -> Option<usize>| Series {
        name,
        class,
        heights: history.rounds.iter().map(|round| height(round).map(|count| count as f64)).collect(),
    };
    let mut series = vec![
        series("in the answer", "ours", |round| Some(round.cycles).filter(|&cycles| cycles > 0)),
        series("after joins", "strong", |round| round.joins.last().map(|join| join.cycles)),
    ];
    series.retain(|series| series.heights.iter().any(Option::is_some));
    if series.is_empty() {
        return Html::default();
    }
    let step = history.rounds.iter().map(|round| round.cycles).max().unwrap_or(0).div_ceil(4).max(1);
    let ticks: Vec<_> = (0..=4).map(|tick| ((tick * step) as f64, grouped(tick * step))).collect();
    let labels: Vec<_> = history.rounds.iter().map(|round| round.number.to_string()).collect();
    html! { <Chart title="Subtours by round" {labels} {ticks} {series} current={Some(current)} height=112 /> }
}
