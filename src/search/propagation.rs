//! Runs the propagators until none has more to say.

use super::columns::{Columns, Variable};
use super::degrees::{DegreePropagator, check_lowest_degree};
use super::flow::FlowPropagator;
use super::inequality::Conflict;
use super::node_lp::LpObjective;
use super::structure::{check_colours, check_connectivity};
use super::trail::{Edge, Trail};
use crate::limits::{HaltResult, Limits, Rng};
use crate::lp::Program;

pub struct Propagators {
    pub degrees: DegreePropagator,
    /// One for all layers together, and for a dual then one for each.
    flows: Vec<FlowPropagator>,
}

impl Propagators {
    pub fn new(trail: &Trail) -> Self {
        let mut flows = vec![FlowPropagator::new(trail, 0..trail.layers)];
        if trail.layers > 1 {
            flows.extend((0..trail.layers).map(|layer| FlowPropagator::new(trail, layer..layer + 1)));
        }
        Self { degrees: DegreePropagator::new(trail), flows }
    }

    /// Tries first what says the most in one step, which keeps proofs short.
    pub fn check_root(&mut self, trail: &mut Trail, limits: &mut dyn Limits) -> HaltResult<Result<(), Conflict>> {
        let plain = check_lowest_degree(trail).and_then(|()| check_connectivity(trail, 0));
        if let Err(conflict) = plain.and_then(|()| check_colours(trail)) {
            return Ok(Err(conflict));
        }
        Ok(self.flows[0].propagate(trail, limits)?.and_then(|()| check_connectivity(trail, 0)))
    }

    pub fn propagate(&mut self, trail: &mut Trail, limits: &mut dyn Limits) -> HaltResult<Result<(), Conflict>> {
        let mut idle_flows = 0;
        for turn in (0..self.flows.len()).cycle() {
            limits.tick()?;
            if let Err(conflict) = self.degrees.propagate(trail) {
                return Ok(Err(conflict));
            }
            let changes = trail.changes.len();
            if let Err(conflict) = self.flows[turn].propagate(trail, limits)? {
                return Ok(Err(conflict));
            }
            idle_flows = if trail.changes.len() == changes { idle_flows + 1 } else { 0 };
            if idle_flows == self.flows.len() {
                break;
            }
        }
        Ok((0..trail.layers).try_for_each(|layer| check_connectivity(trail, layer)))
    }

    /// Whether the layer's own flow takes the jump.
    fn is_in_flow(&self, edge: Edge, layer: usize) -> bool {
        self.flows.get(1 + layer).unwrap_or(&self.flows[0]).takes_both_halves(edge)
    }
}

/// Without a goal any objective will do. The simplex method starts at the rewarded jumps, so rewarding the latest
/// answer, or else the flow, saves most of its pivots.
impl LpObjective for Propagators {
    fn program(&self, _: &Trail, columns: &Columns, phase: &[Vec<bool>], rng: &mut Rng) -> (Program, f64) {
        let mut program = Program::new();
        for &Variable { edge, layer } in &columns.variables {
            let is_rewarded =
                phase.get(layer).map_or_else(|| self.is_in_flow(edge, layer), |phase| phase[edge as usize]);
            let size = 1.0 + rng.fraction();
            program.add_column(if is_rewarded { -size } else { size }, (0.0, 1.0));
        }
        (program, 0.0)
    }
}
