//! Cuts the lines of a grid into cells, whatever parts them, and sets titles and drawn rules aside.

use super::lines::{Line, words};
use crate::error::Error;
use crate::puzzle::is_number;
use crate::words::whole_number;

const BARS: [char; 6] = ['|', '│', '┃', '║', '¦', '!'];
const SEPARATORS: [&[char]; 5] = [&BARS, &['\t'], &[';'], &[','], &['&']];
/// Marks that never mean anything in a grid.
const DECORATION: [char; 10] = ['"', '\'', '[', ']', '(', ')', '{', '}', ':', '\\'];
const HOLE_MARKS: [char; 14] = ['.', '-', '_', 'x', '#', '*', '·', '•', '–', '—', '−', '■', '█', '×'];
const HOLE_WORDS: [&str; 3] = ["null", "none", "nan"];
const TAB_STOP: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Step(u32),
    /// A dot or the like.
    Hole,
    /// A square that was never reached, written -1.
    Unvisited,
    /// A word for the last step.
    Last,
    /// Nothing between two separators.
    Blank,
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub value: Value,
    /// The screen columns that it covers.
    pub span: [u32; 2],
}

#[derive(Clone)]
pub struct Row<'a> {
    pub line: Line<'a>,
    pub cells: Vec<Cell>,
}

impl Row<'_> {
    pub fn steps(&self) -> impl Iterator<Item = u32> + '_ {
        self.cells.iter().filter_map(|cell| if let Value::Step(step) = cell.value { Some(step) } else { None })
    }
}

pub struct Sheet<'a> {
    pub rows: Vec<Row<'a>>,
    /// Separators mark off the cells, so that a hole can be an empty one.
    pub delimited: bool,
    /// Lines of words, each with the number of rows before it and the error that it is if it is no title.
    pub titles: Vec<(usize, Error)>,
}

pub fn sheet_of<'a>(lines: &[Line<'a>]) -> Result<Sheet<'a>, Error> {
    let separator = separator_of(lines);
    let mut sheet = Sheet { rows: Vec::new(), delimited: !separator.is_empty(), titles: Vec::new() };
    let mut suspects = Vec::new();
    for &line in lines {
        let (cells, stray) = cells_of(line.text, separator);
        let row = Row { line, cells };
        match stray {
            _ if is_rule(line.text) || is_file_labels(line.text) => {}
            None if words(line.text).all(|word| !is_number(word))
                && words(line.text).any(|word| word.len() > 2 && !HOLE_WORDS.contains(&word)) =>
            {
                sheet.titles.push((sheet.rows.len(), line.stray(line.text.trim(), "a row")));
            }
            None => sheet.rows.push(row),
            Some(word) => {
                let error = line.stray(word, "a step number or a hole");
                let numbers = row.steps().count();
                if 2 * numbers >= words(line.text).count() {
                    suspects.push((numbers, error.clone(), line.number));
                }
                sheet.titles.push((sheet.rows.len(), error));
            }
        }
    }
    // A row of long dashes is a drawn rule, unless that is how the numbered rows show their holes.
    for dashes in ["--", "__", "——"] {
        let has_them = |row: &Row, is_numbered: bool| {
            row.steps().next().is_some() == is_numbered && row.line.text.contains(dashes)
        };
        if !sheet.rows.iter().any(|row| has_them(row, true)) {
            for row in sheet.rows.iter_mut().filter(|row| has_them(row, false)) {
                row.cells.clear();
            }
        }
    }
    // A line beside the grid with as many numbers as a row is a row with a slip, even at the top.
    let mut counts: Vec<usize> = sheet.rows.iter().map(|row| row.steps().count()).filter(|&count| count > 0).collect();
    counts.sort_unstable();
    let usual = counts.get(counts.len() / 2).copied();
    let is_beside_a_row = |line: u32| {
        let next = sheet.rows.partition_point(|row| row.line.number < line);
        sheet.rows[next.saturating_sub(1)..].iter().take(2).any(|row| row.line.number.abs_diff(line) <= 2)
    };
    let is_slip = |numbers: usize, line| usual.is_none_or(|usual| numbers + 2 >= usual.max(4) && is_beside_a_row(line));
    match suspects.into_iter().find(|suspect| is_slip(suspect.0, suspect.2)) {
        Some((_, error, _)) => Err(error),
        None if usual.is_some() => Ok(sheet),
        None => Err(no_tour(lines)),
    }
}

fn no_tour(lines: &[Line]) -> Error {
    const WANTED: &str = "a numbered grid, a list of squares, JSON or a link";
    lines.first().map_or_else(
        || Error(format!("The input is empty: it should be {WANTED}.")),
        |line| line.stray(line.text.trim(), &format!("the start of a tour, which is {WANTED}")),
    )
}

/// The mark that stands between the numbers of most lines; none if that is just space.
fn separator_of(lines: &[Line]) -> &'static [char] {
    const SAMPLE_LINES: usize = 200;
    let is_numeric = |line: &&Line| words(line.text).any(is_number) && cells_of(line.text, &[]).1.is_none();
    let sample: Vec<&Line> = lines.iter().filter(is_numeric).take(SAMPLE_LINES).collect();
    let parts_cells = |marks: &&[char]| {
        let parted = |line: &&&Line| {
            line.text.contains(*marks) && line.text.split(*marks).all(|field| cells_of(field, &[]).0.len() < 2)
        };
        2 * sample.iter().filter(parted).count() > sample.len()
    };
    SEPARATORS.into_iter().find(parts_cells).unwrap_or(&[])
}

/// The cells of a line, and the first word in it that is no cell.
fn cells_of<'a>(text: &'a str, separator: &[char]) -> (Vec<Cell>, Option<&'a str>) {
    let is_gap =
        |c: char| c.is_whitespace() || DECORATION.contains(&c) || SEPARATORS.iter().any(|marks| marks.contains(&c));
    let mut cells = Vec::new();
    let mut stray = None;
    let mut word = None;
    let mut column = 0;
    let mut is_filled = false;
    for (place, c) in text.char_indices().chain([(text.len(), '\n')]) {
        if !is_gap(c) {
            word.get_or_insert((place, column));
        } else if let Some((begin, first_column)) = word.take() {
            let word = &text[begin..place];
            let is_edge = cells.is_empty() || text[place..].chars().all(is_gap);
            match value_of(word) {
                Some(value) => cells.push(Cell { value, span: [first_column, column] }),
                None if word == "row" && cells.iter().all(|cell: &Cell| cell.value == Value::Blank) => {}
                // A letter at either end labels the row.
                None if is_edge && word.len() == 1 && word.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                    cells.extend((!separator.is_empty()).then_some(Cell { value: Value::Blank, span: [column; 2] }));
                }
                None => _ = stray.get_or_insert(word),
            }
            is_filled = true;
        }
        let ends_field = separator.contains(&c) || (place == text.len() && !separator.is_empty());
        if ends_field && !std::mem::take(&mut is_filled) {
            cells.push(Cell { value: Value::Blank, span: [column; 2] });
        }
        column = if c == '\t' { (column + 1).next_multiple_of(TAB_STOP) } else { column + 1 };
    }
    cells.shrink_to_fit();
    (cells, stray)
}

fn value_of(word: &str) -> Option<Value> {
    // Markdown writes `**12**`, and some mark their first step as `-1-`.
    let bare = word.strip_prefix('-').and_then(|rest| rest.strip_suffix('-')).unwrap_or(word).trim_matches(['*', '`']);
    match bare {
        _ if let Some(step) = whole_number(bare) => return Some(Value::Step(step)),
        "-1" | "−1" | "-01" => return Some(Value::Unvisited),
        "start" | "first" => return Some(Value::Step(1)),
        "end" | "last" | "finish" | "♞" | "♘" => return Some(Value::Last),
        _ => {}
    }
    (HOLE_WORDS.contains(&word) || word.chars().all(|c| HOLE_MARKS.contains(&c))).then_some(Value::Hole)
}

/// A drawn line, such as `+--+--+` or `|:---|`.
fn is_rule(text: &str) -> bool {
    let is_drawing = |c: char| "+=~¯‾".contains(c) || (('─'..='╿').contains(&c) && !BARS.contains(&c));
    let has_run = [":-", "-:", "|--"].iter().any(|run| text.contains(run));
    words(text).all(|word| word == "hline") && (has_run || text.contains(is_drawing) || text.contains("hline"))
}

fn is_file_labels(text: &str) -> bool {
    words(text).next() == Some("a") && words(text).zip(0..).all(|(word, col)| word == crate::puzzle::file_name(col))
}
