//! Every method against an exhaustive search, on small random puzzles.

mod support;

use fiveleaper::{Board, Method, Puzzle, Square};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use support::{Rules, solved, word};

/// Pieces with few jumps leave brute force time for more squares.
const SPARSE: [&str; 6] = ["wazir", "knight", "0,1+0,2", "1,1+0,2", "gnu", "1,2+0,3"];
const RICH: [&str; 5] = ["king", "0,1+1,2", "1,1+1,2", "0,1+1,1+0,2", "0,2+1,1+1,2"];

fn puzzles(pieces: &'static [&str], kinds: &'static [&str], most: usize) -> impl Strategy<Value = Puzzle> {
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

fn every_method_agrees(puzzle: &Puzzle, seed: u64) {
    let truth = if Rules::of(puzzle).have_a_tour() { "found" } else { "impossible" };
    for method in [Method::Auto, Method::Cuts, Method::Flow, Method::Paper, Method::Compact] {
        let outcome = solved(puzzle, method, seed).outcome;
        let is_stuck = method == Method::Flow && word(&outcome) == "undecided";
        assert!(word(&outcome) == truth || is_stuck, "{method} should say {truth}, not {outcome:?}");
    }
}

/// Random puzzles rarely get past the simple proofs; these rest on microlp's word that every branch is infeasible.
#[test]
fn exhausted_searches() {
    for (piece, board, kind, holes) in [
        ("1,1+0,3", "5x5", "open", "b4,d4"),
        ("1,1+0,3", "5x5", "closed", "d4"),
        ("gnu", "3x5", "open", "a3,a2,a1,b1,e1"),
        ("gnu", "6x3", "closed", "b6,c4,c3"),
        ("gnu", "3x6", "closed", "a3,c3,d3,f3,f2"),
        ("1,1+1,2", "6x3", "open", "a6,b5,b4,b3,c2"),
    ] {
        let bare = support::puzzle(piece, board, kind);
        let holes: Vec<Square> = holes.split(',').map(|name| bare.board().square(name).unwrap()).collect();
        let puzzle = bare.with_holes(holes).unwrap();
        let report = solved(&puzzle, Method::Cuts, 0);
        assert!(report.stats.branches > 0 && report.outcome.reason().unwrap().message.contains("exhausted"));
        assert!(!Rules::of(&puzzle).have_a_tour(), "{puzzle:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(2003),
        failure_persistence: None,
        max_local_rejects: u32::MAX,
        ..ProptestConfig::default()
    })]

    #[test]
    fn sparse_pieces(puzzle in puzzles(&SPARSE, &["closed", "open"], 18), seed: u64) {
        every_method_agrees(&puzzle, seed);
    }

    #[test]
    fn rich_pieces(puzzle in puzzles(&RICH, &["closed", "open"], 11), seed: u64) {
        every_method_agrees(&puzzle, seed);
    }

    #[test]
    fn dual_tours(puzzle in puzzles(&RICH, &["dual"], 10), seed: u64) {
        every_method_agrees(&puzzle, seed);
    }
}
