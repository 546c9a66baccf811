//! Saves a model for another solver.

use super::fields::{button, checkbox};
use crate::model::{Formulation, Pairs, Subtour};
use crate::puzzle::Puzzle;
use crate::web::hooks::{use_download, use_value};
use crate::web::worker::{Export, Job};
use crate::words::counted;
use crate::write::model_file::ModelFormat;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub puzzle: Rc<Puzzle>,
    pub model: (Formulation, Pairs),
    /// The cuts found so far on this model.
    pub cuts: Rc<Vec<Subtour>>,
}

#[component]
pub fn ExportModel(Props { puzzle, model, cuts }: &Props) -> Html {
    let (download, note) = use_download();
    let (with_cuts, set_with_cuts) = use_value(true);
    let (formulation, _) = *model;
    let format = |&format: &ModelFormat| {
        let puzzle = puzzle.clone();
        let model = *model;
        let cuts = cuts.clone();

        let job = move |()| {
            let name = format!(
                "{}-{}.{format}",
                puzzle.file_stem(),
                if format == ModelFormat::Hcp { "graph" } else { formulation.name() }
            );
            let cuts = if with_cuts { cuts.to_vec() } else { Vec::new() };
            (name, Job::Export(Export { puzzle: puzzle.clone(), model, cuts, format }))
        };
        button(format.name().to_ascii_uppercase(), "chip", true, download.reform(job))
    };

    // A bare graph has no objective.
    let formats = ModelFormat::ALL.iter().filter(|&&format| format != ModelFormat::Hcp || puzzle.goal().is_none());
    html! {
        <div class="export">
            <div class="chips"><span>{"Export"}</span>{for formats.map(format)}</div>
            if !cuts.is_empty() {
                {checkbox(format!("With the {} found so far", counted(cuts.len(), "cut")), with_cuts, set_with_cuts)}
            }
            <p class="note" aria-live="polite">{note}</p>
        </div>
    }
}
