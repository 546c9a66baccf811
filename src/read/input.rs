//! Reads a tour as people publish it, and judges it. No bytes make it panic; what it cannot read, it names by line.
//!
//! Bytes become text, text becomes one or more `Draft`s, and `judge` turns a draft into a `Verdict`.

mod cells;
mod decode;
mod grid;
mod guess;
mod json;
mod judge;
mod layout;
mod lines;
mod list;

pub use decode::{MAX_INPUT_BYTES, admit_size, decode};
pub use guess::guess_piece;
pub use judge::Verdict;

use super::link::Link;
use super::settings::{Settings, optional};
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Piece, Puzzle, Square};
use crate::words::counted;
use judge::{Declared, Draft};
use lines::{admit_entries, bracketed, lines_of};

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

fn read_text(text: &str, first_line: u32, declared: &Declared) -> Result<Verdict, Error> {
    admit_entries(text)?;
    let lines = lines_of(text, first_line);
    if let Some(draft) = list::of_names(&lines, declared)? {
        return judged_list(draft, declared);
    }
    let lines = &bracketed(text, first_line).unwrap_or(lines);
    let Some(pairs) = list::of_pairs(lines, declared) else { return grid::read(lines, declared) };
    // Two numbers a line can also be a dual tour on a board two squares wide.
    let is_dual = |verdict: &Verdict| verdict.judged.as_ref().is_ok_and(|tour| tour.routes().len() == 2);
    match pairs.and_then(|draft| judged_list(draft, declared)) {
        Ok(verdict) if verdict.judged.is_ok() => Ok(verdict),
        faulty => grid::read(lines, declared).ok().filter(is_dual).map_or(faulty, Ok),
    }
}

/// Any few squares are a tour of a board that is holes elsewhere, so such a list has to name its board.
fn judged_list(draft: Draft, declared: &Declared) -> Result<Verdict, Error> {
    let verdict = draft.judged(declared)?;
    let (puzzle, board) = (verdict.puzzle(), verdict.puzzle().board());
    if verdict.judged.is_ok() && declared.board.is_none() && is_mostly_holes(puzzle) {
        let visited = counted(puzzle.size(), "square");
        refuse!(
            "The list has only {visited} of a {} board. If the rest are holes, put “# board={board}” above it.",
            board.pretty()
        );
    }
    Ok(verdict)
}

pub fn is_mostly_holes(puzzle: &Puzzle) -> bool {
    puzzle.holes().len() > 2 * puzzle.size()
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
            if line.trim_start().starts_with('#') {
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

/// The smallest board that has all these squares.
fn board_around(squares: impl Iterator<Item = Square>) -> Result<Board, Error> {
    let (row, col) = squares.fold((0, 0), |(row, col), at| (at.row.max(row), at.col.max(col)));
    Board::new(row.saturating_add(1), col.saturating_add(1))
}
