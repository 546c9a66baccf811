//! The board, piece and kind of tour that a verdict rests on, each as a control that overrules the guess.

use super::fields::{button, choice, text_field};
use crate::error::Error;
use crate::link::settings::optional;
use crate::puzzle::{Puzzle, TourKind};
use crate::read::Stated;
use yew::prelude::*;

/// What the person has typed or chosen. A field that is untouched shows what was assumed.
#[derive(Clone, Default, PartialEq)]
pub struct Corrections {
    board: Option<String>,
    piece: Option<String>,
    kind: Option<TourKind>,
}

impl Corrections {
    pub fn stated(&self) -> Result<Stated, Error> {
        Ok(Stated {
            board: optional(self.board.as_deref().unwrap_or_default(), str::parse)?,
            piece: optional(self.piece.as_deref().unwrap_or_default(), str::parse)?,
            kind: self.kind,
        })
    }
}

pub fn assumptions(assumed: Option<&Puzzle>, corrections: &Corrections, on_correct: &Callback<Corrections>) -> Html {
    let board = corrections.board.clone().or(assumed.map(|puzzle| puzzle.board().to_string())).unwrap_or_default();
    let piece = corrections.piece.clone().or(assumed.map(|puzzle| puzzle.piece().to_string())).unwrap_or_default();
    let kind = corrections.kind.or(assumed.map(Puzzle::kind));

    let own = corrections.clone();
    let on_board = on_correct.reform(move |text| Corrections { board: Some(text), ..own.clone() });
    let own = corrections.clone();
    let on_piece = on_correct.reform(move |text| Corrections { piece: Some(text), ..own.clone() });
    let own = corrections.clone();
    let on_kind =
        on_correct.reform(move |place: usize| Corrections { kind: Some(TourKind::ALL[place]), ..own.clone() });
    html! {
        <section class="stack" aria-label="What was assumed">
            <div class="pair">
                {text_field("Board", &board, "work it out; or 6x9", on_board)}
                {text_field("Piece", &piece, "work it out; or 2,3", on_piece)}
            </div>
            {choice("Kind", &["Closed", "Open", "Dual"], TourKind::ALL.iter().position(|&it| Some(it) == kind), on_kind)}
            if *corrections != Corrections::default() {
                <div class="chips">{button("Work them out again", "chip", true, on_correct.reform(|()| Corrections::default()))}</div>
            }
        </section>
    }
}
