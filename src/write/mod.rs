//! Tours and models as text. What is written here can be read back by `read`.

pub mod json;
pub mod model_file;
pub mod model_name;
mod proof;
pub mod text;
