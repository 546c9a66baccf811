//! "Cut it yourself": the paper's loop by hand, or with a goal, branch and cut by hand.

use crate::link::settings::Settings;
use crate::model::{Formulation, Pairs};
use crate::puzzle::{Measure, Puzzle, Score, Tour, TourKind};
use crate::solve::Outcome;
use crate::solve::exercise::{Position, Stage};
use crate::web::parts::{ExportModel, Layout, SaveButtons, button, use_workbench};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::page::Action;
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn CutView(props: &ViewProps) -> Html {
    let page = &props.page;
    let bench = use_workbench(props, page.puzzle.clone(), page.seed, &[], page.options.as_ref().err());
    let cuts =
        use_memo(bench.position.clone(), |position| position.as_ref().map(|it| it.cuts().to_vec()).unwrap_or_default());
    let found = use_memo(bench.position.clone(), |position| position.as_deref().and_then(tour_in));

    let formulation = if page.puzzle.goal().is_some() { Formulation::Cuts } else { Formulation::Paper };
    html! {
        <Layout view={props.clone()} stage={bench.stage()}>
            {bench.result()}
            {bench.details()}
            <ExportModel puzzle={page.puzzle.clone()} model={(formulation, Pairs::Jumps)} {cuts} />
            if let Some((tour, score)) = (*found).clone() { <SaveButtons {tour} {score} /> }
            if let Some(settings) = with_a_goal(&page.link.settings, &page.puzzle).filter(|_| !page.link.is_embedded) {
                {button("Add a goal, to see a bound and branch", "", true, props.act.reform(move |()| Action::Choose(settings.clone())))}
            }
        </Layout>
    }
}

fn tour_in(position: &Position) -> Option<(Shared<Tour>, Option<Score>)> {
    let (tour, score) = match position {
        Position::Tree(tree) => (tree.best.as_ref()?, tree.score()),
        Position::Loop(paper) if let Stage::Ended(Outcome::Found(tour)) = &paper.stage => (tour, None),
        Position::Loop(_) => return None,
    };
    Some((Shared(Rc::new(tour.clone())), score))
}

/// A goal that suits the piece, for a puzzle that has none and can take one.
fn with_a_goal(settings: &Settings, puzzle: &Puzzle) -> Option<Settings> {
    let measure = match *puzzle.piece().leaps() {
        [(short, long), _, ..] => Measure::Leap(short, long),
        _ => Measure::Turns,
    };
    let can_take_one = puzzle.goal().is_none() && puzzle.kind() != TourKind::Dual && !puzzle.has_conditions();
    can_take_one.then(|| Settings { fewest: measure.to_string(), method: String::new(), ..settings.clone() })
}
