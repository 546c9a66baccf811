//! The solver against published theorems and against puzzles decided by another solver.

use crate::support::{puzzle, solved, word};
use fiveleaper::{Method, Options, Puzzle, solve};
use std::time::Duration;

fn verdict(piece: &str, board: &str, kind: &str) -> &'static str {
    word(&solved(&puzzle(piece, board, kind), Method::Auto, 0).outcome)
}

fn decided() -> Vec<(Puzzle, &'static str)> {
    crate::support::tables::rows(include_str!("../data/answers.tsv"))
        .into_iter()
        .map(|(puzzle, row)| (puzzle, row["answer"]))
        .collect()
}

#[test]
fn every_puzzle_decided_by_cp_sat_gets_the_same_answer() {
    assert!(decided().len() > 300);
    for (puzzle, answer) in decided() {
        assert_eq!(word(&solved(&puzzle, Method::Auto, 0).outcome), answer, "{puzzle:?}");
        assert_eq!(word(&solved(&puzzle, Method::Cuts, 1).outcome), answer, "{puzzle:?}");
        assert!([answer, "undecided"].contains(&word(&solved(&puzzle, Method::Flow, 2).outcome)), "{puzzle:?}");
    }
}

#[test]
fn schwenks_theorem_holds_up_to_20_by_20() {
    for (rows, cols) in (1..=20).flat_map(|rows| (1..=20).map(move |cols| (rows, cols))) {
        let m = u32::min(rows, cols);
        let n = u32::max(rows, cols);
        let has_none = m * n % 2 == 1 || [1, 2, 4].contains(&m) || (m == 3 && [4, 6, 8].contains(&n));
        let expected = if has_none { "impossible" } else { "found" };
        assert_eq!(verdict("knight", &format!("{rows}x{cols}"), "closed"), expected, "{rows}x{cols}");
    }
}

/// OEIS A152138.
#[test]
fn knuths_narrowest_boards_have_a_tour_and_two_columns_fewer_have_none() {
    for (k, width) in (1..).zip([10, 16, 22, 46, 56, 92, 106, 138, 172, 212, 254]) {
        let on = |cols| verdict(&format!("{k},{}", k + 1), &format!("{}x{cols}", 2 * k + 1), "closed");
        assert_eq!([on(width), on(width - 2)], ["found", "impossible"], "k = {k}");
    }
}

#[test]
fn the_papers_boards_have_its_moves_and_both_kinds_of_tour() {
    for (side, moves) in (8..).step_by(2).zip([256, 536, 912, 1384, 1952, 2616, 3376]) {
        for kind in ["closed", "open"] {
            let report = solved(&puzzle("fiveleaper", &side.to_string(), kind), Method::Auto, 0);
            assert_eq!((word(&report.outcome), report.stats.moves, report.method), ("found", moves, Method::Cuts));
        }
    }
}

#[test]
fn the_papers_loop_takes_rounds_of_cuts() {
    for (board, kind) in [("8", "closed"), ("6x9", "closed"), ("6x9", "open"), ("8", "dual")] {
        let report = solved(&puzzle("fiveleaper", board, kind), Method::Paper, 0);
        assert!(report.outcome.tour().is_some() && report.stats.rounds > 1 && report.stats.cuts > 1, "{report:?}");
    }
}

#[test]
fn the_initial_formulation_solves_the_small_boards_without_a_cut() {
    for (board, kind) in [("6x9", "closed"), ("6x9", "open"), ("8", "closed")] {
        let report = solved(&puzzle("fiveleaper", board, kind), Method::Compact, 0);
        assert_eq!((word(&report.outcome), report.stats.cuts), ("found", 0));
    }
}

#[test]
fn long_and_large_boards_are_decided_by_flow() {
    for (piece, board, kind, answer) in [
        ("knight", "3x5000", "closed", "found"),
        ("knight", "5000x3", "open", "found"),
        ("knight", "4x5000", "closed", "impossible"),
        ("fiveleaper", "300x301", "closed", "found"),
        ("fiveleaper", "301", "open", "found"),
        ("fiveleaper", "120", "dual", "found"),
        ("gnu", "151", "closed", "found"),
    ] {
        let report = solved(&puzzle(piece, board, kind), Method::Auto, 0);
        assert_eq!((word(&report.outcome), report.method), (answer, Method::Flow), "{piece} {board} {kind}");
    }
}

#[test]
fn each_simple_proof_names_its_reason_and_its_squares() {
    for (piece, board, kind, reason, marked) in [
        ("fiveleaper", "7", "closed", "no jump at all from d4", 1),
        ("fiveleaper", "9", "closed", "41 of one (marked) and 40 of the other", 41),
        ("fiveleaper", "10", "dual", "forces 5 jumps at e6", 0),
        ("1,1+0,3", "5x4", "closed", "the 12 marked need 24 in all", 12),
        ("zebra", "5x6", "open", "the 5 marked and 1 imaginary need 12 in all", 5),
        ("1,1+2,3", "4x3", "closed", "leads through b2", 3),
        ("camel", "8", "closed", "2 separate parts", 32),
        ("knight", "4", "closed", "close a loop through just 4", 4),
    ] {
        let outcome = solved(&puzzle(piece, board, kind), Method::Auto, 0).outcome;
        let why = outcome.reason().unwrap();
        assert!(word(&outcome) == "impossible" && why.message.contains(reason), "{}", why.message);
        assert!(!why.squares.is_empty() && (marked == 0 || why.squares.len() == marked), "{why:?}");
    }
}

#[test]
fn a_seed_picks_a_tour_and_always_the_same_one() {
    let puzzle = puzzle("fiveleaper", "6x9", "closed");
    for method in [Method::Cuts, Method::Flow, Method::Paper] {
        let [first, again, other] = [1, 1, 2].map(|seed| solved(&puzzle, method, seed).outcome);
        assert!(first == again && first != other, "{method}");
    }
}

#[test]
fn running_out_of_time_is_undecided_with_every_method() {
    for method in [Method::Cuts, Method::Flow, Method::Paper, Method::Compact] {
        let mut options = Options::default();
        options.method = method;
        options.time_limit = Some(Duration::ZERO);
        assert_eq!(word(&solve(&puzzle("fiveleaper", "20", "closed"), &options).unwrap().outcome), "undecided");
    }
}
