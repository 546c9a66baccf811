//! The board and the tools of an exercise, for "Cut it yourself" and for the lesson. Its moves live in the link.

use super::cut_list::CutList;
use super::fields::{button, choice};
use super::legend::legend;
use super::save::CopyLink;
use super::standing::standing_chart;
use super::status::status;
use super::tree::tree_outline;
use crate::draw::{Highlight, Picture};
use crate::error::Error;
use crate::link::{Link, work};
use crate::model::Subtour;
use crate::puzzle::{Puzzle, Square};
use crate::solve::Status;
use crate::solve::exercise::{Move, Position, Relaxed, Tree};
use crate::web::canvas::BoardView;
use crate::web::hooks::{only_if, use_exercise, use_state_for, use_value};
use crate::web::props::ViewProps;
use crate::web::shared::Shared;
use crate::web::state::StatusMessage;
use crate::web::state::exercise::{offers, open_answer, picture_of, set_sentence};
use crate::web::state::page::Action;
use crate::words::{counted, hundredths};
use std::rc::Rc;
use yew::prelude::*;

const MOST_LISTED_JUMPS: usize = 60;

/// What the student has marked since the latest move.
#[derive(Clone, Default, PartialEq)]
struct Marks {
    /// Sorted.
    set: Vec<Square>,
    pointed: Option<Subtour>,
    has_hint: bool,
}

pub struct Workbench {
    puzzle: Rc<Puzzle>,
    link: Link,
    pub position: Option<Shared<Position>>,
    pub message: StatusMessage,
    picture: Shared<Picture>,
    /// The student's own, after any that the view begins with.
    moves: Vec<Move>,
    set_moves: Callback<Vec<Move>>,
    marks: Marks,
    set_marks: Callback<Marks>,
    /// A square joins the set, and does not cut its subtour.
    picks_set: bool,
    set_picks_set: Callback<bool>,
}

/// The link's moves are made after those of `script`. With `bad_input` the position stays, and the message names it.
#[hook]
pub fn use_workbench(
    view: &ViewProps,
    puzzle: Rc<Puzzle>,
    seed: u64,
    script: &[Move],
    bad_input: Option<&Error>,
) -> Workbench {
    let link = view.page.link.clone();
    let decoded = work::decode(&puzzle, &link.work);
    let moves = decoded.clone().unwrap_or_default();
    let exercise = use_exercise(puzzle.clone(), seed, [script, &moves].concat());
    let position = exercise.position().cloned().map(Shared);
    let (marks, set_marks) = use_state_for(position.clone(), Marks::default());
    let (picks_set, set_picks_set) = use_value(false);
    let picture = use_memo((puzzle.clone(), position.clone(), marks.set.clone()), |(puzzle, position, set)| {
        let mut picture =
            position.as_ref().map_or_else(|| Picture::empty(puzzle), |position| picture_of(puzzle, position));
        if !set.is_empty() {
            picture.outlined.push(set.clone());
        }
        picture
    });

    let trouble = bad_input.or(decoded.as_ref().err());
    let message =
        trouble.map_or_else(|| exercise.message(&puzzle), |error| StatusMessage::new(Status::Error, &error.0));
    let board = puzzle.board();
    let set_moves = view.act.reform(move |moves: Vec<Move>| Action::Work(work::encode(board, &moves)));
    let picture = Shared(picture);
    Workbench { puzzle, link, position, message, picture, moves, set_moves, marks, set_marks, picks_set, set_picks_set }
}

impl Workbench {
    fn can_move(&self) -> bool {
        self.message.status == Status::Undecided
    }

    fn tree(&self) -> Option<&Tree> {
        if let Some(Position::Tree(tree)) = self.position.as_deref() { Some(tree) } else { None }
    }

    fn open_answer(&self) -> Option<&Relaxed> {
        self.tree().and_then(open_answer)
    }

    fn offers(&self) -> &[Subtour] {
        self.position.as_deref().map_or(&[], offers)
    }

    /// Makes a move, unless the solver is still at the one before.
    fn play(&self) -> Callback<Move> {
        let moves = self.moves.clone();
        let is_ready = matches!(self.message.status, Status::Undecided | Status::Found);
        only_if(&self.set_moves, move |step| is_ready.then(|| [&moves[..], &[step]].concat()))
    }

    fn move_button(&self, label: &'static str, class: &'static str, step: Option<Move>) -> Html {
        let is_enabled = step.is_some() && self.can_move();
        button(label, class, is_enabled, only_if(&self.play(), move |()| step.clone()))
    }

    fn marking(&self, marks: Marks) -> Callback<()> {
        self.set_marks.reform(move |()| marks.clone())
    }

    fn on_pick(&self) -> Option<Callback<Square>> {
        let offers = self.offers().to_vec();
        if self.open_answer().is_some() && (self.picks_set || offers.is_empty()) {
            let set = self.marks.set.clone();
            let puzzle = self.puzzle.clone();
            return Some(only_if(&self.set_marks, move |square| {
                let mut set = set.clone();
                match set.binary_search(&square) {
                    Ok(place) => _ = set.remove(place),
                    Err(place) => set.insert(place, square),
                }
                (!puzzle.is_hole(square)).then(|| Marks { set, ..Marks::default() })
            }));
        }
        let has_offers = !offers.is_empty();
        let shortest_through = move |square| {
            let through = offers.iter().filter(|cut| cut.squares.contains(&square));
            Some(Move::Cut(vec![through.min_by_key(|cut| cut.squares.len())?.clone()]))
        };
        has_offers.then(|| only_if(&self.play(), shortest_through))
    }

    pub fn stage(&self) -> Html {
        let lifted = self.marks.pointed.as_ref().map(|cut| (cut.layer, cut.squares.clone()));
        let highlight = Highlight { lifted, ..Highlight::default() };
        let on_pick_jump = self.open_answer().map(|_| self.play().reform(Move::Branch));
        let has_subtours = !self.offers().is_empty();
        let tool = Some(usize::from(self.picks_set || !has_subtours));
        html! {
            <div class="stage">
                <BoardView picture={self.picture.clone()} {highlight} on_pick={self.on_pick()} {on_pick_jump}
                    legend={legend(&self.picture)} />
                <div class="tools">
                    if self.open_answer().is_some() && has_subtours {
                        {choice("Pick a square to", &["Cut its subtour", "Add it to a set"], tool, self.set_picks_set.reform(|place| place == 1))}
                    } else if self.open_answer().is_some() {
                        <p class="hint">{"Pick a dashed jump to branch on it, or squares to test their cut."}</p>
                    } else if has_subtours {
                        <p class="hint">{"Click or tap any square of a subtour to forbid that subtour."}</p>
                    }
                </div>
            </div>
        }
    }

    /// The status line and the buttons.
    pub fn result(&self) -> Html {
        let every_offer = Some(Move::Cut(self.offers().to_vec())).filter(|_| !self.offers().is_empty());
        let earlier = self.moves[..self.moves.len().saturating_sub(1)].to_vec();
        let undo = self.set_moves.reform(move |()| earlier.clone());
        let hint = self.tree().and_then(Tree::hint).map(|cut| sorted(&cut.squares)).unwrap_or_default();
        let next_node =
            self.tree().filter(|tree| open_answer(tree).is_none() && !tree.is_over()).and_then(Tree::next_open);
        html! {
            <section class="result" aria-label="Result">
                {status(&self.message)}
                <p class="counts">{self.counts()}</p>
                <div class="buttons">
                    if let Some(node) = next_node {
                        {self.move_button("Next open node", "primary", Some(Move::Visit(node)))}
                    } else if self.tree().is_some() {
                        {button("Hint", "primary", self.can_move(), self.marking(Marks { set: hint, pointed: None, has_hint: true }))}
                    }
                    {self.move_button("Finish for me", if self.tree().is_some() { "" } else { "primary" }, Some(Move::Finish))}
                    {self.move_button("Forbid all", "", every_offer)}
                    {button("Undo", "", !self.moves.is_empty(), undo.clone())}
                    {button("Start again", "", !self.link.work.is_empty(), self.set_moves.reform(|()| Vec::new()))}
                    if self.message.status == Status::Solving && !self.moves.is_empty() { {button("Stop", "", true, undo)} }
                    <CopyLink link={self.link.clone()} />
                </div>
                <div class="stack" aria-live="polite">{self.advice()}</div>
            </section>
        }
    }

    fn counts(&self) -> Option<String> {
        let position = self.position.as_deref()?;
        let cuts = counted(position.cuts().len(), "cut");
        Some(match position {
            Position::Loop(paper) => format!("round {} · {cuts}", paper.rounds),
            Position::Tree(tree) => {
                let best = tree.standing().value.map_or("no tour yet".to_owned(), |value| format!("best tour {value}"));
                format!("bound {} · {best} · {cuts} · {}", tree.standing().bound, counted(tree.nodes.len(), "node"))
            }
        })
    }

    /// What the picked set's cut would do, or that there is no cut to find.
    fn advice(&self) -> Option<Html> {
        let answer = self.open_answer()?;
        let set = &self.marks.set;
        if set.is_empty() {
            let sentence = "No cut is violated: at least 2 jumps leave every set. It is time to branch.";
            return self.marks.has_hint.then(|| html! { <p>{sentence}</p> });
        }
        let has_cut = self.puzzle.is_path() || set.len() < self.puzzle.size();
        let cut = Move::Cut(vec![Subtour { layer: 0, squares: set.clone(), open: false }]);
        Some(html! {
            <>
                <p>{set_sentence(&self.puzzle, answer, set)}</p>
                <div class="buttons">
                    {self.move_button("Add its cut", "", Some(cut).filter(|_| has_cut))}
                    {button("Clear the set", "", true, self.marking(Marks::default()))}
                </div>
            </>
        })
    }

    /// The chart and the tree, and the moves as lists.
    pub fn details(&self) -> Html {
        let marks = self.marks.clone();
        let on_point = self.set_marks.reform(move |pointed| Marks { pointed, ..marks.clone() });
        html! {
            <section class="stack" aria-label="Cuts and branchings">
                if let Some(tree) = self.tree() {
                    {standing_chart("Bound and best tour, LP by LP", (1..=tree.history.len()).map(|lp| lp.to_string()).collect(), &tree.history, None)}
                    {self.open_answer().and_then(|answer| self.fractional_jumps(answer))}
                    if tree.nodes.len() > 1 { {tree_outline(tree, self.puzzle.board(), &self.play().reform(Move::Visit))} }
                } else if !self.offers().is_empty() {
                    <p class="hint">{"x[a1,d5] is 1 if the piece jumps from a1 to d5. A cut lets the answer keep all of a subtour's jumps but one. New subtours may appear: that is why it takes rounds."}</p>
                }
                if !self.offers().is_empty() {
                    <CutList cuts={self.offers().to_vec()} picture={self.picture.clone()} is_directed={self.tree().is_none()}
                        {on_point} on_pick={self.play().reform(|cut| Move::Cut(vec![cut]))} />
                }
            </section>
        }
    }

    fn fractional_jumps(&self, answer: &Relaxed) -> Option<Html> {
        answer.fractional().next()?;
        let item = |(jump, value): ([Square; 2], f32)| {
            let [a, b] = jump.map(|square| self.puzzle.board().name(square));
            let label = format!("{a}–{b} = {}", hundredths(value.into()));
            button(label, "chip", self.can_move(), self.play().reform(move |()| Move::Branch(jump)))
        };
        Some(html! {
            <div class="chips jumps" role="group" aria-labelledby="branch-on">
                <span id="branch-on">{"Branch on"}</span>{for answer.fractional().take(MOST_LISTED_JUMPS).map(item)}
            </div>
        })
    }
}

fn sorted(squares: &[Square]) -> Vec<Square> {
    let mut squares = squares.to_vec();
    squares.sort_unstable();
    squares
}
