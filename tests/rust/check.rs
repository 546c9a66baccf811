//! `check` on tours as people write them. Every fixture is spelt out here or made by the solver.

use crate::support::checking::{all_read_as, reading};
use crate::support::run;

/// An open knight's tour.
const GRID: &str = "1 4 7 10\n12 9 2 5\n3 6 11 8\n";
const NAMES: &str = "a3 c2 a1 b3 d2 b1 c3 d1 b2 d3 c1 a2";
const PAIRS: [[u32; 2]; 12] =
    [[0, 0], [1, 2], [2, 0], [0, 1], [1, 3], [2, 1], [0, 2], [2, 3], [1, 1], [0, 3], [2, 2], [1, 0]];
/// A closed knight's tour round a hole.
const RING: &str = "1 4 7\n6 . 2\n3 8 5\n";

fn fault(input: &str) -> String {
    let ran = run("check -", input);
    assert_eq!(ran.code, 1, "{input}\n{}{}", ran.out, ran.err);
    ran.out
}

#[test]
fn a_grid_is_read_in_any_dress() {
    assert_eq!(reading(GRID), format!(r#""valid" 3 4 "knight" "open" [] [{PAIRS:?}]"#).replace(", ", ","));
    let separated = ["\t", ",", ", ", ";", "|", " | ", " & ", "   ", "\u{a0}"].map(|mark| GRID.replace(' ', mark));
    all_read_as(GRID, &separated);
    all_read_as(
        GRID,
        &[
            "00 03 06 09\n11 08 01 04\n02 05 10 07",
            "\n\nKnight's tour, 3 x 4 (1759)\n\n1 4 7 10\n\n12 9 2 5\n\n3 6 11 8\n\nFound in 12 ms\n",
            "--  --  --  --\n 1   4   7  10\n12   9   2   5\n 3   6  11   8\n--  --  --  --",
            "Маршрут 1\n1 4 7 10\n12 9 2 5\n3 6 11 8",
            "1.0e+00 4.0e+00 7.0e+00 1.000000000000000000e+01\n1.2e+01 9.0e+00 2.0e+00 5.0e+00\n3.0e+00 6.0e+00 1.1e+01 8.0e+00",
            "1.0e+00,4.0e+00,7.0e+00,1.0e+01\n1.2e+01,9.0e+00,2.0e+00,5.0e+00\n3.0e+00,6.0e+00,1.1e+01,8.0e+00",
            "[ 1][ 4][ 7][10]\n[12][ 9][ 2][ 5]\n[ 3][ 6][11][ 8]",
            "[1 4 7 10; 12 9 2 5; 3 6 11 8]",
            "Row 1: 1 4 7 10\nRow 2: 12 9 2 5\nRow 3: 3 6 11 8",
            "1985\n1 4 7 10\n12 9 2 5\n3 6 11 8",
            "Tour 1,,,\n,,,\n1,4,7,10\n12,9,2,5\n3,6,11,8\n,,,\n",
            "sep=;\n\"1\";\"4\";\"7\";\"10\";\n\"12\";\"9\";\"2\";\"5\";\n\"3\";\"6\";\"11\";\"8\";\n",
            "1.0,4.0,7.0,10.0\n12.0,9.0,2.0,5.0\n3.0,6.0,11.0,8.0",
            "+--+--+--+--+\n| 1| 4| 7|10|\n+--+--+--+--+\n|12| 9| 2| 5|\n+--+--+--+--+\n| 3| 6|11| 8|\n+--+--+--+--+",
            "┌──┬──┬──┬──┐\n│ 1│ 4│ 7│10│\n├──┼──┼──┼──┤\n│12│ 9│ 2│ 5│\n│ 3│ 6│11│ 8│\n└──┴──┴──┴──┘",
            "|   | A | B | C | D |\n|---|:-:|:-:|:-:|:-:|\n| 3 | 1 | 4 | 7 | 10 |\n| 2 | 12 | 9 | 2 | 5 |\n| 1 | 3 | 6 | 11 | 8 |",
            "3  1  4  7 10\n2 12  9  2  5\n1  3  6 11  8\n   a  b  c  d",
            "   1  2  3  4\n1  1  4  7 10 1\n2 12  9  2  5 2\n3  3  6 11  8 3\n   1  2  3  4",
            ",0,1,2,3\n0,1,4,7,10\n1,12,9,2,5\n2,3,6,11,8",
            "A: 1 4 7 10\nB: 12 9 2 5\nC: 3 6 11 8",
            "[[1,4,7,10],[12,9,2,5],[3,6,11,8]]",
            "[1,4,7,10,12,9,2,5,3,6,11,8]",
            "1 4 7 10\nand then\n12 9 2 5\n3 6 11 8",
            "array([[ 1.,  4.,  7., 10.],\n [12.,  9.,  2.,  5.],\n [ 3.,  6., 11.,  8.]])",
            "{\"Name\": \"mine\", \"BOARD\": [[1,4,7,10],\n[12,9,2,5],\n[3,6,11,8]]}",
            "1 & 4 & 7 & 10 \\\\ \n\\hline\n12 & 9 & 2 & 5 \\\\\n3 & 6 & 11 & 8 \\\\",
        ],
    );
}

#[test]
fn a_list_is_read_with_any_separator() {
    let names = [", ", "\n", " -> ", "-", ";", " → ", "\t", " to "].map(|mark| NAMES.replace(' ', mark).to_uppercase());
    all_read_as(GRID, &names);
    let joined = |between: &str, each: &dyn Fn(usize, u32, u32) -> String| {
        PAIRS.iter().enumerate().map(|(step, &[row, col])| each(step + 1, row, col)).collect::<Vec<_>>().join(between)
    };
    let name = |step: usize| NAMES.split(' ').nth(step - 1).unwrap();
    all_read_as(
        GRID,
        &[
            format!("A knight's tour from a3\n\n{NAMES}\n"),
            format!("Start: a3\nTour 1: {NAMES}"),
            joined(", ", &|_, row, col| format!("{row},{col}")),
            format!("{:?}", NAMES.split(' ').collect::<Vec<_>>()),
            joined(" ", &|step, _, _| format!("{step}. N{}", name(step))),
            (1..12).map(|step| format!("{}-{} ", name(step), name(step + 1))).collect(),
            joined("->", &|_, row, col| format!("({row},{col})")),
            joined(" ", &|_, row, col| format!("{},{}", row + 1, col + 1)),
            joined("; ", &|_, row, col| format!("{row} {col}")),
            joined("\n", &|_, row, col| format!("{row} {col}")),
            joined("\n", &|step, row, col| format!("Step {step}: ({row}, {col})")),
            format!("step,row,col\n{}", joined("\n", &|step, row, col| format!("{step},{row},{col}"))),
            format!("[{}]", joined(",", &|_, row, col| format!(r#"{{"row": {row}, "col": {col}}}"#))),
            format!("{PAIRS:?}"),
            format!("{PAIRS:#?}"),
            format!(r#"{{"path": {PAIRS:?}}}"#),
        ],
    );
}

#[test]
fn holes_are_blanks_dots_or_dashes() {
    assert!(reading(RING).starts_with(r#""valid" 3 3 "knight" "closed" [[1,1]]"#));
    all_read_as(RING, &["-", "--", " ", "·", "x", "—"].map(|hole| RING.replace('.', hole)));
    all_read_as(
        RING,
        &[
            "1,4,7\n6,,2\n3,8,5",
            "1.0,4.0,7.0\n6.0,NaN,2.0\n3.0,8.0,5.0",
            "1.0,4.0,7.0\n6.0,,2.0\n3.0,8.0,5.0",
            "1\t4\t7\n6\t\t2\n3\t8\t5",
            "|1|4|7|\n|6| |2|\n|3|8|5|",
            "[[1,4,7],[6,null,2],[3,8,5]]",
        ],
    );
    all_read_as(RING, &["a3 c2 a1 b3 c1 a2 c3 b1", "a3 c2 a1 b3 c1 a2 c3 b1 a3"]);
    all_read_as("# board=1x3\nb1 a1", &["2 1 .", "2,1,-"]);
    // A whole row and a whole column of holes.
    let parted = "1 . 2\n. . .\n4 . 3";
    all_read_as(parted, &["1,,2\n,,\n4,,3", "1 - 2\n- - -\n4 - 3", "1 --- 2\n--- --- ---\n4 --- 3"]);
    all_read_as("1 . 2 . 3\n. . . . .\n6 . 5 . 4", &["1,,2,,3\n,,,,\n6,,5,,4"]);
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let link = run("check - --format url", GRID).out;
    for text in
        [format!("Café tour\n{GRID}"), link.to_uppercase(), run("check - --format json", GRID).out.to_uppercase()]
    {
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        all_read_as(
            GRID,
            &[
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf16(&text, u16::to_le_bytes),
                marked.into_bytes(),
                text.replace('\n', "\r").chars().map(|c| c as u8).collect(),
            ],
        );
    }
}

#[test]
fn a_dual_is_two_grids_or_two_lists() {
    let [grids, lists] = ["grid", "moves"].map(|format| run(&format!("solve 8 --tour dual --format {format}"), "").out);
    let (first, second) = grids.split_once("\n\n").unwrap();
    let beside: Vec<String> =
        first.lines().zip(second.lines()).map(|(left, right)| format!("{left}     {right}")).collect();
    assert!(reading(&grids).contains("\"dual\""));
    all_read_as(&grids, &[format!("First\n{first}\nSecond\n{second}"), beside.join("\n"), lists]);
    assert!(fault(&format!("A dual tour\n{first}\n\n{first}")).contains("Both tours use the jump"));
}

#[test]
fn the_first_fault_is_named() {
    for (input, expected) in [
        ("1 4 7 10\n12 9 2 5\n3 6 8 11", "Not a knight tour of 3×4. Step 7 to 8 (c3 to c1) is a (0,2) jump"),
        ("1 4 7 10\n12 9 2 5\n3 6 11 80", "Step 8 is missing, and d1 has 80"),
        ("1 4 7 10\n12 9 2 5\n3 6 11 10", "Step 8 is missing, and 10 stands on d3 and on d1"),
        ("1 4 7 10\n12 9 2 5\n3 6 11 4", "Step 4 stands both on b3 and on d1"),
        ("1 4 7 10\n12 9 2 5\n3 6 11 .", "Step 8 is missing"),
        ("a3 c2 a1 c2 a3 b1 c3 d1 b2 d3 c1 a2", "Step 4 lands on c2, already visited at step 2"),
        (&format!("{NAMES} a3"), "Step 12 to 1 (a2 to a3)"),
        (r#"{"rows":2,"cols":2,"piece":"wazir","tours":[[[0,0],[0,1],[1,1],[2,1]]]}"#, "Step 4 is off the 2×2 board"),
    ] {
        assert!(fault(input).contains(expected), "{}", fault(input));
    }
    assert_eq!(run("check - --piece king", GRID).code, 1);
}

#[test]
fn one_camel_jump_does_not_make_a_knight_a_gnu() {
    // The last two steps are a knight's jump and then a (1,3) jump.
    let input = "a3 c2 a1 b3 d2 b1 c3 d1 b2 d3 a2";
    assert!(fault(input).starts_with("Not a knight tour"));
    assert_eq!(run("check - --piece gnu", input).code, 0);
    assert!(run("check -", run("solve 8 --piece gnu", "").out).out.starts_with("A valid closed gnu tour"));
}

#[test]
fn what_cannot_be_read_is_refused_with_its_line_and_cause() {
    for (input, expected) in [
        ("", "The input is empty"),
        ("#DIV/0!,4,7,10\n12,9,2,5\n3,6,11,8", "Line 1: “#div/0” is not a step number"),
        ("```json\n{\"piece\": \"knight\",\n\"tours\": []}\n```", "Line 3: “tours” is empty"),
        (r#"{"rows": 3, "cols": 3, "tour": "dual", "tours": [ ]}"#, "“tours” is empty"),
        (r#"[{"row": 0, "col": 0}, {"row": 1, "col": 2}"#, "the JSON is cut off"),
        ("a1 a1 a1 a1 a1 a1", "has 0 of 5 jumps right"),
        ("7 3 12 1\n2 11 4 6\n10 8 5 9", "states the board and the piece"),
        ("1 4 7 10\n12 9 NaN 5\n3 6 11 8", "Line 2: “nan” is not a step number"),
        ("1,4,7,10\nN/A,9,2,5\n3,6,11,8", "Line 2: “n/a” is not a step number"),
        ("a1 b3 c5 d7", "over 4 squares of 7×4"),
        ("hello there", "No tour was found in the text that begins “hello there”"),
        ("1 4 7 10\n12 9 2 5\n3 6 1l 8", "Line 3: “1l” is not a step number"),
        ("1 4 7 1O\n12 9 2 5\n3 6 11 8", "Line 1: “1o” is not a step number"),
        ("1 4 7 10\n12 9 2 5\n3 6 8", "Line 3: this row has 3 entries where another has 4"),
        ("1 4 7\n0 0 2\n3 0 5", "several zeros"),
        ("a3 c2 a1\nb3 dd b1 c3", "Line 2: “dd” is not a square"),
        ("(0,0) (1,2) (2,0)\n(0,1) (1) (2,1) (0,2)", "Line 2: “1” is not a square"),
        ("{\"rows\": 3,\n\"tours\": [[[0,0],", "Line 2: the JSON is cut off"),
        ("#board=8x8&seed=1", "holds a puzzle but no tour"),
        ("a1 zzzz9999", "No tour was found"),
        ("PK\u{3}\u{4}\0\0\u{8}word/document.xml", "not a text file"),
    ] {
        let ran = run("check -", input);
        assert!(ran.code == 2 && ran.err.contains(expected), "{input:?}: {}{}", ran.out, ran.err);
    }
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let path = std::env::temp_dir().join(format!("fiveleaper-huge-{}", std::process::id()));
    std::fs::File::create(&path).unwrap().set_len((256 << 20) + 1).unwrap();
    let ran = run(&format!("check {}", path.display()), "");
    std::fs::remove_file(path).unwrap();
    assert!(ran.code == 2 && ran.err.contains("the limit is 256 MiB"));
}

#[test]
fn symmetry_and_magic_are_reported() {
    let plain = run("check -", GRID).out;
    assert!(plain.contains("10 turns (8 acute, 2 right, 0 obtuse) and 21 crossings.\n") && !plain.contains("Not "));
    assert!(run("check -", "1 2 3\n6 5 4\n7 8 9").out.contains("Symmetric under a half turn."));
    assert!(run("check -", RING).out.contains("a quarter turn, a left-right mirror"));
    let lo_shu = |grid| run("check - --piece 0,1+1,1+1,2+2,2", grid).out;
    assert!(lo_shu("4 9 2\n3 5 7\n8 1 6").contains("Magic: every row, column and diagonal adds up to 15."));
    let semi_magic = run("check - --piece 0,1+0,2+1,1+1,2+2,2", "3 5 7\n4 9 2\n8 1 6").out;
    assert!(semi_magic.contains("Magic: every row and column adds up to 15."));
}

/// Links and files from the first release. These must never be changed, only added to.
#[test]
fn what_was_stored_with_format_1_still_opens() {
    all_read_as(
        GRID,
        &[
            "https://example.org/#board=3x4&tour=open&piece=1%2C2&seed=0&future=key&moves=1j47v08",
            r#"{"status":"found","rows":3,"cols":4,"piece":"knight","tour":"open","start":null,"end":null,"holes":[],"tours":[[[0,0],[1,2],[2,0],[0,1],[1,3],[2,1],[0,2],[2,3],[1,1],[0,3],[2,2],[1,0]]]}"#,
            "# board=3x4 piece=knight\na3 c2 a1 b3 d2 b1 c3 d1 b2 d3 c1 a2\n",
            "<svg><metadata>#board=3x4&amp;tour=open&amp;piece=knight&amp;seed=0&amp;moves=1j47v08</metadata></svg>",
        ],
    );
    let dual = "#board=2x3&tour=dual&piece=0,1+0,2+1,1+1,2&holes=c1&start=a1&moves=1k5pdfnp0";
    assert_eq!(
        run(&format!("check {dual} --format json"), "").json()["tours"].to_string(),
        "[[[1,0],[1,1],[0,2],[0,1],[0,0]],[[1,0],[0,1],[1,1],[0,0],[0,2]]]"
    );
}

#[test]
fn a_spoilt_link_says_how() {
    let link = run("solve 8 --format url", "").out.trim().to_owned();
    let flipped = format!("{}{}", &link[..link.len() - 1], if link.ends_with('0') { 'g' } else { '0' });
    for (spoilt, expected) in [
        (&link[..link.len() - 5], "cut off"),
        (&link[..link.find("moves=").unwrap() + 6], "cut off"),
        (&flipped, "damaged"),
        (&link.replace("8x8", "10x10"), "its puzzle has been changed"),
        (&link.replace("moves=1", "moves=2"), "a later release"),
    ] {
        let ran = run(&format!("check {spoilt}"), "");
        assert!(ran.code == 2 && ran.err.contains(expected), "{spoilt}: {}", ran.err);
    }
}

#[test]
fn a_nan_that_is_taken_for_a_hole_is_named() {
    assert!(run("check -", "1,4,7\n6,NaN,2\n3,8,5").out.contains("with NaN as a hole"));
}
