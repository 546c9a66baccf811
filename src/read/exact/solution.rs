//! Other solvers' values for the variables of our exported models. Once a file holds those, its other words mean nothing.

use crate::error::{Error, refuse};
use crate::link::crc32;
use crate::model::Subtour;
use crate::puzzle::{Board, Piece, Reason, Routes, Square, TourKind, file_and_rank, leap_between};
use crate::read::judge::{Draft, Verdict};
use crate::read::propose::gather::chains;
use crate::read::text::Declared;
use crate::sorting::distinct;
use crate::words::{counted, decimal, quoted};
use crate::write::model_name::ModelName;
use std::collections::BTreeMap;

/// Solvers print whole values to within this.
const WHOLE: f64 = 1e-4;
/// Variables with more leaps than this are those of the model with all pairs of squares.
const MOST_LEAPS: usize = 8;
const IMAGINARY: &str = "end";
const READ_AS: &str = "a solver's values for the variables of an exported model";
const IS_A_MODEL: &str = "This is a model, not an answer to one. Give it to a solver, and check the solution file.";
const HAS_NO_NAMES: &str = "This style of solution has no variable names to read. Save it with `glpsol -o`.";
const ADD_CUTS: &str = "Add these cuts to the model's rows, and solve again.";

/// `None` if the text has no such variables.
pub fn read(text: &str, declared: &Declared) -> Option<Result<Verdict, Error>> {
    // Gurobi's JSON has an object for each variable, on one line or many.
    let by_objects = text.contains("\"varname\"").then(|| text.replace(['\n', ':'], " ").replace('}', "\n"));
    let values = values_in(by_objects.as_deref().unwrap_or(text));
    let has_rows = !values.is_empty() && ["subject to", "'marker'"].iter().any(|it| text.contains(it));
    if has_rows || text.contains("edge_data_section") {
        return Some(Err(Error(IS_A_MODEL.to_owned())));
    } else if text.contains("\ns mip ") || text.contains("\ns bas ") {
        return Some(Err(why_no_answer(text).unwrap_or(Error(HAS_NO_NAMES.to_owned()))));
    }
    let verdict = (!values.is_empty()).then(|| read_values(&values, ModelName::find(text), declared))?;
    let is_valid = verdict.as_ref().is_ok_and(|verdict| verdict.judged.is_ok());
    Some(why_no_answer(text).filter(|_| !is_valid).map_or(verdict, Err))
}

/// What a solver's file says, if it has no answer that can be read.
pub fn why_no_answer(text: &str) -> Option<Error> {
    // A status stands on the first line, or on or after one that says "status".
    let is_status = |line: &str| line.contains("status") && !line.contains("x_");
    let with_previous = text.lines().zip(["status"].into_iter().chain(text.lines()));
    let statuses = with_previous.filter(|(line, previous)| is_status(line) || is_status(previous));
    let statuses: String = statuses.map(|(line, _)| line.replace(['"', ' '], "") + "\n").collect();
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| statuses.contains(phrase));
    let has_none = says(&["nosolutionavailable", "nointegersolution", "solcount:0"]);
    let is_infeasible = says(&["infeasible", "integerempty", "status:3,"]);
    let is_late = says(&["timelimit", "ontime"]) && (has_none || !text.contains("x_"));
    let causes = [(is_infeasible, ": it says that the model is infeasible"), (is_late, " before its time limit")];
    let (_, cause) = causes.into_iter().chain([(has_none || says(&["undefined"]), "")]).find(|(holds, _)| *holds)?;
    Some(Error(format!("The solver found no answer{cause}.")))
}

/// The ends of the variable `x_a1_d5` or `y_end1_a1`.
fn ends_of(word: &str) -> Option<[&str; 2]> {
    let (from, to) = word.strip_prefix(['x', 'y'])?.strip_prefix('_')?.split_once('_')?;
    file_and_rank(from).and(file_and_rank(to)).map(|_| [from, to])
}

/// The first value of each variable. It follows the name, after any status; in HiGHS's table it is the fourth number.
fn values_in<'a>(text: &'a str) -> BTreeMap<&'a str, f64> {
    let tokens = |line: &'a str| line.split([' ', '\t', '=', '"', ',']).filter(|token| !token.is_empty());
    let number = |token: &str| decimal(token.trim_start_matches('-'));
    let mut values = BTreeMap::new();
    let mut lines = if text.contains("x_") { text } else { "" }.lines().peekable();
    while let Some(line) = lines.next() {
        let own: Vec<&str> = tokens(line).collect();
        let Some(place) = own.iter().position(|token| ends_of(token).is_some()) else { continue };
        let tagged = own.iter().position(|&token| token == "value").map_or(place, |tag| tag.max(place));
        let in_table = || own[..place].iter().filter_map(|token| number(token)).nth(3);
        // glpsol goes on in the next line after a long name.
        let wrapped = || tokens(lines.peek().filter(|_| place + 1 == own.len())?).take(2).find_map(number);
        let value = own[tagged + 1..].iter().take(3).find_map(|token| number(token)).or_else(in_table).or_else(wrapped);
        values.entry(own[place]).or_insert(value.unwrap_or(1.0));
    }
    values
}

/// The piece whose leaps the variables name. Many solvers list only those that are 1, so the model's name may add to it.
fn piece_of(values: &BTreeMap<&str, f64>, board: Board, name: Option<ModelName>) -> Piece {
    let leaps = |least: f64| {
        let ends = values.iter().filter(|&(_, &value)| value >= least).filter_map(|(name, _)| ends_of(name));
        distinct(ends.filter_map(|[a, b]| Some(leap_between(board.square(a).ok()?, board.square(b).ok()?))).collect())
    };
    let leaps = Some(leaps(0.0)).filter(|all| all.len() <= MOST_LEAPS).unwrap_or_else(|| leaps(WHOLE));
    let leaps: Vec<_> = leaps.into_iter().filter(|&leap| leap != (0, 0)).take(4 * MOST_LEAPS).collect();
    let named = name.map(|name| name.piece).filter(|piece| leaps.iter().all(|leap| piece.leaps().contains(leap)));
    named.unwrap_or_else(|| if leaps.is_empty() { Piece::default() } else { Piece::from_leaps(&leaps) })
}

fn read_values(values: &BTreeMap<&str, f64>, name: Option<ModelName>, declared: &Declared) -> Result<Verdict, Error> {
    if let Some((name, _)) = values.iter().find(|&(_, &value)| value > WHOLE && (value - 1.0).abs() > WHOLE) {
        refuse!("{} is neither 0 nor 1. Is this the relaxation's answer, and not the integer program's?", quoted(name));
    }
    let nodes = values.keys().filter_map(|name| ends_of(name)).flatten();
    let named = distinct(nodes.filter(|name| !name.starts_with(IMAGINARY)).collect());
    let coordinates = named.iter().filter_map(|name| file_and_rank(name));
    let (file, rank) = coordinates.fold((0, 1), |far, own| (far.0.max(own.0), far.1.max(own.1)));
    let board = declared.board.map_or_else(|| Board::new(rank, file.saturating_add(1)), Ok)?;
    let squares = named.iter().map(|name| board.square(name)).collect::<Result<Vec<_>, _>>()?;
    let piece = declared.piece.clone().unwrap_or_else(|| piece_of(values, board, name));
    let (subtours, rows): (Vec<Subtour>, Vec<String>) = subtours_of(values, board)?.into_iter().unzip();
    if subtours.is_empty() || subtours.iter().any(|subtour| subtour.squares.is_empty()) {
        refuse!("No jump between squares has the value 1, so the file holds no tour.");
    }

    // The first subtour of each layer stands for its tour.
    let is_open = subtours.iter().any(|subtour| subtour.open);
    let closed = |route: &[Square]| [route, &route[..usize::from(!is_open)]].concat();
    let routes: Routes = subtours.chunk_by(|a, b| a.layer == b.layer).map(|layer| closed(&layer[0].squares)).collect();
    let is_split = routes.len() < subtours.len();
    let draft = Draft { unvisited: squares, ..Draft::new(board, routes, READ_AS.into()) };
    let kind = if is_split && is_open { Some(TourKind::Open) } else { declared.kind };
    let facts = Declared { piece: Some(piece), kind, puzzle: declared.puzzle.clone(), ..Declared::default() };
    let mut verdict = draft.judged(&facts)?;
    if let Some(faulty) = verdict.judged.as_mut().err().filter(|_| is_split) {
        let short = subtours.iter().zip(rows).filter(|(subtour, _)| subtour.squares.len() < named.len());
        // Named after their contents, so that the cuts of later rounds have other names.
        verdict.cuts = short.map(|(_, row)| format!(" cut_{:08x}: {row}", crc32(row.as_bytes()))).collect();
        let count = counted(verdict.cuts.len(), "subtour");
        faulty.reason = Reason::new(format!("The answer falls into {count}. {ADD_CUTS}"), Vec::new());
        faulty.routes.clear();
        faulty.subtours = subtours;
        verdict.holes_assumed = false;
    }
    Ok(verdict)
}

/// The cycles of the variables that are 1, each with the row that forbids it.
fn subtours_of(values: &BTreeMap<&str, f64>, board: Board) -> Result<Vec<(Subtour, String)>, Error> {
    let mut subtours = Vec::new();
    for (layer, letter) in ["x", "y"].into_iter().enumerate() {
        let is_taken = |name: &str| name.starts_with(letter) && values.get(name) > Some(&WHOLE);
        let jumps: Vec<[&str; 2]> = values.keys().filter(|it| is_taken(it)).filter_map(|it| ends_of(it)).collect();
        let mut ends = jumps.concat();
        ends.sort_unstable();
        if let Some(own) = ends.chunk_by(|a, b| a == b).find(|own| own.len() != 2) {
            let jumps = counted(own.len(), "jump");
            refuse!("The values give {} {jumps}, where the model asks for two. Is the file cut off?", own[0]);
        }
        for mut nodes in chains(&jumps) {
            let names = nodes.array_windows().map(|[a, b]| [format!("{letter}_{a}_{b}"), format!("{letter}_{b}_{a}")]);
            let terms: Vec<String> = names.filter_map(|both| both.into_iter().find(|it| is_taken(it))).collect();
            let row = format!("{} <= {}", terms.join(" + ").replace("end", "END"), terms.len() - 1);
            nodes.pop();
            let imaginary = nodes.iter().position(|name| name.starts_with(IMAGINARY));
            nodes.rotate_left(imaginary.unwrap_or(0));
            nodes.retain(|name| !name.starts_with(IMAGINARY));
            let squares = nodes.iter().filter_map(|name| board.square(name).ok()).collect();
            subtours.push((Subtour { layer, squares, open: imaginary.is_some() }, row));
        }
    }
    Ok(subtours)
}
