//! The cuts of a round, written out. Pointing at one lifts its subtour on the board.

use crate::draw::{Palette, Picture};
use crate::model::Subtour;
use crate::puzzle::{Board, jumps_of};
use crate::web::shared::Shared;

use crate::web::hooks::only_if;

use crate::words::{counted, grouped};
use yew::prelude::*;

const MOST_LISTED: usize = 200;
const MOST_TERMS: usize = 4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub cuts: Vec<Subtour>,
    /// The picture that gives their subtours their colours.
    pub picture: Shared<Picture>,

    /// The cuts are the paper's, on a subtour's own arcs, and not on the jumps that leave a set.
    pub is_directed: bool,
    pub on_point: Callback<Option<Subtour>>,
    #[prop_or_default]
    pub on_pick: Option<Callback<Subtour>>,
}

fn formula(cut: &Subtour, board: Board, is_directed: bool) -> String {
    let shortened = |mut terms: Vec<String>, between: &str| {
        if terms.len() > MOST_TERMS {
            terms[MOST_TERMS - 1..].fill("…".to_owned());
            terms.truncate(MOST_TERMS);
        }
        terms.join(between)
    };
    let letter = ["x", "y"][cut.layer];
    if !is_directed {
        let names = cut.squares.iter().take(MOST_TERMS + 1).map(|&square| board.name(square)).collect();
        return format!("{letter}(jumps leaving {{{}}})\u{a0}≥\u{a0}2", shortened(names, ", "));
    }
    let arcs = jumps_of(&cut.squares, !cut.open).take(MOST_TERMS + 1).map(|jump| jump.map(|square| board.name(square)));
    let mut terms: Vec<String> = arcs.map(|[from, to]| format!("{letter}[{from},{to}]")).collect();
    if cut.open {
        let [first, last] = [0, cut.squares.len() - 1].map(|place| board.name(cut.squares[place]));
        terms.extend([format!("{letter}[{last},END]"), format!("{letter}[END,{first}]")]);
    }
    format!("{}\u{a0}≤\u{a0}{}", shortened(terms, " + "), cut.squares.len() + usize::from(cut.open) - 1)
}

#[component]
pub fn CutList(Props { cuts, picture, is_directed, on_point, on_pick }: &Props) -> Html {
    let board = &picture.puzzle.board();
    let item = |cut: &Subtour| {
        let swatch = cut.squares.first().and_then(|&first| picture.ink_at(cut.layer, first)).map(|ink| {
            let [light, dark] = [Palette::LIGHT, Palette::DARK].map(|palette| palette.colour(ink, 0));
            format!("--light:{light};--dark:{dark}")
        });
        let own = std::rc::Rc::new(cut.clone());
        let point = on_point.reform(move |()| Some((*own).clone()));
        let picked = cut.clone();
        let onclick =
            on_pick.as_ref().map_or_else(|| point.reform(|_| ()), |on_pick| on_pick.reform(move |_| picked.clone()));
        let back = if *is_directed && cut.squares.len() == 2 && !cut.open { ": there and back" } else { "" };
        let size = counted(cut.squares.len(), "square") + back;
        html! {
            <li><button {onclick} onpointerenter={point.reform(|_| ())} onfocus={point.reform(|_| ())}
                onpointerleave={only_if(on_point, |event: PointerEvent|
                    (event.pointer_type() != "touch").then_some(None))}
                onblur={on_point.reform(|_| None)}>
                <i class="swatch" style={swatch} />
                <b>{if on_pick.is_some() { format!("Forbid {size}") } else { size }}</b>
                <code>{formula(cut, *board, *is_directed)}</code>
            </button></li>
        }
    };
    html! {
        <>
            <ul class="cuts" aria-label="Cuts">{for cuts.iter().take(MOST_LISTED).map(item)}</ul>
            if cuts.len() > MOST_LISTED {
                <p class="hint">{format!("And {} more.", grouped(cuts.len() - MOST_LISTED))}</p>
            }
        </>
    }
}
