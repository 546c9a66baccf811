//! One solve as the page hears of it.

use super::history::History;
use super::message::StatusMessage;
use crate::proof::Proof;
use crate::puzzle::{Puzzle, Reason, Score, Tour};
use crate::solve::exercise::Standing;
use crate::solve::{Event, HeadStart, Method, Outcome, Progress, Report, Status, out_of_time};
use crate::web::worker::{Answer, Reply};
use crate::words::{counted, duration};
use std::rc::Rc;
use std::time::Duration;
use web_time::Instant;

/// More points than this could not be told apart on the chart.
const MAX_MILESTONES: usize = 120;

/// A moment at which the best tour or the bound changed.
#[derive(Clone, Copy)]
pub struct Milestone {
    pub seconds: f64,
    pub standing: Standing,
}

/// What the page's default method had found when the paper's loop began.
#[derive(Clone)]
struct InHand {
    tour: Rc<Tour>,
    history: Rc<History>,
    progress: Option<Progress>,
}

#[derive(Clone)]
pub struct Solving {
    /// Tells this solve's replies from those of an earlier one.
    pub attempt: u32,
    pub began: Instant,
    pub progress: Option<Progress>,
    pub history: Rc<History>,
    pub ending: Option<StatusMessage>,
    /// The rounds have been played on the main board, or skipped.
    pub has_played_intro: bool,
    in_hand: Option<InHand>,
    is_handed_back: bool,
    /// With a goal, the best so far.
    pub tour: Option<Rc<Tour>>,
    pub milestones: Vec<Milestone>,
    /// How often "Keep going" has been pressed, and the time that the earlier solves took.
    pub continuations: u32,
    earlier_seconds: f64,
    /// The report of an impossible puzzle, and the proof in it.
    pub refutation: Option<Rc<Report>>,
    pub proof: Option<Rc<Proof>>,
}

impl Solving {
    pub fn new(attempt: u32) -> Self {
        Self {
            attempt,
            began: Instant::now(),
            progress: None,
            history: Rc::default(),
            ending: None,
            has_played_intro: false,
            in_hand: None,
            is_handed_back: false,
            tour: None,
            milestones: Vec::new(),
            continuations: 0,
            earlier_seconds: 0.0,
            refutation: None,
            proof: None,
        }
    }

    /// The next solve of a puzzle with a goal, which goes on from this tour.
    pub fn continued(&self, tour: Rc<Tour>) -> Self {
        Self {
            tour: Some(tour),
            milestones: self.milestones.clone(),
            continuations: self.continuations + u32::from(self.ending.is_some()),
            earlier_seconds: self.earlier_seconds + self.progress.map_or(0.0, |progress| progress.stats.seconds),
            ..Self::new(self.attempt + 1)
        }
    }

    fn bound(&self) -> Option<u64> {
        self.milestones.last().map(|milestone| milestone.standing.bound)
    }

    pub fn score(&self) -> Option<Score> {
        let tour = self.tour.as_ref()?;
        Some(Score { value: tour.value()?, bound: self.bound().or(tour.puzzle().trivial_bound())? })
    }

    pub fn head_start(&self) -> Option<HeadStart> {
        self.tour.as_deref().map(|tour| HeadStart { tour: tour.clone(), bound: self.bound() })
    }

    pub fn message(&self, puzzle: &Puzzle) -> StatusMessage {
        let solving = || {
            let wish = puzzle.goal().map(|goal| format!(" with {}", goal.phrase())).unwrap_or_default();
            StatusMessage::new(Status::Solving, format!("Solving: looking for {}{wish}…", puzzle.title_with_article()))
        };
        let standing = self.milestones.last().map(|milestone| milestone.standing);
        StatusMessage {
            method: self.progress.map(|progress| progress.method),
            value: standing.and_then(|standing| standing.value),
            bound: self.bound().or(puzzle.trivial_bound()),
            ..self.ending.clone().unwrap_or_else(solving)
        }
    }

    pub fn reason(&self) -> Option<&Reason> {
        self.refutation.as_ref()?.outcome.reason()
    }

    pub fn on_reply(&mut self, reply: Reply, puzzle: &Puzzle) {
        match reply {
            Reply::Event(event) => self.on_event(event, puzzle),
            Reply::Done(Ok(Answer::Report(report))) => self.on_report(report, puzzle),
            Reply::Done(Err(refusal)) => self.ending = Some(StatusMessage::new(Status::Error, refusal.0)),
            Reply::Died(cause) => self.end_early(puzzle, StatusMessage::died(&cause).sentence),
            _ => {}
        }
    }

    fn on_event(&mut self, event: Event, puzzle: &Puzzle) {
        match event {
            Event::Progress(progress) => {
                if self.progress.is_none() && self.in_hand.is_none() {
                    // The worker took a while to start, and that is no part of the solve.
                    self.began = Instant::now();
                }
                self.note(progress);
            }
            Event::Improved(tour) => self.tour = Some(Rc::new(tour)),
            Event::Round(round) => {
                // Progress is throttled and rounds are not, so a round may be the later news.
                if let Some(progress) = self.progress.as_mut().filter(|progress| progress.stats.rounds < round.number) {
                    progress.stats.count(&round, puzzle.kind().layers());
                    progress.cycles = round.cycles_left().unwrap_or(progress.cycles);
                }
                Rc::make_mut(&mut self.history).push(round);
            }
            Event::LoopBegins(tour) => {
                let history = std::mem::take(&mut self.history);
                self.in_hand = Some(InHand { tour: Rc::new(tour), history, progress: self.progress.take() });
            }
            Event::HandedBack => self.take_tour_in_hand(),
        }
    }

    fn take_tour_in_hand(&mut self) {
        if let Some(InHand { tour, history, progress }) = self.in_hand.take() {
            self.tour = Some(tour);
            self.history = history;
            self.progress = progress;
            self.is_handed_back = true;
        }
    }

    fn note(&mut self, progress: Progress) {
        self.progress = Some(progress);
        let Some(bound) = progress.bound.filter(|_| progress.value.is_some()) else { return };
        let standing = Standing { bound, value: progress.value };
        if self.milestones.last().is_some_and(|last| last.standing == standing) {
            return;
        }
        if self.milestones.len() == MAX_MILESTONES {
            self.milestones = self.milestones.iter().copied().step_by(2).collect();
        }
        self.milestones.push(Milestone { seconds: self.earlier_seconds + progress.stats.seconds, standing });
    }

    fn on_report(&mut self, report: Report, puzzle: &Puzzle) {
        let sentence = report.sentence_beside_proof(puzzle) + &self.credit(&report);
        let message = StatusMessage::new(report.outcome.status(), sentence);
        self.ending = Some(StatusMessage { seconds: Some(report.stats.seconds), ..message });
        let value = report.score.map(|score| score.value);
        let bound = report.score.map(|score| score.bound);
        self.note(Progress { method: report.method, stats: report.stats, cycles: 0, value, bound });
        match report.outcome {
            // The same tour again would be drawn again.
            Outcome::Found(tour) if self.tour.as_deref() == Some(&tour) => {}
            Outcome::Found(tour) => self.tour = Some(Rc::new(tour)),
            Outcome::Impossible(_) => {
                self.proof = report.proof.clone().map(Rc::new);
                self.refutation = Some(Rc::new(report));
            }
            Outcome::Undecided(_) => {}
        }
    }

    /// Which method found a plain tour.
    fn credit(&self, Report { outcome, method, stats, score, .. }: &Report) -> String {
        match method {
            _ if self.is_handed_back => format!(" The paper's loop was slow here, so the {method} method took over."),
            _ if outcome.tour().is_none() || stats.rounds == 0 || score.is_some() => String::new(),
            Method::Paper => format!(" The paper's loop took {}.", counted(stats.rounds, "round")),
            _ => format!(" The {method} method found it."),
        }
    }

    pub fn stop(&mut self, puzzle: &Puzzle) {
        let time = duration(self.began.elapsed().as_secs_f64());
        self.end_early(puzzle, format!("Undecided. Stopped after {time}, with no tour and no proof yet."));
    }

    pub fn time_out(&mut self, puzzle: &Puzzle, limit: Duration) {
        self.end_early(puzzle, format!("Undecided. {}", out_of_time(limit)));
    }

    /// Any tour so far stands; `without_tour` is what to say if there is none.
    fn end_early(&mut self, puzzle: &Puzzle, without_tour: String) {
        if self.ending.is_some() {
            return;
        }
        self.take_tour_in_hand();
        let seconds = self.began.elapsed().as_secs_f64();
        if let Some(mut progress) = self.progress {
            progress.stats.seconds = seconds;
            progress.value = self.score().map(|score| score.value);
            self.note(progress);
        }
        let found = format!("Found {}.", puzzle.title_with_article());
        let message = match (&self.tour, puzzle.goal().zip(self.score())) {
            (_, Some((goal, score))) => StatusMessage::new(Status::Found, format!("{found} {}", goal.verdict(score))),
            (Some(_), None) => StatusMessage::new(Status::Found, found),
            (None, None) => StatusMessage::new(Status::Undecided, without_tour),
        };
        self.ending = Some(StatusMessage { seconds: Some(seconds), ..message });
    }
}
