//! How near some numbers come to the steps of a tour.

use super::rows::{Row, numbers_in};
use crate::puzzle::{Board, Fault, Square, fault};
use crate::read::text::Tokens;
use crate::sorting::distinct;
use crate::words::listed;

/// How many times over the steps come, as in several grids.
pub fn copies_in(tokens: &Tokens, rows: &[Row]) -> usize {
    let steps: Vec<u32> = numbers_in(tokens, rows).filter(|&number| number > 0).collect();
    let all = steps.len();
    let different = distinct(steps).len();
    if different < 4 { 1 } else { (all + different / 4) / different }
}

/// How many of 1 to n are not among these n numbers.
pub fn missing_steps(numbers: &[u32]) -> usize {
    let steps = numbers.iter().copied().filter(|&number| (1..=numbers.len()).contains(&(number as usize)));
    numbers.len() - distinct(steps.collect()).len()
}

/// The first number that is missing or used twice. The steps are sorted.
pub fn first_slip(board: Board, steps: &[(u32, Square)], first: u32) -> Option<Fault> {
    let place = steps.iter().zip(first..).position(|(&(step, _), expected)| step != expected)?;
    let expected = first + place as u32;
    let holders = |wanted: u32| steps.iter().filter(move |&&(step, _)| step == wanted).map(|&(_, at)| at);
    let twice = steps.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| pair[0].0);
    let named = |step| listed(holders(step).take(2).map(|at| board.name(at)), "and on");
    let beyond = steps.last().filter(|&&(step, _)| (step - first) as usize > steps.len());
    let (message, suspect) = match (steps[place].0 < expected, twice, beyond) {
        (true, Some(step), _) => (format!("Step {step} stands both on {}.", named(step)), step),
        (_, Some(step), _) => (format!("Step {expected} is missing, and {step} stands on {}.", named(step)), step),
        (_, _, Some(&(step, _))) => (format!("Step {expected} is missing, and {} has {step}.", named(step)), step),
        _ => (format!("Step {expected} is missing."), steps[place].0),
    };
    let last_good = place.checked_sub(1).map(|before| steps[before].1);
    let squares = distinct(holders(suspect).chain(last_good).collect());
    // Of two squares with one number either may be the right one, so neither's jump is judged.
    let sound = place - usize::from(steps[place].0 < expected);
    Some(fault(sound, message, &squares))
}
