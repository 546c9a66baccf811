//! Puzzles that show what can be asked. Each is solved when it is opened.

use super::fields::button;
use crate::link::settings::Settings;
use crate::web::state::page::Action;
use yew::prelude::*;

const PRESETS: [[&str; 3]; 4] =
    [["8×8", "8x8", "closed"], ["8×8 dual", "8x8", "dual"], ["6×9", "6x9", "closed"], ["20×20", "20x20", "closed"]];

const PUZZLES: [(&str, &str); 13] = [
    ("The fewest straight jumps", "fewest=0,5"),
    ("The knight's fewest turns", "piece=knight&fewest=turns"),
    ("The knight's fewest crossings on 6×6", "board=6x6&piece=knight&fewest=crossings"),
    ("The longest route on 7×7, which has no tour", "board=7x7&most=squares"),
    ("A magic fiveleaper tour", "magic=1"),
    ("A magic knight's tour", "piece=knight&magic=1&seed=3"),
    ("A mirrored tour", "symmetry=mirror"),
    ("A knight's pinwheel", "board=10x10&piece=knight&symmetry=quarter-turn"),
    ("A Hidato", "board=6x6&piece=king&tour=open&steps=a6=1,e6=7,f3=12,d1=17,a2=23,c4=29,d3=36"),
    ("A ring of squares", "board=8x8&piece=knight&holes=d4,d5,e4,e5&symmetry=half-turn"),
    ("Why no knight tours 4×8", "board=4x8&piece=knight"),
    ("All 66 tours of 6×9", "board=6x9&view=count"),
    ("A long leaper's narrowest board", "board=9x46&piece=4,5"),
];

pub fn gallery() -> Html {
    let link =
        |&(name, fragment): &(&'static str, &str)| html! { <li><a href={format!("#{fragment}")}>{name}</a></li> };
    html! { <details><summary>{"Puzzles to try"}</summary><ul class="gallery">{for PUZZLES.iter().map(link)}</ul></details> }
}

pub fn presets(settings: &Settings, act: &Callback<Action>) -> Html {
    let preset = |[label, board, tour]: [&'static str; 3]| {
        let Settings { method, limit, .. } = settings.clone();
        let preset =
            Settings { board: board.into(), tour: tour.into(), seed: "0".into(), method, limit, ..Settings::default() };
        button(label, "chip", true, act.reform(move |()| Action::Choose(preset.clone())))
    };
    html! { <div class="chips keep" role="group" aria-label="Presets">{for PRESETS.map(preset)}</div> }
}
