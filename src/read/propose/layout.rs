//! Puts the cells of some rows on a board: by their separators, by counting, or by how they line up on the screen.

use super::rows::{Row, cells_in};
use crate::error::Error;
use crate::puzzle::{Board, Square};
use crate::read::text::{SEPARATORS, Tokens, empty_lines};
use crate::sorting::distinct;

pub struct Layout {
    pub board: Board,
    /// The square of each cell, row after row.
    pub squares: Vec<Square>,
    /// Set when rows differ in length and nothing shows why.
    pub ragged: Option<Error>,
}

/// A column that is empty, or that one of the `rules` draws, is none. With `spacious`, every column counts, and an
/// empty line is a row.
pub fn lay(tokens: &Tokens, rows: &[Row], rules: &[&str], spacious: bool) -> Result<Layout, Error> {
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut short = rows.iter().find(|row| row.cells.len() < widest);
    let columns: Vec<u32> = if let Some(separator) = separator_of(tokens, rows) {
        let fields: Vec<Vec<u32>> = rows.iter().map(|row| fields_of(tokens, row, separator)).collect();
        let most = fields.iter().map(|fields| fields.last()).max().flatten();
        short = short.and(rows.iter().zip(&fields).find(|(_, fields)| fields.last() < most).map(|(row, _)| row));
        fields.iter().flat_map(|fields| &fields[..fields.len() - 1]).copied().collect()
    } else if let Some(columns) = (short.is_some() || spacious).then(|| aligned(tokens, rows)).flatten() {
        short = None;
        columns
    } else {
        rows.iter().flat_map(|row| 0..row.cells.len() as u32).collect()
    };

    let mut used = distinct(columns.clone());
    if spacious {
        used = (used[0]..=used[used.len() - 1]).collect();
    }
    for rule in rules.iter().filter(|_| !spacious && rows.len() > 1) {
        let (own, others): (Vec<_>, Vec<_>) =
            cells_in(rows).zip(&columns).partition(|it| tokens.spelling(it.0) == *rule);
        let others = distinct(others.into_iter().map(|(_, &column)| column).collect());
        let is_a_hole_too = own.iter().any(|(_, column)| others.binary_search(column).is_ok());
        if !is_a_hole_too || 2 * others.len() <= used.len() + 1 {
            used.retain(|column| others.binary_search(column).is_ok());
        }
    }
    let mut squares = Vec::with_capacity(columns.len());
    let mut height = 0;
    for row in rows {
        if spacious && height > 0 {
            height += empty_lines(tokens.gap_before(row.cells.start)).count() as u32;
        }
        let own = &columns[squares.len()..][..row.cells.len()];
        squares.extend(own.iter().map(|own| Square { row: height, col: used.partition_point(|it| it < own) as u32 }));
        height += 1;
    }
    let ragged = short.map(|row| {
        let cause = format!("this row has {} entries where another has {widest}.", row.cells.len());
        tokens.error_at(row.cells.start, &format!("{cause} Give every row as many, with a dot for each hole."))
    });
    Ok(Layout { board: Board::new(height, used.len() as u32)?, squares, ragged })
}

/// The mark that stands between all the cells of each row.
fn separator_of(tokens: &Tokens, rows: &[Row]) -> Option<char> {
    let mut gaps =
        rows.iter().flat_map(|row| row.cells.clone().skip(1)).map(|place| tokens.gap_before(place)).peekable();
    let first = *gaps.peek()?;
    let separator = SEPARATORS.into_iter().find(|&mark| first.contains(mark))?;
    gaps.all(|gap| gap.contains(separator)).then_some(separator)
}

/// The field of each cell, and then that of the row's end.
fn fields_of(tokens: &Tokens, row: &Row, separator: char) -> Vec<u32> {
    const ROW_ENDS: [char; 7] = ['\n', '[', ']', '(', ')', '{', '}'];
    let mut field = 0;
    let gaps = (row.cells.start..=row.cells.end).map(|place| match tokens.gap_before(place) {
        gap if place == row.cells.start => gap.rsplit(ROW_ENDS).next().unwrap_or(gap),
        gap if place == row.cells.end => gap.split(ROW_ENDS).next().unwrap_or(gap),
        gap => gap,
    });
    gaps.map(|gap| {
        field += gap.matches(separator).count() as u32;
        field
    })
    .collect()
}

/// The column of each cell, if the cells stand under one another.
fn aligned(tokens: &Tokens, rows: &[Row]) -> Option<Vec<u32>> {
    let end_of = |place: usize| tokens.all[place].column + tokens.spelling(place).chars().count() as u32;
    let mut spans: Vec<[u32; 2]> = cells_in(rows).map(|place| [tokens.all[place].column, end_of(place)]).collect();
    spans.sort_unstable();
    // The right edge of each column that has a cell.
    let mut edges: Vec<u32> = Vec::new();
    for [begin, end] in spans {
        match edges.last_mut() {
            Some(edge) if begin <= *edge => *edge = end.max(*edge),
            _ => edges.push(end),
        }
    }
    let edge_of = |place: usize| edges.partition_point(|&edge| edge < end_of(place));
    if rows.iter().any(|row| row.cells.clone().skip(1).any(|place| edge_of(place - 1) >= edge_of(place))) {
        return None;
    }
    let pitch = edges.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(1);
    let mut columns = vec![0];
    for pair in edges.windows(2) {
        columns.push(columns[columns.len() - 1] + (pair[1] - pair[0] + pitch / 2) / pitch);
    }
    Some(cells_in(rows).map(|place| columns[edge_of(place)]).collect())
}
