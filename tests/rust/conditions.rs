//! Symmetry, given steps and magic, against tables of decided puzzles and against brute force.

use crate::support::random::{RICH, SPARSE, puzzles, seeded, with_conditions};
use crate::support::{Rules, puzzle, run, solved, tables, word};
use fiveleaper::Method;
use proptest::prelude::*;

#[test]
fn every_decided_puzzle_gets_the_same_answer() {
    for table in [include_str!("../data/symmetric.tsv"), include_str!("../data/steps.tsv")] {
        for (puzzle, row) in tables::rows(table) {
            assert_eq!(word(&solved(&puzzle, Method::Auto, 0).outcome), row["answer"], "{row:?}");
        }
    }
}

#[test]
fn a_quarter_of_a_tours_steps_can_be_filled_in() {
    for (piece, board, kind) in [("king", "10", "open"), ("knight", "10", "closed"), ("fiveleaper", "8", "open")] {
        let plain = puzzle(piece, board, kind);
        let outcome = solved(&plain, Method::Auto, 3).outcome;
        let steps = outcome.tour().unwrap().routes()[0].iter().copied().zip(1..).filter(|it| it.1 * it.1 % 8 == 4);
        assert_eq!(word(&solved(&plain.with_steps(steps).unwrap(), Method::Auto, 0).outcome), "found");
    }
}

#[test]
fn each_seed_gives_a_magic_fiveleaper_tour_of_its_own() {
    let magic = puzzle("fiveleaper", "8", "closed").with_magic(true).unwrap();
    let [first, second] = [0, 1].map(|seed| solved(&magic, Method::Auto, seed).outcome);
    assert!(first.tour().is_some() && second.tour().is_some() && first != second);
}

#[test]
fn what_cannot_be_had_is_said_in_a_sentence() {
    for (arguments, code, expected) in [
        ("6x8 --symmetry quarter-turn", 2, "square"),
        ("8 --symmetry mirror --holes a1", 2, "a1"),
        ("8 --steps a1=65", 2, "65"),
        ("8 --steps a1=3,b2=3", 2, "b2"),
        ("8 --piece knight --steps a1=1,h8=2", 1, "h8"),
        ("5x6 --piece knight --magic", 1, "whole"),
        ("8 --piece knight --symmetry quarter-turn", 1, "colour"),
        ("8 --magic --method flow", 2, "route"),
    ] {
        let ran = run(&format!("solve {arguments}"), "");
        let said = ran.out + &ran.err;
        assert!(ran.code == code && said.contains(expected), "{arguments}: {said}");
    }
}

#[test]
fn a_picture_states_the_board_its_holes_and_its_steps() {
    for picture in [
        "1 _ _\n_ . _\n_ 8 _",
        "100\n0.0\n080",
        "My puzzle\r\n\r\n1,?,?\r\n?,X,?\r\n?,8,?\r\n",
        "1\t0\t0\n0\t\t0\n0\t8\t0",
    ] {
        let ran = run("solve --picture - --piece knight", picture);
        assert_eq!(ran.out, "1 4 7\n6 . 2\n3 8 5\n", "{picture:?}: {}", ran.err);
    }
}

#[test]
fn the_check_holds_a_tour_to_its_conditions() {
    let answer = run("solve 3x4 --piece knight --tour open --steps a3=1,a2=12 --format json", "").json();
    for (key, value) in [("steps", r#"[{"square": [0, 0], "step": 2}]"#), ("magic", "true"), ("symmetry", r#""flip""#)]
    {
        let mut changed = answer.clone();
        changed[key] = serde_json::from_str(value).unwrap();
        assert_eq!([&answer, &changed].map(|it| run("check -", it.to_string()).code), [0, 1], "{key}");
    }
}

#[test]
fn a_line_of_holes_is_never_magic() {
    for flags in [
        "1x2 --tour open --holes a1 --magic",
        "3x1 --tour open --holes a1,a3 --magic",
        "2x3 --piece king --tour open --holes a1,b1,c1 --magic",
    ] {
        assert_eq!(run(&format!("count {flags} --format json"), "").json()["diagrams"], "0", "{flags}");
        assert_eq!(run(&format!("solve {flags}"), "").code, 1, "{flags}");
        let listed = run(&format!("list {flags}"), "");
        assert!(listed.code == 0 && listed.out.is_empty() && listed.err.starts_with("There are no"), "{}", listed.err);
    }
    assert_eq!(run("solve 1 --tour open --magic", "").out, "1\n");
}

#[test]
fn a_dual_cannot_use_all_the_jumps_that_are_their_own_image() {
    for symmetry in ["mirror", "flip"] {
        let ran = run(&format!("solve 8 --tour dual --symmetry {symmetry}"), "");
        assert!(ran.code == 1 && ran.out.contains("all 8 such jumps"), "{}", ran.out);
    }
}

#[test]
fn magic_kings_and_sparse_steps_are_found() {
    for flags in
        ["8 --piece king --magic", "12 --piece giraffe --tour open --steps h8=10,k7=26,l10=44,i3=68,h3=75,f5=89,e9=92"]
    {
        let ran = run(&format!("solve {flags} --format json"), "");
        assert_eq!([ran.code, run("check -", &ran.out).code], [0, 0], "{flags}");
    }
}

#[test]
fn messages_speak_of_what_was_asked() {
    for (command, expected) in [
        ("solve 8 --steps a1=1,b1=2", "a1=1 and b1=2"),
        ("solve 8 --steps a1=1,b1=64", "b1=64 and a1=1"),
        ("count 6x9 --threads 0", "give 1 or more"),
        ("count 7x8 --time-limit 0", "limit of 0 s"),
        ("solve 20 --method compact --time-limit 0", "limit of 0 s"),
        ("count 5 --piece knight --tour open --start a1", "that start on a1"),
    ] {
        let ran = run(command, "");
        assert!(ran.out.contains(expected) || ran.err.contains(expected), "{command}: {}{}", ran.out, ran.err);
    }
}

fn agrees(puzzle: &fiveleaper::Puzzle, seed: u64) {
    let truth = if Rules::of(puzzle).have_a_tour() { "found" } else { "impossible" };
    assert_eq!(word(&solved(puzzle, Method::Auto, seed).outcome), truth);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, ..seeded() })]

    #[test]
    fn sparse_pieces(puzzle in with_conditions(puzzles(&SPARSE, &["closed", "open"], 16), 0.1), seed: u64) {
        agrees(&puzzle, seed);
    }

    #[test]
    fn rich_pieces(puzzle in with_conditions(puzzles(&RICH, &["closed", "open"], 9), 0.3), seed: u64) {
        agrees(&puzzle, seed);
    }

    #[test]
    fn dual_tours(puzzle in with_conditions(puzzles(&RICH, &["dual"], 9), 0.0), seed: u64) {
        agrees(&puzzle, seed);
    }
}
