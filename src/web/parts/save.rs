//! Ways to take a tour away: as a link, as a file, or as a list to read.

use super::fields::button;
use crate::draw::Picture;
use crate::link::png;
use crate::link::{Link, TOO_LONG};
use crate::puzzle::traits::Traits;
use crate::puzzle::{Score, Tour};
use crate::web::canvas::Untangling;
use crate::web::hooks::use_download;
use crate::web::shared::Shared;
use crate::web::worker::{Job, SaveFormat};
use crate::web::{browser, canvas};
use crate::words::grouped;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

const FORMATS: [(&str, &str, SaveFormat); 5] = [
    ("SVG", ".svg", SaveFormat::Svg),
    ("Grid", ".txt", SaveFormat::Grid),
    ("CSV", ".csv", SaveFormat::Csv),
    ("Moves", "-moves.txt", SaveFormat::Moves),
    ("JSON", ".json", SaveFormat::Json),
];
const STEPS_A_PAGE: usize = 500;

#[derive(Properties, PartialEq)]
pub struct LinkProps {
    pub link: Link,
    #[prop_or_default]
    pub is_too_long: bool,
}

#[component]
pub fn CopyLink(LinkProps { link, is_too_long }: &LinkProps) -> Html {
    let tried = use_state(|| None);
    let address = format!("{}{link}", browser::base_address());
    let note = match tried.as_ref().filter(|(copied, _)| *copied == address) {
        Some((_, true)) => html! { "Link copied." },
        Some((_, false)) => html! { <>{"The browser would not copy it. Here it is: "}<code>{&address}</code></> },
        None => Html::default(),
    };
    let copy = move |()| {
        let address = address.clone();
        let tried = tried.clone();
        spawn_local(async move { tried.set(Some((address.clone(), browser::copy(&address).await))) });
    };
    html! {
        <>
            {button("Copy link", "", true, copy.into())}
            <p class="note" aria-live="polite">{note}</p>
            if *is_too_long { <p class="note">{TOO_LONG}</p> }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tour: Shared<Tour>,
    #[prop_or_default]
    pub score: Option<Score>,
}

#[component]
pub fn SaveButtons(Props { tour, score }: &Props) -> Html {
    let is_untangled = use_context::<Untangling>().is_some_and(|untangling| untangling.is_on);
    let score = *score;
    let (download, note) = use_download();
    let traits = use_memo(tour.clone(), |tour| Traits::sentences_of(tour).join(" "));
    let name = tour.puzzle().file_stem();
    let mut formats = Vec::from(FORMATS.map(|(label, ending, format)| {
        let name = format!("{name}{ending}");
        let tour = tour.0.clone();
        let format = if is_untangled && matches!(format, SaveFormat::Svg) { SaveFormat::UntangledSvg } else { format };
        button(label, "chip", true, download.reform(move |()| (name.clone(), Job::Save(tour.clone(), score, format))))
    }));
    let own = tour.clone();
    formats.insert(1, button("PNG", "chip", true, (move |()| spawn_local(save_png(own.clone(), is_untangled))).into()));
    html! {
        <section class="keep" aria-label="This tour">
            <div class="chips" role="group" aria-labelledby="save"><span id="save">{"Save"}</span>{for formats}</div>
            <p class="note" aria-live="polite">{note}</p>
            <p class="hint">{&*traits}</p>
            <Steps tour={tour.clone()} />
        </section>
    }
}

async fn save_png(tour: Shared<Tour>, is_untangled: bool) {
    if let Some(image) = canvas::png_of(&Picture::of_tour(&tour), is_untangled).await {
        let file = png::with_link(&image, &Link::for_file(&tour).to_string());
        browser::download(&format!("{}.png", tour.puzzle().file_stem()), &file);
    }
}

/// The tour as a list, a page at a time.
#[component]
fn Steps(Props { tour, .. }: &Props) -> Html {
    let is_open = use_state(|| false);
    let wanted = use_state(|| 0);
    let board = tour.puzzle().board();
    let size = tour.routes()[0].len();
    let first = if *wanted < size { *wanted } else { 0 };
    let last = size.min(first + STEPS_A_PAGE);
    let turn = |label, to: Option<usize>| {
        let wanted = wanted.clone();
        button(label, "chip", to.is_some(), (move |()| wanted.set(to.unwrap_or(0))).into())
    };
    let list = |(layer, route): (usize, &Vec<_>)| {
        html! {
            <ol class="steps" start={(first + 1).to_string()} tabindex="0"
                aria-label={["Steps", "Steps of the second tour"][layer]}>
                {for route[first..last].iter().map(|&square| html! { <li>{board.name(square)}</li> })}
            </ol>
        }
    };
    let toggled = is_open.clone();
    html! {
        <details ontoggle={move |event: Event|
            toggled.set(event.target_unchecked_into::<web_sys::Element>().has_attribute("open"))}>
            <summary>{"The tour as a list"}</summary>
            if *is_open {
                {for tour.routes().iter().enumerate().map(list)}
                if size > STEPS_A_PAGE {
                    <div class="chips">
                        {turn("Earlier", first.checked_sub(STEPS_A_PAGE))}
                            {turn("Later", Some(last).filter(|&last| last < size))}
                        <span>{format!("{} to {} of {}", grouped(first + 1), grouped(last), grouped(size))}</span>
                    </div>
                }
            }
        </details>
    }
}
