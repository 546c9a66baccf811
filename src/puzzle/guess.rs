//! Works out which piece made a route, when nothing says.

use super::board::Square;
use super::piece::{Leap, NAMED_PIECES, Piece, leap_between};
use std::collections::BTreeMap;

/// One wrong number spoils two jumps, and two numbers swapped spoil four.
const JUMPS_A_SLIP: usize = 4;

/// The named piece, single leap or pair of leaps that explains the most jumps. `hint` wins if it explains over half of them.
pub fn guess_piece(routes: &[Vec<Square>], hint: Option<&Piece>) -> Piece {
    let mut counts: BTreeMap<Leap, usize> = BTreeMap::new();
    for jump in routes.iter().flat_map(|route| route.windows(2)).filter(|jump| jump[0] != jump[1]) {
        *counts.entry(leap_between(jump[0], jump[1])).or_default() += 1;
    }
    let all: usize = counts.values().sum();
    let explained = |leaps: &[Leap]| leaps.iter().filter_map(|leap| counts.get(leap)).sum::<usize>();
    if let Some(hint) = hint.filter(|hint| 2 * explained(hint.leaps()) > all) {
        return hint.clone();
    }
    let is_named = |leap: Leap| NAMED_PIECES.iter().any(|(_, leaps)| *leaps == [leap]);
    let Some((&commonest, &most)) = counts.iter().max_by_key(|&(&leap, &count)| (count, is_named(leap))) else {
        return Piece::default();
    };
    if let [route] = routes
        && is_named(commonest)
        && commonest.0 > 0
        && (1..=JUMPS_A_SLIP).contains(&(all - most))
        && is_one_swap_away(route, commonest)
    {
        return Piece::from_leaps(&[commonest]);
    }
    // A knight's tour with a slip is no gnu's tour: a second leap has to be used more than a slip would use it.
    let earns_its_leaps = |leaps: &&[Leap]| {
        let total = explained(leaps);
        let main = leaps.iter().map(|&leap| explained(&[leap])).max().unwrap_or(0);
        let extra = total - main;
        total > most && (extra > JUMPS_A_SLIP || (total == all && extra >= 2 && 10 * extra >= all))
    };
    let compound =
        NAMED_PIECES.iter().map(|&(_, leaps)| leaps).filter(earns_its_leaps).max_by_key(|leaps| explained(leaps));
    let named = compound.unwrap_or(std::slice::from_ref(&commonest));
    // Any two leaps at all are a weaker guess, so they have to explain more.
    let second = counts.iter().filter(|(leap, _)| **leap != commonest).max_by_key(|(_, count)| **count);
    let pair = second.filter(|&(_, &extra)| match most + extra {
        total if total <= explained(named) => false,
        total if total == all => extra > JUMPS_A_SLIP || (extra >= 3 && 5 * extra >= all),
        total => extra > 2 * JUMPS_A_SLIP && all - total <= JUMPS_A_SLIP,
    });
    pair.map_or_else(|| Piece::from_leaps(named), |(&leap, _)| Piece::from_leaps(&[commonest, leap]))
}

/// Whether exchanging two steps would leave only this leap. In a short tour, that can look like a second leap.
fn is_one_swap_away(route: &[Square], leap: Leap) -> bool {
    const SHORT: std::ops::RangeInclusive<usize> = 12..=41;
    if !SHORT.contains(&route.len()) {
        return false;
    }
    let is_wrong = |jump: &[Square]| leap_between(jump[0], jump[1]) != leap;
    let Some(first_wrong) = route.windows(2).position(is_wrong) else { return false };
    let mut swaps = (0..route.len()).flat_map(|other| [[first_wrong, other], [first_wrong + 1, other]]);
    swaps.any(|[a, b]| {
        let mut mended = route.to_vec();
        mended.swap(a, b);
        !mended.windows(2).any(is_wrong)
    })
}

/// The piece that makes every jump of the routes, if it needs no more than two leaps.
pub fn faultless_piece(routes: &[Vec<Square>]) -> Option<Piece> {
    let mut leaps = Vec::new();
    for leap in routes.iter().flat_map(|route| route.windows(2)).map(|jump| leap_between(jump[0], jump[1])) {
        if !leaps.contains(&leap) {
            leaps.push(leap);
        }
        if leaps.len() > 2 || leap == (0, 0) {
            return None;
        }
    }
    Some(Piece::from_leaps(&leaps))
}
