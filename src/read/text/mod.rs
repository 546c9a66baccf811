//! The first stage: from bytes to tokens, and to what the words around them say.

mod declared;
mod decode;
mod markup;
mod tokens;

pub use declared::{Declared, Stated};
pub use decode::{MAX_INPUT_BYTES, admit_size, decode};
pub use markup::{rewritten, without_markup};
pub use tokens::{Kind, MARKS, SEPARATORS, Tokens, empty_lines, offset, words};
