//! The board on a canvas.

mod board;
mod context;
mod gestures;
mod raster;
mod render;

pub use board::BoardView;
pub use render::png_of;
