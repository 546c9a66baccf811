//! `count` and `list`, against published counts and against brute force.

use crate::support::random::{RICH, SPARSE, SYMMETRIES, puzzles, seeded, with_conditions};
use crate::support::{Jumps, Rules, puzzle, run, tables};
use fiveleaper::{CountOptions, ListOptions, Puzzle, Totals, count, list};
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

fn totals(puzzle: &Puzzle, part: Option<(u64, u64)>) -> Totals {
    let mut options = CountOptions::default();
    options.part = part;
    count(puzzle, &options).unwrap().totals.unwrap()
}

fn figures(puzzle: &Puzzle) -> [String; 3] {
    let totals = totals(puzzle, None);
    [totals.diagrams, totals.numberings.unwrap(), totals.shapes.unwrap()].map(|figure| figure.to_string())
}

fn listed(puzzle: &Puzzle, shapes: bool) -> usize {
    let mut options = ListOptions::default();
    let mut routes = BTreeSet::new();
    options.shapes = shapes;
    let keep = |tour: fiveleaper::Tour| {
        assert!(Rules::of(puzzle).accept(tour.routes()) && routes.insert(tour.routes().to_vec()));
        true
    };
    assert_eq!(list(puzzle, &options, keep).unwrap(), None);
    routes.len()
}

#[test]
fn every_known_count_is_met() {
    for table in [include_str!("../data/counts.tsv"), include_str!("../data/symmetric.tsv")] {
        for (puzzle, row) in tables::rows(table).into_iter().filter(|(_, row)| row.contains_key("diagrams")) {
            assert_eq!(totals(&puzzle, Some((1, 1))).diagrams.to_string(), row["diagrams"], "{row:?}");
        }
    }
}

#[test]
fn the_published_figures_of_small_boards() {
    assert_eq!(figures(&puzzle("knight", "5", "open")), ["864", "1728", "112"]);
    assert_eq!(figures(&puzzle("knight", "6", "closed")), ["9862", "710064", "1245"]);
    assert_eq!(run("count 5 --piece knight --tour open --start a1 --format json", "").json()["numberings"], "304");
    assert_eq!(listed(&puzzle("fiveleaper", "6x9", "closed"), false), 66);
}

#[test]
fn a_limit_ends_a_count_as_undecided() {
    for (limit, cause) in [("--time-limit 0.2", "time limit"), ("--memory-limit 30 --time-limit 30", "memory")] {
        let ran = run(&format!("count 10 --piece king {limit} --format json"), "");
        assert_eq!((ran.code, &ran.json()["status"]), (3, &"undecided".into()));
        assert!(ran.json()["diagrams"].is_null() && ran.out.contains(cause), "{}", ran.out);
    }
    for arguments in ["count 8 --tour dual", "count 6 --part 0/2", "count 6 --part 3/2", "list 6 --limit x"] {
        assert_eq!(run(arguments, "").code, 2, "{arguments}");
    }
}

#[test]
fn check_reads_a_list_in_every_format() {
    for format in ["grid", "moves", "json"] {
        let ran = run("check - --format json", run(&format!("list 6x9 --format {format}"), "").out);
        assert_eq!((ran.code, ran.json()["each"].as_array().map(Vec::len)), (0, Some(66)), "{format}");
    }
    assert_eq!(run("list 8 --limit 3 --format json", "").out.lines().count(), 3);
    assert_eq!(run("list 8 --magic --limit 2 --time-limit 100", "").code, 0);
    assert_eq!(run("list 7", "").code, 0);
}

#[test]
fn a_list_ends_quietly_when_its_pipe_closes() {
    let mut program = Command::new(env!("CARGO_BIN_EXE_fiveleaper"));
    let mut child = program.args(["list", "12"]).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    assert!(BufReader::new(child.stdout.take().unwrap()).lines().next().is_some());
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
}

/// The motions of the board that map the puzzle's set of diagrams onto itself by virtue of its statement.
fn symmetries(puzzle: &Puzzle) -> Vec<&'static str> {
    let rules = Rules::of(puzzle);
    let board = puzzle.board();
    let fits = |name: &&str| board.rows() == board.cols() || ["none", "half-turn", "mirror", "flip"].contains(name);
    let keeps = |name: &&str| {
        let keeps_all = |squares: &[_]| squares.iter().all(|&at| squares.contains(&rules.image(name, at)));
        let ends: Vec<_> = puzzle.start().into_iter().chain(puzzle.end()).collect();
        let asked = puzzle.symmetry().map_or("none".to_owned(), |it| it.to_string());
        let corner = fiveleaper::Square { row: 0, col: 0 };
        let commutes = asked == "quarter-turn"
            || rules.image(name, rules.image(&asked, corner)) == rules.image(&asked, rules.image(name, corner));
        keeps_all(puzzle.holes()) && commutes && keeps_all(&ends)
    };
    SYMMETRIES.into_iter().chain(["none", "three-quarter-turn"]).filter(fits).filter(keeps).collect()
}

fn agrees(puzzle: &Puzzle, parts: u64) {
    let rules = Rules::of(puzzle);
    let numberings = rules.numberings();
    let diagrams: BTreeSet<Jumps> = numberings.iter().map(|route| rules.jumps(route)).collect();
    let [our_diagrams, our_numberings, our_shapes] = figures(puzzle).map(|figure| figure.parse::<usize>().unwrap());
    assert_eq!((our_diagrams, our_numberings), (diagrams.len(), numberings.len()));
    let is_numbered = !puzzle.steps().is_empty() || puzzle.is_magic();
    if !is_numbered {
        let group = symmetries(puzzle);
        let shape = |diagram| group.iter().map(|name| rules.moved(name, diagram)).min();
        assert_eq!(our_shapes, diagrams.iter().map(shape).collect::<BTreeSet<_>>().len());
    }
    assert_eq!(listed(puzzle, false), if is_numbered { numberings.len() } else { diagrams.len() });
    assert_eq!(listed(puzzle, true), our_shapes);
    let share = |part| totals(puzzle, Some((part, parts))).diagrams.to_string().parse::<usize>().unwrap();
    assert_eq!((1..=parts).map(share).sum::<usize>(), diagrams.len());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn sparse_pieces(puzzle in puzzles(&SPARSE, &["closed", "open"], 12), parts in 1..6u64) {
        agrees(&puzzle, parts);
    }

    #[test]
    fn rich_pieces(puzzle in puzzles(&RICH, &["closed", "open"], 8), parts in 1..6u64) {
        agrees(&puzzle, parts);
    }

    #[test]
    fn sparse_pieces_with_conditions(puzzle in with_conditions(puzzles(&SPARSE, &["closed", "open"], 12), 0.0), parts in 1..4u64) {
        agrees(&puzzle, parts);
    }

    #[test]
    fn rich_pieces_with_conditions(puzzle in with_conditions(puzzles(&RICH, &["closed", "open"], 9), 0.1), parts in 1..4u64) {
        agrees(&puzzle, parts);
    }
}
