//! Pictures of the board. One painter draws on any `Surface`, so the canvas, the PNG and the SVG agree.

mod geometry;
mod paint;
mod palette;
mod picture;
pub mod svg;

pub use geometry::{Curve, Point, Rect};
pub use paint::{Look, Painter, Pen, Surface};
pub use palette::{Colour, Palette};
pub use picture::{Accent, Ink, Picture, Role};
