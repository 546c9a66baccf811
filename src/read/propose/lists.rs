//! Reads a stream of squares as a list, as jumps to be chained, or as squares that each carry their step.

use super::numbering::missing_steps;
use super::streams::{Mention, Spelling};
use super::stretches::{breaks_in, dress, is_headed_as_holes, names_holes, passages, stretches};
use crate::puzzle::{Fault, Square, leap_between};
use crate::read::judge::{Doubt, Draft, Extent, Reading, TELLING, board_around};
use crate::read::text::{Declared, Kind, Tokens};
use crate::sorting::distinct;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

struct Stream<'a> {
    tokens: &'a Tokens<'a>,
    spelling: Spelling,
    declared: &'a Declared,
    mentions: Vec<Mention>,
    breaks: Vec<bool>,
    /// How often each square is written.
    echoes: usize,
}

pub fn readings(tokens: &Tokens, spelling: Spelling, declared: &Declared) -> Vec<Reading> {
    let mentions = spelling.mentions(tokens);
    if mentions.is_empty() {
        return Vec::new();
    }
    let mut stream = Stream { tokens, spelling, declared, breaks: breaks_in(tokens, &mentions), mentions, echoes: 1 };
    let mut readings = Vec::new();
    for passage in passages(&stream.breaks).into_iter().filter(|passage| passage.len() >= TELLING) {
        readings.extend(stream.chained(&stream.mentions[passage.clone()]));
        readings.extend(stream.sorted_by_step(&stream.mentions[passage]));
    }
    stream.drop_echoes();
    // Two squares of each record are a jump. Without echoes they are only some of the squares of a list.
    if matches!(spelling, Spelling::Record { squares: 2, .. }) && stream.echoes == 1 {
        return readings;
    }
    for stretch in stretches(tokens, &stream.mentions, &mut stream.breaks) {
        readings.extend(stream.listed(&stretch));
    }
    readings
}

impl Stream<'_> {
    /// `a1-b3 b3-c5` names each square twice, and a table that also spells out each jump does so four times.
    fn drop_echoes(&mut self) {
        let Some(longest) = passages(&self.breaks).into_iter().max_by_key(Range::len) else { return };
        let sample = &self.mentions[longest];
        let share = |distance: usize| {
            sample.windows(distance + 1).filter(|it| it[0].square == it[distance].square).count() as f64
                / sample.len() as f64
        };
        let memory = match [share(1), share(2)] {
            [next, second] if next > 0.15 && next < 0.4 && second > 0.3 => 2,
            [next, _] if next > 0.3 && next < 0.55 => 1,
            _ => return,
        };
        let mut kept: Vec<Mention> = Vec::new();
        let mut breaks = Vec::new();
        let mut is_broken = false;
        let mut list_start = 0;
        let mut visited = BTreeSet::new();
        for (place, (mention, &is_break)) in self.mentions.iter().zip(&self.breaks).enumerate() {
            is_broken |= is_break;
            // A list echoes neither a lone square before it, which is a remark, nor the end of another tour.
            let comes_round = || self.mentions.get(place + 1).is_some_and(|next| visited.contains(&next.square));
            if is_break && (breaks.last() == Some(&true) || comes_round()) {
                list_start = kept.len();
                visited.clear();
            }
            visited.insert(mention.square);
            if !kept[list_start..].iter().rev().take(memory).any(|earlier| earlier.square == mention.square) {
                kept.push(mention.clone());
                breaks.push(std::mem::take(&mut is_broken));
            }
        }
        self.mentions = kept;
        self.breaks = breaks;
        self.echoes = 2 * memory;
    }

    fn reading(
        &self,
        [first, last]: [&Mention; 2],
        mut route: Vec<Square>,
        how: &str,
        slip: Option<Fault>,
    ) -> Option<Reading> {
        let is_name = self.spelling.is_name();
        let origin = if is_name { 0 } else { route.iter().map(|at| at.row.min(at.col)).min()?.min(1) };
        for at in &mut route {
            *at = Square { row: at.row - origin, col: at.col - origin };
        }
        let board = board_around(route.iter().copied()).ok()?;
        let (extent, read_as) = if is_name {
            (Extent::FromBottom, format!("{how} of square names"))
        } else {
            (Extent::FromTop, format!("{how} of rows and columns, counted from {origin}"))
        };
        let draft = Draft { extent, slip, ..Draft::new(board, vec![route], read_as) };
        let mut reading = Reading::new(first.tokens.start..last.tokens.end, draft, self.declared);
        reading.weight = self.echoes * first.tokens.len().min(2);
        Some(reading)
    }

    fn listed(&self, mut stretch: &[usize]) -> Option<Reading> {
        if is_headed_as_holes(self.tokens, &self.mentions[stretch[0]]) {
            return None;
        }
        if self.gives_the_size(stretch) {
            stretch = &stretch[1..];
        }
        let route: Vec<Square> = stretch.iter().map(|&place| self.mentions[place].square).collect();
        let ends = [stretch[0], stretch[stretch.len() - 1]];
        let mut reading = self.reading(ends.map(|place| &self.mentions[place]), route.clone(), "a list", None)?;
        if !reading.is_whole() && route.len() > 2 && 2 * reading.sound_jumps() >= reading.jumps {
            let strays = self.stray_inside(stretch).map(|place| self.tokens.stray(place, "a square"));
            reading.doubts.extend(strays.map(Doubt::IfFaulty));
            let skipped = stretch
                .windows(2)
                .find(|pair| pair[0] + 1 < pair[1])
                .map(|pair| self.mentions[pair[0] + 1].tokens.start);
            reading.doubts.extend(skipped.or(self.dropped_beside(ends, &route)).map(|place| {
                let cause = "this may be a part of the tour, which leaves squares out. If those are holes, name them in a \
                             line such as “# board=6x9 holes=d4,e5”.";
                Doubt::IfHolesAssumed(self.tokens.error_at(place, cause))
            }));
        }
        Some(reading)
    }

    /// Bare pairs are often headed by the board's rows and columns.
    fn gives_the_size(&self, stretch: &[usize]) -> bool {
        let size = self.mentions[stretch[0]].square;
        let rest = || stretch[1..].iter().map(|&place| self.mentions[place].square);
        let is_whole_board = (u64::from(size.row) * u64::from(size.col)).abs_diff(stretch.len() as u64 - 1) <= 1;
        let own = &self.mentions[stretch[0]].tokens;
        let is_alone = self.tokens.starts_line(own.start) && self.tokens.starts_line(own.end);
        !self.spelling.is_name()
            && stretch.len() > TELLING
            && is_alone
            && is_whole_board
            && (rest().all(|at| at.row < size.row)
                || distinct(rest().collect()).len() as u64 == u64::from(size.row * size.col))
    }

    /// A lone word or number between two squares, where the list has none elsewhere.
    fn stray_inside(&self, stretch: &[usize]) -> Option<usize> {
        let between = |pair: &[usize]| self.mentions[pair[0]].tokens.end..self.mentions[pair[1]].tokens.start;
        let usual = stretch.windows(2).map(|pair| between(pair).len()).min()?;
        let odd = stretch.windows(2).filter(|pair| self.breaks[pair[1]] && between(pair).len() > usual);
        let mut words = odd.map(between).filter(|gap| gap.len() <= usual + 2).flat_map(|gap| gap.rev().take(1));
        words.find(|&place| self.tokens.all[place].kind != Kind::Mark)
    }

    /// Something next to the list that could be a square of it, and is no echo of its first or last.
    fn dropped_beside(&self, [first, last]: [usize; 2], route: &[Square]) -> Option<usize> {
        let own = &self.mentions[first];
        let [rows, cols] = [route.iter().map(|at| at.row).max()?, route.iter().map(|at| at.col).max()?];
        let is_suspect = |other: &&Mention| {
            other.square.row <= rows
                && other.square.col <= cols
                && ![route[0], route[route.len() - 1]].contains(&other.square)
                && dress(self.tokens, other.tokens.clone()) == dress(self.tokens, own.tokens.clone())
                && !names_holes(self.tokens, other)
        };
        // A second tour of the same squares, as in a dual, is no part of this one.
        let is_in_another_list = |place: usize| {
            let inner = if place > last { place + 1..place + 3 } else { place.wrapping_sub(1)..place + 1 };
            self.breaks.get(inner) == Some(&[false; 2]) && route.contains(&self.mentions[place].square)
        };
        let beside = [first.wrapping_sub(1), last + 1].into_iter().filter(|&place| place < self.mentions.len());
        let beside = beside.filter(|&place| !is_in_another_list(place)).map(|place| &self.mentions[place]);
        let square = beside.filter(|_| !self.declared.said.has_holes).find(is_suspect).map(|it| it.tokens.start);
        // A scrap that ends the last line is a damaged square sooner than a remark.
        let after = self.mentions[last].tokens.end;
        let is_on_the_line =
            |place: usize| self.tokens.all.get(place).is_some_and(|it| it.line == self.tokens.all[after - 1].line);
        let is_scrap = self.echoes == 1
            && is_on_the_line(after)
            && !is_on_the_line(after + 2)
            && self.tokens.spelling(after).len() < 4;
        square.or(is_scrap.then_some(after))
    }

    /// Takes the squares two by two as jumps in any order. Those that come in order are a list with echoes.
    fn chained(&self, passage: &[Mention]) -> Option<Reading> {
        let jumps: Vec<[Square; 2]> = passage.chunks_exact(2).map(|pair| [pair[0].square, pair[1].square]).collect();
        let mut neighbours = BTreeMap::<Square, Vec<Square>>::new();
        for &[from, to] in &jumps {
            neighbours.entry(from).or_default().insert(0, to);
            neighbours.entry(to).or_default().push(from);
            if neighbours[&from].len().max(neighbours[&to].len()) > 4 {
                return None;
            }
        }
        let in_order = jumps.windows(2).filter(|pair| pair[0][1] == pair[1][0]).count();
        // Two lists, one after the other, name each square twice too. But they also jump from pair to pair.
        let leaps = distinct(jumps.iter().map(|&[from, to]| leap_between(from, to)).collect());
        let linked = jumps.windows(2).filter(|pair| leaps.binary_search(&leap_between(pair[0][1], pair[1][0])).is_ok());
        let is_list = 2 * in_order > jumps.len() || 4 * linked.count() > 3 * jumps.len();
        if passage.len() % 2 == 1 || 4 * neighbours.len() > 5 * jumps.len() || is_list {
            return None;
        }
        let origins = jumps.iter().map(|jump| jump[0]);
        let all = origins.clone().chain(neighbours.keys().copied());
        let starts: Vec<Square> = all.filter(|at| neighbours[at].len() % 2 == 1).chain(origins).collect();
        let mut route = Vec::new();
        let mut chains = Vec::new();
        for mut at in starts {
            if neighbours[&at].is_empty() {
                continue;
            }
            chains.push(route.len());
            route.push(at);
            while let Some(next) = neighbours.get_mut(&at).filter(|it| !it.is_empty()).map(|it| it.remove(0)) {
                let back = neighbours.get_mut(&next)?;
                back.remove(back.iter().position(|&other| other == at)?);
                route.push(next);
                at = next;
            }
        }
        let slip = chains.get(1).map(|&step| {
            let message = format!("The jumps do not form one chain, but {}.", chains.len());
            Fault { layer: 0, step: step - 1, message, squares: Vec::new(), jump: None }
        });
        let mut reading = self.reading([&passage[0], &passage[passage.len() - 1]], route, "a set of jumps", slip)?;
        reading.weight *= 2;
        Some(reading)
    }

    /// A table in which the number before or after each square is its step.
    fn sorted_by_step(&self, passage: &[Mention]) -> Option<Reading> {
        let sides: [fn(&Mention) -> usize; 2] = [|it| it.tokens.end, |it| it.tokens.start.wrapping_sub(1)];
        let steps = sides.into_iter().find_map(|side| {
            let steps: Vec<u32> = passage.iter().map(|it| self.tokens.number(side(it))).collect::<Option<_>>()?;
            let descents = steps.windows(2).filter(|pair| pair[0] > pair[1]).count();
            (8 * missing_steps(&steps) <= steps.len() && 8 * descents > steps.len()).then_some(steps)
        })?;
        let mut order: Vec<(u32, Square)> = steps.into_iter().zip(passage.iter().map(|it| it.square)).collect();
        order.sort_unstable();
        let first = order[0].0.min(1);
        let slip = order.iter().zip(first..).position(|(&(step, _), expected)| step != expected).map(|step| {
            let message = format!("Step {} is missing, or a step comes twice.", step + first as usize);
            Fault { layer: 0, step: 0, message, squares: Vec::new(), jump: None }
        });
        let route = order.into_iter().map(|(_, square)| square).collect();
        let mut reading =
            self.reading([&passage[0], &passage[passage.len() - 1]], route, "a table with the steps", slip)?;
        reading.weight += 1;
        Some(reading)
    }
}
