//! Puts the cells of some rows on a board: by their separators, by counting, or by how they line up on the screen.

use super::rows::{FIRST_STEP, Row, cells_in, span_of};
use crate::error::Error;
use crate::puzzle::{Board, Square};
use crate::read::text::{Kind, SEPARATORS, Tokens, empty_lines};
use crate::sorting::{distinct, distinct_numbers};
use std::ops::Range;

/// In a tour, a column of one of these is a comment mark or an upright rule sooner than holes.
pub const RULES: [&str; 4] = ["*", "-", "--", "#"];
const ROW_ENDS: [char; 7] = ['\n', '[', ']', '(', ')', '{', '}'];

pub struct Grid {
    pub span: Range<usize>,
    pub board: Board,
    /// Each number with its square, sorted.
    pub steps: Vec<(u32, Square)>,
    pub zeros: usize,
    /// The token and the square of each other cell.
    pub marks: Vec<(usize, Square)>,
    /// Set when rows differ in length and nothing shows why.
    pub ragged: Option<Error>,
    /// A word beside a short row, which the full rows do not have as a label. It stands where a cell should.
    pub stray: Option<usize>,
}

/// A column that is empty, or that one of the `rules` draws, is none. With `spacious`, every column counts, and an
/// empty line is a row.
pub fn lay(tokens: &Tokens, rows: &[Row], rules: &[&str], spacious: bool) -> Result<Grid, Error> {
    let widest = rows.iter().max_by_key(|row| (row.cells.len(), row.word.is_none())).unwrap_or(&rows[0]);
    let short = || rows.iter().filter(|row| row.cells.len() < widest.cells.len());
    let is_label = |word: &str| widest.word.is_some_and(|label| word.len() == 1 || word == tokens.spelling(label));
    let stray = short().filter_map(|row| row.word).find(|&word| !is_label(tokens.spelling(word)));
    let by_eye = || (spacious || short().next().is_some()).then(|| aligned(tokens, rows))?.map(|it| (it, None));
    let by_counting = || (rows.iter().flat_map(|row| 0..row.cells.len() as u32).collect(), short().next());
    let (columns, ragged) = by_separators(tokens, rows).or_else(by_eye).unwrap_or_else(by_counting);
    let ragged = short().next().and(ragged).map(|row| {
        let cause = format!("this row has {} entries where another has {}.", row.cells.len(), widest.cells.len());
        tokens.error_at(row.cells.start, &format!("{cause} Give every row as many, with a dot for each hole."))
    });

    let filled = distinct_numbers(columns.iter().copied());
    let mut used = if spacious { (filled[0]..=filled[filled.len() - 1]).collect() } else { filled };
    for rule in rules.iter().filter(|_| !spacious && rows.len() > 1) {
        let cells = || cells_in(rows).zip(&columns).map(|(place, &column)| (tokens.spelling(place) == *rule, column));
        let others = distinct_numbers(cells().filter(|(is_rule, _)| !is_rule).map(|(_, column)| column));
        let is_a_hole_too = cells().any(|(is_rule, column)| is_rule && others.binary_search(&column).is_ok());
        if !is_a_hole_too || (used.len() > 4 && 2 * others.len() <= used.len() + 1) {
            used.retain(|column| others.binary_search(column).is_ok());
        }
    }
    let mut steps = Vec::new();
    let mut marks = Vec::new();
    let mut columns = columns.into_iter();
    let mut height = 0;
    for row in rows {
        if spacious && height > 0 {
            height += empty_lines(tokens.gap_before(row.cells.start)).count() as u32;
        }
        for (place, column) in row.cells.clone().zip(&mut columns) {
            let square = Square { row: height, col: used.partition_point(|&other| other < column) as u32 };
            match tokens.all[place].kind {
                Kind::Number(step) => steps.push((step, square)),
                Kind::Word if FIRST_STEP.contains(&tokens.spelling(place)) => steps.push((1, square)),
                _ => marks.push((place, square)),
            }
        }
        height += 1;
    }
    let board = Board::new(height, used.len() as u32)?;
    let zeros = steps.iter().filter(|&&(step, _)| step == 0).count();
    Ok(Grid { span: span_of(rows), board, steps: distinct(steps), zeros, marks, ragged, stray })
}

/// If one mark stands between all the cells of each row: the field of each cell, and a row with too few fields.
fn by_separators<'a>(tokens: &Tokens, rows: &'a [Row]) -> Option<(Vec<u32>, Option<&'a Row>)> {
    let gaps = || rows.iter().flat_map(|row| row.cells.clone().skip(1)).map(|place| tokens.gap_before(place));
    let separator = gaps().next().and(SEPARATORS.into_iter().find(|&mark| gaps().all(|gap| gap.contains(mark))))?;
    let count = |gap: Option<&str>| gap.unwrap_or_default().matches(separator).count() as u32;
    let mut fields = Vec::new();
    let mut lengths = Vec::new();
    for row in rows {
        let mut field = 0;
        for place in row.cells.clone() {
            let gap = tokens.gap_before(place);
            field += count(if place == row.cells.start { gap.rsplit(ROW_ENDS).next() } else { Some(gap) });
            fields.push(field);
        }
        lengths.push(field + count(tokens.gap_before(row.cells.end).split(ROW_ENDS).next()));
    }
    let most = lengths.iter().max()?;
    Some((fields, lengths.iter().position(|length| length < most).map(|short| &rows[short])))
}

/// The column of each cell, if the cells stand under one another.
fn aligned(tokens: &Tokens, rows: &[Row]) -> Option<Vec<u32>> {
    let end_of = |place: usize| tokens.all[place].column + tokens.spelling(place).chars().count() as u32;
    // The right edge of each column that has a cell.
    let mut edges: Vec<u32> = Vec::new();
    for (begin, end) in distinct(cells_in(rows).map(|place| (tokens.all[place].column, end_of(place))).collect()) {
        let edge = edges.pop_if(|edge| begin <= *edge).map_or(end, |edge| edge.max(end));
        edges.push(edge);
    }
    let pitch = edges.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(1);
    let edge_of = |place: usize| edges[edges.partition_point(|&edge| edge < end_of(place))];
    let column = |place: usize| (edge_of(place) - edges[0] + pitch / 2) / pitch;
    let are_apart = rows.iter().all(|row| row.cells.clone().skip(1).all(|place| column(place - 1) < column(place)));
    are_apart.then(|| cells_in(rows).map(column).collect())
}
