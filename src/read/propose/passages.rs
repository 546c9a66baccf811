//! Cuts a stream of squares into passages: squares that are written alike, one after another. A passage is never
//! trimmed, so a fault in it cannot be dropped.

use super::streams::Mention;
use crate::read::text::{Kind, Tokens, empty_lines};
use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// So many squares are looked at to tell what a passage is.
pub const SAMPLE: usize = 16;
const HOLE_LABELS: [&str; 7] = ["hole", "holes", "blocked", "removed", "without", "marked", "ringed"];

/// The words and punctuation from one token to another, whatever the numbers and the spacing.
pub fn dress(tokens: &Tokens, span: &Range<usize>) -> u64 {
    let mut hasher = DefaultHasher::new();
    for place in span.start + 1..span.end {
        let gap = tokens.gap_before(place);
        let word = if place + 1 < span.end && !tokens.has_digit(place) { tokens.spelling(place) } else { "" };
        empty_lines(gap).take(1).count().hash(&mut hasher);
        for byte in gap.bytes().chain(word.bytes()).filter(|byte| *byte > b' ' && !byte.is_ascii_digit()) {
            byte.hash(&mut hasher);
        }
    }
    hasher.finish()
}

pub fn passages<'a>(tokens: &Tokens, mentions: &'a [Mention]) -> Vec<Vec<&'a Mention>> {
    let line_of = |place: usize| mentions.get(place).map(|mention| tokens.all[mention.tokens.start].line);
    // For each mention, the first and the last word of its line.
    let mut line_words = Vec::new();
    for line in tokens.lines() {
        let words = line.clone().filter(|&place| tokens.all[place].kind == Kind::Word && !tokens.has_digit(place));
        let mut words = words.map(|place| tokens.spelling(place)).filter(|word| word.len() > 1);
        let count = mentions.partition_point(|mention| mention.tokens.start < line.end);
        line_words.resize(count, [words.clone().next(), words.next_back()]);
    }
    let gap_of = |pair: &[Mention]| dress(tokens, &(pair[0].tokens.end - 1..pair[1].tokens.start + 1));
    let gaps: Vec<u64> = mentions.windows(2).map(gap_of).collect();
    let goes_on = |gap: usize| {
        let [before, after] = [&mentions[gap], &mentions[gap + 1]];
        let mut near = [1, 2, 4].into_iter().flat_map(|distance| [gap + distance, gap.wrapping_sub(distance)]);
        let is_usual = gaps.len() < 3 || near.any(|other| gaps.get(other) == Some(&gaps[gap]));
        // A long line of squares may go on in the next without its label or its arrows, and end in a word.
        let closers = tokens.gap_before(after.tokens.start).matches([']', '}', ')']).count();
        let is_echo = || mentions[gap - 1..=gap].iter().chain(&mentions[..1]).any(|it| it.square == after.square);
        let last_wrap = || (0..gap).rfind(|&earlier| line_of(earlier) != line_of(gap)).map(|earlier| gaps[earlier]);
        let wraps = line_of(gap.wrapping_sub(2)) == line_of(gap)
            && line_of(gap + 1) == line_of(gap).map(|line| line + 1)
            && closers < before.tokens.len()
            && (before.tokens.end == after.tokens.start || is_usual || last_wrap() == Some(gaps[gap]))
            && (line_words[gap + 1][0].is_none() || !is_echo());
        let is_alike = dress(tokens, &before.tokens) == dress(tokens, &after.tokens);
        is_alike && (wraps || (is_usual && line_words[gap] == line_words[gap + 1]))
    };
    let mut goes_on = (0..gaps.len()).map(goes_on);
    let passages = mentions.chunk_by(|_, _| goes_on.next() == Some(true));
    passages.filter(|passage| !lists_holes(tokens, passage, mentions.len())).map(Vec::from_iter).collect()
}

/// Squares in order, as after "Marked:", can pass for a king's walk. But "Tour with holes:" heads most of the squares.
fn lists_holes(tokens: &Tokens, passage: &[Mention], all: usize) -> bool {
    let start = passage[0].tokens.start;
    let label = (start.saturating_sub(2)..start).rfind(|&place| HOLE_LABELS.contains(&tokens.spelling(place)));
    let Some(label) = label else { return false };
    let heads_it = !tokens.starts_line(start) || tokens.gap_before(start).contains('[');
    let is_phrase = label + 1 == start || (tokens.gap_before(label + 1) == " " && tokens.spelling(label + 1) != "tour");
    heads_it && is_phrase && (tokens.starts_line(label) || 2 * passage.len() <= all)
}

/// `a1-b3 b3-c5` names each square twice.
pub fn has_echoes(passages: &[Vec<&Mention>]) -> bool {
    let longest = passages.iter().map(Vec::as_slice).max_by_key(|passage| passage.len()).unwrap_or_default();
    let echoes = longest.windows(2).filter(|pair| pair[0].square == pair[1].square).count();
    (31..55).contains(&(100 * echoes / longest.len().max(1)))
}

/// The passage without its echoes, and cut wherever the squares come round again, as another tour has begun there.
pub fn tours_in<'a>(tokens: &Tokens, passage: &[&'a Mention], has_echoes: bool) -> Vec<Vec<&'a Mention>> {
    let mut kept = passage.to_vec();
    kept.dedup_by(|a, b| has_echoes && a.square == b.square);
    let line_of = |place: usize| tokens.all[kept[place].tokens.start].line;
    let mut tours = Vec::new();
    let mut start = 0;
    let mut visited = BTreeSet::new();
    for (place, &&Mention { square, .. }) in kept.iter().enumerate() {
        let length = place - start;
        if !visited.insert(square) && length >= 4 && 2 * (kept.len() - place) > length {
            let ahead = &kept[place..kept.len().min(place + length.min(SAMPLE))];
            let comes_round = 4 * ahead.iter().filter(|it| visited.contains(&it.square)).count() > 3 * ahead.len();
            let ends_line = line_of(place - 1) == line_of(place) && line_of(place) < line_of(place + 1);
            let returns = square == kept[start].square && square != kept[place - 1].square;
            if comes_round && !(returns && (ends_line || ahead[1].square == square)) {
                tours.push(kept[start..place].to_vec());
                start = place;
                visited.clear();
                visited.insert(square);
            }
        }
    }
    tours.into_iter().chain([kept[start..].to_vec()]).collect()
}
