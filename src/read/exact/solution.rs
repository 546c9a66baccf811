//! Other solvers' values for the variables of our exported models. Once a file holds those, its other words mean nothing.

use crate::error::{Error, refuse};
use crate::model::Subtour;
use crate::puzzle::{Board, Piece, Puzzle, Reason, Square, TourKind, file_and_rank, leap_between};
use crate::read::judge::draft::{Draft, board_around};
use crate::read::judge::verdict::{Faulty, Verdict};
use crate::read::text::declared::Declared;
use crate::sorting::distinct;
use crate::words::{counted, decimal, quoted};
use crate::write::model_name::ModelName;
use std::collections::BTreeMap;

/// Solvers print whole values to within this.
const WHOLE: f64 = 1e-4;
/// Variables with more leaps than this are those of the model with all pairs of squares.
const MOST_LEAPS: usize = 8;

/// `None` if the text has no such variables.
pub fn read(text: &str, declared: &Declared) -> Option<Result<Verdict, Error>> {
    // Gurobi's JSON has an object for each variable, on one line or many.
    let by_objects = text.contains("\"varname\"").then(|| text.replace(['\n', ':'], " ").replace('}', "\n"));
    let values = values_in(by_objects.as_deref().unwrap_or(text));
    let has_rows = ["subject to", "'marker'"].iter().any(|it| text.contains(it));
    if text.contains("edge_data_section") || (has_rows && !values.is_empty()) {
        let advice =
            "This is a model, not an answer to one. Give it to a solver, and check the solver's solution file.";
        return Some(Err(Error(advice.to_owned())));
    }
    if values.is_empty() {
        return None;
    }
    let verdict = read_values(&values, ModelName::find(text), declared);
    let is_valid = verdict.as_ref().is_ok_and(|verdict| verdict.judged.is_ok());
    Some(why_no_answer(text).filter(|_| !is_valid).map_or(verdict, Err))
}

/// What a solver's file says, if it has no answer that can be read.
pub fn why_no_answer(text: &str) -> Option<Error> {
    // A status stands on the first line, or on or after one that says "status".
    let mut follows_status = true;
    let statuses = text.lines().filter(|line| {
        let is_status = line.contains("status") && !line.contains("x_");
        std::mem::replace(&mut follows_status, is_status) || is_status
    });
    let statuses = statuses.collect::<Vec<_>>().join("\n").replace(['"', ' '], "");
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| statuses.contains(phrase));
    let cause = if says(&["infeasible", "integerempty", "status:3,"]) {
        "The solver found no answer: it says that the model is infeasible."
    } else if says(&["nosolutionavailable", "nointegersolution", "undefined", "solcount:0"])
        && !says(&["timelimit", "ontime"])
    {
        "The solver found no answer."
    } else if says(&["nosolutionavailable", "nointegersolution", "solcount:0"])
        || (says(&["timelimit"]) && !text.contains("x_"))
    {
        "The solver found no answer before its time limit."
    } else if text.contains("\ns mip ") || text.contains("\ns bas ") {
        "This style of solution has no variable names, so it cannot be read. Save it with `glpsol -o`."
    } else {
        return None;
    };
    Some(Error(cause.to_owned()))
}

/// `x_a1_d5` or `y_end1_a1`, as its layer and its ends.
fn variable(word: &str) -> Option<(usize, [&str; 2])> {
    let layer = ["x_", "y_"].iter().position(|letter| word.starts_with(letter))?;
    let (from, to) = word[2..].split_once('_')?;
    file_and_rank(from).and(file_and_rank(to)).map(|_| (layer, [from, to]))
}

/// The first value of each variable. It follows the name, after any status; in HiGHS's table it is the fourth number.
fn values_in(text: &str) -> BTreeMap<&str, f64> {
    fn tokens(text: &str) -> impl Iterator<Item = &str> {
        text.split([' ', '\t', '\n', '=', '"', ',']).filter(|token| !token.is_empty())
    }
    let number = |token: &str| decimal(token.trim_start_matches('-'));
    let mut values = BTreeMap::new();
    let mut lines = if text.contains("x_") { text } else { "" }.lines().peekable();
    while let Some(line) = lines.next() {
        let own: Vec<&str> = tokens(line).collect();
        let Some(place) = own.iter().position(|token| variable(token).is_some()) else { continue };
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
        let ends = values.iter().filter(|&(_, &value)| value >= least).filter_map(|(name, _)| Some(variable(name)?.1));
        distinct(ends.filter_map(|[a, b]| Some(leap_between(board.square(a).ok()?, board.square(b).ok()?))).collect())
    };
    let leaps = Some(leaps(0.0)).filter(|all| all.len() <= MOST_LEAPS).unwrap_or_else(|| leaps(WHOLE));
    let leaps: Vec<_> = leaps.into_iter().filter(|&leap| leap != (0, 0)).take(4 * MOST_LEAPS).collect();
    let named = name.map(|name| name.piece).or(leaps.is_empty().then(Piece::default));
    named
        .filter(|piece| leaps.iter().all(|leap| piece.leaps().contains(leap)))
        .unwrap_or_else(|| Piece::from_leaps(&leaps))
}

fn read_values(values: &BTreeMap<&str, f64>, name: Option<ModelName>, declared: &Declared) -> Result<Verdict, Error> {
    const READ_AS: &str = "a solver's values for the variables of an exported model";
    if let Some((name, _)) = values.iter().find(|&(_, &value)| value > WHOLE && (value - 1.0).abs() > WHOLE) {
        refuse!(
            "{} is neither 0 nor 1. Is this the answer to the relaxation, and not to the integer program?",
            quoted(name)
        );
    }
    let is_real = |name: &&str| !name.starts_with("end");
    let named = distinct(values.keys().filter_map(|name| variable(name)).flat_map(|it| it.1).filter(is_real).collect());
    let from_bottom = |name: &str| file_and_rank(name).map(|(col, rank)| Square { row: rank.saturating_sub(1), col });
    let declared = Declared { said: Default::default(), ..declared.clone() };
    let board = declared.board_holding(board_around(named.iter().filter_map(|name| from_bottom(name)))?)?;
    let squares = named.iter().map(|name| board.square(name)).collect::<Result<Vec<_>, _>>()?;
    let piece = declared.piece.clone().unwrap_or_else(|| piece_of(values, board, name));
    let mut subtours = Vec::new();
    let mut rows = Vec::new();
    for layer in 0..2 {
        let taken = values
            .iter()
            .filter(|it| *it.1 > WHOLE)
            .filter_map(|(name, _)| Some((*name, variable(name).filter(|it| it.0 == layer)?.1)));
        for Cycle { nodes, variables } in cycles_of(&taken.collect::<Vec<_>>())? {
            let cut_at = nodes.iter().rposition(|name| !is_real(name));
            let (before, after) = nodes.split_at(cut_at.unwrap_or(0));
            let own =
                after.iter().chain(before).filter(|name| is_real(name)).filter_map(|name| board.square(name).ok());
            subtours.push(Subtour { layer, squares: own.collect(), open: cut_at.is_some() });
            rows.push(format!("{} <= {}", variables.join(" + ").replace("end", "END"), variables.len() - 1));
        }
    }
    let layers = subtours.last().map_or(0, |last| last.layer + 1);
    let routes: Vec<Vec<Square>> = subtours.iter().map(|subtour| subtour.squares.clone()).collect();
    if routes.is_empty() || routes.iter().any(Vec::is_empty) {
        refuse!("No jump between squares has the value 1, so the file holds no tour.");
    } else if subtours.len() == layers {
        let closed = |mut route: Vec<Square>| {
            route.extend((!subtours[0].open).then_some(route[0]));
            route
        };
        return Draft { unvisited: squares, ..Draft::new(board, routes.into_iter().map(closed).collect(), READ_AS) }
            .judged(&Declared { piece: Some(piece), ..declared });
    }
    let is_named = board.mask(&squares);
    let kind = if layers > 1 {
        TourKind::Dual
    } else if subtours.iter().any(|it| it.open) {
        TourKind::Open
    } else {
        TourKind::Closed
    };

    let puzzle =
        Puzzle::new(board, piece, kind).with_holes(board.squares().filter(|&at| !is_named[board.index(at)]))?;
    let short = subtours.iter().zip(rows).filter(|(subtour, _)| subtour.squares.len() < squares.len());
    // Named after their contents, so that the cuts of later rounds have other names.
    let cuts: Vec<String> =
        short.map(|(_, row)| format!(" cut_{:08x}: {row}", crate::link::crc32(row.as_bytes()))).collect();
    let message = format!(
        "The answer falls into {}. Add these cuts to the model's rows, and solve again.",
        counted(cuts.len(), "subtour")
    );
    let faulty = Faulty { subtours, cuts, ..Faulty::new(puzzle, Vec::new(), Reason::new(message, Vec::new())) };
    Ok(Verdict {
        judged: Err(Box::new(faulty)),
        piece_guessed: false,
        holes_assumed: false,
        read_as: READ_AS.to_owned(),
    })
}

#[derive(Default)]
struct Cycle<'a> {
    nodes: Vec<&'a str>,
    variables: Vec<&'a str>,
}

/// A cycle follows the arcs' own direction where they have one.
fn cycles_of<'a>(taken: &[(&'a str, [&'a str; 2])]) -> Result<Vec<Cycle<'a>>, Error> {
    let mut at = BTreeMap::<&str, Vec<usize>>::new();
    for (place, (_, ends)) in taken.iter().enumerate() {
        for end in ends {
            at.entry(end).or_default().push(place);
        }
    }
    if let Some((name, jumps)) = at.iter().find(|(_, jumps)| jumps.len() != 2) {
        refuse!(
            "The values give {name} {}, where the model asks for two. Is the file cut off?",
            counted(jumps.len(), "jump")
        );
    }
    let mut is_used = vec![false; taken.len()];
    let mut cycles = Vec::new();
    for first in 0..taken.len() {
        let mut cycle = Cycle::default();
        let mut place = first;
        let mut node = taken[first].1[0];
        while !std::mem::replace(&mut is_used[place], true) {
            let (name, [from, to]) = taken[place];
            cycle.nodes.push(node);
            cycle.variables.push(name);
            node = if node == from { to } else { from };
            place ^= at[node][0] ^ at[node][1];
        }
        cycles.extend((!cycle.nodes.is_empty()).then_some(cycle));
    }
    Ok(cycles)
}
