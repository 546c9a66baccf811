//! `check` on grids that have labels, neighbours, zeros or only two digits. A grid is neither condemned for its
//! surroundings nor passed over.

use crate::support::checking::{all_read_as, cells, checked, solution, statuses};
use crate::support::run;

/// Each row anew, from its number and its cells.
fn redrawn(grid: &str, each: impl Fn(usize, &[&str]) -> String) -> String {
    cells(grid).iter().enumerate().map(|(number, row)| each(number, row) + "\n").collect()
}

fn beside(left: &str, right: &str) -> String {
    left.lines().zip(right.lines()).map(|(left, right)| format!("{left}    {right}\n")).collect()
}

/// With two steps exchanged.
fn spoilt(grid: &str) -> String {
    let exchanged = |cell: &&str| match *cell {
        "12" => "21 ".to_owned(),
        "21" => "12 ".to_owned(),
        cell => format!("{cell} "),
    };
    redrawn(grid, |_, row| row.iter().map(exchanged).collect())
}

fn modulo_100(grid: &str) -> String {
    redrawn(grid, |_, row| row.iter().map(|cell| format!("{:02} ", cell.parse::<u32>().unwrap() % 100)).collect())
}

#[test]
fn grids_side_by_side_are_each_judged() {
    let whole = solution("6 --piece knight");
    let holed = solution("6 --piece knight --holes a1,f1");
    let both = beside(&whole, &holed);
    let labelled = redrawn(&both, |number, row| format!("row {number}: {}", row.join(" ")));
    let labelled_on_the_right = redrawn(&both, |number, row| format!("{} | {}", row.join(" "), 6 - number));
    let commented = redrawn(&both, |_, row| format!("# {}", row.join(" ")));
    for text in [both, labelled, labelled_on_the_right, commented] {
        assert_eq!(statuses(&text), ["valid"; 2], "{text}");
    }
    assert_eq!(statuses(&beside(&spoilt(&whole), &holed)), ["invalid", "valid"]);
    let sparse = solution("6 --piece king --tour open --holes a1,b1,c1,d1,e1,f1,a2,b2,c2,d2,a6,b6,c6");
    assert_eq!(statuses(&beside(&whole, &sparse)), ["valid"; 2]);
    let hundred = solution("10 --piece knight");
    assert_eq!(statuses(&beside(&hundred, &hundred)), ["valid"; 2]);
}

#[test]
fn a_grid_that_has_lost_a_row_is_not_passed_over() {
    let grid = solution("5x6 --piece knight");
    for lost in 0..5 {
        let short = redrawn(&grid, |number, row| if number == lost { "=".to_owned() } else { row.join(" ") });
        assert_ne!(run("check -", format!("{short}\n{grid}")).code, 0, "{short}");
    }
}

#[test]
fn labels_hide_no_row_that_has_blanks() {
    let grid = solution("5x6 --piece knight --tour open --holes a2");
    let blank =
        |row: &[&str], between: &str| row.iter().map(|cell| format!("{cell:>2}")).collect::<Vec<_>>().join(between);
    let in_markdown = redrawn(&grid, |number, row| format!("| **{}** | {} |", 5 - number, blank(row, " | ")));
    let after_words = redrawn(&grid, |number, row| format!("row {number}: {}", blank(row, " ")));
    all_read_as(&grid, &[in_markdown.replace('.', " "), after_words.replace('.', " ")]);
    all_read_as(
        ". 1 .\n4 3 2\n5 7 8\n6 14 9\n15 13 10\n16 11 12",
        &["    1    | 6\n 4  3  2 | 5\n 5  7  8 | 4\n 6 14  9 | 3\n15 13 10 | 2\n16 11 12 | 1"],
    );
}

#[test]
fn line_numbers_and_counts_are_no_steps() {
    all_read_as("1 4 7 10\n12 9 2 5\n3 6 11 8", &["11  1 4 7 10\n12  12 9 2 5\n13  3 6 11 8"]);
    let king = "8 9\n7 10\n11 6\n12 5\n4 13\n3 14\n1 2";
    all_read_as(king, &[redrawn(king, |number, row| format!("{} {}", 7 - number, row.join(" ")))]);
    let from_zero = "0 3 6 9\n11 8 1 4\n2 5 10 7";
    all_read_as(from_zero, &[format!("{from_zero}\n12/12 squares")]);
    // A wazir's first column counts as labels do.
    assert_eq!(checked(". 2\n. 1")["tours"].to_string(), "[[[1,1],[0,1]]]");
    assert_eq!(statuses(&beside("3 4\n2 5\n1 6", "3 4\n2 5\n1 6")), ["valid"; 2]);
}

#[test]
fn a_zero_that_could_be_a_hole_condemns_nothing() {
    for puzzle in ["7 --holes d4", "6 --holes a1,f1"] {
        let grid = solution(&format!("{puzzle} --piece knight"));
        let ran = run("check -", grid.replace('.', "0"));
        assert!(ran.code == 2 && ran.err.contains("Write a dot for each hole"), "{}{}", ran.out, ran.err);
    }
}

#[test]
fn an_empty_board_may_stand_straight_above_its_solution() {
    let grid = solution("5 --piece knight --tour open");
    all_read_as(&grid, &["-1 ", "0 "].map(|free| (free.repeat(5) + "\n").repeat(5) + &grid));
}

/// Inside `depth` rings of -1.
fn in_a_margin(grid: &str, depth: usize) -> String {
    let side = "-1 ".repeat(depth);
    let edge = ("-1 ".repeat(cells(grid)[0].len() + 2 * depth) + "\n").repeat(depth);
    format!("{edge}{}{edge}", redrawn(grid, |_, row| format!("{side}{} {side}", row.join(" "))))
}

#[test]
fn a_margin_of_minus_ones_is_no_part_of_the_board() {
    for (puzzle, depth) in [("6 --piece king", 1), ("5x8 --piece knight --tour open", 2), ("50", 5)] {
        let grid = solution(puzzle);
        all_read_as(&grid, &[in_a_margin(&grid, depth)]);
        assert_eq!(checked(&in_a_margin(&spoilt(&grid), depth))["status"], "invalid", "{puzzle}");
    }
}

#[test]
fn unvisited_squares_are_no_margin_unless_they_go_all_round() {
    let grid = solution("6 --piece knight");
    let row = "-1 ".repeat(6) + "\n";
    let last_unvisited = in_a_margin(&grid.replace("36", "-1"), 2);
    for text in [format!("{row}{grid}"), format!("{row}{grid}{row}"), last_unvisited, in_a_margin("1", 2)] {
        assert_eq!(checked(&text)["status"], "invalid", "{text}");
    }
}

#[test]
fn a_board_with_only_its_start_keeps_its_rows() {
    assert!(run("check -", "[[0, -1, -1, -1], [-1, -1, -1, -1], [-1, -1, -1, -1]]").out.contains("tour of 3×4"));
    assert!(run("check -", ".;1;.").out.contains("tour of 1×3"));
}

#[test]
fn columns_of_holes_are_no_rules_on_a_narrow_board() {
    all_read_as(". . 3 .\n. 1 2 .", &["#,#,3,#\n#,1,2,#"]);
}

#[test]
fn steps_modulo_100_are_read_with_labels_and_empty_lines() {
    let grid = solution("12 --piece knight");
    let short = modulo_100(&grid);
    all_read_as(
        &grid,
        &[redrawn(&short, |number, row| format!("row {number}: {}", row.join(" "))), short.replace('\n', "\n\n")],
    );
}

#[test]
fn no_sound_tour_modulo_100_is_condemned_and_no_damaged_one_passes() {
    for (side, seed) in (14..=22).zip(0..) {
        let grid = solution(&format!("{side} --piece knight --tour open --seed {seed}"));
        assert_ne!(run("check -", modulo_100(&grid)).code, 1, "{grid}");
        assert_ne!(run("check -", modulo_100(&spoilt(&grid))).code, 0, "{grid}");
    }
}

#[test]
fn an_unvisited_square_is_seen_in_angle_brackets() {
    assert_eq!(checked("<1><4><7><10>\n<-1><9><2><5>\n<3><6><11><8>")["status"], "invalid");
}

#[test]
fn a_label_that_is_set_apart_is_never_a_cell() {
    let king = "1 3 4 6 9 11 12 15 16\n2 . 5 7 8 10 13 14 .";
    all_read_as(king, &["row 0:  1  3  4  6  9 11 12 15 16\nrow 1:  2     5  7  8 10 13 14   "]);
    all_read_as("1 2\n. 3\n5 4", &["row 0: 1 2\nrow 1: * 3\nrow 2: 5 4"]);
    let grid = solution("6 --piece knight --holes a1,f1");
    all_read_as(&grid, &[redrawn(&grid, |_, row| format!("- [{}]", row.join(", ").replace('.', "-")))]);
}

#[test]
fn a_number_below_a_grid_with_blanks_is_no_step() {
    let blanks = "0\t5\t2\n3\t8\n\t\t4\n6\t1\t9\n11\t14\t7\n\t\t12\n13\t10\n\t\t15\n";
    all_read_as(blanks, &[format!("{blanks}\n17\n")]);
}

#[test]
fn double_spaced_grids_may_touch() {
    let grids = [0, 1, 2].map(|seed| solution(&format!("6 --piece knight --seed {seed}")));
    let spaced = |grid: &str| grid.trim_end().replace('\n', "\n\n") + "\n";
    assert_eq!(statuses(&grids.each_ref().map(|grid| spaced(grid)).concat()), ["valid"; 3]);
    assert_eq!(statuses(&(spaced(&grids[0]) + &spaced(&spoilt(&grids[1])))), ["valid", "invalid"]);
}

#[test]
fn a_damaged_grid_with_semicolons_is_no_run_of_numbers() {
    assert_eq!(run("check -", "10;9;8;7;1\n6;2;3;4;5").code, 1);
}

#[test]
fn a_label_on_the_right_does_not_go_on_in_the_next_row() {
    all_read_as("3 2 1 12\n4 7 8 11\n5 6 9 10", &["3 2 1 12 | 3\n4 7 8 11 | 2\n5 6 9 10 | 1"]);
}

#[test]
fn two_rows_with_a_blank_may_have_an_empty_line_between_them() {
    let rows = ["10  9  8  7  6  5  4  3  2", "11 12 13 14 15 16 17     1"];
    all_read_as(&rows.join("\n"), &[rows.join("\n\n")]);
}

#[test]
fn the_labels_of_its_columns_do_not_part_a_stuck_walk_from_its_title() {
    let stuck = "Dead end\n  1 2 3 4\n1 . . 3 6\n2 4 . . .\n3 . 2 5 .\n4 . . 7 .\n5 1 . . .";
    assert_ne!(run("check -", stuck).code, 0);
}

#[test]
fn a_table_with_given_steps_is_parted_from_its_solution_by_the_heading() {
    let grid = solution("6 --piece knight");
    let table = |highest: u32| {
        let shown = |cell: &&str| format!(" {} |", if cell.parse::<u32>().unwrap() <= highest { cell } else { "-1" });
        let rows = redrawn(&grid, |_, row| format!("|{}", row.iter().map(shown).collect::<String>()));
        format!("| a | b | c | d | e | f |\n|---|---|---|---|---|---|\n{rows}")
    };
    all_read_as(&grid, &[format!("{}Solution:\n{}", table(3), table(36))]);
}

#[test]
fn a_row_with_only_step_0_or_only_the_last_step_is_kept() {
    let last_alone = [
        "0,1,2\n5,4,3\n6,7,8\n,,9",
        "0 1 2\n5 4 3\n6 7 8\n    9",
        "row 1: 0 1 2\nrow 2: 5 4 3\nrow 3: 6 7 8\nrow 4:     9",
    ];
    all_read_as("0 1 2\n5 4 3\n6 7 8\n. . 9", &last_alone);
    all_read_as("2 1 0\n3 4 5\n8 7 6\n9 . .", &["2,1,0\n3,4,5\n8,7,6\n9,,", "|2|1|0|\n|3|4|5|\n|8|7|6|\n|9| | |"]);
    all_read_as("0 . .\n1 2 3\n6 5 4\n7 8 9", &["0,,\n1,2,3\n6,5,4\n7,8,9"]);
    all_read_as(". . 0\n3 2 1\n4 5 6\n9 8 7", &["    0\n3 2 1\n4 5 6\n9 8 7"]);
    // Here it is the count of the squares.
    all_read_as("2 1 0\n3 4 5\n8 7 6", &["2 1 0\n3 4 5\n8 7 6\n9", "  2 1 0\n  3 4 5\n  8 7 6\n  9"]);
}

#[test]
fn a_file_may_have_two_kinds_of_markup() {
    let grid = solution("6 --piece knight");
    let latex = redrawn(&grid, |_, row| row.join(" & ") + r" \\").replace('\n', " ");
    let markdown = redrawn(&grid, |_, row| format!("| {} |", row.join(" | ")));
    let html = "<table><tr><td>Knight</td></tr></table>";
    let wiki = "{| class=\"wikitable\"\n| Knight\n|}";
    all_read_as(
        &grid,
        &[format!("{html}\n$\\begin{{pmatrix}}{latex}\\end{{pmatrix}}$"), format!("{wiki}\n{markdown}")],
    );
}

#[test]
fn a_row_is_kept_though_all_its_steps_come_again_as_labels() {
    let grid = ". 4 . .\n. 19 10 5\n11 6 3 18\n20 17 . 9\n7 12 15 2\n16 21 8 13\n. 14 1 22";
    let table = redrawn(grid, |number, row| format!("| {} | {} |", 7 - number, row.join(" | ").replace('.', "")));
    all_read_as(grid, &[table]);
}

#[test]
fn each_row_may_be_wrapped_as_fortran_does() {
    for board in ["8", "3x10"] {
        let grid = solution(&format!("{board} --piece knight"));
        let wrap = |_, row: &[&str]| row.chunks(6).map(|part| part.join("  ")).collect::<Vec<_>>().join("\n");
        all_read_as(&grid, &[redrawn(&grid, wrap)]);
        assert_ne!(run("check -", redrawn(&spoilt(&grid), wrap)).code, 0);
    }
}

#[test]
fn the_order_of_a_tables_lines_is_no_tour() {
    let table = |grid: &str| {
        let line = |row, (col, step)| format!("board[{row}][{col}] = {step}\n");
        redrawn(grid, |row, steps| steps.iter().map(|it| it.to_string()).enumerate().map(|it| line(row, it)).collect())
            .replace("\n\n", "\n")
    };
    for board in ["4x6", "6", "8"] {
        let grid = solution(&format!("{board} --piece knight --tour open"));
        all_read_as(&grid, &[table(&grid)]);
        assert_eq!(run("check -", table(&spoilt(&grid))).code, 1, "{board}");
    }
    let every_square: String = (0..36).map(|place| format!("({}, {})\n", place / 6, place % 6)).collect();
    assert_eq!(run("check -", every_square).code, 2);
}

#[test]
fn colons_and_the_names_of_types_may_stand_between_the_steps() {
    let grid = solution("6x7 --piece knight");
    let typed = |name: &str| redrawn(&grid, |_, row| format!("[{name}({})]", row.join(&format!("), {name}("))));
    all_read_as(&grid, &[redrawn(&grid, |_, row| row.join(":")), typed("Some"), typed("np.int64")]);
}

#[test]
fn an_empty_row_after_each_row_and_a_comment_mark_before_it_are_no_holes() {
    let grid = solution("6x7 --piece knight");
    let double_spaced = redrawn(&grid, |_, row| row.join(",") + "\n,,,,,,");
    all_read_as(&grid, &[double_spaced, redrawn(&grid, |_, row| format!("-- {}", row.join(" ")))]);
}

#[test]
fn brackets_around_a_step_make_no_label_of_the_one_before() {
    let grid = solution("6 --piece knight");
    let marked = |number: usize, row: &[&str]| match number {
        2 => format!("{} [{}] {}", row[0], row[1], row[2..].join(" ")),
        _ => row.join(" "),
    };
    all_read_as(&grid, &[redrawn(&grid, marked)]);
}

#[test]
fn the_board_after_each_move_is_one_tour() {
    let grid = solution("5x6 --piece knight");
    let frames = |free: &str| -> String {
        let cell =
            |step: &str, last: u32| format!("{:>3}", if step.parse::<u32>().unwrap() <= last { step } else { free });
        let frame = |last: u32| redrawn(&grid, |_, row| row.iter().map(|step| cell(step, last)).collect());
        (1..=30).map(|last| format!("Move {last}\n{}\n", frame(last))).collect()
    };
    for text in ["0", ".", "-1"].map(frames) {
        assert_eq!(checked(&text)["tours"], checked(&grid)["tours"], "{text}");
        assert!(checked(&text)["each"].is_null(), "{text}");
    }
}

#[test]
fn a_kings_first_steps_are_no_labels() {
    let table = "|   | a | b | c | d | e | f |\n|---|---|---|---|---|---|---|\n\
                 | 2 | 1 | - | 11 | 10 | 9 | 8 |\n| 1 | 2 | 3 | 4 | 5 | 6 | 7 |";
    all_read_as("1 . 11 10 9 8\n2 3 4 5 6 7", &[table]);
}
