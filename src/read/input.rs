//! Tells what kind of input this is.

use super::decode::decode;
use super::json;
use super::judge::{Declared, Draft};
use super::text::read_text;
use super::verdict::Verdict;
use crate::error::{Error, refuse};
use crate::link::Link;
use crate::link::settings::{Settings, optional};
use crate::puzzle::Piece;

/// Titles are looked for this far down, in lines up to this long.
const TITLE_LINES: usize = 10;
const TITLE_LENGTH: usize = 500;

/// `piece` overrules any that the input names.
pub fn read(bytes: &[u8], piece: Option<&Piece>) -> Result<Verdict, Error> {
    let mut text = decode(bytes)?;
    text.make_ascii_lowercase();
    if let Some(link) = link_in(&text) {
        return read_link(link, piece);
    }
    let mut declared = Declared { overruling_piece: piece.cloned(), ..Declared::default() };
    if let Some(object) = json::object_in(&text) {
        return json::read(&text, object, declared);
    }
    declared.take_from_titles(&text)?;
    read_text(&text, 1, &declared)
}

/// A link on its own, in a sentence or inside one of our SVG files.
fn link_in(text: &str) -> Option<&str> {
    let is_edge = |c: char| c.is_whitespace() || "<>\"'".contains(c);
    let key = ["moves=", "#board=", "&board=", "&seed="].iter().find_map(|key| text.find(key))?;
    let begin = text[..key].rsplit(is_edge).next().map_or(key, |before| key - before.len());
    let link = text[begin..].split(is_edge).next()?;
    // `#board=6x9 piece=zebra` on top of a grid is a title.
    (link.contains('&') || link.contains("moves=") || link.len() == text.trim().len()).then_some(link)
}

fn read_link(address: &str, piece: Option<&Piece>) -> Result<Verdict, Error> {
    let Some(tour) = Link::parse(address).tour()? else {
        refuse!("This link holds a puzzle but no tour: it has no moves. Open it in a browser to solve it.");
    };
    let declared = Declared { overruling_piece: piece.cloned(), ..Declared::all_of(tour.puzzle()) };
    Draft::of_routes(tour.puzzle().board(), tour.routes().to_vec()).judged(&declared)
}

impl Declared {
    /// Takes `board=6x9`, `piece=zebra` and `tour=closed` as facts, and a piece's name in a title as a hint.
    fn take_from_titles(&mut self, text: &str) -> Result<(), Error> {
        let mut settings = Settings::default();
        for line in text.lines().take(TITLE_LINES).filter(|line| line.len() <= TITLE_LENGTH) {
            if line.trim_start().trim_start_matches('"').starts_with('#') {
                let pairs = line.split([' ', '\t', '#']).filter_map(|word| word.split_once('='));
                pairs.for_each(|(key, value)| settings.set(key, value.trim_end_matches([',', ';', '"'])));
            }
            let mut words = line.split(|c: char| !c.is_ascii_alphabetic());
            self.hinted_piece = self.hinted_piece.take().or_else(|| words.find_map(|word| word.parse().ok()));
        }
        self.board = optional(&settings.board, str::parse)?;
        self.piece = optional(&settings.piece, str::parse)?;
        self.kind = optional(&settings.tour, str::parse)?;
        Ok(())
    }
}
