//! Checks a tour from anywhere. What was given stays in the box, to be mended.

use crate::draw::Picture;
use crate::error::Error;
use crate::link::settings::optional;
use crate::proof::Proof;
use crate::puzzle::{Puzzle, Tour};
use crate::read::{Findings, Verification, admit_size, decode};
use crate::solve::Status;
use crate::web::browser;
use crate::web::hooks::use_job;
use crate::web::parts::{CopyLink, Player, ProofStage, SaveButtons, button, status, stepper, text_field};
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

/// What the worker made of the input.
enum Checked {
    Tours(Findings),
    Proof(StatusMessage, Shared<Puzzle>, Option<Shared<Proof>>),
    Unreadable(StatusMessage),
}

fn message_of(is_valid: bool, sentence: String) -> StatusMessage {
    StatusMessage::new(if is_valid { Status::Found } else { Status::Error }, sentence)
}

#[component]
pub fn CheckView(ViewProps { page, act }: &ViewProps) -> Html {
    let named = use_state(String::new);
    let checked = use_state(|| None);
    let pasted = Shared(page.pasted.clone());
    let piece = optional(&named, str::parse);
    let input = (pasted.clone(), piece.clone());
    let setter = checked.setter();
    let asked = input.clone();
    let on_reply = move |replies| {
        let checked = match final_answer(replies) {
            Some(Ok(Answer::Findings(findings))) => Checked::Tours(findings),
            Some(Ok(Answer::Verification(Verification { holds, message, puzzle, proof }))) => {
                let message = StatusMessage::new(if holds { Status::Impossible } else { Status::Error }, message);
                Checked::Proof(message, Shared(Rc::new(puzzle)), proof.map(Rc::new).map(Shared))
            }
            Some(Err(message)) => Checked::Unreadable(message),
            _ => return,
        };
        setter.set(Some((asked.clone(), Shared(Rc::new(checked)))));
    };
    let bytes = pasted.0.clone();
    let own = piece.clone();
    let is_blank = bytes.iter().all(u8::is_ascii_whitespace);
    use_job(
        input.clone(),
        move || own.ok().filter(|_| !is_blank).map(|piece| Job::Read { bytes, piece }),
        on_reply.into(),
    );

    let latest = checked.as_ref().filter(|_| !is_blank).map(|(_, checked)| checked.clone());
    let current = latest.as_deref().filter(|_| checked.as_ref().is_some_and(|(asked, _)| *asked == input));
    let findings = if let Some(Checked::Tours(findings)) = latest.as_deref() { Some(findings) } else { None };
    let chosen = use_state(|| None::<(Option<Shared<Checked>>, usize)>);
    let place = chosen
        .as_ref()
        .filter(|chosen| chosen.0 == latest)
        .map(|chosen| chosen.1)
        .or(findings.map(Findings::chief_place))
        .unwrap_or(0);
    let verdict = findings.and_then(|findings| findings.each.get(place));
    let message = match (page.refused_file.as_ref().or(piece.as_ref().err()), current) {
        (Some(error), _) => StatusMessage::new(Status::Error, &error.0),
        (_, Some(Checked::Proof(message, ..) | Checked::Unreadable(message))) => message.clone(),
        (_, Some(Checked::Tours(findings))) => {
            let head =
                findings.tally().map(|tally| format!("{tally} Tour {}: ", grouped(place + 1))).unwrap_or_default();
            message_of(findings.chief().judged.is_ok(), head + &findings.each[place].summary())
        }
        _ if is_blank => StatusMessage::new(Status::Undecided, "Nothing to check yet."),
        _ => StatusMessage::new(Status::Solving, "Reading…"),
    };
    let shown = use_memo((latest.clone(), place), |_| {
        let tour = verdict.and_then(|verdict| verdict.judged.clone().ok()).map(Rc::new).map(Shared);
        (Shared(Rc::new(verdict.map_or_else(|| Picture::empty(&page.puzzle), Picture::of_verdict))), tour)
    });
    let picture = shown.0.clone();
    let tour = shown.1.clone().filter(|_| current.is_some());
    let setter = chosen.setter();
    let own = latest.clone();
    let steps = findings.map(|findings| findings.each.len()).filter(|&all| all > 1).map(|all| {
        let go = Callback::from(move |place| setter.set(Some((own.clone(), place))));
        stepper(
            ["Tour", "Previous tour", "Next tour"],
            [place, all - 1],
            format!("{} of {}", grouped(place + 1), grouped(all)),
            go,
        )
    });
    let cuts = verdict.map(|verdict| verdict.cuts().join("\n")).filter(|cuts| !cuts.is_empty());
    let adopt = act.reform(Action::Adopt);
    use_effect_with(tour.clone(), move |tour| {
        for tour in tour.iter().filter(|tour| has_link(tour)) {
            adopt.emit(tour.0.clone());
        }
    });
    let text = use_memo(pasted.clone(), |bytes| {
        let typed = || std::str::from_utf8(bytes).ok().filter(|text| !text.contains('\0')).map(str::to_owned);
        (bytes.len() <= MAX_SHOWN_BYTES)
            .then(|| AttrValue::from(typed().or_else(|| decode(bytes).ok()).unwrap_or_default()))
    });

    let paste = act.reform(|text: String| Action::Paste(Ok(Rc::new(text.into_bytes()))));
    let oninput = paste.reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    let opener = act.clone();
    let setter = named.setter();
    let onchange = move |event: Event| {
        let chooser = event.target_unchecked_into::<HtmlInputElement>();
        if let Some(file) = chooser.files().and_then(|files| files.get(0)) {
            open_file(file, opener.clone());
        }
        chooser.set_value("");
    };
    html! {
            <div class="split">
                <div class="panel first">
                    <section class="stack" aria-label="Your tour">
                        <label class="field"><span>{"Tour to check"}</span>
                            <textarea rows="11" wrap="off" spellcheck="false" autocapitalize="off" {oninput}
                                value={(*text).clone().unwrap_or_default()}
                                placeholder={if text.is_some() { HINT } else { "This tour is too long to show here." }} />
                        </label>
                        <div class="buttons">
                            <label class="file"><input type="file" {onchange} />{"Open a file"}</label>
                            {button("Try an example", "", pasted.is_empty(), paste.reform(|()| EXAMPLE.to_owned()))}
                            {button("Clear", "", !pasted.is_empty(), paste.reform(|()| String::new()))}
                        </div>
                        {text_field("Piece", &named, "work it out; or knight, or 2,3",
                            (move |text| setter.set(text)).into())}
                    </section>
                    <section class="result" aria-label="Result">
                        {status(&message)}
    {steps}
    if let Some(cuts) = cuts { <pre class="rows-to-add" tabindex="0">{cuts}</pre> }
                        if tour.as_deref().is_some_and(has_link) {
                            <div class="buttons"><CopyLink link={page.link_to(View::Tour)}
                                is_too_long={page.link.moves.is_none()} /></div>
                        }
                    </section>
                    if let Some(tour) = tour { <SaveButtons {tour} /> }
                </div>
                if let Some(Checked::Proof(_, puzzle, Some(proof))) = latest.as_deref() {
                    <ProofStage puzzle={puzzle.clone()} proof={proof.clone()} />
                } else {
                    <Player {picture} animates=false />
                }
            </div>
        }
}
