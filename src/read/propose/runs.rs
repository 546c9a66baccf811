//! One run of numbers, as MiniZinc gives it. It may be the step of each square, the square of each step, or the square
//! after each square.

use super::numbering::missing_steps;
use super::rows::{Parting, Row};
use crate::puzzle::{Board, guess_piece};
use crate::read::judge::{Draft, Reading, best_of};
use crate::read::text::{Declared, Kind, Tokens};
use crate::sorting::sort_by_rank;
use std::ops::Range;

/// Fewer numbers say too little about their board.
const FEWEST: usize = 9;
/// With fewer, almost any order of squares suits some pair of leaps.
const ENOUGH_FOR_ANY_PIECE: usize = 25;
/// Of the boards with the right area, so many of the squarest are tried.
const SHAPES: usize = 4;

/// A run is a row; or rows that were wrapped anywhere, perhaps after their count; or the last number of each line.
pub fn readings(tokens: &Tokens, rows: &[Row], declared: &Declared) -> Vec<Reading> {
    let mut readings = Vec::new();
    let mut offer = |span: Range<usize>, numbers: Vec<u32>| {
        // A board that is partly filled in would lose its shape.
        if tokens.all[span.clone()].iter().all(|token| token.kind != Kind::Unvisited) {
            readings.extend(reading(span, &numbers, declared));
        }
    };
    for row in rows {
        offer(row.cells.clone(), row.numbers(tokens).collect());
    }
    for passage in
        rows.chunk_by(|a, b| b.parting == Parting::Nothing && b.word.is_none() && b.cells.len() <= a.cells.len() + 1)
    {
        let numbers: Vec<u32> = passage.iter().flat_map(|row| row.numbers(tokens)).collect();
        let span = passage[0].cells.start..passage[passage.len() - 1].cells.end;
        // A few short rows of equal length are a grid, and nothing else.
        if passage.len() > 1 && (numbers.len() >= ENOUGH_FOR_ANY_PIECE || passage.len() == numbers.len()) {
            offer(span.clone(), numbers[1..].to_vec());
            offer(span, numbers);
        }
    }
    let ends_line = |place: &usize| tokens.all.get(place + 1).is_none_or(|next| next.line > tokens.all[*place].line);
    let last_numbers: Vec<usize> =
        (0..tokens.all.len()).filter(|place| tokens.number(*place).is_some()).filter(ends_line).collect();
    let length =
        |last: usize| tokens.all[..last].iter().rev().take_while(|it| it.line == tokens.all[last].line).count();
    for lines in last_numbers.chunk_by(|&a, &b| b - a == length(a) + 1 && b - a > 1) {
        offer(lines[0]..lines[lines.len() - 1] + 1, lines.iter().filter_map(|&place| tokens.number(place)).collect());
    }
    readings
}

fn reading(span: Range<usize>, numbers: &[u32], declared: &Declared) -> Option<Reading> {
    let count = numbers.len();
    let first = numbers.iter().min()?.min(&1);
    let from_one: Vec<u32> = numbers.iter().map(|number| (number - first).saturating_add(1)).collect();
    let missing = missing_steps(&from_one);
    if count < FEWEST || 8 * missing > count || from_one.iter().any(|&it| it as usize > count) || numbers.is_sorted() {
        return None;
    }
    let places: Vec<usize> = from_one.iter().map(|&number| number as usize - 1).collect();
    let mut by_step: Vec<usize> = (0..count).collect();
    sort_by_rank(&mut by_step, |&square| places[square] as f64);
    let successors = std::iter::successors(Some(0), |&square| Some(places[square])).take(count).collect();
    let mut meanings =
        vec![(places, "the number of each step's square"), (successors, "the number of each square's successor")];
    meanings.extend((missing == 0).then_some((by_step, "the step of each square")));

    let mut rivals = Vec::new();
    for board in boards_of(count, declared) {
        for (places, meaning) in &meanings {
            let routes = vec![places.iter().map(|&place| board.at(place)).collect()];
            let piece = guess_piece(&routes, None);
            let is_plain = piece.name().is_some() || piece.leaps().len() == 1;
            if is_plain || count >= ENOUGH_FOR_ANY_PIECE || declared.piece.is_some() {
                let read_as = format!("a run of numbers, {meaning} on {}, row by row", board.pretty());
                rivals.push((is_plain, Reading::new(span.clone(), Draft::new(board, routes, read_as), declared)));
            }
        }
    }
    // On a board of the wrong width, one leap can pass for two.
    let has_plain = rivals.iter().any(|(is_plain, reading)| *is_plain && reading.is_convincing(declared));
    best_of(rivals.into_iter().filter(|(is_plain, _)| *is_plain || !has_plain).map(|(_, reading)| reading).collect())
}

fn boards_of(area: usize, declared: &Declared) -> Vec<Board> {
    if let Some(board) = declared.board {
        return Vec::from_iter((board.area() == area).then_some(board));
    }
    let area = area as u32;
    let sides = (3..=area.isqrt()).rev().filter(|&side| area.is_multiple_of(side)).take(SHAPES);
    let mut boards: Vec<Board> =
        sides.flat_map(|side| [Board::new(side, area / side), Board::new(area / side, side)]).flatten().collect();
    boards.dedup();
    boards
}
