//! Formats with a grammar of their own.

pub mod json;
pub mod object;
pub mod picture;
pub mod proof;
pub mod solution;
pub mod tsplib;
