//! A tour as a numbered grid or a list of squares.

use crate::link::settings::square_list;
use crate::puzzle::{Puzzle, Score, Square, Tour, guess_piece, jumps_of};
use crate::solve::Outcome;
use crate::words::grouped;
use std::io::{Result, Write};

/// How a grid shows a square that a longest route does not visit; a hole is a dot.
pub const LEFT_OUT: &str = "o";

/// Step numbers from 1 in aligned columns.
pub fn grid(tour: &Tour, score: Option<Score>, out: &mut dyn Write) -> Result<()> {
    for line in heading(tour, score, !tour.puzzle().is_mostly_holes()) {
        writeln!(out, "{line}")?;
    }
    numbered(tour, b" ", tour.routes()[0].len().to_string().len(), "", out)
}

/// A rectangle: the heading and the gap in a dual are rows as wide as the rest.
pub fn csv(tour: &Tour, score: Option<Score>, out: &mut dyn Write) -> Result<()> {
    let rest = ",".repeat(tour.puzzle().board().cols() as usize - 1);
    for line in heading(tour, score, !tour.puzzle().is_mostly_holes()) {
        writeln!(out, "{}{rest}", cell(&line))?;
    }
    numbered(tour, b",", 0, &rest, out)
}

fn cell(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

fn numbered(tour: &Tour, separator: &[u8], width: usize, gap: &str, out: &mut dyn Write) -> Result<()> {
    let board = tour.puzzle().board();
    for (layer, route) in tour.routes().iter().enumerate() {
        if layer > 0 {
            writeln!(out, "{gap}")?;
        }
        let mut steps = vec![0u32; board.area()];
        for square in tour.left_out() {
            steps[board.index(square)] = u32::MAX;
        }
        for (&square, step) in route.iter().zip(1..) {
            steps[board.index(square)] = step;
        }
        for row in steps.chunks(board.cols() as usize) {
            for (col, step) in row.iter().enumerate() {
                out.write_all(if col == 0 { b"" } else { separator })?;
                match *step {
                    0 => write!(out, "{:>width$}", ".")?,
                    u32::MAX => write!(out, "{LEFT_OUT:>width$}")?,
                    step => write!(out, "{step:>width$}")?,
                }
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

/// Square names in visiting order, a line for each route.
pub fn moves(tour: &Tour, score: Option<Score>, out: &mut dyn Write) -> Result<()> {
    let board = tour.puzzle().board();
    let visits = |edge: &dyn Fn(&Square) -> bool| tour.routes()[0].iter().any(edge);
    let shows_board =
        visits(&|at| at.row == 0) && visits(&|at| at.col + 1 == board.cols()) && !tour.puzzle().is_mostly_holes();
    for line in heading(tour, score, shows_board) {
        writeln!(out, "{line}")?;
    }
    for (layer, route) in tour.routes().iter().enumerate() {
        out.write_all(if layer == 0 { b"" } else { b"\n" })?;
        for (step, &square) in route.iter().enumerate() {
            write!(out, "{}{}", if step == 0 { "" } else { " " }, board.name(square))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// One tour of a list. An empty line parts it from the one before.
pub fn listed(
    tour: &Tour,
    number: u64,
    write: fn(&Tour, Option<Score>, &mut dyn Write) -> Result<()>,
    out: &mut dyn Write,
) -> Result<()> {
    out.write_all(if number > 1 { b"\n" } else { b"" })?;
    write(tour, None, out)
}

/// With a goal: the puzzle as a link states it, and how good the tour is.
fn heading(tour: &Tour, score: Option<Score>, shows_board: bool) -> Vec<String> {
    let puzzle = tour.puzzle();
    let Some(goal) = puzzle.goal() else { return Vec::from_iter(title(tour, shows_board)) };
    let mut facts = format!(
        "# board={} piece={} tour={} {}={}",
        puzzle.board(),
        puzzle.piece(),
        puzzle.kind(),
        goal.sense(),
        goal.measure()
    );
    if !puzzle.holes().is_empty() {
        facts += &format!(" holes={}", square_list(puzzle.board(), puzzle.holes()));
    }
    [facts].into_iter().chain(score.map(|score| format!("# {}", goal.verdict(score)))).collect()
}

/// The text is bare, for scripts, unless it could not be read back without a first line naming board and piece.
fn title(tour: &Tour, shows_board: bool) -> Option<String> {
    let puzzle = tour.puzzle();
    let guess = guess_piece(tour.routes(), None);
    let mut jumps = tour.routes().iter().flat_map(|route| jumps_of(route, puzzle.kind().closes()));
    let is_plain = shows_board && jumps.all(|[from, to]| guess.can_jump(from, to));
    (!is_plain).then(|| format!("# board={} piece={}", puzzle.board(), puzzle.piece()))
}

/// Why there is no tour, with the squares that the reason speaks of.
pub fn reason(puzzle: &Puzzle, outcome: &Outcome, out: &mut dyn Write) -> Result<()> {
    for line in reason_lines(puzzle, outcome) {
        writeln!(out, "{line}")?;
    }
    Ok(())
}

/// The same as one column of quoted cells.
pub fn reason_as_csv(puzzle: &Puzzle, outcome: &Outcome, out: &mut dyn Write) -> Result<()> {
    for line in reason_lines(puzzle, outcome) {
        writeln!(out, "{}", cell(&line))?;
    }
    Ok(())
}

fn reason_lines(puzzle: &Puzzle, outcome: &Outcome) -> Vec<String> {
    const MOST_NAMED: usize = 60;
    let lists = outcome.reason().into_iter().flat_map(|why| [("Marked", &why.squares), ("Ringed", &why.ringed)]);
    let lists = lists.filter(|(_, squares)| !squares.is_empty()).map(|(label, squares): (_, &Vec<Square>)| {
        let (named, rest) = squares.split_at(squares.len().min(MOST_NAMED));
        let more = if rest.is_empty() { String::new() } else { format!(" and {} more", grouped(rest.len())) };
        format!("{label}: {}{more}", square_list(puzzle.board(), named))
    });
    [outcome.sentence(puzzle)].into_iter().chain(lists).collect()
}
