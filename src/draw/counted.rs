//! Marks what a goal counts: its jumps, the squares of its angles, its crossings, or the squares left out.

use super::geometry::{Curve, Point, Rect, between, centre};
use super::paint::Painter;
use super::surface::{Pen, Surface};
use crate::model::cross;
use crate::puzzle::Square;

/// More dots than this would hide the tour.
const MAX_CROSSING_JUMPS: usize = 420;

/// Where two jumps cross; for two that overlap, the middle of the overlap.
fn meeting([a, b]: [Square; 2], [c, d]: [Square; 2]) -> Point {
    let [from, to, other_from, other_to] = [a, b, c, d].map(centre);
    let side = |[x, y]: Point| {
        (other_to[0] - other_from[0]) * (y - other_from[1]) - (other_to[1] - other_from[1]) * (x - other_from[0])
    };
    if side(from) == side(to) {
        return between(centre(a.min(b).max(c.min(d))), centre(a.max(b).min(c.max(d))), 0.5);
    }
    between(from, to, side(from) / (side(from) - side(to)))
}

impl Painter<'_> {
    /// They lie under the jumps.
    pub(super) fn counted_marks(&self, surface: &mut dyn Surface) {
        let counted = &self.picture.counted;
        let warm = self.palette.warm;
        let is_drawn = self.drawn() >= self.picture.jumps() as f64;
        let glow = Pen { width: self.pixels((0.14 * self.cell).clamp(3.0, 10.0)), ..self.pen(warm.faded(0.45), 1.0) };
        let curves: Vec<Curve> = counted.jumps.iter().filter(|_| is_drawn).map(|&jump| self.curve(jump)).collect();
        surface.stroke(&curves, glow);

        for &square in self.in_view(&counted.corners).filter(|_| is_drawn) {
            match self.placement {
                Some(placement) => surface.disc(placement.at(square), 0.54 * placement.step, warm.faded(0.55)),
                None => surface.fill(Rect::around(centre(square), 0.46), warm.faded(0.28)),
            }
        }
        for &square in self.in_view(&counted.left_out).filter(|_| self.placement.is_none()) {
            let Rect { min, max } = Rect::around(centre(square), 0.22);
            let strokes = [Curve::straight(min, max), Curve::straight([min[0], max[1]], [max[0], min[1]])];
            surface.fill(Rect::around(centre(square), 0.46), warm.faded(0.2));
            surface.stroke(&strokes, self.pen(self.palette.ink, 1.2));
        }
    }

    /// They lie over the jumps.
    pub(super) fn crossing_marks(&self, surface: &mut dyn Surface) {
        let jumps = &self.picture.counted.crossing;
        if jumps.len() > MAX_CROSSING_JUMPS || self.drawn() < self.picture.jumps() as f64 {
            return;
        }
        let radius = self.pixels((0.045 * self.cell).clamp(1.2, 3.5));
        for (place, &first) in jumps.iter().enumerate() {
            for &second in jumps[..place].iter().filter(|&&second| cross(first, second)) {
                surface.disc(meeting(first, second), radius, self.palette.warm);
            }
        }
    }
}
