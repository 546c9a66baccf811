//! The jump matrix A as a plot of dots, beside the board. Pointing at either shows the jump in both.

use crate::draw::{Accent, Picture, Role};
use crate::puzzle::{Puzzle, Square};
use crate::web::canvas::BoardView;
use crate::web::parts;
use crate::web::shared::Shared;
use crate::words::grouped;
use yew::prelude::*;

/// Past this a dot is a small fraction of a pixel.
const MAX_SQUARES: usize = 2_500;
const MAX_DOTS: u64 = 40_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub puzzle: Shared<Puzzle>,
}

/// An entry's dot, in tenths of a row. It stays about a pixel wide in any matrix, and `bolder` adds pixels to that.
fn mark([row, col]: [usize; 2], count: usize, bolder: usize) -> String {
    let radius = (count / 60).max(4) + bolder * count / 40;
    parts::dot(10 * col as i32 + 5, 10 * row as i32 + 5, radius as i32)
}

/// The squares in reading order, each 1 of the matrix as a row and a column, and those as an SVG path.
fn matrix(puzzle: &Puzzle) -> (Vec<Square>, Vec<[usize; 2]>, AttrValue) {
    if puzzle.size() > MAX_SQUARES || puzzle.moves() > MAX_DOTS {
        return Default::default();
    }
    let squares: Vec<Square> = puzzle.board().squares().filter(|&square| !puzzle.is_hole(square)).collect();
    let mut dots = Vec::new();
    for (row, &from) in squares.iter().enumerate() {
        dots.extend(puzzle.landings(from).filter_map(|to| Some([row, squares.binary_search(&to).ok()?])));
    }
    let path: String = dots.iter().map(|&at| mark(at, squares.len(), 0)).collect();
    (squares, dots, path.into())
}

#[component]
pub fn Sparsity(Props { puzzle }: &Props) -> Html {
    let matrix = use_memo(puzzle.clone(), |puzzle| matrix(puzzle));
    let pointed = use_state_eq(|| None::<usize>);
    let focus = use_state_eq(|| None);
    let node = use_node_ref();
    let (squares, dots, path) = &*matrix;
    let count = squares.len();
    let dot = pointed.and_then(|place| dots.get(place));
    let jump = dot.map(|dot| dot.map(|place| squares[place]));
    let picture = use_memo((puzzle.clone(), jump), |(puzzle, jump)| Picture {
        accents: jump.iter().map(|&jump| Accent { jump, role: Role::Added }).collect(),
        ringed: jump.iter().flatten().copied().collect(),
        ..Picture::empty(puzzle)
    });
    if squares.is_empty() {
        return html! {
            <p class="hint">
                {format!("The jump matrix is drawn for up to {} squares and {} moves.", grouped(MAX_SQUARES),
                grouped(MAX_DOTS))}</p>
        };
    }

    let own = matrix.clone();
    let setter = pointed.setter();
    let plot = node.clone();
    let point = Callback::from(move |event: PointerEvent| {
        let Some(frame) = plot.cast::<web_sys::Element>().map(|plot| plot.get_bounding_client_rect()) else { return };
        let [x, y] = [f64::from(event.client_x()) - frame.left(), f64::from(event.client_y()) - frame.top()];
        let at = [y, x].map(|pixels| pixels / frame.width() * count as f64 - 0.5);
        let distance =
            |dot: &[usize; 2]| (((dot[0] as f64 - at[0]).powi(2) + (dot[1] as f64 - at[1]).powi(2)) * 16.0) as u64;
        setter.set(own.1.iter().enumerate().min_by_key(|(_, dot)| distance(dot)).map(|(place, _)| place));
    });
    let own = pointed.clone();
    let all = dots.len();
    let onkeydown = move |event: KeyboardEvent| {
        let step = match event.key().as_str() {
            "ArrowRight" | "ArrowDown" => 1,
            "ArrowLeft" | "ArrowUp" => all.max(1) - 1,
            _ => return,
        };
        event.prevent_default();
        own.set(own.map_or(Some(0), |place| (place + step).checked_rem(all)));
    };
    let leave = pointed.setter();
    let setter = focus.setter();
    let onpointerleave = move |event: PointerEvent| {
        if event.pointer_type() != "touch" {
            leave.set(None);
        }
    };
    let row = dot.map(|dot| dot[0]).or(focus.and_then(|square| squares.binary_search(&square).ok()));
    let cross = format!(
        "{}{}",
        row.map(|row| format!("M0 {}h{}", 10 * row + 5, 10 * count)).unwrap_or_default(),
        dot.map(|dot| format!("M{} 0v{}", 10 * dot[1] + 5, 10 * count)).unwrap_or_default()
    );
    let readout = match jump.map(|jump| jump.map(|square| puzzle.board().name(square))) {
        Some([from, to]) => format!("A[{from},{to}] = 1: {from} to {to} is a jump."),
        None => format!("{} of {} entries are 1. Point at a dot.", grouped(dots.len()), grouped(count * count)),
    };
    html! {
        <section class="sparsity" aria-labelledby="matrix">
            <h2 id="matrix">{"The jump matrix A"}</h2>
            <p>{"It has a row and a column for each square, in reading order, and a dot where one square is a jump from the other. Nearly all of it is empty, which is what the sparse model exploits."}</p>
            <div>
                <div class="plot" ref={node} tabindex="0" role="application"
                    aria-label="The jump matrix. Arrow keys move from dot to dot."
                    onpointermove={&point} onpointerdown={&point} {onpointerleave} {onkeydown}>
                    <svg viewBox={format!("0 0 {0} {0}", 10 * count)} aria-hidden="true">
                        <path class="cross" d={cross} /><path class="dots" d={path.clone()} />
                        <path class="chosen" d={dot.map(|&at| mark(at, count, 3))} />
                    </svg>
                </div>
                <p class="readout" aria-live="polite">{readout}</p>
            </div>
            <div><BoardView picture={Shared(picture)} on_focus={move |square| setter.set(square)}
                legend={html! { <span>{"Point at a square to see its row."}</span> }} /></div>
        </section>
    }
}
