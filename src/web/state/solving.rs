//! One solve as the page hears of it.

use super::history::History;
use super::message::StatusMessage;
use crate::proof::Proof;
use crate::puzzle::{Puzzle, Reason, Tour};
use crate::solve::{Event, Method, Outcome, Progress, Report, Status};
use crate::web::worker::{Answer, Reply};
use crate::words::{counted, duration};
use std::rc::Rc;
use web_time::Instant;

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
    is_handed_over: bool,
    pub tour: Option<Rc<Tour>>,
    /// The report of an impossible puzzle, and the proof in it.
    pub refutation: Option<Rc<Report>>,
    pub proof: Option<Rc<Proof>>,
}

impl Solving {
    pub fn new(attempt: u32) -> Self {
        let (progress, history, ending, tour, refutation, proof, has_played_intro, is_handed_over) = Default::default();
        Self {
            attempt,
            began: Instant::now(),
            progress,
            history,
            ending,
            tour,
            refutation,
            proof,
            has_played_intro,
            is_handed_over,
        }
    }

    pub fn message(&self, puzzle: &Puzzle) -> StatusMessage {
        let solving =
            || StatusMessage::new(Status::Solving, format!("Solving: looking for {}…", puzzle.title_with_article()));
        StatusMessage {
            method: self.progress.map(|progress| progress.method),
            ..self.ending.clone().unwrap_or_else(solving)
        }
    }

    pub fn reason(&self) -> Option<&Reason> {
        self.refutation.as_ref()?.outcome.reason()
    }

    pub fn on_reply(&mut self, reply: Reply, puzzle: &Puzzle) {
        match reply {
            Reply::Event(Event::Progress(progress)) => self.progress = Some(progress),
            Reply::Event(Event::Round(round)) => {
                // Progress is throttled and rounds are not, so a round may be the later news.
                if let Some(progress) = self.progress.as_mut().filter(|progress| progress.stats.rounds < round.number) {
                    progress.stats.count(&round, puzzle.kind().layers());
                    progress.cycles = round.cycles_left().unwrap_or(progress.cycles);
                }
                Rc::make_mut(&mut self.history).push(round);
            }
            Reply::Event(Event::HandedOver) => {
                (self.history, self.progress, self.is_handed_over) = (Rc::default(), None, true);
            }
            Reply::Done(Ok(Answer::Report(report))) => {
                let message = StatusMessage::new(
                    report.outcome.status(),
                    report.outcome.sentence(puzzle) + &self.credit(&report),
                );
                self.ending = Some(StatusMessage { seconds: Some(report.stats.seconds), ..message });
                self.progress = Some(Progress { method: report.method, stats: report.stats, cycles: 0 });
                match report.outcome {
                    Outcome::Found(tour) => self.tour = Some(Rc::new(tour)),
                    Outcome::Impossible(_) => {
                        (self.proof, self.refutation) = (report.proof.clone().map(Rc::new), Some(Rc::new(report)));
                    }
                    Outcome::Undecided(_) => {}
                }
            }
            Reply::Done(Err(refusal)) => self.ending = Some(StatusMessage::new(Status::Error, refusal.0)),
            Reply::Died(cause) => self.ending = Some(StatusMessage::died(&cause)),
            Reply::Ready | Reply::Cell(_) | Reply::Counting(_) | Reply::Done(Ok(_)) => {}
        }
    }

    /// Which method did it, unless a simple proof made any needless.
    fn credit(&self, Report { outcome, method, stats, .. }: &Report) -> String {
        match method {
            _ if self.is_handed_over => format!(" The paper's loop was slow here, so the {method} method took over."),
            _ if outcome.tour().is_none() || stats.rounds == 0 => String::new(),
            Method::Paper => format!(" The paper's loop took {}.", counted(stats.rounds, "round")),
            _ => format!(" The {method} method found it."),
        }
    }

    pub fn stop(&mut self) {
        if self.ending.is_none() {
            let seconds = self.began.elapsed().as_secs_f64();
            let sentence = format!("Undecided. Stopped after {}, with no tour and no proof yet.", duration(seconds));
            if let Some(progress) = &mut self.progress {
                progress.stats.seconds = seconds;
            }
            self.ending =
                Some(StatusMessage { seconds: Some(seconds), ..StatusMessage::new(Status::Undecided, sentence) });
        }
    }
}
