//! The controls for a symmetry, given steps and magic, and for a pasted picture of a puzzle.

use super::fields::{button, checkbox, select, text_field};
use crate::link::settings::Settings;
use crate::puzzle::Symmetry;
use crate::read::with_picture;
use crate::web::hooks::use_value;
use crate::web::state::page::Action;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const SYMMETRIES: [(Symmetry, &str); 6] = [
    (Symmetry::HalfTurn, "Half turn"),
    (Symmetry::QuarterTurn, "Quarter turn"),
    (Symmetry::Mirror, "Mirror, left to right"),
    (Symmetry::Flip, "Flip, top to bottom"),
    (Symmetry::Diagonal, "Diagonal through a1"),
    (Symmetry::Antidiagonal, "The other diagonal"),
];
/// A picture is read at each keystroke, on the page itself.
const MAX_PICTURE_BYTES: usize = 100_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub settings: Settings,
    pub act: Callback<Action>,
}

/// Chooses these settings with one of them changed.
pub fn choosing(settings: &Settings, act: &Callback<Action>, key: &'static str) -> Callback<String> {
    let settings = settings.clone();
    act.reform(move |value: String| {
        let mut settings = settings.clone();
        settings.set(key, &value);
        Action::Choose(settings)
    })
}

#[component]
pub fn Conditions(Props { settings, act }: &Props) -> Html {
    let with = |key| choosing(settings, act, key);
    let names = SYMMETRIES.iter().map(|(symmetry, name)| (symmetry.to_string(), (*name).to_owned()));
    let options = [(String::new(), "Any".to_owned())].into_iter().chain(names).collect();
    let is_magic = !["", "0"].contains(&settings.magic.as_str());
    let set_magic = with("magic").reform(|is_magic| if is_magic { "1" } else { "" }.to_owned());
    html! {
        <>
            {select("Symmetry", options, settings.symmetry.to_ascii_lowercase(), with("symmetry"))}
            {checkbox("Magic: equal sums in rows, and in columns", is_magic, set_magic)}
            {text_field("Given steps", &settings.steps, "none; or a1=1,d4=17", act.reform(|text| Action::Type("steps", text)))}
            {button("Clear steps", "", !settings.steps.is_empty(), with("steps").reform(|()| String::new()))}
            <PictureField settings={settings.clone()} {act} />
        </>
    }
}

#[component]
fn PictureField(Props { settings, act }: &Props) -> Html {
    let (note, set_note) = use_value(String::new());
    let bare = Settings {
        holes: String::new(),
        steps: String::new(),
        start: String::new(),
        end: String::new(),
        ..settings.clone()
    };
    let act = act.clone();
    let oninput = set_note.reform(move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        if text.trim().is_empty() {
            return String::new();
        }
        if text.len() > MAX_PICTURE_BYTES {
            return "A picture here can have up to 100 kB. The command line takes larger ones.".to_owned();
        }
        match with_picture(bare.clone(), text.as_bytes()) {
            Ok((settings, note)) => {
                act.emit(Action::Choose(settings));
                note.unwrap_or_default()
            }
            Err(error) => error.to_string(),
        }
    });
    html! {
        <>
            <label class="field"><span>{"Or paste a picture of the puzzle"}</span>
                <textarea rows="4" wrap="off" spellcheck="false" autocapitalize="off" {oninput}
                    placeholder={"1 _ _ .    a number: a given step\n_ _ 9 _    _ or 0: a free square\n. _ _ _    a dot: a hole"} />
            </label>
            <p class="note" aria-live="polite">{note}</p>
        </>
    }
}
