//! What is on the board, indexed so that a small window of a huge tour is quick to draw.

use super::palette::{Ink, Palette};
use crate::model::Subtour;
use crate::proof::{Explanation, Fact, Proof};
use crate::puzzle::{Measure, Puzzle, Reason, Square, Symmetry, Tour, corners, jumps_of, line_sums};
use crate::read::Verdict;
use crate::words::{counted, grouped};
use std::collections::BTreeMap;
use std::ops::Range;

/// More beads than this do not fit on a ring.
const MAX_UNTANGLED_SQUARES: usize = 400;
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
    parts: Option<Parts>,
}

/// The equal parts of a symmetric route, from the place where the first begins.
#[derive(Clone, Copy)]
struct Parts {
    first: usize,
    count: usize,
    first_ink: usize,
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
        if let Some(Parts { first, count, first_ink }) = self.parts {
            return (Ink::Subtour(first_ink + (place + places.len() - first) % places.len() * count / places.len()), 0);
        }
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

/// What the puzzle's goal counts.
#[derive(Default)]
pub struct Counted {
    pub jumps: Vec<[Square; 2]>,
    pub corners: Vec<Square>,
    /// The jumps whose crossings count.
    pub crossing: Vec<[Square; 2]>,
    pub left_out: Vec<Square>,
}

pub struct Picture {
    pub counted: Counted,
    pub puzzle: Puzzle,
    pub layers: Vec<Layer>,
    /// Set for routes: the number of their first square. Subtours have no numbers.
    pub first_number: Option<usize>,
    pub marked: Vec<Square>,
    pub ringed: Vec<Square>,
    pub accents: Vec<Accent>,
    /// A proof's weight for each square that has one.
    pub weights: Vec<(Square, i64)>,
    /// The sets of a proof's cuts, each sorted.
    pub outlined: Vec<Vec<Square>>,
    /// The sum of each row and of each column, for a magic tour.
    pub sums: Option<[Vec<u64>; 2]>,
}

impl Picture {
    pub fn empty(puzzle: &Puzzle) -> Self {
        Self {
            counted: Counted::default(),
            puzzle: puzzle.clone(),
            layers: Vec::new(),
            first_number: None,
            marked: Vec::new(),
            ringed: Vec::new(),
            accents: Vec::new(),
            weights: Vec::new(),
            outlined: Vec::new(),
            sums: None,
        }
    }

    pub fn of_tour(tour: &Tour) -> Self {
        let sums = tour.puzzle().is_magic().then(|| line_sums(tour.puzzle().board(), &tour.routes()[0]));
        let mut picture = Self { sums, ..Self::of_routes(tour.puzzle(), tour.routes(), 1) };
        picture.count_on(jumps_of(&tour.routes()[0], tour.puzzle().kind().closes()));
        picture.counted.left_out = tour.left_out();
        picture
    }

    /// Notes which of these jumps the goal counts, and which of the angles on its strands.
    pub(super) fn count_on(&mut self, jumps: impl Iterator<Item = [Square; 2]>) {
        let Some((goal, layer)) = self.puzzle.goal().zip(self.layers.first()) else { return };
        let measure = goal.measure();
        if measure == Measure::Crossings {
            self.counted.crossing = jumps.collect();
            return;
        }
        self.counted.jumps = jumps.filter(|&jump| measure.counts_jump(jump)).collect();
        let all = layer.strands.iter().flat_map(|strand| corners(&layer.squares[strand.places.clone()], strand.closed));
        self.counted.corners = all.filter(|&corner| measure.counts_corner(corner)).map(|[_, at, _]| at).collect();
    }

    pub fn ink_at(&self, layer: usize, square: Square) -> Option<Ink> {
        let layer = self.layers.get(layer)?;
        Some(layer.strand_at(layer.place(self.puzzle.board().index(square))?).ink)
    }

    pub fn can_untangle(&self) -> bool {
        !self.layers.is_empty() && self.puzzle.size() <= MAX_UNTANGLED_SQUARES
    }

    /// The squares of each loop of the first layer, in order, and then any that are on none.
    pub fn rings(&self) -> Vec<Vec<Square>> {
        let Some(layer) = self.layers.first() else { return Vec::new() };
        let loops = layer.strands.chunk_by(|a, b| a.ink == b.ink);
        let mut rings: Vec<Vec<Square>> = loops
            .map(|strands| layer.squares[strands[0].places.start..strands[strands.len() - 1].places.end].to_vec())
            .collect();
        let board = self.puzzle.board();
        rings.push(
            board.squares().filter(|&at| layer.place(board.index(at)).is_none() && !self.puzzle.is_hole(at)).collect(),
        );
        rings.retain(|ring| !ring.is_empty());
        rings
    }

    /// A symmetric tour with each of its repeated parts in a colour of its own.
    pub fn in_parts(mut self) -> Self {
        let (Some(symmetry), board) = (self.puzzle.symmetry(), self.puzzle.board()) else { return self };
        let parts = if symmetry == Symmetry::QuarterTurn { 4 } else { 2 };
        for (number, layer) in self.layers.iter_mut().enumerate() {
            let size = layer.squares.len();
            let partner = |place: usize| {
                layer.place(board.index(symmetry.image(board, layer.squares[place % layer.squares.len()])))
            };
            let is_reversed = partner(0) == partner(1).map(|next| (next + 1) % size);
            let first = partner(0).filter(|_| is_reversed).map_or(0, |sum| sum.div_ceil(2));
            layer.parts = Some(Parts { first, count: parts, first_ink: number * parts });
        }
        self
    }

    /// One step of a proof, over the jumps that the steps before it have forced.
    pub fn of_proof(puzzle: &Puzzle, proof: &Proof, explanations: &[Explanation], step: usize) -> Self {
        /// More lines than this would hide the weights.
        const MOST_RULED_OUT: usize = 60;
        let mut picture = Self::empty(puzzle);
        let (Some(own), Some(explanation)) = (proof.steps.get(step), explanations.get(step)) else { return picture };
        let mut forced: Vec<Vec<[Square; 2]>> = Vec::new();
        for explanation in &explanations[..step] {
            forced.resize(explanation.depth + 1, Vec::new());
            forced[explanation.depth].extend(&explanation.forced);
        }
        picture.accents.extend(forced.into_iter().flatten().map(|jump| Accent { jump, role: Role::Valued(1.0) }));
        picture.accents.extend(explanation.forced.iter().map(|&jump| Accent { jump, role: Role::Added }));
        if explanation.ruled_out.len() <= MOST_RULED_OUT {
            picture.accents.extend(explanation.ruled_out.iter().map(|&jump| Accent { jump, role: Role::Dropped }));
        }
        let mut weights = BTreeMap::new();
        for term in own.terms() {
            let mut squares: Vec<Square> = term.set.iter().flatten().copied().collect();
            squares.sort_unstable();
            if let Fact::Odd(listed) = &term.fact {
                picture
                    .accents
                    .extend(listed.iter().filter_map(|&[a, b]| Some(Accent { jump: [a?, b?], role: Role::Alarm })));
            }
            match term.fact {
                Fact::Plain => {
                    for square in squares {
                        weights.entry(square).or_insert(term.weight);
                    }
                }
                _ => picture.outlined.push(squares),
            }
        }
        Self { weights: weights.into_iter().filter(|&(_, weight)| weight != 0).collect(), ..picture }
    }

    pub fn of_verdict(verdict: &Verdict) -> Self {
        match &verdict.judged {
            Ok(tour) => Self::of_tour(tour),
            Err(faulty) if !faulty.subtours.is_empty() => Self::of_subtours(&faulty.puzzle, &faulty.subtours),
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
        self.marked = reason.squares.clone();
        self.ringed = reason.ringed.clone();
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
        for (&at, place) in squares.iter().zip(places.clone()) {
            layer.places[board.index(at)] = place as u32;
        }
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
                None => {
                    let ink = layer.strand_at(place).ink;
                    let size: usize =
                        layer.strands.iter().filter(|strand| strand.ink == ink).map(|strand| strand.places.len()).sum();
                    format!("in a loop of {}", counted(size, "square"))
                }
            };
            let named =
                |(word, place): (&str, Option<usize>)| Some(format!(", {word} {}", board.name(layer.squares[place?])));
            Some(role + &["from", "to"].into_iter().zip(layer.neighbours(place)).filter_map(named).collect::<String>())
        });
        let marks = [
            (self.puzzle.is_hole(square), "a hole"),
            (self.puzzle.start() == Some(square), "the start"),
            (self.puzzle.end() == Some(square), "the end"),
            (self.counted.corners.contains(&square), "its angle counts"),
            (self.counted.left_out.contains(&square), "left out"),
            (self.marked.contains(&square), "marked"),
            (self.ringed.contains(&square), "ringed"),
        ];
        let mut parts: Vec<String> = parts.collect();
        parts.extend(marks.into_iter().filter(|&(applies, _)| applies).map(|(_, mark)| mark.to_owned()));
        if let Some((_, step)) = self.puzzle.steps().iter().find(|&&(given, _)| given == square) {
            parts.push(format!("given as step {step}"));
        }
        if let Some((_, weight)) = self.weights.iter().find(|&&(weighted, _)| weighted == square) {
            parts.push(format!("weight {weight}"));
        }
        if self.outlined.iter().any(|set| set.binary_search(&square).is_ok()) {
            parts.push("outlined".to_owned());
        }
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
