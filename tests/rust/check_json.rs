//! `check` on other programs' JSON: a tour under any key and at any depth, beside lists that are no tours.

use crate::support::checking::{all_read_as, cells, checked, route, solution, statuses};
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

#[test]
fn a_route_may_leave_out_no_more_squares_than_are_listed_as_holes() {
    let path = route(&solution(HOLED));
    let short = &path[..path.len() - 3];
    let documents = [
        json!({"rows": 6, "cols": 6, "holes": [[5, 0], [5, 5]], "path": short}),
        json!({"blocked": ["a1", "f1"], "result": {"route": as_objects(short)}}),
        json!({"holes": [], "path": path}),
    ];
    for text in layouts(&documents) {
        let ran = run("check -", &text);
        assert!(ran.code == 1 && ran.out.contains("more squares than the input lists as holes"), "{text}\n{}", ran.out);
    }
}

#[test]
fn a_matrix_of_blocked_squares_is_no_list_of_holes() {
    let grid = solution("6 --piece king --holes a1,b1,c1,a2,b2,c2,a3,b3");
    let is_hole = |row: &Vec<&str>| row.iter().map(|&cell| cell == ".").collect::<Vec<bool>>();
    let blocked: Vec<Vec<bool>> = cells(&grid).iter().map(is_hole).collect();
    all_read_as(&grid, &layouts(&[json!({"piece": "king", "blocked": blocked, "path": route(&grid)})]));
}

#[test]
fn listed_holes_account_for_the_rest_of_a_tiny_board_but_not_of_a_large_one() {
    let path = [[0, 2], [1, 0], [2, 2]];
    let holes = [[0, 0], [0, 1], [1, 1], [1, 2], [2, 0], [2, 1]];
    all_read_as(". . 1\n2 . .\n. . 3\n# board=3x3", &layouts(&[json!({"holes": holes, "path": path})]));
    for path in [&path[..1], &path[..2], &path] {
        let text = json!({"rows": 8, "cols": 8, "holes": holes, "path": path}).to_string();
        assert_ne!(run("check -", &text).code, 0, "{text}");
    }
}

#[test]
fn the_end_of_a_grid_is_not_the_first_square_of_the_list_after_it() {
    let grid = "8 9 10\n7 . 11\n. 6 12\n2 13 5\n1 3 4";
    let rows = json!([[8, 9, 10], [7, null, 11], [null, 6, 12], [2, 13, 5], [1, 3, 4]]);
    let document = json!({"grid": rows, "holes": [[1, 1], [2, 0]], "route": as_objects(&route(grid))});
    all_read_as(grid, &layouts(&[document]));
}

#[test]
fn a_start_does_not_say_that_there_are_no_holes() {
    let grid = solution(HOLED);
    let path = route(&grid);
    all_read_as(&grid, &layouts(&[json!({"rows": 6, "cols": 6, "start": path[0], "tours": [path]})]));
    let full = route(&solution("6 --piece knight"));
    assert_eq!(
        checked(&json!({"rows": 6, "cols": 6, "start": full[5], "tours": [full]}).to_string())["status"],
        "invalid"
    );
}

#[test]
fn a_key_after_the_list_in_a_python_dictionary_is_no_damaged_square() {
    let grid = solution(HOLED);
    let text = json!({"path": route(&grid), "to": "c2"}).to_string();
    all_read_as(&grid, &[text.replace('"', "'")]);
}

#[test]
fn nested_rows_are_likelier_than_one_long_row() {
    all_read_as(". .\n. 1\n2 .", &["[[null, null], [null, 1], [2, null]]"]);
}
