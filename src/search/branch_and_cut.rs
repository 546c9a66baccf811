//! The main loop: propagate, solve the LP, cut, branch, backtrack.

use super::analysis::{Analysis, analyse};
use super::branching::{first_free, most_fractional};
use super::columns::{Support, Variable};
use super::farkas;
use super::inequality::Conflict;
use super::node_lp::NodeLp;
use super::propagation::Propagators;
use super::separation::separate;
use super::trail::Trail;
use crate::limits::{Halt, HaltResult, Limits};
use crate::proof::{ProofStep, Term};
use crate::puzzle::Node;
use crate::subtours::cover::Cover;

/// Rounds of cuts on a fractional answer before the search branches all the same.
const CUT_ROUNDS: u32 = 60;

pub enum Ending {
    /// One cycle for each layer.
    Cycles(Vec<Vec<Node>>),
    /// The steps of a proof, not yet checked.
    Refuted(Vec<ProofStep<Node>>),
}

/// What one pass of the main loop did.
#[derive(Default)]
pub struct Iteration {
    /// The LP's answer for each layer, if it came to one.
    pub supports: Vec<Support>,
    pub cuts: Vec<Term<Node>>,
    pub branch: Option<[Node; 2]>,
    pub ending: Option<Ending>,
}

pub struct Search {
    pub trail: Trail,
    pub(super) propagators: Propagators,
    pub(super) lp: NodeLp,
    is_propagated: bool,
    rounds_since_branch: u32,
}

impl Search {
    pub fn new(trail: Trail) -> Self {
        let propagators = Propagators::new(&trail);
        Self { trail, propagators, lp: NodeLp::default(), is_propagated: false, rounds_since_branch: 0 }
    }

    /// One pass of the main loop. The caller repeats it, and may look at each answer on the way.
    pub fn iterate(&mut self, limits: &mut dyn Limits) -> HaltResult<Iteration> {
        // Propagate, and backtrack from a conflict.
        if let Err(conflict) = self.propagate(limits)? {
            return Ok(self.backtrack(conflict));
        }

        // Solve the LP. Its "infeasible" counts only with a certificate.
        let Some(answer) = self.lp.solve(&self.trail, &self.propagators, limits)? else {
            return match farkas::certificate(&self.trail, &self.lp.cuts, limits)? {
                Some(conflict) => Ok(self.backtrack(conflict)),
                None => self.branch(first_free(&self.trail), limits),
            };
        };
        let supports = answer.supports;

        // Cut.
        self.rounds_since_branch += 1;
        if answer.fractional.is_empty() || self.rounds_since_branch <= CUT_ROUNDS {
            let cuts = separate(self.trail.graph.len(), &supports);
            if !cuts.is_empty() {
                self.lp.cuts.extend_from_slice(&cuts);
                return Ok(Iteration { supports, cuts, ..Iteration::default() });
            }
        }

        // A whole answer that violates no cut is a tour.
        if answer.fractional.is_empty() {
            let cycles = supports.iter().map(|support| cycle_of(self.trail.graph.len(), support)).collect();
            return Ok(Iteration { supports, ending: Some(Ending::Cycles(cycles)), ..Iteration::default() });
        }

        // Branch.
        let branched = self.branch(most_fractional(&self.trail, &answer.fractional), limits)?;
        Ok(Iteration { supports, ..branched })
    }

    fn propagate(&mut self, limits: &mut dyn Limits) -> HaltResult<Result<(), Conflict>> {
        if std::mem::replace(&mut self.is_propagated, true) {
            return Ok(Ok(()));
        }
        self.propagators.propagate(&mut self.trail, limits)
    }

    fn branch(&mut self, choice: Option<Variable>, limits: &mut dyn Limits) -> HaltResult<Iteration> {
        let variable = choice.ok_or_else(|| Halt::Failed("no jump was left to branch on.".to_owned()))?;
        self.decide(variable, limits);
        Ok(Iteration { branch: Some(self.trail.ends[variable.edge as usize]), ..Iteration::default() })
    }

    pub(super) fn decide(&mut self, Variable { edge, layer }: Variable, limits: &mut dyn Limits) {
        limits.note_branches(1);
        self.trail.decide(edge, layer as u8 + 1);
        self.is_propagated = false;
        self.rounds_since_branch = 0;
    }

    /// Refutes the latest decision that the conflict rests on. If it rests on none, the search has ended.
    pub(super) fn backtrack(&mut self, conflict: Conflict) -> Iteration {
        self.lp.backtrack();
        self.is_propagated = false;
        match analyse(&mut self.trail, conflict) {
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
    cover.cycles().swap_remove(0)
}
