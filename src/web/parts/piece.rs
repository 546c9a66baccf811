//! The choice of piece, beside a small diagram of its jumps.

use super::dots::dot;
use super::fields::{select, text_field};
use crate::link::settings::or_default;
use crate::puzzle::{NAMED_PIECES, Piece};
use crate::words::{capitalised, counted};
use yew::prelude::*;

const OTHER: &str = "other";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub text: String,
    pub on_choose: Callback<String>,
    pub on_type: Callback<String>,
}

#[component]
pub fn PieceField(Props { text, on_choose, on_type }: &Props) -> Html {
    let piece = or_default::<Piece>(text).ok();
    // Leaps stay leaps while they are typed, even where they spell a named piece.
    let name = piece.as_ref().and_then(Piece::name).filter(|_| !text.contains(','));
    let named = NAMED_PIECES.iter().map(|&(name, _)| (name.to_owned(), capitalised(name)));
    let options = named.chain([(OTHER.to_owned(), "Other leaps…".to_owned())]).collect();
    let leaps = piece.clone().unwrap_or_default().spelt_as_leaps();
    let on_choose = on_choose.reform(move |name: String| if name == OTHER { leaps.clone() } else { name });
    // An emptied field must not turn back into the default piece under the cursor.
    let on_type = on_type.reform(|text: String| if text.trim().is_empty() { "+".to_owned() } else { text });
    html! {
        <div class="piece">
            <div class="stack">
                {select("Piece", options, name.unwrap_or(OTHER).to_owned(), on_choose)}
                if name.is_none() { {text_field("Leaps", if text == "+" { "" } else { text }, "2,3 or 0,5+3,4", on_type)} }
            </div>
            {piece.as_ref().map(diagram)}
        </div>
    }
}

fn diagram(piece: &Piece) -> Html {
    let directions = piece.directions();
    let reach = directions.iter().map(|&(down, _)| down).max().unwrap_or(0).max(2);
    // In twentieths of a square, so that every coordinate is whole.
    let edge = -20 * reach - 10;
    let side = 40 * reach + 20;
    let lines = (0..=2 * reach + 1).take_while(|_| reach <= 8).map(|line| edge + 20 * line);
    let grid: String = lines.map(|at| format!("M{edge} {at}h{side}M{at} {edge}v{side}")).collect();
    let rays: String = directions.iter().map(|(down, right)| format!("M0 0l{} {}", 20 * right, 20 * down)).collect();
    let dots: String = directions.iter().map(|(down, right)| dot(20 * right, 20 * down, side / 24)).collect();
    html! {
        <svg class="diagram" viewBox={format!("{edge} {edge} {side} {side}")} role="img"
            aria-label={format!("The {} of the {}", counted(directions.len(), "jump"), piece.noun())}>
            <path class="grid" d={grid} /><path class="rays" d={rays} /><path class="dots" d={dots} />
            <path class="home" d={dot(0, 0, side / 18)} />
        </svg>
    }
}
