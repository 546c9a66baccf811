//! `check` on seeded printouts of the kind that students' programs make: a tour in some notation, with prompts, logs
//! and echoes around it. `PRINTOUTS` makes it run longer.

use crate::support::{puzzle, run, solved};
use fastrand::Rng;
use fiveleaper::{Method, Square};
use serde_json::Value;

const PUZZLES: [[&str; 3]; 12] = [
    ["knight", "5x5", "open"],
    ["knight", "5x6", "closed"],
    ["knight", "6x6", "closed"],
    ["knight", "3x7", "open"],
    ["knight", "7x7", "open"],
    ["knight", "8x8", "closed"],
    ["knight", "8x8", "open"],
    ["knight", "10x12", "closed"],
    ["fiveleaper", "8x8", "closed"],
    ["fiveleaper", "6x9", "closed"],
    ["zebra", "10x10", "closed"],
    ["giraffe", "9x10", "closed"],
];
/// `F` is the file's letter, `K` the rank, `R` the row and `C` the column.
const SQUARES: [&str; 22] = [
    "FK",
    "FK",
    "NFK",
    "'FK'",
    "F-K",
    "('F', K)",
    "(R, C)",
    "(R,C)",
    "[R, C]",
    "R,C",
    "R/C",
    "R C",
    "{R;C}",
    "<R C>",
    "pos(R,C)",
    "row=R col=C",
    "r: R, c: C",
    "[R][C]",
    "RxC",
    "R.C",
    "第R行第C列",
    "x=R y=C",
];
/// `@` is a square, `^` the one before it and `#` its step.
const LINES: [&str; 16] = [
    "@",
    "#: @",
    "#. @",
    "#\t@",
    "Step #: @",
    "move# -> @",
    "Move # of $: the piece lands on @",
    "@ (step #)",
    "[INFO] 12:30:07 visiting @",
    "  - @",
    "| # | @ |",
    "^ -> @",
    "#) ^ to @",
    "jump(^, @).",
    "Jump # goes from ^ to @",
    "| # | ^ | @ | ^ => @ |",
];
/// `%` is any number, `A` the first square, `Z` the last, `H` the rows and `W` the columns.
const REMARKS: [&str; 28] = [
    "Enter the board size: H W",
    "Board: HxW",
    "rows = H, cols = W",
    "$ ./tour H W",
    "?- tour(H, W, A, Path).",
    ">>> solve(H, W, start=A)",
    "Starting square: A",
    "Trying A ... ok",
    "Tour from A to Z:",
    "The walk ends at Z",
    "Last square Z",
    "Solution 1 of %",
    "Found 1 tour in 0.% seconds",
    "Elapsed: % ms",
    "nodes: %, backtracks: %, dead ends: %",
    "depth % % %",
    "Tests: % passed, 0 failed",
    "Attempt % failed, retrying",
    "real\t0m0.%s",
    "2026-03-14 09:26:53 INFO search done",
    "Python 3.12.1 (main, Jan 9 2024) [GCC 13.2.0]",
    "GNU Prolog 1.5.0 (64 bits)",
    "Process finished with exit code 0",
    "moves=%%",
    "====================",
    "",
    "%",
    "true.",
];

#[derive(Clone, Copy, PartialEq)]
enum Damage {
    None,
    Swap,
    /// One square stands where another should.
    Replace,
    /// A square from the middle is missing.
    Drop,
    /// A visited square is added at one end.
    Extra,
}

struct Printout<'a> {
    rng: &'a mut Rng,
    rows: u32,
    cols: u32,
    route: Vec<Square>,
    spelling: &'static str,
    origin: u32,
}

impl Printout<'_> {
    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.rng.usize(..all.len())]
    }

    fn name(&self, at: Square) -> String {
        let part = |c: char| match c {
            'F' => char::from(b'a' + at.col as u8).to_string(),
            'K' => (self.rows - at.row).to_string(),
            'R' => (at.row + self.origin).to_string(),
            'C' => (at.col + self.origin).to_string(),
            c => c.to_string(),
        };
        self.spelling.chars().map(part).collect()
    }

    fn remarks(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..self.rng.usize(..4) {
            let remark = self.pick(&REMARKS);
            for (place, c) in remark.char_indices() {
                let is_alone = !remark[place + 1..].starts_with(|next: char| next.is_ascii_alphabetic() && next != 'x');
                text += &match c {
                    '%' => self.rng.u32(100..5_000).to_string(),
                    'A' if is_alone => self.name(self.route[0]),
                    'Z' => self.name(self.route[self.route.len() - 1]),
                    'H' => self.rows.to_string(),
                    'W' => self.cols.to_string(),
                    c => c.to_string(),
                };
            }
            text.push('\n');
        }
        text
    }

    fn grid(&mut self) -> String {
        let mut steps = vec![vec!["-1".to_owned(); self.cols as usize]; self.rows as usize];
        for (at, step) in self.route.iter().zip(self.origin..) {
            steps[at.row as usize][at.col as usize] = step.to_string();
        }
        let [open, between, close] = self.pick(&[
            ["", " ", ""],
            ["", "\t", "\t"],
            ["", ",", ""],
            ["[", ", ", "]"],
            ["| ", " | ", " |"],
            ["{", ",", "},"],
            ["[", "][", "]"],
            ["# ", " ", ""],
            ["Row ~: ", " ", ""],
            ["~ | ", " ", ""],
        ]);
        let width = self.pick(&[0, 3]);
        let row_end = self.pick(&["\n", "\n", "\n\n", "\n+----+----+\n", "\n-----------\n"]);
        let row = |(cells, number): (&Vec<String>, u32)| {
            let cells: Vec<String> = cells.iter().map(|cell| format!("{cell:>width$}")).collect();
            format!("{}{}{close}{row_end}", open.replace('~', &number.to_string()), cells.join(between))
        };
        steps.iter().zip(1..).map(row).collect()
    }

    fn list(&mut self) -> String {
        let between = self.pick(&[", ", " -> ", "; ", " → ", " then ", " "]);
        let [open, close] =
            self.pick(&[["", ""], ["[", "]"], ["Path: ", ""], ["Path = [", "]."], ["tour is ", " (done)"]]);
        let names: Vec<String> = self.route.iter().map(|&at| self.name(at)).collect();
        let lines: Vec<String> = names.chunks(self.pick(&[6, 8, 10, 999])).map(|line| line.join(between)).collect();
        let line_end = if self.rng.bool() { "\n".to_owned() } else { format!("{between}\n") };
        format!("{open}{}{close}\n", lines.join(&line_end))
    }

    fn lines(&mut self) -> String {
        let pattern = self.pick(&LINES);
        let line = |place: usize| {
            let before = self.name(self.route[place.saturating_sub(1)]);
            let line = pattern
                .replace('#', &(place + self.origin as usize).to_string())
                .replace('$', &self.route.len().to_string());
            line.replace('@', &self.name(self.route[place])).replace('^', &before) + "\n"
        };
        let mut lines: Vec<String> = (usize::from(pattern.contains('^'))..self.route.len()).map(line).collect();
        // Facts come in any order.
        if pattern.starts_with("jump(") && self.rng.bool() {
            lines.sort();
        }
        lines.concat()
    }

    /// False if what is left is a sound tour after all.
    fn damage(&mut self, damage: Damage, leaps: &[[u32; 2]]) -> bool {
        let length = self.route.len();
        let [here, there] = [self.rng.usize(..length), self.rng.usize(2..length - 2)];
        match damage {
            Damage::None => return false,
            Damage::Swap => self.route.swap(here, there),
            Damage::Replace => self.route[here] = self.route[there],
            Damage::Drop => _ = self.route.remove(there),
            Damage::Extra => self.route.insert(length * (here % 2), self.route[there]),
        }
        let mut distinct = self.route.clone();
        distinct.sort();
        distinct.dedup();
        distinct.len() < self.route.len() || self.route.windows(2).any(|jump| !leaps.contains(&leap_of(jump)))
    }
}

fn leap_of(jump: &[Square]) -> [u32; 2] {
    let mut leap = [jump[0].row.abs_diff(jump[1].row), jump[0].col.abs_diff(jump[1].col)];
    leap.sort_unstable();
    leap
}

fn jumps_of(route: &[Square]) -> Vec<[Square; 2]> {
    let mut jumps: Vec<_> = route.windows(2).map(|jump| [jump[0].min(jump[1]), jump[0].max(jump[1])]).collect();
    jumps.sort();
    jumps
}

#[test]
fn no_sound_tour_is_faulty_no_damaged_one_valid_and_few_are_refused() {
    let cases = std::env::var("PRINTOUTS").map_or(1_200, |cases| cases.parse().unwrap());
    let mut rng = Rng::with_seed(2003);
    let mut wrong = Vec::new();
    let mut refused = Vec::new();
    for case in 0..cases {
        let [piece, board, kind] = PUZZLES[case % PUZZLES.len()];
        let puzzle = puzzle(piece, board, kind);
        let sound = solved(&puzzle, Method::Flow, rng.u64(..)).outcome.tour().unwrap().routes()[0].clone();
        let leaps: Vec<[u32; 2]> = sound.windows(2).map(leap_of).collect();
        let (rows, cols) = (puzzle.board().rows(), puzzle.board().cols());
        let spelling = SQUARES[rng.usize(..SQUARES.len())];
        let origin = rng.u32(..2);
        let mut printout = Printout { rng: &mut rng, rows, cols, route: sound.clone(), spelling, origin };

        let [above, below] = [printout.remarks(), printout.remarks()];
        let notation = printout.rng.usize(..4);
        // A grid has no room for a square twice over.
        let damages = [Damage::Swap, Damage::Replace, Damage::Drop, Damage::Extra];
        let damage = printout.pick(&damages[..if notation == 0 { 3 } else { 4 }]);
        let damage = printout.pick(&[Damage::None, damage]);
        let is_damaged = printout.damage(damage, &leaps);
        let notation = [Printout::grid, Printout::list, Printout::lines, Printout::lines][notation];
        let text = above + &notation(&mut printout) + &below;

        let ran = run("check - --format json", &text);
        let route = |json: Value| -> Vec<Square> {
            let pairs: Vec<[u32; 2]> = serde_json::from_value(json["tours"][0].clone()).unwrap();
            pairs.into_iter().map(|[row, col]| Square { row, col }).collect()
        };
        let is_right = match ran.code {
            0 => !is_damaged && jumps_of(&route(ran.json())) == jumps_of(&printout.route),
            1 => is_damaged,
            _ => {
                refused.push(format!("{text}{}", ran.err));
                true
            }
        };
        wrong.extend((!is_right).then(|| format!("{text}{}", run("check -", &text).out)));
    }
    assert!(wrong.is_empty(), "{} wrong:\n{}", wrong.len(), wrong.join("\n@@@@\n"));
    assert!(50 * refused.len() < cases, "{} refused:\n{}", refused.len(), refused.join("\n@@@@\n"));
}
