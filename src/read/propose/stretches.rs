//! Finds the stretches of a stream of squares that are tours.
//!
//! Squares that are written alike, one after another, form a passage. A passage is never trimmed, so a fault in it
//! cannot be dropped. The longest passage takes in its neighbours for as long as they bring squares that it lacks;
//! prompts and echoes bring none, and fall away.

use super::streams::Mention;
use crate::puzzle::{Square, leap_between};
use crate::read::text::{Kind, Tokens, empty_lines};
use crate::sorting::sort_by_rank;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

/// So many squares are looked at to tell what a passage is.
const SAMPLE: usize = 16;
/// So many remarks in a row may interrupt a list.
const INTERRUPTIONS: usize = 3;
const HOLE_LABELS: [&str; 7] = ["hole", "holes", "blocked", "removed", "without", "marked", "ringed"];

/// The words and punctuation from one token to another, whatever the numbers and the spacing.
pub fn dress(tokens: &Tokens, span: Range<usize>) -> u64 {
    let mut hasher = DefaultHasher::new();
    for place in span.start + 1..span.end {
        let has_letters = place + 1 < span.end && !tokens.has_digit(place);
        let word = if has_letters { tokens.spelling(place) } else { "" };
        for byte in tokens.gap_before(place).bytes().chain(word.bytes()).filter(|it| *it > b' ' && !it.is_ascii_digit())
        {
            hasher.write_u8(byte);
        }
    }
    hasher.finish()
}

/// For each mention, whether it is written otherwise than as the next of a list.
pub fn breaks_in(tokens: &Tokens, mentions: &[Mention]) -> Vec<bool> {
    let mut line_words = BTreeMap::<u32, [&str; 2]>::new();
    for (place, token) in tokens.all.iter().enumerate().filter(|(_, token)| token.kind == Kind::Word) {
        let word = tokens.spelling(place);
        if word.len() > 1 && !tokens.has_digit(place) {
            line_words.entry(token.line).or_insert([word; 2])[1] = word;
        }
    }
    let gap_of = |pair: &[Mention]| {
        let between = pair[0].tokens.end..pair[1].tokens.start + 1;
        let mut hasher = DefaultHasher::new();
        dress(tokens, between.start - 1..between.end).hash(&mut hasher);
        between.clone().any(|place| empty_lines(tokens.gap_before(place)).next().is_some()).hash(&mut hasher);
        hasher.finish()
    };
    let gaps: Vec<u64> = mentions.windows(2).map(gap_of).collect();
    let line_of = |place: usize| mentions.get(place).map(|mention| tokens.all[mention.tokens.start].line);
    // The short last line of a list begins as the line before it did, whatever words it has.
    let is_last_line = |gap: usize| {
        let ends_long_line =
            |gap: usize| line_of(gap.wrapping_sub(2)) == line_of(gap) && line_of(gap) != line_of(gap + 1);
        let wrap_before = || (0..gap).rev().find(|&earlier| line_of(earlier) != line_of(gap));
        ends_long_line(gap)
            && line_of(gap + 3) != line_of(gap + 1)
            && wrap_before().is_some_and(|earlier| ends_long_line(earlier) && gaps[earlier] == gaps[gap])
    };
    let is_break = |gap: usize| {
        let [before, after] = [&mentions[gap], &mentions[gap + 1]];
        let words_by = |mention: &Mention| line_words.get(&tokens.all[mention.tokens.start].line);
        let near = [1, 2, 4].into_iter().flat_map(|distance| [gap + distance, gap.wrapping_sub(distance)]);
        let is_usual = gaps.len() < 3 || near.filter_map(|other| gaps.get(other)).any(|other| *other == gaps[gap]);
        let inner = |mention: &Mention| dress(tokens, mention.tokens.clone());
        // A long line of squares may go on in a bare line, without its label or its arrows.
        let between = tokens.gap_before(after.tokens.start);
        let wraps = line_of(gap.wrapping_sub(2)) == line_of(gap)
            && words_by(after).is_none()
            && before.tokens.end == after.tokens.start
            && between.matches('\n').count() == 1
            && between.matches([']', '}', ')']).count() < before.tokens.len();
        (!wraps && !is_last_line(gap) && (!is_usual || words_by(before) != words_by(after)))
            || inner(before) != inner(after)
    };
    [true].into_iter().chain((0..gaps.len()).map(is_break)).collect()
}

pub fn passages(breaks: &[bool]) -> Vec<Range<usize>> {
    let starts: Vec<usize> = (0..breaks.len()).filter(|&place| breaks[place]).chain([breaks.len()]).collect();
    starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
}

/// Some squares, with the box around them.
#[derive(Default)]
struct Visited {
    squares: BTreeSet<Square>,
    corners: Option<[Square; 2]>,
}

impl Visited {
    fn add(&mut self, at: Square) {
        let [low, high] = self.corners.get_or_insert([at; 2]);
        *low = Square { row: low.row.min(at.row), col: low.col.min(at.col) };
        *high = Square { row: high.row.max(at.row), col: high.col.max(at.col) };
        self.squares.insert(at);
    }

    fn coverage(&self) -> f64 {
        let area =
            |[low, high]: [Square; 2]| (f64::from(high.row - low.row) + 1.0) * (f64::from(high.col - low.col) + 1.0);
        self.corners.map_or(0.0, |corners| self.squares.len() as f64 / area(corners))
    }

    fn is_full(&self) -> bool {
        self.squares.len() >= SAMPLE / 2 && self.coverage() >= 1.0
    }

    fn surrounds(&self, at: Square) -> bool {
        self.corners
            .is_some_and(|[low, high]| (low.row..=high.row).contains(&at.row) && (low.col..=high.col).contains(&at.col))
    }
}

/// Adds a break wherever the squares come round again, as a second tour has begun there.
fn part_tours(tokens: &Tokens, mentions: &[Mention], breaks: &mut [bool]) {
    let begins_line = |place: usize| {
        tokens.all[mentions[place - 1].tokens.start].line < tokens.all[mentions[place].tokens.start].line
    };
    for passage in passages(breaks) {
        let mut visited = Visited::default();
        let mut start = passage.start;
        for place in passage.clone() {
            let square = mentions[place].square;
            let length = place - start;
            if length >= 4 && 2 * (passage.end - place) > length && (begins_line(place) || visited.coverage() >= 1.0) {
                let ahead = &mentions[place..passage.end.min(place + length.min(SAMPLE))];
                let comes_round =
                    || 4 * ahead.iter().filter(|it| visited.squares.contains(&it.square)).count() > 3 * ahead.len();
                let returns = square == mentions[start].square
                    && mentions[place - 1].square != square
                    && (ahead[1].square == square || !begins_line(place) && begins_line(place + 1));
                if visited.squares.contains(&square) && !returns && visited.coverage() > 0.5 && comes_round() {
                    breaks[place] = true;
                    visited = Visited::default();
                    start = place;
                }
            }
            visited.add(square);
        }
    }
}

/// Each stretch, as the places of its mentions.
pub fn stretches(tokens: &Tokens, mentions: &[Mention], breaks: &mut [bool]) -> Vec<Vec<usize>> {
    let leap = |from: usize, to: usize| leap_between(mentions[from].square, mentions[to].square);
    let mut counts = BTreeMap::new();
    for place in (1..mentions.len()).filter(|&place| leap(place - 1, place) != (0, 0)) {
        *counts.entry(leap(place - 1, place)).or_insert(0) += 1;
    }
    let most = counts.values().copied().max().unwrap_or(0);
    let is_usual_jump = |from: usize, to: usize| counts.get(&leap(from, to)).is_some_and(|&count| 5 * count > most);

    part_tours(tokens, mentions, breaks);
    let passages = passages(breaks);
    let mut seeds: Vec<usize> = (0..passages.len()).collect();
    sort_by_rank(&mut seeds, |&seed| -(passages[seed].len() as f64));
    let mut is_taken = vec![false; passages.len()];
    let mut stretches = Vec::new();
    for seed in seeds {
        if std::mem::replace(&mut is_taken[seed], true) {
            continue;
        }
        let mut own = BTreeSet::new();
        let mut visited = Visited::default();
        let mut newest = Some(seed);
        while let Some(passage) = newest {
            is_taken[passage] = true;
            own.insert(passage);
            for mention in &mentions[passages[passage].clone()] {
                visited.add(mention.square);
            }
            let [first, last] = [own.first(), own.last()].map(|it| it.copied().unwrap_or(seed));
            let belongs = |&other: &usize| {
                let Range { start, end } = passages[other];
                let joint =
                    if other > last { [passages[last].end - 1, start] } else { [end - 1, passages[first].start] };
                let sample = &mentions[start..end.min(start + SAMPLE)];
                let is_new =
                    2 * sample.iter().filter(|it| !visited.squares.contains(&it.square)).count() > sample.len();
                let is_next = other == last + 1 || other + 1 == first;
                let usual_jumps = (start + 1..start + sample.len()).filter(|&it| is_usual_jump(it - 1, it)).count();
                let is_a_walk = usual_jumps >= 2 && 2 * usual_jumps >= sample.len() - 1;
                let is_lacked = is_next && is_a_walk && sample.iter().any(|it| visited.surrounds(it.square));
                is_new && (is_usual_jump(joint[0], joint[1]) || is_lacked) && !names_holes(tokens, &sample[0])
            };
            let free = |other: &usize| is_taken.get(*other) == Some(&false);
            let after = (last + 1..).take(1 + INTERRUPTIONS).take_while(free);
            let before = (0..first).rev().take(1 + INTERRUPTIONS).take_while(free);
            newest = if visited.is_full() { None } else { after.chain(before).find(belongs) };
        }
        stretches.push(own.into_iter().flat_map(|passage| passages[passage].clone()).collect());
    }
    stretches
}

/// Whether a word shortly before it, on its line, says that it is a hole.
pub fn names_holes(tokens: &Tokens, mention: &Mention) -> bool {
    let line = tokens.all[mention.tokens.start].line;
    let before = (0..mention.tokens.start).rev().take(SAMPLE).take_while(|&place| tokens.all[place].line == line);
    let words = before.filter(|&place| tokens.all[place].kind == Kind::Word).take(2);
    words
        .map(|place| tokens.spelling(place))
        .take_while(|word| !["path", "tour"].contains(word))
        .any(|word| HOLE_LABELS.contains(&word))
}

/// Whether its line begins with just such a word, as in "Marked: a1,a2". Squares in order can pass for a king's walk.
pub fn is_headed_as_holes(tokens: &Tokens, mention: &Mention) -> bool {
    let Some(label) = mention.tokens.start.checked_sub(1) else { return false };
    names_holes(tokens, mention) && tokens.starts_line(label)
}
