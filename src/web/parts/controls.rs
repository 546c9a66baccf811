//! The controls that state the puzzle. Each change solves again at once.

use super::conditions::{Conditions, choosing};
use super::fields::{button, choice, select, text_field};
use super::goal::goal_field;
use super::piece::PieceField;
use crate::link::settings::{Settings, or_default};
use crate::puzzle::{TourKind, sides};
use crate::web::state::page::Action;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub settings: Settings,
    pub act: Callback<Action>,
    /// Without a board, only the piece and the type of tour matter.
    pub has_board: bool,
}

struct MethodChoice {
    /// In a link.
    word: &'static str,
    name: &'static str,
    hint: &'static str,
}

const METHODS: [MethodChoice; 8] = [
    MethodChoice {
        word: "",
        name: "Show the loop where it is quick",
        hint: "Decides the fastest way. On up to 400 squares the paper's loop then gets a second.",
    },
    MethodChoice {
        word: "paper",
        name: "Forbid loops, round by round (paper)",
        hint: "The paper's loop: solve, forbid every short loop, solve again.",
    },
    MethodChoice {
        word: "auto",
        name: "The fastest way (auto)",
        hint: "Picks one of the next two by the size of the board.",
    },
    MethodChoice {
        word: "cuts",
        name: "Join loops, forbid the rest (cuts)",
        hint: "Splices short loops together, and forbids those that it cannot.",
    },
    MethodChoice {
        word: "flow",
        name: "Only join loops (flow)",
        hint: "No solver, only splicing: for huge boards. It can get stuck.",
    },
    MethodChoice {
        word: "compact",
        name: "One big model, slowly (compact)",
        hint: "The paper's first model, less the variables that A fixes at 0.",
    },
    MethodChoice {
        word: "fold",
        name: "Fold the board (fold)",
        hint: "For a symmetry: tours half the board, and unfolds it.",
    },
    MethodChoice {
        word: "route",
        name: "Place the steps (route)",
        hint: "For given steps and magic: tries the numbers square by square.",
    },
];

impl Props {
    fn typing(&self, key: &'static str) -> Callback<String> {
        self.act.reform(move |text| Action::Type(key, text))
    }

    fn choosing(&self, key: &'static str) -> Callback<String> {
        choosing(&self.settings, &self.act, key)
    }
}

#[component]
pub fn Controls(props: &Props) -> Html {
    let Props { settings, act, has_board } = props;
    let more = [&settings.start, &settings.end, &settings.holes, &settings.symmetry, &settings.steps, &settings.magic];
    html! {
        <section class="controls" aria-label="Puzzle">
            <div class={classes!(has_board.then_some("basics"))}>
                if *has_board { {size_fields(props)} }
                {tour_field(props)}
            </div>
            <div class={classes!(has_board.then_some("pair"))}>
                <PieceField text={settings.piece.clone()} on_choose={props.choosing("piece")} on_type={props.typing("piece")} />
                if *has_board { {goal_field(settings, act.reform(Action::Choose))} }
            </div>
            if *has_board {
                <details>
                    <summary>
                        {"More: ends, holes, symmetry, method"}
                        if more.iter().any(|text| !text.is_empty()) { <b>{" (in use)"}</b> }
                    </summary>
                    <div class="stack">
                        {square_fields(props)}
                        <Conditions settings={settings.clone()} {act} />
                        {method_fields(props)}
                    </div>
                </details>
            }
        </section>
    }
}

fn size_fields(props: &Props) -> Html {
    let (rows, cols) = sides(&props.settings.board);
    let [kept_rows, kept_cols] = [rows, cols].map(str::to_owned);
    let on_rows = props.typing("board").reform(move |rows: String| format!("{rows}x{kept_cols}"));
    let on_cols = props.typing("board").reform(move |cols: String| format!("{kept_rows}x{cols}"));
    html! { <>{text_field("Rows", rows, "", on_rows)}{text_field("Columns", cols, "", on_cols)}</> }
}

fn tour_field(props: &Props) -> Html {
    let kind = or_default::<TourKind>(&props.settings.tour).ok();
    let chosen = TourKind::ALL.iter().position(|&it| Some(it) == kind);
    let on_choose = props.choosing("tour").reform(|place: usize| TourKind::ALL[place].to_string());
    choice("Tour", &["Closed", "Open", "Dual"], chosen, on_choose)
}

fn square_fields(props: &Props) -> Html {
    let settings = &props.settings;
    let cleared = Settings { start: String::new(), end: String::new(), holes: String::new(), ..settings.clone() };
    let has_squares = cleared != *settings;
    html! {
        <>
            <div class="pair">
                {text_field("Start", &settings.start, "any", props.typing("start"))}
                {text_field("End", &settings.end, "any", props.typing("end"))}
            </div>
            {text_field("Holes", &settings.holes, "none; or d4,e5", props.typing("holes"))}
            {button("Clear squares", "", has_squares, props.act.reform(move |()| Action::Choose(cleared.clone())))}
        </>
    }
}

fn method_fields(props: &Props) -> Html {
    let settings = &props.settings;
    let chosen = METHODS.iter().find(|method| method.word.eq_ignore_ascii_case(settings.method.trim()));
    let options = METHODS.iter().map(|method| (method.word.to_owned(), method.name.to_owned())).collect();
    let default_limit = if matches!(settings.goal(), Ok(None)) { "none" } else { "10" };
    html! {
        <>
            <div>
                {select("Method", options, chosen.map_or("unknown", |method| method.word).to_owned(), props.choosing("method"))}
                <p class="hint">{chosen.map(|method| method.hint)}</p>
            </div>
            <div class="pair">
                {text_field("Seed", &settings.seed, "0", props.typing("seed"))}
                {text_field("Time limit (s)", &settings.limit, default_limit, props.typing("limit"))}
            </div>
        </>
    }
}
