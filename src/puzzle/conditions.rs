//! What the tour check measures beyond single jumps: symmetry and line sums. No search uses any of it.

use super::board::{Board, Square};
use super::symmetry::Symmetry;

/// The jumps along a route, with the one back to the start if it is closed.
pub fn jumps_of(route: &[Square], closed: bool) -> impl Iterator<Item = [Square; 2]> + '_ {
    let closing = route.last().zip(route.first()).filter(|_| closed && route.len() > 1);
    route.windows(2).map(|pair| [pair[0], pair[1]]).chain(closing.map(|(&last, &first)| [last, first]))
}

/// The sum of each row, from the top, and of each column, counting steps from 1.
pub fn line_sums(board: Board, route: &[Square]) -> [Vec<u64>; 2] {
    let mut rows = vec![0; board.rows() as usize];
    let mut cols = vec![0; board.cols() as usize];
    for (square, step) in route.iter().zip(1..) {
        rows[square.row as usize] += step;
        cols[square.col as usize] += step;
    }
    [rows, cols]
}

/// The first jump of the route whose image is none, with that image.
pub fn unmatched_jump(board: Board, route: &[Square], closed: bool, symmetry: Symmetry) -> Option<[[Square; 2]; 2]> {
    let mut next = vec![u32::MAX; board.area()];
    for [from, to] in jumps_of(route, closed) {
        next[board.index(from)] = board.index(to) as u32;
    }
    let leads = |from, to| next[board.index(from)] == board.index(to) as u32;
    let motion = match symmetry {
        Symmetry::HalfTurn => [false, true, true],
        Symmetry::QuarterTurn => [true, false, true],
        Symmetry::Mirror => [false, false, true],
        Symmetry::Flip => [false, true, false],
        Symmetry::Antidiagonal => [true, false, false],
        Symmetry::Diagonal => [true, true, true],
    };
    let mut pairs = jumps_of(route, closed).map(|jump| [jump, jump.map(|square| moved(board, square, motion))]);
    pairs.find(|&[_, [a, b]]| !leads(a, b) && !leads(b, a))
}

/// A motion swaps rows with columns or not, then flips top to bottom or not, then left to right or not.
fn moved(board: Board, square: Square, [swap, flip_rows, flip_cols]: [bool; 3]) -> Square {
    let (row, col) = if swap { (square.col, square.row) } else { (square.row, square.col) };
    Square {
        row: if flip_rows { board.rows() - 1 - row } else { row },
        col: if flip_cols { board.cols() - 1 - col } else { col },
    }
}
