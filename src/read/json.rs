//! JSON: our own documents, one or many, and any other that keeps a tour in a list somewhere.

use super::context::{Declared, Remark};
use super::findings::Findings;
use super::judge::Draft;
use super::lines::admit_entries;
use super::text::read_text;
use super::verdict::Verdict;
use crate::error::Error;
use crate::puzzle::{Board, Piece, Puzzle, Square, TourKind};
use crate::words::whole_number;
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// A list under one of these that cannot be read is an error; under another key it may be something else.
const TOUR_KEYS: [&str; 9] = ["tours", "tour", "path", "route", "moves", "squares", "grid", "board", "solution"];
const OTHER_KEYS: [&str; 14] = [
    "holes",
    "blocked",
    "start",
    "end",
    "size",
    "shape",
    "reason",
    "stats",
    "traits",
    "each",
    "piece",
    "leaps",
    "offsets",
    "directions",
];
const COORDINATES: [[&str; 2]; 7] =
    [["row", "col"], ["row", "column"], ["r", "c"], ["y", "x"], ["i", "j"], ["rank", "file"], ["line", "column"]];
const MAX_DEPTH: usize = 6;

/// The text from its first object on, perhaps under a title or in a Markdown fence, or from a list of objects.
pub fn object_in(text: &str) -> Option<&str> {
    let (before, rest) = text.split_at(text.find(['{', '['])?);
    let is_own_line = before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| c == '\n');
    let inside = rest.strip_prefix('[').unwrap_or(rest).trim_start().strip_prefix('{')?.trim_start();
    let is_object = inside.starts_with('}')
        || inside.strip_prefix('"')?.split('"').nth(1).is_none_or(|after| after.trim_start().starts_with(':'));
    (is_own_line && is_object).then(|| rest.trim_end().trim_end_matches('`'))
}

/// With a space for each comma that stands before a closing bracket.
pub fn without_trailing_commas(json: &str) -> String {
    let mut parts = json.split(',');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |json, part| json + if part.trim_start().starts_with([']', '}']) { " " } else { "," } + part)
}

type Fields<'a> = BTreeMap<String, &'a RawValue>;

struct Walker<'a> {
    /// The line on which `counted` begins; values are met mostly in order.
    line: u32,
    json: &'a str,
    counted: usize,
    verdicts: Vec<Verdict>,
    /// What was stated where the last of them was found.
    declared: Declared,
    refusal: Option<Error>,
}

/// `json` is the end of `text`.
pub fn read(text: &str, json: &str, piece: Option<&Piece>) -> Result<Findings, Error> {
    let first_line = 1 + text[..json.as_ptr().addr() - text.as_ptr().addr()].matches('\n').count() as u32;
    let json = &without_trailing_commas(json);
    let declared = Declared { overruling_piece: piece.cloned(), ..Declared::default() };
    let mut walker =
        Walker { line: first_line, json, counted: 0, verdicts: Vec::new(), declared: declared.clone(), refusal: None };
    for value in serde_json::Deserializer::from_str(json).into_iter::<&RawValue>() {
        let value = value.map_err(|error| {
            let cause = if error.is_eof() {
                "is cut off".to_owned()
            } else {
                format!("is broken at column {}", error.column())
            };
            Error(format!("Line {}: the JSON {cause}.", first_line as usize + error.line() - 1))
        })?;
        walker.walk("", value, &declared, 0)?;
    }
    if walker.verdicts.is_empty() {
        return Err(walker
            .refusal
            .unwrap_or_else(|| Error("The JSON has no list of squares or of steps, under any key.".to_owned())));
    }
    Findings::of(walker.verdicts, &walker.declared)
}

impl<'a> Walker<'a> {
    fn line_of(&mut self, value: &RawValue) -> u32 {
        let place = value.get().as_ptr().addr() - self.json.as_ptr().addr();
        let between = self.json[place.min(self.counted)..place.max(self.counted)].matches('\n').count() as u32;
        self.line = if place < self.counted { self.line - between } else { self.line + between };
        self.counted = place;
        self.line
    }

    fn get<T: Deserialize<'a>>(&mut self, fields: &Fields<'a>, key: &str, wanted: &str) -> Result<Option<T>, Error> {
        let Some(value) = fields.get(key) else { return Ok(None) };
        serde_json::from_str(value.get())
            .map_err(|_| Error(format!("Line {}: “{key}” should be {wanted}.", self.line_of(value))))
    }

    fn walk(&mut self, key: &str, value: &'a RawValue, declared: &Declared, depth: usize) -> Result<(), Error> {
        if depth > MAX_DEPTH || OTHER_KEYS.contains(&key) {
            return Ok(());
        }
        if let Ok(fields) = serde_json::from_str::<Fields>(value.get()) {
            return self.object(&fields, declared, depth);
        }
        let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(value.get()) else { return Ok(()) };
        let is_likely = TOUR_KEYS.contains(&key) || key.is_empty();
        let is_nested = |item: &&RawValue| item.get().len() > 2 && item.get()[1..].contains(['[', '{']);
        let is_named_list = |item: &&RawValue| item.get().starts_with('[') && item.get().matches('"').count() > 4;
        let text = match items.iter().map(|item| square_in(item)).collect::<Option<Vec<String>>>() {
            _ if items.is_empty() && is_likely => {
                let error =
                    Error(format!("Line {}: “{key}” is empty, so there is no tour to check.", self.line_of(value)));
                self.refusal.get_or_insert(error);
                return Ok(());
            }
            Some(squares) => squares.join(" "),
            None if items.iter().all(|item| is_nested(item) || is_named_list(item)) => {
                return items.into_iter().try_for_each(|item| self.walk(key, item, declared, depth + 1));
            }
            None => value.get().to_owned(),
        };
        admit_entries(&text)?;
        match read_text(&text, self.line_of(value), declared) {
            Ok(verdicts) => {
                // A few numbers under another key may be anything.
                self.verdicts.extend(verdicts.into_iter().filter(|verdict| is_likely || verdict.routes()[0].len() > 8));
                self.declared = declared.clone();
            }
            // An empty board beside the tour is no fault.
            Err(error) if is_likely && !["board", "grid"].contains(&key) => return Err(error),
            Err(error) => _ = self.refusal.get_or_insert(error),
        }
        Ok(())
    }

    fn object(&mut self, fields: &Fields<'a>, outer: &Declared, depth: usize) -> Result<(), Error> {
        let word = |key: &str| fields.get(key)?.get().strip_prefix('"')?.strip_suffix('"');
        let side = |keys: &[&str]| whole_number(keys.iter().find_map(|key| fields.get(*key))?.get().trim_matches('"'));
        let mut declared = outer.clone();
        let scalars =
            fields.iter().filter(|(_, value)| value.get().len() < 200 && !value.get().starts_with(['[', '{']));
        declared.said =
            scalars.fold(declared.said, |said, (key, value)| said.then(&Remark::of(&format!("{key} {}", value.get()))));
        if let Some((rows, cols)) = side(&["rows", "height"]).zip(side(&["cols", "columns", "width"])) {
            declared.said.board = Some(Board::new(rows, cols)?);
        }
        declared.piece = word("piece").map(str::parse).transpose()?.or(declared.piece);
        declared.kind = word("tour").and_then(|kind| kind.parse().ok()).or(declared.kind);
        let square = |[row, col]: [u32; 2]| Square { row, col };
        let holes = self.get::<Vec<[u32; 2]>>(fields, "holes", "a list of [row, column] pairs");
        let own = fields.get("tours").and_then(|list| serde_json::from_str::<Vec<Vec<[u32; 2]>>>(list.get()).ok());
        let own = own.filter(|routes| !routes.is_empty() && routes.iter().all(|route| !route.is_empty()));
        let Some((routes, board)) = own.zip(declared.said.board.filter(|_| fields.contains_key("rows"))) else {
            declared.said.has_holes |=
                ["holes", "blocked"].iter().any(|key| fields.get(*key).is_some_and(|list| list.get().len() > 2));
            let before = self.verdicts.len();
            fields.iter().try_for_each(|(key, value)| self.walk(key, value, &declared, depth + 1))?;
            // One tour is often given twice over, as a grid and as a list.
            if let [first, second] = &self.verdicts[before..]
                && first.routes() == second.routes()
                && fields.len() > 1
            {
                self.verdicts.pop();
            }
            return Ok(());
        };
        declared.holes = holes?.map(|holes| holes.into_iter().map(square).collect());
        let mut end = |key| Ok::<_, Error>(self.get(fields, key, "a [row, column] pair")?.map(square));
        declared.board = Some(board);
        declared.ends = [end("start")?, end("end")?];
        let givens = self
            .get::<Vec<Given>>(fields, "steps", "a list of squares with their steps")
            .unwrap_or_default()
            .unwrap_or_default();
        let conditions = Puzzle::new(board, Piece::default(), TourKind::Open)
            .with_symmetry(word("symmetry").map(str::parse).transpose()?)?;
        let conditions = conditions.with_steps(givens.into_iter().map(|given| (square(given.square), given.step)))?;
        declared.conditions =
            Some(conditions.with_magic(fields.get("magic").is_some_and(|magic| magic.get() == "true"))?);
        let routes: Vec<Vec<Square>> =
            routes.into_iter().map(|route| route.into_iter().map(square).collect()).collect();
        let tours = if declared.kind == Some(TourKind::Dual) {
            vec![routes]
        } else {
            routes.into_iter().map(|route| vec![route]).collect()
        };
        for routes in tours {
            self.verdicts
                .push(Draft::new(board, routes, "JSON with rows and columns counted from 0").judged(&declared)?);
        }
        self.declared = declared;
        Ok(())
    }
}

#[derive(Deserialize)]
struct Given {
    square: [u32; 2],
    step: u32,
}

/// An object that stands for one square, as a name or a pair.
fn square_in(item: &RawValue) -> Option<String> {
    let fields: Fields = serde_json::from_str(item.get()).ok().filter(|_| item.get().len() < 200)?;
    let number = |key: &str| whole_number(fields.get(key)?.get().trim_matches('"'));
    let pair = COORDINATES.iter().find_map(|&[row, col]| Some(format!("({},{})", number(row)?, number(col)?)));
    let named = |key: &&str| Some(fields.get(*key)?.get());
    pair.or_else(|| {
        Some(
            ["from", "to", "square", "name", "cell", "pos", "position"]
                .iter()
                .filter_map(named)
                .collect::<Vec<_>>()
                .join(" "),
        )
        .filter(|it| !it.is_empty())
    })
}
