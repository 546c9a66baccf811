//! The controls for a symmetry, given steps and magic, and for a pasted picture of a puzzle.

use super::fields::{button, select, text_field};
use crate::link::settings::Settings;
use crate::puzzle::Symmetry;
use crate::read::with_picture;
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

#[component]
pub fn Conditions(Props { settings, act }: &Props) -> Html {
    let trouble = use_state(String::new);
    let with = |change: fn(Settings, String) -> Settings| {
        let settings = settings.clone();
        act.reform(move |value| Action::Choose(change(settings.clone(), value)))
    };
    let names = SYMMETRIES.iter().map(|(symmetry, name)| (symmetry.to_string(), (*name).to_owned()));
    let options = [(String::new(), "Any".to_owned())].into_iter().chain(names).collect();
    let is_magic = !["", "0"].contains(&settings.magic.as_str());
    let toggle = with(|settings, magic| Settings { magic, ..settings })
        .reform(move |_| if is_magic { "" } else { "1" }.to_owned());
    let clear = with(|settings, _| Settings { steps: String::new(), ..settings }).reform(|()| String::new());
    let bare = Settings {
        holes: String::new(),
        steps: String::new(),
        start: String::new(),
        end: String::new(),
        ..settings.clone()
    };
    let choose = act.clone();
    let setter = trouble.setter();
    let oninput = move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        setter.set(match text.len() {
            _ if text.trim().is_empty() => String::new(),
            MAX_PICTURE_BYTES.. => {
                "A picture here can have up to 100 kB. The command line takes larger ones.".to_owned()
            }
            _ => with_picture(bare.clone(), text.as_bytes()).map_or_else(
                |error| error.0,
                |settings| {
                    choose.emit(Action::Choose(settings));
                    String::new()
                },
            ),
        });
    };
    html! {
        <>
            {select("Symmetry", options, settings.symmetry.to_ascii_lowercase(), with(|settings, symmetry| Settings { symmetry, ..settings }))}
            <label class="layer"><input type="checkbox" checked={is_magic} onchange={toggle} />{"Magic: equal sums in rows, and in columns"}</label>
            {text_field("Given steps", &settings.steps, "none; or a1=1,d4=17", act.reform(|text| Action::Type("steps", text)))}
            {button("Clear steps", "", !settings.steps.is_empty(), clear)}
            <label class="field"><span>{"Or paste a picture of the puzzle"}</span>
                <textarea rows="4" wrap="off" spellcheck="false" autocapitalize="off" {oninput}
                    placeholder={"1 _ _ .    a number: a given step\n_ _ 9 _    _ or 0: a free square\n. _ _ _    a dot: a hole"} />
            </label>
            <p class="note" aria-live="polite">{&*trouble}</p>
        </>
    }
}
