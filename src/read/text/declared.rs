//! The facts that an input, or the person checking it, states about its tours.

use super::remarks::Remarks;
use super::tokens::states_facts;
use crate::error::{Error, refuse};
use crate::link::settings::{Settings, optional};
use crate::puzzle::{Board, Piece, Puzzle, Square, TourKind};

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
    pub holes: Option<Vec<Square>>,
    /// A puzzle whose ends, symmetry, given steps, magic and goal apply.
    pub conditions: Option<Puzzle>,
    pub said: Remarks,
}

impl Declared {
    pub fn all_of(puzzle: &Puzzle) -> Self {
        Self {
            piece: Some(puzzle.piece().clone()),
            board: Some(puzzle.board()),
            kind: Some(puzzle.kind()),
            holes: Some(puzzle.holes().to_vec()),
            conditions: Some(puzzle.clone()),
            ..Self::default()
        }
    }

    /// Takes `# board=6x9 piece=zebra tour=closed holes=d4` as facts, and notes what any other words say.
    pub fn by(text: &str) -> Result<Self, Error> {
        let mut settings = Settings::default();
        let mut said = Remarks::default();
        for line in text.lines() {
            if states_facts(line) {
                for (key, value) in line.split([' ', '\t', '#']).filter_map(|word| word.split_once('=')) {
                    settings.set(key, value.trim_end_matches([',', ';', '"']));
                }
            } else {
                said.note(line);
            }
        }
        let mut declared = Self {
            piece: optional(&settings.piece, str::parse)?,
            board: optional(&settings.board, str::parse)?,
            kind: optional(&settings.tour, str::parse)?,
            said,
            ..Self::default()
        };
        let has_goal = settings.goal()?.is_some();
        if declared.board.is_some() && (has_goal || !settings.holes.is_empty()) {
            let puzzle = settings.puzzle()?;
            declared.holes = Some(puzzle.holes().to_vec());
            declared.conditions = has_goal.then_some(puzzle);
        }
        Ok(declared)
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

    /// As it applies to one of several tours, in its part of the text. The piece, holes and duality may be told anywhere.
    pub fn within(&self, part: &str) -> Self {
        let mut said = Remarks { is_stuck: false, board: None, squares: None, ..self.said.clone() };
        for line in part.lines().filter(|line| !states_facts(line)) {
            said.note(line);
        }
        Self { said, ..self.clone() }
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
