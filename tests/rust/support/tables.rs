//! The tables of decided puzzles in `tests/data`.

use fiveleaper::{Puzzle, Square};
use std::collections::BTreeMap;

pub type Row = BTreeMap<&'static str, &'static str>;

/// Each row's puzzle, and its cells by column. A dash is an empty cell.
pub fn rows(table: &'static str) -> Vec<(Puzzle, Row)> {
    let mut lines = table.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t'));
    let names = lines.next().unwrap();
    let rows = lines.map(|cells| names.clone().zip(cells).filter(|&(_, cell)| cell != "-").collect::<Row>());
    let rows: Vec<_> = rows.map(|row| (puzzle_of(&row), row)).collect();
    assert!(rows.len() > 10);
    rows
}

fn puzzle_of(row: &Row) -> Puzzle {
    let bare = super::puzzle(row["piece"], row["board"], row.get("tour").unwrap_or(&"closed"));
    let board = bare.board();
    let square = |name: &str| -> Square { board.square(name).unwrap() };
    let items = |column: &str| row.get(column).into_iter().flat_map(|cell| cell.split(','));
    let steps = items("steps").map(|step| step.split_once('=').unwrap());
    (bare.with_holes(items("holes").map(square)))
        .and_then(|it| it.with_ends(items("start").map(square).next(), items("end").map(square).next()))
        .and_then(|it| it.with_symmetry(row.get("symmetry").map(|name| name.parse().unwrap())))
        .and_then(|it| it.with_steps(steps.map(|(name, step)| (square(name), step.parse().unwrap()))))
        .unwrap()
}
