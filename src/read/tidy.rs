//! Strips what only decorates a tour: markup, comment marks, labels, and the words of a sentence for each move.
//! Words are blanked and not removed, so that lines and columns stay where they were.

use super::lines::words;
use super::tables::without_markup;
use crate::puzzle::{file_and_rank, is_number};
use crate::words::whole_number;
use std::collections::{BTreeMap, BTreeSet};

/// Those after the first six can also be holes.
const COMMENT_MARKS: [&str; 10] = ["%", "//", "/*", ">", "rem ", "'", ";", "#", "*", "--"];
/// Labels of squares that are no part of a tour.
const OTHER_SQUARES: [&str; 7] = ["marked", "ringed", "hole", "holes", "blocked", "unvisited", "missing"];
/// This many lines with the same words are a sentence for each move.
const SENTENCES: usize = 4;

pub fn tidied(text: &str) -> String {
    let mut lines: Vec<String> = without_markup(text.to_owned()).lines().map(plain_numbers).collect();
    uncomment(&mut lines);
    let mut shapes = BTreeMap::<String, usize>::new();
    for shape in lines.iter().filter_map(|line| shape_of(line)) {
        *shapes.entry(shape).or_default() += 1;
    }
    let numeric = lines.iter().filter(|line| line.contains(|c: char| c.is_ascii_digit())).count();
    for line in lines.iter_mut().filter(|line| words(line).any(is_word)) {
        // Titles repeat too, but there are few of them beside the rest.
        if shape_of(line).is_some_and(|shape| shapes[&shape] >= SENTENCES.max(numeric / 3)) && !line.starts_with('#') {
            *line = without_words(line);
        } else {
            unlabel(line);
        }
    }
    settle_mentions(&mut lines);
    lines.join("\n")
}

pub fn is_name(word: &str) -> bool {
    file_and_rank(word).is_some()
}

fn is_word(word: &str) -> bool {
    !is_number(word) && !is_name(word)
}

fn offset(line: &str, part: &str) -> usize {
    part.as_ptr().addr() - line.as_ptr().addr()
}

/// `5.0` and `5e+00` as `5`, `a1b3c5` as `a1 b3 c5`, and `r1c2` as `(1,2)`.
fn plain_numbers(line: &str) -> String {
    let is_inside = |c: char| c.is_ascii_alphanumeric() || ".+".contains(c);
    let mut plain = String::with_capacity(line.len());
    for piece in line.split_inclusive(|c| !is_inside(c)) {
        let (token, rest) = piece.split_at(piece.find(|c| !is_inside(c)).unwrap_or(piece.len()));
        let names = || {
            token.as_bytes().chunk_by(|_, next| next.is_ascii_digit()).filter_map(|name| std::str::from_utf8(name).ok())
        };
        let pair = || token.strip_prefix('r')?.split_once('c').filter(|(row, col)| is_number(row) && is_number(col));
        match () {
            _ if is_number(token) || is_name(token) || !token.contains(|c: char| c.is_ascii_digit()) => plain += token,
            _ if let Some(number) = whole_number(token) => plain += &format!("{number:>0$}", token.len()),
            _ if let Some((row, col)) = pair() => plain += &format!("({row},{col})"),
            _ if names().all(is_name) => plain += &names().collect::<Vec<_>>().join(" "),
            _ => plain += token,
        }
        plain += rest;
    }
    plain
}

/// Blanks a mark that begins every line of a run, where the run holds a tour.
fn uncomment(lines: &mut [String]) {
    let mark_of = |line: &str| COMMENT_MARKS.iter().position(|mark| line.trim_start().starts_with(mark));
    let is_data = |line: &str| words(line).nth(1).is_some() && words(line).all(|word| !is_word(word));
    let has_bare_data = lines.iter().any(|line| mark_of(line).is_none() && is_data(line));
    for run in lines.chunk_by_mut(|a, b| mark_of(a) == mark_of(b)) {
        let Some(place) = mark_of(&run[0]) else { continue };
        let mark = COMMENT_MARKS[place];
        let is_of_it = |c: char| COMMENT_MARKS[place].contains(c) || c == '!';
        let is_a_hole = place >= 6
            && (has_bare_data
                || run
                    .iter()
                    .any(|line| is_data(line) && line.trim_start().trim_start_matches(is_of_it).contains(mark)));
        for line in
            run.iter_mut().filter(|line| !is_a_hole && (place < 6 || is_data(line) || words(line).next().is_none()))
        {
            *line = line.trim_start().trim_start_matches(is_of_it).trim_end_matches(['*', '/']).to_owned();
        }
    }
}

/// The words of a line that could tell one move: it has some, and a square or two numbers.
fn shape_of(line: &str) -> Option<String> {
    let count = |is: fn(&str) -> bool| words(line).take(30).filter(|word| is(word)).count();
    let is_move = count(is_word) > 0
        && ((1..=2).contains(&count(is_name)) || (count(is_name) == 0 && (2..=5).contains(&count(is_number))));
    let worded = words(line).filter(|word| is_word(word) && !word.starts_with(|c: char| c.is_ascii_digit()));
    is_move.then(|| worded.collect::<Vec<_>>().join(" ")).filter(|shape| {
        !["row", "x", "nan", "null", "none"].iter().any(|cell| shape.split(' ').all(|word| word == *cell))
    })
}

fn without_words(line: &str) -> String {
    let mut plain = line.to_owned();
    let found: Vec<_> = words(line)
        .filter(|word| is_word(word))
        .map(|word| offset(line, word)..offset(line, word) + word.len())
        .collect();
    for span in found {
        plain.replace_range(span.clone(), &" ".repeat(span.len()));
    }
    plain.replace(['.', '#', '=', '\''], " ")
}

/// The squares that a line names, as names or as pairs with a comma, each with the place where it begins.
fn squares_in(line: &str) -> Vec<(usize, &str)> {
    let all: Vec<&str> = words(line).collect();
    let names = all
        .iter()
        .filter(|word| is_name(word) && word.as_bytes()[1..].iter().filter(|it| it.is_ascii_alphabetic()).count() < 2);
    let mut squares: Vec<_> = names.map(|name| (offset(line, name), *name)).collect();
    let mut place = 0;
    while let Some(&[row, col]) = all.get(place..).and_then(<[&str]>::first_chunk) {
        let begin = offset(line, row);
        let end = offset(line, col) + col.len();
        let is_pair = is_number(row)
            && is_number(col)
            && line[begin + row.len()..end - col.len()].trim() == ","
            && !col.starts_with("00");
        squares.extend(is_pair.then(|| (begin, &line[begin..end])));
        place += 1 + usize::from(is_pair);
    }
    squares.sort_unstable();
    squares
}

/// Blanks the words before the data of a line, as in `my walk = 5,0 0,2`, and any after its squares.
fn unlabel(line: &mut String) {
    let first = words(line).next().unwrap_or_default();
    let labels = words(line).filter(|word| ["col", "column", "file"].contains(word)).count();
    if labels > 1 && words(line).all(|word| is_number(word) || word.len() < 7)
        || (OTHER_SQUARES.contains(&first) && line.contains([':', '=']))
    {
        return line.clear();
    }
    *line = line.replace("(index)", "       ");
    let squares = squares_in(line);
    let data_from = |begin: usize| words(&line[begin..]).filter(|word| !is_word(word)).count();
    let is_plain = |span: &str| words(span).all(|word| !is_word(word) || ["to", "then", "and"].contains(&word));
    let span = match (&squares[..], line.rfind([':', '='])) {
        (_, Some(mark))
            if data_from(mark) >= 3
                && is_plain(&line[mark..])
                && squares.iter().filter(|it| it.0 < mark).count() < 2 =>
        {
            mark + 1..line.len()
        }
        (&[(begin, _), _, .., (last, square)], _) if is_plain(&line[begin..last]) && !line.contains("..") => {
            let begin = line[..begin].trim_end_matches(['(', '[', '{', '"', '\'', ' ']).len();
            let end = line.len() - line[last + square.len()..].trim_start_matches([')', ']', '}', '"', '\'']).len();
            // A slip in a row of a grid, or at the end of a list, is no remark.
            if data_from(0) > data_from(begin) + 1
                || words(&line[end..]).count() == 1 && !line[end..].contains('(')
                || line.contains("#div")
            {
                return;
            }
            begin..end
        }
        _ => return,
    };
    if !line.trim_start().starts_with(['#', '"']) {
        *line = " ".repeat(line[..span.start].chars().count()) + &line[span];
    }
}

/// A line of words may name a square or two. Before or after the list, that is a remark if the list has the square, as
/// in "Trying a1". Any other is a part of the tour, which must not go missing.
fn settle_mentions(lines: &mut [String]) {
    let is_data = |line: &String| {
        words(line).next().is_some()
            && words(line).all(|word| {
                !is_word(word) || word.len() == 1 || ["to", "then", "and", "row", "col", "step"].contains(&word)
            })
    };
    let key = |square: &str| square.replace(' ', "");
    let mentions: Vec<usize> = (0..lines.len())
        .filter(|&place| !is_data(&lines[place]) && (1..=2).contains(&squares_in(&lines[place]).len()))
        .collect();
    if mentions.is_empty() {
        return;
    }
    let data: Vec<usize> = (0..lines.len()).filter(|&place| is_data(&lines[place])).collect();
    let listed: BTreeSet<String> =
        data.iter().flat_map(|&place| squares_in(&lines[place])).map(|square| key(square.1)).collect();
    let halves = |square: &str| -> [String; 2] {
        let (a, b) = square.split_at(square.find(',').or(square.find(|c: char| c.is_ascii_digit())).unwrap_or(0));
        [a, b].map(str::to_owned)
    };
    let known: BTreeSet<String> = listed.iter().flat_map(|square| halves(square)).collect();
    // The rows of a grid also hold numbers with commas between, but each number only once.
    if listed.len() < 3 || known.len() > listed.len() + 2 && listed.iter().all(|square| square.contains(',')) {
        return;
    }
    let is_bracketed = data.iter().any(|&place| lines[place].contains(['(', '[', '{']));
    for place in mentions {
        let line = &lines[place];
        let is_inside = place > 0 && [place - 1, place + 1].iter().all(|next| data.binary_search(next).is_ok());
        let is_about_holes =
            words(line).any(|word| OTHER_SQUARES.contains(&word) || word == "removed" || word == "without");
        let squares = squares_in(line).into_iter().map(|square| key(square.1));
        let missing = squares.filter(|square| {
            !listed.contains(square) && !is_about_holes && halves(square).iter().all(|half| known.contains(half))
        });
        let kept: Vec<String> =
            missing.map(|square| if is_bracketed { format!("({square})") } else { square }).collect();
        lines[place] = match kept.is_empty() {
            false if !is_inside => kept.join(" "),
            true if words(line).filter(|word| is_word(word)).count() >= squares_in(line).len()
                && !line.starts_with('#') =>
            {
                "remark".to_owned()
            }
            _ => continue,
        };
    }
}
