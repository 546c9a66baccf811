//! `check` on what programs, wikis and solvers print. No verdict may be wrong.

use crate::support::checking::{all_read_as, cells, checked, route, solution, statuses};
use crate::support::run;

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
    let printed: String = cells(&large).iter().map(|row| row.iter().map(short).collect::<String>() + "\n").collect();
    all_read_as(&large, &[printed]);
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
    let told = ["Dead end!", "Visited 30/36", "Not a full tour"].map(|title| format!("{title}\n{part}"));
    for input in told.into_iter().chain([grid("-1"), format!("No solution, got stuck:\n{}", grid("."))]) {
        let ran = run("check -", &input);
        assert!(ran.code == 1 && ran.out.contains("stops after 30 of 36 squares"), "{input}\n{}", ran.out);
    }
    assert!(run("check -", part).out.starts_with("Holes assumed"));
}

#[test]
fn neither_prose_nor_a_lucky_second_reading_is_a_tour() {
    let knights = ["4", "2x4", "3x4 --tour dual", "3x5", "5"].map(|board| format!("{board} --piece knight"));
    for board in ["7", "9", "8 --piece camel"].into_iter().chain(knights.iter().map(String::as_str)) {
        assert_eq!(run("check -", solution(board)).code, 2, "{board}");
    }
    assert_eq!(run("check -", "3,318,960 diagrams\n6,637,920 numberings").code, 2);
    for faulty in ["[[0,3,6],[5,8,1],[2,7,4]]", "0 3 6\n5 8 1\n2 7 4"] {
        assert_eq!(run("check -", faulty).code, 1);
    }
}

#[test]
fn several_tours_are_judged_one_by_one() {
    let [five, six] = ["5 --tour open", "6"].map(|board| solution(&format!("{board} --piece knight")));
    assert_eq!(statuses(&format!("{five}\n{six}\n{five}")), ["valid"; 3]);
    assert_eq!(statuses(&format!("{six}\n{six}")), ["valid"; 2]);
    let spoilt = format!("{five}\n{}", six.replace("17", "x").replace("20", "17").replace('x', "20"));
    assert_eq!((run("check -", &spoilt).code, &checked(&spoilt)["rows"]), (1, &6.into()));
    assert_eq!(statuses(&spoilt), ["valid", "invalid"]);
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

#[test]
fn jumps_are_chained_and_steps_sorted_in_any_order() {
    let grid = solution("5x6 --piece knight --start a5");
    let route = route(&grid);
    let mut jumps: Vec<String> =
        (0..30).map(|step| format!("hop({:?}, {:?}).", route[step], route[(step + 1) % 30])).collect();
    let mut visits: Vec<String> =
        route.iter().zip(1..).map(|([row, col], step)| format!("({row}, {col}): {step}")).collect();
    jumps.sort();
    visits.sort();
    all_read_as(&grid, &[jumps.join(" ").replace(['[', ']'], ""), format!("{{{}}}", visits.join(", "))]);
    jumps.remove(20);
    jumps.remove(7);
    assert!(run("check -", jumps.join("\n")).out.contains("do not form one chain"));
}

#[test]
fn a_board_with_only_its_start_is_no_tour() {
    let ran = run("check -", ". . . .\n. 1 . .\n. . . .\n. . . .");
    assert!(ran.code == 1 && ran.out.contains("stops after 1 of 16 squares"), "{}", ran.out);
}

#[test]
fn nothing_that_the_tour_lacks_is_trimmed() {
    let names = solution("6 --piece knight --format moves");
    let names: Vec<&str> = names.split_whitespace().collect();
    let shorter = names[..34].join(" ");
    for text in [
        format!("{shorter}\nand then {}", names[3]),
        format!("{shorter} c?"),
        format!("{shorter}\nat last {}", names[35]),
    ] {
        assert_ne!(run("check -", &text).code, 0, "{text}");
    }
}

#[test]
fn a_solvers_other_words_mean_nothing() {
    let names = solution("6 --piece 0,1+1,2+2,3 --format moves");
    let names: Vec<&str> = names.lines().last().unwrap().split(' ').collect();
    let variables = || (0..36).map(|step| format!("x_{}_{}", names[step], names[(step + 1) % 36]));
    let gurobi: Vec<String> = variables().map(|name| format!("{{\n\"VarName\": \"{name}\",\n\"X\": 1\n}}")).collect();
    let xpress =
        variables().zip(1..).map(|(name, row)| format!("{row},\"{name}   \",\"C\",\"BS\",  1.000000,  .000000\n"));
    for file in [
        format!(
            "GNU LGPL, fiveleaper_6x6, pool size: 1903, failed: 0\n{}",
            variables().map(|name| name + " 1\n").collect::<String>()
        ),
        format!("{{\"SolutionInfo\": {{\"Status\": 2}}, \"Vars\": [{}]}}", gurobi.join(",")),
        xpress.collect::<String>() + "37,\"x_a1_b3\",\"C\",\"LL\",  .000000,  1.000000\n",
    ] {
        let verdict = checked(&file);
        assert!(verdict["status"] == "valid" && verdict["rows"] == 6 && verdict["piece_guessed"] == false, "{verdict}");
    }
    for (file, cause) in [
        ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", "infeasible"),
        ("Infeasible - objective value 0\n 0 x_a1_b3 0.5 0\n", "infeasible"),
        ("solution status: time limit reached\nno solution available\n", "time limit"),
        ("c Status: INTEGER OPTIMAL\ns mip 2 3 o 0\ni 1 1\ni 2 1\nj 1 0\nj 2 1\nj 3 1\ne o f\n", "glpsol -o"),
    ] {
        let ran = run("check -", file);
        assert!(ran.code == 2 && ran.err.contains(cause), "{file}{}{}", ran.out, ran.err);
    }
}

#[test]
fn a_models_name_states_its_piece_and_flags_its_holes() {
    let name = |flags: &str| run(&format!("model 8 --format hcp {flags}"), "").out.lines().next().unwrap().to_owned();
    let route = route(&solution("8 --piece 1,4+3,4"));
    let nodes = |first: usize| route.iter().map(move |[row, col]| format!("{} ", 8 * row + col + first));
    let tour = |name: &str, count: usize| {
        run(
            "check -",
            format!("{name}.0.tour\nDIMENSION : 64\nTOUR_SECTION\n{}-1\n", nodes(1).take(count).collect::<String>()),
        )
    };
    assert!(tour(&name("--piece 1,4+3,4"), 64).out.starts_with("A valid closed (1,4+3,4) leaper tour"));
    assert_eq!(tour("NAME : fiveleaper_8x8", 64).code, 0);
    assert_eq!(tour(&name("--piece knight"), 64).code, 1);
    assert!(tour(&name("--holes a1,b1"), 64).err.contains("has holes"));
    assert!(tour(&name("--piece 1,4+3,4"), 63).err.contains("DIMENSION is 64"));
    let concorde: Vec<String> = nodes(0).collect::<Vec<_>>().chunks(10).map(<[String]>::concat).collect();
    assert_eq!(checked(&format!("64\n{}\n", concorde.join("\n")))["piece"], "1,4+3,4");
}

#[test]
fn a_picture_is_read_the_other_way_if_the_documented_one_leaves_no_puzzle() {
    for (picture, holes, note) in [
        ("X . . .\n. . . .\n. . . *", 2, "“.” as a free square"),
        ("####\n# ##\n####", 1, "“#” as a free square"),
        ("0 -1 -1 -1\n-1 -1 -1 -1\n-1 -1 -1 -1", 0, "“-1” as a free square"),
        ("1 . . .\n. . . .\n. . 0 11", 0, "“.” as a free square"),
        ("0000\n0000\n000", 1, "Line 3: the row is short"),
        ("0 0 0 0\n0 . . 0\n0 0 0 0", 2, ""),
    ] {
        let ran = run("solve --picture - --piece king --tour open --format json", picture);
        assert_eq!(ran.json()["holes"].as_array().unwrap().len(), holes, "{picture}");
        assert!(ran.err.contains(note) && ran.err.is_empty() == note.is_empty(), "{picture}: {}", ran.err);
    }
}

#[test]
fn labels_comment_marks_and_years_are_no_part_of_a_picture() {
    let puzzle = |picture: &str| {
        let answer = run("solve --picture - --piece king --tour open --format json", picture).json();
        ["rows", "cols", "holes", "steps"].map(|key| answer[key].clone())
    };
    let clean = puzzle("0 0 0 0\n0 . 0 0\n0 0 0 5");
    for picture in [
        "row 0: 0 0 0 0\nrow 1: 0 . 0 0\nrow 2: 0 0 0 5",
        "# 0 0 0 0\n# 0 . 0 0\n# 0 0 0 5",
        "2024\n[[0, 0, 0, 0], [0, null, 0, 0], [0, 0, 0, 5]]",
    ] {
        assert_eq!(puzzle(picture), clean, "{picture}");
    }
    assert_eq!(puzzle("# 0 0\n# 0 #\n# 0 0"), puzzle(". 0 0\n. 0 .\n. 0 0"));
}

#[test]
fn a_fault_at_either_end_of_a_list_is_not_dropped_as_decoration() {
    let short_last_line = "a3 then b1 then c3 then a2 then\nc1 then d3 then b2 then d1 then\nc3 (done)";
    let wrapped = "tour is a1 -> b3 -> a5 -> c4 -> e5 -> f3 -> e1 -> d3 -> f2 -> d1\n\
                   b2 -> a4 -> c5 -> e4 -> d2 -> f1 -> e3 -> f5 -> d4 -> b5\n\
                   f5 -> b1 -> c3 -> d5 -> f4 -> e2 -> c1 -> a2 -> b4 -> c2 (done)";
    // Its first square is the board's size too.
    let squares = "3,4 1,1 2,3 3,1 1,2 2,4 3,2 1,3 3,4 2,2 1,4 3,3 2,1".split(' ');
    let numbered: String = squares.zip(1..).map(|(square, step)| format!("{step}. ({square})\n")).collect();
    // Its first column alone is a whole tour.
    let bare: Vec<&str> = "3 4,2 2,1 4,3 3,2 1,1 3,3 2,2 4,1 2,3 1,2 3,1 1,1 2".split(',').collect();
    let jumps: String = bare.windows(2).map(|jump| format!("from {} to {}\n", jump[0], jump[1])).collect();
    for faulty in [short_last_line, wrapped, &numbered, &jumps] {
        let ran = run("check -", faulty);
        assert_ne!(ran.code, 0, "{faulty}\n{}", ran.out);
    }
}
