//! What collectors ask of a tour: is it symmetric, is it magic, and how many turns and crossings has it?

use super::board::{Board, Square};
use super::conditions::{line_sums, unmatched_jump};
use super::goal::Measure;
use super::symmetry::Symmetry;
use super::tour::Tour;
use crate::words::{counted, grouped, listed};

/// The traits of one route.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Traits {
    /// The motions of the board that map the route's jumps onto themselves.
    pub symmetries: Vec<String>,
    /// The sum of each row and of each column, counting steps from 1, when the rows agree and the columns agree.
    pub magic: Option<[u64; 2]>,
    /// Whether both long diagonals of a square board have that sum too.
    pub magic_diagonals: bool,
    pub turns: u64,
    pub acute: u64,
    pub right: u64,
    pub obtuse: u64,
    pub crossings: u64,
}

const MOTIONS: [(&str, Symmetry); 6] = [
    ("a half turn", Symmetry::HalfTurn),
    ("a quarter turn", Symmetry::QuarterTurn),
    ("a left-right mirror", Symmetry::Mirror),
    ("a top-bottom mirror", Symmetry::Flip),
    ("a mirror in the falling diagonal", Symmetry::Antidiagonal),
    ("a mirror in the rising diagonal", Symmetry::Diagonal),
];

impl Traits {
    pub fn of(tour: &Tour) -> Vec<Self> {
        let board = tour.puzzle().board();
        let closed = tour.puzzle().kind().closes();
        tour.routes().iter().map(|route| Self::of_route(board, route, closed)).collect()
    }

    fn of_route(board: Board, route: &[Square], closed: bool) -> Self {
        let is_square = board.rows() == board.cols();
        let has = |symmetry: Symmetry| symmetry.fits(board) && unmatched_jump(board, route, closed, symmetry).is_none();
        let symmetries =
            MOTIONS.iter().filter(|&&(_, symmetry)| has(symmetry)).map(|&(name, _)| name.to_owned()).collect();
        let [rows, cols] = line_sums(board, route);
        let mut diagonals = [0, 0];
        for (square, step) in route.iter().zip(1..) {
            diagonals[0] += step * u64::from(square.row == square.col);
            diagonals[1] += step * u64::from(square.row + square.col + 1 == board.cols());
        }
        let level = |sums: &[u64]| sums.iter().all(|&sum| sum == sums[0]);
        let magic = (level(&rows) && level(&cols)).then(|| [rows[0], cols[0]]);
        let [acute, right, obtuse, crossings] = [Measure::Acute, Measure::Right, Measure::Obtuse, Measure::Crossings]
            .map(|measure| measure.of(route, closed));
        let magic_diagonals = is_square && magic == Some(diagonals);
        Self { symmetries, magic, magic_diagonals, turns: acute + right + obtuse, acute, right, obtuse, crossings }
    }

    /// A line for each route.
    pub fn sentences_of(tour: &Tour) -> Vec<String> {
        let labels: &[&str] = if tour.routes().len() > 1 { &["First tour: ", "Second tour: "] } else { &[""] };
        Self::of(tour).iter().zip(labels).map(|(traits, label)| format!("{label}{}", traits.sentences())).collect()
    }

    fn sentences(&self) -> String {
        let [acute, right, obtuse] = [self.acute, self.right, self.obtuse].map(grouped);
        let measures = format!(
            "{} ({acute} acute, {right} right, {obtuse} obtuse) and {}.",
            counted(self.turns, "turn"),
            counted(self.crossings, "crossing")
        );
        let symmetry = match self.symmetries.as_slice() {
            [] => String::new(),
            motions => format!(" Symmetric under {}.", listed(motions, "and")),
        };
        let magic = match self.magic.map(|sums| sums.map(grouped)) {
            None => String::new(),
            Some([row, _]) if self.magic_diagonals => {
                format!(" Magic: every row, column and diagonal adds up to {row}.")
            }
            Some([row, col]) if row == col => format!(" Magic: every row and column adds up to {row}."),
            Some([row, col]) => format!(" Magic: every row adds up to {row} and every column to {col}."),
        };
        format!("{measures}{symmetry}{magic}")
    }
}
