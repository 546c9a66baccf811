//! Tours from the solver, and what `check` makes of their spellings.

use super::run;
use serde_json::Value;

pub fn solution(arguments: &str) -> String {
    run(&format!("solve {arguments}"), "").out
}

pub fn checked(input: &str) -> Value {
    run("check - --format json", input).json()
}

pub fn cells(grid: &str) -> Vec<Vec<&str>> {
    grid.lines().map(|line| line.split_whitespace().collect()).collect()
}

pub fn route(grid: &str) -> Vec<[usize; 2]> {
    serde_json::from_value(checked(grid)["tours"][0].clone()).unwrap()
}

/// The status of each tour that was found.
pub fn statuses(input: &str) -> Vec<String> {
    checked(input)["each"].as_array().unwrap().iter().map(|it| it["status"].as_str().unwrap().to_owned()).collect()
}

pub fn all_read_as(clean: &str, spellings: &[String]) {
    let expected = checked(clean);
    for spelling in spellings {
        let ran = run("check - --format json", spelling);
        assert!(ran.code == 0 && ran.json()["read_as"].is_string(), "{spelling}\n{}{}", ran.out, ran.err);
        assert!(
            ["tours", "holes", "piece"].iter().all(|key| ran.json()[key] == expected[key]),
            "{spelling}\n{}",
            ran.out
        );
    }
}
