//! A request as people type it. Flags, links and the page's controls all fill in these same words.

use crate::error::{Error, refuse};
use crate::puzzle::{Board, Goal, Puzzle, Square};
use crate::solve::Options;
use crate::words::{decimal, in_seconds, quoted};
use std::{str::FromStr, time::Duration};

/// An empty field means the default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    pub board: String,
    pub tour: String,
    pub piece: String,
    pub method: String,
    pub start: String,
    pub end: String,
    pub holes: String,
    pub symmetry: String,
    pub steps: String,
    pub magic: String,
    pub fewest: String,
    pub most: String,
    pub seed: String,
    pub limit: String,
}

impl Settings {
    /// Each field under its link key, in the order that links are written.
    pub fn fields(&mut self) -> [(&'static str, &mut String); 14] {
        [
            ("board", &mut self.board),
            ("tour", &mut self.tour),
            ("piece", &mut self.piece),
            ("method", &mut self.method),
            ("start", &mut self.start),
            ("end", &mut self.end),
            ("holes", &mut self.holes),
            ("symmetry", &mut self.symmetry),
            ("steps", &mut self.steps),
            ("magic", &mut self.magic),
            ("fewest", &mut self.fewest),
            ("most", &mut self.most),
            ("seed", &mut self.seed),
            ("limit", &mut self.limit),
        ]
    }

    pub fn get(&self, key: &str) -> String {
        self.clone()
            .fields()
            .into_iter()
            .find(|(known, _)| *known == key)
            .map(|(_, value)| value.clone())
            .unwrap_or_default()
    }

    /// Unknown keys are ignored.
    pub fn set(&mut self, key: &str, value: &str) {
        if let Some((_, field)) = self.fields().into_iter().find(|(known, _)| known.eq_ignore_ascii_case(key)) {
            value.clone_into(field);
        }
    }

    pub fn of(puzzle: &Puzzle, options: &Options) -> Self {
        let board = puzzle.board();
        let name = |square: Option<Square>| square.map(|square| board.name(square)).unwrap_or_default();
        let measure = |sense| {
            puzzle
                .goal()
                .filter(|goal| goal.sense() == sense)
                .map(|goal| goal.measure().to_string())
                .unwrap_or_default()
        };
        Self {
            board: board.to_string(),
            tour: puzzle.kind().to_string(),
            piece: unless_default(puzzle.piece()),
            method: unless_default(&options.method),
            start: name(puzzle.start()),
            end: name(puzzle.end()),
            holes: square_list(board, puzzle.holes()),
            symmetry: puzzle.symmetry().map(|symmetry| symmetry.to_string()).unwrap_or_default(),
            steps: step_list(board, puzzle.steps()),
            magic: if puzzle.is_magic() { "1" } else { "" }.to_owned(),
            fewest: measure("fewest"),
            most: measure("most"),
            seed: options.seed.to_string(),
            limit: options.time_limit.map(|limit| in_seconds(limit.as_secs_f64())).unwrap_or_default(),
        }
    }

    /// Whether the board, the piece and the kind of tour are all stated, as in the files that we write.
    pub fn is_complete(&self) -> bool {
        [&self.board, &self.piece, &self.tour].iter().all(|field| !field.is_empty())
    }

    pub fn board(&self) -> Result<Board, Error> {
        Ok(optional(&self.board, str::parse)?.unwrap_or(Board::CHESS))
    }

    pub fn puzzle(&self) -> Result<Puzzle, Error> {
        let board = self.board()?;
        let holes = self.holes.split([',', ';', ' ']).filter(|name| !name.is_empty()).map(|name| board.square(name));
        let square = |name: &str| optional(name, |name| board.square(name));
        Puzzle::new(board, or_default(&self.piece)?, or_default(&self.tour)?)
            .with_holes(holes.collect::<Result<Vec<_>, _>>()?)?
            .with_ends(square(&self.start)?, square(&self.end)?)?
            .with_symmetry(optional(&self.symmetry, str::parse)?)?
            .with_steps(steps_in(board, &self.steps)?)?
            .with_magic(optional(&self.magic, magic)?.unwrap_or(false))?
            .with_goal(self.goal()?)
    }

    pub fn goal(&self) -> Result<Option<Goal>, Error> {
        match (optional(&self.fewest, str::parse)?, optional(&self.most, str::parse)?) {
            (Some(_), Some(_)) => refuse!("A puzzle has one goal: give the fewest of something or the most, not both."),
            (fewest, most) => Ok(fewest.map(Goal::Fewest).or(most.map(Goal::Most))),
        }
    }

    pub fn options(&self) -> Result<Options, Error> {
        Ok(Options {
            method: or_default(&self.method)?,
            seed: optional(&self.seed, seed)?.unwrap_or_default(),
            time_limit: optional(&self.limit, time_limit)?,
            ..Options::default()
        })
    }
}

pub fn square_list(board: Board, squares: &[Square]) -> String {
    squares.iter().map(|&square| board.name(square)).collect::<Vec<_>>().join(",")
}

pub fn step_list(board: Board, steps: &[(Square, u32)]) -> String {
    steps.iter().map(|&(square, step)| format!("{}={step}", board.name(square))).collect::<Vec<_>>().join(",")
}

fn steps_in(board: Board, text: &str) -> Result<Vec<(Square, u32)>, Error> {
    let tidy = text.split(['=', ':']).map(str::trim).collect::<Vec<_>>().join("=");
    let given = |given: &str| match given.split_once('=').map(|(name, step)| (name, step.parse())) {
        Some((name, Ok(step))) => Ok((board.square(name)?, step)),
        _ => refuse!("{} is not a given step: write a square and its number, as in d4=17.", quoted(given)),
    };
    tidy.split([',', ';', ' ']).filter(|given| !given.is_empty()).map(given).collect()
}

pub fn is_yes(text: &str) -> Option<bool> {
    match text.trim().to_ascii_lowercase().as_str() {
        "1" | "true" | "yes" => Some(true),
        "0" | "false" | "no" => Some(false),
        _ => None,
    }
}

fn magic(text: &str) -> Result<bool, Error> {
    is_yes(text)
        .ok_or_else(|| Error(format!("{} does not say whether the tour is to be magic: write 1 or 0.", quoted(text))))
}

fn unless_default<T: Default + PartialEq + ToString>(value: &T) -> String {
    if *value == T::default() { String::new() } else { value.to_string() }
}

pub fn optional<T>(text: &str, parse: impl FnOnce(&str) -> Result<T, Error>) -> Result<Option<T>, Error> {
    Some(text.trim()).filter(|text| !text.is_empty()).map(parse).transpose()
}

pub fn or_default<T: Default + FromStr<Err = Error>>(text: &str) -> Result<T, Error> {
    Ok(optional(text, str::parse)?.unwrap_or_default())
}

fn seed(text: &str) -> Result<u64, Error> {
    let Ok(seed) = text.parse() else {
        refuse!("{} is not a seed: give a whole number from 0 to {}.", quoted(text), u64::MAX);
    };
    Ok(seed)
}

fn time_limit(text: &str) -> Result<Duration, Error> {
    // A clock cannot add much more than this to the present, and nobody waits thirty years.
    const LONGEST_SECONDS: f64 = 1e9;
    match decimal(text) {
        Some(seconds) => Ok(Duration::from_micros((seconds.min(LONGEST_SECONDS) * 1e6).round() as u64)),
        None => refuse!("{} is not a time limit: give a number of seconds, such as 10 or 0.5.", quoted(text)),
    }
}
