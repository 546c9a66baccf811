//! The tree of branch and cut by hand, as an outline. Each node is a button that goes there.

use crate::puzzle::Board;
use crate::solve::exercise::{NodeState, Tree};
use yew::prelude::*;

pub fn tree_outline(tree: &Tree, board: Board, on_visit: &Callback<usize>) -> Html {
    html! {
        <figure>
            <figcaption>{"The tree: pick a node to go there"}</figcaption>
            <ul class="tree" aria-label="Tree">{subtree(tree, 0, board, on_visit)}</ul>
        </figure>
    }
}

fn subtree(tree: &Tree, number: usize, board: Board, on_visit: &Callback<usize>) -> Html {
    let node = &tree.nodes[number];
    let choice = node.origin.map_or("all tours".to_owned(), |(_, ([a, b], is_taken))| {
        format!("{} {}–{}", if is_taken { "with" } else { "without" }, board.name(a), board.name(b))
    });
    let state = match tree.state(number) {
        NodeState::Open if tree.score().is_some_and(|score| score.is_best()) => "searched",
        NodeState::Open => "open",
        NodeState::Branched => "branched",
        NodeState::Infeasible => "infeasible",
        NodeState::Beaten => "beaten",
        NodeState::Tour => "tour",
    };
    let sign = if state == "tour" {
        '='
    } else if tree.goal.sign() > 0 {
        '≥'
    } else {
        '≤'
    };
    let bound = node.answer.as_ref().map(|answer| format!("{sign}\u{a0}{}", answer.bound));
    let is_child = |&other: &usize| tree.nodes[other].origin.is_some_and(|(parent, _)| parent == number);
    html! {
        <li>
            <button aria-current={(number == tree.current).then_some("true")} onclick={on_visit.reform(move |_| number)}>
                <small>{number + 1}</small>{" "}{choice}{" "}<b>{bound}</b>{" "}<span class={state}>{state}</span>
            </button>
            if node.is_branched {
                <ul>{for (number..tree.nodes.len()).filter(is_child).map(|child| subtree(tree, child, board, on_visit))}</ul>
            }
        </li>
    }
}
