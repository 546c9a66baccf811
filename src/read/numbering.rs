//! The step numbers of one grid: the layouts in which they run best, and their first fault.

use super::cells::Row;
use super::layout::{Laid, lay, ways};
use crate::error::Error;
use crate::puzzle::{Fault, Square};
use crate::words::listed;

pub type Readings = Result<Vec<Numbered>, Error>;

/// Step numbers in order, and what is wrong with them.
pub struct Numbered {
    pub laid: Laid,
    pub first: u32,
    /// Steps that do not follow the one before by exactly 1.
    pub slips: usize,
}

/// The layouts whose numbering is best, plainest first. Labels taken for steps would repeat numbers.
pub fn readings_of(rows: &[Row], delimited: bool) -> Readings {
    let mut best: Vec<Numbered> = Vec::new();
    let mut refusal = None;
    let mut chosen = None;
    for way in ways(rows) {
        // Spacing changes no number, so it is worth trying only with the labels that did best.
        if way.spacious && chosen != Some((way.skipped, way.labelled)) {
            continue;
        }
        match lay(rows, delimited, way).map(numbered) {
            Ok(numbered) if way.spacious => best.push(numbered),
            Ok(numbered) if best.first().is_none_or(|best| numbered.slips < best.slips) && !numbered.is_empty() => {
                best = vec![numbered];
                chosen = Some((way.skipped, way.labelled));
            }
            Ok(_) => {}
            Err(error) => _ = refusal.get_or_insert(error),
        }
    }
    refusal.filter(|_| best.is_empty()).map_or(Ok(best), Err)
}

pub fn numbered(mut laid: Laid) -> Numbered {
    laid.steps.sort_unstable();
    let first = laid.steps.first().map_or(1, |&(step, _)| step.min(1));
    // Several zeros are no steps at all.
    let zeros = laid.steps.partition_point(|&(step, _)| step == 0);
    let steps = laid.steps[zeros.saturating_sub(1) * usize::from(zeros > 2)..].iter().map(|&(step, _)| step);
    let expected = std::iter::once(first).chain(steps.clone().map(|step| step.saturating_add(1)));
    // A gap counts for each number in it, or dropping a row as a title would cost only as much as one slip.
    let missing = |(step, expected): (u32, u32)| (step.abs_diff(expected) as usize).min(laid.board.cols() as usize);
    Numbered { slips: steps.zip(expected).map(missing).sum(), first, laid }
}

impl Numbered {
    fn is_empty(&self) -> bool {
        self.laid.steps.is_empty()
    }

    /// The first number that is missing or used twice.
    pub fn fault(&self) -> Option<Fault> {
        let steps = &self.laid.steps;
        let board = self.laid.board;
        let place = steps.iter().zip(self.first..).position(|(&(step, _), expected)| step != expected)?;
        let expected = self.first + place as u32;
        let holders = |wanted: u32| steps.iter().filter(move |&&(step, _)| step == wanted).map(|&(_, at)| at);
        let twice = steps.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| pair[0].0);
        let named = |step| listed(holders(step).take(2).map(|at| board.name(at)), "and on");
        let beyond = steps.last().filter(|&&(step, _)| (step - self.first) as usize > steps.len());
        let (message, suspect) = match (steps[place].0 < expected, twice, beyond) {
            (true, Some(step), _) => (format!("Step {step} stands both on {}.", named(step)), step),
            (_, Some(step), _) => (format!("Step {expected} is missing, and {step} stands on {}.", named(step)), step),
            (_, _, Some(&(step, _))) => (format!("Step {expected} is missing, and {} has {step}.", named(step)), step),
            _ => (format!("Step {expected} is missing."), steps[place].0),
        };
        let last_good = place.checked_sub(1).map(|before| steps[before].1);
        let mut squares: Vec<Square> = holders(suspect).chain(last_good).collect();
        squares.sort_unstable();
        squares.dedup();
        // Of two squares with one number either may be the right one, so neither's jump is judged.
        let sound = place - usize::from(steps[place].0 < expected);
        Some(Fault { layer: 0, step: sound, message, squares, jump: None })
    }
}
