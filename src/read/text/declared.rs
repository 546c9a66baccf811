//! The facts that an input, or the person checking it, states about its tours.

use super::remarks::Remarks;
use super::tokens::states_facts;
use crate::error::Error;
use crate::link::settings::{Settings, optional};
use crate::puzzle::{Board, Piece, Puzzle, TourKind};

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

    pub fn overruled_by(mut self, stated: &Stated) -> Self {
        self.piece = stated.piece.clone().or(self.piece);
        self.kind = stated.kind.or(self.kind);
        if stated.board.is_some() && stated.board != self.board {
            self.board = stated.board;
            self.is_board_stated = true;
        }
        self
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
