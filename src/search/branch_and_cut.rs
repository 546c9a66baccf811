//! The main loop: propagate, solve the LP, cut, branch, backtrack.

use super::analysis::{Analysis, analyse};
use super::branching::{first_free, most_fractional};
use super::columns::{Columns, Support, Variable};
use super::farkas;
use super::goal::Bounding;
use super::inequality::{BEATEN, Conflict, Cut};
use super::node_lp::{LpAnswer, NodeLp};
use super::propagation::Propagators;
use super::separation::{separate, separate_for_route};
use super::trail::Trail;
use crate::limits::{Halt, HaltResult, Limits};
use crate::proof::ProofStep;
use crate::puzzle::Node;
use crate::subtours::cover::Cover;

/// Rounds of cuts on a fractional answer before the search branches all the same.
const CUT_ROUNDS: u32 = 60;

pub enum Ending {
    /// One cycle for each layer.
    Cycles(Vec<Vec<Node>>),
    /// The steps of a proof, not yet checked. There are none if a goal's cutoff had a part in it.
    Refuted(Vec<ProofStep<Node>>),
}

/// What one pass of the main loop did.
#[derive(Default)]
pub struct Iteration {
    /// The LP's answer for each layer, if it came to one.
    pub supports: Vec<Support>,
    pub cuts: Vec<Cut>,
    pub branch: Option<[Node; 2]>,
    pub ending: Option<Ending>,
}

enum LpOutcome {
    Solved(LpAnswer),
    Pruned(Conflict),
    /// It would not pay here, or it failed.
    Skipped,
}

pub struct Search {
    pub trail: Trail,
    pub(super) propagators: Propagators,
    pub(super) lp: NodeLp,
    /// Set when there is a goal.
    pub(super) bounding: Option<Bounding>,
    pub(super) is_propagated: bool,
    rounds_since_branch: u32,
}

impl Search {
    pub fn new(trail: Trail) -> Self {
        let propagators = Propagators::new(&trail);
        Self { trail, propagators, lp: NodeLp::default(), bounding: None, is_propagated: false, rounds_since_branch: 0 }
    }

    /// One pass of the main loop. The caller repeats it, and may look at each answer on the way.
    pub fn iterate(&mut self, limits: &mut dyn Limits) -> HaltResult<Iteration> {
        // Propagate, and backtrack from a conflict.
        if let Err(conflict) = self.propagate(limits)? {
            return Ok(self.backtrack(conflict));
        }

        // Solve the LP, which may prune the node.
        let LpAnswer { supports, fractional, .. } = match self.solve_lp(limits)? {
            LpOutcome::Solved(answer) => answer,
            LpOutcome::Pruned(conflict) => return Ok(self.backtrack(conflict)),
            LpOutcome::Skipped => return Ok(self.branch_without_lp(limits)),
        };

        // Cut.
        self.rounds_since_branch += 1;
        if fractional.is_empty() || self.rounds_since_branch <= CUT_ROUNDS {
            let cuts = self.separate(&supports);
            if !cuts.is_empty() {
                self.lp.cuts.extend_from_slice(&cuts);
                return Ok(Iteration { supports, cuts, ..Iteration::default() });
            }
        }

        // Branch. A whole answer that violates no cut is a tour.
        let iteration = match most_fractional(&self.trail, &fractional) {
            Some(variable) => self.branch(variable, limits),
            None => self.tour_of(&supports),
        };
        Ok(Iteration { supports, ..iteration })
    }

    fn propagate(&mut self, limits: &mut dyn Limits) -> HaltResult<Result<(), Conflict>> {
        if std::mem::replace(&mut self.is_propagated, true) {
            return Ok(Ok(()));
        }
        match &mut self.bounding {
            Some(bounding) => bounding.propagate(&mut self.trail, &mut self.propagators.degrees, limits),
            None => self.propagators.propagate(&mut self.trail, limits),
        }
    }

    fn solve_lp(&mut self, limits: &mut dyn Limits) -> HaltResult<LpOutcome> {
        let Some(bounding) = &mut self.bounding else {
            if let Some(answer) = self.lp.solve(&self.trail, &self.propagators, limits)? {
                return Ok(LpOutcome::Solved(answer));
            }
            // In a proof, "infeasible" counts only with a certificate.
            let conflict = farkas::certificate(&self.trail, &self.lp.cuts, limits)?;
            return Ok(conflict.map_or(LpOutcome::Skipped, LpOutcome::Pruned));
        };
        if !bounding.uses_lp || first_free(&self.trail).is_none() {
            return Ok(LpOutcome::Skipped);
        }
        match self.lp.solve(&self.trail, &bounding.costs, limits) {
            Ok(Some(answer)) if bounding.survives_lp(answer.bound) => Ok(LpOutcome::Solved(answer)),
            Ok(_) => Ok(LpOutcome::Pruned(BEATEN)),
            Err(Halt::Failed(_)) => Ok(LpOutcome::Skipped),
            Err(halt) => Err(halt),
        }
    }

    fn separate(&self, supports: &[Support]) -> Vec<Cut> {
        match self.bounding.as_ref().and_then(Bounding::shortest_better_route) {
            Some(shortest) => separate_for_route(&self.trail, &supports[0], shortest),
            None => separate(self.trail.graph.len(), supports),
        }
    }

    fn tour_of(&self, supports: &[Support]) -> Iteration {
        let cycles = supports.iter().map(|support| cycle_of(self.trail.graph.len(), support)).collect();
        Iteration { ending: Some(Ending::Cycles(cycles)), ..Iteration::default() }
    }

    fn branch_without_lp(&mut self, limits: &mut dyn Limits) -> Iteration {
        let suggested = self.bounding.as_ref().and_then(|bounding| bounding.branching(&self.trail));
        match suggested.or_else(|| first_free(&self.trail)) {
            Some(variable) => self.branch(variable, limits),
            // Propagation has decided every jump, without a conflict.
            None => self.tour_of(&Columns::new(&self.trail).supports(&self.trail, &[])),
        }
    }

    fn branch(&mut self, variable: Variable, limits: &mut dyn Limits) -> Iteration {
        self.decide(variable, limits);
        Iteration { branch: Some(self.trail.ends[variable.edge as usize]), ..Iteration::default() }
    }

    pub(super) fn decide(&mut self, Variable { edge, layer }: Variable, limits: &mut dyn Limits) {
        limits.note_branches(1);
        if let Some(bounding) = &mut self.bounding {
            bounding.open_level(Some(edge), &self.trail, &self.lp);
        }
        self.trail.decide(edge, layer as u8 + 1);
        self.is_propagated = false;
        self.rounds_since_branch = 0;
    }

    /// Refutes the latest decision that the conflict rests on. If it rests on none, the search has ended.
    pub(super) fn backtrack(&mut self, conflict: Conflict) -> Iteration {
        self.is_propagated = false;
        let analysis = match &mut self.bounding {
            Some(bounding) => bounding.refute_latest(&mut self.trail, &mut self.lp),
            None => {
                self.lp.backtrack();
                analyse(&mut self.trail, conflict)
            }
        };
        match analysis {
            Analysis::Proof(steps) => Iteration { ending: Some(Ending::Refuted(steps)), ..Iteration::default() },
            Analysis::Backjump { changes } => {
                self.propagators.degrees.backtrack(changes);
                Iteration::default()
            }
        }
    }

    /// Propagates and backtracks, with no LP, until the trail is at a fixpoint or the search has ended.
    pub fn reach_fixpoint(&mut self, limits: &mut dyn Limits) -> HaltResult<Option<Ending>> {
        while let Err(conflict) = self.propagate(limits)? {
            if let Some(ending) = self.backtrack(conflict).ending {
                return Ok(Some(ending));
            }
        }
        Ok(None)
    }
}

fn cycle_of(nodes: usize, support: &Support) -> Vec<Node> {
    let mut cover = Cover::empty(nodes, 2);
    for &([a, b], _) in support {
        cover.add(a, b);
    }
    cover.longest_cycle()
}
