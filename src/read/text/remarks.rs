//! What the words around a tour suggest. They only break ties, and tell holes from a walk that got stuck.

use super::tokens::words;
use crate::puzzle::{Board, Piece, is_number};

/// Longer lines are data.
const REMARK_LENGTH: usize = 500;
/// Word beginnings and phrases, each between spaces, that tell of a walk that did not finish.
const STUCK: &str = " stuck| trap| dead end| deadend| fail| no tour| no solution| no more move| no move| no legal| no valid\
    | incomplete| unfinished| unvisited| not visit| never | unreach| partial| gave up| giving up| not found| not exist\
    | could not| couldn t| stopped| not a full| not a complete| not complete";
/// These are a search's statistics, and say nothing of the walk.
const TALLIES: [&str; 5] = [" failures ", " fails ", " dead ends ", " 0 failed ", " failed 0 "];
const HOLES: &str = " hole| holy | removed| blocked| forbidden| obstacle| excluded| cut out| mutilated";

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
        let mut nouns = all.iter().filter(|&&word| word != "gnu" || says(" gnu tour| gnu s | piece gnu "));
        self.piece = nouns.find_map(|word| word.parse().ok()).or(self.piece.take());
    }
}
