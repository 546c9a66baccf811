//! A bound that takes one look at the board, and so holds on boards too large for an LP.

use crate::puzzle::{Goal, Graph, Measure, Puzzle};
use crate::subtours::blocks::{blocks, most_squares};
use crate::subtours::union_find::UnionFind;

pub fn first_bound(puzzle: &Puzzle, goal: Goal) -> u64 {
    let trivial = puzzle.trivial_bound().unwrap_or(0);
    if puzzle.is_partial() {
        return most_in_a_block(puzzle);
    }
    if !matches!(goal.measure(), Measure::Leap(..)) {
        return trivial;
    }

    // If the wanted jumps alone leave the board in parts, a tour needs others to link them.
    let graph = Graph::of(puzzle);
    let is_most = matches!(goal, Goal::Most(_));
    let mut parts = UnionFind::new(graph.len());
    for [a, b] in graph.edges() {
        if graph.jump([a, b]).is_some_and(|jump| goal.measure().counts_jump(jump) == is_most) {
            parts.merge(a, b);
        }
    }
    let parts = parts.groups().len() as u64;
    let unwanted = if parts > 1 && puzzle.kind().closes() { parts } else { parts - 1 };
    if is_most { trivial - unwanted } else { unwanted }
}

fn most_in_a_block(puzzle: &Puzzle) -> u64 {
    let (graph, _) = Graph::of_cycles(puzzle);
    let colours = Graph::of(puzzle).colours();
    let longest = blocks(&graph).iter().map(|block| most_squares(&graph, block, colours.as_deref())).max();
    // A single square is an open route, but with "end" it makes no cycle.
    longest.unwrap_or(1) as u64
}
