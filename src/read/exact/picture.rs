//! A picture of a puzzle: a grid in which a number is a given step, and `0`, `_` or `?` a free square. Where that leaves
//! no sensible puzzle, another mark is the free square.

use crate::error::{Error, refuse};
use crate::link::settings::{Settings, square_list, step_list};
use crate::puzzle::{Square, is_number};
use crate::read::propose::{Breaks, FIRST_STEP, Parting, Row, cells_in, counts_up, lay, rows_of, without_edges};
use crate::read::text::{Kind, MARKS, Tokens, decode, without_markup, words};
use crate::words::quoted;
use std::collections::BTreeMap;

const WANTED: &str =
    "a picture of a board: a grid with 0 or _ for a free square, a dot for a hole, and a number for a given step";
const FREE: [&str; 4] = ["0", "_", "__", "?"];
/// Stands for a space in a picture whose cells are single characters.
const BLANK: &str = "null";

/// The settings with the picture's board, and its holes and given steps before their own; and a note on anything that
/// was not read the documented way.
pub fn with_picture(settings: Settings, bytes: &[u8]) -> Result<(Settings, Option<String>), Error> {
    let text = spaced(&without_markup(&decode(bytes)?.to_ascii_lowercase()));
    let tokens = Tokens::of(&text, 1)?;
    let rows = picture_rows(&tokens)?;
    let layout = lay(&tokens, &rows, &[], false)?;
    let board = layout.board;
    let mut givens = Vec::new();
    let mut marked = BTreeMap::<&str, Vec<Square>>::new();
    for (place, &square) in cells_in(&rows).zip(&layout.squares) {
        match (tokens.all[place].kind, tokens.spelling(place)) {
            (Kind::Number(0), _) => marked.entry("0").or_default().push(square),
            (Kind::Number(step), _) => givens.push((square, step)),
            (Kind::Word, word) if FIRST_STEP.contains(&word) => givens.push((square, 1)),
            (Kind::Word, _) | (_, "nan") => return Err(tokens.stray(place, "a free square, a hole or a step")),
            (_, mark) => marked.entry(mark).or_default().push(square),
        }
    }

    let mut notes = Vec::new();
    let mut free: Vec<Square> = FREE.iter().filter_map(|mark| marked.remove(mark)).flatten().collect();
    let size = free.len() + givens.len();
    let is_filled_in = 2 * givens.len() > board.area();
    let is_sensible =
        size > 1 && (!free.is_empty() || is_filled_in) && givens.iter().all(|&(_, step)| step as usize <= size);
    let likeliest = marked.iter().filter(|(mark, _)| **mark != BLANK);
    let likeliest = likeliest.max_by_key(|(mark, squares)| {
        (**mark == "-1", squares.len() > 1 && mark.starts_with(['.', '·']), squares.len())
    });
    if let Some((&mark, squares)) = likeliest.filter(|_| !is_sensible) {
        notes.push(format!(
            "The picture is read with {} as a free square, as a hole would leave no puzzle.",
            quoted(mark)
        ));
        // Where -1 is "not yet", steps count from 0.
        if let ("-1", &[start]) = (mark, &free[..]) {
            givens =
                givens.into_iter().map(|(square, step)| (square, step.saturating_add(1))).chain([(start, 1)]).collect();
        }
        free.extend(squares);
    }
    let reaches_the_edge = |row: u32| layout.squares.binary_search(&Square { row, col: board.cols() - 1 }).is_ok();
    if let Some(ragged) = layout.ragged.filter(|_| !text.contains([',', ';', '\t', '|'])) {
        return Err(ragged);
    } else if let Some((row, _)) = rows.iter().zip(0..).find(|&(_, number)| !reaches_the_edge(number)) {
        notes.push(tokens.error_at(row.cells.start, "the row is short, so its missing squares are read as holes.").0);
    }

    free.extend(givens.iter().map(|&(square, _)| square));
    let is_square = board.mask(&free);
    let holes: Vec<Square> = board.squares().filter(|&at| !is_square[board.index(at)]).collect();
    let both = |own: String, other: &str| [&own, other].join(",").trim_matches(',').to_owned();
    let holes = both(square_list(board, &holes), &settings.holes);
    let steps = both(step_list(board, &givens), &settings.steps);
    Ok((
        Settings { board: board.to_string(), holes, steps, ..settings },
        Some(notes.join(" ")).filter(|it| !it.is_empty()),
    ))
}

/// The rows, without titles, rules and labels.
fn picture_rows(tokens: &Tokens) -> Result<Vec<Row>, Error> {
    let mut rows = rows_of(tokens, Breaks::Lines);
    if rows.len() <= 1 && tokens.text.contains(['[', '{', ';', '/']) {
        let folded = rows_of(tokens, Breaks::Brackets);
        rows = if folded.iter().any(|row| row.cells.len() > 1) { folded } else { rows };
    }
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let is_rule = |row: &Row| {
        row.cells
            .clone()
            .all(|place| tokens.spelling(place).starts_with("--") || tokens.spelling(place).starts_with("___"))
    };
    let is_title = |row: &Row| row.word.is_some() && 2 * row.cells.len() <= widest;
    let is_wide =
        |row: &Row| 2 * row.cells.len() > widest || row.cells.clone().all(|it| tokens.number(it) < Some(1_000));
    rows.retain(|row| !is_rule(row) && is_wide(row));
    let Some(first) = rows.iter().position(|row| !is_title(row)) else {
        refuse!("This is not {WANTED}.");
    };
    rows.drain(..first);
    let has_label =
        |row: &Row| row.word.is_some_and(|word| tokens.spelling(word).len() == 1 || tokens.spelling(word) == "row");
    let stray = rows.iter().filter(|row| row.cells.len() < widest && !has_label(row)).find_map(|row| row.word);
    let interruption = rows[1..].iter().find(|row| row.parting == Parting::Words).map(|row| row.cells.start - 1);
    if let Some(word) = stray.or(interruption) {
        return Err(tokens.stray(word, "a free square, a hole or a step"));
    }

    // Givens can count up by chance, so numbers are labels only if the columns have labels too.
    let bare = without_edges(&rows, |edge, _| counts_up(tokens, edge) && edge.iter().all(|&it| tokens.has_digit(it)));
    let has_column_labels = bare.len() < rows.len() || tokens.text.lines().any(|it| words(it).take(2).eq(["a", "b"]));
    let has_row_labels = !rows.contains(&bare[0]);
    Ok(if has_column_labels && has_row_labels { bare } else { rows })
}

/// Where no row parts its cells, each character is a cell.
fn spaced(text: &str) -> String {
    let is_drawn = |line: &&str| {
        !line.trim().is_empty() && line.chars().all(|c| c == ' ' || c.is_ascii_digit() || MARKS.contains(c))
    };
    let is_run = |token: &str| {
        let is_a_step = is_number(token) && token.len() < 4 && !token.starts_with('0') && !token.ends_with("00");
        token.chars().count() > 2 && !is_a_step && !token.chars().all(|c| "-—".contains(c))
    };
    let tokens = || text.lines().filter(is_drawn).flat_map(str::split_whitespace);
    let rows = text.lines().filter(is_drawn).count();
    let is_parted =
        text.lines().any(|line| !is_drawn(&line) && words(line).all(is_number) && line.contains(['0', '_', '?']));
    let has_runs = tokens().count() < 3 * rows && 2 * tokens().filter(|token| is_run(token)).count() > rows;
    if is_parted || !(tokens().count() == rows || (has_runs && tokens().any(|token| token.len() > 3))) {
        return text.to_owned();
    }
    let indent = text.lines().filter(is_drawn).map(|line| line.len() - line.trim_start().len()).min().unwrap_or(0);
    let cell = |c: char| format!("{:>5}", if c == ' ' { BLANK.to_owned() } else { c.to_string() });
    let spread = |line: &str| {
        if is_drawn(&line) { line[indent..].trim_end().chars().map(cell).collect() } else { line.to_owned() }
    };
    text.lines().map(spread).collect::<Vec<_>>().join("\n")
}
