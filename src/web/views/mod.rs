//! One file for each view. Every view has exactly one status line.

mod atlas;
mod check;
mod lesson;
mod models;
mod published;
mod replay;
mod sparsity;
mod table;
mod tour;

pub use check::open_file;

use super::app::ViewProps;
use super::state::page::View;
use yew::prelude::*;

pub fn show(view: View, props: ViewProps) -> Html {
    match view {
        View::Tour => html! { <tour::TourView ..props /> },
        View::Replay => html! { <replay::ReplayView ..props /> },
        View::Cut => html! { <lesson::LessonView ..props /> },
        View::Models => html! { <models::ModelsView ..props /> },
        View::Table => html! { <table::TableView /> },
        View::Atlas => html! { <atlas::AtlasView ..props /> },
        View::Check => html! { <check::CheckView ..props /> },
    }
}
