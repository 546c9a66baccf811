//! The part of an address after `#`.

use super::code;
use super::settings::{Settings, is_yes};
use crate::error::Error;
use crate::puzzle::{Puzzle, Tour};
use crate::solve::Options;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::fmt;

/// Longer addresses get cut by mail programs and chat tools.
const MAX_LINK_LENGTH: usize = 2_000;
pub const TOO_LONG: &str =
    "This tour is too long for a link, so the link carries the puzzle and seed alone, and solves again when opened.";
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b',').remove(b'+').remove(b'.').remove(b'-').remove(b'=');

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub settings: Settings,
    pub view: String,
    /// The step of the guided lesson.
    pub step: String,
    pub is_untangled: bool,
    pub is_embedded: bool,
    /// The moves of an exercise.
    pub work: String,
    pub moves: Option<String>,
}

impl Link {
    /// Reads a whole address or its fragment. Values are judged later, so that the page can show them for mending.
    pub fn parse(address: &str) -> Self {
        let mut link = Self::default();
        let fragment = address.split_once('#').map_or(address, |(_, fragment)| fragment);
        for (key, value) in fragment.split('&').filter_map(|pair| pair.split_once('=')) {
            let value = percent_decode_str(value).decode_utf8_lossy();
            // `&amp;` is how a link arrives from inside a web page or an SVG.
            match key.to_ascii_lowercase().trim_start_matches("amp;") {
                "view" => link.view = value.to_ascii_lowercase(),
                "step" => link.step = value.into_owned(),
                "untangle" => link.is_untangled = is_yes(&value) == Some(true),
                "embed" => link.is_embedded = is_yes(&value) == Some(true),
                "work" => link.work = without_punctuation(&value),
                "moves" => link.moves = Some(without_punctuation(&value)),
                key => link.settings.set(key, &value),
            }
        }
        link
    }

    pub fn to_puzzle(puzzle: &Puzzle, options: &Options) -> Self {
        Self { settings: Settings::of(puzzle, options), ..Self::default() }
    }

    /// With the tour's moves, if they fit into a link whose address before the `#` has `base_length` characters.
    pub fn with_tour(self, tour: &Tour, base_length: usize) -> Self {
        let bare = Self { moves: None, ..self };
        let used = base_length + Self { work: String::new(), ..bare.clone() }.to_string().len() + "&moves=".len();
        Self { moves: code::encode(tour, MAX_LINK_LENGTH.saturating_sub(used)), ..bare }
    }

    /// The link that a picture file carries, which may be of any length.
    pub fn for_file(tour: &Tour) -> Self {
        Self { moves: code::encode(tour, usize::MAX), ..Self::to_puzzle(tour.puzzle(), &Options::default()) }
    }

    /// The tour that the link carries, if it has one.
    pub fn tour(&self) -> Result<Option<Tour>, Error> {
        self.moves.as_ref().map(|moves| code::decode(&self.settings.puzzle()?, moves)).transpose()
    }
}

/// A link at the end of a sentence picks up its marks.
fn without_punctuation(code: &str) -> String {
    code.trim().trim_end_matches(['.', ',', ')', '>']).to_owned()
}

impl fmt::Display for Link {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut settings = self.settings.clone();
        let fields = settings.fields().map(|(key, value)| (key, value.as_str()));
        let flag = |is_set| if is_set { "1" } else { "" };
        let own = [
            ("view", self.view.as_str()),
            ("step", &self.step),
            ("untangle", flag(self.is_untangled)),
            ("embed", flag(self.is_embedded)),
            ("work", &self.work),
        ];
        let filled = fields.into_iter().chain(own).filter(|(_, value)| !value.is_empty());
        // `moves` goes last, so that a link cut short says so.
        let pairs = filled.chain(self.moves.as_deref().map(|moves| ("moves", moves)));
        let pairs = pairs.map(|(key, value)| format!("{key}={}", utf8_percent_encode(value, ESCAPED)));
        write!(out, "#{}", pairs.collect::<Vec<_>>().join("&"))
    }
}
