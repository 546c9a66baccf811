//! Prunes the search by a goal's cutoff. A bound rests on every decision, so this search backtracks one at a time.

use super::costs::Costs;
use super::lagrangian::Lagrangian;
use super::orbits::{exclude_refuted_images, match_images, on_edges, require};
use crate::limits::{HaltResult, Limits};
use crate::model::Objective;
use crate::puzzle::{Goal, Graph, Measure, Node, Puzzle};
use crate::search::analysis::Analysis;
use crate::search::columns::Variable;
use crate::search::degrees::DegreePropagator;
use crate::search::inequality::{BEATEN, Conflict};
use crate::search::node_lp::{Checkpoint, NodeLp};
use crate::search::trail::{Edge, Reason, ReasonId, Trail, UNUSED, in_layer};
use crate::subtours::blocks::{blocks, most_squares};
use crate::subtours::symmetries::symmetries_of;

/// Prices and LPs are kept for backtracking while their jumps add up to this, about 100 MB.
const MAX_SAVED_JUMPS: usize = 200_000;
/// More would tighten the bound, but a node more costs less.
const SWEEPS_A_PASS: u32 = 2;
/// The work of one jump in one sweep, as `Limits::spend` counts it.
const WORK_A_JUMP: u64 = 8;

/// The state before a decision, or before a new cutoff.
struct Level {
    decision: Option<Edge>,
    reason: ReasonId,
    /// The decisions that have been refuted under it.
    refuted: Vec<Edge>,
    bound: f64,
    multipliers: Option<Vec<f64>>,
    lp: Checkpoint,
}

pub struct Bounding {
    pub costs: Costs,
    /// The cost of the best tour so far.
    pub incumbent: i64,
    /// Only tours that cost no more than this are wanted.
    pub cutoff: i64,
    /// No wanted tour under the present node costs less.
    pub node_bound: f64,
    pub uses_lp: bool,
    /// What LPs have added to the root's bound.
    pub lp_gain: f64,
    lagrangian: Lagrangian,
    levels: Vec<Level>,
    /// Each symmetry of the puzzle but the identity, on its jumps.
    symmetries: Vec<Vec<Edge>>,
    colours: Option<Vec<bool>>,
    imaginary_nodes: usize,
}

impl Bounding {
    pub fn new(puzzle: &Puzzle, goal: Goal, trail: &mut Trail) -> Self {
        let graph = &trail.graph;
        if puzzle.is_partial() {
            let is_optional =
                |node| graph.square(node).is_some_and(|at| ![puzzle.start(), puzzle.end()].contains(&Some(at)));
            trail.optional = graph.nodes().map(is_optional).collect();
        }
        let images = puzzle.symmetry().map(|symmetry| on_edges(trail, &graph.images(puzzle.board(), symmetry)));
        Self {
            costs: Costs::new(Objective::new(puzzle, goal), trail, images),
            incumbent: i64::MAX,
            cutoff: i64::MAX,
            node_bound: f64::NEG_INFINITY,
            uses_lp: false,
            lagrangian: Lagrangian::new(trail, 2),
            levels: Vec::new(),
            symmetries: symmetries_of(puzzle, graph)[1..].iter().map(|motion| on_edges(trail, motion)).collect(),
            colours: Graph::of(puzzle).colours(),
            imaginary_nodes: graph.imaginary_nodes().len(),
            lp_gain: 0.0,
        }
    }

    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    fn is_route(&self) -> bool {
        self.costs.objective.measure() == Measure::Squares
    }

    /// A closed route on two colours has an even length.
    pub fn cost_step(&self) -> i64 {
        if self.is_route() && self.imaginary_nodes == 0 && self.colours.is_some() { 2 } else { 1 }
    }

    fn nodes_of_route(&self, cost: i64) -> usize {
        cost.unsigned_abs() as usize + self.imaginary_nodes
    }

    /// For a longest route, the nodes that it takes to beat the best so far.
    pub fn shortest_better_route(&self) -> Option<usize> {
        self.is_route().then(|| self.nodes_of_route(self.incumbent - self.cost_step()))
    }

    /// Notes a bound for the present node, and says whether it is within the cutoff.
    pub fn survives(&mut self, bound: f64) -> bool {
        self.node_bound = self.node_bound.max(bound);
        self.node_bound <= self.cutoff as f64
    }

    pub fn survives_lp(&mut self, bound: f64) -> bool {
        if self.levels.is_empty() {
            self.lp_gain += (bound - self.node_bound).max(0.0);
        }
        self.survives(bound)
    }

    pub fn propagate(
        &mut self,
        trail: &mut Trail,
        degrees: &mut DegreePropagator,
        limits: &mut dyn Limits,
    ) -> HaltResult<Result<(), Conflict>> {
        if self.is_route() {
            trail.shortest_cycle = self.nodes_of_route(self.cutoff);
        }
        loop {
            limits.time_left()?;
            if let Err(conflict) = self.propagate_structure(trail, degrees) {
                return Ok(Err(conflict));
            }
            let changes = trail.changes.len();
            self.lagrangian.load(trail, &self.costs);
            limits.spend(WORK_A_JUMP * trail.ends.len() as u64);
            let bound = self.sweep(SWEEPS_A_PASS, limits);
            let fixed = if self.survives(bound) { self.lagrangian.fix(trail, self.cutoff) } else { Err(BEATEN) };
            if fixed.is_err() || trail.changes.len() == changes {
                return Ok(fixed);
            }
        }
    }

    fn propagate_structure(&mut self, trail: &mut Trail, degrees: &mut DegreePropagator) -> Result<(), Conflict> {
        loop {
            degrees.propagate(trail)?;
            let changes = trail.changes.len();
            if let Some(images) = &self.costs.images {
                match_images(trail, images)?;
            }
            for images in &self.symmetries {
                let path = self.levels.iter().map(|level| (level.decision, &level.refuted[..]));
                exclude_refuted_images(trail, images, path)?;
            }
            if trail.changes.len() == changes && (self.is_route() || self.uses_lp) {
                self.keep_large_blocks(trail)?;
            }
            if trail.changes.len() == changes {
                return Ok(());
            }
        }
    }

    /// A cycle lies within one block, which must hold every taken jump and have room for it.
    fn keep_large_blocks(&mut self, trail: &mut Trail) -> Result<(), Conflict> {
        let graph = trail.graph_of(in_layer(0));
        let is_needed = |node: Node| {
            !trail.is_optional(node) || trail.edges_at(node).iter().any(|&edge| trail.value(edge, 0) == Some(true))
        };
        let needed = graph.nodes().filter(|&node| is_needed(node)).count();
        let mut is_kept = vec![false; graph.len()];
        let mut longest = 0;
        for block in blocks(&graph) {
            let squares = most_squares(&graph, &block, self.colours.as_deref());
            let has_room = squares + self.imaginary_nodes >= trail.shortest_cycle;
            if has_room && block.iter().filter(|&&node| is_needed(node)).count() == needed {
                longest = longest.max(squares);
                for node in block {
                    is_kept[node as usize] = true;
                }
            }
        }
        if longest == 0 || (self.is_route() && !self.survives(-(longest as f64))) {
            return Err(BEATEN);
        }
        for edge in trail.edges() {
            if trail.ends[edge as usize].iter().any(|&end| !is_kept[end as usize]) {
                require(trail, edge, UNUSED)?;
            }
        }
        Ok(())
    }

    fn sweep(&mut self, sweeps: u32, limits: &mut dyn Limits) -> f64 {
        for _ in 0..sweeps {
            self.lagrangian.sweep(&self.costs.objective);
        }
        limits.spend(WORK_A_JUMP * u64::from(sweeps + 1) * self.lagrangian.free_jumps() as u64);
        self.lagrangian.evaluate(&self.costs.objective)
    }

    /// One stage in the search for the root's prices, each sharper than the last. Says whether there is another.
    pub fn refine_root(&mut self, trail: &Trail, limits: &mut dyn Limits) -> HaltResult<bool> {
        // Crossings come by the dozen, and their weights would leave the range of `f64`.
        let is_coarse = self.costs.objective.measure() == Measure::Crossings;
        let in_tree = if is_coarse { 4 } else { 32 };
        let sharpest = if is_coarse || trail.graph.len() <= 100 { in_tree } else { 64 };
        self.lagrangian.load(trail, &self.costs);
        // With no sweep at all, the prices of 0 already count the squares that have no choice.
        for round in 0..=trail.graph.len().isqrt().clamp(2, 20) {
            let bound = self.sweep(if round == 0 { 0 } else { 5 }, limits);
            self.survives(bound);
            limits.time_left()?;
        }
        if self.lagrangian.sharpness() < sharpest {
            self.lagrangian.sharpen();
            return Ok(true);
        }
        while self.lagrangian.sharpness() > in_tree {
            self.lagrangian.soften();
        }
        Ok(false)
    }

    /// Where there is no LP: a jump that its stars are in two minds about, beside taken jumps and with few rivals.
    pub fn branching(&self, trail: &Trail) -> Option<Variable> {
        let count = |node: Node, value| {
            trail.edges_at(node).iter().filter(|&&edge| trail.value(edge, 0) == value).count() as f64
        };
        let score = |&(edge, share): &(Edge, f64)| {
            let [a, b] = trail.ends[edge as usize];
            let doubt = share * (1.0 - share) + 0.01;
            let taken = count(a, Some(true)) + count(b, Some(true));
            let rivals = count(a, None) * count(b, None);
            (doubt * (1.0 + 3.0 * taken) / (1.0 + rivals)).to_bits()
        };
        let free = self.lagrangian.shares().filter(|&(edge, _)| trail.value(edge, 0).is_none());
        free.max_by_key(score).map(|(edge, _)| Variable { edge, layer: 0 })
    }

    /// To be called before a decision, or with `None` before the cutoff is lowered for a while.
    pub fn open_level(&mut self, decision: Option<Edge>, trail: &Trail, lp: &NodeLp) {
        let has_room = self.levels.len() * trail.ends.len() < MAX_SAVED_JUMPS;
        self.levels.push(Level {
            decision,
            reason: trail.next_reason(),
            refuted: Vec::new(),
            bound: self.node_bound,
            multipliers: has_room.then(|| self.lagrangian.multipliers.clone()),
            lp: lp.checkpoint(has_room),
        });
    }

    /// Goes back to the state before the latest level, and returns its decision.
    pub fn close_level(&mut self, trail: &mut Trail, lp: &mut NodeLp) -> Option<Edge> {
        let level = self.levels.pop()?;
        trail.undo(level.reason);
        lp.restore(level.lp);
        self.node_bound = level.bound;
        if let Some(multipliers) = level.multipliers {
            self.lagrangian.multipliers = multipliers;
        }
        level.decision
    }

    pub fn refute_latest(&mut self, trail: &mut Trail, lp: &mut NodeLp) -> Analysis {
        let Some(edge) = self.close_level(trail, lp) else { return Analysis::Proof(Vec::new()) };

        let changes = trail.changes.len();
        trail.reasons.push(Reason::Cutoff);
        trail.restrict(edge, UNUSED);
        if let Some(level) = self.levels.last_mut() {
            level.refuted.push(edge);
        }
        Analysis::Backjump { changes }
    }
}
