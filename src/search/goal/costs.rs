//! An objective on the trail's jumps, and as the objective of the LP.

use crate::limits::Rng;
use crate::lp::Program;
use crate::model::{Direction, Objective, Sense, Term, cross};
use crate::puzzle::{Measure, Node};
use crate::search::columns::Columns;
use crate::search::node_lp::LpObjective;
use crate::search::trail::{Edge, Trail, UNUSED};

/// Random costs break the LP's ties. Together they move its optimum by this much at most.
const NOISE: f64 = 0.01;
/// An LP's optimum is trusted to within this: far more than microlp's tolerance, summed over all its columns.
const LP_ERROR: f64 = 0.005;

pub struct Costs {
    pub objective: Objective,
    /// For each arc.
    pub directions: Vec<Direction>,
    jump_costs: Vec<i32>,
    /// For crossings: for each jump, a bit for each jump that it crosses.
    crossers: Vec<Vec<u64>>,
    /// Where the symmetry that is asked for takes each jump.
    pub images: Option<Vec<Edge>>,
}

/// The cost of the jumps that are taken, and what each other jump adds to it at least; both in halves.
pub struct JumpCosts {
    pub taken: i64,
    pub added: Vec<i32>,
}

fn bits_of(trail: &Trail, is_set: impl Fn(Edge) -> bool) -> Vec<u64> {
    let mut bits = vec![0; trail.ends.len().div_ceil(64)];
    for edge in trail.edges() {
        bits[edge as usize / 64] |= u64::from(is_set(edge)) << (edge % 64);
    }
    bits
}

fn common(a: &[u64], b: &[u64]) -> i32 {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as i32).sum()
}

impl Costs {
    pub fn new(objective: Objective, trail: &Trail, images: Option<Vec<Edge>>) -> Self {
        let graph = &trail.graph;
        let arcs = graph.nodes().flat_map(|node| graph.neighbours(node).iter().map(move |&next| [node, next]));
        let directions = arcs.map(|ends| objective.direction(graph.jump(ends))).collect();
        let jumps: Vec<_> = trail.ends.iter().map(|&ends| graph.jump(ends)).collect();
        let jump_costs = jumps.iter().map(|&jump| objective.jump_cost(jump)).collect();
        let mut crossers = Vec::new();
        if objective.measure() == Measure::Crossings {
            for &own in &jumps {
                crossers.push(bits_of(trail, |edge| own.zip(jumps[edge as usize]).is_some_and(|(a, b)| cross(a, b))));
            }
        }
        Self { objective, directions, jump_costs, crossers, images }
    }

    pub fn of_jumps(&self, trail: &Trail) -> JumpCosts {
        let is_taken = |edge: Edge| trail.value(edge, 0) == Some(true);
        if self.crossers.is_empty() {
            let added: Vec<i32> = self.jump_costs.iter().map(|cost| 2 * cost).collect();
            let taken = trail.edges().filter(|&edge| is_taken(edge)).map(|edge| i64::from(added[edge as usize])).sum();
            return JumpCosts { taken, added };
        }

        let unit = self.objective.unit();
        let taken = bits_of(trail, is_taken);
        let free = bits_of(trail, |edge| trail.value(edge, 0).is_none());
        let others_to_come = trail.graph.len() as i32 - common(&taken, &taken) - 1;
        let mut costs = JumpCosts { taken: 0, added: vec![0; trail.ends.len()] };
        for (edge, crossers) in trail.edges().zip(&self.crossers) {
            match trail.value(edge, 0) {
                Some(true) => costs.taken += i64::from(unit * common(crossers, &taken)),
                Some(false) => {}
                None => {
                    // Two free jumps share the crossing that they may make, if that is a gain.
                    let hoped = if unit < 0 { common(crossers, &free).min(others_to_come) } else { 0 };
                    costs.added[edge as usize] = unit * (2 * common(crossers, &taken) + hoped);
                }
            }
        }
        costs
    }

    /// A column for each pair of jumps that the node can still take. The pairs that hold a jump add up to that jump.
    fn add_pairs(&self, trail: &Trail, columns: &Columns, node: Node, program: &mut Program) {
        let arcs: Vec<usize> =
            trail.graph.arcs_from(node).filter(|&arc| trail.uses(trail.edge_of(arc)) != UNUSED).collect();
        let mut rows: Vec<Vec<Term>> = vec![Vec::new(); arcs.len()];
        for first in 0..arcs.len() {
            for second in first + 1..arcs.len() {
                let cost = self.objective.angle_cost(self.directions[arcs[first]], self.directions[arcs[second]]);
                let pair = program.add_column(cost.into(), (0.0, 1.0));
                rows[first].push((pair, 1));
                rows[second].push((pair, 1));
            }
        }
        for (mut terms, arc) in rows.into_iter().zip(arcs) {
            let column = columns.of_edge(trail.edge_of(arc)).next();
            terms.extend(column.map(|column| (column, -1)));
            program.add_row(&terms, Sense::Exactly, column.is_none().into());
        }
    }
}

impl LpObjective for Costs {
    fn program(&self, trail: &Trail, columns: &Columns, phase: &[Vec<bool>], rng: &mut Rng) -> (Program, f64) {
        let mut program = Program::new();
        let mut constant = self.of_jumps(trail).taken as f64 / 2.0 - NOISE - LP_ERROR;
        // An answer takes at most as many jumps as there are nodes.
        let noise = NOISE / 2.0 / trail.graph.len() as f64;
        for variable in &columns.variables {
            let edge = variable.edge as usize;
            let sign = if phase.first().is_some_and(|phase| phase[edge]) { -1.0 } else { 1.0 };
            program.add_column(f64::from(self.jump_costs[edge]) + sign * noise * (1.0 + rng.fraction()), (0.0, 1.0));
        }

        let squares = trail.graph.nodes().filter(|&node| trail.graph.square(node).is_some());
        if self.objective.measure() == Measure::Squares {
            constant -= squares.count() as f64;
            for node in trail.graph.nodes() {
                program.add_column(1.0, (0.0, trail.is_optional(node).into()));
            }
        } else if self.objective.measure().is_angle() {
            for node in squares {
                self.add_pairs(trail, columns, node, &mut program);
            }
        }

        for (edge, &image) in trail.edges().zip(self.images.iter().flatten()) {
            if let Some((own, other)) = columns.of_edge(edge).zip(columns.of_edge(image)).find(|(a, b)| a != b) {
                program.add_row(&[(own, 1), (other, -1)], Sense::Exactly, 0);
            }
        }
        (program, constant)
    }
}
