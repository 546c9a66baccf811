//! `sum`: adds the parts of a count, but only if they are all the parts of one count.

use super::arguments::{CountFormat, Sum};
use super::exit::{CommandResult, Exit};
use super::input::input_of;
use crate::error::{Error, refuse};
use crate::puzzle::{Puzzle, is_number};
use crate::read::{NUMBER, Object, decode, objects_in, strict_json};
use crate::words::{capitalised, counted, grouped, listed};
use crate::write::json;
use num_bigint::BigUint;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

/// A message names up to this many parts.
const MOST_NAMED: usize = 12;
/// The count of the largest board that can be swept has far fewer.
const MAX_DIGITS: usize = 100_000;

/// What all the parts of one count have in common.
#[derive(PartialEq)]
struct Split {
    puzzle: Puzzle,
    parts: u64,
    seed: u64,
    version: u32,
}

struct Part {
    /// Its file and line.
    place: String,
    split: Split,
    number: u64,
    /// `None` for a try that was undecided.
    diagrams: Option<BigUint>,
}

pub fn sum(arguments: &Sum, out: &mut dyn Write) -> CommandResult {
    let mut parts = Vec::new();
    for input in &arguments.inputs {
        let name = if input == "-" { "the input".into() } else { input.to_string_lossy() };
        let json = strict_json(&decode(&input_of(Path::new(input))?)?.to_ascii_lowercase());
        for object in objects_in(&json) {
            let part = object.and_then(|object| part_of(&object, &name));
            parts.push(part.map_err(|error| Error(format!("In {name}: {error}")))?);
        }
    }
    let diagrams = total(&parts)?;
    let Split { puzzle, parts, .. } = &parts[0].split;
    let written = match arguments.format {
        CountFormat::Json => json::sum(puzzle, diagrams.to_string(), out),
        CountFormat::Text => {
            let title = capitalised(&puzzle.plural_title());
            writeln!(out, "{title}, from {}:\n{}", counted(parts, "part"), counted(diagrams, "diagram"))
        }
    };
    Ok((Exit::Yes, written))
}

fn part_of(object: &Object, name: &str) -> Result<Part, Error> {
    let line = object.line_of(object.text);
    // `check` passes over conditions that are not in our form. Here that would change the puzzle.
    object.get::<&str>("symmetry", "a name")?;
    object.get::<bool>("magic", "true or false")?;
    let Some(settings) = object.settings()?.filter(|it| it.is_complete() && object.given_steps().is_some()) else {
        refuse!("Line {line} is not what `count --part --format json` writes.");
    };
    let part: Option<[u64; 2]> = object.get("part", "its number and the number of parts")?;
    let seed = object.get("seed", NUMBER)?;
    let version = object.get("split", NUMBER)?;
    let (Some([number, parts]), Some(seed), Some(version)) = (part, seed, version) else {
        refuse!(
            "Line {line} does not say which part of which split it is. It is a whole count, or comes from an \
             earlier release: count that part again with `count --part`."
        );
    };
    let digits: Option<&str> = object.get("diagrams", "digits in quotes")?;
    if !(1..=parts).contains(&number) || digits.is_some_and(|digits| !is_number(digits) || digits.len() > MAX_DIGITS) {
        refuse!("The part in line {line} is damaged: its number or its diagrams cannot be right.");
    }
    let split = Split { puzzle: settings.puzzle()?, parts, seed, version };
    Ok(Part {
        place: format!("line {line} of {name}"),
        split,
        number,
        diagrams: digits.and_then(|digits| digits.parse().ok()),
    })
}

impl Split {
    /// How another differs from this one.
    fn difference(&self, other: &Self) -> Option<String> {
        let [own_title, title] = [self, other].map(|split| split.puzzle.plural_title());
        if other.puzzle != self.puzzle && title != own_title {
            Some(format!("it counts {title}, not {own_title}"))
        } else if other.puzzle != self.puzzle {
            Some("its puzzle has other holes, ends or steps".to_owned())
        } else if other.parts != self.parts {
            Some(format!("it is one of {}, not of {}", counted(other.parts, "part"), grouped(self.parts)))
        } else if other.seed != self.seed {
            Some(format!("its seed is {}, not {}", other.seed, self.seed))
        } else {
            (other.version != self.version).then(|| "it comes from a release that splits differently".to_owned())
        }
    }
}

fn total(parts: &[Part]) -> Result<BigUint, Error> {
    let Some(first) = parts.first() else {
        refuse!("There are no parts to add. `count --part I/N --format json` writes them.");
    };
    let mut tries = BTreeMap::<u64, Vec<&BigUint>>::new();
    for part in parts {
        if let Some(difference) = first.split.difference(&part.split) {
            refuse!(
                "Part {} in {} belongs to another count than {}: {difference}.",
                part.number,
                part.place,
                first.place
            );
        }
        tries.entry(part.number).or_default().extend(&part.diagrams);
    }

    let missing = (1..=first.split.parts).filter(|number| !tries.contains_key(number));
    let with_counts = |is_wrong: fn(usize) -> bool| -> Vec<u64> {
        tries.iter().filter(|(_, counts)| is_wrong(counts.len())).map(|(&number, _)| number).collect()
    };
    let undecided = with_counts(|counts| counts == 0);
    let doubled = with_counts(|counts| counts > 1);
    let faults = [
        sentence(missing.take(MOST_NAMED).collect(), first.split.parts - tries.len() as u64, "missing"),
        sentence(undecided.clone(), undecided.len() as u64, "undecided, and must be counted again"),
        sentence(doubled.clone(), doubled.len() as u64, "there twice"),
    ];
    let faults: Vec<String> = faults.into_iter().flatten().collect();
    if !faults.is_empty() {
        refuse!("These are not the {} of the count. {}", counted(first.split.parts, "part"), faults.join(" "));
    }
    Ok(tries.into_values().flatten().sum())
}

/// About `all` parts, of which these are the first.
fn sentence(mut numbers: Vec<u64>, all: u64, state: &str) -> Option<String> {
    numbers.truncate(MOST_NAMED);
    let more = (all > numbers.len() as u64).then(|| format!("{} more", grouped(all - numbers.len() as u64)));
    let names = listed(numbers.iter().map(u64::to_string).chain(more), "and");
    (all > 0)
        .then(|| if all == 1 { format!("Part {names} is {state}.") } else { format!("Parts {names} are {state}.") })
}
