//! The views, and the four sections that hold them.

use crate::error::named;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Tour,
    Count,
    Lesson,
    Replay,
    Cut,
    Models,
    Table,
    Atlas,
    Check,
}
named!(
    View,
    "view",
    Tour = "tour",
    Count = "count",
    Lesson = "lesson",
    Replay = "replay",
    Cut = "cut",
    Models = "models",
    Table = "table",
    Atlas = "atlas",
    Check = "check"
);

pub struct Section {
    pub name: &'static str,
    /// The first is the one that it opens on.
    pub views: &'static [View],
}

pub const LEARN: Section =
    Section { name: "Learn", views: &[View::Lesson, View::Replay, View::Cut, View::Models, View::Table] };

pub const SECTIONS: [Section; 4] = [
    Section { name: "Tour", views: &[View::Tour, View::Count] },
    LEARN,
    Section { name: "Atlas", views: &[View::Atlas] },
    Section { name: "Check", views: &[View::Check] },
];

impl View {
    pub fn title(self) -> &'static str {
        match self {
            Self::Tour => "Tour",
            Self::Count => "How many?",
            Self::Lesson => "Lesson",
            Self::Replay => "Replay",
            Self::Cut => "Cut it yourself",
            Self::Models => "Models",
            Self::Table => "The paper's table",
            Self::Atlas => "Atlas",
            Self::Check => "Check a tour",
        }
    }
}
