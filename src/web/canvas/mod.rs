//! The board on a canvas.

mod board;
mod context;
mod gestures;
mod raster;
mod render;
mod untangle;

pub use render::png_of;
pub use untangle::{BoardView, Untangling};
