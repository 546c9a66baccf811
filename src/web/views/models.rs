//! The formulations side by side: their mathematics, their sizes on this board, and their files.

use super::sparsity::Sparsity;
use crate::model::{Formulation, Size};
use crate::puzzle::Puzzle;
use crate::solve::Method;
use crate::web::hooks::use_answer;
use crate::web::parts::{ExportModel, Layout, SolveStatus, html_of};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::worker::{Answer, Job, SIZED_MODELS};
use crate::words::grouped;
use std::rc::Rc;
use yew::prelude::*;

/// For each of `SIZED_MODELS`: its name in the table, and its text.
const TEXTS: [(&str, &str); 4] = [
    ("Initial, as printed", include_str!("text/initial.html")),
    ("Initial, jumps only (compact)", include_str!("text/compact.html")),
    ("Sparse (paper)", include_str!("text/sparse.html")),
    ("Undirected (cuts)", include_str!("text/undirected.html")),
];

#[component]
pub fn ModelsView(props: &ViewProps) -> Html {
    let page = &props.page;
    let puzzle = Shared(page.puzzle.clone());
    let job = Job::Sizes(page.puzzle.clone());
    let answer = use_answer(puzzle.clone(), move || Some(job));
    let sizes = if let Some(Ok(Answer::Sizes(sizes))) = answer.as_deref() { &sizes[..] } else { &[] };
    let trouble = answer.as_deref().and_then(|answer| answer.as_ref().err()).map(|message| message.sentence.clone());
    let history = Shared(page.solving.history.clone());
    let cuts = use_memo(history.clone(), |history| history.cuts().cloned().collect::<Vec<_>>());
    let ran = page.solving.progress.map(|progress| progress.method);

    let section = |(&model, (_, text)): (&(Formulation, _), &(&str, &'static str))| {
        let (formulation, _) = model;
        let cuts = if ran == Some(formulation.into()) { cuts.clone() } else { Rc::default() };
        html! {
            <article class="model">
                <div class="prose">{html_of(text)}</div>
                if !cuts.is_empty() && !history.has_every_cut() {
                    <p class="hint">{"Only the earliest cuts are kept, to save memory."}</p>
                }
                <ExportModel puzzle={puzzle.0.clone()} {model} {cuts} />
            </article>
        }
    };
    let stage = html! {
            <div class="stack wide">
                {size_table(&puzzle, sizes)}
                if let Some(trouble) = trouble { <p class="note">{trouble}</p> }
                <Sparsity puzzle={puzzle.clone()} />
                <div class="formulations">{for SIZED_MODELS.iter().zip(&TEXTS).map(section)}</div>
                <div class="prose">{html_of(include_str!("text/variants.html"))}</div>
            </div>
    };
    html! { <Layout view={props.clone()} {stage}><SolveStatus ..props.clone() /></Layout> }
}

/// A size is `None` for a model that cannot be written, and there are none until the worker has counted.
fn size_table(puzzle: &Puzzle, sizes: &[Option<Size>]) -> Html {
    let most_rows = sizes.iter().flatten().map(|size| size.rows).max().unwrap_or(1) as u64;
    let cells = |place: usize| match sizes.get(place) {
        Some(Some(size)) => html! {
            <>
                <td>{grouped(size.columns)}</td>
                <td class="measure" style={format!("--part:{}%", (100 * size.rows as u64).div_ceil(most_rows))}>{grouped(size.rows)}</td>
                <td>{grouped(size.non_zeros)}</td>
            </>
        },
        Some(None) => {
            let (formulation, _) = SIZED_MODELS[place];
            let limit = Method::from(formulation).square_limit();
            let too_large = format!("too large: over {} squares", grouped(limit));
            html! { <td colspan="3">{if puzzle.size() as u64 > limit { &too_large } else { "cannot state this puzzle" }}</td> }
        }
        None => html! { <td colspan="3">{"…"}</td> },
    };
    html! {
        <table class="sizes">
            <caption>{format!("Sizes for {}, before any cut. A row is one constraint.", puzzle.title_with_article())}</caption>
            <thead><tr>{for ["Model", "Variables", "Rows", "Non-zeros"].map(|head| html! { <th scope="col">{head}</th> })}</tr></thead>
            <tbody>{for TEXTS.iter().enumerate().map(|(place, (name, _))| html! { <tr><th scope="row">{*name}</th>{cells(place)}</tr> })}</tbody>
        </table>
    }
}
