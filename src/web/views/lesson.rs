//! "Cut it yourself": the paper's loop, with a person choosing the cuts.

use crate::draw::{Highlight, Picture};
use crate::model::{Formulation, Pairs, Subtour};
use crate::solve::{Outcome, Stage, Status};
use crate::web::canvas::BoardView;
use crate::web::hooks::{only_if, use_machine};
use crate::web::parts::{Controls, CopyLink, CutList, ExportModel, Fields, button, status};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::StatusMessage;
use crate::web::state::lesson::{Lesson, LessonAction};
use crate::web::worker::Job;
use crate::words::counted;
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn LessonView(ViewProps { page, act }: &ViewProps) -> Html {
    let puzzle = page.puzzle.clone();
    let seed = page.options.as_ref().ok().map(|options| options.seed);
    let taught = use_state(|| (puzzle.clone(), seed));
    let pointed = use_state(|| None::<Subtour>);
    let asked = (*taught).clone();
    let (lesson, choose) = use_machine(Lesson::default, move |lesson| {
        let cuts = lesson.cuts().chain(lesson.pending.as_ref()?).cloned().collect();
        let previous = lesson.round().map(|round| round.subtours.clone()).unwrap_or_default();
        Some(Job::Round { puzzle: asked.0, seed: asked.1?, cuts, previous })
    });
    let restart = choose.clone();
    // Bad input leaves the lesson as it is, so that mending it loses nothing.
    let is_current = seed.is_none() || *taught == (puzzle.clone(), seed);
    let own = taught.clone();
    let now = (puzzle.clone(), seed);
    use_effect_with(is_current, move |&is_current| {
        if !is_current {
            own.set(now);
            restart.emit(LessonAction::Restart);
        }
    });
    let puzzle = taught.0.clone();

    let latest = (Shared(puzzle.clone()), lesson.choices.last().cloned().map(Shared));
    let picture = use_memo(latest.clone(), |(puzzle, choice)| match choice.as_ref().map(|choice| &choice.stage) {
        Some(Stage::Subtours(round)) => Picture::of_subtours(puzzle, &round.subtours),
        Some(Stage::Ended(Outcome::Found(tour))) => Picture::of_tour(tour),
        Some(Stage::Ended(Outcome::Impossible(reason))) => Picture::empty(puzzle).with(reason),
        _ => Picture::empty(puzzle),
    });
    let kept = use_memo(latest, |_| {
        (lesson.round().cloned().map(Rc::new), Rc::new(lesson.cuts().cloned().collect::<Vec<_>>()))
    });
    let (round, cuts) = (*kept).clone();
    let message = page
        .options
        .as_ref()
        .map_or_else(|error| StatusMessage::new(Status::Error, &error.0), |_| lesson.message(&puzzle));
    let is_busy = message.status == Status::Solving;
    let offers = round.as_ref().filter(|_| !is_busy).map(|round| round.cuts.clone());
    let lifted = pointed.as_ref().filter(|cut| offers.as_ref().is_some_and(|offers| offers.contains(cut)));
    let highlight = Highlight { lifted: lifted.map(|cut| (cut.layer, cut.squares.clone())), ..Highlight::default() };
    let forbid = only_if(&choose, move |cut| (!is_busy).then(|| LessonAction::Forbid(vec![cut])));
    let own = lesson.clone();
    let on_pick = round.is_some().then(|| only_if(&forbid, move |square| own.offer_at(square).cloned()));
    let legend = html! {
        <span>{round.is_some().then_some("Click or tap any square of a subtour to forbid that subtour.")}</span>
    };
    let can_cut = offers.is_some();
    let setter = pointed.setter();
    html! {
        <div class="split">
            <div class="stage"><BoardView picture={Shared(picture)} {highlight} {on_pick} {legend} /></div>
            <div class="panel">
                <section class="result" aria-label="Result">
                    {status(&message)}
                    <p class="counts">{format!("round {} · {}", lesson.choices.len().max(1),
                        counted(cuts.len(), "cut"))}</p>
                    <div class="buttons">
                        {button("Finish for me", "primary", can_cut, choose.reform(|()| LessonAction::Finish))}
                        {button("Forbid all", "", can_cut,
                            choose.reform(move |()| LessonAction::Forbid(offers.clone().unwrap_or_default())))}
                        {button("Undo", "", lesson.choices.len() > 1, choose.reform(|()| LessonAction::Undo))}
                        {button("Start again", "", true, choose.reform(|()| LessonAction::Restart))}
                        {button("Stop", "", is_busy, choose.reform(|()| LessonAction::Stop))}
                        <CopyLink link={page.link.clone()} />
                    </div>
                </section>
                <section class="stack" aria-label="Subtours">
                    if let Some(round) = round {
                        <p class="hint">{"x[a1,d5] is 1 if the piece jumps from a1 to d5. A cut lets the answer keep all of a subtour's jumps but one. New subtours may appear: that is why it takes rounds."}</p>
                        <CutList round={Shared(round)} board={puzzle.board()} is_directed=true
                            on_point={move |cut| setter.set(cut)} on_pick={forbid} />
                    }
                    <ExportModel {puzzle} model={(Formulation::Paper, Pairs::Jumps)} {cuts} />
                </section>
                <Controls settings={page.link.settings.clone()} {act} fields={Fields::Puzzle} />
            </div>
        </div>
    }
}
