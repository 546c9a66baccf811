//! Everything that the page remembers, and how it changes. None of it touches the browser, so it is tested natively.

pub mod batch;
pub mod camera;
pub mod counting;
pub mod exercise;
pub mod glide;
pub mod history;
pub mod intro;
pub mod lesson;
pub mod machine;
mod message;
pub mod page;
pub mod placing;
pub mod replay;
pub mod solving;
pub mod view;

pub use message::{StatusMessage, final_answer};
