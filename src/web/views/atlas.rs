//! Rows against columns: which boards have a tour, for one piece.

use crate::link::Link;
use crate::link::settings::Settings;
use crate::puzzle::{Board, Puzzle, TourKind};
use crate::solve::{Options, Status};
use crate::web::browser;
use crate::web::hooks::use_batch;
use crate::web::parts::{Layout, Needs, button, select, status};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::StatusMessage;
use crate::web::state::batch::{Batch, BatchAction};
use crate::web::worker::Summary;
use crate::words::listed;
use std::time::Duration;
use wasm_bindgen::JsCast;
use yew::prelude::*;

const SIDES: [u32; 4] = [12, 20, 30, 40];
/// A hard board is left undecided so that the rest can fill in; opening it solves without a limit.
const CELL_LIMIT: Duration = Duration::from_secs(2);

/// Boards are solved in growing squares, so that the small ones come first. This is a board's turn.
fn turn(rows: u32, cols: u32) -> usize {
    let shell = rows.max(cols) - 1;
    (shell * shell + if rows > cols { shell + cols } else { rows - 1 }) as usize
}

fn boards(side: u32) -> Vec<Board> {
    let shell = |edge| (1..=edge).map(move |rows| (rows, edge)).chain((1..edge).map(move |cols| (edge, cols)));
    (1..=side).flat_map(shell).filter_map(|(rows, cols)| Board::new(rows, cols).ok()).collect()
}

fn puzzles_like(sample: &Puzzle, side: u32) -> Vec<(Puzzle, Options)> {
    // The map of closed tours goes on to mark the boards that have a dual too.
    let kinds = [Some(sample.kind()), (sample.kind() == TourKind::Closed).then_some(TourKind::Dual)];
    let options = Options { time_limit: Some(CELL_LIMIT), ..Options::default() };
    let all = kinds.into_iter().flatten().flat_map(|kind| boards(side).into_iter().map(move |board| (board, kind)));
    all.map(|(board, kind)| (Puzzle::new(board, sample.piece().clone(), kind), options)).collect()
}

/// Arrow keys move the focus from this cell of the map.
fn on_arrow_key([row, col]: [u32; 2], event: &KeyboardEvent) {
    let [rows, cols] = match event.key().as_str() {
        "ArrowUp" => [row - 1, col],
        "ArrowDown" => [row + 1, col],
        "ArrowLeft" => [row, col - 1],
        "ArrowRight" => [row, col + 1],
        _ => return,
    };
    event.prevent_default();
    if let Some(next) = browser::document().get_element_by_id(&format!("atlas-{rows}x{cols}")) {
        _ = next.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}

#[component]
pub fn AtlasView(props: &ViewProps) -> Html {
    let page = &props.page;
    let side = use_state(|| SIDES[1]);
    let pointed = use_state_eq(|| [1, 1]);
    let Settings { piece, tour, .. } = page.link.settings.clone();
    let settings = Settings { piece, tour, ..Settings::default() };
    let sample = settings.puzzle();
    let puzzles = use_memo((sample.clone().ok(), *side), |(sample, side)| {
        sample.as_ref().map(|sample| puzzles_like(sample, *side)).unwrap_or_default()
    });
    let (batch, run) = use_batch(puzzles.clone(), true);
    let setter = side.setter();
    let side = *side;
    let message = match &sample {
        Err(error) => StatusMessage::new(Status::Error, &error.0),
        Ok(_) if batch.is_running || batch.attempt == 0 => {
            StatusMessage::new(Status::Solving, "Solving the boards, smallest first…")
        }
        Ok(_) => batch.message(puzzles.len(), "puzzles"),
    };
    let answers = |rows, cols| {
        [0, (side * side) as usize].map(|from| batch.cells.get(from + turn(rows, cols)).cloned().map(Shared))
    };
    let smallest = smallest(&batch, side);
    let [row, col] = pointed.map(|at| at.min(side));
    let setter_pointed = pointed.setter();
    let on_point = use_callback((), move |at, ()| setter_pointed.set(at));
    let line = |rows: u32| {
        let cell = |cols: u32| {
            html! {
                <Cell at={[rows, cols]} answers={answers(rows, cols)} settings={settings.clone()} on_point={&on_point}
                    is_current={[rows, cols] == [row, col]}
                        is_smallest={smallest.iter().any(|board| [board.rows(), board.cols()] == [rows, cols])} />
            }
        };
        html! { <tr><th scope="row">{rows}</th>{for (1..=side).map(cell)}</tr> }
    };
    let onkeydown = move |event: KeyboardEvent| on_arrow_key([row, col], &event);
    let sides = SIDES.iter().map(|side| (side.to_string(), format!("{side}×{side}"))).collect();
    let has_duals = puzzles.len() > (side * side) as usize;
    let keys =
        [("found", "a tour"), ("found dual", "a dual too"), ("impossible", "impossible"), ("undecided", "undecided")];
    let keys = keys.into_iter().filter(|&(class, _)| has_duals || class != "found dual");
    let stage = html! {
            <div class="stack">
                <p class="readout">{for keys.map(|(class, name)| html! {
                    <span><i class={classes!("mark", class)} />{name}</span>
                })}</p>
                <div class="scroll">
                    <table class="map" style={format!("--side:{side}")} {onkeydown}>
                        <caption>{"Rows down, columns across"}</caption>
                        <thead><tr><td />{for (1..=side).map(|cols| html! { <th scope="col">{cols}</th> })}</tr></thead>
                        <tbody>{for (1..=side).map(line)}</tbody>
                    </table>
                </div>
            </div>
    };
    html! {
            <Layout view={props.clone()} needs={Needs::PieceAndTour} {stage}>
                <section class="result" aria-label="Result">
                    {status(&message)}
                    if !smallest.is_empty() {
                        <p class="headline">{format!("Smallest with a tour: {}.",
                            listed(smallest.iter().map(|board| board.pretty()), "and"))}</p>
                    }
                    <div class="buttons">
                        {button("Run again", "", !batch.is_running, run.reform(|()| BatchAction::Start))}
                        {button("Stop", "", batch.is_running, run.reform(|()| BatchAction::Stop))}
                    </div>
                </section>

                <section class="stack" aria-label="Boards">
                    {select("Boards up to", sides, side.to_string(),
                        (move |text: String| setter.set(text.parse().unwrap_or(SIDES[0]))).into())}
                    <p class="reason">{(*pointed != [1, 1]).then(|| reason(&answers(row, col)))}</p>
                </section>
            </Layout>
    }
}

/// The least boards with a tour, past the trivial 1×1, once every smaller one on the map is proved to have none.
fn smallest(batch: &Batch, side: u32) -> Vec<Board> {
    let status = |board: &Board| batch.cells.get(turn(board.rows(), board.cols())).map(|cell| cell.status);
    let mut open: Vec<Board> = boards(side)
        .into_iter()
        .filter(|board| board.area() > 1 && status(board) != Some(Status::Impossible))
        .collect();
    let least = open.iter().map(|board| board.area()).min();
    open.retain(|board| Some(board.area()) == least && status(board) == Some(Status::Found));
    open
}

fn reason([own, dual]: &[Option<Shared<Summary>>; 2]) -> String {
    let dual = dual.iter().filter(|_| own.as_ref().is_some_and(|own| own.status == Status::Found));
    own.iter().chain(dual).map(|summary| summary.sentence.as_str()).collect::<Vec<_>>().join(" ")
}

#[derive(Properties, PartialEq)]
struct CellProps {
    at: [u32; 2],
    answers: [Option<Shared<Summary>>; 2],
    settings: Settings,
    is_current: bool,
    is_smallest: bool,
    on_point: Callback<[u32; 2]>,
}

#[component]
fn Cell(CellProps { at, answers, settings, is_current, is_smallest, on_point }: &CellProps) -> Html {
    let at = *at;
    let board = format!("{}x{}", at[0], at[1]);
    let [own, dual] = answers.each_ref().map(|answer| answer.as_ref().map(|answer| answer.status));
    let class = classes!("mark", own.map(Status::name), (dual == Some(Status::Found)).then_some("dual"));
    let label =
        format!("{}×{}: {}", at[0], at[1], if own.is_some() { reason(answers) } else { "not solved yet".to_owned() });
    let link = Link { settings: Settings { board: board.clone(), ..settings.clone() }, ..Link::default() };
    html! {
        <td class={is_smallest.then_some("smallest")}>
            <a id={format!("atlas-{board}")} href={link.to_string()} aria-label={label.clone()} title={label}
                tabindex={if *is_current { "0" } else { "-1" }}
                onfocus={on_point.reform(move |_| at)} onpointerenter={on_point.reform(move |_| at)}><i {class} /></a>
        </td>
    }
}
