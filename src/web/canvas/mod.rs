//! The board on a canvas.

mod board;
mod gestures;
mod raster;
mod surface;

pub use board::BoardView;
pub use surface::png_of;
