//! What an input says about its tours, outside the tours themselves.

use super::tokens::{states_facts, words};
use crate::error::{Error, refuse};
use crate::link::settings::{Settings, optional};
use crate::puzzle::{Board, Piece, Puzzle, Square, TourKind, is_number};
use std::ops::RangeInclusive;
use std::rc::Rc;

/// Longer lines are data.
const REMARK_LENGTH: usize = 500;
/// Word beginnings and phrases, each between spaces, that tell of a walk that did not finish.
const STUCK: &str = " stuck| trap| dead end| deadend| fail| no tour| no solution| no more move| no move| no legal| no valid\
    | incomplete| unfinished| unvisited| not visit| never | unreach| partial| gave up| giving up| not found| not exist\
    | could not| couldn t| stopped| not a full| not a complete| not complete";
/// These are a search's statistics, and say nothing of the walk.
const TALLIES: [&str; 5] = [" failures ", " fails ", " dead ends ", " 0 failed ", " failed 0 "];
const HOLES: &str = " hole| holy | removed| blocked| forbidden| obstacle| excluded| cut out| mutilated";

/// What one line of words says.
#[derive(Clone, Default)]
pub struct Remark {
    pub is_stuck: bool,
    pub has_holes: bool,
    pub is_dual: bool,
    pub board: Option<Board>,
    /// From "33 of 42" or "33/42", the squares that there are to visit.
    pub squares: Option<usize>,
    pub piece: Option<Piece>,
}

impl Remark {
    pub fn of(line: &str) -> Self {
        let spelt_out = line.replace('/', " of ");
        let all: Vec<&str> = words(&spelt_out).collect();
        let spaced = TALLIES.iter().fold(format!(" {} ", all.join(" ")), |line, tally| line.replace(tally, " "));
        let says = |phrases: &str| phrases.split('|').any(|phrase| spaced.contains(phrase));
        // Programs' banners speak of GNU too.
        let is_about_a_gnu = says(" gnu tour| gnu s | piece gnu ");
        let sized = spaced.replace(" x ", "x").replace(" by ", "x");
        let crossed = line.split('×').collect::<Vec<_>>();
        let sizes = [sized, crossed.iter().map(|part| part.trim()).collect::<Vec<_>>().join("x")];
        let board = sizes
            .iter()
            .flat_map(|text| words(text))
            .filter(|word| word.contains('x'))
            .find_map(|word| word.parse().ok());
        let side = || {
            all.array_windows().find(|[key, value]| ["n", "size"].contains(key) && is_number(value))?[1].parse().ok()
        };
        let squares = all.array_windows().find(|[done, of, all]| is_number(done) && *of == "of" && is_number(all));
        let has_failed = says(STUCK) || (says(" false ") && says(" solved| success| found| complete"));
        Self {
            is_stuck: has_failed && !says(" retry| trying again| restarting"),
            has_holes: says(HOLES) && !says(" no holes| without holes| holes 0 | 0 holes"),
            is_dual: says(" dual | disjoint| no jump in common| no move in common"),
            board: board.or_else(side),
            squares: squares.filter(|_| says(" square| cell| visit")).and_then(|[.., all]| all.parse().ok()),
            piece: all.iter().filter(|&&word| word != "gnu" || is_about_a_gnu).find_map(|word| word.parse().ok()),
        }
    }

    /// Both together; the later one wins.
    pub fn then(self, later: &Self) -> Self {
        Self {
            is_stuck: self.is_stuck || later.is_stuck,
            has_holes: self.has_holes || later.has_holes,
            is_dual: self.is_dual || later.is_dual,
            board: later.board.or(self.board),
            squares: later.squares.or(self.squares),
            piece: later.piece.clone().or(self.piece),
        }
    }
}

/// What the person checking states. It overrules the input.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Stated {
    pub piece: Option<Piece>,
    pub board: Option<Board>,
    pub kind: Option<TourKind>,
}

/// What the input, or the person checking it, states as fact; and what its words only suggest.
#[derive(Clone, Default)]
pub struct Declared {
    pub piece: Option<Piece>,
    pub board: Option<Board>,
    /// The board comes from the person checking.
    pub is_board_stated: bool,
    pub kind: Option<TourKind>,
    pub holes: Option<Vec<Square>>,
    pub ends: [Option<Square>; 2],
    /// A puzzle whose symmetry, given steps, magic and goal apply.
    pub conditions: Option<Puzzle>,
    /// The words that belong to the tour at hand.
    pub said: Remark,
    /// All lines of words, by number.
    pub remarks: Rc<Vec<(u32, Remark)>>,
}

impl Declared {
    pub fn all_of(puzzle: &Puzzle) -> Self {
        Self {
            piece: Some(puzzle.piece().clone()),
            board: Some(puzzle.board()),
            kind: Some(puzzle.kind()),
            holes: Some(puzzle.holes().to_vec()),
            ends: [puzzle.start(), puzzle.end()],
            conditions: Some(puzzle.clone()),
            ..Self::default()
        }
    }

    /// Takes `# board=6x9 piece=zebra tour=closed holes=d4` as facts, and notes what any other words say.
    pub fn by(text: &str) -> Result<Self, Error> {
        let mut settings = Settings::default();
        let mut remarks = Vec::new();

        let is_worded = |line: &str| {
            line.len() <= REMARK_LENGTH
                && line.as_bytes().windows(2).any(|pair| pair[0].is_ascii_alphabetic() && !pair[1].is_ascii_digit())
        };
        for (line, number) in text.lines().zip(1..) {
            if states_facts(line) {
                for (key, value) in line.split([' ', '\t', '#']).filter_map(|word| word.split_once('=')) {
                    settings.set(key, value.trim_end_matches([',', ';', '"']));
                }
            } else if is_worded(line) {
                remarks.push((number, Remark::of(line)));
            }
        }
        let mut declared = Self {
            piece: optional(&settings.piece, str::parse)?,
            board: optional(&settings.board, str::parse)?,
            kind: optional(&settings.tour, str::parse)?,
            remarks: remarks.into(),
            ..Self::default()
        };
        let has_goal = settings.goal()?.is_some();
        if declared.board.is_some() && (has_goal || !settings.holes.is_empty()) {
            let puzzle = settings.puzzle()?;
            declared.holes = Some(puzzle.holes().to_vec());
            declared.conditions = has_goal.then_some(puzzle);
        }
        Ok(declared.near(1..=u32::MAX))
    }

    pub fn overruled_by(mut self, stated: &Stated) -> Self {
        self.piece = stated.piece.clone().or(self.piece);
        self.kind = stated.kind.or(self.kind);
        if stated.board.is_some() && stated.board != self.board {
            self.board = stated.board;
            self.is_board_stated = true;
        }
        self
    }

    pub fn has_words(&self) -> bool {
        !self.remarks.is_empty()
    }

    /// As it applies to a tour with the words of these lines. The piece, holes and duality may be told anywhere.
    fn near(&self, lines: RangeInclusive<u32>) -> Self {
        let from = self.remarks.partition_point(|remark| remark.0 < *lines.start());
        let own = self.remarks[from..].iter().take_while(|remark| remark.0 <= *lines.end());
        let general = Remark { is_stuck: false, board: None, squares: None, ..self.said.clone() };
        let start = if self.remarks.is_empty() { self.said.clone() } else { general };
        Self { said: own.fold(start, |said, remark| said.then(&remark.1)), ..self.clone() }
    }

    /// For each of several blocks, given by their last lines: the words above it, and for the last also those below.
    pub fn for_blocks(&self, ends: &[u32]) -> Vec<Self> {
        let range = |place: usize| {
            place.checked_sub(1).map_or(1, |before| ends[before] + 1)
                ..=ends.get(place + 1).map_or(u32::MAX, |_| ends[place])
        };
        (0..ends.len()).map(|place| self.near(range(place))).collect()
    }

    /// The declared board; or one that the words name, if the squares fill most of it; or the one that they need.
    pub fn board_holding(&self, needed: Board) -> Result<Board, Error> {
        let holds = |board: &Board| needed.rows() <= board.rows() && needed.cols() <= board.cols();
        let named =
            self.said.board.into_iter().flat_map(|board| [Ok(board), Board::new(board.cols(), board.rows())]).flatten();
        let board = self
            .board
            .or(named.filter(|board| self.said.is_stuck || board.area() <= 3 * needed.area()).find(holds))
            .unwrap_or(needed);
        if !holds(&board) {
            refuse!("The board is given as {}, but the squares need {}.", board.pretty(), needed.pretty());
        }
        Ok(board)
    }
}
