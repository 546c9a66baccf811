//! The formulations side by side: their mathematics, their sizes on this board, and their files.

use super::sparsity::Sparsity;
use crate::model::{Formulation, Size};
use crate::solve::Method;
use crate::web::hooks::use_job;
use crate::web::parts::{Controls, ExportModel, Fields, SolveStatus, html_of};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::final_answer;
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
    let ViewProps { page, act } = props;
    let counted = use_state(|| None);
    let puzzle = Shared(page.puzzle.clone());
    let setter = counted.setter();
    let asked = puzzle.0.clone();
    let answered = puzzle.clone();
    let on_reply = move |replies| setter.set(final_answer(replies).map(|answer| (answered.clone(), answer)));
    use_job(puzzle.clone(), move || Some(Job::Sizes(asked)), on_reply.into());
    let (sizes, trouble): (&[Option<Size>], _) = match counted.as_ref().filter(|(own, _)| *own == puzzle) {
        Some((_, Ok(Answer::Sizes(sizes)))) => (sizes, None),
        Some((_, Err(message))) => (&[], Some(message.sentence.clone())),
        _ => (&[], None),
    };
    let history = Shared(page.solving.history.clone());
    let cuts = use_memo(history.clone(), |history| history.cuts().cloned().collect::<Vec<_>>());
    let ran = page.solving.progress.map(|progress| progress.method);

    let most = sizes.iter().flatten().map(|size| size.rows).max().unwrap_or(1);
    let row = |(place, (name, _)): (usize, &(&'static str, &str))| {
        html! {
            <tr><th scope="row">{*name}</th>{match sizes.get(place) {
                Some(Some(size)) => html! {
                    <>
                        <td>{grouped(size.columns)}</td>
                        <td class="measure" style={format!("--part:{}%",
                            (100 * size.rows as u64).div_ceil(most as u64))}>{grouped(size.rows)}</td>
                        <td>{grouped(size.non_zeros)}</td>
                    </>
                },
                Some(None) => html! {
                    <td colspan="3">
                        {format!("too large: over {} squares",
                        grouped(Method::from(SIZED_MODELS[place].0).square_limit()))}</td>
                },
                None => html! { <td colspan="3">{"…"}</td> },
            }}</tr>
        }
    };
    let section = |(&model, (_, text)): (&(Formulation, _), &(&str, &'static str))| {
        let cuts = if ran == Some(model.0.into()) { cuts.clone() } else { Rc::default() };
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
    html! {
        <div class="split">
            <div class="stack wide">
                <table class="sizes">
                    <caption>{format!("Sizes for {}, before any cut. A row is one constraint.",
                        puzzle.title_with_article())}</caption>
                    <thead><tr><th scope="col">{"Model"}</th><th scope="col">{"Variables"}</th><th scope="col">{"Rows"}</th>
                        <th scope="col">{"Non-zeros"}</th></tr></thead>
                    <tbody>{for TEXTS.iter().enumerate().map(row)}</tbody>
                </table>
                if let Some(trouble) = trouble { <p class="note">{trouble}</p> }
                <Sparsity puzzle={puzzle.clone()} />
                <div class="formulations">{for SIZED_MODELS.iter().zip(&TEXTS).map(section)}</div>
                <div class="prose">{html_of(include_str!("text/variants.html"))}</div>
            </div>
            <div class="panel">
                <SolveStatus ..props.clone() />
                <Controls settings={page.link.settings.clone()} {act} fields={Fields::PuzzleAndMethod} />
            </div>
        </div>
    }
}
