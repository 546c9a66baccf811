//! What every view is given.

use super::shared::Shared;
use super::state::page::{Action, Page};
use yew::prelude::*;

#[derive(Properties, PartialEq, Clone)]
pub struct ViewProps {
    pub page: Shared<Page>,
    pub act: Callback<Action>,
}
