//! The rounds of a solve, kept for replay within a fixed amount of memory.

use crate::model::Subtour;
use crate::solve::Round;
use std::rc::Rc;

/// Half is for rounds and half for the cuts that an export carries.
pub const MAX_MEGABYTES: usize = 32;
const MAX_BYTES: usize = (MAX_MEGABYTES << 20) / 2;
/// More rounds than this could not be told apart on the slider.
const MAX_ROUNDS: usize = 1_000;

#[derive(Clone, Default)]
pub struct History {
    /// The first round, every `stride()`-th after it, and the latest.
    pub rounds: Vec<Rc<Round>>,
    halvings: u32,
    round_bytes: usize,
    /// The cuts of each round, from the first, as far as they fit.
    cuts: Vec<Rc<[Subtour]>>,
    cut_bytes: usize,
}

fn bytes_of(subtours: &[Subtour]) -> usize {
    size_of_val(subtours) + subtours.iter().map(|subtour| size_of_val(&subtour.squares[..])).sum::<usize>()
}

fn weight(round: &Round) -> usize {
    let joins = round.joins.iter().map(|join| size_of_val(join) + size_of_val(&join.walk[..])).sum::<usize>();
    size_of_val(round) + bytes_of(&round.subtours) + bytes_of(&round.cuts) + size_of_val(&round.fractional[..]) + joins
}

impl History {
    pub fn stride(&self) -> u64 {
        1 << self.halvings
    }

    pub fn push(&mut self, round: Round) {
        self.cut_bytes = self.cut_bytes.saturating_add(bytes_of(&round.cuts));
        if self.has_every_cut() && !round.cuts.is_empty() {
            self.cuts.push(round.cuts.as_slice().into());
        }
        let is_kept = |round: &Round, stride: u64| (round.number - 1).is_multiple_of(stride);
        let stride = self.stride();
        if let Some(passing) = self.rounds.pop_if(|latest| !is_kept(latest, stride)) {
            self.round_bytes -= weight(&passing);
        }
        self.round_bytes += weight(&round);
        while self.rounds.len() > 1 && (self.round_bytes > MAX_BYTES || self.rounds.len() >= MAX_ROUNDS) {
            self.halvings += 1;
            let stride = self.stride();
            let dropped = self.rounds.extract_if(.., |round| !is_kept(round, stride));
            self.round_bytes -= dropped.map(|round| weight(&round)).sum::<usize>();
        }
        self.rounds.push(Rc::new(round));
    }

    pub fn has_every_cut(&self) -> bool {
        self.cut_bytes <= MAX_BYTES
    }

    pub fn cuts(&self) -> impl Iterator<Item = &Subtour> {
        self.cuts.iter().flat_map(|cuts| cuts.iter())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Square;

    #[test]
    fn a_long_solve_stays_within_the_bound_and_keeps_its_first_and_latest_round() {
        for squares in [4, 20_000] {
            let subtours = vec![Subtour { layer: 0, squares: vec![Square { row: 0, col: 0 }; squares], open: false }];
            let mut history = History::default();
            for number in 1..=3_001 {
                history.push(Round { number, subtours: subtours.clone(), cuts: subtours.clone(), ..Round::default() });
            }
            let held = history.rounds.iter().map(|round| weight(round)).sum::<usize>()
                + history.cuts.iter().map(|cuts| bytes_of(cuts)).sum::<usize>();
            assert!(held <= MAX_MEGABYTES << 20 && history.rounds.len() <= MAX_ROUNDS && history.rounds.len() > 20);
            assert_eq!((history.rounds[0].number, history.rounds.last().unwrap().number), (1, 3_001));
            assert_eq!(history.has_every_cut(), squares == 4);
        }
    }
}
