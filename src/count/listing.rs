//! Every tour of a puzzle, one at a time and in constant memory.

use super::budget::{Budget, CountOptions};
use super::shapes::{Jumps, jumps_in, lowest_numbering, moved, stands_for_its_shape};
use super::tally::narrowed;
use crate::error::{Error, refuse};
use crate::limits::{CHOICES_A_TICK, Halt, HaltResult, Limits};
use crate::model::Subtour;
use crate::proof;
use crate::puzzle::{Graph, Node, Puzzle, Reason, Square, Tour, TourKind};
use crate::solve::{Method, Options, Outcome, Share, each_numbering, oriented, solve, symmetric_folding};
use crate::sorting::sort_by_rank;
use crate::subtours::backtrack::{Backtrack, Next};
use crate::subtours::cover::steps;
use crate::subtours::fold::Motion;
use crate::subtours::network::{Link, Network};
use crate::subtours::symmetries::symmetries_of;
use crate::words::grouped;
use std::time::Duration;

/// Far past any board whose tours can all be counted or listed, and still quick to set up.
const MAX_SQUARES: usize = 100_000;
/// This many tours are remembered, so that the whole search does not give them again.
const SOLVED_FIRST: usize = 1_000;

/// The settings of a listing. Prefix from `ListOptions::default()` and change what you need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct ListOptions {
    /// When to give up; never by default.
    pub time_limit: Option<Duration>,
    /// One tour for each shape.
    pub shapes: bool,
}

/// Refuses what can be neither counted nor listed.
pub fn admit(puzzle: &Puzzle) -> Result<(), Error> {
    if puzzle.goal().is_some() {
        refuse!("Tours cannot be counted or listed with a goal: `solve` finds the best one.");
    }
    if puzzle.kind() == TourKind::Dual {
        refuse!("Dual tours cannot be counted or listed: ask for closed or open ones.");
    }
    if puzzle.size() > MAX_SQUARES || puzzle.moves() > 16 * MAX_SQUARES as u64 {
        refuse!(
            "Tours are counted and listed on up to {} squares and {} moves.",
            grouped(MAX_SQUARES),
            grouped(16 * MAX_SQUARES)
        );
    }
    if puzzle.is_numbered() && puzzle.without_steps().is_none() { Method::Route.admit(puzzle) } else { Ok(()) }
}

/// Hands `visit` each diagram once, or with given steps or magic each numbering, until it returns false. Every tour has
/// passed the check. The result is `None`, or the reason why the listing is incomplete.
///
/// # Errors
/// For a dual, and for a puzzle that is too large.
pub fn list(
    puzzle: &Puzzle,
    options: &ListOptions,
    mut visit: impl FnMut(Tour) -> bool,
) -> Result<Option<Reason>, Error> {
    admit(puzzle)?;
    let limits = CountOptions { time_limit: options.time_limit, memory_limit: Some(0), ..CountOptions::default() };
    let mut unobserved = |_| {};
    let mut budget = Budget::new(&limits, &mut unobserved);
    let mut fault = None;
    let mut checked = |route| match Tour::check(puzzle, vec![route]) {
        Ok(tour) => visit(tour),
        Err(found) => fault.replace(Halt::Failed(found.message)).is_some(),
    };
    let result = each_route(puzzle, options.shapes, &mut budget, &mut checked);
    Ok(fault.or(result.err()).filter(|halt| !matches!(halt, Halt::Impossible(_))).map(|halt| budget.reason(halt)))
}

fn each_route(
    puzzle: &Puzzle,
    shapes: bool,
    budget: &mut Budget,
    visit: &mut dyn FnMut(Vec<Square>) -> bool,
) -> HaltResult<()> {
    let graph = proof::quick_reasons(puzzle)?;
    if puzzle.size() == 1 {
        visit(graph.squares_of(&[0]));
        return Ok(());
    }
    if let Some((plain, delay)) = puzzle.without_steps() {
        // One fixed square leaves a closed tour its two directions.
        let has_two = plain.kind().closes() && plain.end().is_none() && !shapes;
        return each_diagram(&plain, shapes, budget, &mut |route| {
            let backwards = has_two.then(|| route[..1].iter().chain(route[1..].iter().rev()).copied().collect());
            [Some(route), backwards].into_iter().flatten().all(|mut route: Vec<Square>| {
                route.rotate_right(delay);
                visit(route)
            })
        });
    }
    if !puzzle.is_numbered() {
        return each_diagram(puzzle, shapes, budget, visit);
    }
    let numberings = Numberings::new(puzzle);
    let mut offer = |route: Vec<Square>| (shapes && !numberings.stands_for_shape(&route)) || visit(route);
    // The whole search meets magic tours rarely and the solver soon, so the solver's come first, until one repeats.
    let mut known = Vec::new();
    while puzzle.is_magic() && known.len() < SOLVED_FIRST {
        let route = any_tour(puzzle, known.len() as u64, budget)?.routes()[0].clone();
        if known.contains(&route) {
            break;
        }
        known.push(route.clone());
        if !offer(route) {
            return Ok(());
        }
    }
    each_numbering(puzzle, Share::WHOLE, budget, &mut |route| known.contains(&route) || offer(route))
}

/// Tells which numberings stand for their diagram and for their shape.
pub struct Numberings<'a> {
    puzzle: &'a Puzzle,
    graph: Graph,
    group: Vec<Motion>,
}

impl<'a> Numberings<'a> {
    pub fn new(puzzle: &'a Puzzle) -> Self {
        let (graph, _) = Graph::of_cycles(puzzle);
        Self { puzzle, group: symmetries_of(puzzle, &graph), graph }
    }

    pub fn stands_for_diagram(&self, route: &[Square]) -> bool {
        lowest_numbering(self.puzzle, route).is_some_and(|lowest| lowest == route)
    }

    pub fn stands_for_shape(&self, route: &[Square]) -> bool {
        self.stands_for_diagram(route)
            && stands_for_its_shape(&jumps_along(&self.graph, route, &self.group[0]), &self.group, &[])
    }
}

fn jumps_along(graph: &Graph, route: &[Square], identity: &Motion) -> Jumps {
    let cycle: Vec<Node> =
        route.iter().filter_map(|&square| graph.node(square)).chain(graph.imaginary_nodes()).collect();
    moved(&steps(&cycle).collect::<Jumps>(), identity)
}

/// Some tour of the puzzle. Backtracking alone can take for ever to find a first, or to see that there is none.
pub fn any_tour(puzzle: &Puzzle, seed: u64, budget: &Budget) -> HaltResult<Tour> {
    let report = solve(puzzle, &Options { time_limit: budget.time_left()?, seed, ..Options::default() });
    match report.map_err(|refusal| Halt::Failed(refusal.0))?.outcome {
        Outcome::Found(tour) => Ok(tour),
        Outcome::Impossible(reason) => Err(Halt::Impossible(reason)),
        Outcome::Undecided(reason) => budget.time_left().and(Err(Halt::Failed(reason.message))),
    }
}

fn each_diagram(
    puzzle: &Puzzle,
    shapes: bool,
    budget: &mut Budget,
    visit: &mut dyn FnMut(Vec<Square>) -> bool,
) -> HaltResult<()> {
    let (graph, given) = Graph::of_cycles(puzzle);
    let folding = symmetric_folding(puzzle, &graph, &given);
    let group = symmetries_of(puzzle, &graph);
    let guide = jumps_along(&graph, &any_tour(puzzle, budget.options.seed, budget)?.routes()[0], &group[0]);
    let guides = |network: &Network| -> Vec<bool> {
        let is_guiding =
            |link: &Link| link.is_forced || link.jump.is_some_and(|jump| guide.binary_search(&jump).is_ok());
        network.links.iter().map(is_guiding).collect()
    };
    let mut networks = folding.networks();
    sort_by_rank(&mut networks, |network| {
        f64::from(guides(network).into_iter().filter(|&it| it).count() != network.nodes)
    });
    for network in networks {
        let Some(network) = narrowed(&network, budget)? else { continue };
        let mut search = Backtrack::new(&network);
        search.guide = guides(&network);
        loop {
            budget.tick()?;
            match search.next(&mut CHOICES_A_TICK.clone()) {
                Next::Done => break,
                Next::Paused => continue,
                Next::Tour => {}
            }
            let cover = folding.unfolded(&network, &search.tour());
            if (!shapes || stands_for_its_shape(&jumps_in(&cover, graph.len()), &group, &guide))
                && !visit(oriented(puzzle, Subtour::of(&graph, 0, &cover.cycles()[0]).squares))
            {
                return Ok(());
            }
        }
    }
    Ok(())
}
