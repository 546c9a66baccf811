//! Lists of squares, by name (`a1 b3`) or as coordinate pairs (`(0,0) (1,2)`).

use super::context::Declared;
use super::judge::{Draft, board_around, unless_sparse};
use super::lines::{Line, words};
use super::tidy::is_name;
use super::verdict::Verdict;
use crate::error::Error;
use crate::puzzle::{Square, file_and_rank, is_number};

/// Words that may stand between the squares of a list.
const CONNECTIVES: [&str; 12] = ["to", "then", "and", "n", "x", "y", "r", "c", "row", "col", "column", "step"];

/// A line needs this many squares to show by itself that a new tour begins.
const TELLING: usize = 4;

/// The squares of one or more lists, and where a line, a gap or a title broke them.
#[derive(Default)]
struct Listed {
    squares: Vec<Square>,
    /// The place of each line's first square, the line's number, and whether a gap or a title came before it.
    starts: Vec<(usize, u32, bool)>,
    is_interrupted: bool,
    /// Words between squares: an error, unless a new tour begins there.
    words: Vec<(usize, Error)>,
}

impl Listed {
    fn interrupt(&mut self, words: Option<Error>) {
        self.is_interrupted = true;
        self.words.extend(words.map(|error| (self.squares.len(), error)));
    }

    fn begin_line(&mut self, line: &Line) {
        let is_interrupted = std::mem::take(&mut self.is_interrupted) || line.after_gap;
        if is_interrupted || self.starts.last().is_none_or(|start| start.1 != line.number) {
            self.starts.push((self.squares.len(), line.number, is_interrupted));
        }
    }

    /// Where each tour ends, as a place and a line. A new one begins where the squares start to come round again.
    fn tours(&self) -> Result<Vec<(usize, u32)>, Error> {
        let all = self.squares.len();
        let board = board_around(self.squares.iter().copied())?;
        // For each square, the last tour that has it, from 1.
        let mut seen_in = vec![0; board.area()];
        let mut ends = Vec::new();
        let mut begin = 0;
        for (place, &(from, _, is_interrupted)) in self.starts.iter().enumerate() {
            let to = self.starts.get(place + 1).map_or(all, |next| next.0);
            let ahead = &self.squares[from..all.min(from + (from - begin).min(4 * TELLING))];
            let again = ahead.iter().filter(|&&at| seen_in[board.index(at)] == ends.len() + 1).count();
            let is_whole_line = to - from >= TELLING && 2 * (to - from) >= from - begin;
            if ahead.len() >= TELLING - 1
                && (2 * again > ahead.len() && is_interrupted || again == ahead.len() && is_whole_line)
            {
                ends.push((from, self.starts[place - 1].1));
                begin = from;
            }
            for &at in &self.squares[from..to] {
                seen_in[board.index(at)] = ends.len() + 1;
            }
        }
        let distinct = seen_in.iter().filter(|&&tour| tour > 0).count();
        // Whole tours may also follow each other with no break at all.
        let is_whole = |tour: &[Square]| board.mask(tour).iter().filter(|&&seen| seen).count() == distinct;
        if ends.is_empty()
            && distinct >= TELLING
            && 2 * distinct > board.area()
            && all.is_multiple_of(distinct)
            && self.squares.chunks(distinct).all(is_whole)
        {
            ends.extend((distinct..all).step_by(distinct).map(|end| (end, 0)));
        }
        ends.push((all, u32::MAX));
        Ok(ends)
    }

    /// `placed` puts a tour's squares on their board, and says how.
    fn judged(
        self,
        declared: &Declared,
        placed: impl Fn(Vec<Square>, &Declared) -> Result<Draft, Error>,
    ) -> Result<Vec<Verdict>, Error> {
        let ends = self.tours()?;
        let is_inside = |place: usize| place > 0 && ends.binary_search_by_key(&place, |end| end.0).is_err();
        if let Some((_, error)) = self.words.iter().find(|words| is_inside(words.0)) {
            return Err(error.clone());
        }
        let contexts = declared.for_blocks(&ends.iter().map(|end| end.1).collect::<Vec<_>>());
        let begins = [0].into_iter().chain(ends.iter().map(|end| end.0));
        let drafts = begins
            .zip(&ends)
            .zip(&contexts)
            .map(|((begin, end), context)| placed(unchained(&self.squares[begin..end.0]), context));
        let drafts = drafts.collect::<Result<Vec<Draft>, _>>()?;
        // A square that another tour of the same board visits is no hole.
        let fullest = drafts
            .iter()
            .max_by_key(|draft| draft.routes[0].len())
            .filter(|_| drafts.len() > 1)
            .map(|it| (it.board, it.routes[0].clone()));
        let judged = drafts.into_iter().zip(&contexts).map(|(mut draft, context)| {
            if let Some((_, visited)) = fullest.as_ref().filter(|it| it.0 == draft.board) {
                draft.unvisited.clone_from(visited);
            }
            unless_sparse(draft.judged(context)?, context)
        });
        judged.collect()
    }
}

/// `a1-b3 b3-c5` names each square twice over.
fn unchained(squares: &[Square]) -> Vec<Square> {
    let chained = squares[1..].chunks_exact(2).filter(|pair| pair[0] == pair[1]).count();
    let is_chain = squares.len() > 2 && 3 * chained >= squares.len() - 1;
    let is_echo =
        |place: usize| is_chain && place > 0 && place.is_multiple_of(2) && squares[place] == squares[place - 1];
    (0..squares.len()).filter(|&place| !is_echo(place)).map(|place| squares[place]).collect()
}

/// What stands before a colon is a label, as in `Tour 1: a1 b3`. `Start: a1` is all label.
fn unlabelled(text: &str) -> &str {
    match text.split_once(':').filter(|(label, _)| !words(label).any(is_name)) {
        Some((label, rest)) if words(label).any(|word| ["start", "end"].contains(&word)) && words(rest).count() < 3 => {
            ""
        }
        Some((_, rest)) => rest,
        None => text,
    }
}

fn is_filler(word: &str) -> bool {
    is_number(word) || CONNECTIVES.contains(&word)
}

/// `None` unless the text is mostly square names.
pub fn of_names(lines: &[Line], declared: &Declared) -> Result<Option<Vec<Verdict>>, Error> {
    let all_words = || lines.iter().flat_map(|line| words(line.text));
    let names = all_words().filter(|word| is_name(word)).count();
    // Each name may come with its step number.
    if names == 0 || 2 * names < all_words().filter(|word| is_number(word)).count() {
        return Ok(None);
    }
    let is_list = |line: &Line| {
        let said = words(unlabelled(line.text)).filter(|word| !is_filler(word));
        said.map(|word| if is_name(word) { 1 } else { -1 }).sum::<i64>() > 0
    };
    let listed_names = || lines.iter().filter(|line| is_list(line)).flat_map(|line| words(unlabelled(line.text)));
    // Chess notation puts the piece's letter first, `Nb3`, on all but perhaps the first square.
    let plain = listed_names().filter(|word| is_name(word) && !word.strip_prefix('n').is_some_and(is_name));
    let prefixed = names > 2 && plain.take(2).count() < 2;

    let mut listed = Listed::default();
    for line in lines {
        let mut said = words(unlabelled(line.text)).filter(|word| !is_filler(word));
        if !is_list(line) {
            listed.interrupt(said.next().map(|word| line.stray(word, "a square")));
            continue;
        }
        listed.begin_line(line);
        for word in said {
            let name = word.strip_prefix('n').filter(|rest| prefixed && is_name(rest)).unwrap_or(word);
            let named = file_and_rank(name).filter(|&(_, rank)| rank > 0);
            let (col, rank) = named.ok_or_else(|| line.stray(word, "a square"))?;
            // Rows count from the bottom until the board is known.
            listed.squares.push(Square { row: rank - 1, col });
        }
    }
    if listed.squares.is_empty() {
        return Ok(None);
    }
    let placed = |mut route: Vec<Square>, declared: &Declared| {
        let board = declared.board_holding(board_around(route.iter().copied())?)?;
        for square in &mut route {
            square.row = board.rows() - 1 - square.row;
        }
        Ok(Draft::new(board, vec![route], "a list of square names"))
    };
    listed.judged(declared, placed).map(Some)
}

/// `None` unless the text is pairs of numbers that repeat too much to be a grid's step numbers.
pub fn of_pairs(lines: &[Line], declared: &Declared) -> Option<Result<Vec<Verdict>, Error>> {
    let mut listed = Listed::default();
    let mut odd = None;
    let mut last_step = None;
    let mut numbers = Vec::new();
    for line in lines {
        let text = if line.bracketed { line.text } else { unlabelled(line.text) };
        let stray = words(text).find(|word| !is_filler(word));
        match stray {
            Some(word) if words(text).filter(|word| is_number(word)).count() >= TELLING && comes_in_twos(text) => {
                odd.get_or_insert_with(|| line.stray(word, "a coordinate"));
            }
            Some(word) => listed.interrupt(Some(line.stray(word, "a coordinate"))),
            None => listed.begin_line(line),
        }
        numbers.clear();
        numbers.extend(words(text).filter(|word| stray.is_none() && is_number(word)));
        // The first of three is the step.
        let number = numbers
            .first()
            .and_then(|step| step.parse::<usize>().ok())
            .filter(|_| numbers.len() % 2 == 1 && numbers.len() > 1);
        let is_counted = number.is_some_and(|number| {
            numbers.len() <= 5
                && (number <= 1 && numbers.len() == 3
                    || Some(number) == last_step.map(|last: usize| last + 1)
                    || number == 1)
        });
        last_step = if is_counted { number } else { last_step };
        let numbers = &numbers[usize::from(is_counted)..];
        let has_decimal = || text.as_bytes().windows(3).any(|run| matches!(run, [b'0'..=b'9', b'.', b'0'..=b'9']));
        if (numbers.len() > 2 && !is_counted && !comes_in_twos(text)) || (!numbers.is_empty() && has_decimal()) {
            return None;
        }
        if numbers.len() % 2 == 1 || (stray.is_none() && has_negative(text)) {
            odd.get_or_insert_with(|| line.stray(text.trim(), "a row and a column, each 0 or more"));
        }
        let value = |digits: &str| digits.parse().unwrap_or(u32::MAX);
        listed.squares.extend(numbers.chunks_exact(2).map(|pair| Square { row: value(pair[0]), col: value(pair[1]) }));
    }
    let mut values: Vec<u32> = listed.squares.iter().flat_map(|at| [at.row, at.col]).collect();
    values.sort_unstable();
    values.dedup();
    if listed.squares.len() < 2 || values.len() > listed.squares.len() + 1 {
        return None;
    }
    let first = values[0].min(1);
    let placed = |mut route: Vec<Square>, declared: &Declared| {
        for at in &mut route {
            *at = Square { row: at.row - first, col: at.col - first };
        }
        let board = declared.board_holding(board_around(route.iter().copied())?)?;
        Ok(Draft::new(board, vec![route], format!("a list of rows and columns, counted from {first}")))
    };
    Some(odd.map_or_else(|| listed.judged(declared, placed), Err))
}

fn has_negative(text: &str) -> bool {
    text.split([',', ' ']).any(|part| part.strip_prefix('-').is_some_and(is_number))
}

/// Whether one separator stands inside each pair of a line and another between pairs, as in `0,0 1,2`.
fn comes_in_twos(text: &str) -> bool {
    let inner = text.trim_matches(|c: char| !c.is_ascii_digit());
    let alternates = |tidy: fn(&str) -> &str| {
        let mut gaps = inner.split(|c: char| c.is_ascii_digit()).filter(|gap| !gap.is_empty()).map(tidy);
        let within = gaps.next();
        gaps.enumerate().all(|(place, gap)| (Some(gap) == within) == (place % 2 == 1))
    };
    alternates(str::trim) || alternates(|gap| gap)
}
