//! The first stage: from bytes to tokens, and to what the words around them say.

pub mod declared;
pub mod decode;
pub mod markup;
pub mod tokens;
