//! The board with a proof on it, a step at a time.

use super::fields::stepper;
use super::player::legend;
use crate::draw::Picture;
use crate::proof::Proof;
use crate::puzzle::{Puzzle, Reason};
use crate::web::canvas::BoardView;
use crate::web::hooks::use_job;
use crate::web::shared::Shared;
use crate::web::state::last_word;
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
    let (told, chosen) = (use_state(|| None), use_state(|| None));
    let (setter, own, job) = (told.setter(), proof.clone(), Job::Tell(puzzle.0.clone(), proof.0.clone()));
    let hear = move |replies| {
        if let Some(Ok(Answer::Scenes(scenes))) = last_word(replies) {
            setter.set(Some((own.clone(), Shared(Rc::new(scenes)))));
        }
    };
    use_job(proof.clone(), move || Some(job), hear.into());
    let scenes = told.as_ref().filter(|told| told.0 == *proof).map(|told| told.1.clone());
    let lead = usize::from(reason.is_some());
    let place: usize =
        chosen.as_ref().filter(|chosen: &&(Shared<Proof>, usize)| chosen.0 == *proof).map_or(0, |chosen| chosen.1);
    let step = place.checked_sub(lead);
    let picture = use_memo((proof.clone(), scenes.clone(), step), |(proof, scenes, step)| {
        match (step.zip(scenes.as_ref()), reason) {
            (Some((step, scenes)), _) => Picture::of_proof(puzzle, proof, scenes, step),
            (None, Some(reason)) => Picture::empty(puzzle).with(reason),
            (None, None) => Picture::empty(puzzle),
        }
    });
    let story = match step {
        Some(step) => {
            scenes.as_ref().and_then(|scenes| scenes.get(step)).map(|scene| scene.sentence.clone()).unwrap_or_default()
        }
        None => "The marks show the simple reason. Step on for the proof in whole numbers, which anyone can check."
            .to_owned(),
    };
    let (setter, own, all) = (chosen.setter(), proof.clone(), proof.steps.len());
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
