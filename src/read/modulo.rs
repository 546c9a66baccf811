//! A grid with only the last two digits of each step, as large tours are printed.

use super::cells::Row;
use super::context::Declared;
use super::judge::{Draft, consistent};
use super::layout::{Way, lay};
use super::verdict::Verdict;
use crate::error::Error;
use crate::puzzle::{Piece, Square, guess_piece};
use std::collections::BTreeMap;

const MODULUS: usize = 100;
/// Past this, too many squares share their digits for the piece to show.
const MAX_SQUARES: usize = 2_500;
/// The search may place this many steps for each square.
const TRIES_A_SQUARE: usize = 200;

/// `None` unless the numbers are those of such a grid.
pub fn read(rows: &[Row], delimited: bool, declared: &Declared) -> Result<Option<Verdict>, Error> {
    let Some(laid) = lay(rows, delimited, Way::default()).ok().filter(|laid| laid.doubt.is_none()) else {
        return Ok(None);
    };
    let size = laid.steps.len();
    let mut holders = vec![Vec::new(); MODULUS];
    if !(MODULUS..=MAX_SQUARES).contains(&size) || laid.steps.iter().any(|step| step.0 as usize > MODULUS) {
        return Ok(None);
    }
    for &(step, square) in &laid.steps {
        holders[step as usize % MODULUS].push(square);
    }
    let fits = |first: &usize| {
        (0..MODULUS).all(|offset| holders[(first + offset) % MODULUS].len() == (size + MODULUS - 1 - offset) / MODULUS)
    };
    let mut readings = Vec::new();
    for first in [1, 0].into_iter().filter(fits) {
        let named = declared.overruling_piece.as_ref().or(declared.piece.as_ref()).or(declared.said.piece.as_ref());
        let piece = named.cloned().unwrap_or_else(|| likeliest_piece(&holders));
        for (number, route) in routes_of(&holders, first, size, &piece).into_iter().enumerate() {
            let start = laid.board.name(route[0]);
            let read_as = format!(
                "a grid of steps modulo {MODULUS}, starting on {start}{}",
                ["", " by another way"][number.min(1)]
            );
            readings.push(
                Draft { first_number: first, shows_holes: true, ..Draft::new(laid.board, vec![route], read_as) }
                    .judged(declared)?,
            );
        }
    }
    consistent(readings)
}

/// The true jumps share a few leaps; those between the wrong hundreds are spread over all.
fn likeliest_piece(holders: &[Vec<Square>]) -> Piece {
    let mut by_leap = BTreeMap::<_, Vec<Vec<Square>>>::new();
    for (own, next) in holders.iter().zip(&holders[1..]) {
        for (&a, &b) in own.iter().flat_map(|a| next.iter().map(move |b| (a, b))) {
            let rows = a.row.abs_diff(b.row);
            let cols = a.col.abs_diff(b.col);
            by_leap.entry((rows.min(cols), rows.max(cols))).or_default().push(vec![a, b]);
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
