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

/// The verdict and everything that was worked out, or the error.
pub fn reading(input: impl AsRef<[u8]>) -> String {
    let ran = run("check - --format json", input);
    if ran.code == 2 {
        return ran.err;
    }
    let json = ran.json();
    assert!(json["read_as"].is_string() && (ran.code == 0) == (json["status"] == "valid"), "{json}");
    ["status", "rows", "cols", "piece", "tour", "holes", "tours"].map(|key| json[key].to_string()).join(" ")
}

pub fn all_read_as(clean: &str, spellings: &[impl AsRef<[u8]>]) {
    let expected = reading(clean);
    assert!(expected.starts_with("\"valid\""), "{expected}");
    for spelling in spellings {
        assert_eq!(reading(spelling), expected, "\n{}", String::from_utf8_lossy(spelling.as_ref()));
    }
}
