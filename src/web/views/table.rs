//! The paper's table, run live beside its published figures.

use super::published::{PUBLISHED, Published};
use crate::puzzle::{Board, Piece, Puzzle, TourKind};
use crate::solve::{Method, Options, Stats, Status};
use crate::web::browser;
use crate::web::hooks::use_batch;
use crate::web::parts::{Chart, Series, Tick, button, select, status};
use crate::web::state::StatusMessage;
use crate::web::state::batch::{Batch, BatchAction};
use crate::web::worker::Summary;
use crate::words::{decimal, duration, grouped, in_seconds};
use std::time::Duration;
use yew::prelude::*;

/// The columns in the order that they run, quickest first.
const RUNS: [(Method, TourKind); 6] = [
    (Method::Cuts, TourKind::Closed),
    (Method::Cuts, TourKind::Dual),
    (Method::Paper, TourKind::Closed),
    (Method::Compact, TourKind::Closed),
    (Method::Compact, TourKind::Open),
    (Method::Compact, TourKind::Dual),
];
const CUTS: usize = 0;
const CUTS_DUAL: usize = 1;
const LOOP: usize = 2;
const INITIAL: usize = 3;
const LIMITS: [u64; 5] = [1, 5, 15, 60, 300];

fn ours(batch: &Batch, run: usize, row: usize) -> Option<&Summary> {
    batch.cells.get(run * PUBLISHED.len() + row).map(|summary| &**summary)
}

/// Seconds, rounds and subtours as the paper gives them; empty where it gives none.
fn theirs(published: &Published, run: usize) -> [String; 3] {
    let (seconds, rounds, subtours) = published.looped;
    match run {
        LOOP => [seconds.to_owned(), rounds.to_string(), subtours.to_string()],
        INITIAL.. => [published.initial[run - INITIAL].to_owned(), String::new(), String::new()],
        _ => Default::default(),
    }
}

#[component]
pub fn TableView() -> Html {
    let limit = use_state(|| LIMITS[2]);
    let puzzles = use_memo(*limit, |&limit| {
        let cells = RUNS.iter().flat_map(|&(method, kind)| {
            PUBLISHED.iter().filter_map(move |row| {
                let puzzle = Puzzle::new(Board::new(row.side, row.side).ok()?, Piece::default(), kind);
                Some((puzzle, Options { method, time_limit: Some(Duration::from_secs(limit)), ..Options::default() }))
            })
        });
        cells.collect::<Vec<_>>()
    });
    let (batch, act) = use_batch(puzzles.clone(), false);
    let message = match puzzles.get(batch.cells.len()) {
        _ if batch.attempt == 0 => {
            StatusMessage::new(Status::Undecided, "Not run yet. The figures in grey are the paper's.")
        }
        Some((puzzle, options)) if batch.is_running => StatusMessage::new(
            Status::Solving,
            format!("Solving {} by the {} method…", puzzle.title_with_article(), options.method),
        ),
        _ => batch.message(puzzles.len(), "cells"),
    };
    let setter = limit.setter();
    let done = batch.clone();
    let save = move |()| browser::download("fiveleaper-table.csv", csv(&done).as_bytes());
    let limits = LIMITS.iter().map(|limit| (limit.to_string(), format!("{limit} s"))).collect();
    let heads =
        |names: &[&'static str]| names.iter().map(|&name| html! { <th scope="col">{name}</th> }).collect::<Html>();
    let group = |span: &'static str, name: &'static str| html! { <th scope="colgroup" colspan={span}>{name}</th> };
    html! {
        <div class="split">
            <div class="stack wide">
                <div class="scroll" tabindex="0" role="region" aria-label="The table">
                    <table class="paper">
                        <caption>{"Ours above, the paper's below in grey"}</caption>
                        <thead>
                            <tr><td colspan="2" />{group("3", "Initial formulation")}{group("3", "The paper's loop")}
                                {group("2", "Our cuts method")}</tr>
                            <tr>{heads(&["Board", "Moves", "Closed", "Open", "Dual", "Time", "Rounds", "Subtours",
                                "Closed", "Dual"])}</tr>
                        </thead>
                        <tbody>{for (0..PUBLISHED.len()).map(|row| line(&batch, row))}</tbody>
                    </table>
                </div>
                <p class="hint">{"The hardware differs: the paper ran Xpress-MP 2003C on a 1.5 GHz Pentium 4, and this is microlp in your browser. Moves must match exactly; rounds and subtours depend on how a solver breaks ties. The paper gives no figure for dual tours past 8×8; the last column settles them."}</p>
            </div>
            <div class="panel first">
                <section class="result" aria-label="Result">
                    {status(&message)}
                    <p class="counts">{format!("{} of {} cells", batch.cells.len(), puzzles.len())}</p>
                    <div class="buttons">
                        {button("Run the table", "primary", !batch.is_running, act.reform(|()| BatchAction::Start))}
                        {button("Stop", "", batch.is_running, act.reform(|()| BatchAction::Stop))}
                        {button("Save CSV", "", true, save.into())}
                    </div>
                </section>
                <section class="stack" aria-label="Settings and chart">
                    {select("Time limit for a cell", limits, limit.to_string(),
                        (move |text: String| setter.set(text.parse().unwrap_or(1))).into())}
                    {chart(&batch)}
                </section>
            </div>
        </div>
    }
}

fn line(batch: &Batch, row: usize) -> Html {
    let published = &PUBLISHED[row];
    let cell = |ours: Option<String>, title: Option<String>, theirs: String| {
        html! {
            <td {title}><b>{ours.unwrap_or_else(|| "·".to_owned())}</b><small>{theirs}</small></td>
        }
    };
    let time = |run: usize| {
        let summary = ours(batch, run, row);
        let figure = summary.map(|summary| match summary.status {
            Status::Found => duration(summary.stats.seconds),
            Status::Impossible => "impossible".to_owned(),
            _ if summary.is_out_of_time => format!(">{}", duration(summary.stats.seconds)),
            _ => "failed".to_owned(),
        });
        let [seconds, ..] = theirs(published, run);
        let seconds = if seconds.is_empty() {
            ["", "none given"][usize::from(run >= INITIAL)].to_owned()
        } else {
            seconds + " s"
        };
        cell(figure, summary.map(|summary| summary.sentence.clone()), seconds)
    };
    let count = |run: usize, of: fn(&Stats) -> u64, theirs: u64| {
        cell(ours(batch, run, row).map(|summary| grouped(of(&summary.stats))), None, grouped(theirs))
    };
    html! {
        <tr>
            <th scope="row">{format!("{0}×{0}", published.side)}</th>
            {count(CUTS, |stats| stats.moves, published.moves)}
            {for (INITIAL..RUNS.len()).map(time)}
            {time(LOOP)}{count(LOOP, |stats| stats.rounds, published.looped.1)}
                {count(LOOP, |stats| stats.subtours, published.looped.2)}
            {time(CUTS)}{time(CUTS_DUAL)}
        </tr>
    }
}

fn chart(batch: &Batch) -> Html {
    let series = |name, class, seconds: &dyn Fn(usize) -> Option<f64>| Series {
        name,
        class,
        heights: (0..PUBLISHED.len()).map(|row| seconds(row).map(f64::log10)).collect(),
    };
    let published = |run| move |row: usize| decimal(&theirs(&PUBLISHED[row], run)[0]);
    let found =
        |run| move |row| ours(batch, run, row).filter(|it| it.status == Status::Found).map(|it| it.stats.seconds);
    let series = vec![
        series("initial, 2003", "slow then", &published(INITIAL)),
        series("initial, here", "slow", &found(INITIAL)),
        series("loop, 2003", "ours then", &published(LOOP)),
        series("loop, here", "ours", &found(LOOP)),
        series("cuts, here", "strong", &found(CUTS)),
    ];
    let ticks: Vec<_> = (-4..)
        .zip(["0.1 ms", "1 ms", "10 ms", "0.1 s", "1 s", "10 s", "100 s", "1000 s"])
        .map(|(power, label)| Tick { height: f64::from(power), label: label.to_owned() })
        .collect();
    let labels: Vec<_> = PUBLISHED.iter().map(|row| format!("{}²", row.side)).collect();
    html! { <Chart title="Time to a closed tour by board, log scale" {labels} {ticks} {series} height=250 /> }
}

/// A line for each cell, with nothing in our columns where it has not run.
fn csv(batch: &Batch) -> String {
    let mut text = "board,method,tour,status,moves,seconds,rounds,subtours,paper_moves,paper_seconds,paper_rounds,paper_subtours\n".to_owned();
    for (row, published) in PUBLISHED.iter().enumerate() {
        for (run, (method, kind)) in RUNS.iter().enumerate() {
            let ours = ours(batch, run, row).map_or(",,,,".to_owned(), |Summary { status, stats, .. }| {
                format!("{status},{},{},{},{}", stats.moves, in_seconds(stats.seconds), stats.rounds, stats.subtours)
            });
            text += &format!(
                "{0}x{0},{method},{kind},{ours},{1},{2}\n",
                published.side,
                published.moves,
                theirs(published, run).join(",")
            );
        }
    }
    text
}
