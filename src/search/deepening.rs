//! Drives branch and cut towards a goal. Depth first, the bound would stay at the root's until the very end. So the
//! search asks for a tour that meets the bound, and each time that there is none, the bound rises (iterative deepening).

use super::branch_and_cut::{Ending, Search};
use super::goal::Bounding;
use super::trail::Trail;
use crate::limits::{Halt, HaltResult, Limits};
use crate::puzzle::{Goal, Measure, Node, Puzzle};

/// Beyond this, a table of which jumps cross is too large, and would bound nothing.
const MAX_CROSSING_JUMPS: u64 = 4_000;
/// Beyond this an LP takes minutes, and too much memory.
const MAX_LP_COLUMNS: u64 = 12_000;

/// The lift of a bound by cuts that is worth an LP at every node.
const WORTHWHILE_GAIN: f64 = 0.75;
/// A tree that is not this many times as large as the one before was too small a step.
const TREE_GROWTH: u64 = 2;

pub enum Discovery {
    Nothing,
    /// It costs less than the incumbent.
    Cycle(Vec<Node>),
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// The root's Lagrangian prices are being found.
    Pricing,
    /// The root is being propagated and cut, for any tour that beats the incumbent.
    Root,
    /// The tree is searched for a tour within a cutoff near the bound.
    Tree,
}

pub struct Deepening {
    search: Search,
    /// No tour costs less.
    pub bound: i64,
    phase: Phase,
    /// How far above the bound the next cutoff lies.
    stride: i64,
    /// The passes of the main loop in this tree, and in the one before.
    passes: u64,
    passes_before: u64,
    /// The work of the whole solve at which the first LP is due, until it has been solved.
    lp_due: Option<u64>,
}

impl Deepening {
    /// `None` if the puzzle is too large for any bound. It has a tour, of three nodes or more.
    pub fn new(puzzle: &Puzzle, goal: Goal, bound: i64) -> Option<Self> {
        if goal.measure() == Measure::Crossings && puzzle.moves() / 2 > MAX_CROSSING_JUMPS {
            return None;
        }
        let mut trail = Trail::of(puzzle);
        let bounding = Some(Bounding::new(puzzle, goal, &mut trail));
        let lp_due = lp_work(&trail, goal.measure());
        let mut search = Search::new(trail);
        search.bounding = bounding;
        Some(Self { search, bound, phase: Phase::Pricing, stride: 0, passes: 0, passes_before: 0, lp_due })
    }

    /// Goes on for a few passes, given the cost of the best tour so far, which is above the bound.
    pub fn advance(&mut self, incumbent: i64, limits: &mut dyn Limits) -> HaltResult<Discovery> {
        let Search { trail, propagators, bounding: Some(bounding), is_propagated, .. } = &mut self.search else {
            return Err(Halt::Stuck);
        };
        let step = bounding.cost_step();
        if incumbent < bounding.incumbent {
            bounding.incumbent = incumbent;
            bounding.cutoff = bounding.cutoff.min(incumbent - step);
            *is_propagated = false;
        }
        if self.phase == Phase::Pricing {
            trail.shortest_cycle = bounding.shortest_better_route().unwrap_or(trail.shortest_cycle);
            if propagators.degrees.propagate(trail).is_err() {
                self.bound = incumbent;
            } else if !bounding.refine_root(trail, limits)? {
                self.phase = Phase::Root;
            }
            self.raise_bound();
            return Ok(Discovery::Nothing);
        }
        if self.lp_due.take_if(|due| limits.work() >= *due).is_some() {
            self.return_to_root(true);
        }

        self.passes += 1;
        let iteration = self.search.iterate(limits)?;
        match iteration.ending {
            Some(Ending::Cycles(mut cycles)) => return Ok(Discovery::Cycle(cycles.swap_remove(0))),
            Some(Ending::Refuted(_)) => self.deepen(),
            None if self.phase == Phase::Root && iteration.branch.is_some() => self.start_tree(),
            None => self.raise_bound(),
        }
        Ok(Discovery::Nothing)
    }

    /// Above the first decision, the node's bound holds for every tour within the cutoff.
    fn raise_bound(&mut self) {
        let Some(bounding) = &self.search.bounding else { return };
        if bounding.depth() <= usize::from(self.phase == Phase::Tree) && bounding.node_bound.is_finite() {
            let step = bounding.cost_step();
            let rounded = (bounding.node_bound / step as f64).ceil() as i64 * step;
            self.bound = self.bound.max(rounded.min(bounding.cutoff + step));
        }
    }

    fn return_to_root(&mut self, uses_lp: bool) {
        let Search { trail, propagators, lp, bounding: Some(bounding), is_propagated, .. } = &mut self.search else {
            return;
        };
        while bounding.depth() > 0 {
            bounding.close_level(trail, lp);
        }
        propagators.degrees.backtrack(trail.changes.len());
        bounding.cutoff = bounding.incumbent - bounding.cost_step();
        bounding.uses_lp |= uses_lp;
        *is_propagated = false;
        self.phase = Phase::Root;
    }

    fn start_tree(&mut self) {
        self.return_to_root(false);
        self.raise_bound();
        let Search { trail, lp, bounding: Some(bounding), .. } = &mut self.search else { return };
        // With a column for each pair of jumps, an LP at every node pays only where its cuts have shown their worth.
        bounding.uses_lp &= !bounding.costs.objective.measure().is_angle() || bounding.lp_gain >= WORTHWHILE_GAIN;
        bounding.open_level(None, trail, lp);
        let step = bounding.cost_step();
        bounding.cutoff = bounding.cutoff.min((self.bound + self.stride + step - 1).div_euclid(step) * step);
        self.phase = Phase::Tree;
    }

    /// There is no tour within the cutoff. The stride grows while the trees hardly do.
    fn deepen(&mut self) {
        let Some(bounding) = &self.search.bounding else { return };
        self.bound = self.bound.max(bounding.cutoff + bounding.cost_step());
        if self.passes < TREE_GROWTH * self.passes_before.max(10) {
            self.stride = 2 * self.stride + bounding.cost_step();
        }
        self.passes_before = std::mem::take(&mut self.passes);
        self.start_tree();
    }
}

/// About the work of the root's LP, if there is to be one. It waits until the solve has done as much, so that it never
/// holds up a search that would have ended sooner.
fn lp_work(trail: &Trail, measure: Measure) -> Option<u64> {
    let jumps = trail.ends.len() as u64;
    let (columns, rows) = if measure.is_angle() {
        let squares = trail.graph.nodes().filter(|&node| trail.graph.square(node).is_some());
        let pairs: u64 = squares.map(|node| trail.edges_at(node).len().pow(2) as u64 / 2).sum();
        (jumps + pairs, 100 * jumps)
    } else {
        (jumps, 2 * trail.graph.len() as u64)
    };
    (measure != Measure::Crossings && columns <= MAX_LP_COLUMNS).then_some(columns * rows)
}
