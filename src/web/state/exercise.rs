//! An exercise as the page shows it: the position that the link's moves lead to, and what to say and draw of it.

use super::machine::Machine;
use super::message::StatusMessage;
use crate::draw::Picture;
use crate::model::Subtour;
use crate::puzzle::{Goal, Puzzle, Square};
use crate::solve::exercise::{Move, NodeState, PaperLoop, Position, Relaxed, Stage, Tree};
use crate::solve::{Outcome, Status};
use crate::web::worker::{Answer, Job, Reply};
use crate::words::{counted, grouped, hundredths, listed};
use std::rc::Rc;

/// Earlier positions are kept, so that an undo takes no solve. Each holds its whole tree.
const MAX_KEPT: usize = 40;

#[derive(Clone, PartialEq)]
pub struct Request {
    pub puzzle: Rc<Puzzle>,
    pub seed: u64,
    pub moves: Vec<Move>,
}

#[derive(Clone)]
struct Known {
    /// How many of the request's moves lead to it.
    moves: usize,
    position: Rc<Position>,
}

#[derive(Clone, Default)]
pub struct Exercise {
    pub request: Option<Request>,
    known: Vec<Known>,
    passing: Option<Rc<Position>>,
    trouble: Option<StatusMessage>,
    attempt: u32,
}

impl Exercise {
    /// The latest that is known, while the worker is at the next.
    pub fn position(&self) -> Option<&Rc<Position>> {
        self.passing.as_ref().or(self.known.last().map(|known| &known.position))
    }

    pub fn is_busy(&self) -> bool {
        let is_current = |request: &Request| self.known.last().is_some_and(|known| known.moves == request.moves.len());
        self.trouble.is_none() && !self.request.as_ref().is_some_and(is_current)
    }

    pub fn job(&self) -> Option<Job> {
        let Request { puzzle, seed, moves } = self.request.clone()?;
        let from = self.known.last();
        let moves = moves[from.map_or(0, |known| known.moves)..].to_vec();
        Some(Job::Play { puzzle, seed, from: from.map(|known| known.position.clone()), moves })
    }

    pub fn message(&self, puzzle: &Puzzle) -> StatusMessage {
        let mut message = match (&self.trouble, self.position().map(Rc::as_ref).filter(|_| !self.is_busy())) {
            (Some(trouble), _) => trouble.clone(),
            (_, None) => StatusMessage::new(Status::Solving, "Solving the model…"),
            (_, Some(Position::Loop(paper))) => loop_message(puzzle, paper),
            (_, Some(Position::Tree(tree))) => tree_message(puzzle, tree),
        };
        message.bound = puzzle.trivial_bound();
        if let Some(Position::Tree(tree)) = self.position().map(Rc::as_ref) {
            message.bound = Some(tree.standing().bound);
            message.value = tree.standing().value;
        }
        message
    }
}

impl Machine for Exercise {
    type Action = Request;

    fn apply(&mut self, request: Request) {
        let same = self.request.take().filter(|old| old.puzzle == request.puzzle && old.seed == request.seed);
        let shared = same.map(|old| old.moves.iter().zip(&request.moves).take_while(|(a, b)| a == b).count());
        self.known.retain(|known| shared.is_some_and(|shared| known.moves <= shared));
        *self = Self {
            request: Some(request),
            known: std::mem::take(&mut self.known),
            attempt: self.attempt + 1,
            ..Self::default()
        };
    }

    fn awaited(&self) -> Option<u32> {
        (self.request.is_some() && self.is_busy()).then_some(self.attempt)
    }

    fn on_reply(&mut self, replies: Vec<Reply>) {
        for reply in replies {
            self.passing = None;
            match reply {
                Reply::Passing(position) => self.passing = Some(Rc::new(position)),
                Reply::Done(Ok(Answer::Position(position))) => {
                    if self.known.len() == MAX_KEPT {
                        self.known.remove(0);
                    }
                    let moves = self.request.as_ref().map_or(0, |request| request.moves.len());
                    self.known.push(Known { moves, position: Rc::new(position) });
                }
                Reply::Done(Err(refusal)) => self.trouble = Some(StatusMessage::new(Status::Error, refusal.0)),
                Reply::Died(cause) => self.trouble = Some(StatusMessage::died(&cause)),
                _ => {}
            }
        }
    }
}

pub fn picture_of(puzzle: &Puzzle, position: &Position) -> Picture {
    match position {
        Position::Loop(paper) => match &paper.stage {
            Stage::Subtours(round) => Picture::of_subtours(puzzle, &round.subtours),
            Stage::Ended(Outcome::Found(tour)) => Picture::of_tour(tour),
            Stage::Ended(Outcome::Impossible(reason) | Outcome::Undecided(reason)) => {
                Picture::empty(puzzle).with(reason)
            }
        },
        Position::Tree(tree) => match (tree.answer(), &tree.best) {
            (_, Some(best)) if tree.handed_over.is_some() && !tree.is_visiting => Picture::of_tour(best),
            (Some(Relaxed { tour: Some(tour), .. }), _) => Picture::of_tour(tour),
            (Some(answer), _) => Picture::of_support(puzzle, &answer.jumps),
            (None, _) => Picture::empty(puzzle),
        },
    }
}

/// The subtours that can be cut now.
pub fn offers(position: &Position) -> &[Subtour] {
    match position {
        Position::Loop(paper) => paper.round().map_or(&[], |round| &round.cuts),
        Position::Tree(tree) => open_answer(tree).map_or(&[], |answer| &answer.parts),
    }
}

/// The present node's answer, if there is work to do on it.
pub fn open_answer(tree: &Tree) -> Option<&Relaxed> {
    tree.answer().filter(|_| tree.state(tree.current) == NodeState::Open && !tree.is_over())
}

fn loop_message(puzzle: &Puzzle, paper: &PaperLoop) -> StatusMessage {
    let cuts = counted(paper.cuts.len(), "cut");
    match &paper.stage {
        Stage::Subtours(round) => {
            let model =
                if paper.cuts.is_empty() { "The bare model".to_owned() } else { format!("With {cuts}, the model") };
            let subtours = counted(round.cuts.len(), "subtour");
            StatusMessage::new(
                Status::Undecided,
                format!("{model} gives {subtours}, not one tour. Pick one to forbid it."),
            )
        }
        Stage::Ended(outcome) => {
            let work = outcome.tour().map(|_| format!(" It took {} and {cuts}.", counted(paper.rounds, "round")));
            StatusMessage::new(outcome.status(), outcome.sentence(puzzle) + &work.unwrap_or_default())
        }
    }
}

fn tree_message(puzzle: &Puzzle, tree: &Tree) -> StatusMessage {
    match tree.score().filter(|_| tree.is_over()) {
        Some(score) => {
            let why = if score.is_best() { why_best(tree) } else { "The search's time ran out.".to_owned() };
            let sentence = format!("Found {}. {} {why}", puzzle.title_with_article(), tree.goal.verdict(score));
            StatusMessage::new(Status::Found, sentence)
        }
        None if tree.is_over() => {
            let sentence = "Undecided. No LP of the tree holds a tour, but only a proof would show that there is none.";
            StatusMessage::new(Status::Undecided, sentence)
        }
        None => StatusMessage::new(Status::Undecided, node_sentence(tree)),
    }
}

fn why_best(tree: &Tree) -> String {
    let count = |state| (0..tree.nodes.len()).filter(|&node| tree.state(node) == state).count();
    if tree.nodes.len() == 1 && tree.handed_over.is_none() {
        return format!("Here is why: it is the LP's own answer, after {}.", counted(tree.cuts.len(), "cut"));
    }
    let leaves = [
        (count(NodeState::Tour), "solved by a tour".to_owned()),
        (count(NodeState::Beaten), "beaten by the bound".to_owned()),
        (count(NodeState::Infeasible), "infeasible".to_owned()),
        (
            count(NodeState::Open),
            format!("closed by the full search, in {}", counted(tree.handed_over.unwrap_or(0), "branching")),
        ),
    ];
    let leaves = leaves.iter().filter(|&&(count, _)| count > 0).map(|(count, fate)| format!("{count} {fate}"));
    format!(
        "Here is why: every tour lies in some leaf of the tree, and no leaf holds a better one. Leaves: {}.",
        listed(leaves, "and")
    )
}

fn worth(goal: Goal, answer: &Relaxed) -> String {
    let value = hundredths(answer.value);
    format!("{value} {}{}", goal.measure().noun(), if value == "1" { "" } else { "s" })
}

fn node_sentence(tree: &Tree) -> String {
    let lp = match (tree.nodes.len(), tree.cuts.len()) {
        (1, 0) => "The bare LP".to_owned(),
        (1, cuts) => format!("With {}, the LP", counted(cuts, "cut")),
        _ => format!("The LP of node {}", tree.current + 1),
    };
    let Some(answer) = tree.answer() else {
        return format!("{lp} is infeasible: no tour lies here. Go to an open node.");
    };
    let fractional = answer.fractional().count();
    let next = match tree.state(tree.current) {
        NodeState::Tour => "It is a tour, so this node is done. Go to an open node.".to_owned(),
        NodeState::Beaten => "That cannot beat the best tour, so this node is done. Go to an open node.".to_owned(),
        NodeState::Branched => "It has been branched on. Go to an open node.".to_owned(),
        _ if !answer.parts.is_empty() => {
            format!("Its answer falls into {}: cut one.", counted(answer.parts.len(), "subtour"))
        }
        _ => format!(
            "Its answer hangs together, but takes {} in part: look for a cut, or branch.",
            counted(fractional, "jump")
        ),
    };
    let here = if tree.nodes.len() == 1 { "" } else { " here" };
    let limit = format!("no tour{here} has {} than {}", tree.goal.comparative(), grouped(answer.bound));
    format!("{lp} gives {}, so {limit}. {next}", worth(tree.goal, answer))
}

/// What the cut of a picked set would do.
pub fn set_sentence(puzzle: &Puzzle, answer: &Relaxed, set: &[Square]) -> String {
    let leaving = hundredths(answer.leaving(set));
    let jumps = format!("{leaving} {}", if leaving == "1" { "jump leaves" } else { "jumps leave" });
    let verdict = if !puzzle.is_path() && set.len() == puzzle.size() {
        "That is the whole board, which has no cut."
    } else if answer.violates(set) {
        "A tour needs 2, so its cut would bite."
    } else {
        "A tour needs only 2, so its cut would not bite."
    };
    format!("{jumps} the {}. {verdict}", counted(set.len(), "picked square"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::Link;

    fn settle(exercise: &mut Exercise, puzzle: &Rc<Puzzle>, moves: &[Move]) -> Rc<Position> {
        exercise.apply(Request { puzzle: puzzle.clone(), seed: 0, moves: moves.to_vec() });
        if let Some(Job::Play { from, moves, .. }) = exercise.awaited().and(exercise.job()) {
            let mut position = from.map_or_else(|| Position::first(puzzle, 0).unwrap(), Rc::unwrap_or_clone);
            for step in &moves {
                position.play(puzzle, step, &mut |_| {}).unwrap();
            }
            exercise.on_reply(vec![Reply::Done(Ok(Answer::Position(position)))]);
        }
        exercise.position().unwrap().clone()
    }

    fn puzzle(link: &str) -> Rc<Puzzle> {
        Rc::new(Link::parse(link).settings.puzzle().unwrap())
    }

    #[test]
    fn a_cut_subtour_goes_and_an_undo_takes_no_solve() {
        for link in ["#tour=closed", "#tour=open", "#fewest=0,5", "#most=0,5&tour=open"] {
            let puzzle = puzzle(link);
            let mut exercise = Exercise::default();
            let cut = offers(&settle(&mut exercise, &puzzle, &[]))[0].clone();
            let moves = [Move::Cut(vec![cut.clone()]), Move::Finish];
            let after_cut = settle(&mut exercise, &puzzle, &moves[..1]);
            assert!(!offers(&after_cut).contains(&cut));
            settle(&mut exercise, &puzzle, &moves);
            assert_eq!(exercise.message(&puzzle).status, Status::Found);
            assert!(Rc::ptr_eq(&settle(&mut exercise, &puzzle, &moves[..1]), &after_cut));
        }
    }

    #[test]
    fn the_tree_ends_at_the_known_best_and_its_bound_only_closes_in() {
        let known = [
            ("#fewest=0,5", 10),
            ("#most=0,5", 39),
            ("#board=10&most=0,5", 75),
            ("#board=6&piece=knight&most=right", 16),
            ("#board=5&piece=knight&tour=open&fewest=acute", 4),
            ("#board=9&tour=open&most=3,4", 64),
        ];
        for (link, best) in known {
            let puzzle = puzzle(link);
            let mut exercise = Exercise::default();
            let Position::Tree(tree) = &*settle(&mut exercise, &puzzle, &[Move::Finish]) else { panic!("{link}") };
            let message = exercise.message(&puzzle);
            assert_eq!((message.value, message.bound), (Some(best), Some(best)), "{link}");
            assert!(message.sentence.contains("Here is why"));
            assert!(tree.history.is_sorted_by_key(|standing| tree.goal.sign() * standing.bound as i64), "{link}");
        }
    }
}
