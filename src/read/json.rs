//! JSON objects: our own, and others that keep a tour under a likely key.

use super::judge::{Declared, Draft};
use super::verdict::Verdict;
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Square};
use crate::words::{listed, whole_number};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

const TOUR_KEYS: [&str; 9] = ["tours", "tour", "path", "route", "moves", "squares", "grid", "board", "solution"];

/// The object that the text is, perhaps under a title or in a Markdown fence.
pub fn object_in(text: &str) -> Option<&str> {
    let (before, rest) = text.split_at(text.find(['{', '[']).filter(|&place| text[place..].starts_with('{'))?);
    let is_own_line = before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| c == '\n');
    (is_own_line && rest[1..].trim_start().starts_with(['"', '}'])).then(|| rest.trim_end().trim_end_matches('`'))
}

/// The line of `text` on which `part` of it begins.
fn line_of(text: &str, part: &str) -> u32 {
    1 + text[..part.as_ptr().addr() - text.as_ptr().addr()].matches('\n').count() as u32
}

struct Object<'a> {
    text: &'a str,
    fields: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    fn line_of(&self, value: &RawValue) -> u32 {
        line_of(self.text, value.get())
    }

    fn get<T: Deserialize<'a>>(&self, key: &str, wanted: &str) -> Result<Option<T>, Error> {
        let Some(value) = self.fields.get(key) else { return Ok(None) };
        let unfit = |_| Error(format!("Line {}: “{key}” should be {wanted}.", self.line_of(value)));
        serde_json::from_str(value.get()).map_err(unfit)
    }

    fn word<T: std::str::FromStr<Err = Error>>(&self, key: &str) -> Result<Option<T>, Error> {
        let word = self.fields.get(key).and_then(|value| value.get().strip_prefix('"')?.strip_suffix('"'));
        word.map(str::parse).transpose()
    }
}

/// `object` is a part of `text`.
pub fn read(text: &str, object: &str, mut declared: Declared) -> Result<Verdict, Error> {
    let fields = serde_json::from_str(object).map_err(|error: serde_json::Error| {
        let cause =
            if error.is_eof() { "is cut off".to_owned() } else { format!("is broken at column {}", error.column()) };
        Error(format!("Line {}: the JSON {cause}.", line_of(text, object) as usize + error.line() - 1))
    })?;
    let object = Object { text, fields };
    let side = |key| whole_number(object.fields.get(key)?.get().trim_matches('"'));
    let sides = side("rows").zip(side("cols").or(side("columns")));
    declared.board = sides.map(|(rows, cols)| Board::new(rows, cols)).transpose()?;
    declared.piece = object.word("piece")?;
    declared.kind = object.word("tour").unwrap_or_default();

    let is_list = |value: &&&RawValue| value.get().starts_with('[');
    let Some((key, list)) = TOUR_KEYS.iter().find_map(|&key| Some((key, object.fields.get(key).filter(is_list)?)))
    else {
        refuse!("The JSON has no list under any of the keys {}.", listed(TOUR_KEYS, "or"));
    };
    if list.get().trim_matches(['[', ']', ' ', '\n']).is_empty() {
        refuse!("Line {}: “{key}” is empty, so there is no tour to check.", object.line_of(list));
    }
    let square = |[row, col]: [u32; 2]| Square { row, col };
    let own = serde_json::from_str::<Vec<Vec<[u32; 2]>>>(list.get()).ok().filter(|_| key == "tours");
    let Some((routes, board)) = own.zip(declared.board) else {
        return super::text::read_text(list.get(), object.line_of(list), &declared);
    };
    let holes: Option<Vec<[u32; 2]>> = object.get("holes", "a list of [row, column] pairs")?;
    declared.holes = holes.map(|holes| holes.into_iter().map(square).collect());
    let end = |key| Ok::<_, Error>(object.get(key, "a [row, column] pair")?.map(square));
    declared.ends = [end("start")?, end("end")?];
    let routes = routes.into_iter().map(|route| route.into_iter().map(square).collect()).collect();
    Draft::of_routes(board, routes).judged(&declared)
}
