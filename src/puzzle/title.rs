//! A puzzle in words, for sentences and file names.

use super::statement::{Puzzle, TourKind};
use crate::words::{counted, listed};

impl Puzzle {
    /// `knight-8x8-closed`, to name a file.
    pub(crate) fn file_stem(&self) -> String {
        format!("{}-{}-{}", self.piece().name().unwrap_or("leaper"), self.board(), self.kind())
    }

    /// `closed knight tours of 6×6 that start on a1`, for a count, which depends on the fixed ends.
    pub(crate) fn plural_title(&self) -> String {
        let ends = [("start", self.start()), ("end", self.end())];
        let ends = listed(
            ends.iter().filter_map(|&(verb, square)| Some(format!("{verb} on {}", self.board().name(square?)))),
            "and",
        );
        let joint = if ends.is_empty() { "" } else { " that " };
        format!("{}{joint}{ends}", self.title().replacen(" tour ", " tours ", 1))
    }

    pub(crate) fn title_with_article(&self) -> String {
        format!("{} {}", if self.kind() == TourKind::Open { "an" } else { "a" }, self.title())
    }

    /// `closed knight tour of 8×8 with 2 holes`.
    pub(crate) fn title(&self) -> String {
        let counts = [(self.holes().len(), "hole"), (self.steps().len(), "given step")];
        let counts = counts.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun));
        let conditions = self
            .symmetry()
            .map(|it| format!("{it} symmetry"))
            .into_iter()
            .chain(self.is_magic().then(|| "magic sums".to_owned()));
        let with = listed(counts.chain(conditions), "and");
        let joint = if with.is_empty() { "" } else { " with " };
        let thing = if self.is_partial() { "route on" } else { "tour of" };
        format!("{} {} {thing} {}{joint}{with}", self.kind(), self.piece().noun(), self.board().pretty())
    }
}
