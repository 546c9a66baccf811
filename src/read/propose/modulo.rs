//! A grid with only the last two digits of each step, as large tours are printed.

use super::layout::{Grid, RULES, lay};
use super::numbering::without_counters;
use super::rows::{Parting, Row, numbers_in};
use crate::error::Error;
use crate::puzzle::{Piece, Square, leap_between};
use crate::read::judge::{Draft, Extent, Reading, best_of};
use crate::read::text::{Declared, Kind, Tokens};
use crate::sorting::sort_by_rank;

const MODULUS: usize = 100;
/// Past this, too many squares share their digits for the piece to show.
const MAX_SQUARES: usize = 2_500;
/// The search may place this many steps, shared among the starts.
const TRIES: usize = 500_000;
const UNDECIDED: &str = "The steps are given modulo 100, and no order of them was found. Write them in full.";

pub fn readings(tokens: &Tokens, rows: &[Row], declared: &Declared) -> Vec<Reading> {
    let blocks = rows.chunk_by(|a, b| a.cells.len() == b.cells.len() && b.parting == Parting::Nothing);
    let blocks = blocks.filter(|rows| (MODULUS..=MAX_SQUARES).contains(&numbers_in(tokens, rows).count()));
    let grids = blocks.filter_map(|rows| lay(tokens, &without_counters(tokens, rows), &RULES, false).ok());
    let is_full = |grid: &Grid| grid.marks.iter().all(|&(place, _)| tokens.all[place].kind == Kind::Mark);
    grids.filter(is_full).filter_map(|grid| reading(&grid, declared)).collect()
}

fn reading(Grid { span, board, steps, .. }: &Grid, declared: &Declared) -> Option<Reading> {
    let size = steps.len();
    let mut holders = vec![Vec::new(); MODULUS];
    for &(digits, square) in steps {
        holders.get_mut(digits as usize)?.push(square);
    }
    let copies = |offset: usize| size.saturating_sub(offset).div_ceil(MODULUS);
    let fits = |first: &usize| (0..MODULUS).all(|offset| holders[(first + offset) % MODULUS].len() == copies(offset));
    // Plain grids of a hundred squares, stacked or side by side, have each number among the first hundred squares.
    let is_stack = holders.iter().all(|own| own.iter().any(|at| at.row * board.cols() < 100));
    let is_beside = holders.iter().all(|own| own.iter().any(|at| at.col * board.rows() < 100));
    let is_modulo = size == MODULUS || (size > MODULUS && !(size.is_multiple_of(MODULUS) && (is_stack || is_beside)));

    let mut rivals = Vec::new();
    for first_number in [1, 0].into_iter().filter(|first| is_modulo && fits(first)) {
        let piece = declared.piece.clone().or(declared.said.piece.clone()).unwrap_or_else(|| likeliest_piece(&holders));
        let choices: Vec<&[Square]> = (0..size).map(|step| &holders[(first_number + step) % MODULUS][..]).collect();
        for (route, is_exhaustive) in choices[0].iter().flat_map(|&start| routes_from(start, &choices, &piece)) {
            let read_as = format!("a grid of steps modulo {MODULUS}, starting on {}", board.name(route[0]));
            let draft = Draft { first_number, extent: Extent::Drawn, ..Draft::new(*board, vec![route], read_as) };
            let excuse = (!is_exhaustive).then(|| Error(UNDECIDED.to_owned()));
            rivals.push(Reading { excuse, ..Reading::new(span.clone(), draft, declared) });
        }
    }
    let excuse = rivals.iter().find_map(|rival| rival.excuse.clone());
    Some(Reading { excuse, ..best_of(rivals)? })
}

/// The true jumps share a few leaps; those between the wrong hundreds are spread over all.
fn likeliest_piece(holders: &[Vec<Square>]) -> Piece {
    let pairs = holders.windows(2).flat_map(|it| it[0].iter().flat_map(|&a| it[1].iter().map(move |&b| (a, b))));
    let mut leaps: Vec<_> = pairs.map(|(a, b)| leap_between(a, b)).collect();
    leaps.sort_unstable();
    let alike = || leaps.chunk_by(|a, b| a == b);
    let most = alike().map(<[_]>::len).max().unwrap_or(0);
    Piece::from_leaps(&alike().filter(|own| 4 * own.len() >= most).map(|own| own[0]).collect::<Vec<_>>())
}

/// Up to two legal routes, or else the one that stays legal longest; each with whether the search came to its end.
fn routes_from(start: Square, choices: &[&[Square]], piece: &Piece) -> Vec<(Vec<Square>, bool)> {
    // The squares that are left for the next step, the legal ones last.
    let ahead = |route: &[Square]| {
        let is_new = |square: &Square| !route.iter().rev().skip(MODULUS - 1).step_by(MODULUS).any(|at| at == square);
        let mut squares: Vec<Square> = choices[route.len()].iter().copied().filter(is_new).collect();
        sort_by_rank(&mut squares, |&next| f64::from(piece.can_jump(route[route.len() - 1], next)));
        squares
    };
    let mut longest = vec![vec![]];
    let mut route = Vec::new();
    let mut untried = vec![(0, start)];
    for _ in 0..TRIES / choices[0].len() {
        let Some((step, square)) = untried.pop().filter(|_| longest.len() < 2) else { break };
        route.truncate(step);
        route.push(square);
        if route.len() > longest[0].len() {
            longest[0].clone_from(&route);
        } else if route.len() == choices.len() {
            longest.push(route.clone());
        }
        let next = if route.len() < choices.len() { ahead(&route) } else { Vec::new() };
        untried.extend(next.into_iter().filter(|&next| piece.can_jump(square, next)).map(|next| (step + 1, next)));
    }
    for _ in longest[0].len()..choices.len() {
        let next = ahead(&longest[0]).pop();
        longest[0].extend(next);
    }
    longest.into_iter().map(|route| (route, untried.is_empty())).collect()
}
