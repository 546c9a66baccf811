//! Pictures of the board. One painter draws on any `Surface`, so the canvas, the PNG and the SVG agree.

mod axes;
mod geometry;
mod marks;
mod paint;
mod palette;
mod picture;
mod surface;
pub mod svg;

pub use geometry::{Curve, Point, Rect};
pub use paint::{Highlight, Painter};
pub use palette::{Colour, Ink, Palette};
pub use picture::{Accent, Picture, Role};
pub use surface::{Pen, Surface};
