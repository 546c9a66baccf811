//! Tells what kind of input this is.

use super::exact::{json, solution, tsplib};
use super::judge::{Draft, Findings, Verdict};
use super::propose::evidence::by_evidence;
use super::text::{Declared, Stated, decode};
use crate::error::Error;
use crate::link::Link;

pub fn read(bytes: &[u8], stated: &Stated) -> Result<Findings, Error> {
    let mut text = decode(bytes)?;
    text.make_ascii_lowercase();
    let whole_length = text.trim().len();
    let links: Vec<&str> = text.lines().filter_map(|line| link_in(line, whole_length)).collect();
    if !links.is_empty() {
        return Ok(Findings { each: links.into_iter().map(|link| read_link(link, stated)).collect::<Result<_, _>>()? });
    }
    let declared = Declared::by(&text)?.overruled_by(stated);
    if let Some(verdict) = solution::read(&text, &declared).or_else(|| tsplib::read(&text, &declared)) {
        return Ok(Findings { each: vec![verdict?] });
    }
    let in_any_notation = || Ok(Findings::of(by_evidence(&text, 1, &declared)?, &declared));
    let findings = json::read(&text, stated, &declared).unwrap_or_else(in_any_notation);
    findings.map_err(|error| solution::why_no_answer(&text).unwrap_or(error))
}

/// A link on its own, in a sentence or inside one of our SVG files.
fn link_in(line: &str, whole_length: usize) -> Option<&str> {
    let is_edge = |c: char| c.is_whitespace() || "<>\"'".contains(c);
    let key = ["moves=", "#board=", "&board=", "&seed="].iter().find_map(|key| line.find(key))?;
    let begin = line[..key].rsplit(is_edge).next().map_or(key, |before| key - before.len());
    let link = line[begin..].split(is_edge).next()?;
    // `#board=6x9 piece=zebra` on top of a grid is a title, `moves=[(0,0),…` a list and `moves=12345` a count.
    let code = link.split("moves=").nth(1).unwrap_or_default();
    let has_code = code.starts_with('1') && code.len() > 4 && !code.contains(',') && link.contains('#');
    (link.contains('&') || has_code || (link.len() == whole_length && !link.contains(['[', '(']))).then_some(link)
}

fn read_link(address: &str, stated: &Stated) -> Result<Verdict, Error> {
    let cause = "This link holds a puzzle but no tour: it has no moves. Open it in a browser to solve it.";
    let tour = Link::parse(address).tour()?.ok_or(Error(cause.to_owned()))?;
    let puzzle = tour.puzzle();
    let facts = Stated { piece: Some(puzzle.piece().clone()), board: None, kind: Some(puzzle.kind()) };
    let declared = Declared { puzzle: Some(puzzle.clone()), ..Declared::default() }.overruled_by(&facts);
    Draft::new(puzzle.board(), tour.routes().to_vec(), "a link".into()).judged(&declared.overruled_by(stated))
}
