//! The first screen: choose a puzzle, watch it solve and draw, share it.

use crate::draw::Picture;
use crate::puzzle::Square;
use crate::web::parts::{
    Controls, Fields, Player, ProofStage, SaveButtons, SolveStatus, basics, choice, gallery, text_field, use_intro,
};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::intro::caption;
use crate::web::state::page::Action;
use crate::web::state::placing::{Tool, place};
use crate::web::state::replay;
use yew::prelude::*;

const TOOLS: [(&str, Option<Tool>); 5] = [
    ("Trace", None),
    ("Set start", Some(Tool::Start)),
    ("Set end", Some(Tool::End)),
    ("Set hole", Some(Tool::Hole)),
    ("Set step", Some(Tool::Step(None))),
];

#[component]
pub fn TourView(props: &ViewProps) -> Html {
    let ViewProps { page, act } = props;
    let chosen = use_state(|| 0);
    let is_parted = use_state(|| false);
    let numbered = use_state(|| None::<Square>);
    let tour = page.tour().cloned().map(Shared);
    let tool = TOOLS[*chosen].1;
    let round = use_intro(props, tool.is_none());
    let told = round.as_ref().map(|round| (round.number, caption(round, page.puzzle.kind().layers())));
    let parts =
        (Shared(page.puzzle.clone()), round, tour.clone(), *is_parted, page.solving.refutation.clone().map(Shared));
    let picture = use_memo(parts, |(puzzle, round, tour, is_parted, _)| match (round, tour, page.solving.reason()) {
        (Some(round), ..) => replay::picture_of(puzzle, round, 0),
        (_, Some(tour), _) if *is_parted => Picture::of_tour(tour).in_parts(),
        (_, Some(tour), _) => Picture::of_tour(tour),
        (.., Some(reason)) => Picture::empty(puzzle).with(reason),
        _ => Picture::empty(puzzle),
    });

    let own = page.clone();
    let put = act.reform(move |(tool, square)| Action::Choose(place(&own.link.settings, &own.puzzle, tool, square)));
    let setter = numbered.setter();
    let focus = use_node_ref();
    let on_pick = tool.map(|tool| match tool {
        Tool::Step(_) => Callback::from(move |square| setter.set(Some(square))),
        tool => put.reform(move |square| (tool, square)),
    });
    use_effect_with((focus.clone(), *numbered), |(focus, _)| {
        let field = focus.cast::<web_sys::Element>().and_then(|around| around.query_selector("input").ok().flatten());
        field
            .map(wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlInputElement>)
            .inspect(|field| field.select())
            .map(|field| field.focus());
    });
    let step_field = numbered.filter(|&square| tool == Some(Tool::Step(None)) && page.puzzle.board().contains(square)).map(|square| {
        let name = page.puzzle.board().name(square);
        let given = page.link.settings.steps.split(',').find_map(|given| given.strip_prefix(&format!("{name}=")));
        let on_type = put.reform(move |text: String| (Tool::Step(text.trim().parse().ok()), square));
        html! { <div class="step" ref={focus}>{text_field(format!("Step on {name}"), given.unwrap_or_default(), "", on_type)}</div> }
    });
    let setter = chosen.setter();
    let toggle = is_parted.clone();
    let tools = html! {
        <>
            {choice("Pick a square to", &TOOLS.map(|tool| tool.0), Some(*chosen), (move |place| setter.set(place)).into())}
            {step_field}
            if tour.is_some() && page.puzzle.symmetry().is_some() {
                <label class="layer">
                    <input type="checkbox" checked={*is_parted} onchange={move |_| toggle.set(!*toggle)} />{"Colour the repeated parts"}
                </label>
            }
        </>
    };
    // While squares are being set, the board stays as it is, and keeps the keyboard's place.
    let proof = page.solving.proof.clone().filter(|_| page.shows_solve() && tool.is_none()).map(Shared);
    html! {
        <div class="split home">
            {basics(&page.link.settings, act)}
            if let Some(proof) = proof {
                <ProofStage puzzle={Shared(page.puzzle.clone())} {proof}
                    reason={page.solving.reason().filter(|reason| reason.is_self_evident()).cloned()}>{tools}</ProofStage>
            } else {
                <Player picture={Shared(picture)} animates={tool.is_none()} {on_pick} round={told}>{tools}</Player>
            }
            <div class="panel">
                <SolveStatus ..props.clone() />
                <Controls settings={page.link.settings.clone()} {act} fields={Fields::BeyondBasics} />
                if let Some(tour) = tour { <SaveButtons {tour} /> }
                {gallery()}
            </div>
        </div>
    }
}
