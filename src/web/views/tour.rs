//! The first screen: choose a puzzle, watch it solve and draw, share it.

use crate::draw::Picture;
use crate::solve::Status;
use crate::web::parts::{Controls, Fields, Keep, Player, SolveStatus, choice};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::page::Action;
use crate::web::state::placing::{Tool, place};
use crate::web::state::replay;
use yew::prelude::*;

const TOOLS: [Option<Tool>; 4] = [None, Some(Tool::Start), Some(Tool::End), Some(Tool::Hole)];

#[component]
pub fn TourView(props: &ViewProps) -> Html {
    let ViewProps { page, act } = props;
    let tool = use_state(|| 0);
    let tour = page.tour().cloned().map(Shared);
    let is_unsettled = matches!(page.said().status, Status::Solving | Status::Undecided);
    let round = page.solving.history.rounds.last().filter(|_| is_unsettled).cloned().map(Shared);
    let parts = (Shared(page.puzzle.clone()), tour.clone(), page.solving.proof.clone().map(Shared), round);
    let picture = use_memo(parts, |(puzzle, tour, proof, round)| match (tour, proof, round) {
        (Some(tour), ..) => Picture::of_tour(tour),
        (_, Some(proof), _) => Picture::empty(puzzle).with(proof),
        (.., Some(round)) => replay::picture_of(puzzle, round, 0),
        _ => Picture::empty(puzzle),
    });
    let on_pick = TOOLS[*tool].map(|tool| {
        let page = page.clone();
        act.reform(move |square| Action::Choose(place(&page.link.settings, &page.puzzle, tool, square)))
    });
    let setter = tool.setter();
    html! {
        <div class="split">
            <Player picture={Shared(picture)} animates=true {on_pick}>
                {choice("Pick a square to", &["Trace", "Set start", "Set end", "Set hole"], Some(*tool),
                    (move |place| setter.set(place)).into())}
            </Player>
            <div class="panel">
                <SolveStatus ..props.clone() />
                <Controls settings={page.link.settings.clone()} {act} fields={Fields::PuzzleAndMethod} />
                if let Some(tour) = tour { <Keep {tour} /> }
            </div>
        </div>
    }
}
