//! The switch that untangles every board of the page. Its state is part of the link.

use super::board::{BoardCanvas, Props};
use yew::prelude::*;

#[derive(Clone, Default, PartialEq)]
pub struct Untangling {
    pub is_on: bool,
    pub set: Callback<bool>,
}

/// The board, with the switch wherever its picture can be untangled.
#[component]
pub fn BoardView(props: &Props) -> Html {
    let Untangling { is_on, set } = use_context().unwrap_or_default();
    let can_untangle = props.picture.can_untangle();
    let is_untangled = can_untangle && (is_on || props.is_untangled);
    let switch = html! {
        if can_untangle && !props.is_second {
            <button class="switch" role="switch" aria-checked={is_untangled.to_string()}
                onclick={set.reform(move |_| !is_untangled)}><i />{"Untangle"}</button>
        }
    };
    html! { <BoardCanvas {is_untangled} {switch} ..props.clone() /> }
}
