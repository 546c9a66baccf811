//! What stands above a view: the four sections, the views of Learn, and an opening sentence.

use super::state::page::Page;
use super::state::view::{LEARN, SECTIONS, Section, View};
use crate::link::Link;
use yew::prelude::*;

pub fn sections(page: &Page) -> Html {
    let tab = |Section { name, views }: &Section| {
        let is_current = views.contains(&page.view());
        html! { <a href={page.link_to(views[0]).to_string()} aria-current={is_current.then_some("true")}>{*name}</a> }
    };
    html! {
        <header>
            <h1><img src="icon.svg" alt="" width="28" height="28" /><span>{"Fiveleaper"}</span></h1>
            <nav aria-label="Sections">{for SECTIONS.iter().map(tab)}</nav>
        </header>
    }
}

pub fn introduction(page: &Page) -> Html {
    let tab = |&view: &View| {
        html! { <a href={page.link_to(view).to_string()} aria-current={(view == page.view()).then_some("page")}>{view.title()}</a> }
    };
    html! {
        <>
            if LEARN.views.contains(&page.view()) { <nav class="learn" aria-label="Learn">{for LEARN.views.iter().map(tab)}</nav> }
            <p class="lead">{lead(page)}</p>
        </>
    }
}

/// For a view in another page's frame.
pub fn way_out(page: &Page) -> Html {
    let full = Link { is_embedded: false, ..page.link.clone() };
    html! {
        <div class="way-out">
            <h1>{page.view().title()}</h1>
            <a href={full.to_string()} target="_blank" rel="noopener">{"Open the full page"}</a>
        </div>
    }
}

fn lead(page: &Page) -> String {
    let has_goal = page.puzzle.goal().is_some();
    let sentence = match page.view() {
        View::Tour if page.puzzle.is_partial() => {
            return format!("{} A route visits no square twice.", page.puzzle.piece().description());
        }
        View::Tour => return format!("{} A tour visits every square once.", page.puzzle.piece().description()),
        View::Count => {
            "Every tour of the puzzle, counted exactly in this tab. Page through them, and pick one to open it."
        }
        View::Lesson => "Six short steps from a tour to branch and cut. Every board is solved as you watch.",
        View::Replay => {
            "Ask only for one jump into and out of each square, and you get short loops: subtours. Each round forbids \
             them with new constraints, cuts, and solves again."
        }
        View::Cut if has_goal => {
            "Cut subtours and branch on fractional jumps, until the LP's bound meets your best tour."
        }
        View::Cut => {
            "Each colour is a subtour: a loop that obeys “one jump in, one jump out” but misses other squares. Forbid \
             them one by one until a single loop is left."
        }
        View::Models => {
            "A tour can be written as an integer program in more than one way. The paper's lesson is that a small model \
             with cuts added as needed beats a complete one."
        }
        View::Table => "The 2003 paper timed its two methods on seven boards. Run the same table here, in this tab.",
        View::Atlas => {
            "Which boards have a tour? Every mark is solved afresh in this tab. Pick one to see its tour or its proof."
        }
        View::Check => {
            "Paste, drop or open a tour as a grid, a list of squares, JSON, a link or a solver's answer; or a saved proof \
             that there is none."
        }
    };
    sentence.to_owned()
}
