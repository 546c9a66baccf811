//! The tours of a puzzle as thumbnails, a page at a time. Each is a link to its tour.

use crate::link::Link;
use crate::puzzle::{Puzzle, Square, Tour, jumps_of};
use crate::solve::Options;
use crate::sorting::sort_by_rank;
use crate::web::hooks::{use_answer, use_state_for, use_value};
use crate::web::parts::{button, checkbox};
use crate::web::shared::Shared;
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

type Jump = [Square; 2];

fn jumps_in(tour: &Tour) -> impl Iterator<Item = Jump> + '_ {
    jumps_of(&tour.routes()[0], tour.puzzle().kind().closes()).map(|[a, b]| [a.min(b), a.max(b)])
}

/// The jumps that all of these tours take, sorted. A single tour shares nothing.
fn shared_jumps(tours: &[Tour]) -> Vec<Jump> {
    let mut all: Vec<Jump> = tours.iter().flat_map(jumps_in).collect();
    // Two stable passes put the jumps in their own order, with a sort that the page already has.
    for end in [1, 0] {
        sort_by_rank(&mut all, |jump| tours[0].puzzle().board().index(jump[end]) as f64);
    }
    all.chunk_by(Jump::eq).filter(|alike| alike.len() == tours.len().max(2)).map(|alike| alike[0]).collect()
}

fn thumbnail(tour: &Tour, number: usize, shared: &[Jump]) -> Html {
    let board = tour.puzzle().board();
    let path = |is_shared: bool| {
        let jumps = jumps_in(tour).filter(|jump| shared.binary_search(jump).is_ok() == is_shared);
        let line = |[a, b]: Jump| format!("M{} {}L{} {}", 2 * a.col + 1, 2 * a.row + 1, 2 * b.col + 1, 2 * b.row + 1);
        jumps.map(line).collect::<String>()
    };
    let link = Link { moves: Link::for_file(tour).moves, ..Link::to_puzzle(tour.puzzle(), &Options::default()) };
    html! {
        <li><a href={link.to_string()} aria-label={format!("Tour {}", grouped(number))}>
            <svg viewBox={format!("0 0 {} {}", 2 * board.cols(), 2 * board.rows())} aria-hidden="true">
                <path class="shared" d={path(true)} /><path d={path(false)} />
            </svg>
            {grouped(number)}
        </a></li>
    }
}

#[component]
pub fn Sheet(Props { puzzle }: &Props) -> Html {
    let (shapes, set_shapes) = use_value(false);
    let (first, set_first) = use_state_for((puzzle.clone(), shapes), 0usize);
    let size = (JUMPS_A_PAGE / puzzle.size()).min(MOST_TOURS);
    // One more than a page tells whether there is another.
    let job = (puzzle.size() <= MAX_SQUARES).then(|| Job::List(puzzle.0.clone(), shapes, first..first + size + 1));
    let answer = use_answer((puzzle.clone(), shapes, first), move || job);

    let listed = if let Some(Ok(Answer::Tours(tours, _))) = answer.as_deref() { &tours[..] } else { &[] };
    let tours = &listed[..listed.len().min(size)];
    let shared = shared_jumps(tours);
    let note = match answer.as_deref() {
        _ if puzzle.size() > MAX_SQUARES => {
            format!("Tours of more than {} squares are not shown here.", grouped(MAX_SQUARES))
        }
        None => "Listing…".to_owned(),
        Some(Err(message)) => message.sentence.clone(),
        Some(Ok(Answer::Tours(_, Some(reason)))) => reason.message.clone(),
        _ if tours.is_empty() => "There are none.".to_owned(),
        _ if shared.is_empty() => format!("{} to {}", grouped(first + 1), grouped(first + tours.len())),
        _ => format!(
            "{} to {}; the jumps that they all share are faded",
            grouped(first + 1),
            grouped(first + tours.len())
        ),
    };
    let turn =
        |label, to: Option<usize>| button(label, "chip", to.is_some(), set_first.reform(move |()| to.unwrap_or(0)));
    html! {
        <section class="stack tours" aria-label="The tours">
            <div class="chips">
                {turn("Earlier", first.checked_sub(size.max(1)))}
                {turn("Later", (listed.len() > size).then_some(first + size))}
                {checkbox("One of each shape", shapes, set_shapes)}
                <span aria-live="polite">{note}</span>
            </div>
            <ol class="sheet">{for tours.iter().zip(first + 1..).map(|(tour, number)| thumbnail(tour, number, &shared))}</ol>
        </section>
    }
}
