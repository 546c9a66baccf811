//! JSON: our own documents, one or many. In any other, the keys state facts and the evidence finds the tour.

use crate::error::{Error, refuse};
use crate::link::settings::Settings;
use crate::puzzle::{Board, Puzzle, Square, TourKind};
use crate::read::judge::draft::Draft;
use crate::read::judge::findings::Findings;
use crate::read::judge::verdict::Verdict;
use crate::read::propose::evidence;
use crate::read::text::declared::{Declared, Remark, Stated};
use crate::read::text::tokens::offset;
use crate::words::whole_number;
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

#[derive(Deserialize)]
struct Given {
    square: [u32; 2],
    step: u32,
}

#[derive(Deserialize)]
struct SavedGoal<'a> {
    sense: &'a str,
    measure: &'a str,
}

struct Object<'a> {
    text: &'a str,
    /// The line on which it begins.
    line: u32,
    fields: BTreeMap<String, &'a RawValue>,
}

/// `None` unless the text begins with an object or a list of them, perhaps under a title or in a Markdown fence. The
/// outer error is a fault of syntax.
pub fn read(text: &str, stated: &Stated) -> Option<Result<Result<Findings, Error>, Error>> {
    let (before, rest) = text.split_at(text.find(['{', '['])?);
    let is_own_line = before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| c == '\n');
    let inside = rest.strip_prefix('[').unwrap_or(rest).trim_start().strip_prefix('{')?.trim_start();
    let is_object = inside.strip_prefix('"')?.split('"').nth(1).is_none_or(|after| after.trim_start().starts_with(':'));
    if !is_own_line || !is_object {
        return None;
    }
    let json = without_trailing_commas(rest.trim_end().trim_end_matches('`'));
    let objects = match objects_in(&json, 1 + before.matches('\n').count() as u32) {
        Ok(objects) => objects,
        Err(broken) => return Some(Err(broken)),
    };
    // Small objects, one after another, are the squares of one tour.
    let holds_a_list = |object: &Object| object.text.len() > 100 || object.fields.contains_key("tours");
    (objects.len() == 1 || objects.iter().all(holds_a_list))
        .then(|| {
            let mut verdicts = Vec::new();
            let mut declared = Declared::default();
            for object in &objects {
                declared = object.declared()?.overruled_by(stated);
                verdicts.extend(object.verdicts(&declared)?);
            }
            Findings::of(verdicts, &declared)
        })
        .map(Ok)
}

/// As serde wants it, from the way that other programs and people write it.
pub fn strict_json(json: &str) -> String {
    without_zero_fractions(&without_trailing_commas(json))
}

/// Some programs write every number as a decimal: `4.0` for 4.
fn without_zero_fractions(json: &str) -> String {
    let mut parts = json.split('.');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let rest = part.trim_start_matches('0');
        let is_whole = rest.len() < part.len() && !rest.starts_with(|c: char| c.is_ascii_alphanumeric());
        plain.extend(if is_whole { ["", rest] } else { [".", part] });
    }
    plain
}

/// With a space for each comma that stands before a closing bracket.
fn without_trailing_commas(json: &str) -> String {
    let mut parts = json.split(',');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |json, part| json + if part.trim_start().starts_with([']', '}']) { " " } else { "," } + part)
}

fn objects_in(json: &str, first_line: u32) -> Result<Vec<Object<'_>>, Error> {
    let mut objects: Vec<Object> = Vec::new();
    for value in serde_json::Deserializer::from_str(json).into_iter::<&RawValue>() {
        let value = value.map_err(|error| {
            let cause = if error.is_eof() {
                "is cut off".to_owned()
            } else {
                format!("is broken at column {}", error.column())
            };
            Error(format!("Line {}: the JSON {cause}.", first_line as usize + error.line() - 1))
        })?;
        for item in serde_json::from_str::<Vec<&RawValue>>(value.get()).unwrap_or_else(|_| vec![value]) {
            let text = item.get();
            let (counted, line) = objects.last().map_or((0, first_line), |last| (offset(json, last.text), last.line));
            let line = line + json[counted..offset(json, text)].matches('\n').count() as u32;
            objects.push(Object { text, line, fields: serde_json::from_str(text).unwrap_or_default() });
        }
    }
    Ok(objects)
}

fn square([row, col]: [u32; 2]) -> Square {
    Square { row, col }
}

impl<'a> Object<'a> {
    fn line_of(&self, key: &str) -> u32 {
        self.line + self.text[..offset(self.text, self.fields[key].get())].matches('\n').count() as u32
    }

    fn get<T: Deserialize<'a>>(&self, key: &str, wanted: &str) -> Result<Option<T>, Error> {
        let Some(value) = self.fields.get(key) else { return Ok(None) };
        serde_json::from_str(value.get())
            .map_err(|_| Error(format!("Line {}: “{key}” should be {wanted}.", self.line_of(key))))
    }

    fn word(&self, key: &str) -> Option<&str> {
        self.fields.get(key)?.get().strip_prefix('"')?.strip_suffix('"')
    }

    /// The routes, if this is a document of ours.
    fn own_routes(&self) -> Option<Vec<Vec<[u32; 2]>>> {
        let routes: Vec<Vec<[u32; 2]>> =
            self.get("tours", "").ok().flatten().filter(|_| self.fields.contains_key("rows"))?;
        (!routes.is_empty() && routes.iter().all(|route| !route.is_empty())).then_some(routes)
    }

    fn declared(&self) -> Result<Declared, Error> {
        let mut declared = Declared::default();
        for (key, value) in self.fields.iter().filter(|(_, value)| !["[]", "null"].contains(&value.get())) {
            let is_scalar = value.get().len() < 200 && !value.get().starts_with(['[', '{']);
            declared.said =
                declared.said.then(&Remark::of(&format!("{key} {}", if is_scalar { value.get() } else { "" })));
        }
        let side =
            |keys: &[&str]| whole_number(keys.iter().find_map(|key| self.fields.get(*key))?.get().trim_matches('"'));
        if let Some((rows, cols)) = side(&["rows", "height"]).zip(side(&["cols", "columns", "width"])) {
            declared.said.board = Some(Board::new(rows, cols)?);
        }
        declared.piece = self.word("piece").map(str::parse).transpose()?;
        declared.kind = self.word("tour").and_then(|kind| kind.parse().ok());
        let Some(board) = declared.said.board.filter(|_| self.own_routes().is_some()) else { return Ok(declared) };

        const PAIR: &str = "a [row, column] pair";
        let holes = self.get::<Vec<[u32; 2]>>("holes", "a list of [row, column] pairs")?;
        declared.board = Some(board);
        declared.holes = holes.map(|holes| holes.into_iter().map(square).collect());
        declared.ends = [self.get("start", PAIR)?.map(square), self.get("end", PAIR)?.map(square)];
        let givens: Vec<Given> = self.get("steps", "").ok().flatten().unwrap_or_default();
        let mut goal = Settings::default();
        if let Ok(Some(SavedGoal { sense, measure })) = self.get("goal", "") {
            goal.set(sense, measure);
        }
        let conditions = Puzzle::new(board, declared.piece.clone().unwrap_or_default(), TourKind::Open)
            .with_symmetry(self.word("symmetry").map(str::parse).transpose()?)?
            .with_steps(givens.into_iter().map(|given| (square(given.square), given.step)))?
            .with_magic(self.get("magic", "") == Ok(Some(true)))?
            .with_goal(goal.goal()?)?;
        declared.conditions = Some(conditions);
        Ok(declared)
    }

    fn verdicts(&self, declared: &Declared) -> Result<Vec<Verdict>, Error> {
        let Some((routes, board)) = self.own_routes().zip(declared.said.board) else {
            if self.fields.get("tours").is_some_and(|tours| tours.get() == "[]") {
                refuse!("Line {}: “tours” is empty, so there is no tour to check.", self.line_of("tours"));
            }
            return evidence::read(self.text, self.line, declared);
        };
        let routes = routes.into_iter().map(|route| route.into_iter().map(square).collect());
        let tours = if self.word("tour") == Some("dual") {
            vec![routes.collect()]
        } else {
            routes.map(|route| vec![route]).collect()
        };
        let judged = |routes| Draft::new(board, routes, "JSON with rows and columns counted from 0").judged(declared);
        tours.into_iter().map(judged).collect()
    }
}
