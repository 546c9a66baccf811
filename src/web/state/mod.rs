//! Everything that the page remembers, and how it changes. None of it touches the browser, so it is tested natively.

pub mod batch;
pub mod camera;
pub mod counting;
pub mod history;
pub mod lesson;
pub mod machine;
pub mod page;
pub mod placing;
pub mod replay;
mod said;
pub mod show;
pub mod solving;

pub use said::{Said, last_word};
