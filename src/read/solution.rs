//! Other solvers' answers to our exported models: the solution files of CBC, glpsol, HiGHS and SCIP, and TSPLIB tours.

use super::context::Declared;
use super::flat::numbers_in;
use super::judge::{Draft, board_around};
use super::verdict::{Faulty, Verdict};
use crate::error::{Error, refuse};
use crate::model::Subtour;
use crate::puzzle::{Board, Puzzle, Reason, Square, TourKind, file_and_rank, guess_piece};
use crate::words::{counted, decimal, quoted};
use std::collections::{BTreeMap, BTreeSet};

/// Solvers print whole values to within this.
const WHOLE: f64 = 1e-4;
/// An exported graph has up to this many imaginary nodes.
const MOST_IMAGINARY: usize = 4;

/// `None` if the text is no solver's file.
pub fn read(text: &str, declared: &Declared) -> Result<Option<Verdict>, Error> {
    if let Some((_, section)) = text.split_once("tour_section") {
        return read_tsplib(section, declared).map(Some);
    }
    let values = values_in(text);
    if text.contains("edge_data_section")
        || (!values.is_empty() && ["subject to", "'marker'"].iter().any(|it| text.contains(it)))
    {
        refuse!("This is a model, not an answer to one. Give it to a solver, and check the solver's solution file.");
    }
    if values.is_empty() {
        return Ok(None);
    }
    let mut statuses = text
        .lines()
        .take(8)
        .map(|line| line.trim_start_matches("status:").trim_start_matches("solution status:").trim());
    if statuses.any(|line| {
        ["infeasible", "integer infeasible", "integer empty", "undefined"].iter().any(|it| line.starts_with(it))
    }) {
        refuse!("The solver found no answer, so its values are no tour.");
    }
    read_values(&values, declared).map(Some)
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
        let value = own[tagged + 1..].iter().take(2).find_map(|token| number(token)).or_else(in_table).or_else(wrapped);
        values.entry(own[place]).or_insert(value.unwrap_or(1.0));
    }
    values
}

fn read_values(values: &BTreeMap<&str, f64>, declared: &Declared) -> Result<Verdict, Error> {
    const READ_AS: &str = "a solver's values for the variables of an exported model";
    if let Some((name, _)) = values.iter().find(|&(_, &value)| value > WHOLE && (value - 1.0).abs() > WHOLE) {
        refuse!(
            "{} is neither 0 nor 1. Is this the answer to the relaxation, and not to the integer program?",
            quoted(name)
        );
    }
    let is_real = |name: &&str| !name.starts_with("end");
    let named: BTreeSet<&str> =
        values.keys().filter_map(|name| variable(name)).flat_map(|it| it.1).filter(is_real).collect();
    let from_bottom = |name: &str| file_and_rank(name).map(|(col, rank)| Square { row: rank.saturating_sub(1), col });
    let board = declared.board_holding(board_around(named.iter().filter_map(|name| from_bottom(name)))?)?;
    let squares = named.iter().map(|name| board.square(name)).collect::<Result<Vec<_>, _>>()?;
    let mut subtours = Vec::new();
    let mut rows = Vec::new();
    for layer in 0..2 {
        let taken = values
            .iter()
            .filter(|it| *it.1 > WHOLE)
            .filter_map(|(name, _)| Some((*name, variable(name).filter(|it| it.0 == layer)?.1)));
        for (nodes, variables) in cycles_of(&taken.collect::<Vec<_>>())? {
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
            .judged(declared);
    }
    let is_named = board.mask(&squares);
    let kind = if layers > 1 {
        TourKind::Dual
    } else if subtours.iter().any(|it| it.open) {
        TourKind::Open
    } else {
        TourKind::Closed
    };
    let piece = declared.overruling_piece.clone().unwrap_or_else(|| guess_piece(&routes, None));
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
        piece_guessed: declared.overruling_piece.is_none(),
        holes_assumed: false,
        read_as: READ_AS.to_owned(),
    })
}

type Cycle<'a> = (Vec<&'a str>, Vec<&'a str>);

/// Each cycle's nodes and variables. It follows the arcs' own direction where they have one.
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
        let (mut cycle, mut place, mut node): (Cycle, _, _) = (Default::default(), first, taken[first].1[0]);
        while !std::mem::replace(&mut is_used[place], true) {
            let (name, [from, to]) = taken[place];
            cycle.0.push(node);
            cycle.1.push(name);
            node = if node == from { to } else { from };
            place ^= at[node][0] ^ at[node][1];
        }
        cycles.extend((!cycle.0.is_empty()).then_some(cycle));
    }
    Ok(cycles)
}

fn read_tsplib(section: &str, declared: &Declared) -> Result<Verdict, Error> {
    let mut nodes = numbers_in(section.split('-').next().unwrap_or_default());
    let side = (nodes.len() as u32).isqrt();
    let Some(board) =
        declared.board.or(declared.said.board).or(Board::new(side, side).ok().filter(|it| it.area() == nodes.len()))
    else {
        refuse!("The TSPLIB tour does not name its board. Put a line such as “# board=5x6” above it.");
    };
    if declared.said.has_holes && declared.holes.is_none() {
        refuse!(
            "The TSPLIB tour does not say where the holes are. Put a line such as “# board={board} holes=d4,e5” above it."
        );
    }
    let holes = declared.holes.clone().unwrap_or_default();
    let is_hole = board.mask(&holes);
    let squares: Vec<Square> = board.squares().filter(|&at| !is_hole[board.index(at)]).collect();
    if let Some(node) = nodes.iter().find(|&&node| node == 0 || node as usize > squares.len() + MOST_IMAGINARY) {
        refuse!("The {} board has no node {node}.", board.pretty());
    }
    let square = |&node: &u32| squares.get(node as usize - 1).copied();
    // The imaginary nodes stand together, between the tour's two ends.
    let imaginary = nodes.iter().position(|node| square(node).is_none());
    nodes.rotate_left(imaginary.unwrap_or(0));
    let mut route: Vec<Square> = nodes.iter().filter_map(square).collect();
    route.extend(route.first().copied().filter(|_| imaginary.is_none()));
    if route.is_empty() {
        refuse!("The TSPLIB tour is empty.");
    }
    Draft::new(board, vec![route], "a TSPLIB tour, with the squares numbered row by row")
        .judged(&Declared { holes: Some(holes), ..declared.clone() })
}
