//! Truth that owes nothing to the crate: its own check of a tour, and a brute-force search.

pub mod checking;
pub mod random;
pub mod tables;

use fiveleaper::{Method, Options, Outcome, Puzzle, Report, Square, TourKind, solve};
use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

pub fn puzzle(piece: &str, board: &str, kind: &str) -> Puzzle {
    Puzzle::new(board.parse().unwrap(), piece.parse().unwrap(), kind.parse().unwrap())
}

/// Solves, and checks any tour independently.
pub fn solved(puzzle: &Puzzle, method: Method, seed: u64) -> Report {
    let mut options = Options::default();
    options.method = method;
    options.seed = seed;
    let report = solve(puzzle, &options).unwrap();
    if let Some(tour) = report.outcome.tour() {
        assert!(Rules::of(puzzle).accept(tour.routes()), "a bad tour of {puzzle:?}: {:?}", tour.routes());
    }
    report
}

pub fn word(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Found(_) => "found",
        Outcome::Impossible(_) => "impossible",
        Outcome::Undecided(_) => "undecided",
    }
}

pub struct Rules<'a> {
    puzzle: &'a Puzzle,
    leaps: Vec<(u32, u32)>,
    squares: Vec<Square>,
}

pub type Jumps = BTreeSet<[Square; 2]>;

fn jumps_of(route: &[Square]) -> Jumps {
    route.iter().zip(route.iter().cycle().skip(1)).map(|(&a, &b)| [a.min(b), a.max(b)]).collect()
}

impl<'a> Rules<'a> {
    pub fn of(puzzle: &'a Puzzle) -> Self {
        let piece = puzzle.piece().to_string();
        let leaps = match piece.as_str() {
            "fiveleaper" => "0,5+3,4",
            "knight" => "1,2",
            "camel" => "1,3",
            "zebra" => "2,3",
            "giraffe" => "1,4",
            "antelope" => "3,4",
            "wazir" => "0,1",
            "king" => "0,1+1,1",
            "gnu" => "1,2+1,3",
            leaps => leaps,
        };
        let leaps = leaps.split('+').map(|leap| leap.split_once(',').unwrap());
        let leaps = leaps.map(|(a, b)| (a.parse().unwrap(), b.parse().unwrap())).collect();
        let board = puzzle.board();
        let all = (0..board.rows()).flat_map(|row| (0..board.cols()).map(move |col| Square { row, col }));
        Self { puzzle, leaps, squares: all.filter(|square| !puzzle.holes().contains(square)).collect() }
    }

    fn is_jump(&self, a: Square, b: Square) -> bool {
        let rows = a.row.abs_diff(b.row);
        let cols = a.col.abs_diff(b.col);
        self.leaps.contains(&(rows, cols)) || self.leaps.contains(&(cols, rows))
    }

    fn ends_well(&self, route: &[Square]) -> bool {
        let first = route[0];
        let last = route[route.len() - 1];
        self.puzzle.start().is_none_or(|start| start == first)
            && self.puzzle.end().is_none_or(|end| end == last)
            && (self.puzzle.kind() == TourKind::Open || (route.len() >= 3 && self.is_jump(last, first)))
            && self.meets_conditions(route)
    }

    /// The diagram of a route.
    pub fn jumps(&self, route: &[Square]) -> Jumps {
        let steps = route.windows(2).map(|it| [it[0].min(it[1]), it[0].max(it[1])]);
        if self.puzzle.kind() == TourKind::Open { steps.collect() } else { jumps_of(route) }
    }

    /// Where the named symmetry takes a square. Row 0 is the top.
    pub fn image(&self, symmetry: &str, Square { row, col }: Square) -> Square {
        let up = self.puzzle.board().rows() - 1 - row;
        let left = self.puzzle.board().cols() - 1 - col;
        let (row, col) = match symmetry {
            "none" => (row, col),
            "half-turn" => (up, left),
            "quarter-turn" => (col, up),
            "three-quarter-turn" => (left, row),
            "mirror" => (row, left),
            "flip" => (up, col),
            "diagonal" => (left, up),
            "antidiagonal" => (col, row),
            other => panic!("{other}"),
        };
        Square { row, col }
    }

    pub fn moved(&self, symmetry: &str, jumps: &Jumps) -> Jumps {
        let images = jumps.iter().map(|ends| ends.map(|end| self.image(symmetry, end)));
        images.map(|[a, b]| [a.min(b), a.max(b)]).collect()
    }

    fn meets_conditions(&self, route: &[Square]) -> bool {
        let is_even = |lines: u32, line_of: fn(Square) -> u32| {
            let sum = |line| route.iter().zip(1..).filter(|it| line_of(*it.0) == line).map(|it| it.1).sum::<u32>();
            (1..lines).all(|line| sum(line) == sum(0))
        };
        let board = self.puzzle.board();
        self.puzzle.steps().iter().all(|&(square, step)| route[step as usize - 1] == square)
            && (!self.puzzle.is_magic() || (is_even(board.rows(), |at| at.row) && is_even(board.cols(), |at| at.col)))
            && self
                .puzzle
                .symmetry()
                .is_none_or(|it| self.moved(&it.to_string(), &self.jumps(route)) == self.jumps(route))
    }

    /// Every route that solves a closed or open puzzle, from every start and in both directions.
    pub fn numberings(&self) -> Vec<Vec<Square>> {
        let all = std::cell::RefCell::new(Vec::new());
        let keep = |route: &[Square]| {
            all.borrow_mut().push(route.to_vec());
            false
        };
        for &first in &self.squares {
            self.extends(&mut vec![first], &Jumps::new(), &keep);
        }
        all.into_inner()
    }

    pub fn accept(&self, routes: &[Vec<Square>]) -> bool {
        let is_tour = |route: &Vec<Square>| {
            let mut sorted = route.clone();
            sorted.sort();
            sorted == self.squares && route.windows(2).all(|it| self.is_jump(it[0], it[1])) && self.ends_well(route)
        };
        routes.iter().all(is_tour)
            && match (self.puzzle.kind(), routes) {
                (TourKind::Dual, [first, second]) => jumps_of(first).is_disjoint(&jumps_of(second)),
                (kind, routes) => kind != TourKind::Dual && routes.len() == 1,
            }
    }

    pub fn leap_names(&self) -> Vec<String> {
        self.leaps.iter().map(|(a, b)| format!("{},{}", a.min(b), a.max(b))).collect()
    }

    /// The squares of the longest route, which may leave some out.
    pub fn longest_route(&self) -> Option<u64> {
        self.squares.iter().filter_map(|&first| self.longest_from(&mut vec![first])).max()
    }

    fn longest_from(&self, route: &mut Vec<Square>) -> Option<u64> {
        let mut longest = self.ends_well(route).then_some(route.len() as u64);
        for &next in &self.squares {
            if self.is_jump(route[route.len() - 1], next) && !route.contains(&next) {
                route.push(next);
                longest = longest.max(self.longest_from(route));
                route.pop();
            }
        }
        longest
    }

    /// Tries every route.
    pub fn have_a_tour(&self) -> bool {
        let has_partner =
            |first: &[Square]| self.puzzle.kind() != TourKind::Dual || self.any_route(&jumps_of(first), &|_| true);
        self.any_route(&Jumps::new(), &has_partner)
    }

    fn any_route(&self, banned: &Jumps, will_do: &dyn Fn(&[Square]) -> bool) -> bool {
        let is_free_cycle = self.puzzle.kind() != TourKind::Open
            && self.puzzle.end().is_none()
            && self.puzzle.steps().is_empty()
            && !self.puzzle.is_magic();
        let firsts = match self.puzzle.start() {
            Some(start) => vec![start],
            None if is_free_cycle => vec![self.squares[0]],
            None => self.squares.clone(),
        };
        firsts.into_iter().any(|first| self.extends(&mut vec![first], banned, will_do))
    }

    fn extends(&self, route: &mut Vec<Square>, banned: &Jumps, will_do: &dyn Fn(&[Square]) -> bool) -> bool {
        if route.len() == self.squares.len() {
            return self.ends_well(route) && jumps_of(route).is_disjoint(banned) && will_do(route);
        }
        let at = route[route.len() - 1];
        self.squares.iter().any(|&next| {
            if !self.is_jump(at, next) || route.contains(&next) || banned.contains(&[at.min(next), at.max(next)]) {
                return false;
            }
            route.push(next);
            let works = self.extends(route, banned, will_do);
            route.pop();
            works
        })
    }
}

pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON in {:?}; {}", self.out, self.err))
    }
}

/// Runs the program with these space-separated arguments and this standard input.
pub fn run(arguments: &str, input: impl AsRef<[u8]>) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_fiveleaper"));
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { code: output.status.code().unwrap(), out, err }
}
