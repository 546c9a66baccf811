//! Small random puzzles.

use fiveleaper::{Board, Puzzle, Square};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Pieces with few jumps leave brute force time for more squares.
pub const SPARSE: [&str; 6] = ["wazir", "knight", "0,1+0,2", "1,1+0,2", "gnu", "1,2+0,3"];
pub const RICH: [&str; 5] = ["king", "0,1+1,2", "1,1+1,2", "0,1+1,1+0,2", "0,2+1,1+1,2"];

pub fn puzzles(pieces: &'static [&str], kinds: &'static [&str], most: usize) -> impl Strategy<Value = Puzzle> {
    let square = || (0..60u32, 0..60u32);
    let end = || prop::option::weighted(0.3, square());
    let parts = (prop::sample::select(pieces), prop::sample::select(kinds), 1..=5u32, 1..=6u32);
    (parts, prop::collection::vec(square(), 0..5), end(), end()).prop_filter_map(
        "ill-formed or too large",
        move |((piece, kind, rows, cols), holes, start, end)| {
            let on_board = |(row, col)| Square { row: row % rows, col: col % cols };
            let puzzle = Puzzle::new(Board::new(rows, cols).ok()?, piece.parse().ok()?, kind.parse().ok()?);
            let puzzle = puzzle.with_holes(holes.into_iter().map(on_board)).ok()?;
            let size = (rows * cols) as usize - puzzle.holes().len();
            // Most of the smallest puzzles are dull, so only a few get through.
            let is_wanted = size <= most && (size > most / 2 || start.is_some_and(|(row, _)| row < 10));
            puzzle.with_ends(start.map(on_board), end.map(on_board)).ok().filter(|_| is_wanted)
        },
    )
}

pub fn seeded() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(2003);
    ProptestConfig { rng_seed, failure_persistence: None, max_local_rejects: u32::MAX, ..ProptestConfig::default() }
}

pub const SYMMETRIES: [&str; 6] = ["half-turn", "quarter-turn", "mirror", "flip", "diagonal", "antidiagonal"];

/// The same puzzles with some of: a symmetry (and the holes that it needs), given steps, and magic.
pub fn with_conditions(plain: impl Strategy<Value = Puzzle>, magic: f64) -> impl Strategy<Value = Puzzle> {
    let symmetry = prop::option::weighted(0.6, prop::sample::select(&SYMMETRIES[..]));
    let steps = prop::option::weighted(0.4, prop::collection::vec((0..60u32, 0..60u32, 0..60u32), 1..4));
    (plain, symmetry, steps, prop::bool::weighted(magic)).prop_filter_map(
        "ill-formed",
        |(plain, symmetry, steps, magic)| {
            let board = plain.board();
            let rules = super::Rules::of(&plain);
            let mut holes = plain.holes().to_vec();
            let puzzle = Puzzle::new(board, plain.piece().clone(), plain.kind());
            let symmetric = symmetry.map(|name| name.parse().unwrap());
            puzzle.clone().with_symmetry(symmetric).ok()?;
            for _ in 0..3 {
                holes.extend(holes.clone().into_iter().map(|hole| rules.image(symmetry.unwrap_or("none"), hole)));
            }
            let puzzle = puzzle.with_holes(holes).ok()?.with_ends(plain.start(), plain.end()).ok()?;
            let size = board.rows() * board.cols() - puzzle.holes().len() as u32;
            let given =
                |(row, col, step)| (Square { row: row % board.rows(), col: col % board.cols() }, step % size + 1);
            puzzle
                .with_symmetry(symmetric)
                .ok()?
                .with_steps(steps.into_iter().flatten().map(given))
                .ok()?
                .with_magic(magic)
                .ok()
        },
    )
}
