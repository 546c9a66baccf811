//! A grid with only the last two digits of each step, as large tours are printed.

use crate::puzzle::{Board, Piece, Square, guess_piece, leap_between};
use crate::read::judge::{Draft, Extent, Reading, best_of};
use crate::read::text::Declared;
use std::collections::BTreeMap;
use std::ops::Range;

pub const MODULUS: usize = 100;
/// Past this, too many squares share their digits for the piece to show.
const MAX_SQUARES: usize = 2_500;
/// The search may place this many steps for each square.
const TRIES_A_SQUARE: usize = 200;

/// `None` unless the numbers are those of such a grid.
pub fn reading(span: Range<usize>, board: Board, steps: &[(u32, Square)], declared: &Declared) -> Option<Reading> {
    let size = steps.len();
    if !(MODULUS..=MAX_SQUARES).contains(&size) {
        return None;
    }
    let mut holders = vec![Vec::new(); MODULUS];
    for &(step, square) in steps {
        holders[step as usize % MODULUS].push(square);
    }
    let fits = |first: &usize| {
        (0..MODULUS).all(|offset| holders[(first + offset) % MODULUS].len() == (size + MODULUS - 1 - offset) / MODULUS)
    };
    // A plain grid of a hundred squares, or a stack of them, has each number in its first hundred.
    let is_stack = holders.iter().all(|squares| squares.iter().any(|&at| board.index(at) < MODULUS));
    let is_plain = if size == MODULUS { steps[0].0 == 1 } else { is_stack };
    if is_plain {
        return None;
    }
    let mut readings = Vec::new();
    for first in [1, 0].into_iter().filter(fits) {
        let named = declared.piece.as_ref().or(declared.said.piece.as_ref());
        let piece = named.cloned().unwrap_or_else(|| likeliest_piece(&holders));
        for (number, route) in routes_of(&holders, first, size, &piece).into_iter().enumerate() {
            let start = board.name(route[0]);
            let read_as = format!(
                "a grid of steps modulo {MODULUS}, starting on {start}{}",
                ["", " by another way"][number.min(1)]
            );
            let draft = Draft { first_number: first, extent: Extent::Drawn, ..Draft::new(board, vec![route], read_as) };
            readings.push(Reading::new(span.clone(), draft, declared));
        }
    }
    best_of(readings)
}

/// The true jumps share a few leaps; those between the wrong hundreds are spread over all.
fn likeliest_piece(holders: &[Vec<Square>]) -> Piece {
    let mut by_leap = BTreeMap::<_, Vec<Vec<Square>>>::new();
    for (own, next) in holders.iter().zip(&holders[1..]) {
        for (&a, &b) in own.iter().flat_map(|a| next.iter().map(move |b| (a, b))) {
            by_leap.entry(leap_between(a, b)).or_default().push(vec![a, b]);
        }
    }
    let most = by_leap.values().map(Vec::len).max().unwrap_or(0);
    guess_piece(&by_leap.into_values().filter(|jumps| 6 * jumps.len() >= most).flatten().collect::<Vec<_>>(), None)
}

/// Up to two legal routes; if there is none, the one that stays legal longest.
fn routes_of(holders: &[Vec<Square>], first: usize, size: usize, piece: &Piece) -> Vec<Vec<Square>> {
    let choices = |step: usize| &holders[(first + step) % MODULUS];
    let is_new = |route: &[Square], square: &Square| {
        !route.iter().skip(route.len() % MODULUS).step_by(MODULUS).any(|at| at == square)
    };
    let mut found = Vec::new();
    let mut longest = Vec::new();
    let mut route = Vec::<Square>::new();
    let mut tried = vec![0];
    for _ in 0..TRIES_A_SQUARE * size {
        let Some(place) = tried.last_mut().filter(|_| found.len() < 2) else { break };
        *place += 1;
        match choices(route.len()).get(*place - 1).filter(|_| route.len() < size) {
            Some(next) if is_new(&route, next) && route.last().is_none_or(|&last| piece.can_jump(last, *next)) => {
                route.push(*next);
                tried.push(0);
            }
            Some(_) => {}
            None => {
                found.extend((route.len() == size).then(|| route.clone()));
                if route.len() > longest.len() {
                    longest.clone_from(&route);
                }
                route.pop();
                tried.pop();
            }
        }
    }
    while found.is_empty() && longest.len() < size {
        let unused = choices(longest.len()).iter().filter(|square| is_new(&longest, square));
        let next = unused.min_by_key(|&&next| longest.last().is_some_and(|&last| !piece.can_jump(last, next)));
        longest.push(*next.unwrap_or(&holders[first][0]));
    }
    if found.is_empty() { vec![longest] } else { found }
}
