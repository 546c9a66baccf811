//! Tells what kind of input this is.

use super::context::Declared;
use super::decode::decode;
use super::findings::Findings;
use super::judge::Draft;
use super::lines::admit_entries;
use super::text::read_text;
use super::verdict::Verdict;
use super::{json, solution};
use crate::error::{Error, refuse};
use crate::link::Link;
use crate::puzzle::Piece;

/// `piece` overrules any that the input names.
pub fn read(bytes: &[u8], piece: Option<&Piece>) -> Result<Findings, Error> {
    let mut text = decode(bytes)?;
    text.make_ascii_lowercase();
    let links: Vec<&str> = text.lines().filter_map(|line| link_in(line, text.trim().len())).collect();
    if !links.is_empty() {
        return Ok(Findings { each: links.into_iter().map(|link| read_link(link, piece)).collect::<Result<_, _>>()? });
    }
    if let Some(object) = json::object_in(&text) {
        return json::read(&text, object, piece);
    }
    admit_entries(&text)?;
    let declared = Declared::by(&text, piece.cloned())?;
    match solution::read(&text, &declared)? {
        Some(verdict) => Ok(Findings { each: vec![verdict] }),
        None => Findings::of(read_text(&text, 1, &declared)?, &declared),
    }
}

/// A link on its own, in a sentence or inside one of our SVG files.
fn link_in(line: &str, whole_length: usize) -> Option<&str> {
    let is_edge = |c: char| c.is_whitespace() || "<>\"'".contains(c);
    let key = ["moves=", "#board=", "&board=", "&seed="].iter().find_map(|key| line.find(key))?;
    let begin = line[..key].rsplit(is_edge).next().map_or(key, |before| key - before.len());
    let link = line[begin..].split(is_edge).next()?;
    // `#board=6x9 piece=zebra` on top of a grid is a title, and `moves=[(0,0),…` a list.
    let has_code =
        link.split("moves=").nth(1).is_some_and(|code| code.starts_with('1') && code.len() > 4 && !code.contains(','));
    (link.contains('&') || has_code || (link.len() == whole_length && !link.contains(['[', '(']))).then_some(link)
}

fn read_link(address: &str, piece: Option<&Piece>) -> Result<Verdict, Error> {
    let Some(tour) = Link::parse(address).tour()? else {
        refuse!("This link holds a puzzle but no tour: it has no moves. Open it in a browser to solve it.");
    };
    Draft::new(tour.puzzle().board(), tour.routes().to_vec(), "a link")
        .judged(&Declared::all_of(tour.puzzle(), piece.cloned()))
}
