//! One run of numbers, as MiniZinc gives it. It may be the step of each square, the square of each step, the square
//! after each square, or the two ends of each jump.

use super::gather::chains;
use super::numbering::missing_steps;
use super::rows::{Parting, Row, numbers_in, span_of};
use crate::puzzle::{Board, Square, guess_piece};
use crate::read::judge::{Draft, Reading, TELLING, best_of};
use crate::read::text::{Declared, Kind, Tokens};
use crate::sorting::{distinct_numbers, sort_by_rank};
use std::ops::Range;

/// With fewer numbers, almost any order of squares suits some pair of leaps.
const ENOUGH_FOR_ANY_PIECE: usize = 25;
/// Of the boards with the right area, so many of the squarest are tried.
const SHAPES: usize = 4;

/// A run is a row; or wrapped rows, perhaps below their count; or each line's last number, or its first two.
pub fn readings(tokens: &Tokens, rows: &[Row], declared: &Declared) -> Vec<Reading> {
    let run = |rows: &[Row]| (span_of(rows), numbers_in(tokens, rows).collect::<Vec<u32>>());
    let mut runs: Vec<_> = rows.chunks(1).map(run).collect();
    let is_bare = |it: &Row| (it.parting, it.word) == (Parting::Nothing, None) && tokens.starts_line(it.cells.start);
    let is_no_wider = |a: &Row, b: &Row| b.cells.len() <= a.cells.len() + 1;
    let ragged = rows.chunk_by(|_, next| is_bare(next)).filter(|it| it.len() > 2 && !it.is_sorted_by(is_no_wider));
    for passage in rows.chunk_by(|a, b| is_bare(b) && is_no_wider(a, b)).filter(|it| it.len() > 1).chain(ragged) {
        // A few short rows of equal length are a grid, and nothing else.
        let is_a_grid = passage[0].cells.len() == passage[passage.len() - 1].cells.len().max(2);
        if numbers_in(tokens, passage).count() > 2 * TELLING || !is_a_grid {
            runs.extend([(span_of(passage), run(&passage[1..]).1), run(passage)]);
        }
    }
    let lines: Vec<Range<usize>> = tokens.lines().filter(|line| tokens.number(line.end - 1).is_some()).collect();
    for alike in lines.chunk_by(|a, b| a.end == b.start && a.len() == b.len() && a.len() > 1) {
        let end = alike[alike.len() - 1].end;
        let numbers = |line: &Range<usize>| line.clone().filter_map(|place| tokens.number(place));
        runs.push((alike[0].end - 1..end, alike.iter().filter_map(|line| numbers(line).next_back()).collect()));
        let pairs = alike.iter().filter(|_| alike.len() > TELLING).flat_map(|line| numbers(line).take(2));
        runs.push((alike[0].start..end, pairs.collect()));
    }
    // A board that is partly filled in would lose its shape.
    runs.retain(|(span, _)| tokens.all[span.clone()].iter().all(|token| token.kind != Kind::Unvisited));
    runs.into_iter().filter_map(|(span, numbers)| reading(span, numbers, declared)).collect()
}

fn reading(span: Range<usize>, mut numbers: Vec<u32>, declared: &Declared) -> Option<Reading> {
    // The jumps of a route name each square twice, but for its ends.
    let squares = distinct_numbers(numbers.iter().copied()).len();
    let are_jumps = squares > TELLING && [2 * squares, 2 * squares - 2].contains(&numbers.len());
    if are_jumps {
        let jumps = numbers.as_chunks().0.iter().map(|ends| ends.map(|col| Square { row: 0, col }));
        let [chain] = &chains(&Vec::from_iter(jumps))[..] else { return None };
        numbers = chain.iter().map(|stop| stop.col).collect();
    }
    let first = numbers.iter().min()?.min(&1);
    let count = numbers.len() - usize::from(numbers.len() > TELLING && numbers.first() == numbers.last());
    let places: Vec<usize> = numbers.iter().map(|number| (number - first) as usize).collect();
    let missing = missing_steps(numbers[..count].iter().map(|number| (number - first).saturating_add(1)));
    let is_short = count <= TELLING && declared.board.is_none();
    if is_short || 8 * missing > count || places.iter().any(|&it| it >= count) || numbers[..count].is_sorted() {
        return None;
    }
    let mut by_step: Vec<usize> = (0..count).collect();
    sort_by_rank(&mut by_step, |&square| places[square] as f64);
    let successors = std::iter::successors(Some(0), |&square| Some(places[square])).take(count).collect();
    let mut meanings = vec![(places, "the square of each step"), (successors, "the square after each square")];
    meanings.extend((missing == 0 && count == numbers.len()).then_some((by_step, "the step of each square")));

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
    let best = best_of(rivals.into_iter().filter(|it| it.0 || !has_plain).map(|(_, reading)| reading).collect())?;
    Some(Reading { weight: 1 + usize::from(are_jumps && best.is_whole()), ..best })
}

fn boards_of(area: usize, declared: &Declared) -> Vec<Board> {
    let sides = (3..=area.isqrt()).rev().filter(|&side| area.is_multiple_of(side) && declared.board.is_none());
    let sizes = sides.take(SHAPES).flat_map(|side| [(side, area / side), (area / side, side)]);
    let mut boards: Vec<Board> = sizes.flat_map(|(rows, cols)| Board::new(rows as u32, cols as u32)).collect();
    boards.dedup();
    let named = declared.board.or(declared.said.board).filter(|board| board.area() == area && !boards.contains(board));
    named.into_iter().chain(boards).collect()
}
