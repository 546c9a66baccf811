//! The tours of a puzzle as thumbnails, a page at a time. Each is a link to its tour.

use crate::link::Link;
use crate::puzzle::{Puzzle, Tour};
use crate::solve::Options;
use crate::web::hooks::use_job;
use crate::web::parts::button;
use crate::web::shared::Shared;
use crate::web::state::final_answer;
use crate::web::worker::{Answer, Job};
use crate::words::grouped;
use yew::prelude::*;

/// A page has as many tours as keep it within this many jumps, and at most `MOST_TOURS`.
const JUMPS_A_PAGE: usize = 12_000;
const MOST_TOURS: usize = 72;
/// A larger tour would be a blot.
const MAX_SQUARES: usize = 2_500;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub puzzle: Shared<Puzzle>,
}

fn thumbnail(tour: &Tour, number: usize) -> Html {
    let puzzle = tour.puzzle();
    let board = tour.puzzle().board();
    let points: Vec<String> =
        tour.routes()[0].iter().map(|square| format!("{} {}", 2 * square.col + 1, 2 * square.row + 1)).collect();
    let path = format!("M{}{}", points.join("L"), if puzzle.kind().closes() { "z" } else { "" });
    let link = Link { moves: Link::for_file(tour).moves, ..Link::to_puzzle(puzzle, &Options::default()) };
    html! {
        <li><a href={link.to_string()} aria-label={format!("Tour {}", grouped(number))}>
            <svg viewBox={format!("0 0 {} {}", 2 * board.cols(), 2 * board.rows())} aria-hidden="true"><path d={path} /></svg>
            {grouped(number)}
        </a></li>
    }
}

#[component]
pub fn Sheet(Props { puzzle }: &Props) -> Html {
    let shapes = use_state(|| false);
    let wanted = use_state(|| None);
    let listed = use_state(|| None);
    let listing = (puzzle.clone(), *shapes);
    let size = (JUMPS_A_PAGE / puzzle.size()).min(MOST_TOURS);
    let first: usize = wanted.as_ref().filter(|(own, _)| *own == listing).map_or(0, |&(_, first)| first);
    let key = (listing.clone(), first);
    // One more than a page tells whether there is another.
    let job = (puzzle.size() <= MAX_SQUARES).then(|| Job::List(puzzle.0.clone(), *shapes, first..first + size + 1));
    let setter = listed.setter();
    let asked = key.clone();
    use_job(
        key.clone(),
        move || job,
        (move |replies| setter.set(final_answer(replies).map(|answer| (asked.clone(), answer)))).into(),
    );

    let (tours, note): (&[Tour], String) =
        match listed.as_ref().filter(|(own, _)| *own == key).map(|(_, answer)| answer) {
            _ if puzzle.size() > MAX_SQUARES => {
                (&[], format!("Tours of more than {} squares are not shown here.", grouped(MAX_SQUARES)))
            }
            Some(Ok(Answer::Tours(tours, Some(reason)))) => (tours, reason.message.clone()),
            Some(Ok(Answer::Tours(tours, None))) if tours.is_empty() => (tours, "There are none.".to_owned()),
            Some(Ok(Answer::Tours(tours, None))) => {
                (tours, format!("{} to {}", grouped(first + 1), grouped(first + tours.len().min(size))))
            }
            Some(Err(message)) => (&[], message.sentence.clone()),
            _ => (&[], "Listing…".to_owned()),
        };
    let turn = |label, to: Option<usize>| {
        let setter = wanted.setter();
        let listing = listing.clone();
        button(label, "chip", to.is_some(), (move |()| setter.set(Some((listing.clone(), to.unwrap_or(0))))).into())
    };
    let toggle = shapes.clone();
    html! {
        <section class="stack tours" aria-label="The tours">
            <div class="chips">
                {turn("Earlier", first.checked_sub(size.max(1)))}{turn("Later", (tours.len() > size).then_some(first + size))}
                <label class="layer"><input type="checkbox" checked={*shapes} onchange={move |_| toggle.set(!*toggle)} />{"One of each shape"}</label>
                <span aria-live="polite">{note}</span>
            </div>
            <ol class="sheet">{for tours.iter().take(size).zip(first + 1..).map(|(tour, number)| thumbnail(tour, number))}</ol>
        </section>
    }
}
