//! `check` on other programs' JSON: a tour under any key and at any depth, beside lists that are no tours.

use crate::support::checking::{all_read_as, checked, route, solution, statuses};
use crate::support::run;
use serde_json::{Value, json};

const HOLED: &str = "6 --piece knight --holes a1,f1";

/// On one line, and with each number on its own.
fn layouts(documents: &[Value]) -> Vec<String> {
    documents.iter().flat_map(|document| [format!("{document}"), format!("{document:#}")]).collect()
}

fn as_objects(squares: &[[usize; 2]]) -> Vec<Value> {
    squares.iter().map(|[row, col]| json!({"row": row, "col": col})).collect()
}

#[test]
fn other_lists_and_numbers_are_no_part_of_the_tour() {
    let grid = solution(HOLED);
    let path = route(&grid);
    let holes = [[5, 0], [5, 5]];
    let offsets = json!([[1, 2], [2, 1], [-1, 2], [-2, 1], [1, -2], [2, -1], [-1, -2], [-2, -1]]);
    let documents = [
        json!({"path": path, "start": path[0], "times": [3, 6, 6], "z": 33}),
        json!({"moves": path, "offsets": offsets}),
        json!({"blocked": as_objects(&holes), "route": as_objects(&path), "end": as_objects(&path).last()}),
        json!({"path": as_objects(&path), "rows": 6, "cols": 6, "holes": holes, "solution": vec![[0; 6]; 6]}),
        json!({"ok": true, "data": {"runs": [{"holes": holes, "knightPath": path, "stats": {"nodes": 45}}]}}),
    ];
    all_read_as(&grid, &layouts(&documents));
}

#[test]
fn a_hole_that_is_a_jump_from_the_end_is_not_visited() {
    let mut path = route(&solution("6 --piece knight"));
    let hole = path.pop().unwrap();
    for text in layouts(&[json!({"route": as_objects(&path), "holes": as_objects(&[hole])})]) {
        assert_eq!(checked(&text)["holes"], json!([hole]), "{text}");
    }
}

#[test]
fn a_short_tour_is_found_beside_its_holes() {
    let path = [[0, 0], [0, 1], [1, 1], [2, 1], [2, 0]];
    let documents = [
        json!({"rows": 3, "cols": 2, "holes": [[1, 0]], "path": path}),
        json!({"rows": 3, "cols": 2, "holes": [[1, 0]], "board": [[1, 2], [null, 3], [5, 4]]}),
    ];
    all_read_as("1 2\n. 3\n5 4", &layouts(&documents));
}

#[test]
fn nested_tours_are_each_judged_by_their_own_keys() {
    let path = route(&solution("6 --piece knight"));
    let runs = json!({"piece": "knight", "runs": [{"path": path}, {"path": path, "piece": "camel"}]});
    assert_eq!(statuses(&runs.to_string()), ["valid", "invalid"]);
    let own: Value = serde_json::from_str(&solution(&format!("{HOLED} --format json"))).unwrap();
    assert_eq!(checked(&json!({"result": own}).to_string()), checked(&own.to_string()));
}

#[test]
fn a_fault_in_a_nested_list_has_its_line() {
    let text = "{\"result\": {\n\"id\": 7,\n\"board\": [\n[1, 4, 7, 10],\n[12, 9, 2, 5],\n[3, 6, 8]]}}";
    let ran = run("check -", text);
    assert!(ran.err.contains("Line 6: this row has 3 entries"), "{}{}", ran.out, ran.err);
}

#[test]
fn nesting_has_no_limit_that_loses_a_tour() {
    let grid = solution("6 --piece knight");
    let path = json!(route(&grid));
    all_read_as(&grid, &[format!("{}{path}{}", "{\"path\": ".repeat(2_000), "}".repeat(2_000))]);
}
