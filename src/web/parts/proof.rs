//! The board with a proof on it, a step at a time.

use super::fields::stepper;
use super::player::legend;
use crate::draw::Picture;
use crate::proof::Proof;
use crate::puzzle::{Puzzle, Reason};
use crate::web::canvas::BoardView;
use crate::web::hooks::use_job;
use crate::web::shared::Shared;
use crate::web::state::final_answer;
use crate::web::worker::{Answer, Job};
use crate::words::grouped;
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub puzzle: Shared<Puzzle>,
    pub proof: Shared<Proof>,
    /// A simple reason, whose marks come before the proof's first step.
    #[prop_or_default]
    pub reason: Option<Reason>,
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn ProofStage(Props { puzzle, proof, reason, children }: &Props) -> Html {
    let parts = use_state(|| None);
    let chosen = use_state(|| None);
    let setter = parts.setter();
    let own = proof.clone();
    let job = Job::Explain(puzzle.0.clone(), proof.0.clone());
    let on_reply = move |replies| {
        if let Some(Ok(Answer::Explanations(explanations))) = final_answer(replies) {
            setter.set(Some((own.clone(), Shared(Rc::new(explanations)))));
        }
    };
    use_job(proof.clone(), move || Some(job), on_reply.into());
    let explanations = parts.as_ref().filter(|parts| parts.0 == *proof).map(|parts| parts.1.clone());
    let lead = usize::from(reason.is_some());
    let place: usize =
        chosen.as_ref().filter(|chosen: &&(Shared<Proof>, usize)| chosen.0 == *proof).map_or(0, |chosen| chosen.1);
    let step = place.checked_sub(lead);
    let picture = use_memo((proof.clone(), explanations.clone(), step), |(proof, explanations, step)| {
        match (step.zip(explanations.as_ref()), reason) {
            (Some((step, explanations)), _) => Picture::of_proof(puzzle, proof, explanations, step),
            (None, Some(reason)) => Picture::empty(puzzle).with(reason),
            (None, None) => Picture::empty(puzzle),
        }
    });
    let story = match step {
        Some(step) => explanations
            .as_ref()
            .and_then(|explanations| explanations.get(step))
            .map(|explanation| explanation.sentence.clone())
            .unwrap_or_default(),
        None => "The marks show the simple reason. Step on for the proof in whole numbers, which anyone can check."
            .to_owned(),
    };
    let setter = chosen.setter();
    let own = proof.clone();
    let all = proof.steps.len();
    let go = Callback::from(move |place| setter.set(Some((own.clone(), place))));
    let count = format!("{} of {}", grouped(place + 1 - lead), grouped(all));
    html! {
        <div class="stage">
            <BoardView legend={legend(&picture)} picture={Shared(picture.clone())} />
            if all > 0 {
                {stepper(["Proof", "Previous step", "Next step"], [place, all + lead - 1], count, go)}
                <p class="story" aria-live="polite">{story}</p>
            }
            <div class="tools">{children.clone()}</div>
        </div>
    }
}
