//! The frame of every view that has a puzzle: its controls in one place, its stage, and its panel.

use super::controls::Controls;
use crate::web::props::ViewProps;
use yew::prelude::*;

/// The controls that a view needs.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Needs {
    #[default]
    Puzzle,
    PieceAndTour,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub view: ViewProps,
    #[prop_or_default]
    pub needs: Needs,
    /// The board, or what stands in its place.
    pub stage: Html,
    pub children: Html,
}

#[component]
pub fn Layout(Props { view, needs, stage, children }: &Props) -> Html {
    let link = &view.page.link;
    html! {
        <div class="split home">
            if !link.is_embedded {
                <Controls settings={link.settings.clone()} act={&view.act} has_board={*needs == Needs::Puzzle} />
            }
            <div class="main">{stage.clone()}</div>
            <div class="panel">{children.clone()}</div>
        </div>
    }
}
