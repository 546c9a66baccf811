//! The pieces that the views are made of.

mod chart;
mod conditions;
mod controls;
mod cut_list;
mod dots;
mod export;
mod fields;
mod gallery;
mod intro;
mod piece;
mod player;
mod proof;
mod save;
mod status;

pub use chart::{Chart, Series};
pub use controls::{Controls, Fields, basics};
pub use cut_list::CutList;
pub use dots::dot;
pub use export::ExportModel;
pub use fields::{button, choice, html_of, select, stepper, text_field};
pub use gallery::gallery;
pub use intro::use_intro;
pub use player::Player;
pub use proof::ProofStage;
pub use save::{CopyLink, SaveButtons};
pub use status::{SolveStatus, status};
