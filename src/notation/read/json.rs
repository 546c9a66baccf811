//! JSON objects: our own, and others that keep a tour under a likely key.

use super::judge::{Declared, Draft, Verdict};
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Square};
use crate::words::listed;
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

const TOUR_KEYS: [&str; 9] = ["tours", "tour", "path", "route", "moves", "squares", "grid", "board", "solution"];

pub fn is_object(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with(['"', '}']))
}

struct Object<'a> {
    text: &'a str,
    fields: BTreeMap<String, &'a RawValue>,
}

impl<'a> Object<'a> {
    fn line_of(&self, value: &RawValue) -> u32 {
        let offset = value.get().as_ptr().addr() - self.text.as_ptr().addr();
        1 + self.text[..offset].matches('\n').count() as u32
    }

    fn get<T: Deserialize<'a>>(&self, key: &str, wanted: &str) -> Result<Option<T>, Error> {
        let Some(value) = self.fields.get(key) else { return Ok(None) };
        let unfit = |_| Error(format!("Line {}: “{key}” should be {wanted}.", self.line_of(value)));
        serde_json::from_str(value.get()).map_err(unfit)
    }

    fn word<T: std::str::FromStr<Err = Error>>(&self, key: &str) -> Result<Option<T>, Error> {
        self.get::<String>(key, "text").ok().flatten().map(|word| word.parse()).transpose()
    }
}

pub fn read(text: &str, mut declared: Declared) -> Result<Verdict, Error> {
    let fields = serde_json::from_str(text).map_err(|error: serde_json::Error| {
        let cause =
            if error.is_eof() { "is cut off".to_owned() } else { format!("is broken at column {}", error.column()) };
        Error(format!("Line {}: the JSON {cause}.", error.line()))
    })?;
    let object = Object { text, fields };
    let side = |key| object.get::<u32>(key, "a whole number");
    let sides = side("rows")?.zip(side("cols")?.or(side("columns")?));
    declared.board = sides.map(|(rows, cols)| Board::new(rows, cols)).transpose()?;
    declared.piece = object.word("piece")?;
    declared.kind = object.word("tour").unwrap_or_default();

    let is_list = |value: &&&RawValue| value.get().starts_with('[');
    let Some((key, list)) = TOUR_KEYS.iter().find_map(|&key| Some((key, object.fields.get(key).filter(is_list)?)))
    else {
        refuse!("The JSON has no list under any of the keys {}.", listed(TOUR_KEYS, "or"));
    };
    let square = |[row, col]: [u32; 2]| Square { row, col };
    let own = serde_json::from_str::<Vec<Vec<[u32; 2]>>>(list.get()).ok().filter(|_| key == "tours");
    let Some((routes, board)) = own.zip(declared.board) else {
        return super::read_text(list.get(), object.line_of(list), &declared);
    };
    if routes.iter().all(Vec::is_empty) {
        refuse!("Line {}: “tours” is empty, so there is no tour to check.", object.line_of(list));
    }
    let holes: Option<Vec<[u32; 2]>> = object.get("holes", "a list of [row, column] pairs")?;
    declared.holes = holes.map(|holes| holes.into_iter().map(square).collect());
    let end = |key| Ok::<_, Error>(object.get(key, "a [row, column] pair")?.map(square));
    declared.ends = [end("start")?, end("end")?];
    let routes = routes.into_iter().map(|route| route.into_iter().map(square).collect()).collect();
    Draft::of_routes(board, routes).judged(&declared)
}
