//! Best tours, against brute force with its own measures, and against known values.

use crate::support::random::{RICH, SPARSE, puzzles, seeded, with_conditions};
use crate::support::{Rules, run, tables, word};
use fiveleaper::{Goal, Options, Puzzle, Square, solve};
use proptest::prelude::*;
use std::time::Duration;

const MEASURES: [&str; 5] = ["turns", "acute", "right", "obtuse", "crossings"];

fn towards(from: Square, to: Square) -> [i64; 2] {
    [i64::from(to.row) - i64::from(from.row), i64::from(to.col) - i64::from(from.col)]
}

fn side(at: Square, a: Square, b: Square) -> i64 {
    let [a, b] = [towards(at, a), towards(at, b)];
    (a[0] * b[1] - a[1] * b[0]).signum()
}

fn dot(at: Square, a: Square, b: Square) -> i64 {
    let [a, b] = [towards(at, a), towards(at, b)];
    a[0] * b[0] + a[1] * b[1]
}

fn meet([a, b]: [Square; 2], [c, d]: [Square; 2]) -> bool {
    let lies_on = |at, a, b| side(at, a, b) == 0 && dot(at, a, b) <= 0;
    let straddles = side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
    straddles || lies_on(a, c, d) || lies_on(b, c, d) || lies_on(c, a, b) || lies_on(d, a, b)
}

fn measured(measure: &str, route: &[Square], closed: bool) -> u64 {
    let walk = |more: usize| [route, &route[..if closed { more } else { 0 }]].concat();
    let jumps: Vec<[Square; 2]> = walk(1).windows(2).map(|jump| [jump[0], jump[1]]).collect();
    let angles = |counts: fn(i64, i64) -> bool| {
        walk(2).windows(3).filter(|it| counts(dot(it[1], it[0], it[2]), side(it[1], it[0], it[2]))).count()
    };
    let count = match measure {
        "squares" => route.len(),
        "turns" => angles(|dot, side| dot >= 0 || side != 0),
        "acute" => angles(|dot, _| dot > 0),
        "right" => angles(|dot, _| dot == 0),
        "obtuse" => angles(|dot, side| dot < 0 && side != 0),
        "crossings" => {
            let pairs = (0..jumps.len()).flat_map(|b| (0..b).map(move |a| [a, b])).map(|pair| pair.map(|it| jumps[it]));
            pairs.filter(|[one, other]| !one.iter().any(|end| other.contains(end)) && meet(*one, *other)).count()
        }
        leap => {
            let name =
                |[rows, cols]: [i64; 2]| format!("{},{}", rows.abs().min(cols.abs()), rows.abs().max(cols.abs()));
            jumps.iter().filter(|&&[a, b]| name(towards(a, b)) == leap).count()
        }
    };
    count as u64
}

/// With all the time that it needs the search must prove `truth`; cut off, it must never pass it.
fn agrees(puzzle: &Puzzle, measure: &str, is_most: bool, truth: Option<u64>, seed: u64) {
    let sense = if is_most { Goal::Most } else { Goal::Fewest };
    let puzzle = puzzle.clone().with_goal(Some(sense(measure.parse().unwrap()))).unwrap();
    for microseconds in [600_000_000, 300] {
        let mut options = Options::default();
        options.seed = seed;
        options.time_limit = Some(Duration::from_micros(microseconds));
        let report = solve(&puzzle, &options).unwrap();
        let is_cut_off = microseconds < 1_000;
        let Some(tour) = report.outcome.tour() else {
            let verdict = word(&report.outcome);
            assert!(
                (verdict == "impossible" && truth.is_none()) || (verdict == "undecided" && is_cut_off),
                "{puzzle:?}"
            );
            continue;
        };
        let score = report.score.unwrap();
        assert!(measure == "squares" || Rules::of(&puzzle).accept(tour.routes()));
        assert_eq!(score.value, measured(measure, &tour.routes()[0], puzzle.kind().to_string() == "closed"));
        let order = if is_most {
            [score.value, truth.unwrap(), score.bound]
        } else {
            [score.bound, truth.unwrap(), score.value]
        };
        assert!(order.is_sorted() && (is_cut_off || score.is_best()), "{order:?} for {puzzle:?}");
    }
}

fn agrees_with_brute_force(puzzle: &Puzzle, measure: usize, is_most: bool, seed: u64) {
    let leaps = Rules::of(puzzle).leap_names();
    let measure = MEASURES.get(measure).copied().unwrap_or(&leaps[measure % leaps.len()]);
    let closed = puzzle.kind().to_string() == "closed";
    let values: Vec<u64> =
        Rules::of(puzzle).numberings().iter().map(|route| measured(measure, route, closed)).collect();
    let truth = if is_most { values.iter().max() } else { values.iter().min() };
    agrees(puzzle, measure, is_most, truth.copied(), seed);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn sparse_pieces(puzzle in puzzles(&SPARSE, &["closed", "open"], 12), measure in 0..7usize, is_most: bool, seed: u64) {
        agrees_with_brute_force(&puzzle, measure, is_most, seed);
    }

    #[test]
    fn rich_pieces_with_symmetries(
        puzzle in with_conditions(puzzles(&RICH, &["closed", "open"], 9), 0.0)
            .prop_map(|puzzle| puzzle.with_steps([]).unwrap()),
        measure in 0..7usize,
        is_most: bool,
        seed: u64,
    ) {
        agrees_with_brute_force(&puzzle, measure, is_most, seed);
    }

    #[test]
    fn longest_routes(puzzle in puzzles(&SPARSE, &["closed", "open"], 13), seed: u64) {
        agrees(&puzzle, "squares", true, Rules::of(&puzzle).longest_route(), seed);
    }
}

#[test]
fn every_known_best_value_is_proved() {
    for (puzzle, row) in tables::rows(include_str!("../data/best.tsv")) {
        agrees(&puzzle, row["measure"], row["sense"] == "most", row["best"].parse().ok(), 0);
    }
}

#[test]
fn every_format_carries_the_result_and_reads_back() {
    for flags in [
        "7 --most squares",
        "5 --piece knight --tour open --holes a2 --most squares",
        "8 --fewest 0,5",
        "4 --tour open --most squares",
    ] {
        let answer = run(&format!("solve {flags} --format json"), "").json();
        assert_eq!(answer["goal"]["best"], true);
        for format in ["grid", "csv", "moves", "json", "svg", "url"] {
            let checked = run("check - --format json", run(&format!("solve {flags} --format {format}"), "").out).json();
            assert_eq!(checked["status"], "valid", "{flags} as {format}");
            assert!(
                ["tours", "holes", "rows", "tour"].iter().all(|key| checked[key] == answer[key]),
                "{flags} as {format}"
            );
        }
    }
}

#[test]
fn check_reports_the_measures() {
    let checked = run("check - --format json", run("solve 9 --piece king --tour open --seed 5", "").out).json();
    let route: Vec<[u32; 2]> = serde_json::from_value(checked["tours"][0].clone()).unwrap();
    let route: Vec<Square> = route.into_iter().map(|[row, col]| Square { row, col }).collect();
    for measure in MEASURES {
        assert_eq!(checked["traits"][0][measure], measured(measure, &route, checked["tour"] == "closed"), "{measure}");
    }
}

#[test]
fn goals_that_make_no_sense_are_refused() {
    for (command, cause) in [
        ("solve 8 --tour dual --fewest turns", "dual"),
        ("solve 8 --steps d4=9 --fewest turns", "steps"),
        ("solve 8 --magic --fewest turns", "magic"),
        ("solve 8 --fewest 1,2", "1,2"),
        ("solve 8 --fewest squares", "squares"),
        ("count 6x9 --fewest turns", "goal"),
        ("list 6x9 --most turns", "goal"),
        ("model 8 --fewest crossings", "crossings"),
    ] {
        let ran = run(command, "");
        assert!(ran.code == 2 && ran.err.contains(cause), "{command}: {}", ran.err);
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_prints_the_best_tour_so_far() {
    use std::process::{Command, Stdio};
    let arguments = "solve 30 --piece knight --fewest turns --time-limit 600 --format json".split(' ');
    let child = Command::new(env!("CARGO_BIN_EXE_fiveleaper")).args(arguments).stdout(Stdio::piped()).spawn().unwrap();
    std::thread::sleep(Duration::from_secs(3));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(output.status.success() && answer["goal"]["best"] == false);
    assert_eq!(run("check -", &output.stdout).code, 0);
}
