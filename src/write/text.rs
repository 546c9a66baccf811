//! A tour as a numbered grid or a list of squares.

use crate::link::settings::square_list;
use crate::puzzle::{Puzzle, Square, Tour, guess_piece, jumps_of};
use crate::solve::Outcome;
use crate::words::grouped;
use std::io::{Result, Write};

/// Step numbers from 1 in aligned columns, with a dot for each hole.
pub fn grid(tour: &Tour, out: &mut dyn Write) -> Result<()> {
    numbered(tour, b" ", tour.puzzle().size().to_string().len(), out)
}

pub fn csv(tour: &Tour, out: &mut dyn Write) -> Result<()> {
    numbered(tour, b",", 0, out)
}

fn numbered(tour: &Tour, separator: &[u8], width: usize, out: &mut dyn Write) -> Result<()> {
    let board = tour.puzzle().board();
    each_route(tour, true, out, |route, out| {
        let mut steps = vec![0u32; board.area()];
        route.iter().zip(1..).for_each(|(&square, step)| steps[board.index(square)] = step);
        for row in steps.chunks(board.cols() as usize) {
            for (col, step) in row.iter().enumerate() {
                out.write_all(if col == 0 { b"" } else { separator })?;
                if *step == 0 { write!(out, "{:>width$}", ".") } else { write!(out, "{step:>width$}") }?;
            }
            writeln!(out)?;
        }
        Ok(())
    })
}

/// Square names in visiting order, a line for each route.
pub fn moves(tour: &Tour, out: &mut dyn Write) -> Result<()> {
    let board = tour.puzzle().board();
    let visits = |edge: &dyn Fn(&Square) -> bool| tour.routes()[0].iter().any(edge);
    let shows_board =
        visits(&|at| at.row == 0) && visits(&|at| at.col + 1 == board.cols()) && !tour.puzzle().is_mostly_holes();
    each_route(tour, shows_board, out, |route, out| {
        for (step, &square) in route.iter().enumerate() {
            write!(out, "{}{}", if step == 0 { "" } else { " " }, board.name(square))?;
        }
        writeln!(out)
    })
}

/// Why there is no tour, with the squares that the reason speaks of.
pub fn reason(puzzle: &Puzzle, outcome: &Outcome, out: &mut dyn Write) -> Result<()> {
    const MOST_NAMED: usize = 60;
    writeln!(out, "{}", outcome.sentence(puzzle))?;
    let lists = outcome.reason().into_iter().flat_map(|why| [("Marked", &why.squares), ("Ringed", &why.ringed)]);
    for (label, squares) in lists.filter(|(_, squares)| !squares.is_empty()) {
        let (named, rest) = squares.split_at(squares.len().min(MOST_NAMED));
        let more = if rest.is_empty() { String::new() } else { format!(" and {} more", grouped(rest.len())) };
        writeln!(out, "{label}: {}{more}", square_list(puzzle.board(), named))?;
    }
    Ok(())
}

/// The text is bare, for scripts, unless it could not be read back without a first line naming board and piece.
fn each_route(
    tour: &Tour,
    shows_board: bool,
    out: &mut dyn Write,
    write: impl Fn(&[Square], &mut dyn Write) -> Result<()>,
) -> Result<()> {
    let puzzle = tour.puzzle();
    let guess = guess_piece(tour.routes(), None);
    let mut jumps = tour.routes().iter().flat_map(|route| jumps_of(route, puzzle.kind().closes()));
    if !shows_board || !jumps.all(|[from, to]| guess.can_jump(from, to)) {
        writeln!(out, "# board={} piece={}", puzzle.board(), puzzle.piece())?;
    }
    for (layer, route) in tour.routes().iter().enumerate() {
        out.write_all(if layer == 0 { b"" } else { b"\n" })?;
        write(route, out)?;
    }
    Ok(())
}
