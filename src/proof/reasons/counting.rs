//! Proofs by counting: jumps at a square, squares of a colour, jumps into a set.

use super::wording::{name, proved};
use crate::limits::{Halt, HaltResult};
use crate::puzzle::Reason;
use crate::puzzle::{Graph, Node, Puzzle, TourKind};
use crate::words::{counted, grouped};

pub fn too_few_jumps(puzzle: &Puzzle, graph: &Graph) -> HaltResult<()> {
    let kind = puzzle.kind();
    let piece = puzzle.piece().noun();
    if kind.closes() && graph.len() < 3 {
        let message = format!("A closed tour needs at least three squares, and there are only {}.", graph.len());
        return proved(message.replace("are only 1", "is only 1"), graph, &graph.nodes().collect::<Vec<_>>());
    }
    let with_jumps = |count| graph.nodes().filter(|&node| graph.neighbours(node).len() == count).collect::<Vec<_>>();
    let needed = if kind.closes() { 2 * kind.layers() } else { 1 };
    let fewest = graph.nodes().map(|node| graph.neighbours(node).len()).min().unwrap_or(0);
    if fewest < needed && graph.len() > 1 {
        let lowest = with_jumps(fewest);
        let place = match (name(puzzle, graph, lowest[0]), lowest.len() - 1) {
            (first, 0) => first,
            (first, more) => format!("{first} (or {})", counted(more, "other marked square")),
        };
        let message = match fewest {
            0 => format!("The {piece} has no jump at all from {place}, so no tour can pass through it."),
            _ => format!(
                "The {piece} has only {} from {}, and a {kind} tour needs {needed} at every square.",
                counted(fewest, "jump"),
                place.replace("(or ", "(and from ")
            ),
        };
        return proved(message, graph, &lowest);
    }
    if let Some((start, end)) = puzzle.start().zip(puzzle.end())
        && kind.closes()
        && !puzzle.piece().can_jump(end, start)
    {
        let [from, to] = [end, start].map(|square| puzzle.board().name(square));
        let message =
            format!("A closed tour ends one jump from its start, and the {piece} has none from {from} to {to}.");
        return Err(Halt::Impossible(Reason::new(message, vec![start, end])));
    }
    if fewest == 1 {
        let mut ends = with_jumps(1);
        let dead_ends = ends.len();
        let fixed = [puzzle.start(), puzzle.end()].into_iter().flatten().filter_map(|square| graph.node(square));
        ends.extend(fixed.filter(|&node| graph.neighbours(node).len() > 1));
        if ends.len() > 2 {
            let fixed = if ends.len() > dead_ends { " or is fixed as an end" } else { "" };
            let message = format!(
                "Each of the {} marked squares has only one jump{fixed}, so each has to be an end of the tour, \
                 and a tour has two ends.",
                grouped(ends.len())
            );
            return proved(message, graph, &ends);
        }
    }
    Ok(())
}

/// For a connected graph whose every jump changes colour.
pub fn colour_balance(puzzle: &Puzzle, graph: &Graph, colours: &[bool]) -> HaltResult<()> {
    let count = colours.iter().filter(|&&colour| colour).count();
    let more = count.max(graph.len() - count);
    let fewer = count.min(graph.len() - count);
    let commoner = count == more;
    let changes_colour = puzzle.piece().leaps().iter().all(|(short, long)| (short + long) % 2 == 1);
    let rule = if changes_colour {
        "Every jump changes colour"
    } else {
        "The squares can be given two colours so that every jump changes colour"
    };

    let kind = puzzle.kind();
    if more - fewer > usize::from(kind == TourKind::Open) {
        let needs = if kind.closes() {
            "a closed tour needs as many squares of one colour as of the other"
        } else {
            "the two colours can differ by one square at most"
        };
        let more = grouped(more);
        let fewer = grouped(fewer);
        let message = format!("{rule}, so {needs}. Here there are {more} of one (marked) and {fewer} of the other.");
        let marked: Vec<Node> = graph.nodes().filter(|&node| colours[node as usize] == commoner).collect();
        return proved(message, graph, &marked);
    }

    let ends: Vec<Node> =
        [puzzle.start(), puzzle.end()].into_iter().flatten().filter_map(|at| graph.node(at)).collect();
    let name = |node| name(puzzle, graph, node);
    if more > fewer
        && let Some(&wrong) = ends.iter().find(|&&node| colours[node as usize] != commoner)
    {
        let message = format!(
            "{rule}, and one colour has a square more, so a tour starts and ends on that colour. \
             But {} has the other colour.",
            name(wrong)
        );
        return proved(message, graph, &[wrong]);
    }
    if let [start, end] = ends[..]
        && more == fewer
        && colours[start as usize] == colours[end as usize]
    {
        let message = format!(
            "{rule}, so a tour of an even number of squares starts and ends on different colours. \
             But {} and {} have the same colour.",
            name(start),
            name(end)
        );
        return proved(message, graph, &ends);
    }
    Ok(())
}

/// Hall's condition, counted afresh: a neighbour can give the set its own quota, or as many jumps as it has there.
pub fn starved(puzzle: &Puzzle, graph: &Graph, nodes: &[Node]) -> Halt {
    let degree = 2 * puzzle.kind().layers();
    let mut offers = vec![0u8; graph.len()];
    for &next in nodes.iter().flat_map(|&node| graph.neighbours(node)) {
        offers[next as usize] = (offers[next as usize] + 1).min(degree as u8);
    }
    let needed = degree * nodes.len();
    let given = offers.iter().map(|&offer| usize::from(offer)).sum::<usize>();
    if given >= needed {
        return Halt::Failed("a set of squares looked short of jumps, but is not.".to_owned());
    }
    let neighbours: Vec<Node> = graph.nodes().filter(|&node| offers[node as usize] > 0).collect();
    let squares = graph.squares_of(nodes);
    let ringed = graph.squares_of(&neighbours);
    let tally = |real: usize, all: usize, look: &str| match all - real {
        0 => format!("{} {look}", grouped(real)),
        imaginary => format!("{} {look} and {imaginary} imaginary", grouped(real)),
    };
    let has_imaginary = squares.len() < nodes.len() || ringed.len() < neighbours.len();
    let message = format!(
        "Each square needs {degree} jumps, so the {} need {} in all, but their neighbours ({}) can give only {}.{}",
        tally(squares.len(), nodes.len(), "marked"),
        grouped(needed),
        tally(ringed.len(), neighbours.len(), "ringed"),
        grouped(given),
        if has_imaginary { " Imaginary squares link the tour's two ends." } else { "" },
    );
    Halt::Impossible(Reason { ringed, ..Reason::new(message, squares) })
}
