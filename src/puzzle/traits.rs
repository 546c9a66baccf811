//! What collectors ask of a tour: is it symmetric, and is it magic?

use super::board::{Board, Square};
use super::tour::{Tour, jumps_of};
use crate::words::{grouped, listed};

/// The traits of one route.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Traits {
    /// The motions of the board that map the route's jumps onto themselves.
    pub symmetries: Vec<String>,
    /// The sum of each row and of each column, counting steps from 1, when the rows agree and the columns agree.
    pub magic: Option<[u64; 2]>,
    /// Whether both long diagonals of a square board have that sum too.
    pub magic_diagonals: bool,
}

/// A motion swaps rows with columns or not, then flips top to bottom or not, then left to right or not.
const MOTIONS: [(&str, [bool; 3]); 6] = [
    ("a half turn", [false, true, true]),
    ("a quarter turn", [true, false, true]),
    ("a left-right mirror", [false, false, true]),
    ("a top-bottom mirror", [false, true, false]),
    ("a mirror in the falling diagonal", [true, false, false]),
    ("a mirror in the rising diagonal", [true, true, true]),
];

impl Traits {
    pub fn of(tour: &Tour) -> Vec<Self> {
        let (board, closed) = (tour.puzzle().board(), tour.puzzle().kind().closes());
        tour.routes().iter().map(|route| Self::of_route(board, route, closed)).collect()
    }

    fn of_route(board: Board, route: &[Square], closed: bool) -> Self {
        let mut next = vec![u32::MAX; board.area()];
        jumps_of(route, closed).for_each(|[from, to]| next[board.index(from)] = board.index(to) as u32);
        let leads = |from, to| next[board.index(from)] == board.index(to) as u32;
        let is_jump = |[a, b]: [Square; 2]| leads(a, b) || leads(b, a);
        let is_square = board.rows() == board.cols();
        let symmetries = MOTIONS
            .iter()
            .filter(|(_, [swap, ..])| is_square || !swap)
            .filter(|(_, motion)| jumps_of(route, closed).all(|jump| is_jump(jump.map(|at| moved(board, at, *motion)))))
            .map(|(name, _)| (*name).to_owned())
            .collect();

        let (mut rows, mut cols) = (vec![0u64; board.rows() as usize], vec![0u64; board.cols() as usize]);
        let mut diagonals = [0, 0];
        for (square, step) in route.iter().zip(1..) {
            rows[square.row as usize] += step;
            cols[square.col as usize] += step;
            diagonals[0] += step * u64::from(square.row == square.col);
            diagonals[1] += step * u64::from(square.row + square.col + 1 == board.cols());
        }
        let level = |sums: &[u64]| sums.iter().all(|&sum| sum == sums[0]);
        let magic = (level(&rows) && level(&cols)).then(|| [rows[0], cols[0]]);
        Self { symmetries, magic, magic_diagonals: is_square && magic == Some(diagonals) }
    }

    /// A line for each route. Without `names_lacks`, only for those that have a trait.
    pub fn sentences_of(tour: &Tour, names_lacks: bool) -> Vec<String> {
        let labels: &[&str] = if tour.routes().len() > 1 { &["First tour: ", "Second tour: "] } else { &[""] };
        let lines = Self::of(tour).into_iter().map(|traits| traits.sentences(names_lacks)).zip(labels);
        lines.filter(|(line, _)| !line.is_empty()).map(|(line, label)| format!("{label}{line}")).collect()
    }

    fn sentences(&self, names_lacks: bool) -> String {
        let lack = |sentence: &str| if names_lacks { sentence.to_owned() } else { String::new() };
        let symmetry = match self.symmetries.as_slice() {
            [] => lack("Not symmetric."),
            motions => format!("Symmetric under {}.", listed(motions, "and")),
        };
        let magic = match self.magic.map(|sums| sums.map(grouped)) {
            None => lack("Not magic."),
            Some([row, _]) if self.magic_diagonals => {
                format!("Magic: every row, column and diagonal adds up to {row}.")
            }
            Some([row, col]) if row == col => format!("Magic: every row and column adds up to {row}."),
            Some([row, col]) => format!("Magic: every row adds up to {row} and every column to {col}."),
        };
        format!("{symmetry} {magic}").trim().to_owned()
    }
}

fn moved(board: Board, square: Square, [swap, flip_rows, flip_cols]: [bool; 3]) -> Square {
    let (row, col) = if swap { (square.col, square.row) } else { (square.row, square.col) };
    Square {
        row: if flip_rows { board.rows() - 1 - row } else { row },
        col: if flip_cols { board.cols() - 1 - col } else { col },
    }
}
