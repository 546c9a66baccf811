//! Which file shows which view.

use super::{atlas, check, count, cut, lesson, models, replay, table, tour};
use crate::web::props::ViewProps;
use crate::web::state::view::View;
use yew::prelude::*;

pub fn show(view: View, props: ViewProps) -> Html {
    match view {
        View::Tour => html! { <tour::TourView ..props /> },
        View::Replay => html! { <replay::ReplayView ..props /> },
        View::Lesson => html! { <lesson::LessonView ..props /> },
        View::Cut => html! { <cut::CutView ..props /> },
        View::Models => html! { <models::ModelsView ..props /> },
        View::Table => html! { <table::TableView /> },
        View::Atlas => html! { <atlas::AtlasView ..props /> },
        View::Count => html! { <count::CountView ..props /> },
        View::Check => html! { <check::CheckView ..props /> },
    }
}
