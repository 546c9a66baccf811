//! The controls that state the puzzle. Each change solves again at once.

use super::fields::{button, choice, select, text_field};
use super::piece::PieceField;
use crate::link::settings::{Settings, or_default};
use crate::puzzle::{TourKind, sides};
use crate::solve::Method;
use crate::web::state::page::Action;
use yew::prelude::*;

const PRESETS: [(&str, &str, &str); 4] =
    [("8×8", "8x8", "closed"), ("8×8 dual", "8x8", "dual"), ("6×9", "6x9", "closed"), ("20×20", "20x20", "closed")];

/// Which controls a view needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Fields {
    PieceAndTour,
    Puzzle,
    PuzzleAndMethod,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub settings: Settings,
    pub act: Callback<Action>,
    pub fields: Fields,
}

fn about(method: Method) -> &'static str {
    match method {
        Method::Auto => "Picks cuts or flow by the size of the board.",
        Method::Cuts => "The cut loop made strong: it joins subtours where it can, and cuts the rest.",
        Method::Flow => "A network flow and joins, for huge boards. It can get stuck.",
        Method::Paper => "The paper's loop: solve, forbid every subtour, solve again.",
        Method::Compact => "The paper's first model, less the variables that A fixes at 0. Meant to be slow.",
    }
}

#[component]
pub fn Controls(Props { settings, act, fields }: &Props) -> Html {
    let typing = |key: &'static str| act.reform(move |text| Action::Type(key, text));
    let choosing = |key: &'static str| {
        let settings = settings.clone();
        act.reform(move |value: String| {
            let mut settings = settings.clone();
            settings.set(key, &value);
            Action::Choose(settings)
        })
    };
    let kind =
        or_default::<TourKind>(&settings.tour).ok().and_then(|kind| TourKind::ALL.iter().position(|&it| it == kind));
    let tour = choice(
        "Tour",
        &["Closed", "Open", "Dual"],
        kind,
        choosing("tour").reform(|place: usize| TourKind::ALL[place].to_string()),
    );
    let piece =
        html! { <PieceField text={settings.piece.clone()} on_choose={choosing("piece")} on_type={typing("piece")} /> };
    if *fields == Fields::PieceAndTour {
        return html! { <section class="controls" aria-label="Puzzle">{tour}{piece}</section> };
    }

    let preset = |&(label, board, tour): &(&'static str, &str, &str)| {
        let Settings { method, limit, .. } = settings.clone();
        let preset =
            Settings { board: board.into(), tour: tour.into(), seed: "0".into(), method, limit, ..Settings::default() };
        button(label, "chip", true, act.reform(move |()| Action::Choose(preset.clone())))
    };
    let (rows, cols) = sides(&settings.board);
    let side = |label, own: &str, other: String, size: fn(&str, &str) -> String| {
        text_field(label, own, "", typing("board").reform(move |typed: String| size(&typed, &other)))
    };
    let rows_field = side("Rows", rows, cols.to_owned(), |rows, cols| format!("{rows}x{cols}"));
    let cols_field = side("Columns", cols, rows.to_owned(), |cols, rows| format!("{rows}x{cols}"));
    let method = or_default::<Method>(&settings.method).ok();
    let methods = Method::ALL.iter().map(|method| (method.to_string(), method.to_string())).collect();
    let has_squares = [&settings.start, &settings.end, &settings.holes].iter().any(|text| !text.is_empty());
    let cleared = Settings { start: String::new(), end: String::new(), holes: String::new(), ..settings.clone() };
    html! {
        <section class="controls" aria-label="Puzzle">
            <div class="chips" role="group" aria-label="Presets">{for PRESETS.iter().map(preset)}</div>
            <div class="pair">{rows_field}{cols_field}</div>
            {tour}
            {piece}
            if *fields == Fields::PuzzleAndMethod {
                <div>
                    {select("Method", methods, method.map(|method| method.to_string()).unwrap_or_default(),
                        choosing("method"))}
                    <p class="hint">{method.map(about)}</p>
                </div>
            }
            <Fold title="Start, end, holes and seed" opens={has_squares}>
                <div class="pair">
                    {text_field("Start", &settings.start, "any", typing("start"))}
                    {text_field("End", &settings.end, "any", typing("end"))}
                </div>
                {text_field("Holes", &settings.holes, "none; or d4,e5", typing("holes"))}
                {button("Clear squares", "", has_squares, act.reform(move |()| Action::Choose(cleared.clone())))}
                <div class="pair">
                    {text_field("Seed", &settings.seed, "0", typing("seed"))}
                    if *fields == Fields::PuzzleAndMethod {
                        {text_field("Time limit (s)", &settings.limit, "none", typing("limit"))}
                    }
                </div>
            </Fold>
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct FoldProps {
    title: &'static str,
    opens: bool,
    children: Html,
}

/// Opens itself when there is something in it, but is only ever shut by hand.
#[component]
fn Fold(props: &FoldProps) -> Html {
    let node = use_node_ref();
    use_effect_with((node.clone(), props.opens), |(node, opens)| {
        node.cast::<web_sys::Element>().filter(|_| *opens).map(|fold| fold.set_attribute("open", ""));
    });
    html! {
        <details ref={node}><summary>{props.title}</summary><div class="stack">{props.children.clone()}</div></details>
    }
}
