//! Why a symmetry, given steps or magic sums cannot be had, in a sentence.

use super::wording::proved;
use crate::limits::HaltResult;
use crate::puzzle::{Graph, Node, Puzzle, Square, Symmetry};
use crate::sorting::distinct;
use crate::subtours::fold::Folding;
use crate::words::{counted, grouped};

/// A symmetry shifts a tour along itself or reverses it, and parity may forbid both.
pub fn symmetry_parity(puzzle: &Puzzle, graph: &Graph, folding: &Folding) -> HaltResult<()> {
    let (Some(symmetry), order @ 2..) = (puzzle.symmetry(), folding.group.len()) else { return Ok(()) };
    let (fixed, reverses_a_jump) = folding.fixed_things();
    let size = puzzle.size();
    let in_place = graph.squares_of(&fixed).len();
    let marked = format!("it leaves {} in place", counted(in_place, "marked square"));
    if !puzzle.kind().closes() {
        let cause = match (in_place, puzzle.start().zip(puzzle.end())) {
            _ if symmetry == Symmetry::QuarterTurn => {
                "twice reversed is not reversed, whereas two quarter turns move the board".to_owned()
            }
            (2.., _) => format!("that leaves only its middle in place, whereas {marked}"),
            (0, _) if !reverses_a_jump => {
                "that leaves its middle jump in place, whereas no jump is its own image".to_owned()
            }
            (_, Some((start, end))) if symmetry.image(puzzle.board(), start) != end => {
                "the end is not the image of the start".to_owned()
            }
            _ => return Ok(()),
        };
        return proved(format!("The symmetry would have to reverse an open tour, but {cause}."), graph, &fixed);
    }
    too_many_own_images(puzzle, graph, folding)?;
    let swaps_colours = graph.colours().map(|colours| colours[0] != colours[folding.group[1][0] as usize]);
    let shift = counted(size / order, "step");
    let no_shift = match swaps_colours {
        _ if in_place > 0 => marked.clone(),
        Some(true) if (size / order).is_multiple_of(2) => {
            format!("a shift by {shift} keeps each square's colour, while the symmetry swaps the colours")
        }
        Some(false) if size / order % 2 == 1 => {
            format!("a shift by {shift} changes each square's colour, while the symmetry keeps the colours")
        }
        _ => return Ok(()),
    };
    let no_reversal = match in_place {
        _ if order > 2 => "only a symmetry that undoes itself can",
        3.. => "that leaves just two squares or jumps in place",
        0 | 1 if !reverses_a_jump => "that leaves two squares or jumps in place, and no jump is its own image",
        _ => return Ok(()),
    };
    let message = format!(
        "A symmetry shifts a closed tour along itself, or reverses it. By parity this one cannot shift it: {no_shift}. \
         Nor can it reverse it: {no_reversal}."
    );
    proved(message, graph, &fixed)
}

/// A closed tour has at most two jumps that the symmetry turns end for end, but squares with no jump to spare may force more.
fn too_many_own_images(puzzle: &Puzzle, graph: &Graph, folding: &Folding) -> HaltResult<()> {
    let layers = puzzle.kind().layers();
    let has_no_spare = |node: Node| graph.neighbours(node).len() == 2 * layers;
    let is_forced = |&[a, b]: &[Node; 2]| folding.group[1][a as usize] == b && (has_no_spare(a) || has_no_spare(b));
    let forced: Vec<[Node; 2]> = graph.edges().filter(is_forced).collect();
    if folding.group.len() != 2 || forced.len() <= 2 * layers {
        return Ok(());
    }
    let tours = if layers == 1 { "the tour" } else { "the two tours" };
    let message = format!(
        "A symmetric tour has at most two jumps that are their own image. But {tours} would have to use all {} such jumps \
         between the marked squares, which have no jump to spare.",
        grouped(forced.len())
    );
    proved(message, graph, forced.as_flattened())
}

/// Two givens that are too far apart for their numbers, or of the wrong colours. `graph` has only the real squares.
pub fn givens_apart(puzzle: &Puzzle, graph: &Graph) -> HaltResult<()> {
    let givens = puzzle.givens();
    let size = puzzle.size() as u32;
    let colours = graph.colours();
    let wrap = givens.last().zip(givens.first()).filter(|_| puzzle.kind().closes() && givens.len() > 1);
    for (&(from, first), &(to, last)) in givens.iter().zip(givens.iter().skip(1)).chain(wrap) {
        let Some((a, b)) = graph.node(from).zip(graph.node(to)) else { continue };
        let jumps = (last + size - first) % size;
        let needed = distance(graph, a, b);
        let cause = match &colours {
            Some(colours) if (colours[a as usize] != colours[b as usize]) != (jumps % 2 == 1) => {
                format!(
                    "every jump changes colour and they have {}",
                    ["different colours", "the same colour"][jumps as usize % 2]
                )
            }
            _ if needed > jumps => format!("the {} needs at least {needed}", puzzle.piece().noun()),
            _ => continue,
        };
        let [from, to] = [from, to].map(|square| puzzle.board().name(square));
        let message = format!(
            "The givens {from}={first} and {to}={last} contradict each other: they are {} apart, but {cause}.",
            counted(jumps, "jump")
        );
        return proved(message, graph, &[a, b]);
    }
    Ok(())
}

fn distance(graph: &Graph, from: Node, to: Node) -> u32 {
    let mut jumps = vec![u32::MAX; graph.len()];
    let mut queue = std::collections::VecDeque::from([from]);
    jumps[from as usize] = 0;
    while let Some(node) = queue.pop_front().filter(|_| jumps[to as usize] == u32::MAX) {
        for &next in graph.neighbours(node) {
            if jumps[next as usize] == u32::MAX {
                jumps[next as usize] = jumps[node as usize] + 1;
                queue.push_back(next);
            }
        }
    }
    jumps[to as usize]
}

/// The sums must be whole, and where every jump changes colour, odd and even numbers must fit them.
pub fn magic_sums(puzzle: &Puzzle, graph: &Graph) -> HaltResult<()> {
    let board = puzzle.board();
    let size = puzzle.size() as u64;
    let total = size * (size + 1) / 2;
    let lines = [board.rows(), board.cols()].map(u64::from);
    if let Some((count, name)) =
        lines.into_iter().zip(["rows", "columns"]).find(|(count, _)| !total.is_multiple_of(*count))
    {
        let size = grouped(size);
        let total = grouped(total);
        return proved(
            format!("The steps 1 to {size} add up to {total}, which {count} {name} cannot share in whole sums."),
            graph,
            &[],
        );
    }
    let squares = graph.squares_of(&graph.nodes().collect::<Vec<_>>());
    let rows_used = distinct(squares.iter().map(|at| at.row).collect());
    let cols_used = distinct(squares.iter().map(|at| at.col).collect());
    if [rows_used.len() as u64, cols_used.len() as u64] != lines {
        return proved(
            "A row or a column is all holes, so its sum is 0, which the others' is not.".to_owned(),
            graph,
            &[],
        );
    }
    let (sums, Some(colours)) = (lines.map(|count| total / count), graph.colours()) else { return Ok(()) };
    let is_chequered = puzzle.piece().leaps().iter().all(|(short, long)| (short + long) % 2 == 1);
    // Why the odd steps cannot stand on this colour.
    let objection = |colour: bool| {
        let odd: Vec<Square> =
            squares.iter().zip(&colours).filter(|&(_, &own)| own == colour).map(|(&square, _)| square).collect();
        if odd.len() as u64 != size.div_ceil(2) {
            return Some((0, String::new()));
        }
        let mut counts = lines.map(|count| vec![0; count as usize]);
        for square in &odd {
            for (&at, counts) in [square.row, square.col].iter().zip(&mut counts) {
                counts[at as usize] += 1;
            }
        }
        for ((counts, sum), name) in counts.iter().zip(sums).zip(["row", "column"]) {
            if let Some(count) = counts.iter().find(|&&count| count % 2 != sum % 2) {
                return Some((
                    1,
                    format!("A {name} with {} cannot add up to {}.", counted(count, "odd number"), grouped(sum)),
                ));
            }
        }
        // Every other row and every other column together hold one colour once, and a quarter of the board twice.
        let shade = (odd[0].row + odd[0].col) % 2;
        let is_twice = |square: &&Square| square.row.is_multiple_of(2) && square.col % 2 == shade;
        let in_lines = lines[0].div_ceil(2) * sums[0] + (lines[1] + 1 - u64::from(shade)) / 2 * sums[1];
        let twice = in_lines.wrapping_sub(size / 2 * (size / 2 + 1));
        let count = odd.iter().filter(is_twice).count() as u64;
        (is_chequered && twice % 4 != 2 * (count % 2)).then(|| {
            let half = format!("{}{}", grouped(twice / 2), ["", "½"][twice as usize % 2]);
            (2, format!("Adding up every other row and every other column shows that the {} where they cross would add up to {half}, which parity forbids.", counted(count, "odd number")))
        })
    };
    match objection(true).zip(objection(false)).map(|(one, other)| one.max(other)) {
        Some((_, cause)) => {
            proved(format!("Every jump changes colour, so the odd steps all stand on one colour. {cause}"), graph, &[])
        }
        None => Ok(()),
    }
}
