//! `check` on squares that are numbered row by row, as a model of the travelling salesman has them.

use crate::support::checking::{all_read_as, checked, route, solution};
use crate::support::run;

fn numbers(grid: &str, cols: usize) -> Vec<usize> {
    route(grid).iter().map(|[row, col]| row * cols + col).collect()
}

fn joined(numbers: &[usize], between: &str) -> String {
    numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(between)
}

fn arcs(stops: &[usize]) -> String {
    stops.array_windows().map(|[from, to]| format!("{from} -> {to}\n")).collect()
}

#[test]
fn a_run_may_return_to_its_start_and_then_must_close() {
    let returning = |grid: &str| {
        let stops = numbers(grid, 5);
        joined(&[&stops[..], &stops[..1]].concat(), " -> ")
    };
    let closed = solution("6x5 --piece knight");
    all_read_as(&closed, &[returning(&closed)]);
    assert_eq!(checked(&returning(&solution("5 --piece knight --tour open")))["status"], "invalid");
}

#[test]
fn jumps_between_numbers_are_chained() {
    // On ten files, most of the numbers also pass for a row and a column.
    for side in [6, 10] {
        let grid = solution(&format!("{side} --piece knight --tour open"));
        let mut stops = numbers(&grid, side);
        let tuples: Vec<_> = stops.array_windows().map(|&[from, to]| (from, to)).collect();
        all_read_as(&grid, &[arcs(&stops), format!("{tuples:?}")]);
        stops.swap(5, 20);
        assert_eq!(run("check -", arcs(&stops)).code, 1);
    }
}

#[test]
fn a_models_edges_are_chained_in_any_order() {
    let stops = numbers(&solution("6 --piece knight"), 6);
    let edge = |step: usize| [stops[step], stops[(step + 1) % 36]];
    let mut edges: Vec<[usize; 2]> = (0..36).map(edge).map(|[a, b]| [a.min(b), a.max(b)]).collect();
    edges.sort_unstable();
    let lines: Vec<String> = edges.iter().map(|[a, b]| format!("x[{a},{b}] = 1\n")).collect();
    assert!(run("check -", lines.concat()).out.starts_with("A valid closed knight tour of 6×6:"));
    assert_ne!(run("check -", lines[2..].concat()).code, 0);
}

#[test]
fn the_first_of_two_subtours_is_no_tour_of_a_smaller_board() {
    let upper = numbers(&solution("5x6 --piece knight"), 6);
    let lower: Vec<usize> = upper.iter().map(|square| square + 30).collect();
    let cycle = |stops: &[usize]| arcs(&[stops, &stops[..1]].concat());
    assert_ne!(run("check -", cycle(&upper) + &cycle(&lower)).code, 0);
}

#[test]
fn a_run_below_its_count_may_be_wrapped_at_the_width_of_its_board() {
    let ran = run("check -", "2x7 king\n14\n8 9 3 4 12 13 7\n14 6 5 11 10 2 1");
    assert!(ran.out.starts_with("A valid closed king tour of 2×7:"), "{}", ran.out);
}
