//! A first route for "most squares", or the reason why there is none at all.

use crate::limits::{Halt, HaltResult, Limits};
use crate::puzzle::{Graph, NO_NODE, Node, Puzzle, Reason, Square};
use crate::solve::flow;
use crate::solve::run::Run;
use crate::sorting::sort_by_rank;
use crate::subtours::blocks::{blocks, most_squares};
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::join::Joiner;
use std::collections::VecDeque;

/// Tries at a tour of the largest block, each with other squares left out.
const ATTEMPTS: usize = 3;

pub fn first_route(run: &mut Run) -> HaltResult<Vec<Square>> {
    let puzzle = run.puzzle;
    let squares = Graph::of(puzzle);
    let fixed: Vec<Node> = puzzle.start().into_iter().chain(puzzle.end()).filter_map(|at| squares.node(at)).collect();
    let (graph, _) = Graph::of_cycles(puzzle);
    let colours = squares.colours();
    let holding = blocks(&graph).into_iter().filter(|block| fixed.iter().all(|node| block.contains(node)));
    let block = holding.max_by_key(|block| most_squares(&graph, block, colours.as_deref())).unwrap_or_default();

    for _ in 0..ATTEMPTS {
        if let Some(route) = tour_of_block(&graph, &block, colours.as_deref(), &fixed, run)? {
            return Ok(route);
        }
    }
    let route = short_route(puzzle, &squares, &block, &fixed);
    route
        .map(|route| squares.squares_of(&route))
        .ok_or_else(|| Halt::Impossible(no_route(puzzle, squares.squares_of(&fixed))))
}

/// Leaves out all but the block, and the squares that one colour has too many. On a large board the rest often has a tour.
fn tour_of_block(
    graph: &Graph,
    block: &[Node],
    colours: Option<&[bool]>,
    fixed: &[Node],
    run: &mut Run,
) -> HaltResult<Option<Vec<Square>>> {
    let mut kept: Vec<Node> = block.iter().copied().filter(|&node| graph.square(node).is_some()).collect();
    let surplus = kept.len() - most_squares(graph, block, colours);
    if let Some(colours) = colours {
        let commoner = 2 * kept.iter().filter(|&&node| colours[node as usize]).count() > kept.len();
        run.rng().shuffle(&mut kept);
        // The commoner colour's squares go, those with the fewest jumps first.
        sort_by_rank(&mut kept, |node| {
            let must_stay = colours[*node as usize] != commoner || fixed.contains(node);
            if must_stay { f64::INFINITY } else { graph.neighbours(*node).len() as f64 }
        });
        kept.drain(..surplus);
    }

    let board = run.puzzle.board();
    let is_kept = board.mask(&graph.squares_of(&kept));
    let holes = board.squares().filter(|&square| !is_kept[board.index(square)]);
    let Ok(smaller) = run.puzzle.without_goal().with_holes(holes) else { return Ok(None) };
    let Some(graph) = crate::proof::quick_reasons(&smaller).ok().filter(|_| smaller.size() > 1) else {
        return Ok(None);
    };
    let Some(cover) = fill::complete(&graph, Cover::empty(graph.len(), 2), run)?.cover() else { return Ok(None) };
    let cycles = cover.cycles().len();
    let mut joiner = Joiner::new(&graph, vec![cover], cycles, false);
    joiner.join_pairs(run)?;
    joiner.join_by_exchanges(flow::BRIEF_PATIENCE.min(graph.len()) + graph.len() / 8, run)?;
    // Where subtours are left, the longest is still a route, unless it misses a fixed square.
    let is_usable = joiner.is_done() || (fixed.is_empty() && graph.imaginary_nodes().is_empty());
    Ok(is_usable.then(|| crate::model::Subtour::of(&graph, 0, &joiner.layers[0].longest_cycle()).squares))
}

/// Some route, if there is any.
fn short_route(puzzle: &Puzzle, graph: &Graph, block: &[Node], fixed: &[Node]) -> Option<Vec<Node>> {
    let first = fixed.first().or(block.iter().min()).copied();
    let last = fixed.get(1).copied();
    if !puzzle.kind().closes() {
        let first = first.unwrap_or(0);
        let second = || graph.neighbours(first).first().copied();
        return shortest_path(graph, [first, last.or_else(second).unwrap_or(first)], false);
    }
    let first = first?;
    let last = last.or_else(|| graph.neighbours(first).iter().copied().find(|next| block.contains(next)))?;
    graph.arc(first, last).and_then(|_| shortest_path(graph, [first, last], true))
}

fn shortest_path(graph: &Graph, [from, to]: [Node; 2], avoids_their_jump: bool) -> Option<Vec<Node>> {
    let mut onward = vec![NO_NODE; graph.len()];
    onward[to as usize] = to;
    let mut queue = VecDeque::from([to]);
    while let Some(node) = queue.pop_front() {
        for &next in graph.neighbours(node) {
            if onward[next as usize] == NO_NODE && !(avoids_their_jump && [next, node] == [from, to]) {
                onward[next as usize] = node;
                queue.push_back(next);
            }
        }
    }
    let path = std::iter::successors(Some(from), |&node| (node != to).then(|| onward[node as usize]));
    (onward[from as usize] != NO_NODE).then(|| path.collect())
}

fn no_route(puzzle: &Puzzle, fixed: Vec<Square>) -> Reason {
    let piece = puzzle.piece().noun();
    let names: Vec<String> = fixed.iter().map(|&square| puzzle.board().name(square)).collect();
    let message = match &names[..] {
        [start, end] if !puzzle.kind().closes() => format!("The {piece} cannot get from {start} to {end} at all."),
        [start, end] if !puzzle.piece().can_jump(fixed[0], fixed[1]) => {
            format!("A closed route ends one jump from its start, and the {piece} has none from {end} to {start}.")
        }
        [start, end] => {
            format!("The only way from {start} to {end} is the jump between them, which has to close the route.")
        }
        [start] => format!("The {piece} cannot come back to {start} without repeating a square."),
        _ => format!("The {piece} cannot come back to any square without taking a jump twice."),
    };
    Reason::new(message, fixed)
}
