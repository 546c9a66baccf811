//! What lies under a route: a proof's weights and cuts, given steps, and a symmetry's centre or axis.

use super::geometry::{Curve, Rect, centre};
use super::paint::{MIN_TYPE, Painter};
use super::palette::{Colour, Ink};
use super::surface::{Pen, Surface};
use crate::puzzle::{Square, Symmetry};

impl Painter<'_> {
    pub(super) fn marks(&self, surface: &mut dyn Surface) {
        self.weights(surface);
        for (number, set) in self.picture.outlined.iter().enumerate() {
            let colour = if self.picture.outlined.len() == 1 {
                self.palette.ink
            } else {
                self.palette.colour(Ink::Subtour(number + 2), 0)
            };
            self.outline(surface, set, 0.04 + 0.04 * (number % 4) as f64, colour);
        }
        for &(square, step) in self.picture.puzzle.steps().iter().filter(|&&(square, _)| self.window.touches(square)) {
            surface.fill(Rect::around(centre(square), 0.47), self.palette.warm.faded(0.35));
            if self.picture.first_number.is_none() {
                self.label(surface, centre(square), &step.to_string(), 0.34);
            }
        }
        if let Some(symmetry) = self.picture.puzzle.symmetry() {
            self.axis(surface, symmetry);
        }
    }

    fn label(&self, surface: &mut dyn Surface, at: [f64; 2], text: &str, largest: f64) {
        let size =
            f64::min(largest, 1.3 / text.chars().count() as f64).min(self.pixels(22.0)).max(self.pixels(MIN_TYPE));
        if size * (text.chars().count() as f64) < 1.5 && size < 0.6 {
            surface.halo(at, text, size, Pen { colour: self.palette.paper, width: 0.35 * size, dashed: false });
            surface.text(at, text, size, self.palette.ink);
        }
    }

    fn weights(&self, surface: &mut dyn Surface) {
        let heaviest = self.picture.weights.iter().map(|(_, weight)| weight.unsigned_abs()).max().unwrap_or(1);
        for &(square, weight) in self.picture.weights.iter().filter(|&&(square, _)| self.window.touches(square)) {
            let colour = if weight > 0 { self.palette.warm } else { self.palette.accent };
            surface.fill(
                Rect::around(centre(square), 0.48),
                colour.faded(0.15 + 0.3 * weight.unsigned_abs() as f64 / heaviest as f64),
            );
        }
    }

    /// They lie over the jumps, above the middle of the square, where those end.
    pub(super) fn weight_labels(&self, surface: &mut dyn Surface) {
        for &(square, weight) in self.picture.weights.iter().filter(|&&(square, _)| self.window.touches(square)) {
            let [x, y] = centre(square);
            let sign = if weight > 0 { '+' } else { '−' };
            self.label(surface, [x, y - 0.28], &format!("{sign}{}", weight.unsigned_abs()), 0.26);
        }
    }

    /// Outlines lie a little inside their squares, each by its own `inset`, so that two on one edge both show.
    fn outline(&self, surface: &mut dyn Surface, set: &[Square], inset: f64, colour: Colour) {
        let board = self.picture.puzzle.board();
        let sides = set.iter().filter(|&&square| self.window.touches(square)).flat_map(|&square| {
            let is_open = [(-1, 0), (0, 1), (1, 0), (0, -1)]
                .map(|way| board.step(square, way).is_some_and(|next| set.binary_search(&next).is_ok()));
            let [x, y] = centre(square);
            let reach = is_open.map(|is_open| if is_open { 0.5 } else { 0.5 - inset });
            let edges = Rect { min: [x - reach[3], y - reach[0]], max: [x + reach[1], y + reach[2]] }.outline();
            edges.into_iter().zip(is_open).filter_map(|(edge, is_open)| (!is_open).then_some(edge))
        });
        surface.stroke(&sides.collect::<Vec<_>>(), self.pen(colour, 1.4));
    }

    fn axis(&self, surface: &mut dyn Surface, symmetry: Symmetry) {
        let [width, height] = Rect::of(self.picture.puzzle.board()).size();
        let pen = self.pen(self.palette.ink, 1.0);
        let (from, to) = match symmetry {
            Symmetry::Mirror => ([width / 2.0, 0.0], [width / 2.0, height]),
            Symmetry::Flip => ([0.0, height / 2.0], [width, height / 2.0]),
            Symmetry::Diagonal => ([0.0, height], [width, 0.0]),
            Symmetry::Antidiagonal => ([0.0; 2], [width, height]),
            Symmetry::HalfTurn | Symmetry::QuarterTurn => {
                surface.disc([width / 2.0, height / 2.0], self.pixels(4.0), self.palette.ink);
                return surface.ring([width / 2.0, height / 2.0], self.pixels(9.0), pen);
            }
        };
        surface.stroke(&[Curve::straight(from, to)], Pen { dashed: true, ..pen });
    }
}
