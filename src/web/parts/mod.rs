//! The pieces that the views are made of.

mod chart;
mod controls;
mod cut_list;
mod export;
mod fields;
mod keep;
mod piece;
mod player;
mod status;

pub use chart::{Chart, Series};
pub use controls::{Controls, Fields};
pub use cut_list::CutList;
pub use export::ExportModel;
pub use fields::{button, choice, html_of, select, slider, text_field};
pub use keep::{CopyLink, Keep};
pub use player::Player;
pub use status::{SolveStatus, status};
