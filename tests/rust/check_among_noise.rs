//! `check` on tours among other numbers: counters, totals, statistics and other tours.

use crate::support::checking::{all_read_as, cells, checked, route, solution, statuses};
use crate::support::run;

#[test]
fn counters_titles_and_totals_are_no_part_of_a_tour() {
    let grid = solution("6 --piece knight");
    let rows = |each: &dyn Fn(usize, String) -> String| {
        let from_zero = |cell: &&str| format!("{:3}", cell.parse::<u32>().unwrap() - 1);
        let rows = cells(&grid).into_iter().map(|row| row.iter().map(from_zero).collect());
        rows.enumerate().map(|(number, row)| each(number, row) + "\n").collect::<String>()
    };
    let pairs = |each: &dyn Fn(usize, [usize; 2]) -> String| {
        route(&grid).into_iter().enumerate().map(|(step, at)| each(step + 1, at)).collect::<String>()
    };
    let spellings = [
        rows(&|_, row| row) + "36\n",
        rows(&|_, row| row + "\n") + "36\n36\n",
        format!("Tour (6 x 6)\n   0  1  2  3  4  5\n{}", rows(&|number, row| format!("{number}{row}"))),
        pairs(&|step, [row, col]| format!("{step}: x={row} y={col}\n")),
        pairs(&|step, [row, col]| format!("{step}) {row}x{col}\n")),
        pairs(&|step, [row, col]| format!("{row} {col}{}", if step % 12 == 0 { "\n" } else { "  " }))
            + "36 squares in 7 tries",
    ];
    all_read_as(&grid, &spellings);
    for spelling in &spellings {
        assert!(checked(spelling)["each"].is_null(), "{spelling}");
    }
}

#[test]
fn the_numbers_beside_an_unknown_notation_get_no_verdict() {
    let words: Vec<String> = (1..=20).map(|step| format!("{step}th-square")).collect();
    let numbered: String = (1..=20).map(|step| format!("{step}) somewhere\n")).collect();
    for text in [format!("{}\n100", words.join(" ")), format!("{}\n1", words.join(" ")), numbered, "5".to_owned()] {
        let ran = run("check -", &text);
        assert_eq!(ran.code, 2, "{text}\n{}", ran.out);
    }
}

#[test]
fn colours_stars_and_statistics_change_nothing() {
    let grid = solution("6 --piece knight --holes a1,f1");
    let rows = |each: &dyn Fn(&[&str]) -> String| cells(&grid).iter().map(|row| each(row) + "\n").collect::<String>();
    all_read_as(
        &grid,
        &[
            rows(&|row| row.iter().map(|cell| format!("\u{1b}[1;47m{cell:>3}\u{1b}[0m")).collect()),
            rows(&|row| format!("* {} *\n*********", row.join(" * "))),
            rows(&|row| row.join(" - ")),
            format!("{grid}nodes: 812, failures: 77, dead ends: 9\nTests: 3 passed, 0 failed"),
            format!("Attempt 1 failed after 20 moves, retrying\n{grid}"),
        ],
    );
}

#[test]
fn a_squares_neighbours_and_directions_are_not_steps() {
    let grid = solution("6 --piece knight");
    let route = route(&grid);
    let name = |[row, col]: [usize; 2]| format!("{}{}", char::from(b'a' + col as u8), 6 - row);
    let lines = |each: &dyn Fn([usize; 2], [usize; 2], [isize; 2]) -> String| {
        let line = |step: usize| {
            let [from, to] = [route[step], route[(step + 1) % 36]];
            each(from, to, [0, 1].map(|axis| to[axis] as isize - from[axis] as isize)) + "\n"
        };
        (0..36).map(line).collect::<String>()
    };
    let neighbours = |[row, col]: [usize; 2]| {
        let near = route.iter().filter(|at| at[0].abs_diff(row) * at[1].abs_diff(col) == 2);
        near.map(|&at| name(at)).collect::<Vec<_>>().join(" ")
    };
    all_read_as(
        &grid,
        &[
            lines(&|from, _, _| format!("At {}, options: {}", name(from), neighbours(from))),
            lines(&|from, _, direction| format!("{from:?}, going on by {direction:?}")),
            lines(&|from, to, [down, across]| format!("{from:?} + ({down:+},{across:+}) = {to:?}")),
        ],
    );
}

#[test]
fn a_tour_told_as_a_grid_and_as_names_is_one_tour() {
    let [grid, names] = ["grid", "moves"].map(|format| solution(&format!("6 --piece knight --format {format}")));
    let names = names.lines().last().unwrap();
    for both in [format!("{grid}\n{names}"), format!("{names} {}\n{grid}", &names[..2])] {
        let verdict = checked(&both);
        assert!(verdict["status"] == "valid" && verdict["each"].is_null(), "{both}");
    }
}

#[test]
fn tours_in_a_row_are_neither_merged_nor_passed_over() {
    let route = route(&solution("6 --piece knight"));
    let back: Vec<[usize; 2]> = route.iter().rev().copied().collect();
    let jumps = |route: &[[usize; 2]]| -> String {
        route.windows(2).map(|jump| format!("{:?} -> {:?}\n", jump[0], jump[1])).collect()
    };
    let lines = |route: &[[usize; 2]]| -> String {
        route.iter().zip(1..).map(|([row, col], step)| format!("{step} {row}:{col}\n")).collect()
    };
    // The second tour begins where the first one ends.
    assert_eq!(statuses(&format!("{}Another\n{}", jumps(&route), jumps(&back))), ["valid"; 2]);
    let short = [&route[..9], &route[10..]].concat();
    assert_eq!(statuses(&format!("Tour 1\n{}Tour 2\n{}", lines(&short), lines(&back))), ["invalid", "valid"]);

    let hundred = solution("10 --piece knight");
    assert_eq!(statuses(&hundred.repeat(3)), ["valid"; 3]);
    let small = "Found after 120 nodes, 44 backtracks, 3 ms\n1 4 7 10\n12 9 2 5\n3 6 11 8\n";
    assert_eq!(statuses(&format!("{small}{}", small.replace("11 8", "8 11"))), ["valid", "invalid"]);
}

#[test]
fn a_board_that_is_printed_after_each_step_is_one_tour() {
    let grid = solution("6 --piece knight");
    let frame = |steps: u32| {
        let cell = |cell: &&str| format!("{:>3}", if cell.parse::<u32>().unwrap() > steps { "-1" } else { cell });
        cells(&grid).iter().map(|row| row.iter().map(cell).collect::<String>() + "\n").collect::<String>() + "\n"
    };
    let verdict = checked(&(1..=36).map(frame).collect::<String>());
    assert!(verdict["each"].is_null() && verdict["tours"] == checked(&grid)["tours"], "{verdict}");
}

#[test]
fn a_size_in_the_title_does_not_condemn_a_closed_tour_round_a_hole() {
    let names = solution("7 --piece knight --holes d4 --format moves");
    let names = names.lines().last().unwrap();
    let ran = run("check -", format!("Solving 7x7\n{names}"));
    assert!(ran.code == 2 && ran.err.contains("# board=7x7 holes="), "{}{}", ran.out, ran.err);
    assert_eq!(run("check -", format!("Stuck on 7x7\n{names}")).code, 1);
}

#[test]
fn a_title_does_not_hide_a_tiny_or_a_thin_tour() {
    assert!(run("check -", "My tour\na1 b1 c1 d1 d2 c2 b2").out.starts_with("Holes assumed"));
    for puzzle in ["1x13 --piece 0,2+0,3 --tour open", "12x1 --piece wazir --tour open", "2x2 --piece wazir"] {
        for format in ["grid", "moves"] {
            let tour = solution(&format!("{puzzle} --format {format}"));
            let bare: Vec<&str> = tour.lines().filter(|line| !line.starts_with('#')).collect();
            all_read_as(&tour, &[format!("My tour\n{}\ntook 3 ms", bare.join("\n"))]);
        }
    }
}

#[test]
fn the_sentence_about_a_goal_is_no_tour_even_beside_a_tiny_one() {
    for puzzle in ["2x3 --piece wazir --fewest 0,1", "1x5 --piece 0,2+0,3 --most 0,2", "4 --tour open --most squares"] {
        for format in ["grid", "csv", "moves"] {
            let ran = run("check -", solution(&format!("{puzzle} --format {format}")));
            assert!(ran.out.starts_with("A valid"), "{puzzle} as {format}: {}{}", ran.out, ran.err);
        }
    }
}

#[test]
fn a_short_tour_that_goes_row_by_row_is_no_counter_beside_its_twin() {
    let dual = "# board=2x5 piece=0,1+0,2+1,1+1,2\na1 b1 d1 c1 e1 d2 c2 a2\n\na1 c1 a2 b1 d2 d1 e1 c2";
    assert_eq!(checked(dual)["tour"], "dual");
}

#[test]
fn a_remark_after_json_changes_nothing() {
    let json = solution("6 --piece knight --holes a1,f1 --format json");
    let remarked = format!("{json}took 3 ms");
    all_read_as(&json, &[&remarked]);
    assert_eq!(checked(&remarked)["holes_assumed"], checked(&json)["holes_assumed"]);
}

#[test]
fn a_table_has_its_steps_on_either_side_and_a_countdown_is_none() {
    let grid = solution("6 --piece knight");
    let mut visits: Vec<([usize; 2], usize)> = route(&grid).into_iter().zip(1..).collect();
    let countdown: String = visits.iter().map(|(at, step)| format!("{step}: {at:?} ({} left)\n", 36 - step)).collect();
    visits.sort_unstable();
    let table: String = visits.iter().map(|(at, step)| format!("{step} {at:?}\n")).collect();
    all_read_as(&grid, &[countdown, table + "\n17"]);
}

#[test]
fn a_report_of_progress_is_no_row() {
    let grid = solution("8 --piece knight");
    let reports = ["100%|██████████| 64/64 [00:00<00:00, 981.12it/s]", "30% 40% 50% 60% 70% 80% 90% 100%"];
    all_read_as(&grid, &reports.map(|report| format!("{report}\n{grid}")));
}

#[test]
fn a_grids_holes_hold_for_the_list_that_tells_it_again() {
    let grid = solution("7 --piece knight --tour open --holes a1,d4");
    let pairs = format!("{:?}", route(&grid));
    all_read_as(&grid, &[format!("Board: 7x7\n{grid}\n{pairs}"), format!("Board: 7x7\n{pairs}\n{grid}")]);
}

#[test]
fn a_closed_list_round_holes_may_have_its_steps_or_its_last_square_after_it() {
    let grid = solution("6 --piece knight --holes a1,f1");
    let squares = route(&grid);
    let lines = squares.iter().chain(&squares[..1]).map(|[row, col]| format!("({row}, {col})"));
    let with_steps: String = lines.clone().zip(0..).map(|(square, step)| format!("{square} = {step}\n")).collect();
    let lines: Vec<String> = lines.collect();
    all_read_as(&grid, &[with_steps, format!("{}\nEnded on {}", lines.join("\n"), lines[squares.len() - 1])]);
}

#[test]
fn a_short_run_of_numbers_may_be_wrapped() {
    let grid = solution("4x5 --piece knight --tour open");
    let numbers: Vec<String> = route(&grid).iter().map(|[row, col]| (5 * row + col).to_string()).collect();
    let wrapped: String = numbers.chunks(7).map(|line| line.join(" ") + "\n").collect();
    all_read_as(&grid, &[format!("20\n{wrapped}"), format!("# board=4x5\n{wrapped}took 3 ms")]);
    all_read_as("5 6\n7 4\n8 3\n1 2", &["# board=4x2\nx = array1d(1..8, [7, 8, 6, 4, 1, 2, 3, 5]);"]);
}

#[test]
fn a_few_squares_among_other_numbers_are_not_condemned() {
    for text in ["2 4\n(2,2)\n(2,3)\n(1,3)", "5 2\n(0,1): 0\n(1,0): 2\n(1,1): 1\n(2,0): 3\n(2,1): 4\n(3,0): 5"] {
        assert_ne!(run("check -", text).code, 1, "{text}");
    }
}

#[test]
fn no_short_tour_is_picked_out_of_a_table() {
    for table in ["2 8 6\n0 1 2\n9 0 4", "2 5 0 4\n1 4 7 1\n1 3 2 9", "0 2 0 0 3 1\n1 3 0 0 0 3", "2 1 1\n8 8 1\n6 8 8"]
    {
        assert_eq!(run("check -", table).code, 2, "{table}");
    }
    assert_eq!(route("(3,0)\n(2,0)\n(1,1)\n(0,0)\n(0,1)").len(), 5);
}

#[test]
fn a_walk_may_go_row_by_row_but_a_counter_is_none() {
    assert_eq!(route("(0,0) (0,1) (1,1) (2,0) (2,1) (3,0) (3,1) (4,0) (5,1)").len(), 9);
    let counter: String = (1..=64).map(|step| format!("{step:02} somewhere\n")).collect();
    assert_eq!(run("check -", counter).code, 2);
}

#[test]
fn a_title_may_name_the_piece_after_the_size() {
    assert_eq!(checked("4x3 gnu\n1 7 4\n5 10 2\n8 0 6\n- 3 9")["status"], "valid");
    let grid = solution("8x7 --piece 0,3+2,2 --holes b7,c3");
    let pairs: String = route(&grid).iter().map(|[row, col]| format!("({},{})\n", row + 1, col + 1)).collect();
    assert_eq!(checked(&format!("8 0,3+2,2\n{pairs}"))["tours"], checked(&grid)["tours"]);
}

#[test]
fn numpys_integers_are_numbers() {
    let grid = solution("8");
    let line = |([row, col], step): ([usize; 2], u32)| format!("{step:02} | (np.int64({row}), np.int64({col}))\n");
    all_read_as(&grid, &[route(&grid).into_iter().zip(1..).map(line).collect::<String>()]);
}

#[test]
fn a_time_that_happens_to_be_whole_shifts_no_square() {
    let grid = solution("8");
    let line =
        |(step, [row, col]): (usize, &[usize; 2])| format!("{}.{:02} row {row} col {col}\n", step / 4, step % 4 * 25);
    all_read_as(&grid, &[route(&grid).iter().enumerate().map(line).collect::<String>()]);
}

#[test]
fn a_column_of_numbers_may_stand_straight_below_other_numbers() {
    let grid = solution("6 --piece knight");
    let column: String = route(&grid).iter().map(|[row, col]| format!("{}\n", 6 * row + col)).collect();
    all_read_as(&grid, &[format!("6 6\n{column}"), format!("6x6 1,2\n{column}")]);
}

#[test]
fn the_number_in_a_heading_does_not_join_a_tour_to_the_one_before() {
    let tour = |number: u32| {
        let squares = route(&solution(&format!("8 --piece knight --seed {number}")));
        let lines = squares.iter().zip(0..).map(|([row, col], step)| format!("({row} . {col}) = {step}\n"));
        format!("Solution {number}:\n{}", lines.collect::<String>())
    };
    assert_eq!(statuses(&(1..=12).map(tour).collect::<String>()), ["valid"; 12]);
}

#[test]
fn a_jump_may_have_its_direction_between_its_squares() {
    let grid = solution("6 --piece knight --tour open");
    let line = |&[[row, col], [to_row, to_col]]: &[[usize; 2]; 2]| {
        let [down, right] = [to_row as isize - row as isize, to_col as isize - col as isize];
        format!("({row},{col}) + ({down},{right}) = ({to_row},{to_col})\n")
    };
    all_read_as(&grid, &[route(&grid).array_windows().map(line).collect::<String>()]);
}

#[test]
fn bare_pairs_may_be_headed_by_the_size() {
    let grid = solution("5x6 --piece knight");
    let pairs = |origin: usize| -> String {
        route(&grid).iter().map(|[row, col]| format!("{} {}\n", row + origin, col + origin)).collect()
    };
    all_read_as(&grid, &[0, 1].map(|origin| format!("5 6\n{}", pairs(origin))));
    // The first square's numbers multiply to the count of the others, but the board is larger than that.
    assert_eq!(route("2 4\n1 4\n0 4\n0 3\n1 3\n2 3\n2 2\n1 2\n0 2\n0 1\n# piece=wazir board=3x5").len(), 10);
}

#[test]
fn a_square_that_the_list_before_visits_is_no_hole() {
    let route = route(&solution("6 --piece knight"));
    let backwards: Vec<_> = route.iter().rev().take(30).collect();
    assert_eq!(statuses(&format!("{route:?}\n\n{backwards:?}")), ["valid", "invalid"]);
}

#[test]
fn labels_of_lines_excuse_no_fault_elsewhere() {
    let mut route = route(&solution("6 --piece knight"));
    route.swap(4, 17);
    let names: Vec<String> = route.iter().map(|[row, col]| format!("{}{}", &"abcdef"[*col..=*col], 6 - row)).collect();
    let lines = names.chunks(12).enumerate().map(|(line, own)| format!("[{}] {}\n", 12 * line + 1, own.join(" ")));
    assert_eq!(checked(&lines.collect::<String>())["status"], "invalid");
}

#[test]
fn a_word_in_place_of_a_square_is_named_even_if_the_piece_can_jump_over_it() {
    let ran = run("check -", "a1 b1 c1 d1 d2 N/A c3 d3 d4 c4 b4 a4 a3 b3 b2 a2\n# piece=king");
    assert!(ran.code == 2 && ran.err.contains("“n/a”"), "{}{}", ran.out, ran.err);
}

#[test]
fn snakes_on_two_rows_are_not_read_by_every_other_square() {
    let snake: Vec<[usize; 2]> = (0..17).map(|step| [usize::div_ceil(step, 2) % 2, step / 2]).collect();
    let dictionary = format!("{{'rows': 2, 'cols': 9, 'piece': 'wazir', 'holes': [[1, 8]], 'tours': [{snake:?}]}}\n");
    assert_eq!(statuses(&dictionary.repeat(2)), ["valid"; 2]);
}

#[test]
fn a_table_in_the_order_of_its_squares_is_no_sparse_tour() {
    for side in 5..=8 {
        let grid = solution(&format!("{side} --piece knight --tour open"));
        let entry = |(at, step): (usize, &str)| format!("(define-fun c_{}_{} () Int\n {step})\n", at / side, at % side);
        let ran = run("check -", grid.split_whitespace().enumerate().map(entry).collect::<String>());
        assert!(ran.code == 2 || ran.out.starts_with("A valid"), "{}", ran.out);
    }
}
