//! A picture of a puzzle: a grid in which a number is a given step, and `0`, `_` or `?` a free square.

use super::cells::{Sheet, Value, sheet_of};
use super::decode::decode;
use super::layout::{Way, counts_up, lay};
use super::lines::{admit_entries, bracketed, lines_of, unfolded, words};
use super::tidy::tidied;
use crate::error::{Error, refuse};
use crate::link::settings::{Settings, square_list, step_list};
use crate::puzzle::is_number;

const CELL_MARKS: &str = "0123456789_?.-x#*·•–—−■█×";

/// The settings with the picture's board, and its holes and given steps before their own.
pub fn with_picture(settings: Settings, bytes: &[u8]) -> Result<Settings, Error> {
    let text = decode(bytes)?.to_ascii_lowercase();
    admit_entries(&text)?;
    let text = &tidied(&with_zeros(&spaced(&text)));
    let lines = bracketed(text, 1).unwrap_or_else(|| lines_of(text, 1));
    let folded = unfolded(&lines);
    let Sheet { rows, delimited, titles } = sheet_of(folded.as_deref().unwrap_or(&lines)).map_err(|error| {
        Error(
            error
                .0
                .split(" the start of a tour")
                .next()
                .filter(|head| head.len() < error.0.len())
                .map_or(error.0.replace("a numbered grid, a list of squares, JSON or a link", WANTED), |head| {
                    format!("{head} {WANTED}.")
                }),
        )
    })?;
    let numbered: Vec<usize> = (0..rows.len()).filter(|&place| rows[place].steps().next().is_some()).collect();
    if let Some((_, error)) =
        titles.iter().find(|title| title.0 > numbered[0] && title.0 <= numbered[numbered.len() - 1])
    {
        return Err(error.clone());
    }
    // Givens can count up by chance, so numbers are labels only if the columns have labels too.
    let is_label_row = |place: usize| {
        rows.len() > 2
            && rows[place].steps().count() > 2
            && counts_up(rows[place].steps())
            && rows[place].cells.iter().all(|cell| cell.value != Value::Hole)
    };
    let skipped = [usize::from(is_label_row(0)), usize::from(is_label_row(rows.len() - 1))];
    let inner = || rows[skipped[0]..rows.len() - skipped[1]].iter().filter(|row| row.steps().next().is_some());
    let labelled = [
        counts_up(inner().filter_map(|row| row.steps().next())),
        counts_up(inner().filter_map(|row| row.steps().last())),
    ];
    let has_letters = text.lines().any(|line| words(line).take(2).eq(["a", "b"]));
    let way = if labelled != [false; 2] && (has_letters || skipped != [0; 2]) {
        Way { skipped, labelled, spacious: false }
    } else {
        Way::default()
    };
    let laid = lay(&rows, delimited, way)?;
    if let Some(doubt) = laid.doubt.filter(|_| !delimited) {
        return Err(doubt);
    } else if !laid.unvisited.is_empty() && laid.steps.iter().all(|step| step.0 > 0) {
        refuse!(
            "The picture has -1 for some squares, which could be holes or free. Write a dot for a hole, and 0 for a free square."
        );
    }
    let board = laid.board;
    let givens = laid.steps.iter().filter(|step| step.0 > 0).map(|&(step, square)| (square, step));
    let is_drawn = board.mask(&laid.steps.iter().map(|step| step.1).collect::<Vec<_>>());
    let holes = square_list(board, &board.squares().filter(|&at| !is_drawn[board.index(at)]).collect::<Vec<_>>());
    let both = |own: String, other: &str| [&own, other].join(",").trim_matches(',').to_owned();
    let holes = both(holes, &settings.holes);
    let steps = both(step_list(board, &givens.collect::<Vec<_>>()), &settings.steps);
    Ok(Settings { board: board.to_string(), holes, steps, ..settings })
}

const WANTED: &str =
    "a picture of a board: a grid with 0 or _ for a free square, a dot for a hole, and a number for a given step";

/// Where no row parts its cells, each character is a cell, and a space a hole.
fn spaced(text: &str) -> String {
    let is_drawn = |line: &&str| !line.trim().is_empty() && line.chars().all(|c| c == ' ' || CELL_MARKS.contains(c));
    let is_run = |token: &str| {
        let is_a_step = is_number(token) && token.len() < 4 && !token.starts_with('0') && !token.ends_with("00");
        token.chars().count() > 2 && !is_a_step && !token.chars().all(|c| "-—".contains(c))
    };
    let tokens = || text.lines().filter(is_drawn).flat_map(str::split_whitespace);
    let rows = text.lines().filter(is_drawn).count();
    let is_parted =
        text.lines().any(|line| !is_drawn(&line) && words(line).all(is_number) && line.contains(['0', '_', '?']));
    let is_unspaced = !is_parted
        && (tokens().count() == rows
            || (tokens().count() < 3 * rows
                && 2 * tokens().filter(|token| is_run(token)).count() > rows
                && tokens().any(|token| token.len() > 3)));
    let spread = |line: &str| {
        line.trim_end().chars().map(|c| format!("{} ", if c == ' ' { '.' } else { c })).collect::<String>()
    };
    let indent = text.lines().filter(is_drawn).map(|line| line.len() - line.trim_start().len()).min().unwrap_or(0);
    let lines = text.lines().map(|line| match is_drawn(&line) {
        true if is_unspaced => spread(&line[indent..]),
        // Among spaced rows, one long run is a drawn rule.
        true if !line.trim().contains(' ') && line.trim().len() > 3 && !is_number(line.trim()) => "=".to_owned(),
        _ => line.to_owned(),
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn with_zeros(text: &str) -> String {
    let lines = text.lines().map(|line| {
        if words(line).any(|word| word.len() > 1 && !is_number(word) && !["xx", "row", "hline"].contains(&word)) {
            line.to_owned()
        } else {
            line.replace("\\_", " _").replace(['_', '?'], "0")
        }
    });
    lines.collect::<Vec<_>>().join("\n")
}
