//! The state that outlives a view: the link, what it asks for, and the solve that answers it.

use super::machine::Machine;
use super::message::StatusMessage;
use super::solving::Solving;
use super::view::View;
use crate::error::Error;
use crate::link::Link;
use crate::link::settings::Settings;
use crate::puzzle::{Board, Piece, Puzzle, Score, Tour, TourKind};
use crate::solve::{Options, Status};
use crate::web::worker::Reply;
use crate::words::{counted, grouped};
use std::rc::Rc;
use std::time::Duration;
use web_time::Instant;

/// A solve that needs more than this waits for a yes.
const UNASKED_MEGABYTES: u64 = 200;
/// Beyond this, a simple reason comes without its proof, which would take as much memory again.
const MAX_PROVED_SQUARES: usize = 250_000;
/// Edits of one field closer together than this are one step in the history.
const BURST: Duration = Duration::from_millis(1_500);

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
    /// The code of an exercise's moves.
    Work(String),
    Untangle(bool),
    Stop,
    /// The worker has overrun its time limit.
    TimeOut,
    /// With a goal: go on from the best tour so far.
    KeepGoing,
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
    /// The latest seed that made sense.
    pub seed: u64,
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
            seed: 0,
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

    /// The same puzzle in another view. The lesson's moves are made on its own puzzle, so they stay behind.
    pub fn link_to(&self, view: View) -> Link {
        let mut link =
            Link { view: if view == View::Tour { String::new() } else { view.to_string() }, ..self.link.clone() };
        if (view == View::Lesson) != (self.view() == View::Lesson) {
            link.work.clear();
            link.step.clear();
        }
        if view == View::Count && self.puzzle.goal().is_some() {
            link.settings.fewest.clear();
            link.settings.most.clear();
            link.moves = None;
            link.work.clear();
        }
        link
    }

    /// The options of the solve that is wanted now. Each "Keep going" has other random numbers, and twice the time.
    pub fn current_options(&self) -> Option<Options> {
        let options = self.options.clone().ok()?;
        let continuations = self.solving.continuations;
        let time_limit =
            options.time_limit_for(&self.puzzle).map(|limit| limit.saturating_mul(1 << continuations.min(10)));
        Some(Options { time_limit, seed: options.seed.wrapping_add(u64::from(continuations) << 32), ..options })
    }

    pub fn score(&self) -> Option<Score> {
        if self.shows_solve() {
            return self.solving.score();
        }
        Some(Score { value: self.tour()?.value()?, bound: self.puzzle.trivial_bound()? })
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
                let mut sentence = format!("Found in the link, and checked: {}.", self.puzzle.title_with_article());
                let score = self.score();
                if let Some((goal, score)) = self.puzzle.goal().zip(score) {
                    let value = counted(score.value, &goal.measure().noun());
                    let unproved = format!("It has {value}. A link holds no proof that this is the best.");
                    sentence = format!("{sentence} {}", if score.is_best() { goal.verdict(score) } else { unproved });
                }
                let value = score.map(|score| score.value);
                let bound = score.map(|score| score.bound);
                StatusMessage { seconds: Some(0.0), value, bound, ..StatusMessage::new(Status::Found, sentence) }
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
        // An exercise's moves outlast bad input, so that mending it loses nothing.
        let is_another = |(puzzle, options): (Puzzle, Options)| puzzle != *self.puzzle || options.seed != self.seed;
        let is_stale = settings.puzzle().ok().zip(settings.options().ok()).is_some_and(is_another);
        let work = if is_stale { String::new() } else { self.link.work.clone() };
        self.load(Link { settings, moves: None, work, ..self.link.clone() });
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
        self.seed = self.options.as_ref().map_or(self.seed, |options| options.seed);
        self.linked = link.tour().map(|tour| tour.map(Rc::new));
        self.solving = Solving::new(self.solving.attempt + 1);
        self.link = link;
    }

    /// Puts the solve's tour into the link.
    fn link_tour(&mut self) {
        if let (Some(tour), Ok(None)) = (&self.solving.tour, &self.linked)
            && self.solving.ending.is_some()
        {
            self.link = self.link.clone().with_tour(tour, self.base_length);
        }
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
                let settings = Settings::of(tour.puzzle(), &Options::default());
                let link = Link { settings, work: String::new(), ..self.link.clone() };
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
            Action::Work(work) => self.link.work = work,
            Action::Untangle(is_untangled) => {
                self.link.is_untangled = is_untangled;
                self.solving.has_played_intro |= self.solving.ending.is_some();
            }
            Action::Stop => {
                self.solving.stop(&self.puzzle);
                self.link_tour();
            }
            Action::TimeOut => {
                if let Some(limit) = self.current_options().and_then(|options| options.time_limit) {
                    self.solving.time_out(&self.puzzle, limit);
                    self.link_tour();
                }
            }
            Action::KeepGoing => {
                if let Some(tour) = self.tour().cloned() {
                    self.solving = self.solving.continued(tour);
                    self.linked = Ok(None);
                }
            }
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
        self.link_tour();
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
    fn stopping_keeps_the_best_tour_so_far_and_keeping_going_starts_from_it() {
        let mut page = page("#fewest=crossings&limit=0.5");
        let Some(Reply::Done(Ok(Answer::Report(report)))) = answer(&page).pop() else { panic!() };
        page.on_reply(vec![Reply::Event(crate::solve::Event::Improved(report.outcome.tour().unwrap().clone()))]);
        page.apply(Action::Stop);
        assert!(page.message().sentence.contains("the best found") && page.link.moves.is_some());
        page.apply(Action::KeepGoing);
        assert!(page.is_solving() && page.solving.head_start().is_some());
        assert_eq!(page.current_options().unwrap().time_limit, Some(Duration::from_secs(1)));
    }

    #[test]
    fn an_exercise_outlasts_bad_input_but_not_another_puzzle() {
        let mut page = page("#view=cut&work=1abcdf");
        for (board, work) in [("x8", "1abcdf"), ("8x8", "1abcdf"), ("6x9", "")] {
            page.apply(Action::Type("board", board.to_owned()));
            assert_eq!(page.link.work, work);
        }
    }

    #[test]
    fn stopping_is_undecided() {
        let mut page = page("");
        page.apply(Action::Stop);
        assert_eq!(page.message().status, Status::Undecided);
    }
}
