//! The LP at the search's current node, with its pool of cuts. It stays warm while the search goes down.

use super::columns::{Columns, Row, Support, Variable};
use super::inequality::Cut;
use super::trail::{Trail, UNUSED};
use crate::limits::{HaltResult, Limits, Rng};
use crate::lp::{Program, Relaxation};
use crate::model::Sense;
use std::rc::Rc;

use crate::subtours::separate::{WHOLE, is_fractional};

/// A warm LP is dropped once one in this many of its columns is decided.
const STALE_COLUMNS: usize = 3;

/// What the LP minimises.
pub trait LpObjective {
    /// The program's columns, those of the jumps first, with any rows of the objective's own; and the constant that
    /// turns its optimum into a bound. `phase` has, for each layer, the jumps that the latest answer mostly took.
    fn program(&self, trail: &Trail, columns: &Columns, phase: &[Vec<bool>], rng: &mut Rng) -> (Program, f64);
}

pub struct LpAnswer {
    pub bound: f64,
    /// For each layer.
    pub supports: Vec<Support>,
    pub fractional: Vec<(Variable, f64)>,
}

#[derive(Clone)]
struct WarmLp {
    columns: Rc<Columns>,
    relaxation: Relaxation,
    constant: f64,
}

/// What it takes to come back to a node.
pub struct Checkpoint {
    cuts: usize,
    known_cuts: usize,
    warm: Option<WarmLp>,
}

#[derive(Default)]
pub struct NodeLp {
    pub cuts: Vec<Cut>,
    /// How many of the cuts the latest solve knew of.
    known_cuts: usize,
    warm: Option<WarmLp>,
    /// For each layer, the jumps that the latest answer mostly took.
    saved_phase: Vec<Vec<bool>>,
}

impl NodeLp {
    pub fn backtrack(&mut self) {
        self.warm = None;
    }

    /// It is cold unless `has_room` for a copy.
    pub fn checkpoint(&self, has_room: bool) -> Checkpoint {
        let warm = self.warm.as_ref().filter(|_| has_room).cloned();
        Checkpoint { cuts: self.cuts.len(), known_cuts: self.known_cuts, warm }
    }

    /// The cuts that came after it go, which keeps the LP small.
    pub fn restore(&mut self, checkpoint: Checkpoint) {
        self.cuts.truncate(checkpoint.cuts);
        self.known_cuts = checkpoint.known_cuts;
        self.warm = checkpoint.warm;
    }

    /// `None` if it is infeasible.
    pub fn solve(
        &mut self,
        trail: &Trail,
        objective: &dyn LpObjective,
        limits: &mut dyn Limits,
    ) -> HaltResult<Option<LpAnswer>> {
        let first_new_cut = std::mem::replace(&mut self.known_cuts, self.cuts.len());
        self.warm = match self.warm.take().filter(|warm| !warm.is_stale(trail)) {
            Some(warm) => warm.updated(trail, &self.cuts[first_new_cut..], limits)?,
            None => self.solve_afresh(trail, objective, limits)?,
        };
        let Some(WarmLp { columns, relaxation, constant }) = &self.warm else { return Ok(None) };

        let values = relaxation.values();
        let mut fractional = Vec::new();
        self.saved_phase = vec![vec![false; trail.ends.len()]; trail.layers];
        for (&variable, &value) in columns.variables.iter().zip(&values) {
            self.saved_phase[variable.layer][variable.edge as usize] = value > 0.5;
            if is_fractional(value) {
                fractional.push((variable, value));
            }
        }
        Ok(Some(LpAnswer {
            bound: relaxation.objective() + constant,
            supports: columns.supports(trail, &values),
            fractional,
        }))
    }

    fn solve_afresh(
        &self,
        trail: &Trail,
        objective: &dyn LpObjective,
        limits: &mut dyn Limits,
    ) -> HaltResult<Option<WarmLp>> {
        let columns = Rc::new(Columns::new(trail));
        let (mut program, constant) = objective.program(trail, &columns, &self.saved_phase, limits.rng());
        for (_, row) in columns.rows(trail, &self.cuts) {
            program.add_row(&row.terms, row.sense, row.bound);
        }
        for edge in trail.edges().filter(|&edge| columns.of_edge(edge).count() > 1) {
            let in_either_tour: Vec<_> = columns.of_edge(edge).map(|column| (column, 1)).collect();
            let sense = if trail.uses(edge) & UNUSED == 0 { Sense::Exactly } else { Sense::AtMost };
            program.add_row(&in_either_tour, sense, 1);
        }
        Ok(program.solve(limits)?.map(|relaxation| WarmLp { columns, relaxation, constant }))
    }
}

impl WarmLp {
    /// The columns that have been decided since it was set up, with their values.
    fn decided<'a>(&'a self, trail: &'a Trail) -> impl Iterator<Item = (u32, bool)> + 'a {
        let numbered = (0..).zip(&self.columns.variables);
        numbered.filter_map(|(column, variable)| Some((column, trail.value(variable.edge, variable.layer)?)))
    }

    fn is_stale(&self, trail: &Trail) -> bool {
        STALE_COLUMNS * self.decided(trail).count() >= self.columns.variables.len()
    }

    /// Each edit costs a factorisation, and often mends what a later one would. So only what is violated goes in.
    fn updated(mut self, trail: &Trail, cuts: &[Cut], limits: &mut dyn Limits) -> HaltResult<Option<Self>> {
        let mut waiting: Vec<Row> = cuts.iter().map(|cut| self.columns.row(trail, cut)).collect();
        loop {
            let values = self.relaxation.values();
            let is_wrong = |&(column, taken): &(u32, bool)| (values[column as usize] - f64::from(taken)).abs() > WHOLE;
            let wrong = self.decided(trail).find(is_wrong);
            let edited = if let Some((column, taken)) = wrong {
                self.relaxation.with_fixed(column, taken, limits)?
            } else if let Some(place) = waiting.iter().position(|row| row.is_violated_by(&values)) {
                let row = waiting.swap_remove(place);
                self.relaxation.with_row(&row.terms, row.sense, row.bound, limits)?
            } else {
                return Ok(Some(self));
            };
            let Some(edited) = edited else { return Ok(None) };
            self.relaxation = edited;
        }
    }
}
