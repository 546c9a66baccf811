//! Draws a picture untangled: squares as named beads, loops as rings, and every other jump as a chord.

use super::geometry::{Curve, Rect, between, distance};
use super::paint::{MIN_TYPE, Painter};
use super::palette::Colour;
use super::placement::Placement;
use super::surface::Surface;
use crate::puzzle::Square;

/// The radius of a bead, in steps from one to the next.
const BEAD: f64 = 0.38;

impl Placement {
    /// A chord bends inwards, so that it does not lie along its ring.
    pub(super) fn curve(&self, [a, b]: [Square; 2]) -> Curve {
        let line = Curve::straight(self.at(a), self.at(b));
        let is_chord = self.hub(a) == self.hub(b) && distance(line.from, line.to) > 1.55 * self.step;
        let control = between(between(line.from, line.to, 0.5), self.hub(a), 0.4 * self.untangled);
        Curve { control: is_chord.then_some(control), ..line }
    }
}

impl Painter<'_> {
    pub(super) fn paint_untangled(&self, surface: &mut dyn Surface, placement: &Placement) {
        let board = self.picture.puzzle.board();
        if placement.untangled < 1.0 {
            surface.chequers(
                Rect::of(board),
                self.palette.squares.map(|colour| colour.mixed(self.palette.paper, placement.untangled)),
            );
        }
        self.counted_marks(surface);
        let lifted = self.lifted();
        let is_dimmed = lifted.iter().any(|places| !places.is_empty());
        for ((number, layer), lifted) in self.layers().zip(&lifted) {
            let all: Vec<usize> = (0..layer.squares.len()).collect();
            self.jumps(
                surface,
                number,
                layer,
                &all,
                if is_dimmed { 0.35 } else { 0.9 },
                if number == 0 { 1.2 } else { 0.7 },
            );
            self.jumps(surface, number, layer, lifted, 1.0, 2.0);
        }
        self.accents(surface, false);
        for square in board.squares().filter(|&square| !self.picture.puzzle.is_hole(square)) {
            self.bead(surface, placement, square);
        }
        self.value_labels(surface);

        let radius = (BEAD * placement.step).max(self.pixels(3.0));
        let chosen = self.picture.ringed.iter().chain(self.picture.outlined.iter().flatten());
        for &square in chosen.chain(&self.highlight.focus) {
            surface.ring(placement.at(square), radius + self.pixels(2.5), self.pen(self.palette.ink, 0.9));
        }
        for &square in &self.picture.marked {
            surface.ring(placement.at(square), radius + self.pixels(2.5), self.pen(self.palette.alarm, 1.0));
        }
    }

    fn colour_of(&self, square: Square) -> Option<Colour> {
        let (_, layer) = self.layers().next()?;
        let place =
            layer.place(self.picture.puzzle.board().index(square)).filter(|&place| place as f64 <= self.drawn())?;
        let (ink, shade) = layer.shade_at(place);
        Some(self.palette.colour(ink, shade))
    }

    /// The name stands on the bead if it fits, else beside it, else nowhere.
    fn bead(&self, surface: &mut dyn Surface, placement: &Placement, square: Square) {
        let at = placement.at(square);
        let name = self.picture.puzzle.board().name(square);
        let colour = self.colour_of(square).unwrap_or(self.palette.hole);
        let radius = BEAD * placement.step;
        let size = (2.3 * radius / name.len() as f64).min(self.pixels(15.0));
        if size >= self.pixels(MIN_TYPE) {
            surface.disc(at, radius, colour);
            return surface.text(at, &name, size, self.palette.paper);
        }
        surface.disc(at, (0.75 * radius).max(self.pixels(1.5)), colour);
        if placement.step >= self.pixels(5.5 * name.len() as f64) {
            let hub = placement.hub(square);
            let reach = distance(hub, at).max(f64::EPSILON);
            let beside = between(hub, at, 1.0 + placement.untangled * (radius + self.pixels(6.0)) / reach);
            surface.text(beside, &name, self.pixels(MIN_TYPE), self.palette.label);
        }
    }
}
