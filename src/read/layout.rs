//! Puts a grid's cells on a board. Text can leave that open, so there are several ways to try.

use super::cells::{Cell, Row, Value};
use crate::error::Error;
use crate::puzzle::{Board, Square};

/// One way to read a block of rows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Way {
    /// Rows at the top and at the bottom that are labels or titles.
    pub skipped: [usize; 2],
    /// Whether the first and the last number of each row is its label.
    pub labelled: [bool; 2],
    /// Empty lines, empty fields and wide gaps are holes even where they fill a whole row or column.
    pub spacious: bool,
}

#[derive(Clone)]
pub struct Laid {
    pub board: Board,
    /// Each step number with its square.
    pub steps: Vec<(u32, Square)>,
    pub unvisited: Vec<Square>,
    /// Set when rows differ in length and nothing shows why. That is harmless only if the tour is right.
    pub doubt: Option<Error>,
}

/// The ways worth trying, plainest first.
pub fn ways(rows: &[Row]) -> Vec<Way> {
    let mut lengths: Vec<usize> = rows.iter().map(|row| row.steps().count()).collect();
    lengths.sort_unstable();
    let usual = lengths.get(lengths.len() / 2).copied().unwrap_or(0);
    let may_skip = |row: &&Row| counts_up(row.steps()) || row.steps().count() < usual.min(3);
    let mut ways = Vec::new();
    for top in 0..=rows.iter().take(3).take_while(may_skip).count() {
        for bottom in 0..=rows[top..].iter().skip(1).rev().take(3).take_while(may_skip).count() {
            let rows = || rows[top..rows.len() - bottom].iter().filter(|row| row.steps().next().is_some());
            let left = counts_up(rows().filter_map(|row| row.steps().next()));
            let right = counts_up(rows().filter_map(|row| row.steps().last()));
            let possible =
                [([false, false], true), ([true, false], left), ([false, true], right), ([true; 2], left && right)];
            let labels = possible.into_iter().filter(|&(_, possible)| possible);
            ways.extend(labels.map(|(labelled, _)| Way { skipped: [top, bottom], labelled, spacious: false }));
        }
    }
    let spacious: Vec<Way> = ways.iter().map(|&way| Way { spacious: true, ..way }).collect();
    [ways, spacious].concat()
}

/// Whether these are labels: two or more numbers that run by ones, up from 0 or 1 or down to it.
pub fn counts_up(numbers: impl Iterator<Item = u32>) -> bool {
    let mut numbers: Vec<u32> = numbers.collect();
    if numbers.first() > numbers.last() {
        numbers.reverse();
    }
    numbers.len() > 1 && numbers[0] <= 1 && numbers.iter().zip(numbers[0]..).all(|(&number, count)| number == count)
}

pub fn lay(rows: &[Row], delimited: bool, way: Way) -> Result<Laid, Error> {
    let rows = &rows[way.skipped[0]..rows.len() - way.skipped[1]];
    let is_empty = |row: &Row| row.cells.iter().all(|cell| cell.value == Value::Blank);
    let mut kept: Vec<(&Row, &[Cell])> = rows.iter().map(|row| (row, unlabelled(row, way.labelled))).collect();
    kept.retain(|(row, _)| !is_empty(row) || (way.spacious && !row.cells.is_empty()));
    let widest = kept.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
    // A line of dots or dashes that is not as wide as the grid is an ornament.
    kept.retain(|(row, cells)| row.steps().next().is_some() || is_empty(row) || 2 * cells.len() > widest);

    let short = kept.iter().find(|(row, cells)| cells.len() < widest && !is_empty(row));
    let columns = if delimited || (short.is_none() && !way.spacious) { None } else { aligned(&kept, way.spacious) };
    let doubt = short.filter(|_| columns.is_none()).map(|(row, cells)| {
        let filled = |cells: &[Cell]| cells.iter().filter(|cell| cell.value != Value::Blank).count();
        let most = kept.iter().map(|(_, cells)| filled(cells)).max().unwrap_or(0);
        let cause = format!("this row has {} entries where another has {most}.", filled(cells));
        row.line.error(&format!("{cause} Give every row as many, with a dot for each hole."))
    });

    let mut marks: Vec<(Value, Square)> = Vec::new();
    let mut at_row = 0;
    for (place, (row, cells)) in kept.iter().enumerate() {
        if way.spacious && place > 0 && row.line.after_gap {
            at_row += row.line.number.saturating_sub(kept[place - 1].0.line.number + 1);
        }
        for (cell, col) in cells.iter().zip(0..).filter(|(cell, _)| cell.value != Value::Blank) {
            let col = columns.as_ref().map_or(col, |all| all[all.partition_point(|it| it.0 < cell.span[1])].1);
            marks.push((cell.value, Square { row: at_row, col }));
        }
        at_row += 1;
    }
    // Frames and margins leave rows and columns with nothing in them.
    let least = |side: fn(&Square) -> u32| marks.iter().map(|(_, at)| side(at)).min().unwrap_or(0);
    let top = least(|at| at.row);
    let left = least(|at| at.col);
    for (_, at) in &mut marks {
        *at = Square { row: at.row - top, col: at.col - left };
    }
    let board = super::judge::board_around(marks.iter().map(|&(_, at)| at))?;
    let highest = marks.iter().filter_map(|mark| if let Value::Step(step) = mark.0 { Some(step) } else { None }).max();
    let step = |&(value, at): &(Value, Square)| match value {
        Value::Step(step) => Some((step, at)),
        Value::Last => Some((highest?.saturating_add(1), at)),
        _ => None,
    };
    let unvisited = marks.iter().filter(|mark| mark.0 == Value::Unvisited).map(|mark| mark.1).collect();
    Ok(Laid { board, steps: marks.iter().filter_map(step).collect(), unvisited, doubt })
}

fn unlabelled<'a>(row: &'a Row, [left, right]: [bool; 2]) -> &'a [Cell] {
    let is_step = |cell: &Cell| matches!(cell.value, Value::Step(_));
    let cells = &row.cells[row.cells.iter().position(is_step).filter(|_| left).map_or(0, |label| label + 1)..];
    &cells[..cells.iter().rposition(is_step).filter(|_| right).unwrap_or(cells.len())]
}

/// Where cells stand under one another: each column's right edge on the screen, and its place on the board.
fn aligned(rows: &[(&Row, &[Cell])], spacious: bool) -> Option<Vec<(u32, u32)>> {
    let mut spans: Vec<[u32; 2]> = rows.iter().flat_map(|(_, cells)| cells.iter().map(|cell| cell.span)).collect();
    spans.sort_unstable();
    let mut edges: Vec<u32> = Vec::new();
    for [begin, end] in spans {
        match edges.last_mut() {
            Some(edge) if begin <= *edge => *edge = end.max(*edge),
            _ => edges.push(end),
        }
    }
    let column = |cell: &Cell| edges.partition_point(|&edge| edge < cell.span[1]);
    if rows.iter().any(|(_, cells)| cells.windows(2).any(|pair| column(&pair[0]) == column(&pair[1]))) {
        return None;
    }
    let pitch = edges.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(1);
    let mut place = 0;
    let placed = edges.iter().enumerate().map(|(number, &edge)| {
        if number > 0 {
            place += if spacious { (edge - edges[number - 1] + pitch / 2) / pitch } else { 1 };
        }
        (edge, place)
    });
    Some(placed.collect())
}
