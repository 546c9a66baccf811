//! A puzzle's three figures: diagrams, numberings and shapes.

use super::budget::{Budget, CountOptions, CountProgress};
use super::listing::{Numberings, admit, any_tour};
use super::parts::cases_of;
use super::tally::tally;
use crate::error::Error;
use crate::limits::{Halt, HaltResult};
use crate::proof;
use crate::puzzle::{Graph, Puzzle, Reason};
use crate::solve::{Share, each_numbering, symmetric_folding};
use crate::subtours::fold::{Folding, Motion, compose, group_of};
use crate::subtours::symmetries::symmetries_of;
use crate::words::grouped;
use num_bigint::BigUint;
use std::fmt;

/// A whole number of any size. It displays in decimal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Natural(String);

impl fmt::Display for Natural {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

/// How many tours there are, by three ways of telling them apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Totals {
    /// Tours as sets of jumps, with no direction or start.
    pub diagrams: Natural,
    /// Diagrams with a start and a direction; `None` for a part.
    pub numberings: Option<Natural>,
    /// Diagrams up to the symmetries that the puzzle has; `None` for a part.
    pub shapes: Option<Natural>,
}

impl Totals {
    /// Each figure with its noun and what that means.
    pub(crate) fn lines(&self) -> Vec<[String; 3]> {
        let all = [
            (Some(&self.diagrams), "diagram", "tours as sets of jumps, with no start or direction"),
            (self.numberings.as_ref(), "numbering", "diagrams with a start and a direction"),
            (self.shapes.as_ref(), "shape", "diagrams, counting turned and mirrored copies as one"),
        ];
        let line = |(figure, noun, meaning): (Option<&Natural>, &str, &str)| {
            Some([grouped(figure?), format!("{noun}{}", if figure?.0 == "1" { "" } else { "s" }), meaning.to_owned()])
        };
        all.into_iter().filter_map(line).collect()
    }
}

/// The result of a count.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Count {
    /// The exact figures, or why the count is undecided.
    pub totals: Result<Totals, Reason>,
    /// Wall-clock time.
    pub seconds: f64,
    /// The most memory that its tables took, in millions of bytes.
    pub megabytes: u64,
}

/// Counts a puzzle's tours exactly.
///
/// ```
/// use fiveleaper::{CountOptions, Piece, Puzzle, TourKind, count};
///
/// let puzzle = Puzzle::new("6x9".parse()?, Piece::default(), TourKind::Closed);
/// assert_eq!(count(&puzzle, &CountOptions::default())?.totals.unwrap().diagrams.to_string(), "66");
/// # Ok::<(), fiveleaper::Error>(())
/// ```
///
/// # Errors
/// For a dual, a puzzle that is too large, or a part that does not exist.
pub fn count(puzzle: &Puzzle, options: &CountOptions) -> Result<Count, Error> {
    count_observed(puzzle, options, &mut |_| {})
}

pub fn count_observed(
    puzzle: &Puzzle,
    options: &CountOptions,
    observer: &mut dyn FnMut(CountProgress),
) -> Result<Count, Error> {
    admit(puzzle)?;
    let share = options.share()?;
    let mut budget = Budget::new(options, observer);
    let figures = match figures_of(puzzle, share, &mut budget) {
        Err(Halt::Impossible(_)) => Ok([BigUint::ZERO; 3]),
        figures => figures.map_err(|halt| budget.reason(halt)),
    };
    let totals = figures.map(|figures| {
        let [diagrams, numberings, shapes] = figures.map(|figure| Natural(figure.to_string()));
        let unless_part = |figure| options.part.is_none().then_some(figure);
        Totals { diagrams, numberings: unless_part(numberings), shapes: unless_part(shapes) }
    });
    Ok(Count { totals, seconds: budget.seconds(), megabytes: budget.peak.div_ceil(1_000_000) })
}

fn figures_of(puzzle: &Puzzle, share: Share, budget: &mut Budget) -> HaltResult<[BigUint; 3]> {
    proof::quick_reasons(puzzle)?;
    if puzzle.size() == 1 {
        return Ok([u8::from(share.part == 0); 3].map(BigUint::from));
    }
    if let Some((plain, _)) = puzzle.without_steps() {
        return figures_of(&plain, share, budget);
    }
    if puzzle.is_numbered() {
        let numberings = Numberings::new(puzzle);
        let mut diagrams = 0;
        let mut all = 0;
        let mut shapes = 0;
        each_numbering(puzzle, share, budget, &mut |route| {
            all += 1;
            diagrams += u64::from(numberings.stands_for_diagram(&route));
            shapes += u64::from(numberings.stands_for_shape(&route));
            true
        })?;
        return Ok([diagrams, all, shapes].map(BigUint::from));
    }
    any_tour(puzzle, budget.options.seed, budget)?;
    let (graph, given) = Graph::of_cycles(puzzle);
    let asked = symmetric_folding(puzzle, &graph, &given);
    let group = symmetries_of(puzzle, &graph);
    let diagrams = diagrams_of(&asked, if asked.group.len() == 1 { &group } else { &[] }, share, budget)?;
    let ends = [puzzle.start(), puzzle.end()].iter().flatten().count();
    let numberings = &diagrams * if puzzle.kind().closes() { [2 * puzzle.size(), 2, 1][ends] } else { [2, 1, 1][ends] };

    // Burnside's lemma: the shapes are the mean, over the symmetries, of the diagrams that each leaves as they are.
    let mut known: Vec<(Vec<Motion>, BigUint)> = vec![(asked.group.clone(), diagrams.clone())];
    let mut unmoved = BigUint::ZERO;
    for motion in group.iter().filter(|_| budget.options.part.is_none()).collect::<Vec<_>>() {
        let motions = group_of(graph.len(), &[&asked.group[..], std::slice::from_ref(motion)].concat());
        let is_alike = |other: &[Motion]| {
            let is_turned =
                |by: &Motion| motions.iter().all(|own| other.iter().any(|it| compose(by, own) == compose(it, by)));
            other.len() == motions.len() && group.iter().any(is_turned)
        };
        let place = known.iter().position(|(other, _)| is_alike(other)).unwrap_or(known.len());
        if place == known.len() {
            budget.task = "symmetric diagrams".to_owned();
            let symmetric = diagrams_of(&Folding::new(&graph, &given, &motions), &[], Share::WHOLE, budget)?;
            known.push((motions, symmetric));
        }
        let (_, symmetric) = &known[place];
        unmoved += symmetric;
    }
    if &unmoved % group.len() != BigUint::ZERO {
        return Err(Halt::Failed("the symmetric diagrams do not fit the total.".to_owned()));
    }
    Ok([diagrams, numberings, unmoved / group.len()])
}

fn diagrams_of(folding: &Folding, group: &[Motion], share: Share, budget: &mut Budget) -> HaltResult<BigUint> {
    let mut diagrams = BigUint::ZERO;
    for network in folding.networks() {
        for (case, weight) in cases_of(&network, group, share, budget.options.seed, budget)? {
            diagrams += tally(&case, budget)? * weight;
        }
    }
    Ok(diagrams)
}
