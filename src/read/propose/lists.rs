//! Reads a stream of squares as lists, as jumps to be chained, or as squares that each carry their step.

use super::gather::{chains, gather};
use super::numbering::{first_slip, missing_steps};
use super::passages::{SAMPLE, dress, has_echoes, passages, tours_in};
use super::streams::Mention;
use crate::puzzle::{Board, Square, fault, guess_piece, leap_between};
use crate::read::judge::{Draft, Extent, Reading, TELLING};
use crate::read::text::{Declared, Kind, Tokens};
use crate::sorting::{distinct, sort_by_rank};
use std::collections::BTreeSet;

/// So many remarks in a row may interrupt a list.
const INTERRUPTIONS: usize = 3;
const LEFT_OUT: &str = "this may be a part of the tour, which has gaps. Name any holes, as in “# board=6x9 holes=d4”.";

struct Stream<'a> {
    tokens: &'a Tokens<'a>,
    declared: &'a Declared,
    has_echoes: bool,
    passages: Vec<Vec<&'a Mention>>,
}

pub fn readings(tokens: &Tokens, mentions: &[Mention], declared: &Declared) -> Vec<Reading> {
    let written = passages(tokens, mentions);
    let has_echoes = has_echoes(&written);
    let passages = written.iter().flat_map(|passage| tours_in(tokens, passage, has_echoes)).collect();
    let stream = Stream { tokens, declared, has_echoes, passages };
    let mut readings: Vec<Reading> = stream.stretches().iter().filter_map(|stretch| stream.listed(stretch)).collect();
    for passage in written.iter().filter(|passage| passage.len() >= TELLING) {
        readings.extend(stream.chained(passage));
        readings.extend(stream.sorted_by_step(passage, |mention| mention.tokens.end));
        readings.extend(stream.sorted_by_step(passage, |mention| mention.tokens.start.wrapping_sub(1)));
    }
    readings
}

impl Stream<'_> {
    /// A passage takes in the neighbours that bring squares which it lacks. Prompts and echoes bring none, and fall away.
    fn stretches(&self) -> Vec<Vec<usize>> {
        let squares: Vec<Vec<Square>> = self.passages.iter().map(|passage| squares_of(passage)).collect();
        let piece = guess_piece(&[squares.concat()], self.declared.piece.as_ref());
        let belongs = |seen: &BTreeSet<Square>, edge: usize, other: usize| {
            let [before, after] = [&squares[edge.min(other)], &squares[edge.max(other)]];
            let [from, to] = [before[before.len() - 1], after[0]];
            let is_joined = piece.can_jump(from, to) || (self.has_echoes && from == to);
            let sample = &squares[other][..SAMPLE.min(squares[other].len())];
            let is_new = 2 * sample.iter().filter(|at| !seen.contains(at)).count() >= sample.len();
            let legal = sample.windows(2).filter(|jump| piece.can_jump(jump[0], jump[1])).count();
            let is_a_walk = edge.abs_diff(other) == 1 && legal > 0 && 2 * legal + 1 >= sample.len();
            let [dress, other_dress] = [edge, other].map(|it| dress(self.tokens, &self.passages[it][0].tokens));
            is_new && (is_joined || (is_a_walk && dress == other_dress)) && !self.fills_a_board(seen)
        };
        // To pick squares out of other numbers, one by one, would also leave out the faults.
        let skips = |stretch: &[usize]| stretch.windows(2).filter(|pair| pair[0] + 1 < pair[1]).count();
        gather(&squares, 1 + INTERRUPTIONS, &belongs).into_iter().filter(|stretch| skips(stretch) <= TELLING).collect()
    }

    fn fills_a_board(&self, squares: &BTreeSet<Square>) -> bool {
        let (Some(low), Some(high)) = (squares.first(), squares.last()) else { return false };
        let area = (f64::from(high.row - low.row) + 1.0) * (f64::from(high.col) - f64::from(low.col) + 1.0);
        let is_full = (squares.len() + self.declared.listed_holes.unwrap_or(0)) as f64 == area;
        squares.len() >= TELLING && is_full && squares.iter().all(|at| (low.col..=high.col).contains(&at.col))
    }

    fn draft(&self, squares: Vec<Square>, how: &str) -> Option<Draft> {
        let is_names = self.passages[0][0].is_name;
        let origin = if is_names { 0 } else { squares.iter().map(|at| at.row.min(at.col)).min()?.min(1) };
        let rows = squares.iter().map(|at| at.row - origin).max()?.checked_add(1)?;
        let cols = squares.iter().map(|at| at.col - origin).max()?.checked_add(1)?;
        let from_the_top = |row: u32| if is_names { rows - 1 - row } else { row - origin };
        let route = squares.iter().map(|at| Square { row: from_the_top(at.row), col: at.col - origin }).collect();
        let extent = if is_names { Extent::FromBottom } else { Extent::FromTop };
        let what = if is_names { "square names".into() } else { format!("rows and columns, counted from {origin}") };
        Some(Draft { extent, ..Draft::new(Board::new(rows, cols).ok()?, vec![route], format!("{how} of {what}")) })
    }

    /// Each jump has the evidence of its squares' tokens, as many times as they are written.
    fn reading(&self, mentions: &[&Mention], draft: Draft, copies: usize) -> Reading {
        let span = mentions[0].tokens.start..mentions[mentions.len() - 1].tokens.end;
        Reading { weight: copies * mentions[0].tokens.len().min(2), ..Reading::new(span, draft, self.declared) }
    }

    fn listed(&self, stretch: &[usize]) -> Option<Reading> {
        let mut list: Vec<&Mention> = stretch.iter().flat_map(|&passage| &self.passages[passage]).copied().collect();
        list.dedup_by(|a, b| self.has_echoes && a.square == b.square);
        // Bare pairs are often headed by the board's rows and columns.
        let Mention { square: size, tokens: own, is_name } = list[0];
        let is_bare = !is_name && self.tokens.starts_line(own.start) && self.tokens.starts_line(own.end);
        let fills = |board: Board| (board.rows(), board.cols()) == (size.row, size.col) && list.len() > board.area();
        let is_headed = is_bare && self.draft(squares_of(&list[1..]), "").is_some_and(|rest| fills(rest.board));
        let list = &list[usize::from(is_headed)..];
        let mut reading = self.reading(list, self.draft(squares_of(list), "a list")?, 1 + usize::from(self.has_echoes));
        let said = &self.declared.said;
        if !reading.is_whole() && list.len() > 2 && 2 * reading.sound_jumps() >= reading.jumps {
            let stray = self.stray_inside(list).map(|place| self.tokens.stray(place, "a square"));
            let is_told = said.has_holes || said.is_stuck || said.squares.is_some();
            let dropped = self.dropped_beside(stretch, list).filter(|_| reading.faults == 0 && !is_told);
            reading.excuse = stray.or(dropped.map(|place| self.tokens.error_at(place, LEFT_OUT)));
        }
        Some(reading)
    }

    /// Something that the list does not have between its other squares: in every illegal jump, or else just once.
    fn stray_inside(&self, list: &[&Mention]) -> Option<usize> {
        let between = |pair: &[&Mention]| pair[0].tokens.end..pair[1].tokens.start;
        let mut lengths: Vec<usize> = list.windows(2).map(|pair| between(pair).len()).collect();
        sort_by_rank(&mut lengths, |&length| length as f64);
        let usual = lengths[(lengths.len() - 1) / 2];
        let piece = guess_piece(&[squares_of(list)], self.declared.piece.as_ref());
        let illegal = list.windows(2).filter(|pair| !piece.can_jump(pair[0].square, pair[1].square));
        let stray = |pair| between(pair).skip(usual).rfind(|&place| self.tokens.all[place].kind != Kind::Mark);
        let strays: Vec<usize> = list.windows(2).filter_map(stray).collect();
        illegal.map(stray).reduce(|first, next| next.and(first)).unwrap_or(strays.as_array().map(|&[only]| only))
    }

    /// Something in or next to the list that could be a square of it, and is no echo.
    fn dropped_beside(&self, stretch: &[usize], list: &[&Mention]) -> Option<usize> {
        let Self { tokens, passages, .. } = self;
        let visited = squares_of(list);
        let ends = [&visited[..1], &visited[visited.len() - 2..]].concat();
        // A second tour of the same squares, as in a dual, is no part of this one.
        let is_echo = |after: &[&Mention]| if after.len() > 2 { &visited } else { &ends }.contains(&after[0].square);
        let after = passages.get(stretch[stretch.len() - 1] + 1).filter(|it| !is_echo(it)).map(|it| it[0]);
        let before = passages.get(stretch[0].wrapping_sub(1)).map(|passage| passage[passage.len() - 1]);
        let mut beside = before.filter(|it| !visited.contains(&it.square)).into_iter().chain(after);
        let is_alike = |it: &Mention| dress(tokens, &it.tokens) == dress(tokens, &list[0].tokens);
        let is_near = |at: Square| visited.iter().any(|v| v.row >= at.row) && visited.iter().any(|v| v.col >= at.col);
        let suspect = beside.find(|mention| is_alike(mention) && is_near(mention.square));
        let skipped = stretch.windows(2).find(|pair| pair[0] + 1 < pair[1]).map(|pair| passages[pair[0] + 1][0]);
        // A scrap that ends the last line, and not the first, is a damaged square sooner than a remark.
        let end = list[list.len() - 1].tokens.end;
        let tail = |end: usize| (end..tokens.all.len()).take(3).take_while(|&it| !tokens.starts_line(it)).count();
        let is_short = || tokens.spelling(end).len() < 4 && !tokens.gap_before(end + 1).starts_with("':");
        let is_scrap = ![0, 3, tail(list[0].tokens.end)].contains(&tail(end)) && is_short();
        skipped.or(suspect).map(|mention| mention.tokens.start).or((is_scrap && !self.has_echoes).then_some(end))
    }

    /// Takes the squares two by two as jumps in any order. Those that come in order are a list with echoes.
    fn chained(&self, passage: &[&Mention]) -> Option<Reading> {
        let jumps: Vec<[Square; 2]> = squares_of(passage).as_chunks().0.to_vec();
        // Two lists, one after the other, name each square twice too. But they also jump from pair to pair.
        let leaps = distinct(jumps.iter().map(|&[from, to]| leap_between(from, to)).collect());
        let linked = jumps.windows(2).filter(|pair| leaps.binary_search(&leap_between(pair[0][1], pair[1][0])).is_ok());
        let is_list = self.has_echoes || 4 * linked.count() > 3 * jumps.len();
        if passage.len() % 2 == 1 || is_list || 4 * distinct(jumps.concat()).len() > 5 * jumps.len() {
            return None;
        }
        let chains = chains(&jumps);
        let mut draft = self.draft(chains.concat(), "a set of jumps")?;
        let message = format!("The jumps do not form one chain, but {}.", chains.len());
        draft.slip = (chains.len() > 1).then(|| fault(chains[0].len() - 1, message, &[]));
        Some(self.reading(passage, draft, 2))
    }

    /// A table with the step at one `side` of each square. Even with a fault, it outweighs the order of its lines.
    fn sorted_by_step(&self, passage: &[&Mention], side: fn(&Mention) -> usize) -> Option<Reading> {
        let numbers: Vec<u32> = passage.iter().map(|it| self.tokens.number(side(it))).collect::<Option<_>>()?;
        // Numbers that count up or down only number the lines.
        let turns = numbers.windows(3).filter(|it| (it[0] < it[1]) != (it[1] < it[2])).count();
        if 8 * missing_steps(numbers.iter().copied()) > numbers.len() || 8 * turns <= numbers.len() {
            return None;
        }
        let mut draft = self.draft(squares_of(passage), "a table with the steps")?;
        let mut steps: Vec<(u32, Square)> = numbers.into_iter().zip(draft.routes.concat()).collect();
        steps.sort_unstable();
        draft.routes = vec![steps.iter().map(|&(_, square)| square).collect()];
        draft.slip = first_slip(draft.board, &steps, steps[0].0.min(1));
        Some(self.reading(passage, draft, 2))
    }
}

fn squares_of(mentions: &[&Mention]) -> Vec<Square> {
    mentions.iter().map(|mention| mention.square).collect()
}
