//! The board with a proof on it, a step at a time.

use super::fields::stepper;
use super::legend::legend;
use crate::draw::Picture;
use crate::proof::Proof;
use crate::puzzle::{Puzzle, Reason};
use crate::web::canvas::BoardView;
use crate::web::hooks::{use_answer, use_state_for};
use crate::web::shared::Shared;
use crate::web::worker::{Answer, Job};
use crate::words::grouped;
use yew::prelude::*;

const BEFORE_THE_PROOF: &str =
    "The marks show the simple reason. Step on for the proof in whole numbers, which anyone can check.";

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
    let job = Job::Explain(puzzle.0.clone(), proof.0.clone());
    let answer = use_answer(proof.clone(), move || Some(job));
    let (place, go) = use_state_for(proof.clone(), 0usize);

    let explanations = if let Some(Ok(Answer::Explanations(all))) = answer.as_deref() { &all[..] } else { &[] };
    let lead = usize::from(reason.is_some());
    let step = place.checked_sub(lead);
    let picture = use_memo((proof.clone(), answer.clone(), step), |_| match (step, reason) {
        (None, Some(reason)) => Picture::empty(puzzle).with(reason),
        _ => Picture::of_proof(puzzle, proof, explanations, step.unwrap_or(0)),
    });
    let story = step.map_or(Some(BEFORE_THE_PROOF), |step| Some(explanations.get(step)?.sentence.as_str()));
    let all = proof.steps.len();
    html! {
        <div class="stage">
            <BoardView legend={legend(&picture)} picture={Shared(picture.clone())} />
            if all > 0 {
                {stepper(["Proof", "Previous step", "Next step"], [place, all + lead - 1],
                    format!("{} of {}", grouped(place + 1 - lead), grouped(all)), go)}
                <p class="story" aria-live="polite">{story}</p>
            }
            <div class="tools">{children.clone()}</div>
        </div>
    }
}
