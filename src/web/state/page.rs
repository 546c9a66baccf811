//! The state that outlives a view: the link, what it asks for, and the solve that answers it.

use super::machine::Machine;
use super::message::StatusMessage;
use super::solving::Solving;
use crate::error::{Error, named};
use crate::link::Link;
use crate::link::settings::Settings;
use crate::puzzle::{Board, Piece, Puzzle, Tour, TourKind};
use crate::solve::{Options, Status};
use crate::web::worker::Reply;
use crate::words::grouped;
use std::rc::Rc;
use std::time::Duration;
use web_time::Instant;

/// A solve that needs more than this waits for a yes.
const UNASKED_MEGABYTES: u64 = 200;
/// Beyond this, a simple reason comes without its proof, which would take as much memory again.
const MAX_PROVED_SQUARES: usize = 250_000;
/// Edits of one field closer together than this are one step in the history.
const BURST: Duration = Duration::from_millis(1_500);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Tour,
    Replay,
    Cut,
    Models,
    Table,
    Atlas,
    Check,
    Count,
}
named!(
    View,
    "view",
    Tour = "tour",
    Replay = "replay",
    Cut = "cut",
    Models = "models",
    Table = "table",
    Atlas = "atlas",
    Check = "check",
    Count = "count"
);

pub enum Action {
    /// The address changed, by a link or by Back or Forward.
    Open(Link),
    /// A control gave these settings.
    Choose(Settings),
    /// The text of the field with this link key changed.
    Type(&'static str, String),
    /// Something was given to be checked, or a file could not be.
    Paste(Result<Rc<Vec<u8>>, Error>),
    /// The check found this tour valid.
    Adopt(Rc<Tour>),
    Stop,
    SolveAgain,
    /// The visitor allows a solve that needs much memory.
    AllowLarge,
    EndIntro,
}

#[derive(Clone)]
pub struct Page {
    pub link: Link,
    /// Goes up when the link deserves a new entry in the browser's history.
    pub entry: u32,
    /// The latest puzzle that made sense, which stays on the board while `options` is an error.
    pub puzzle: Rc<Puzzle>,
    pub options: Result<Options, Error>,
    /// The tour that came with the link.
    pub linked: Result<Option<Rc<Tour>>, Error>,
    pub solving: Solving,
    /// What the check view was given.
    pub pasted: Rc<Vec<u8>>,
    pub refused_file: Option<Error>,
    /// The length of the address before the `#`.
    base_length: usize,
    /// The field of the latest edit, and its time.
    typing_in: Option<(&'static str, Instant)>,
    allowed_megabytes: u64,
}

impl Page {
    pub fn new(link: Link, base_length: usize) -> Self {
        let mut page = Self {
            link: Link::default(),
            entry: 0,
            puzzle: Rc::new(Puzzle::new(Board::CHESS, Piece::default(), TourKind::Closed)),
            options: Ok(Options::default()),
            linked: Ok(None),
            solving: Solving::new(0),
            pasted: Rc::default(),
            refused_file: None,
            base_length,
            typing_in: None,
            allowed_megabytes: UNASKED_MEGABYTES,
        };
        page.open(link);
        if page.view() == View::Check && page.link.moves.is_some() {
            page.pasted = Rc::new(Link { view: String::new(), ..page.link.clone() }.to_string().into_bytes());
        }
        page
    }

    pub fn view(&self) -> View {
        self.link.view.parse().unwrap_or_default()
    }

    pub fn link_to(&self, view: View) -> Link {
        Link { view: if view == View::Tour { String::new() } else { view.to_string() }, ..self.link.clone() }
    }

    /// Whether this view shows the solve, and not a tour that came with the link.
    pub fn shows_solve(&self) -> bool {
        let is_wanted = match self.view() {
            View::Tour => matches!(self.linked, Ok(None)),
            View::Replay | View::Models => true,
            _ => false,
        };
        is_wanted && self.options.is_ok()
    }

    pub fn is_solving(&self) -> bool {
        self.shows_solve() && self.solving.ending.is_none() && self.megabytes_to_allow().is_none()
    }

    /// What the solve would take, if the visitor has to be asked first.
    pub fn megabytes_to_allow(&self) -> Option<u64> {
        let method = self.options.as_ref().ok().filter(|_| self.shows_solve())?.method;
        Some(method.megabytes(&self.puzzle))
            .filter(|&needed| needed > self.allowed_megabytes && method.holds(&self.puzzle))
    }

    pub fn tour(&self) -> Option<&Rc<Tour>> {
        if self.shows_solve() { self.solving.tour.as_ref() } else { self.linked.as_ref().ok()?.as_ref() }
    }

    pub fn message(&self) -> StatusMessage {
        if let Some(needed) = self.megabytes_to_allow() {
            let board = self.puzzle.board().pretty();
            let needed = grouped(needed.next_multiple_of(50));
            let sentence =
                format!("Not started: {board} needs about {needed} MB of memory, which can end a phone's tab.");
            return StatusMessage::new(Status::Undecided, sentence);
        }
        match (&self.options, &self.linked) {
            _ if self.shows_solve() => self.solving.message(&self.puzzle),
            (Err(error), _) | (_, Err(error)) => StatusMessage::new(Status::Error, &error.0),
            _ => {
                let sentence = format!("Found in the link, and checked: {}.", self.puzzle.title_with_article());
                StatusMessage { seconds: Some(0.0), ..StatusMessage::new(Status::Found, sentence) }
            }
        }
    }

    fn open(&mut self, mut link: Link) {
        let Settings { board, tour, seed, .. } = &mut link.settings;
        for (field, default) in [(board, "8x8"), (tour, "closed"), (seed, "0")] {
            if field.is_empty() {
                default.clone_into(field);
            }
        }
        self.typing_in = None;
        if link.settings != self.link.settings || link.moves != self.link.moves {
            return self.load(link);
        }
        let was_solving = self.is_solving();
        self.link = link;
        if self.is_solving() && !was_solving {
            self.solving = Solving::new(self.solving.attempt + 1);
        }
    }

    fn choose(&mut self, settings: Settings, is_new_entry: bool) {
        self.entry += u32::from(is_new_entry && settings != self.link.settings);
        self.typing_in = None;
        self.load(Link { settings, view: self.link.view.clone(), moves: None });
    }

    fn load(&mut self, link: Link) {
        self.options = link.settings.puzzle().and_then(|puzzle| {
            self.puzzle = Rc::new(puzzle);
            Ok(Options {
                is_loop_first: link.settings.method.trim().is_empty(),
                proof: self.puzzle.size() <= MAX_PROVED_SQUARES,
                ..link.settings.options()?
            })
        });
        self.linked = link.tour().map(|tour| tour.map(Rc::new));
        self.solving = Solving::new(self.solving.attempt + 1);
        self.link = link;
    }
}

impl Machine for Page {
    type Action = Action;

    fn apply(&mut self, action: Action) {
        match action {
            Action::Open(link) => self.open(link),
            Action::Choose(settings) => self.choose(settings, true),
            Action::Type(key, text) => {
                let mut settings = self.link.settings.clone();
                settings.set(key, &text);
                // Typing "20" passes through "2", and stepping to it through "19", which are no places to go back to.
                let goes_on = self.typing_in.is_some_and(|(latest, at)| {
                    latest == key && (at.elapsed() < BURST || is_one_key_apart(&text, &self.link.settings.get(key)))
                });
                self.choose(settings, !goes_on);
                self.typing_in = Some((key, Instant::now()));
            }
            Action::Adopt(tour) => {
                let link = Link { view: self.link.view.clone(), ..Link::to_puzzle(tour.puzzle(), &Options::default()) };
                self.load(link.with_tour(&tour, self.base_length));
                self.linked = Ok(Some(tour));
            }
            Action::Paste(given) => {
                self.entry += u32::from(self.view() != View::Check);
                self.link = self.link_to(View::Check);
                self.refused_file = given.map(|bytes| self.pasted = bytes).err();
            }
            Action::AllowLarge => {
                self.allowed_megabytes = self.megabytes_to_allow().unwrap_or(self.allowed_megabytes);
                self.solving = Solving::new(self.solving.attempt + 1);
            }
            Action::EndIntro => self.solving.has_played_intro = true,
            Action::Stop => self.solving.stop(),
            Action::SolveAgain => self.load(Link { moves: None, ..self.link.clone() }),
        }
    }

    fn awaited(&self) -> Option<u32> {
        self.is_solving().then_some(self.solving.attempt)
    }

    fn on_reply(&mut self, replies: Vec<Reply>) {
        for reply in replies {
            self.solving.on_reply(reply, &self.puzzle);
        }
        if let (Some(tour), Ok(None)) = (&self.solving.tour, &self.linked) {
            self.link = self.link.clone().with_tour(tour, self.base_length);
        }
    }
}

/// Whether one text is the other with a character more.
fn is_one_key_apart(a: &str, b: &str) -> bool {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    long.char_indices().any(|(place, key)| [&long[..place], &long[place + key.len_utf8()..]].concat() == short)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::web::worker::Answer;

    fn page(fragment: &str) -> Page {
        Page::new(Link::parse(fragment), 30)
    }

    fn answer(page: &Page) -> Vec<Reply> {
        let report = crate::solve::solve(&page.puzzle, page.options.as_ref().unwrap()).unwrap();
        vec![Reply::Done(Ok(Answer::Report(report)))]
    }

    #[test]
    fn a_found_tour_goes_into_the_link_and_comes_out_without_a_solve() {
        let mut first = page("");
        assert!(first.is_solving());
        first.on_reply(answer(&first));
        let second = page(&first.link.to_string());
        assert!(!second.is_solving());
        assert_eq!((second.tour(), second.message().status), (first.tour(), Status::Found));
        assert!(second.tour().is_some());
    }

    #[test]
    fn another_puzzle_is_another_job() {
        let mut page = page("#board=6x9");
        let earlier = page.awaited();
        page.apply(Action::Type("board", "7x7".to_owned()));
        assert!(page.awaited().is_some() && page.awaited() != earlier);
    }

    #[test]
    fn typing_a_number_makes_one_history_entry() {
        let mut page = page("");
        for size in ["x8", "1x8", "12x8"] {
            page.apply(Action::Type("board", size.to_owned()));
        }
        assert_eq!(page.entry, 1);
        page.apply(Action::Type("seed", "9".to_owned()));
        assert_eq!(page.entry, 2);
    }

    #[test]
    fn a_huge_board_waits_for_a_yes() {
        assert!(page("#board=1000").is_solving());
        let mut page = page("#board=2000");
        assert!(!page.is_solving() && page.message().sentence.contains("about 450 MB"));
        page.apply(Action::AllowLarge);
        assert!(page.is_solving());
    }

    #[test]
    fn bad_input_keeps_what_was_typed_and_the_last_board() {
        let mut page = page("#board=10x10&holes=j10");
        page.apply(Action::Type("board", "1x10".to_owned()));
        assert_eq!(page.message().status, Status::Error);
        assert_eq!((page.link.settings.holes.as_str(), page.puzzle.board().rows()), ("j10", 10));
    }

    #[test]
    fn changing_the_view_keeps_the_solve() {
        let mut page = page("");
        page.on_reply(answer(&page));
        page.apply(Action::Open(Link::parse(&page.link_to(View::Replay).to_string())));
        assert!(page.view() == View::Replay && !page.is_solving() && page.tour().is_some());
    }

    #[test]
    fn stopping_is_undecided() {
        let mut page = page("");
        page.apply(Action::Stop);
        assert_eq!(page.message().status, Status::Undecided);
    }
}
