//! The controls that state the puzzle. Each change solves again at once.

use super::conditions::Conditions;
use super::fields::{button, choice, select, text_field};
use super::piece::PieceField;
use crate::link::settings::{Settings, or_default};
use crate::puzzle::{TourKind, sides};
use crate::web::state::page::Action;
use yew::prelude::*;

const PRESETS: [(&str, &str, &str); 4] =
    [("8×8", "8x8", "closed"), ("8×8 dual", "8x8", "dual"), ("6×9", "6x9", "closed"), ("20×20", "20x20", "closed")];

/// Which controls a view needs.
#[derive(Clone, Copy, PartialEq)]
pub enum Fields {
    PieceAndTour,
    Puzzle,
    PuzzleAndConditions,
    PuzzleAndMethod,
    /// The view shows `basics` elsewhere.
    BeyondBasics,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub settings: Settings,
    pub act: Callback<Action>,
    pub fields: Fields,
}

/// The method menu: each choice's word in a link, its name, and what it does.
const METHODS: [(&str, &str, &str); 8] = [
    ("", "Show the loop where it is quick", "The paper's loop on up to 400 squares; otherwise the fastest way."),
    ("paper", "Forbid loops, round by round (paper)", "The paper's loop: solve, forbid every short loop, solve again."),
    ("auto", "The fastest way (auto)", "Picks one of the next two by the size of the board."),
    ("cuts", "Join loops, forbid the rest (cuts)", "Splices short loops together, and forbids those that it cannot."),
    ("flow", "Only join loops (flow)", "No solver, only splicing: for huge boards. It can get stuck."),
    ("compact", "One big model, slowly (compact)", "The paper's first model, less the variables that A fixes at 0."),
    ("fold", "Fold the board (fold)", "For a symmetry: tours half the board, and unfolds it."),
    ("route", "Place the steps (route)", "For given steps and magic: tries the numbers square by square."),
];

fn typing(act: &Callback<Action>, key: &'static str) -> Callback<String> {
    act.reform(move |text| Action::Type(key, text))
}

fn choosing(settings: &Settings, act: &Callback<Action>, key: &'static str) -> Callback<String> {
    let settings = settings.clone();
    act.reform(move |value: String| {
        let mut settings = settings.clone();
        settings.set(key, &value);
        Action::Choose(settings)
    })
}

fn tour_field(settings: &Settings, act: &Callback<Action>) -> Html {
    let kind =
        or_default::<TourKind>(&settings.tour).ok().and_then(|kind| TourKind::ALL.iter().position(|&it| it == kind));
    let on_choose = choosing(settings, act, "tour").reform(|place: usize| TourKind::ALL[place].to_string());
    choice("Tour", &["Closed", "Open", "Dual"], kind, on_choose)
}

/// The board's size and the type of tour, on one line.
pub fn basics(settings: &Settings, act: &Callback<Action>) -> Html {
    let (rows, cols) = sides(&settings.board);
    let side = |label, own: &str, other: String, size: fn(&str, &str) -> String| {
        text_field(label, own, "", typing(act, "board").reform(move |typed: String| size(&typed, &other)))
    };
    html! {
        <div class="basics">
            {side("Rows", rows, cols.to_owned(), |rows, cols| format!("{rows}x{cols}"))}
            {side("Columns", cols, rows.to_owned(), |cols, rows| format!("{rows}x{cols}"))}
            {tour_field(settings, act)}
        </div>
    }
}

#[component]
pub fn Controls(Props { settings, act, fields }: &Props) -> Html {
    let typing = |key| typing(act, key);
    let choosing = |key| choosing(settings, act, key);
    let piece =
        html! { <PieceField text={settings.piece.clone()} on_choose={choosing("piece")} on_type={typing("piece")} /> };
    if *fields == Fields::PieceAndTour {
        return html! { <section class="controls" aria-label="Puzzle">{tour_field(settings, act)}{piece}</section> };
    }

    let preset = |&(label, board, tour): &(&'static str, &str, &str)| {
        let Settings { method, limit, .. } = settings.clone();
        let preset =
            Settings { board: board.into(), tour: tour.into(), seed: "0".into(), method, limit, ..Settings::default() };
        button(label, "chip", true, act.reform(move |()| Action::Choose(preset.clone())))
    };
    let method = METHODS.iter().find(|method| method.0.eq_ignore_ascii_case(settings.method.trim()));
    let methods = METHODS.iter().map(|&(word, name, _)| (word.to_owned(), name.to_owned())).collect();
    let has_method = matches!(fields, Fields::PuzzleAndMethod | Fields::BeyondBasics);
    let has_squares = [&settings.start, &settings.end, &settings.holes].iter().any(|text| !text.is_empty());
    let has_conditions = [&settings.symmetry, &settings.steps, &settings.magic].iter().any(|text| !text.is_empty());
    let cleared = Settings { start: String::new(), end: String::new(), holes: String::new(), ..settings.clone() };
    html! {
        <section class="controls" aria-label="Puzzle">
            <div class="chips" role="group" aria-label="Presets">{for PRESETS.iter().map(preset)}</div>
            if *fields != Fields::BeyondBasics { {basics(settings, act)} }
            {piece}
            if has_method {
                <div>
                    {select("Method", methods, method.map_or("unknown", |method| method.0).to_owned(),
                        choosing("method"))}
                    <p class="hint">{method.map(|method| method.2)}</p>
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
                    if has_method {
                        {text_field("Time limit (s)", &settings.limit, "none", typing("limit"))}
                    }
                </div>
            </Fold>
            if *fields != Fields::Puzzle {
                <Fold title="Symmetry, given steps and magic" opens={has_conditions}><Conditions settings={settings.clone()} {act} /></Fold>
            }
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
