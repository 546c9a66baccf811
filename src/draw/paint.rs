//! Draws a `Picture` on a `Surface`, with as much detail as its squares have room for.

use super::geometry::{Curve, Point, Rect, centre, distance};
use super::palette::{Colour, Ink, Palette};
use super::picture::{Accent, Layer, Picture, Role};
use super::placement::Placement;
use super::surface::{Pen, Surface};
use crate::puzzle::{Measure, Square};
use crate::sorting::distinct;

/// Jumps that pass over the window are drawn if they start within this many squares of it.
const MAX_MARGIN: u32 = 24;
/// The smallest legible type, in pixels.
pub(super) const MIN_TYPE: f64 = 9.0;
/// Larger discs would hide the lines, so the numbers then stand bare.
const MAX_DISC: f64 = 0.28;
/// From this many pixels a square, labels fit on the lines.
const LABELLED_CELL: f64 = 22.0;
/// From this many, lines are more than a hair wide.
const BOLD_CELL: f64 = 28.0;
/// Of the disc behind a jump's value, in pixels.
const LABEL_RADIUS: f64 = 10.0;
/// Outlines are drawn around this many marked squares at most; their colour shows the rest.
const MAX_MARKS: usize = 4_000;
/// So few marked squares could be lost on a huge board, so their outlines keep a visible size.
const FEW_MARKS: usize = 40;

/// How a picture is being looked at.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Highlight {
    /// How many jumps of each route are drawn so far; all of them if `None`.
    pub drawn: Option<f64>,
    pub hidden: [bool; 2],
    /// The square that is pointed at: its jumps are lifted, or its whole subtour.
    pub focus: Option<Square>,
    /// A layer, and the squares in it to lift.
    pub lifted: Option<(usize, Vec<Square>)>,
}

pub struct Painter<'a> {
    pub picture: &'a Picture,
    pub highlight: &'a Highlight,
    pub palette: &'a Palette,
    /// The part of the board that is in view.
    pub window: Rect,
    /// The width of a square in pixels.
    pub cell: f64,
    /// Set while the squares are off the board.
    pub placement: Option<&'a Placement>,
}

impl Painter<'_> {
    pub(super) fn pixels(&self, count: f64) -> f64 {
        count / self.cell
    }

    pub(super) fn pen(&self, colour: Colour, weight: f64) -> Pen {
        Pen { colour, width: weight * self.pixels((0.034 * self.cell).clamp(0.9, 2.6)), dashed: false }
    }

    pub fn layers(&self) -> impl Iterator<Item = (usize, &Layer)> {
        self.picture.layers.iter().enumerate().filter(|&(number, _)| !self.highlight.hidden[number])
    }

    pub fn drawn(&self) -> f64 {
        self.highlight.drawn.unwrap_or(f64::INFINITY)
    }

    pub fn curve(&self, jump: [Square; 2]) -> Curve {
        let measure = self.picture.puzzle.goal().map(|goal| goal.measure());
        match self.placement {
            Some(placement) => placement.curve(jump),
            // A bow would falsify the angles and crossings.
            None if measure.is_some_and(|it| it.is_angle() || it == Measure::Crossings) => {
                Curve::straight(centre(jump[0]), centre(jump[1]))
            }
            None => Curve::of(jump),
        }
    }

    /// Where a jump's value stands: on the board off the middle, where jumps most often cross, and clear of the squares.
    fn label_of(&self, jump: [Square; 2]) -> Point {
        self.curve(jump).until(if self.placement.is_some() { 0.5 } else { 0.375 }).to
    }

    /// The fractional jump whose label or line is under a point.
    pub fn fractional_jump_at(&self, point: Point) -> Option<[Square; 2]> {
        let pixels_away = |jump: [Square; 2]| {
            let curve = self.curve(jump);
            let along = (10..=90).map(|percent| distance(curve.until(f64::from(percent) / 100.0).to, point));
            let away = along.fold(distance(self.label_of(jump), point) - self.pixels(LABEL_RADIUS), f64::min);
            (away * self.cell).ceil() as i32
        };
        let fractional = self.picture.accents.iter().filter(|accent| matches!(accent.role, Role::Valued(..=0.999)));
        fractional
            .map(|accent| accent.jump)
            .filter(|&jump| pixels_away(jump) <= 4)
            .min_by_key(|&jump| pixels_away(jump))
    }

    pub fn paint(&self, surface: &mut dyn Surface) {
        if let Some(placement) = self.placement {
            return self.paint_untangled(surface, placement);
        }
        surface.chequers(self.window, self.palette.squares);
        for &hole in self.in_view(self.picture.puzzle.holes()) {
            surface.fill(Rect::around(centre(hole), 0.5), self.palette.hole);
        }
        for &square in self.in_view(&self.picture.marked) {
            surface.fill(Rect::around(centre(square), 0.46), self.palette.alarm.faded(0.3));
        }
        self.marks(surface);
        self.counted_marks(surface);
        let dim = self.lifted().iter().any(|places| !places.is_empty());
        let has_accent = self.picture.accents.iter().any(|accent| !matches!(accent.role, Role::Valued(0.999..)));
        let opacity = match (dim, has_accent) {
            // Hairlines would vanish if dimmed as far as bold ones.
            (true, _) if self.cell >= BOLD_CELL => 0.16,
            (false, false) => 0.9,
            _ => 0.4,
        };
        let visible: Vec<_> =
            self.layers().map(|(number, layer)| (number, layer, self.places_in_view(layer))).collect();
        for (number, layer, places) in &visible {
            self.jumps(surface, *number, layer, places, opacity, 1.0);
        }
        self.crossing_marks(surface);
        self.accents(surface, dim);
        for (number, layer, places) in &visible {
            self.stops(surface, *number, layer, places.iter().copied(), dim);
        }
        self.value_labels(surface);
        self.weight_labels(surface);
        self.overlay(surface);
    }

    /// What stays visible however small the squares are: the lifted jumps, the ends, the marks of a proof.
    pub fn overlay(&self, surface: &mut dyn Surface) {
        for ((number, layer), places) in self.layers().zip(self.lifted()) {
            self.jumps(surface, number, layer, &places, 1.0, 1.7);
            let landings = places.iter().flat_map(|&place| [Some(place), layer.neighbours(place)[1]]).flatten();
            self.stops(surface, number, layer, landings, false);
        }
        let reach = self.pixels(6.0).max(0.41);
        for &square in self.in_view(&self.picture.ringed).take(MAX_MARKS) {
            surface.ring(centre(square), 0.32, self.pen(self.palette.accent, 1.3));
        }
        for &square in self.in_view(&self.picture.marked).take(MAX_MARKS) {
            let few = self.picture.marked.len() <= FEW_MARKS;
            let outline = Rect::around(centre(square), if few { reach.max(0.46) } else { 0.46 }).outline();
            surface.stroke(&outline, self.pen(self.palette.alarm, 0.8));
        }
        let routes = || self.layers().filter(|_| self.picture.first_number.is_some()).map(|(_, layer)| &layer.squares);
        let puzzle = &self.picture.puzzle;
        let pen = self.pen(self.palette.ink, 0.9);
        for start in routes().filter_map(|route| route.first().copied()).chain(puzzle.start()) {
            surface.ring(centre(start), reach * 1.1, pen);
        }
        let finished = routes().filter(|route| self.drawn() + 1.0 >= route.len() as f64);
        for end in finished.filter_map(|route| route.last().copied()).chain(puzzle.end()) {
            surface.stroke(&Rect::around(centre(end), reach).outline(), pen);
        }
        if let Some(focus) = self.highlight.focus {
            self.choices(surface, focus);
            surface.stroke(&Rect::around(centre(focus), reach.max(0.48)).outline(), self.pen(self.palette.accent, 1.0));
        }
    }

    pub(super) fn in_view<'s>(&self, squares: &'s [Square]) -> impl Iterator<Item = &'s Square> {
        squares.iter().filter(|&&square| self.window.touches(square))
    }

    /// The places whose jumps out may cross the window.
    fn places_in_view(&self, layer: &Layer) -> Vec<usize> {
        let board = self.picture.puzzle.board();
        if self.window == Rect::of(board) {
            return (0..layer.squares.len()).collect();
        }
        let margin = self.picture.puzzle.piece().leaps().iter().map(|&(_, long)| long).max().unwrap_or(0);
        let near = self.window.squares(board, margin.min(MAX_MARGIN)).filter_map(|at| layer.place(board.index(at)));
        distinct(near.flat_map(|place| [Some(place), layer.neighbours(place)[0]]).flatten().collect())
    }

    /// For each visible layer, the places whose jumps out are lifted.
    pub(super) fn lifted(&self) -> Vec<Vec<usize>> {
        let board = self.picture.puzzle.board();
        let lifted = self.layers().map(|(number, layer)| {
            let place = |&square| layer.place(board.index(square));
            match (&self.highlight.lifted, self.highlight.focus.as_ref().and_then(place)) {
                (Some((lifted, squares)), _) if *lifted == number => squares.iter().filter_map(place).collect(),
                (None, Some(place)) if self.picture.first_number.is_none() => {
                    layer.strand_at(place).places.clone().collect()
                }
                (None, Some(place)) if place as f64 <= self.drawn() => {
                    layer.neighbours(place)[0].into_iter().chain([place]).collect()
                }
                _ => Vec::new(),
            }
        });
        lifted.collect()
    }

    pub(super) fn jumps(
        &self,
        surface: &mut dyn Surface,
        number: usize,
        layer: &Layer,
        places: &[usize],
        opacity: f64,
        weight: f64,
    ) {
        let colour = |place: usize| {
            let (ink, shade) = layer.shade_at(place);
            self.palette.colour(ink, shade).faded(opacity)
        };
        let has_arrows = weight > 1.0 && places.len() <= 2;
        for batch in places.chunk_by(|&a, &b| layer.shade_at(a) == layer.shade_at(b)) {
            let curves = batch.iter().filter_map(|&place| {
                let curve = self.curve([layer.squares[place], layer.squares[layer.neighbours(place)[1]?]]);
                let part = self.drawn() - place as f64;
                (part > 0.0).then(|| if part < 1.0 { curve.until(part) } else { curve })
            });
            let curves: Vec<Curve> = curves.collect();
            let pen = self.pen(colour(batch[0]), weight);
            surface.stroke(&curves, Pen { dashed: number == 1 && !self.highlight.hidden[0], ..pen });
            for curve in curves.iter().filter(|_| has_arrows) {
                surface.stroke(&curve.arrow(3.0 * pen.width), pen);
            }
        }
    }

    /// The size of the step numbers and of the discs behind them, if they fit.
    fn numbering(&self, layer: &Layer) -> Option<(f64, f64)> {
        let digits =
            f64::from((layer.squares.len() + self.picture.first_number?).saturating_sub(1).max(10).ilog10() + 1);
        let radius_in_ems = 0.27 * digits + 0.38;
        let size = self.pixels((self.cell * f64::min(0.2, 0.36 / radius_in_ems)).clamp(MIN_TYPE, 17.0));
        let radius = size * radius_in_ems;
        (radius * self.layers().count() as f64 <= 0.47).then_some((size, radius))
    }

    fn stops(
        &self,
        surface: &mut dyn Surface,
        number: usize,
        layer: &Layer,
        places: impl Iterator<Item = usize>,
        dim: bool,
    ) {
        let numbering = self.numbering(layer);
        if numbering.is_none() && self.cell < 14.0 {
            return;
        }
        for place in places.filter(|&place| place as f64 <= self.drawn() && self.window.touches(layer.squares[place])) {
            let (ink, shade) = layer.shade_at(place);
            let colour = self.palette.colour(ink, shade).mixed(self.palette.squares[1], if dim { 0.7 } else { 0.0 });
            let [x, y] = centre(layer.squares[place]);
            let Some((size, radius)) = numbering else {
                let bold = matches!(ink, Ink::Subtour(_));
                surface.disc([x, y], [0.07, 0.11][usize::from(bold)] * [1.0, 0.6][number], colour);
                continue;
            };
            // A dual's two numbers share the square.
            let shift = if self.layers().count() > 1 { [-0.95, 0.95][number] * radius } else { 0.0 };
            let at = [x + shift, y];
            let step = (place + self.picture.first_number.unwrap_or(1)).to_string();
            if radius <= MAX_DISC {
                surface.disc(at, radius, colour);
                surface.text(at, &step, size, self.palette.paper);
            } else {
                surface.halo(at, &step, size, Pen { colour: self.palette.paper, width: 0.45 * size, dashed: false });
                surface.text(at, &step, size, colour.mixed(self.palette.ink, if dim { 0.0 } else { 0.35 }));
            }
        }
    }

    pub(super) fn accents(&self, surface: &mut dyn Surface, dim: bool) {
        for accent in &self.picture.accents {
            self.accent(surface, accent, dim);
        }
    }

    pub(super) fn value_labels(&self, surface: &mut dyn Surface) {
        let radius = self.pixels(LABEL_RADIUS);
        for accent in self.picture.accents.iter().filter(|_| self.cell >= LABELLED_CELL) {
            let Role::Valued(value @ ..=0.999) = accent.role else { continue };
            let at = self.label_of(accent.jump);
            surface.disc(at, radius, self.palette.paper);
            surface.ring(at, radius, self.pen(self.palette.ink, 0.5));
            surface.text(at, &format!(".{:02}", ((value * 100.0).round() as u32).min(99)), radius, self.palette.ink);
        }
    }

    fn accent(&self, surface: &mut dyn Surface, accent: &Accent, dim: bool) {
        let Palette { alarm, ink, label, .. } = *self.palette;
        let curve = self.curve(accent.jump);
        let (colour, weight, dashed) = match accent.role {
            Role::Alarm => (alarm, 1.3, false),
            Role::Added => (ink, 1.7, false),
            Role::Dropped => (alarm, 1.7, true),
            Role::Valued(value) if value > 0.999 => (label.faded(0.6), 0.8, false),
            Role::Valued(_) => (ink, 1.1, true),
        };
        surface.stroke(&[curve], Pen { dashed, ..self.pen(colour.faded(if dim { 0.4 } else { 1.0 }), weight) });
    }

    /// Where the piece can go from a square that no route has reached.
    fn choices(&self, surface: &mut dyn Surface, from: Square) {
        let puzzle = &self.picture.puzzle;
        if self.picture.layers.is_empty() && !puzzle.is_hole(from) {
            for to in puzzle.landings(from) {
                surface.stroke(&[Curve::of([from, to])], self.pen(self.palette.accent.faded(0.7), 0.8));
                surface.disc(centre(to), 0.1, self.palette.accent);
            }
        }
    }
}
