//! What is said about the tours of an input: facts that it or the person checking states, and remarks around them.

use super::tokens::{states_facts, words};
use crate::error::Error;
use crate::link::settings::{Settings, optional};
use crate::puzzle::{Board, Piece, Puzzle, TourKind, is_number};

/// Longer lines are data.
const REMARK_LENGTH: usize = 500;
/// Word beginnings and phrases, each between spaces, that tell of a walk that did not finish.
const STUCK: &str = " stuck| trap| dead end| deadend| fail| no tour| no solution| no more move| no move| no legal| no valid\
    | incomplete| unfinished| unvisited| not visit| never | unreach| partial| gave up| giving up| not found| not exist\
    | could not| couldn t| stopped| not a full| not a complete| not complete";
/// These are a search's statistics, and say nothing of the walk.
const TALLIES: [&str; 5] = [" failures ", " fails ", " dead ends ", " 0 failed ", " failed 0 "];
const HOLES: &str = " hole| holy | removed| blocked| forbidden| obstacle| excluded| cut out| mutilated";

/// What the person checking states. It overrules the input.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Stated {
    pub piece: Option<Piece>,
    pub board: Option<Board>,
    pub kind: Option<TourKind>,
}

#[derive(Clone, Default)]
pub struct Declared {
    pub piece: Option<Piece>,
    pub board: Option<Board>,
    /// The board comes from the person checking.
    pub is_board_stated: bool,
    pub kind: Option<TourKind>,
    /// A puzzle whose holes, ends, symmetry, given steps, magic and goal apply.
    pub puzzle: Option<Puzzle>,
    /// How many holes another program's JSON lists.
    pub listed_holes: Option<usize>,
    pub said: Remarks,
}

impl Declared {
    /// With `has_all_holes`, no holes means none, and not that they are left unsaid.
    pub fn of(settings: &Settings, has_all_holes: bool) -> Result<Self, Error> {
        let board = optional(&settings.board, str::parse)?;
        let is_whole = has_all_holes || !settings.holes.is_empty() || settings.goal()?.is_some();
        let puzzle = (is_whole && board.is_some()).then(|| settings.puzzle()).transpose()?;
        let piece = optional(&settings.piece, str::parse)?;
        Ok(Self { piece, board, kind: optional(&settings.tour, str::parse)?, puzzle, ..Self::default() })
    }

    /// Takes `# board=6x9 piece=zebra tour=closed holes=d4` as facts, and notes what any other words say.
    pub fn by(text: &str) -> Result<Self, Error> {
        let mut settings = Settings::default();
        let facts = text.lines().filter(|line| states_facts(line)).flat_map(|line| line.split([' ', '\t', '#']));
        for (key, value) in facts.filter_map(|word| word.split_once('=')) {
            settings.set(key, value.trim_end_matches([',', ';', '"']));
        }
        Ok(Self::of(&settings, false)?.within(text))
    }

    pub fn overruled_by(self, stated: &Stated) -> Self {
        let piece = stated.piece.clone().or(self.piece);
        let board = stated.board.or(self.board);
        let is_board_stated = self.is_board_stated || board != self.board;
        Self { piece, board, is_board_stated, kind: stated.kind.or(self.kind), ..self }
    }

    /// With the words of one part of the text. What the rest says of the piece, holes and duality still applies.
    pub fn within(&self, part: &str) -> Self {
        let mut said = Remarks { is_stuck: false, board: None, squares: None, ..self.said.clone() };
        for line in part.lines().filter(|line| !states_facts(line)) {
            said.note(line);
        }
        Self { said, ..self.clone() }
    }
}

/// What the words suggest. They only break ties, and tell holes from a walk that got stuck.
#[derive(Clone, Default)]
pub struct Remarks {
    pub has_words: bool,
    pub is_stuck: bool,
    pub has_holes: bool,
    pub is_dual: bool,
    pub board: Option<Board>,
    /// From "33 of 42" or "33/42", the squares that there are to visit.
    pub squares: Option<usize>,
    pub piece: Option<Piece>,
}

impl Remarks {
    /// Adds what a line says. A later size or piece replaces an earlier one.
    pub fn note(&mut self, line: &str) {
        let is_word = |pair: &[u8]| pair[0].is_ascii_alphabetic() && !pair[1].is_ascii_digit();
        if line.len() > REMARK_LENGTH || !line.as_bytes().windows(2).any(is_word) {
            return;
        }
        let spelt_out = line.replace('/', " of ").replace('×', " x ");
        let all: Vec<&str> = words(&spelt_out).collect();
        let spaced = TALLIES.iter().fold(format!(" {} ", all.join(" ")), |line, tally| line.replace(tally, " "));
        let says = |phrases: &str| phrases.split('|').any(|phrase| spaced.contains(phrase));
        let has_failed = says(STUCK) || (says(" false ") && says(" solved| success| found| complete"));
        self.has_words = true;
        self.is_stuck |= has_failed && !says(" retry| trying again| restarting");
        self.has_holes |= says(HOLES) && !says(" no holes| without holes| holes 0 | 0 holes");
        self.is_dual |= says(" dual | disjoint| no jump in common| no move in common");

        let sized = spaced.replace(" x ", "x").replace(" by ", "x");
        let size = words(&sized).filter(|word| word.contains('x')).find_map(|word| word.parse().ok());
        let side = all.array_windows().find(|[key, value]| ["n", "size"].contains(key) && is_number(value));
        self.board = size.or(side.and_then(|[_, side]| side.parse().ok())).or(self.board);
        let share = all.array_windows().find(|[done, of, all]| is_number(done) && *of == "of" && is_number(all));
        let squares = share.filter(|_| says(" square| cell| visit")).and_then(|[.., all]| all.parse().ok());
        self.squares = squares.or(self.squares);
        // Programs' banners speak of GNU too.
        let is_gnu_meant = size.is_some() || says(" gnu tour| gnu s | piece gnu ");
        let mut nouns = all.iter().filter(|&&word| word != "gnu" || is_gnu_meant);
        self.piece = nouns.find_map(|word| word.parse().ok()).or(self.piece.take());
    }
}
