//! Puts the cells of some rows on a board: by their separators, by counting, or by how they line up on the screen.

use super::rows::Row;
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

impl Layout {
    /// A star or a dash between all the columns is a rule, and no hole. Each joins the cell beside it.
    pub fn drop_upright_rules(&mut self, tokens: &Tokens, rows: &[Row]) {
        let cells = || rows.iter().flat_map(|row| row.cells.clone()).zip(&self.squares);
        let are_rules = |parity: &u32| {
            let mut own = cells().filter(|(_, at)| at.col % 2 == *parity).peekable();
            own.peek().is_some() && own.all(|(place, _)| ["*", "-", "#"].contains(&tokens.spelling(place)))
        };
        let Some(parity) = [0, 1].into_iter().find(are_rules).filter(|_| self.board.cols() > 4) else { return };
        self.board = Board::new(self.board.rows(), (self.board.cols() + parity) / 2).unwrap_or(self.board);
        for square in &mut self.squares {
            square.col /= 2;
        }
    }
}

/// With `spacious`, empty lines, empty fields and wide gaps are holes even where they fill a whole row or column.
pub fn lay(tokens: &Tokens, rows: &[Row], spacious: bool) -> Result<Layout, Error> {
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut short = rows.iter().find(|row| row.cells.len() < widest);
    let by_counting = || rows.iter().flat_map(|row| 0..row.cells.len() as u32).collect();
    let mut columns: Vec<u32> = if let Some(separator) = separator_of(tokens, rows) {
        let fields: Vec<Vec<u32>> = rows.iter().map(|row| fields_of(tokens, row, separator)).collect();
        let most = fields.iter().map(|fields| fields.last()).max().flatten();
        short = short.and(rows.iter().zip(&fields).find(|(_, fields)| fields.last() < most).map(|(row, _)| row));
        fields.iter().flat_map(|fields| &fields[..fields.len() - 1]).copied().collect()
    } else if let Some(columns) = (short.is_some() || spacious).then(|| aligned(tokens, rows)).flatten() {
        short = None;
        columns
    } else {
        by_counting()
    };

    let used = distinct(columns.clone());
    for column in &mut columns {
        *column = if spacious { *column - used[0] } else { used.partition_point(|other| other < column) as u32 };
    }
    let mut squares = Vec::with_capacity(columns.len());
    let mut height = 0;
    for row in rows {
        if spacious && height > 0 {
            height += empty_lines(tokens.gap_before(row.cells.start)).count() as u32;
        }
        let own = &columns[squares.len()..][..row.cells.len()];
        squares.extend(own.iter().map(|&col| Square { row: height, col }));
        height += 1;
    }
    let ragged = short.map(|row| {
        let cause = format!("this row has {} entries where another has {widest}.", row.cells.len());
        tokens.error_at(row.cells.start, &format!("{cause} Give every row as many, with a dot for each hole."))
    });
    Ok(Layout { board: Board::new(height, columns.iter().max().map_or(0, |last| last + 1))?, squares, ragged })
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
    let cells = || rows.iter().flat_map(|row| row.cells.clone());
    let mut spans: Vec<[u32; 2]> = cells().map(|place| [tokens.all[place].column, end_of(place)]).collect();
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
    Some(cells().map(|place| columns[edge_of(place)]).collect())
}
