//! Every written form of a puzzle, a tour and a model. What is written here can be read back by `read`.

pub mod code;
pub mod draw;
pub mod json;
pub mod link;
pub mod model_file;
pub mod png;
pub mod read;
pub mod settings;
pub mod text;
