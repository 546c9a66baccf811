//! `check` on what programs, wikis and solvers print. No verdict may be wrong.

use crate::support::run;
use serde_json::Value;

fn solution(arguments: &str) -> String {
    run(&format!("solve {arguments}"), "").out
}

fn checked(input: &str) -> Value {
    run("check - --format json", input).json()
}

fn cells(grid: &str) -> Vec<Vec<&str>> {
    grid.lines().map(|line| line.split_whitespace().collect()).collect()
}

fn route(grid: &str) -> Vec<[usize; 2]> {
    serde_json::from_value(checked(grid)["tours"][0].clone()).unwrap()
}

fn all_read_as(clean: &str, spellings: &[String]) {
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

#[test]
fn tables_in_any_markup() {
    let grid = solution("5x8 --piece knight");
    let rows = |each: &dyn Fn(usize, &[&str]) -> String| {
        cells(&grid).iter().enumerate().map(|(number, row)| each(number, row) + "\n").collect::<String>()
    };
    let columns = |each: &dyn Fn(usize) -> String| (0..8).map(each).collect::<String>();
    all_read_as(
        &grid,
        &[
            format!(
                "| |{}\n|-|{}\n{}",
                columns(&|col| format!(" col {col} |")),
                "---|".repeat(8),
                rows(&|number, row| format!("| row {number} | {} |", row.join(" | ")))
            ),
            format!("{{| class=\"wikitable\"\n{}|}}", rows(&|_, row| format!("|-\n| {}", row.join(" || ")))),
            format!("{{|\n{}|}}", rows(&|_, row| format!("|-\n|{}", row.join("\n|")))),
            format!(
                "\\begin{{tabular}}{{|*{{8}}{{c|}}}}\\hline\n{}\\end{{tabular}}",
                rows(&|_, row| row.join(" & ") + r" \\ \hline")
            ),
            format!("<table>\n{}</table>", rows(&|_, row| format!("<tr><td>{}</td></tr>", row.join("</td><td>")))),
            format!(
                "│ (index) │{}\n{}",
                columns(&|col| format!(" {col} │")),
                rows(&|number, row| format!("│ {number} │ {} │", row.join(" │ ")))
            ),
            rows(&|_, row| format!("// {}", row.join(" "))),
            rows(&|_, row| format!(" * {}", row.join(" "))),
            format!(
                "{}\n{grid}",
                rows(&|_, row| row.iter().map(|&cell| if cell == "1" { "1 " } else { "0 " }).collect())
            ),
            format!("x = array2d(1..5, 1..8, [{}]);\n----------", cells(&grid).concat().join(", ")),
        ],
    );
}

#[test]
fn announced_zeros_and_steps_modulo_100() {
    let holed = solution("6 --piece knight --holes a1,f1");
    all_read_as(&holed, &[format!("0 marks a hole\n{}", holed.replace('.', "0"))]);
    let large = solution("12 --piece knight");
    let short = |cell: &&str| format!("{:02} ", cell.parse::<u32>().unwrap() % 100);
    all_read_as(&large, &[cells(&large).iter().map(|row| row.iter().map(short).collect::<String>() + "\n").collect()]);
}

#[test]
fn lists_in_any_notation() {
    let grid = solution("6 --piece knight");
    let names = solution("6 --piece knight --format moves");
    let pairs = |each: &dyn Fn(usize, [usize; 2]) -> String| {
        route(&grid).into_iter().enumerate().map(|(step, at)| each(step + 1, at)).collect::<String>()
    };
    all_read_as(
        &grid,
        &[
            names.replace(' ', ""),
            format!("{{\"{}\"}}", names.trim().replace(' ', "\", \"")),
            names
                .split_whitespace()
                .zip(1..)
                .map(|(name, step)| format!("Move {step}: the knight goes to {name}\n"))
                .collect(),
            pairs(&|step, [row, col]| format!("{}({row}, {col})\n", if step < 5 { "visiting " } else { "" })),
            format!(
                "{{{}}}",
                pairs(&|_, [row, col]| format!("{{{}, {}}}, ", row + 1, col + 1)).trim_end_matches([',', ' '])
            ),
            format!("{{\"walk\": [{}]}}", pairs(&|_, [row, col]| format!("[{row}.0, {col}e+00],"))),
        ],
    );
}

#[test]
fn a_stuck_walk_is_never_a_tour() {
    let names = solution("6 --piece knight --format moves");
    let part = names.split(' ').take(30).collect::<Vec<_>>().join(" ");
    let grid = |mark: &str| {
        let cell = |cell: &&str| format!("{} ", if cell.parse::<u32>().unwrap() > 30 { mark } else { cell });
        cells(&solution("6 --piece knight"))
            .iter()
            .map(|row| row.iter().map(cell).collect::<String>() + "\n")
            .collect::<String>()
    };
    for input in [format!("Dead end!\n{part}"), grid("-1"), format!("No solution, got stuck:\n{}", grid("."))] {
        let ran = run("check -", &input);
        assert!(ran.code == 1 && ran.out.contains("stops after 30 of 36 squares"), "{input}\n{}", ran.out);
    }
    assert!(run("check -", part).out.starts_with("Holes assumed"));
}

#[test]
fn neither_prose_nor_a_lucky_second_reading_is_a_tour() {
    for board in ["7", "9", "4 --piece knight", "8 --piece camel"] {
        assert_eq!(run("check -", solution(board)).code, 2, "{board}");
    }
    for faulty in ["[[0,3,6],[5,8,1],[2,7,4]]", "0 3 6\n5 8 1\n2 7 4"] {
        assert_eq!(run("check -", faulty).code, 1);
    }
}

#[test]
fn several_tours_are_judged_one_by_one() {
    let [five, six] = ["5 --tour open", "6"].map(|board| solution(&format!("{board} --piece knight")));
    let statuses = |input: String| -> Vec<String> {
        checked(&input)["each"].as_array().unwrap().iter().map(|it| it["status"].as_str().unwrap().to_owned()).collect()
    };
    assert_eq!(statuses(format!("{five}\n{six}\n{five}")), ["valid"; 3]);
    assert_eq!(statuses(format!("{six}\n{six}")), ["valid"; 2]);
    let spoilt = format!("{five}\n{}", six.replace("17", "x").replace("20", "17").replace('x', "20"));
    assert_eq!((run("check -", &spoilt).code, &checked(&spoilt)["rows"]), (1, &6.into()));
    assert_eq!(statuses(spoilt), ["valid", "invalid"]);
}

#[test]
fn a_piece_with_two_leaps_is_recognised() {
    assert_eq!(checked(&solution("7 --piece 0,3+2,2 --tour open"))["piece"], "0,3+2,2");
}

#[test]
fn solvers_answers_come_back() {
    let grid = solution("6 --piece knight");
    let names = solution("6 --piece knight --format moves");
    let names: Vec<&str> = names.split_whitespace().collect();
    let lines = |each: &dyn Fn(usize, String) -> String| {
        (0..36)
            .map(|step| each(step, format!("x_{}_{}", names[step], names[(step + 1) % 36])) + "\n")
            .collect::<String>()
    };
    let nodes: String = route(&grid).iter().map(|[row, col]| format!("{}\n", 6 * row + col + 1)).collect();
    for file in [
        format!("Optimal - objective value 0.00000000\n{}", lines(&|row, name| format!("{row} {name} 1 0"))),
        format!(
            "Status: INTEGER OPTIMAL\n No. Column name Activity\n{}",
            lines(&|row, name| format!("{row} {name} * 1 0 1"))
        ),
        format!("Model status\nOptimal\n\n# Columns 36\n{}", lines(&|_, name| format!("{name} 0.9999999999"))),
        format!("solution status: optimal solution found\n{}", lines(&|_, name| format!("{name} 1 (obj:0)"))),
        format!("TYPE : TOUR\nDIMENSION : 36\nTOUR_SECTION\n{nodes}-1\nEOF\n"),
    ] {
        assert!(run("check -", &file).out.starts_with("A valid closed knight tour of 6×6"), "{file}");
    }
    let rings = "a1_a2 a2_b2 b2_b1 b1_a1 c1_c2 c2_d2 d2_d1 d1_c1".split(' ').map(|jump| format!("x_{jump} 1\n"));
    let subtours = checked(&rings.collect::<String>());
    assert!(subtours["status"] == "invalid" && subtours["cuts"].to_string().contains("x_a1_a2"), "{subtours}");
}
