//! What the painter needs of a canvas or an SVG file.

use super::geometry::{Curve, Point, Rect};
use super::palette::Colour;

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dashed: bool,
}

/// All lengths are in board units.
pub trait Surface {
    fn chequers(&mut self, window: Rect, colours: [Colour; 2]);
    fn fill(&mut self, rect: Rect, colour: Colour);
    fn stroke(&mut self, curves: &[Curve], pen: Pen);
    fn disc(&mut self, centre: Point, radius: f64, colour: Colour);
    fn ring(&mut self, centre: Point, radius: f64, pen: Pen);
    fn text(&mut self, centre: Point, text: &str, size: f64, colour: Colour);
    /// A rim around the same text, to be drawn under it.
    fn halo(&mut self, centre: Point, text: &str, size: f64, pen: Pen);
}
