//! Checks a tour from anywhere. What was given stays in the box, to be mended.

use crate::draw::Picture;
use crate::error::Error;

use crate::proof::Proof;
use crate::puzzle::{Puzzle, Tour};
use crate::read::{Findings, Stated, Verdict, Verification, admit_size, decode};
use crate::solve::Status;
use crate::web::browser;
use crate::web::hooks::{only_if, use_job, use_state_for, use_value};
use crate::web::parts::{CopyLink, Corrections, Player, ProofStage, SaveButtons, assumptions, button, status, stepper};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::StatusMessage;
use crate::web::state::final_answer;
use crate::web::state::page::Action;
use crate::web::state::view::View;
use crate::web::worker::{Answer, Job};
use crate::words::grouped;
use std::rc::Rc;
use web_sys::{File, HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

/// A text box with more than this in it stalls the page.
const MAX_SHOWN_BYTES: usize = 1 << 20;
/// A link names every hole, and browsers stall on a huge address.
const MAX_LINKED_HOLES: usize = 5_000;
/// Only ever input to the check.
const EXAMPLE: &str = "A knight's tour. Swap two numbers!\n\n 1  4  7 10\n12  9  2  5\n 3  6 11  8\n";
const HINT: &str = " 1  4  7 10\n12  9  2  5\n 3  6 11  8\n\nor  a1 b3 c5 …";

pub fn open_file(file: File, act: Callback<Action>) {
    if let Err(refusal) = admit_size(file.size() as u64) {
        return act.emit(Action::Paste(Err(refusal)));
    }
    wasm_bindgen_futures::spawn_local(async move {
        let unreadable = || Error("The browser could not read that file. Is it a folder?".to_owned());
        act.emit(Action::Paste(browser::bytes_of(&file).await.map(Rc::new).ok_or_else(unreadable)));
    });
}

fn has_link(tour: &Tour) -> bool {
    tour.puzzle().holes().len() <= MAX_LINKED_HOLES
}

#[derive(Properties, PartialEq)]
struct InputProps {
    pasted: Shared<Vec<u8>>,
    act: Callback<Action>,
}

#[component]
fn TourInput(InputProps { pasted, act }: &InputProps) -> Html {
    let text = use_memo(pasted.clone(), |bytes| {
        let typed = || std::str::from_utf8(bytes).ok().filter(|text| !text.contains('\0')).map(str::to_owned);
        (bytes.len() <= MAX_SHOWN_BYTES)
            .then(|| AttrValue::from(typed().or_else(|| decode(bytes).ok()).unwrap_or_default()))
    });

    let paste = act.reform(|text: String| Action::Paste(Ok(Rc::new(text.into_bytes()))));
    let oninput = paste.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    let act = act.clone();
    let onchange = move |event: Event| {
        let chooser = event.target_unchecked_into::<HtmlInputElement>();
        if let Some(file) = chooser.files().and_then(|files| files.get(0)) {
            open_file(file, act.clone());
        }
        chooser.set_value("");
    };
    html! {
        <section class="stack" aria-label="Your tour">
            <label class="field"><span>{"Tour to check"}</span>
                <textarea rows="9" wrap="off" spellcheck="false" autocapitalize="off" {oninput}
                    value={(*text).clone().unwrap_or_default()}
                    placeholder={if text.is_some() { HINT } else { "This tour is too long to show here." }} />
            </label>
            <div class="buttons">
                <label class="file"><input type="file" {onchange} />{"Open a file"}</label>
                {button("Try an example", "", pasted.is_empty(), paste.reform(|()| EXAMPLE.to_owned()))}
                {button("Clear", "", !pasted.is_empty(), paste.reform(|()| String::new()))}
            </div>
        </section>
    }
}

/// What the worker made of the input.
enum Checked {
    Tours(Findings),
    Proof { message: StatusMessage, puzzle: Shared<Puzzle>, proof: Option<Shared<Proof>> },
    Unreadable(StatusMessage),
}

impl Checked {
    fn of(answer: Result<Answer, StatusMessage>) -> Option<Self> {
        match answer {
            Ok(Answer::Findings(findings)) => Some(Self::Tours(findings)),
            Ok(Answer::Verification(Verification { holds, message, puzzle, proof })) => Some(Self::Proof {
                message: StatusMessage::new(if holds { Status::Impossible } else { Status::Error }, message),
                puzzle: Shared(Rc::new(puzzle)),
                proof: proof.map(Rc::new).map(Shared),
            }),
            Ok(_) => None,
            Err(message) => Some(Self::Unreadable(message)),
        }
    }

    fn findings(&self) -> Option<&Findings> {
        if let Self::Tours(findings) = self { Some(findings) } else { None }
    }

    /// About the tour at this place, if there are several.
    fn message(&self, place: usize) -> StatusMessage {
        match self {
            Self::Proof { message, .. } | Self::Unreadable(message) => message.clone(),
            Self::Tours(findings) => {
                let tally = findings.tally().map(|tally| format!("{tally} Tour {}: ", grouped(place + 1)));
                let status = if findings.chief().judged.is_ok() { Status::Found } else { Status::Error };
                StatusMessage::new(status, tally.unwrap_or_default() + &findings.each[place].summary())
            }
        }
    }
}

/// The latest verdict, which stays on the board while a change is read, and whether it is about this very input.
#[hook]
fn use_check(bytes: Shared<Vec<u8>>, stated: Option<Stated>) -> (Option<Shared<Checked>>, bool) {
    let (latest, set_latest) = use_value(None);
    let input = (bytes.clone(), stated.clone());
    let asked = input.clone();
    let on_reply = only_if(&set_latest, move |replies| {
        let checked = Checked::of(final_answer(replies)?)?;
        Some(Some((asked.clone(), Shared(Rc::new(checked)))))
    });
    use_job(input.clone(), move || stated.map(|stated| Job::Read { bytes: bytes.0, stated }), on_reply);
    latest.map_or((None, false), |(asked, checked)| (Some(checked), asked == input))
}

#[component]
pub fn CheckView(ViewProps { page, act }: &ViewProps) -> Html {
    let pasted = Shared(page.pasted.clone());
    let is_blank = pasted.iter().all(u8::is_ascii_whitespace);
    let (corrections, correct) = use_value(Corrections::default());
    let stated = corrections.stated();
    let (checked, is_current) = use_check(pasted.clone(), stated.clone().ok().filter(|_| !is_blank));
    let checked = checked.filter(|_| !is_blank);
    let findings = checked.as_deref().and_then(Checked::findings);
    let (place, go_to) = use_state_for(checked.clone(), findings.map_or(0, Findings::chief_place));
    let verdict = findings.map(|findings| &findings.each[place]);

    let picture = use_memo((checked.clone(), place), |_| {
        verdict.map_or_else(|| Picture::empty(&page.puzzle), Picture::of_verdict)
    });
    let tour = use_memo((checked.clone(), place), |_| Some(Shared(Rc::new(verdict?.judged.clone().ok()?))));
    let tour = (*tour).clone().filter(|_| is_current);
    let adopt = act.reform(Action::Adopt);
    use_effect_with(tour.clone(), move |tour| {
        if let Some(tour) = tour.as_ref().filter(|tour| has_link(tour)) {
            adopt.emit(tour.0.clone());
        }
    });

    let message = match (page.refused_file.as_ref().or(stated.as_ref().err()), &checked) {
        (Some(error), _) => StatusMessage::new(Status::Error, &error.0),
        (None, Some(checked)) if is_current => checked.message(place),
        _ if is_blank => StatusMessage::new(Status::Undecided, "Nothing to check yet."),
        _ => StatusMessage::new(Status::Solving, "Reading…"),
    };
    let tours = findings.map_or(0, |findings| findings.each.len());
    let counter = format!("{} of {}", grouped(place + 1), grouped(tours));
    let cuts = verdict.map(|verdict| verdict.cuts.join("\n")).filter(|cuts| !cuts.is_empty());
    html! {
        <div class="split">
            <div class="panel first">
                <TourInput {pasted} {act} />
                <section class="result" aria-label="Result">
                    {status(&message)}
                    if tours > 1 { {stepper(["Tour", "Previous tour", "Next tour"], [place, tours - 1], counter, go_to)} }
                    if let Some(cuts) = cuts { <pre class="rows-to-add" tabindex="0">{cuts}</pre> }
                </section>
                {assumptions(verdict.map(Verdict::puzzle), &corrections, &correct)}
                if tour.as_deref().is_some_and(has_link) {
                    <div class="buttons"><CopyLink link={page.link_to(View::Tour)} is_too_long={page.link.moves.is_none()} /></div>
                }
                if let Some(tour) = tour { <SaveButtons {tour} /> }
            </div>
            if let Some(Checked::Proof { puzzle, proof: Some(proof), .. }) = checked.as_deref() {
                <ProofStage puzzle={puzzle.clone()} proof={proof.clone()} />
            } else {
                <Player picture={Shared(picture)} animates=false />
            }
        </div>
    }
}
