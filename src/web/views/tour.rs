//! The first screen: choose a puzzle, watch it solve and draw, share it.

use crate::draw::Picture;
use crate::web::parts::{Controls, Fields, Keep, Player, SolveStatus, basics, choice, use_show};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::page::Action;
use crate::web::state::placing::{Tool, place};
use crate::web::state::replay;
use crate::web::state::show::caption;
use yew::prelude::*;

const TOOLS: [Option<Tool>; 4] = [None, Some(Tool::Start), Some(Tool::End), Some(Tool::Hole)];

#[component]
pub fn TourView(props: &ViewProps) -> Html {
    let ViewProps { page, act } = props;
    let tool = use_state(|| 0);
    let tour = page.tour().cloned().map(Shared);
    let round = use_show(props, *tool == 0);
    let told = round.as_ref().map(|round| (round.number, caption(round, page.puzzle.kind().layers())));
    let parts = (Shared(page.puzzle.clone()), round, tour.clone(), page.solving.proof.clone().map(Shared));
    let picture = use_memo(parts, |(puzzle, round, tour, proof)| match (round, tour, proof) {
        (Some(round), ..) => replay::picture_of(puzzle, round, 0),
        (_, Some(tour), _) => Picture::of_tour(tour),
        (.., Some(proof)) => Picture::empty(puzzle).with(proof),
        _ => Picture::empty(puzzle),
    });
    let on_pick = TOOLS[*tool].map(|tool| {
        let page = page.clone();
        act.reform(move |square| Action::Choose(place(&page.link.settings, &page.puzzle, tool, square)))
    });
    let setter = tool.setter();
    html! {
        <div class="split home">
            {basics(&page.link.settings, act)}
            <Player picture={Shared(picture)} animates=true {on_pick} round={told}>
                {choice("Pick a square to", &["Trace", "Set start", "Set end", "Set hole"], Some(*tool),
                    (move |place| setter.set(place)).into())}
            </Player>
            <div class="panel">
                <SolveStatus ..props.clone() />
                <Controls settings={page.link.settings.clone()} {act} fields={Fields::BeyondBasics} />
                if let Some(tour) = tour { <Keep {tour} /> }
            </div>
        </div>
    }
}
