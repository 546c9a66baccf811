//! Chooses among the readings. Where none convinces, it says what was tried and gives no verdict.

use super::draft::Extent;
use super::reading::{Doubt, Reading, TELLING};
use super::verdict::Verdict;
use crate::error::{Error, refuse};
use crate::puzzle::TourKind;
use crate::read::text::{Declared, Kind, Tokens};
use crate::sorting::sort_by_rank;
use crate::words::{counted, grouped, quoted};
use std::collections::BTreeMap;

/// A text with more tokens than this is read no further once most of it is explained.
const LONG_TEXT: usize = 2_000;
const HOW_TO_STATE: &str = "A line such as “# board=6x9 piece=knight” on top states the board and the piece.";

pub struct Contest<'a> {
    tokens: &'a Tokens<'a>,
    declared: &'a Declared,
    /// The tokens that have a digit.
    data: usize,
    convincing: Vec<Reading>,
    /// The others, if they could be a badly damaged tour.
    doubtful: Vec<Reading>,
    is_settled: bool,
}

impl<'a> Contest<'a> {
    pub fn new(tokens: &'a Tokens<'a>, declared: &'a Declared) -> Self {
        let data = tokens.data_in(0..tokens.all.len());
        Self { tokens, declared, data, convincing: Vec::new(), doubtful: Vec::new(), is_settled: false }
    }

    pub fn is_settled(&self) -> bool {
        self.is_settled
    }

    pub fn enter(&mut self, readings: Vec<Reading>) {
        let mut explained = 0;
        for reading in readings {
            if self.only_counts_lines(&reading) {
                continue;
            }
            if reading.is_convincing(self.declared) {
                explained += if reading.is_slight() { 0 } else { self.tokens.data_in(reading.span.clone()) };
                self.convincing.push(reading);
            } else if self.data < LONG_TEXT || reading.jumps >= TELLING {
                self.doubtful.push(reading);
            }
        }
        self.is_settled = self.data > LONG_TEXT && 10 * explained >= 9 * self.data;
    }

    /// The numbers of a list's lines look like a tour of one file, but have the list between them.
    fn only_counts_lines(&self, reading: &Reading) -> bool {
        let cells = self.tokens.all[reading.span.clone()].iter().filter(|token| token.kind != Kind::Mark);
        reading.jumps >= TELLING
            && reading.is_in_single_file()
            && cells.count() > reading.route().len() * reading.weight
    }

    pub fn verdicts(mut self) -> Result<Vec<Verdict>, Error> {
        let mut chosen = disjoint(std::mem::take(&mut self.convincing));
        self.drop_chance_readings(&mut chosen);
        let Some(longest) = chosen.iter().map(|reading| reading.jumps).max() else { return Err(self.refusal()) };

        // To pass over a second tour because it is badly damaged would hide a fault.
        let is_passed_over = |other: &Reading| {
            let next = chosen.partition_point(|reading| reading.span.end <= other.span.start);
            let is_apart = chosen.get(next).is_none_or(|reading| other.span.end <= reading.span.start);
            let is_tour_like = other.is_numbered || 2 * other.sound_jumps() > other.jumps;
            is_apart && is_tour_like && !other.is_trifle() && 2 * other.jumps >= longest
        };
        if self.doubtful.iter().any(is_passed_over) {
            self.doubtful.retain(is_passed_over);
            return Err(self.refusal());
        }

        let chosen = without_repeats(chosen);
        if let [_] = chosen[..] {
            return chosen.into_iter().map(|reading| judged(reading, self.declared)).collect();
        }
        // A tour has the words above it, and the last one also those below.
        let mut bounds = vec![0];
        bounds.extend(chosen[..chosen.len() - 1].iter().map(|reading| self.tokens.end_of_line(reading.span.end - 1)));
        bounds.push(self.tokens.text.len());
        let parts = bounds.windows(2).map(|part| self.declared.within(&self.tokens.text[part[0]..part[1]]));
        chosen.into_iter().zip(parts).map(|(reading, declared)| judged(reading, &declared)).collect()
    }

    /// Drops what the numbers around a tour give by chance.
    fn drop_chance_readings(&self, chosen: &mut Vec<Reading>) {
        let is_lone_square_chance = self.data > 1 && self.declared.board.is_none();
        if chosen.iter().any(|reading| !reading.is_trifle()) {
            chosen.retain(|reading| !reading.is_trifle());
        } else if is_lone_square_chance || chosen.iter().any(|reading| reading.span.len() > 1) {
            chosen.retain(|reading| reading.span.len() > 1);
        }
        // A slight reading counts only if it and its like are what the text is about, or if a tour beside it is as short.
        let explained: usize = chosen.iter().map(|reading| self.tokens.data_in(reading.span.clone())).sum();
        let tenths_needed = if chosen.iter().all(Reading::is_slight) { 5 } else { 8 };
        if 10 * explained < tenths_needed * self.data {
            let longest = chosen.iter().filter(|it| !it.is_slight()).map(|it| it.jumps).max().unwrap_or(usize::MAX);
            chosen.retain(|reading| !reading.is_slight() || 2 * reading.jumps >= longest);
        }
    }

    fn refusal(&self) -> Error {
        const WANTED: &str = "a numbered grid, a list of squares, JSON or a link";
        let is_plausible = |reading: &&Reading| {
            reading.jumps > 1 && 3 * self.tokens.data_in(reading.span.clone()) >= self.data.min(3 * TELLING)
        };
        let rank =
            |it: &Reading| it.score() + if it.draft.extent == Extent::Drawn { it.jumps as f64 / 4.0 } else { 0.0 };
        let best = self.doubtful.iter().filter(is_plausible).max_by(|a, b| rank(a).total_cmp(&rank(b)));
        let Some(best) = best else {
            return match self.tokens.text.lines().find(|line| !line.trim().is_empty()) {
                None => Error(format!("The input is empty: it should be {WANTED}.")),
                Some(line) => Error(format!(
                    "No tour was found in the text that begins {}. A tour is {WANTED}.",
                    quoted(line.trim())
                )),
            };
        };
        if let Some(Doubt::Always(error) | Doubt::IfFaulty(error)) = best.doubts.first() {
            return error.clone();
        }
        let board = best.draft.board.pretty();
        let flaw = if best.faults == 0 {
            format!("has only {} of a {board} board", counted(best.route().len(), "square"))
        } else {
            format!("has {} of {} right on {board}", grouped(best.sound_jumps()), counted(best.jumps, "jump"))
        };
        let cause = format!(
            "this could not be read as a tour. Of all the grids, lists and runs of numbers that were tried, the best ({}) \
             {flaw}. {HOW_TO_STATE}",
            best.draft.read_as
        );
        self.tokens.error_at(best.span.start, &cause)
    }
}

/// The best readings that share no token, in the text's order.
fn disjoint(mut readings: Vec<Reading>) -> Vec<Reading> {
    let rank = |reading: &Reading| reading.score() * if reading.is_trifle() { 0.5 } else { 1.0 };
    sort_by_rank(&mut readings, |reading| -rank(reading));
    let mut by_start = BTreeMap::<usize, Reading>::new();
    for reading in readings {
        let before = by_start.range(..reading.span.end).next_back();
        if before.is_none_or(|(_, other)| other.span.end <= reading.span.start) {
            by_start.insert(reading.span.start, reading);
        }
    }
    by_start.into_values().collect()
}

/// Drops a tour that is only told again in another notation, and a walk that the next one continues.
fn without_repeats(readings: Vec<Reading>) -> Vec<Reading> {
    let mut kept: Vec<Reading> = Vec::new();
    for mut reading in readings {
        if let Some(last) = kept.last_mut() {
            let is_same_notation = last.draft.extent == reading.draft.extent;
            let is_retold = reading.draft.upright_route().starts_with(&last.draft.upright_route());
            if is_retold && (last.jumps < reading.jumps || !is_same_notation) {
                kept.pop();
            } else if is_same_notation && last.draft.board == reading.draft.board && last.draft.extent != Extent::Drawn
            {
                // A square that a neighbouring tour visits is no hole.
                let [shorter, longer] =
                    if last.jumps < reading.jumps { [last, &mut reading] } else { [&mut reading, last] };
                if shorter.jumps < longer.jumps {
                    shorter.draft.unvisited = longer.route().to_vec();
                }
            }
        }
        kept.push(reading);
    }
    kept
}

fn judged(reading: Reading, declared: &Declared) -> Result<Verdict, Error> {
    /// Words can name this many squares by chance.
    const FEW: usize = 4;
    let is_list = reading.draft.extent != Extent::Drawn;
    let fills_its_board = reading.is_whole() && reading.jumps > 1;
    let has_only_gaps = reading.faults == 0 && reading.draft.unvisited.is_empty();
    let verdict = reading.draft.judged(declared)?;
    let is_valid = verdict.judged.is_ok();
    for doubt in reading.doubts {
        match doubt {
            Doubt::Always(error) => return Err(error),
            Doubt::IfFaulty(error) if !is_valid => return Err(error),
            Doubt::IfHolesAssumed(error) if is_valid && verdict.holes_assumed => return Err(error),
            _ => {}
        }
    }
    if is_list && has_only_gaps && may_go_round_holes(&verdict, declared) {
        let board = verdict.puzzle().board();
        refuse!(
            "The route closes, but leaves out squares of {}. If those are holes, name them in a line such as \
             “# board={board} holes=d4,e5”.",
            board.pretty()
        );
    }
    let is_few = verdict.routes()[0].len() <= FEW && declared.said.has_words && !fills_its_board;
    let is_sparse = is_valid && verdict.puzzle().is_mostly_holes();
    if is_list && declared.board.is_none() && (is_few || is_sparse) {
        let squares = counted(verdict.routes()[0].len(), "square");
        refuse!("The list has only {squares} of a {} board. {HOW_TO_STATE}", verdict.puzzle().board().pretty());
    }
    Ok(verdict)
}

/// A walk that gets stuck seldom closes, so a size in the title is too little to condemn one that does.
fn may_go_round_holes(verdict: &Verdict, declared: &Declared) -> bool {
    let is_told = declared.board.is_some() || declared.said.is_stuck || declared.said.squares.is_some();
    let closes = declared.kind.is_none() && verdict.puzzle().kind() == TourKind::Closed;
    let is_short = verdict.routes()[0].len() < verdict.puzzle().size();
    verdict.judged.is_err() && closes && is_short && !is_told
}
