//! The JSON objects in a text, and the puzzle that one of ours states. `check`, `verify` and `sum` all read them here.

use crate::error::Error;
use crate::link::settings::{Settings, square_list, step_list};
use crate::puzzle::{Board, Square};
use crate::read::text::rewritten;
use crate::words::{quoted, whole_number};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::rc::Rc;

pub const NUMBER: &str = "a whole number";

pub struct Object<'a> {
    pub text: &'a str,
    pub fields: BTreeMap<String, &'a RawValue>,
    /// Those of the whole text in which it stands.
    line_ends: Rc<[&'a str]>,
}

/// As serde wants it. People leave a comma before a closing bracket, and some programs write `4.0` for 4.
pub fn strict_json(text: &str) -> String {
    let text = rewritten(text, ",", |rest| [if rest.trim_start().starts_with([']', '}']) { " " } else { "," }, rest]);
    rewritten(&text, ".", |after| {
        let rest = after.trim_start_matches('0');
        let is_whole = rest.len() < after.len() && !rest.starts_with(|c: char| c.is_ascii_alphanumeric());
        if is_whole { ["", rest] } else { [".", after] }
    })
}

/// What stands between the objects, such as a banner or the commas of a list, is passed over. A fault of syntax ends them.
pub fn objects_in(mut json: &str) -> impl Iterator<Item = Result<Object<'_>, Error>> {
    let line_ends: Rc<[&str]> = json.matches('\n').collect();
    std::iter::from_fn(move || {
        let rest = Object { text: &json[json.find('{')?..], fields: BTreeMap::new(), line_ends: line_ends.clone() };
        let mut values = serde_json::Deserializer::from_str(rest.text).into_iter();
        let fields = values.next()?.map_err(|error| {
            let cause = if error.is_eof() { "cut off".into() } else { format!("broken at column {}", error.column()) };
            Error(format!("Line {}: the JSON is {cause}.", rest.line_of(rest.text) as usize + error.line() - 1))
        });
        let (text, after) = rest.text.split_at(if fields.is_ok() { values.byte_offset() } else { rest.text.len() });
        json = after;
        Some(fields.map(|fields| Object { text, fields, ..rest }))
    })
}

pub fn square([row, col]: [u32; 2]) -> Square {
    Square { row, col }
}

impl<'a> Object<'a> {
    /// The line on which a part of its text begins.
    pub fn line_of(&self, part: &str) -> u32 {
        1 + self.line_ends.partition_point(|end| end.as_ptr() < part.as_ptr()) as u32
    }

    pub fn get<T: Deserialize<'a>>(&self, key: &str, wanted: &str) -> Result<Option<T>, Error> {
        let value = self.fields.get(key).map_or("null", |value| value.get());
        let error = |_| Error(format!("Line {}: “{key}” is {}, not {wanted}.", self.line_of(value), quoted(value)));
        serde_json::from_str(value).map_err(error)
    }

    /// `None` also for a value of another type.
    pub fn value<T: Deserialize<'a>>(&self, key: &str) -> Option<T> {
        serde_json::from_str(self.fields.get(key)?.get()).ok()
    }

    /// A whole number, perhaps in quotes.
    pub fn side(&self, key: &str) -> Result<Option<u32>, Error> {
        self.value(key).and_then(whole_number).map_or_else(|| self.get(key, NUMBER), |side| Ok(Some(side)))
    }

    /// The object under a key, or those in a list. Any other value in their place is an object without keys.
    pub fn within(&self, key: &str) -> impl Iterator<Item = Self> {
        let single = || Vec::from_iter(self.value::<Option<&RawValue>>(key).flatten());
        let texts = self.value(key).unwrap_or_else(single).into_iter().map(RawValue::get);
        let fields = |text| serde_json::from_str(text).unwrap_or_default();
        texts.map(move |text| Self { text, fields: fields(text), line_ends: self.line_ends.clone() })
    }

    /// `None` if they are not in our form: other programs mean other things by "steps".
    pub fn given_steps(&self) -> Option<Vec<(Square, u32)>> {
        self.within("steps").map(|given| Some((square(given.value("square")?), given.value("step")?))).collect()
    }

    /// The puzzle in the words of a link, if the board is stated.
    pub fn settings(&self) -> Result<Option<Settings>, Error> {
        let Some((rows, cols)) = self.side("rows")?.zip(self.side("cols")?) else { return Ok(None) };
        let board = Board::new(rows, cols)?;
        let holes: Vec<[u32; 2]> = self.get("holes", "a list of [row, column] pairs")?.unwrap_or_default();
        let holes = square_list(board, &holes.into_iter().map(square).collect::<Vec<_>>());
        let steps = step_list(board, &self.given_steps().unwrap_or_default());
        let magic = if self.value("magic") == Some(true) { "1" } else { "" }.to_owned();
        let mut settings = Settings { board: board.to_string(), holes, steps, magic, ..Settings::default() };
        for key in ["piece", "tour", "symmetry"] {
            settings.set(key, self.value(key).unwrap_or_default());
        }
        for key in ["start", "end"] {
            let name = self.get(key, "a [row, column] pair")?.map(|pair| board.name(square(pair)));
            settings.set(key, &name.unwrap_or_default());
        }
        for goal in self.within("goal") {
            settings.set(goal.value("sense").unwrap_or_default(), goal.value("measure").unwrap_or_default());
        }
        Ok(Some(settings))
    }
}
