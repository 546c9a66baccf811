//! A picture of a puzzle: a grid in which a number is a given step, and `0`, `_` or `?` a free square. Where that leaves
//! no sensible puzzle, another mark is the free square.

use crate::error::{Error, refuse};
use crate::link::settings::{Settings, square_list, step_list};
use crate::puzzle::{Square, is_number};
use crate::read::propose::layout::{Grid, lay};
use crate::read::propose::numbering::{counter, without_edges};
use crate::read::propose::rows::{FOLDS, Parting, Row, cells_in, rows_of};
use crate::read::text::{Kind, MARKS, Tokens, decode, without_markup, words};
use crate::sorting::distinct;
use crate::words::quoted;
use std::collections::BTreeMap;

const WANTED: &str = "a grid with 0 or _ for a free square, a dot for a hole, and a number for a given step";
const FREE: [&str; 3] = ["_", "__", "?"];
/// Stands for a space in a picture whose cells are single characters.
const BLANK: &str = "null";

/// The settings with the picture's board, and its holes and given steps before their own; and a note on anything that
/// was not read the documented way.
pub fn with_picture(settings: Settings, bytes: &[u8]) -> Result<(Settings, Option<String>), Error> {
    let text = spaced(&without_markup(&decode(bytes)?.to_ascii_lowercase()));
    let tokens = Tokens::of(&text, 1)?;
    let rows = picture_rows(&tokens)?;
    let Grid { board, steps, marks, ragged, stray, .. } = lay(&tokens, &rows, &[], false)?;
    let is_word = |&place: &usize| tokens.all[place].kind == Kind::Word || tokens.spelling(place) == "nan";
    let interruption = rows[1..].iter().find(|row| row.parting == Parting::Words).map(|row| row.cells.start - 1);
    if let Some(word) = stray.or(interruption).or(marks.iter().map(|&(place, _)| place).find(is_word)) {
        return Err(tokens.stray(word, "a free square, a hole or a step"));
    }
    ragged.filter(|_| !text.contains([',', ';', '\t', '|'])).map_or(Ok(()), Err)?;
    let mut marked = BTreeMap::<&str, Vec<Square>>::new();
    for &(place, square) in &marks {
        marked.entry(tokens.spelling(place)).or_default().push(square);
    }
    let mut givens: Vec<(Square, u32)> = steps.iter().map(|&(step, square)| (square, step)).collect();
    let mut free: Vec<Square> = givens.extract_if(.., |&mut (_, step)| step == 0).map(|(square, _)| square).collect();
    free.extend(FREE.iter().filter_map(|mark| marked.remove(mark)).flatten());

    let mut notes = Vec::new();
    let size = free.len() + givens.len();
    let has_work = size > 1 && (!free.is_empty() || 2 * givens.len() > board.area());
    let is_sensible = has_work && givens.iter().all(|&(_, step)| step as usize <= size);
    let rank = |mark: &str, count: usize| (mark == "-1", count > 1 && mark.starts_with(['.', '·']), count);
    let others = marked.into_iter().filter(|(mark, _)| *mark != BLANK && !is_sensible);
    if let Some((mark, squares)) = others.max_by_key(|(mark, squares)| rank(mark, squares.len())) {
        notes.push(format!("The picture is read with {} as a free square, as a hole leaves no puzzle.", quoted(mark)));
        // Where -1 is "not yet", steps count from 0.
        if mark == "-1" && free.len() == 1 && givens.len() < steps.len() {
            givens = steps.iter().map(|&(step, square)| (square, step.saturating_add(1))).collect();
        }
        free.extend(squares);
    }
    let cells = distinct(steps.iter().map(|it| it.1).chain(marks.iter().map(|it| it.1)).collect());
    let is_short = |row: usize| cells.binary_search(&Square { row: row as u32, col: board.cols() - 1 }).is_err();
    if let Some(row) = (0..rows.len()).find(|&row| is_short(row)).map(|row| &rows[row]) {
        notes.push(tokens.error_at(row.cells.start, "the row is short, so its missing squares are read as holes.").0);
    }

    let holes = board.squares_except(free.iter().chain(givens.iter().map(|(square, _)| square)));
    let both = |own: String, other: &str| [&own, other].join(",").trim_matches(',').to_owned();
    let holes = both(square_list(board, &holes), &settings.holes);
    let steps = both(step_list(board, &givens), &settings.steps);
    let note = (!notes.is_empty()).then(|| notes.join(" "));
    Ok((Settings { board: board.to_string(), holes, steps, ..settings }, note))
}

/// The rows, without titles, rules, comment marks and labels.
fn picture_rows(tokens: &Tokens) -> Result<Vec<Row>, Error> {
    let [lines, folded] = [&[][..], &FOLDS].map(|folds| rows_of(tokens, folds));
    let wide = |rows: &[Row]| rows.iter().filter(|row| row.cells.len() > 1).count();
    let mut rows = if wide(&lines) <= 1 && wide(&folded) >= wide(&lines).max(1) { folded } else { lines };
    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let is_narrow = |row: &Row| 2 * row.cells.len() <= widest;
    let is_rule = |place: usize| ["--", "___"].iter().any(|rule| tokens.spelling(place).starts_with(rule));
    let is_a_year = |row: &Row| is_narrow(row) && row.cells.clone().any(|place| tokens.number(place) >= Some(1_000));
    rows.retain(|row| !row.cells.clone().all(is_rule) && !is_a_year(row));
    let rows: Vec<Row> = rows.into_iter().skip_while(|row| row.word.is_some() && is_narrow(row)).collect();
    if rows.is_empty() {
        refuse!("This is not a picture of a board: {WANTED}.");
    }
    let is_hash = |&place: &usize| tokens.spelling(place) == "#" && !tokens.gap_before(place + 1).contains(',');
    let hashes: Vec<usize> = cells_in(&rows).filter(is_hash).collect();
    let rows = without_edges(&rows, |edge, _| edge == hashes && edge.len() > 1 && tokens.starts_line(edge[1]));
    // Givens can count up by chance, so numbers are labels only if the columns have labels too.
    let bare = without_edges(&rows, |edge, _| counter(tokens, edge).is_some_and(|[low, _]| low <= 1));
    let has_column_labels = bare.len() < rows.len() || tokens.text.lines().any(|it| words(it).take(2).eq(["a", "b"]));
    let has_row_labels = !rows.contains(&bare[0]);
    Ok(if has_column_labels && has_row_labels { bare } else { rows })
}

/// Where no row parts its cells, each character is a cell.
fn spaced(text: &str) -> String {
    let is_cell = |c: char| c == ' ' || c.is_ascii_digit() || MARKS.contains(c);
    let is_drawn = |line: &&str| !line.trim().is_empty() && line.chars().all(is_cell);
    let is_a_step = |it: &str| is_number(it) && it.len() < 4 && !it.starts_with('0') && !it.ends_with("00");
    let is_run = |it: &str| it.chars().count() > 2 && !is_a_step(it) && !it.chars().all(|c| "-—".contains(c));
    let (rows, others): (Vec<&str>, Vec<&str>) = text.lines().partition(is_drawn);
    let fields: Vec<&str> = rows.iter().flat_map(|row| row.split_whitespace()).collect();
    let has_no_words = |line: &str| words(line).all(|word| is_number(word) || ["x", BLANK].contains(&word));
    let is_parted = others.iter().any(|line| has_no_words(line) && line.contains(['0', '_', '?']));
    let has_runs = fields.len() < 3 * rows.len() && 2 * fields.iter().filter(|it| is_run(it)).count() > rows.len();
    if is_parted || !(fields.len() == rows.len() || (has_runs && fields.iter().any(|it| it.len() > 3))) {
        return text.to_owned();
    }
    let indent = rows.iter().map(|line| line.len() - line.trim_start().len()).min().unwrap_or(0);
    let cell = |c: char| format!("{:>5}", if c == ' ' { BLANK.to_owned() } else { c.to_string() });
    let spread = |line: &str| line[indent..].trim_end().chars().map(cell).collect();
    text.lines().map(|line| if is_drawn(&line) { spread(line) } else { line.to_owned() } + "\n").collect()
}
