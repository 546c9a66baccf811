//! Pictures of the board. One painter draws on any `Surface`, so the canvas, the PNG and the SVG agree.

mod axes;
mod counted;
mod geometry;
mod marks;
mod paint;
mod palette;
mod picture;
mod placement;
mod rings;
mod support;
mod surface;
pub mod svg;

pub use geometry::{Curve, Point, Rect, distance};
pub use paint::{Highlight, Painter};
pub use palette::{Colour, Ink, Palette};
pub use picture::{Accent, Picture, Role};
pub use placement::Placement;
pub use surface::{Pen, Surface};
