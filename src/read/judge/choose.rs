//! Chooses among the readings: the convincing ones that share no token, without what chance gives.

use super::reading::Reading;
use super::refusal::{judged, refusal};
use super::verdict::Verdict;
use crate::error::Error;
use crate::read::text::{Declared, Kind, Tokens, offset};
use crate::sorting::sort_by_rank;
use std::collections::BTreeMap;

pub fn choose(tokens: &Tokens, data: usize, declared: &Declared, all: Vec<Reading>) -> Result<Vec<Verdict>, Error> {
    let (convincing, mut doubtful): (_, Vec<_>) = all.into_iter().partition(|it| it.is_convincing(declared));
    let chosen = without_chance(disjoint(convincing), tokens, data, declared);
    let longest = chosen.iter().map(|it| it.jumps).max().ok_or_else(|| refusal(tokens, &doubtful))?;

    // To pass over a second tour because it is badly damaged would hide a fault.
    doubtful.retain(|other| {
        let next = chosen.partition_point(|reading| reading.span.end <= other.span.start);
        let is_apart = chosen.get(next).is_none_or(|reading| other.span.end <= reading.span.start);
        let is_tour_like = other.sound_jumps() > if other.is_grid() { 0 } else { other.jumps / 2 };
        is_apart && is_tour_like && !other.is_trifle() && 2 * other.jumps >= longest
    });
    if !doubtful.is_empty() {
        return Err(refusal(tokens, &doubtful));
    }

    // Of several tours each has the words before it, and the last one also those after.
    let chosen = without_repeats(chosen);
    let end_of = |reading: &Reading| offset(tokens.text, tokens.gap_before(reading.span.end));
    let bounds = [vec![0], chosen[..chosen.len() - 1].iter().map(end_of).collect(), vec![tokens.text.len()]].concat();
    let own = |part: &[usize]| declared.within(&tokens.text[part[0]..part[1]]);
    let contexts = bounds.windows(2).map(|part| if bounds.len() > 2 { own(part) } else { declared.clone() });
    chosen.into_iter().zip(contexts).map(|(reading, declared)| judged(reading, &declared)).collect()
}

/// The best readings that share no token, in the text's order.
fn disjoint(mut readings: Vec<Reading>) -> Vec<Reading> {
    // Where the jumps leave a tie, rows and columns are likelier than one long line.
    sort_by_rank(&mut readings, |it| -f64::from(it.draft.board.shorter_side() > 1));
    sort_by_rank(&mut readings, |reading| -reading.score() * if reading.is_trifle() { 0.5 } else { 1.0 });
    let mut by_start = BTreeMap::<usize, Reading>::new();
    for reading in readings {
        let before = by_start.range(..reading.span.end).next_back();
        if before.is_none_or(|(_, other)| other.span.end <= reading.span.start) {
            by_start.insert(reading.span.start, reading);
        }
    }
    by_start.into_values().collect()
}

/// Drops what the numbers around a tour give by chance. `data` counts the tokens that have a digit.
fn without_chance(mut chosen: Vec<Reading>, tokens: &Tokens, data: usize, declared: &Declared) -> Vec<Reading> {
    if let Some(size) = chosen.iter().find(|it| !it.is_trifle()).map(|it| (it.draft.board, it.jumps)) {
        chosen.retain(|reading| !reading.is_trifle() || (reading.draft.board, reading.jumps) == size);
    } else if (data > 1 && declared.board.is_none()) || chosen.iter().any(|reading| reading.span.len() > 1) {
        chosen.retain(|reading| reading.span.len() > 1);
    }
    // A slight reading counts only if it and its like are what the text is about, or if a tour beside it is as short.
    let explained: usize = chosen.iter().map(|reading| tokens.data_in(reading.span.clone())).sum();
    let is_alike = chosen.iter().all(|reading| reading.is_slight() && reading.draft.board == chosen[0].draft.board);
    let is_most = 10 * explained >= data * if is_alike { 5 } else { 8 };
    // Any table has a few numbers that pass for squares. So a short list may leave only one bare number unread, that of
    // its first step; and a short tour with a fault none at all.
    let bare_lines = tokens.lines().filter(|line| tokens.all[line.clone()].iter().all(|it| it.kind != Kind::Word));
    let leaves_some = explained + 1 < bare_lines.map(|line| tokens.data_in(line)).sum();
    let is_loose = |it: &Reading| leaves_some || (chosen.len() > 1 && !it.is_whole() && declared.board.is_none());
    let is_picked = |it: &Reading| (!it.is_grid() && is_loose(it)) || (it.faults > 0 && explained < data) || !is_alike;
    let is_dwarfed = |it: &Reading| declared.said.board.is_some_and(|named| named.area() > 4 * it.draft.board.area());
    if !is_most || chosen.iter().any(|reading| reading.is_trifle() && (is_picked(reading) || is_dwarfed(reading))) {
        let longest = chosen.iter().filter(|it| !it.is_slight()).map(|it| it.jumps).max().unwrap_or(usize::MAX);
        chosen.retain(|reading| !reading.is_slight() || 2 * reading.jumps >= longest);
    }
    chosen
}

/// Drops a tour that is only told again in another notation, and a walk that the next one continues.
fn without_repeats(readings: Vec<Reading>) -> Vec<Reading> {
    let mut kept: Vec<Reading> = Vec::new();
    for reading in readings {
        let is_twin = |last: &Reading| last.jumps >= reading.jumps && last.draft.extent == reading.draft.extent;
        let last = kept.pop_if(|it| !is_twin(it) && reading.draft.route_once().starts_with(it.draft.route_once()));
        // A grid shows its holes, so it says more than a list.
        kept.push(last.filter(|last| last.is_grid() && last.jumps >= reading.jumps).unwrap_or(reading));
        // A square that a neighbouring list visits is no hole.
        if let [.., a, b] = &mut kept[..]
            && (a.draft.extent, a.draft.board) == (b.draft.extent, b.draft.board)
            && !a.is_grid()
            && a.jumps != b.jumps
        {
            let [shorter, longer] = if a.jumps < b.jumps { [a, b] } else { [b, a] };
            shorter.draft.unvisited = longer.route().to_vec();
        }
    }
    kept
}
