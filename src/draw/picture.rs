//! What is on the board, indexed so that a small window of a huge tour is quick to draw.

use super::palette::{Ink, Palette};
use crate::model::Subtour;
use crate::puzzle::{Puzzle, Reason, Square, Tour};
use crate::read::Verdict;
use crate::words::{counted, grouped};
use std::ops::Range;

const NOWHERE: u32 = u32::MAX;

/// A route or a subtour, as a range of its layer's squares.
pub struct Strand {
    pub places: Range<usize>,
    pub closed: bool,
    pub ink: Ink,
}

#[derive(Default)]
pub struct Layer {
    pub squares: Vec<Square>,
    pub strands: Vec<Strand>,
    /// For each square of the board, its place in `squares`.
    pub places: Vec<u32>,
}

impl Layer {
    pub fn place(&self, index: usize) -> Option<usize> {
        self.places.get(index).filter(|&&place| place != NOWHERE).map(|&place| place as usize)
    }

    pub fn strand_at(&self, place: usize) -> &Strand {
        &self.strands[self.strands.partition_point(|strand| strand.places.end <= place)]
    }

    /// The places before and after this one.
    pub fn neighbours(&self, place: usize) -> [Option<usize>; 2] {
        let Strand { places, closed, .. } = self.strand_at(place);
        let before = if place > places.start { Some(place - 1) } else { closed.then_some(places.end - 1) };
        let after = if place + 1 < places.end { Some(place + 1) } else { closed.then_some(places.start) };
        [before, after]
    }

    pub fn shade_at(&self, place: usize) -> (Ink, usize) {
        let Strand { places, ink, .. } = self.strand_at(place);
        (*ink, (place - places.start) * Palette::SHADES / places.len())
    }
}

/// Why a jump is singled out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// Part of a proof, or a tour's fault.
    Alarm,
    Added,
    Dropped,
    /// An LP's value for it.
    Valued(f32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Accent {
    pub jump: [Square; 2],
    pub role: Role,
}

pub struct Picture {
    pub puzzle: Puzzle,
    pub layers: Vec<Layer>,
    /// Set for routes: the number of their first square. Subtours have no numbers.
    pub first_number: Option<usize>,
    pub marked: Vec<Square>,
    pub ringed: Vec<Square>,
    pub accents: Vec<Accent>,
}

impl Picture {
    pub fn empty(puzzle: &Puzzle) -> Self {
        let (layers, marked, ringed, accents) = Default::default();
        Self { puzzle: puzzle.clone(), layers, first_number: None, marked, ringed, accents }
    }

    pub fn of_tour(tour: &Tour) -> Self {
        Self::of_routes(tour.puzzle(), tour.routes(), 1)
    }

    pub fn of_verdict(verdict: &Verdict) -> Self {
        match &verdict.judged {
            Ok(tour) => Self::of_tour(tour),
            Err(faulty) => Self::of_routes(&faulty.puzzle, &faulty.routes, faulty.first_number).with(&faulty.reason),
        }
    }

    fn of_routes(puzzle: &Puzzle, routes: &[Vec<Square>], first_number: usize) -> Self {
        let mut picture = Self { first_number: Some(first_number), ..Self::empty(puzzle) };
        for (layer, route) in routes.iter().enumerate().take(2) {
            let ink = if routes.len() > 1 { Ink::Dual(layer) } else { Ink::Whole };
            picture.add(layer, route, puzzle.kind().closes(), ink);
        }
        picture
    }

    /// Each subtour in the colour of its place in the list.
    pub fn of_subtours(puzzle: &Puzzle, subtours: &[Subtour]) -> Self {
        let mut picture = Self::empty(puzzle);
        for (number, subtour) in subtours.iter().enumerate() {
            picture.add(subtour.layer, &subtour.squares, !subtour.open, Ink::Subtour(number));
        }
        picture
    }

    pub fn with(mut self, reason: &Reason) -> Self {
        (self.marked, self.ringed) = (reason.squares.clone(), reason.ringed.clone());
        self.accents = reason.jumps.iter().map(|&jump| Accent { jump, role: Role::Alarm }).collect();
        self
    }

    pub fn add(&mut self, layer: usize, squares: &[Square], closed: bool, ink: Ink) {
        let board = self.puzzle.board();
        while self.layers.len() <= layer {
            self.layers.push(Layer { places: vec![NOWHERE; board.area()], ..Layer::default() });
        }
        let layer = &mut self.layers[layer];
        let places = layer.squares.len()..layer.squares.len() + squares.len();
        squares.iter().zip(places.clone()).for_each(|(&at, place)| layer.places[board.index(at)] = place as u32);
        layer.squares.extend_from_slice(squares);
        layer.strands.push(Strand { places, closed, ink });
    }

    /// A square's part in the picture, in words.
    pub fn describe(&self, square: Square) -> String {
        let board = self.puzzle.board();
        let parts = self.layers.iter().filter_map(|layer| {
            let place = layer.place(board.index(square))?;
            let role = match self.first_number {
                Some(first) => format!("step {}", grouped(place + first)),
                None => format!("on a subtour of {}", counted(layer.strand_at(place).places.len(), "square")),
            };
            let named =
                |(word, place): (&str, Option<usize>)| Some(format!(", {word} {}", board.name(layer.squares[place?])));
            Some(role + &["from", "to"].into_iter().zip(layer.neighbours(place)).filter_map(named).collect::<String>())
        });
        let marks = [
            (self.puzzle.is_hole(square), "a hole"),
            (self.puzzle.start() == Some(square), "the start"),
            (self.puzzle.end() == Some(square), "the end"),
            (self.marked.contains(&square), "marked"),
            (self.ringed.contains(&square), "ringed"),
        ];
        let mut parts: Vec<String> =
            parts.chain(marks.iter().filter(|mark| mark.0).map(|mark| mark.1.to_owned())).collect();
        if self.layers.is_empty() && !self.puzzle.is_hole(square) {
            parts.push(counted(self.puzzle.landings(square).count(), "jump"));
        }
        format!("{}: {}", board.name(square), parts.join("; "))
    }

    /// The jumps in its longest route.
    pub fn jumps(&self) -> usize {
        let strands = self.layers.iter().flat_map(|layer| &layer.strands);
        strands.map(|strand| strand.places.len().saturating_sub(usize::from(!strand.closed))).max().unwrap_or(0)
    }
}
