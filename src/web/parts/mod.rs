//! The pieces that the views are made of.

mod chart;
mod conditions;
mod controls;
mod cut_list;
mod dots;
mod export;
mod fields;
mod gallery;
mod goal;
mod intro;
mod layout;
mod legend;
mod piece;
mod player;
mod proof;
mod save;
mod standing;
mod status;
mod tree;
mod workbench;

pub use chart::{Chart, Series, Tick};
pub use cut_list::CutList;
pub use dots::dot;
pub use export::ExportModel;
pub use fields::{button, checkbox, choice, html_of, select, stepper, text_field};
pub use gallery::{gallery, presets};
pub use intro::use_intro;
pub use layout::{Layout, Needs};
pub use legend::legend;
pub use player::Player;
pub use proof::ProofStage;
pub use save::{CopyLink, SaveButtons};
pub use standing::standing_chart;
pub use status::{SolveStatus, status};
pub use workbench::{Workbench, use_workbench};
