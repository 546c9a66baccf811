//! "Cut it yourself": the cuts chosen so far, and the answer after each choice.

use super::machine::Machine;
use super::message::{StatusMessage, final_answer};
use crate::model::Subtour;
use crate::puzzle::{Puzzle, Square};
use crate::solve::{Round, Stage, Status};
use crate::web::worker::{Answer, Reply};
use crate::words::counted;
use std::rc::Rc;

pub enum LessonAction {
    /// These of the cuts on offer.
    Forbid(Vec<Subtour>),
    Finish,
    Stop,
    Undo,
    Restart,
}

pub struct Choice {
    pub cuts: Vec<Subtour>,
    pub stage: Stage,
    /// "Finish for me" went on to it by itself, so one undo takes it back with the choice before.
    is_automatic: bool,
}

#[derive(Clone)]
pub struct Lesson {
    pub choices: Vec<Rc<Choice>>,
    /// The cuts that the solver is working on.
    pub pending: Option<Vec<Subtour>>,
    attempt: u32,
    /// While finishing: the number of choices there were when it began.
    finishing_from: Option<usize>,
    trouble: Option<StatusMessage>,
}

impl Default for Lesson {
    fn default() -> Self {
        Self { choices: Vec::new(), pending: Some(Vec::new()), attempt: 0, finishing_from: None, trouble: None }
    }
}

impl Lesson {
    pub fn stage(&self) -> Option<&Stage> {
        self.choices.last().map(|choice| &choice.stage)
    }

    pub fn round(&self) -> Option<&Round> {
        if let Some(Stage::Subtours(round)) = self.stage() { Some(round) } else { None }
    }

    pub fn cuts(&self) -> impl Iterator<Item = &Subtour> {
        self.choices.iter().flat_map(|choice| &choice.cuts)
    }

    pub fn is_finishing(&self) -> bool {
        self.finishing_from.is_some()
    }

    /// The shortest subtour through a square that can be forbidden.
    pub fn offer_at(&self, square: Square) -> Option<&Subtour> {
        self.round()?.cuts.iter().filter(|cut| cut.squares.contains(&square)).min_by_key(|cut| cut.squares.len())
    }

    pub fn message(&self, puzzle: &Puzzle) -> StatusMessage {
        let cuts = counted(self.cuts().count(), "cut");
        match (&self.trouble, self.stage().filter(|_| self.pending.is_none())) {
            (Some(trouble), _) => trouble.clone(),
            (_, None) => StatusMessage::new(Status::Solving, "Solving the model…"),
            (_, Some(Stage::Subtours(round))) => {
                let model = if self.choices.len() == 1 {
                    "The bare model".to_owned()
                } else {
                    format!("With {cuts}, the model")
                };
                let subtours = counted(round.cuts.len(), "subtour");
                StatusMessage::new(
                    Status::Undecided,
                    format!("{model} gives {subtours}, not one tour. Pick one to forbid it."),
                )
            }
            (_, Some(Stage::Ended(outcome))) => {
                let work = if outcome.tour().is_some() {
                    format!(" It took {} and {cuts}.", counted(self.choices.len(), "round"))
                } else {
                    String::new()
                };
                StatusMessage::new(outcome.status(), outcome.sentence(puzzle) + &work)
            }
        }
    }

    fn forbid_all(&mut self) {
        self.pending = self.round().map(|round| round.cuts.clone());
        self.finishing_from = self.finishing_from.filter(|_| self.pending.is_some());
    }
}

impl Machine for Lesson {
    type Action = LessonAction;

    fn awaited(&self) -> Option<u32> {
        self.pending.as_ref().map(|_| self.attempt)
    }

    fn on_reply(&mut self, replies: Vec<Reply>) {
        match final_answer(replies) {
            Some(Ok(Answer::Stage(stage))) => {
                let is_automatic = self.finishing_from.is_some_and(|from| self.choices.len() > from);
                self.choices.extend(self.pending.take().map(|cuts| Rc::new(Choice { cuts, stage, is_automatic })));
                self.attempt += 1;
                if self.is_finishing() {
                    self.forbid_all();
                }
            }
            Some(Err(message)) => (self.pending, self.finishing_from, self.trouble) = (None, None, Some(message)),
            _ => {}
        }
    }

    fn apply(&mut self, action: LessonAction) {
        self.attempt += 1;
        self.trouble = None;
        match action {
            LessonAction::Forbid(cuts) => (self.pending, self.finishing_from) = (Some(cuts), None),
            LessonAction::Finish => {
                self.finishing_from = Some(self.choices.len());
                self.forbid_all();
            }
            LessonAction::Stop => {
                self.pending = None;
                self.finishing_from = None;
                let stopped = || StatusMessage::new(Status::Undecided, "Stopped before the first answer.");
                self.trouble = self.choices.is_empty().then(stopped);
            }
            LessonAction::Undo => {
                self.pending = None;
                self.finishing_from = None;
                while self.choices.len() > 1 && self.choices.pop().is_some_and(|choice| choice.is_automatic) {}
            }
            LessonAction::Restart => *self = Self { attempt: self.attempt, ..Self::default() },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solve::solve_round;

    fn settle(lesson: &mut Lesson, puzzle: &Puzzle) {
        while let Some(pending) = &lesson.pending {
            let cuts: Vec<Subtour> = lesson.cuts().chain(pending).cloned().collect();
            let previous = lesson.round().map_or(&[][..], |round| &round.subtours);
            lesson.on_reply(vec![Reply::Done(solve_round(puzzle, 0, &cuts, previous).map(Answer::Stage))]);
        }
    }

    #[test]
    fn a_forbidden_subtour_goes_and_one_undo_takes_back_a_finish() {
        for kind in ["closed", "open"] {
            let puzzle = Puzzle::new("8".parse().unwrap(), crate::puzzle::Piece::default(), kind.parse().unwrap());
            let mut lesson = Lesson::default();
            settle(&mut lesson, &puzzle);
            let cut = lesson.round().unwrap().cuts[0].clone();
            lesson.apply(LessonAction::Forbid(vec![cut.clone()]));
            settle(&mut lesson, &puzzle);
            assert!(!lesson.round().unwrap().subtours.contains(&cut));
            lesson.apply(LessonAction::Finish);
            settle(&mut lesson, &puzzle);
            assert_eq!(lesson.message(&puzzle).status, Status::Found);
            lesson.apply(LessonAction::Undo);
            assert_eq!(lesson.cuts().collect::<Vec<_>>(), [&cut]);
        }
    }
}
