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
pub fn dress(tokens: &Tokens, span: Range<usize>) -> u64 {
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

pub fn passages<'a>(tokens: &Tokens, mentions: &'a [Mention]) -> Vec<&'a [Mention]> {
    let line_of = |place: usize| mentions.get(place).map(|mention| tokens.all[mention.tokens.start].line);
    let mut line_words = Vec::new();
    for line in tokens.lines() {
        let is_word = |&place: &usize| tokens.spelling(place).len() > 1 && !tokens.has_digit(place);
        let mut words =
            line.clone().filter(|&it| tokens.all[it].kind == Kind::Word).filter(is_word).map(|it| tokens.spelling(it));
        let ends = [words.clone().next(), words.next_back()];
        line_words.resize(mentions.partition_point(|mention| mention.tokens.start < line.end), ends);
    }
    let gaps: Vec<u64> =
        mentions.windows(2).map(|it| dress(tokens, it[0].tokens.end - 1..it[1].tokens.start + 1)).collect();
    let goes_on = |gap: usize| {
        let [before, after] = [&mentions[gap], &mentions[gap + 1]];
        let mut near = [1, 2, 4].into_iter().flat_map(|distance| [gap + distance, gap.wrapping_sub(distance)]);
        let is_usual = gaps.len() < 3 || near.any(|other| gaps.get(other) == Some(&gaps[gap]));
        // A long line of squares may go on in the next without its label or its arrows, and end in a word.
        let closers = tokens.gap_before(after.tokens.start).matches([']', '}', ')']).count();
        let is_echo = || mentions[gap - 1..=gap].iter().chain(&mentions[..1]).any(|it| it.square == after.square);
        let is_like_the_last_wrap =
            || (0..gap).rfind(|&it| line_of(it) != line_of(gap)).is_some_and(|it| gaps[it] == gaps[gap]);
        let wraps = line_of(gap.wrapping_sub(2)) == line_of(gap)
            && line_of(gap + 1) == line_of(gap).map(|line| line + 1)
            && closers < before.tokens.len()
            && (before.tokens.end == after.tokens.start || is_usual || is_like_the_last_wrap())
            && (line_words[gap + 1][0].is_none() || !is_echo());
        let is_alike = dress(tokens, before.tokens.clone()) == dress(tokens, after.tokens.clone());
        is_alike && (wraps || (is_usual && line_words[gap] == line_words[gap + 1]))
    };
    let starts = (1..mentions.len()).filter(|&place| !goes_on(place - 1));
    let bounds: Vec<usize> = [0].into_iter().chain(starts).chain([mentions.len()]).collect();
    let passages = bounds.windows(2).map(|it| &mentions[it[0]..it[1]]).filter(|passage| !passage.is_empty());
    passages.filter(|passage| !lists_holes(tokens, passage, mentions.len())).collect()
}

/// Squares in order, as after "Marked:", can pass for a king's walk. But "Tour with holes:" heads most of the squares.
fn lists_holes(tokens: &Tokens, passage: &[Mention], all: usize) -> bool {
    let start = passage[0].tokens.start;
    let is_label = |place: usize| {
        let heads_it = !tokens.starts_line(start) || tokens.gap_before(start).contains('[');
        let is_phrase =
            place + 1 == start || (tokens.gap_before(place + 1) == " " && tokens.spelling(place + 1) != "tour");
        let is_minor = tokens.starts_line(place) || 2 * passage.len() <= all;
        HOLE_LABELS.contains(&tokens.spelling(place)) && heads_it && is_phrase && is_minor
    };
    (start.saturating_sub(2)..start).any(is_label)
}

/// `a1-b3 b3-c5` names each square twice, and a table that also spells out each jump does so four times. This is how
/// far back an echo's square stands, or 0.
pub fn echo_distance(passages: &[&[Mention]]) -> usize {
    let longest = passages.iter().copied().max_by_key(|passage| passage.len()).unwrap_or_default();
    let echoes =
        |distance: usize| longest.windows(distance + 1).filter(|it| it[0].square == it[distance].square).count();
    match [1, 2].map(|distance| 100 * echoes(distance) / longest.len().max(1)) {
        [16..40, 31..=100] => 2,
        [31..55, _] => 1,
        _ => 0,
    }
}

/// The passage without its echoes, and cut wherever the squares come round again, as another tour has begun there.
pub fn tours_in<'a>(tokens: &Tokens, passage: &'a [Mention], echo_distance: usize) -> Vec<Vec<&'a Mention>> {
    let mut kept: Vec<&Mention> = Vec::new();
    for mention in passage {
        if !kept.iter().rev().take(echo_distance).any(|earlier| earlier.square == mention.square) {
            kept.push(mention);
        }
    }
    let begins_line =
        |place: usize| tokens.all[kept[place - 1].tokens.start].line < tokens.all[kept[place].tokens.start].line;
    let mut tours = vec![Vec::<&Mention>::new()];
    let mut visited = BTreeSet::new();
    for (place, &mention) in kept.iter().enumerate() {
        let tour = &tours[tours.len() - 1];
        if !visited.insert(mention.square) && tour.len() >= 4 && 2 * (kept.len() - place) > tour.len() {
            let ahead = &kept[place..kept.len().min(place + tour.len().min(SAMPLE))];
            let comes_round = 4 * ahead.iter().filter(|it| visited.contains(&it.square)).count() > 3 * ahead.len();
            let returns = mention.square == tour[0].square
                && kept[place - 1].square != mention.square
                && (ahead[1].square == mention.square || !begins_line(place) && begins_line(place + 1));
            if comes_round && !returns {
                tours.push(Vec::new());
                visited = BTreeSet::from([mention.square]);
            }
        }
        let last = tours.len() - 1;
        tours[last].push(mention);
    }
    tours
}
