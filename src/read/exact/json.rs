//! Tours in JSON: our own documents, one or many. In any other, the keys state facts and the evidence finds the tour.

use super::object::{Object, objects_in, square, strict_json};
use crate::error::Error;
use crate::puzzle::{Board, Puzzle, Routes, TourKind};
use crate::read::judge::{Draft, Findings, TELLING, Verdict};
use crate::read::propose::by_evidence;
use crate::read::text::{Declared, Stated};
use crate::words::whole_number;

/// `None` unless the text is an object or a list of them, perhaps between a title and a remark. The outer error is a
/// fault of syntax.
pub fn read(text: &str, stated: &Stated) -> Option<Result<Result<Findings, Error>, Error>> {
    let (before, rest) = text.split_at(text.find(['{', '['])?);
    let is_own_line = before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| c == '\n');
    let inside = rest.strip_prefix('[').unwrap_or(rest).trim_start().strip_prefix('{')?.trim_start();
    let is_object = inside.strip_prefix('"')?.split('"').nth(1).is_none_or(|after| after.trim_start().starts_with(':'));
    let json = (is_own_line && is_object).then(|| strict_json(text))?;
    let objects = objects_in(&json);
    let is_cut_off = rest.starts_with('[') && !json.rsplit('}').next()?.contains(']');
    let cut_off = || Error(format!("Line {}: the JSON is cut off.", text.lines().count()));
    if let Some(broken) = objects.last()?.broken.clone().or(is_cut_off.then(cut_off)) {
        return Some(Err(broken));
    }
    // Numbers outside the objects may be a tour too, and small objects in a row are the squares of one.
    let digits = |text: &str| text.bytes().filter(u8::is_ascii_digit).count();
    let outside = digits(&json[json.find('{')?..]) - objects.iter().map(|it| digits(it.text)).sum::<usize>();
    let holds_a_list = |object: &Object| object.text.len() > 100 || object.fields.contains_key("tours");
    let is_all = outside < TELLING && (objects.len() == 1 || objects.iter().all(holds_a_list));
    is_all.then(|| Ok(findings(&objects, stated)))
}

fn findings(objects: &[Object], stated: &Stated) -> Result<Findings, Error> {
    let mut verdicts = Vec::new();
    let mut declared = Declared::default();
    for object in objects {
        let routes = own_routes(object);
        declared = declared_in(object, routes.is_some())?.overruled_by(stated);
        if let Some((routes, board)) = routes.zip(declared.said.board) {
            verdicts.extend(judged(board, routes, object.value::<&str>("tour") == Some("dual"), &declared)?);
        } else if object.fields.get("tours").is_some_and(|tours| tours.get() == "[]") {
            return Err(object.error_at("tours", "is empty, so there is no tour to check"));
        } else {
            verdicts.extend(by_evidence(object.text, object.line, &declared)?);
        }
    }
    Findings::of(verdicts, &declared)
}

/// The routes, if this is a document of ours.
fn own_routes(object: &Object) -> Option<Routes> {
    let routes: Vec<Vec<[u32; 2]>> = object.value("tours")?;
    let is_ours = object.fields.contains_key("rows") && !routes.is_empty() && !routes.iter().any(Vec::is_empty);
    is_ours.then(|| routes.into_iter().map(|route| route.into_iter().map(square).collect()).collect())
}

fn declared_in(object: &Object, is_ours: bool) -> Result<Declared, Error> {
    let mut declared = Declared::default();
    for (key, value) in object.fields.iter().filter(|(_, value)| value.get() != "[]") {
        let is_scalar = value.get().len() < 200 && !value.get().starts_with(['[', '{']);
        declared.said.note(&format!("{key} {}", if is_scalar { value.get() } else { "" }));
    }
    let side =
        |keys: &[&str]| whole_number(keys.iter().find_map(|key| object.fields.get(*key))?.get().trim_matches('"'));
    if let Some((rows, cols)) = side(&["rows", "height"]).zip(side(&["cols", "columns", "width"])) {
        declared.said.board = Some(Board::new(rows, cols)?);
    }
    declared.piece = object.value::<&str>("piece").map(str::parse).transpose()?;
    declared.kind = object.value::<&str>("tour").and_then(|kind| kind.parse().ok());
    if let Some(board) = declared.said.board.filter(|_| is_ours) {
        let plain =
            Puzzle::new(board, declared.piece.clone().unwrap_or_default(), declared.kind.unwrap_or(TourKind::Open));
        declared.board = Some(board);
        declared.holes = object.holes()?;
        declared.conditions = Some(object.with_conditions(object.with_squares(plain)?)?);
    }
    Ok(declared)
}

fn judged(board: Board, routes: Routes, is_dual: bool, declared: &Declared) -> Result<Vec<Verdict>, Error> {
    let tours = if is_dual { vec![routes] } else { routes.into_iter().map(|route| vec![route]).collect() };
    let judged = |routes| Draft::new(board, routes, "JSON with rows and columns counted from 0").judged(declared);
    tours.into_iter().map(judged).collect()
}
