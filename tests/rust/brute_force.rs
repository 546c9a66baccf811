//! Every method against an exhaustive search, on small random puzzles.

use crate::support::random::{RICH, SPARSE, puzzles, seeded};
use crate::support::{Rules, solved, word};
use fiveleaper::{Method, Puzzle, Square};
use proptest::prelude::*;

fn every_method_agrees(puzzle: &Puzzle, seed: u64) {
    let truth = if Rules::of(puzzle).have_a_tour() { "found" } else { "impossible" };
    for method in [Method::Auto, Method::Cuts, Method::Flow, Method::Paper, Method::Compact] {
        let outcome = solved(puzzle, method, seed).outcome;
        let is_stuck = method == Method::Flow && word(&outcome) == "undecided";
        assert!(word(&outcome) == truth || is_stuck, "{method} should say {truth}, not {outcome:?}");
    }
}

/// Random puzzles rarely get past the simple reasons. These do, so they come with a proof, asked for or not.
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
        let bare = crate::support::puzzle(piece, board, kind);
        let holes: Vec<Square> = holes.split(',').map(|name| bare.board().square(name).unwrap()).collect();
        let puzzle = bare.with_holes(holes).unwrap();
        let report = solved(&puzzle, Method::Cuts, 0);
        assert!(report.proof.is_some() && report.outcome.reason().unwrap().message.contains("has been checked"));
        assert!(!Rules::of(&puzzle).have_a_tour(), "{puzzle:?}");
    }
}

proptest! {
    #![proptest_config(seeded())]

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
