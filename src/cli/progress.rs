//! The line that shows a solve at work. It appears only on a terminal, and is gone when the solve ends.

use indicatif::{ProgressBar, ProgressFinish};
use std::time::Duration;

pub struct ProgressLine(ProgressBar);

impl ProgressLine {
    pub fn start() -> Self {
        let spinner = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        if !spinner.is_hidden() {
            // It keeps turning through one long call to the solver.
            spinner.enable_steady_tick(Duration::from_millis(100));
        }
        Self(spinner)
    }

    pub fn show(&self, line: impl FnOnce() -> String) {
        if !self.0.is_hidden() {
            self.0.set_message(line());
        }
    }
}
