//! The guided lesson: a step at a time, each with the live board and one question.

use crate::draw::Picture;
use crate::link::Link;
use crate::puzzle::Puzzle;
use crate::solve::exercise::Position;
use crate::web::canvas::BoardView;
use crate::web::hooks::{use_exercise, use_value};
use crate::web::parts::{CopyLink, Workbench, button, legend, status, text_field, use_workbench};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::exercise::picture_of;
use crate::web::state::lesson::{SEED, STEPS, Shows, puzzle};
use crate::web::state::view::View;
use crate::words::{decimal, hundredths};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn LessonView(props: &ViewProps) -> Html {
    let page = &props.page;
    let place = page.link.step.trim().parse().unwrap_or(1).clamp(1, STEPS.len()) - 1;
    let step = &STEPS[place];
    let puzzle = use_memo((), |()| puzzle());
    let bench = use_workbench(props, puzzle.clone(), SEED, step.moves, None);
    let picture = use_memo((place, bench.position.clone()), |_| still_picture(&puzzle, step.shows, &bench));

    let link_to =
        |place: usize| Link { step: (place + 1).to_string(), work: String::new(), ..page.link.clone() }.to_string();
    let stop = |other: usize| {
        html! {
            <li><a href={link_to(other)} title={STEPS[other].title} aria-current={(other == place).then_some("step")}
                aria-label={format!("Step {}: {}", other + 1, STEPS[other].title)}>{other + 1}</a></li>
        }
    };
    let by_hand = Link {
        view: View::Cut.to_string(),
        is_embedded: page.link.is_embedded,
        ..Link::parse("#board=10x10&most=0,5")
    };
    html! {
        <div class="split home">
            <section class="controls lesson" aria-labelledby="step">
                <ol class="stops">{for (0..STEPS.len()).map(stop)}</ol>
                <h2 id="step">{step.title}</h2>
                <p>{step.text}</p>
            </section>
            <div class="main">
                if step.shows == Shows::Workbench {
                    {bench.stage()}
                } else {
                    <div class="stage"><BoardView legend={legend(&picture)} picture={Shared(picture.clone())} /></div>
                }
            </div>
            <div class="panel">
                {for [html! { <Question key={place} {place} puzzle={puzzle.clone()} /> }]}
                <div class="buttons">
                    if place + 1 < STEPS.len() {
                        <a class="button" href={link_to(place + 1)}>{format!("Next: {}", STEPS[place + 1].title)}</a>
                    } else {
                        <a class="button" href={by_hand.to_string()}>{"Try one of your own"}</a>
                    }
                    if step.shows != Shows::Workbench { <CopyLink link={page.link.clone()} /> }
                </div>
                if step.shows == Shows::Workbench {
                    {bench.result()}
                    {bench.details()}
                } else {
                    // It would give the answers away, so it is there only for a wait or a fault.
                    <div class="quiet">{status(&bench.message)}</div>
                }
            </div>
        </div>
    }
}

fn still_picture(puzzle: &Puzzle, shows: Shows, bench: &Workbench) -> Picture {
    let Some(position) = bench.position.as_deref().filter(|_| shows != Shows::EmptyBoard) else {
        return Picture::empty(puzzle);
    };
    let mut picture = picture_of(puzzle, position);
    if let Some(cut) = position.cuts().last().filter(|_| shows == Shows::LatestCut) {
        picture.outlined.push(cut.squares.clone());
        picture.outlined[0].sort_unstable();
    }
    picture
}

#[derive(Properties, PartialEq)]
struct QuestionProps {
    place: usize,
    puzzle: Rc<Puzzle>,
}

#[component]
fn Question(QuestionProps { place, puzzle }: &QuestionProps) -> Html {
    let step = &STEPS[*place];
    let solved = use_exercise(puzzle.clone(), SEED, step.solved_by.to_vec());
    let (typed, set_typed) = use_value(String::new());
    let (verdict, set_verdict) = use_value(String::new());

    let solution = match solved.position().map(Rc::as_ref).filter(|_| !solved.is_busy()) {
        Some(Position::Tree(tree)) => (step.solution)(puzzle, tree),
        _ => None,
    };
    let shown = solution.as_ref().map(|it| format!("The answer is {}. {}", hundredths(it.figure), it.explanation));
    let judged = match solution.zip(decimal(typed.trim())) {
        Some((solution, guess)) if (guess - solution.figure).abs() < 0.01 => format!("Right. {}", solution.explanation),
        Some(_) => "Not quite. Look at the board again.".to_owned(),
        None => "Type a number.".to_owned(),
    };
    let is_ready = shown.is_some();
    let onsubmit = set_verdict.reform(move |event: SubmitEvent| {
        event.prevent_default();
        judged.clone()
    });
    html! {
        <section class="result" aria-label="Question">
            <form class="question" {onsubmit}>
                {text_field(step.question, &typed, "a number", set_typed)}
                <button class="primary" type="submit" disabled={!is_ready}>{"Check"}</button>
            </form>
            <p aria-live="polite">{verdict}</p>
            <div>{button("Show the answer", "chip", is_ready, set_verdict.reform(move |()| shown.clone().unwrap_or_default()))}</div>
        </section>
    }
}
