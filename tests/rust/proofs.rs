//! Proofs: one checks exactly when there is no tour, and no change to one makes it check for a puzzle that has.

use crate::support::random::{RICH, SPARSE, puzzles, seeded};
use crate::support::{Rules, run, tables, word};
use fiveleaper::{Method, Options, Puzzle, solve, verify};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

fn answer(puzzle: &Puzzle) -> Value {
    let board = puzzle.board();
    let mut flags = String::new();
    let name = |at: &fiveleaper::Square| format!("{}{}", char::from(b'a' + at.col as u8), board.rows() - at.row);
    for (flag, squares) in
        [("holes", puzzle.holes()), ("start", puzzle.start().as_slice()), ("end", puzzle.end().as_slice())]
    {
        if !squares.is_empty() {
            flags += &format!(" --{flag} {}", squares.iter().map(name).collect::<Vec<_>>().join(","));
        }
    }
    run(&format!("solve {board} --piece {} --tour {}{flags} --proof --format json", puzzle.piece(), puzzle.kind()), "")
        .json()
}

fn holds(answer: &Value) -> bool {
    verify(answer.to_string().as_bytes()).is_ok_and(|verified| verified.holds)
}

#[test]
fn every_impossible_puzzle_of_the_tables_has_a_proof_with_every_method() {
    let methods = [Method::Auto, Method::Cuts, Method::Paper, Method::Flow, Method::Compact];
    for (table, methods) in
        [(include_str!("../data/answers.tsv"), &methods[..3]), (include_str!("../data/hard.tsv"), &methods[..1])]
    {
        for ((puzzle, row), &method) in tables::rows(table).into_iter().zip(methods.iter().cycle()) {
            let mut options = Options::default();
            let is_small = puzzle.board().rows() * puzzle.board().cols() <= 100 && row["answer"] == "impossible";
            options.proof = true;
            options.method = if is_small { method } else { Method::Auto };
            let report = solve(&puzzle, &options).unwrap();
            assert_eq!(
                (word(&report.outcome), report.proof.is_some()),
                (row["answer"], row["answer"] == "impossible"),
                "{row:?}"
            );
        }
    }
    for method in methods {
        assert!(holds(&run(&format!("solve 4x6 --piece knight --method {method} --proof --format json"), "").json()));
    }
}

#[test]
fn verify_names_the_step_that_fails() {
    let saved = run("solve 4x10 --piece knight --proof --format json", "").json();
    let with = |pointer: &str, value: Value| {
        let mut changed = saved.clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        changed.to_string()
    };
    for (input, code, expected) in [
        (saved.to_string(), 0, "holds"),
        (with("/rows", json!(4.0)), 0, "holds"),
        (with("/rows", json!(4.5)), 2, "4.5"),
        (with("/tour", json!("open")), 1, "tep "),
        (with("/rows", json!(5)), 1, "tep "),
        (with("/cols", json!(5)), 1, "tep 1"),
        (with("/proof/steps", json!([])), 1, "no count"),
        (with("/proof/steps/0", json!(5)), 2, "Step 1 of the proof is not"),
        (with("/proof/steps", json!("none")), 2, "no list of steps"),
        (with("/proof/steps", json!(null)), 2, "no list of steps"),
        (with("/proof/steps/0", json!({"count": [5]})), 2, "Step 1 of the proof is not"),
        (with("/proof/steps/0", json!({"count": 5})), 2, "Step 1 of the proof is not"),
        (with("/proof", json!(5)), 2, "format 0"),
        (with("/proof", json!([])), 2, "empty list"),
        (with("/proof", json!(null)), 1, "holds no proof"),
        (with("/proof/version", json!(2)), 2, "format 2"),
        (with("/rows", json!(4_000_000)), 2, "limit"),
        (saved.to_string()[..99].to_owned(), 2, "cut off"),
        ("1 2 3".to_owned(), 2, "no saved answer"),
    ] {
        let ran = run("verify -", &input);
        let said = ran.out + &ran.err;
        assert!(ran.code == code && said.contains(expected), "{expected}: {said}");
    }
}

#[test]
fn a_long_boards_proof_grows_with_the_board() {
    let [short, long] =
        [500, 5000].map(|cols| run(&format!("solve 4x{cols} --piece knight --proof --format json"), ""));
    assert!(holds(&long.json()) && long.out.len() < 13 * short.out.len());
}

/// Changes one number, or drops or repeats one item, somewhere in the value.
fn mutate(value: &mut Value, path: &[Index], by: i64) {
    let Some((choice, rest)) = path.split_first() else { return };
    match value {
        Value::Number(number) => *value = json!(number.as_i64().unwrap_or(0).wrapping_add(by)),
        Value::Array(items) if !items.is_empty() => {
            match (choice.index(items.len()), rest.first().map(|it| it.index(8))) {
                (place, Some(0)) => drop(items.remove(place)),
                (place, Some(1)) => items.push(items[place].clone()),
                (place, _) => mutate(&mut items[place], rest, by),
            }
        }
        Value::Object(keys) if !keys.is_empty() => {
            let place = choice.index(keys.len());
            mutate(keys.values_mut().nth(place).unwrap(), rest, by);
        }
        _ => {}
    }
}

fn small_puzzles() -> impl Strategy<Value = Puzzle> {
    prop_oneof![puzzles(&SPARSE, &["closed", "open"], 18), puzzles(&RICH, &["closed", "open", "dual"], 10)]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, max_global_rejects: 100_000, ..seeded() })]

    #[test]
    fn a_proof_checks_exactly_when_brute_force_finds_no_tour(puzzle in small_puzzles()) {
        prop_assert_eq!(holds(&answer(&puzzle)), !Rules::of(&puzzle).have_a_tour());
    }

    /// The proof is of a neighbouring puzzle, with one more hole or other ends, so it comes close to holding.
    #[test]
    fn no_mutated_proof_checks_for_a_puzzle_with_a_tour(
        puzzle in small_puzzles(),
        [first, second] in any::<[Index; 2]>(),
        edits in prop::collection::vec((any::<[Index; 9]>(), prop_oneof![-3..4i64, Just(i64::MAX - 1), Just(i64::MIN)]), 30),
    ) {
        let solvable = answer(&puzzle);
        let route: Vec<[u32; 2]> = serde_json::from_value(solvable["tours"][0].clone()).unwrap_or_default();
        prop_assume!(!route.is_empty());
        let [first, second] = [first, second].map(|it| it.get(&route)).map(|&[row, col]| fiveleaper::Square { row, col });
        let holes = puzzle.holes().iter().copied().chain([first]);
        let neighbours = [puzzle.clone().with_ends(Some(first), Some(second)), puzzle.clone().with_holes(holes)];
        for proof in neighbours.iter().flatten().map(|it| answer(it)["proof"].take()).filter(|it| !it.is_null()) {
            let mut forged = solvable.clone();
            forged["status"] = json!("impossible");
            forged["tours"] = json!([]);
            forged["proof"] = proof.clone();
            for (turn, (path, by)) in edits.iter().enumerate() {
                prop_assert!(!holds(&forged), "{forged}");
                if turn % 3 == 0 {
                    forged["proof"] = proof.clone();
                }
                mutate(&mut forged["proof"]["steps"], path, *by);
            }
        }
    }
}
