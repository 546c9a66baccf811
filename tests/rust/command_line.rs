//! `solve` and `model` as a script sees them: output, exit codes and messages.

use crate::support::run;
use serde_json::json;

#[test]
fn json_has_the_fixed_shape_for_every_outcome() {
    let found = run("solve 6x9 --start a1 --format json", "");
    let report = found.json();
    assert_eq!((found.code, found.err.as_str()), (0, ""));
    let head = ["status", "rows", "cols", "piece", "tour", "method"].map(|key| report[key].clone());
    assert_eq!(json!(head), json!(["found", 6, 9, "fiveleaper", "closed", "cuts"]));
    assert_eq!((&report["tours"][0][0], report["tours"][0].as_array().unwrap().len()), (&json!([5, 0]), 54));
    assert!(
        report["stats"]["moves"] == 174
            && ["rounds", "subtours", "seconds"].iter().all(|key| report["stats"][key].is_number())
    );

    let impossible = run("solve 7 --format json", "");
    assert_eq!((impossible.code, &impossible.json()["status"]), (1, &json!("impossible")));
    assert_eq!((&impossible.json()["reason"]["squares"], &impossible.json()["tours"]), (&json!([[3, 3]]), &json!([])));

    let undecided = run("solve 30 --method compact --time-limit 1e-2 --format json", "");
    assert_eq!((undecided.code, &undecided.json()["status"]), (3, &json!("undecided")));
    assert!(undecided.json()["reason"]["message"].as_str().unwrap().contains("time limit of 10 ms"));
}

#[test]
fn grid_and_moves_show_the_same_tour() {
    let solve = |format| {
        run(&format!("solve 2x3 --piece wazir --tour open --start A1 --holes c2 --end c1 --format {format}"), "").out
    };
    assert_eq!(solve("grid"), "2 3 .\n1 4 5\n");
    assert_eq!(solve("csv"), "2,3,.\n1,4,5\n");
    assert_eq!(solve("moves"), "a1 a2 b2 b1 c1\n");
}

#[test]
fn a_link_carries_its_moves_while_they_fit() {
    let short = run("solve 20 --seed 7 --format url --base-url https://example.org/tours/", "");
    assert!(
        short.out.starts_with("https://example.org/tours/#board=20x20&tour=closed&seed=7&moves=1"),
        "{}",
        short.out
    );
    let long = run("solve 100 --seed 7 --format url", "");
    assert_eq!(long.out, "http://localhost:8080/#board=100x100&tour=closed&seed=7\n");
    assert!(long.err.contains("too long for a link"));
    for side in (56..76).step_by(2) {
        assert!(run(&format!("solve {side} --format url"), "").out.trim_end().len() <= 2_000);
    }
}

#[test]
fn bad_input_exits_with_2_and_names_its_cause() {
    for (arguments, cause) in [
        ("solve 0x8", "at least one row"),
        ("solve 8xq", "its columns need a whole number"),
        ("solve 2001x2000", "limit is 4,000,000 squares"),
        ("solve 8 --piece queen", "“queen” is not a piece"),
        ("solve 8 --tour round", "closed, open or dual"),
        ("solve 8 --start i1", "runs from a1 to h8"),
        ("solve 8 --start a1 --holes a1", "also a hole"),
        ("solve 8 --seed -1", "not a seed"),
        ("solve 8 --time-limit -1", "not a time limit"),
        ("solve 8 --format png", "possible values"),
        ("solve 400 --method cuts", "up to 100,000 squares, and this puzzle has 160,000. The flow method can cope"),
        ("solve 101 --method paper", "up to 10,000 squares"),
        ("solve 31 --method compact", "The cuts method can cope"),
        ("model 8 --method flow", "paper, cuts or compact"),
        ("model 8 --tour dual --format hcp", "cannot state a dual"),
        ("model 8 --all-pairs", "Only the compact model"),
        ("check no-such-file.txt", "Cannot read “no-such-file.txt”"),
    ] {
        let ran = run(arguments, "");
        assert!(ran.code == 2 && ran.out.is_empty() && ran.err.contains(cause), "{arguments}: {}", ran.err);
    }
}

#[test]
fn every_example_in_the_help_runs() {
    let helps = ["--help", "solve --help", "model --help"].map(|arguments| run(arguments, "").out).join("\n");
    let examples = helps.lines().filter_map(|line| line.strip_prefix("  fiveleaper "));
    let examples: Vec<&str> = examples
        .filter_map(|it| it.split("  ").next()?.split(" >").next())
        .filter(|it| !it.starts_with("check"))
        .collect();
    assert!(examples.len() > 8);
    for example in examples {
        assert!(run(example, "").code < 2, "{example}");
    }
}

#[test]
fn exported_models_have_the_papers_sizes() {
    let size = |arguments: &str| {
        let file = run(&format!("model {arguments} --format mps"), "").out;
        let count =
            |starts: &[&str]| file.lines().filter(|line| starts.iter().any(|start| line.starts_with(start))).count();
        [count(&[" E ", " L ", " G "]), count(&[" BV ", " LO "])]
    };
    assert_eq!(size("8"), [128, 256]);
    assert_eq!(size("14"), [392, 1384]);
    assert_eq!(size("8 --method cuts"), [64, 128]);
    assert_eq!(size("8 --method compact --all-pairs"), [128 + 64 * 64 + 63 * 62, 64 * 64 + 63]);
}

#[test]
fn an_hcp_file_numbers_squares_row_by_row() {
    let file = run("model 2x3 --piece wazir --format hcp", "").out;
    let mut edges: Vec<&str> =
        file.lines().skip_while(|&line| line != "EDGE_DATA_SECTION").skip(1).take_while(|&line| line != "-1").collect();
    edges.sort_unstable();
    assert!(file.contains("TYPE : HCP\nDIMENSION : 6\n"));
    assert_eq!(edges, ["1 2", "1 4", "2 3", "2 5", "3 6", "4 5", "5 6"]);
}

#[test]
fn a_csv_file_is_a_rectangle_with_its_words_in_one_cell() {
    let widths = |text: &str| {
        let commas = |line: &str| line.split('"').step_by(2).map(|bare| bare.matches(',').count()).sum::<usize>();
        text.lines().map(|line| commas(line) + 1).collect::<std::collections::BTreeSet<_>>()
    };
    for (puzzle, width) in [("3x4 --piece 0,1+1,1+2,2 --tour open", 4), ("8 --tour dual", 8), ("9", 1)] {
        let file = run(&format!("solve {puzzle} --format csv"), "");
        assert_eq!(widths(&file.out), [width].into(), "{}", file.out);
        assert_eq!(run("check -", &file.out).code, [0, 2][file.code as usize], "{}", file.out);
    }
    assert_eq!(run("check -", "# board=2x3 piece=0,1+1,1+1,2\n1,2,4\n3,6,5\n").code, 0);
}

#[test]
fn a_long_boards_picture_asks_for_a_modest_size() {
    let picture = run("solve 3x5000 --piece knight --format svg", "").out;
    assert!(picture.contains(r#" width="4000" height="10" viewBox="-440 -440 500880 "#), "{}", &picture[..200]);
}
