//! The first screen: choose a puzzle, watch it solve and draw, share it.

use crate::draw::Picture;
use crate::puzzle::Square;
use crate::solve::Round;
use crate::web::hooks::use_value;
use crate::web::parts::{
    Layout, Player, ProofStage, SaveButtons, SolveStatus, checkbox, choice, gallery, presets, standing_chart,
    text_field, use_intro,
};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::intro::caption;
use crate::web::state::page::{Action, Page};
use crate::web::state::placing::{Tool, place};
use crate::web::state::replay;
use crate::words::duration;
use wasm_bindgen::JsCast;
use yew::prelude::*;

const TOOL_NAMES: [&str; 5] = ["Trace", "Set start", "Set end", "Set hole", "Set step"];
const TOOLS: [Option<Tool>; 5] = [None, Some(Tool::Start), Some(Tool::End), Some(Tool::Hole), Some(Tool::Step(None))];

#[component]
pub fn TourView(props: &ViewProps) -> Html {
    let ViewProps { page, act } = props;
    let tour = page.tour().cloned().map(Shared);
    html! {
        <Layout view={props.clone()} stage={html! { <TourStage ..props.clone() /> }}>
            <SolveStatus ..props.clone() />
            {goal_chart(page)}
            if let Some(tour) = tour.filter(|_| !page.is_solving()) { <SaveButtons {tour} score={page.score()} /> }
            if !page.link.is_embedded {
                {presets(&page.link.settings, act)}
                {gallery()}
            }
        </Layout>
    }
}

fn goal_chart(page: &Page) -> Html {
    let milestones = &page.solving.milestones;
    let labels = milestones.iter().map(|milestone| duration(milestone.seconds)).collect();
    let standings: Vec<_> = milestones.iter().map(|milestone| milestone.standing).collect();
    standing_chart("Best tour and bound, as they close in", labels, &standings, page.puzzle.trivial_bound())
}

#[component]
fn TourStage(props: &ViewProps) -> Html {
    let page = &props.page;
    let (chosen, set_chosen) = use_value(0);
    let (shows_parts, set_shows_parts) = use_value(false);
    let (numbered, set_numbered) = use_value(None::<Square>);
    let tool = TOOLS[chosen];
    let intro = use_intro(props, tool.is_none());
    let picture = use_picture(page, intro.round.clone(), shows_parts);

    let on_pick = tool.map(|tool| match tool {
        Tool::Step(_) => set_numbered.reform(Some),
        tool => placing(props).reform(move |square| (tool, square)),
    });
    let numbered = numbered.filter(|&square| tool == Some(Tool::Step(None)) && page.puzzle.board().contains(square));
    let tools = html! {
        <>
            if !page.link.is_embedded { {choice("Pick a square to", &TOOL_NAMES, Some(chosen), set_chosen)} }
            if let Some(square) = numbered { <StepField view={props.clone()} {square} /> }
            if page.tour().is_some() && page.puzzle.symmetry().is_some() {
                {checkbox("Colour the repeated parts", shows_parts, set_shows_parts)}
            }
        </>
    };
    // While squares are being set, the board stays as it is, and keeps the keyboard's place.
    if let Some(proof) = page.solving.proof.clone().filter(|_| page.shows_solve() && tool.is_none()) {
        let reason = page.solving.reason().filter(|reason| reason.is_self_evident()).cloned();
        return html! { <ProofStage puzzle={Shared(page.puzzle.clone())} proof={Shared(proof)} {reason}>{tools}</ProofStage> };
    }
    let round = intro.round.map(|round| (round.number, caption(&round, page.puzzle.kind().layers())));
    // Better tours come too fast to be drawn jump by jump.
    let animates = tool.is_none() && page.puzzle.goal().is_none();
    html! { <Player {picture} {animates} {on_pick} {round} is_untangled={intro.is_untangled}>{tools}</Player> }
}

#[hook]
fn use_picture(page: &Page, round: Option<Shared<Round>>, shows_parts: bool) -> Shared<Picture> {
    let tour = page.tour().cloned().map(Shared);
    let refutation = page.solving.refutation.clone().map(Shared);
    let inputs = (Shared(page.puzzle.clone()), round, tour, shows_parts, refutation);
    Shared(use_memo(inputs, |(puzzle, round, tour, ..)| match (round, tour, page.solving.reason()) {
        (Some(round), ..) => replay::picture_of(puzzle, round, 0),
        (_, Some(tour), _) if shows_parts => Picture::of_tour(tour).in_parts(),
        (_, Some(tour), _) => Picture::of_tour(tour),
        (.., Some(reason)) => Picture::empty(puzzle).with(reason),
        _ => Picture::empty(puzzle),
    }))
}

fn placing(ViewProps { page, act }: &ViewProps) -> Callback<(Tool, Square)> {
    let page = page.clone();
    act.reform(move |(tool, square)| Action::Choose(place(&page.link.settings, &page.puzzle, tool, square)))
}

#[derive(Properties, PartialEq)]
struct StepProps {
    view: ViewProps,
    square: Square,
}

/// The field for the step on a picked square. It takes the keyboard.
#[component]
fn StepField(StepProps { view, square }: &StepProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), *square), |(node, _)| {
        if let Some(field) =
            node.cast::<web_sys::Element>().and_then(|around| around.query_selector("input").ok().flatten())
        {
            let field: web_sys::HtmlInputElement = field.unchecked_into();
            field.select();
            _ = field.focus();
        }
    });

    let square = *square;
    let name = view.page.puzzle.board().name(square);
    let given = view.page.link.settings.steps.split(',').find_map(|given| given.strip_prefix(&format!("{name}=")));
    let on_type = placing(view).reform(move |text: String| (Tool::Step(text.trim().parse().ok()), square));
    html! { <div class="step" ref={node}>{text_field(format!("Step on {name}"), given.unwrap_or_default(), "", on_type)}</div> }
}
