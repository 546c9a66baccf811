//! Tours in JSON: our own documents, one or many. In any other, the keys state facts and the evidence finds the tour.

use super::object::{Object, objects_in, square, strict_json};
use crate::error::{Error, refuse};
use crate::puzzle::{Board, Routes};
use crate::read::judge::{Draft, Findings, TELLING, Verdict};
use crate::read::propose::evidence::by_evidence;
use crate::read::text::{Declared, Stated, offset};
use serde_json::value::RawValue;

const READ_AS: &str = "JSON with rows and columns counted from 0";
/// Under one of these even a short list is a tour.
const TOUR_KEYS: [&str; 8] = ["tour", "path", "route", "moves", "squares", "grid", "board", "solution"];
/// Under one of these even a long list is none.
const OTHER_KEYS: [&str; 8] = ["holes", "blocked", "leaps", "offsets", "directions", "stats", "reason", "traits"];
const MAX_DEPTH: usize = 6;

/// `None` unless the text is an object or a list of them that hold tours, perhaps between a title and a remark.
pub fn read(text: &str, stated: &Stated, declared: &Declared) -> Option<Result<Findings, Error>> {
    let (before, rest) = text.split_at(text.find(['{', '['])?);
    let is_own_line = before.rsplit('\n').next()?.trim().is_empty();
    let inside = rest.strip_prefix('[').unwrap_or(rest).trim_start().strip_prefix('{')?.trim_start();
    let is_object = inside.strip_prefix('"')?.split('"').nth(1).is_none_or(|after| after.trim_start().starts_with(':'));
    let json = (is_own_line && is_object).then(|| strict_json(text))?;
    let is_cut_off = rest.starts_with('[') && !json.rsplit('}').next()?.contains(']');
    let cut_off = is_cut_off.then(|| Err(Error(format!("Line {}: the JSON is cut off.", text.lines().count()))));
    let objects = objects_in(&json).chain(cut_off).collect::<Result<Vec<Object>, Error>>();
    let Ok(objects) = objects else {
        // What only looks like JSON may still hold whole tours. Anything less may have been cut off.
        let is_whole = |verdict: &Verdict| verdict.judged.is_ok() && !verdict.holes_assumed;
        let each = by_evidence(text, 1, declared).ok().filter(|each| each.iter().all(is_whole));
        return Some(each.map(|each| Findings::of(each, declared)).ok_or(objects.err()?));
    };
    // Numbers outside the objects may be a tour too.
    let outside = digits(&json[json.find('{')?..]) - objects.iter().map(|it| digits(it.text)).sum::<usize>();
    let holds_all = outside < TELLING && objects.iter().all(|object| !lists(object).is_empty());
    holds_all.then(|| findings(&objects, &Declared::default(), stated, 0))
}

/// Without the zeros, so that an empty board has none.
fn digits(text: &str) -> usize {
    text.bytes().filter(|byte| (b'1'..=b'9').contains(byte)).count()
}

/// The keys and values that may hold a tour. Objects in a row that have none are the squares of one.
fn lists<'a>(object: &'a Object) -> Vec<(&'a str, &'a str)> {
    let fields = object.fields.iter().map(|(key, value)| (key.as_str(), value.get()));
    let lists = fields.filter(|(key, value)| value.starts_with(['[', '{']) && !OTHER_KEYS.contains(key));
    let fewest_digits = |key| if TOUR_KEYS.contains(&key) { 1 } else { TELLING + 1 };
    lists.filter(|&(key, value)| key == "tours" || digits(value) >= fewest_digits(key)).collect()
}

fn findings(objects: &[Object], outer: &Declared, stated: &Stated, depth: usize) -> Result<Findings, Error> {
    let mut verdicts = Vec::new();
    let mut declared = Declared::default();
    for object in objects {
        let pairs = object.value::<Vec<Vec<[u32; 2]>>>("tours").filter(|routes| !routes.iter().any(Vec::is_empty));
        if pairs.as_ref().is_some_and(Vec::is_empty) {
            let line = object.line_of(object.fields["tours"].get());
            refuse!("Line {line}: “tours” is empty, so there is no tour to check.");
        }
        let Some((pairs, settings)) = pairs.and_then(|pairs| Some((pairs, object.settings().transpose()?))) else {
            declared = declared_by_keys(object, outer)?.overruled_by(stated);
            verdicts.extend(under_any_keys(object, &declared, stated, depth)?);
            continue;
        };
        let settings = settings?;
        let is_whole = pairs[0].len() >= settings.board()?.area() || object.value::<Vec<[u32; 2]>>("holes").is_some();
        declared = Declared::of(&settings, is_whole)?.overruled_by(stated);
        let routes: Routes = pairs.into_iter().map(|route| route.into_iter().map(square).collect()).collect();
        for tour in routes.chunks(if settings.tour == "dual" { routes.len() } else { 1 }) {
            verdicts.push(Draft::new(settings.board()?, tour.to_vec(), READ_AS.into()).judged(&declared)?);
        }
    }
    Ok(Findings::of(verdicts, &declared))
}

/// The evidence sees only an object's lists, each in its place.
fn under_any_keys(object: &Object, declared: &Declared, stated: &Stated, depth: usize) -> Result<Vec<Verdict>, Error> {
    let mut shown: String = object.text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    let mut verdicts = Vec::new();
    for (key, list) in lists(object) {
        if depth < MAX_DEPTH && object.within(key).all(|inner| !lists(&inner).is_empty()) {
            verdicts.extend(findings(&Vec::from_iter(object.within(key)), declared, stated, depth + 1)?.each);
        } else {
            shown.replace_range(offset(object.text, list)..offset(object.text, list) + list.len(), list);
        }
    }
    if !shown.trim().is_empty() {
        verdicts.extend(by_evidence(&shown, object.line_of(object.text), declared)?);
    }
    Ok(verdicts)
}

fn declared_by_keys(object: &Object, outer: &Declared) -> Result<Declared, Error> {
    let piece = object.value("piece").map(str::parse).transpose()?.or(outer.piece.clone());
    let kind = object.value("tour").and_then(|kind: &str| kind.parse().ok()).or(outer.kind);
    let are_squares = |list: &Vec<&RawValue>| list.iter().all(|entry| entry.get().matches(',').count() <= 1);
    let holes = ["holes", "blocked"].iter().find_map(|key| Some(object.value(key).filter(are_squares)?.len()));
    let mut declared = Declared { piece, kind, listed_holes: holes.or(outer.listed_holes), ..outer.clone() };
    for (key, value) in object.fields.iter().filter(|(_, value)| !["[]", "null"].contains(&value.get())) {
        declared.said.note(&format!("{key} {}", if value.get().starts_with(['[', '{']) { "" } else { value.get() }));
    }
    let side = |keys: &[&str]| keys.iter().find_map(|key| object.side(key).ok()?);
    let sides = side(&["rows", "height"]).zip(side(&["cols", "columns", "width"]));
    declared.said.board = sides.map(|(rows, cols)| Board::new(rows, cols)).transpose()?.or(declared.said.board);
    Ok(declared)
}
