//! The pieces that the views are made of.

mod chart;
mod controls;
mod cut_list;
mod dots;
mod export;
mod fields;
mod keep;
mod piece;
mod player;
mod show;
mod status;

pub use chart::{Chart, Series};
pub use controls::{Controls, Fields, basics};
pub use cut_list::CutList;
pub use dots::dot;
pub use export::ExportModel;
pub use fields::{button, choice, html_of, select, slider, text_field};
pub use keep::{CopyLink, Keep};
pub use player::Player;
pub use show::use_show;
pub use status::{SolveStatus, status};
