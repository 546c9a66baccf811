//! The keys under the board.

use crate::draw::{Picture, Role};
use yew::prelude::*;

pub fn legend(picture: &Picture) -> Html {
    let puzzle = &picture.puzzle;
    let counted = &picture.counted;
    let is_route = picture.first_number.is_some();
    let has_loops = !is_route && !picture.layers.is_empty();
    let has = |wanted: fn(Role) -> bool| picture.accents.iter().any(|accent| wanted(accent.role));
    let has_weight = |sign: i64| picture.weights.iter().any(|(_, weight)| weight.signum() == sign);
    let noun = puzzle.goal().map(|goal| goal.measure().noun()).unwrap_or_default();
    let keys = [
        (is_route || puzzle.start().is_some(), "key start", "start"),
        (is_route || puzzle.end().is_some(), "key end", "end"),
        (is_route && picture.layers.len() == 1, "key run", "first step to last"),
        (!counted.jumps.is_empty(), "key glow", &noun),
        (!counted.corners.is_empty(), "key needs", &noun),
        (!counted.crossing.is_empty(), "key crossing", &noun),
        (!counted.left_out.is_empty(), "key left-out", "left out"),
        (!picture.marked.is_empty(), "key marked", "marked"),
        (!picture.ringed.is_empty(), "key ringed", "ringed"),
        (has_weight(1), "key needs", "orange: needs jumps"),
        (has_weight(-1), "key gives", "blue: has only two to give"),
        (!picture.outlined.is_empty(), "key end", "a cut's set"),
        (!has_loops && !is_route && has(|role| role == Role::Added), "key forced", "forced now"),
        (!has_loops && has(|role| role == Role::Valued(1.0)), "key earlier", "forced before"),
        (has(|role| matches!(role, Role::Valued(..=0.999))), "key fractional", "taken in part"),
        (!has_loops && has(|role| role == Role::Dropped), "key dropped", "ruled out"),
        (!puzzle.steps().is_empty(), "key needs", "given step"),
        (!puzzle.holes().is_empty(), "key hole", "hole"),
        (has_loops, "", "Each subtour has its own colour."),
    ];
    let shown = keys.into_iter().filter(|&(applies, ..)| applies);
    html! { {for shown.map(|(_, class, text)| html!{ <span><i {class} />{text}</span> })} }
}
