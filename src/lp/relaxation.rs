//! A linear program in microlp, solved and then kept warm.

use crate::limits::{Halt, HaltResult, Limits};
use crate::model::{Column, Model, Sense, Term};
use microlp::{ComparisonOp, Error, LinearExpr, OptimizationDirection, Problem};
use microlp::{Solution, SolveOptions, SolveOutcome, Variable};
use std::rc::Rc;

/// A linear program to minimise, while it is being written.
pub struct Program {
    problem: Problem,
    variables: Vec<Variable>,
}

fn constraint(terms: &[Term], sense: Sense, variables: &[Variable]) -> (LinearExpr, ComparisonOp) {
    let sum = terms.iter().map(|&(column, factor)| (variables[column as usize], f64::from(factor))).collect();
    let sense = match sense {
        Sense::AtMost => ComparisonOp::Le,
        Sense::Exactly => ComparisonOp::Eq,
        Sense::AtLeast => ComparisonOp::Ge,
    };
    (sum, sense)
}

impl Program {
    pub fn new() -> Self {
        Self { problem: Problem::new(OptimizationDirection::Minimize), variables: Vec::new() }
    }

    /// The model with fractions allowed.
    pub fn of(model: &Model, cost: impl Fn(u32) -> f64) -> Self {
        let mut program = Self::new();
        let (first, last) = model.order_range();
        for (column, number) in model.columns.iter().zip(0..) {
            match column {
                Column::Jump { .. } | Column::Pair { .. } => program.add_column(cost(number), (0.0, 1.0)),
                Column::Order { .. } => program.add_column(0.0, (first.into(), last.into())),
            };
        }
        for row in &model.rows {
            program.add_row(&row.terms, row.sense, row.bound);
        }
        program
    }

    pub fn add_column(&mut self, cost: f64, range: (f64, f64)) -> u32 {
        self.variables.push(self.problem.add_var(cost, range));
        self.variables.len() as u32 - 1
    }

    /// No column may come twice in `terms`.
    pub fn add_row(&mut self, terms: &[Term], sense: Sense, bound: i32) {
        let (sum, sense) = constraint(terms, sense, &self.variables);
        self.problem.add_constraint(sum, sense, bound.into());
    }

    pub fn solve(self, limits: &mut dyn Limits) -> HaltResult<Option<Relaxation>> {
        let mut options = SolveOptions::default();
        // Our own reductions have already made those that presolve would look for.
        options.time_limit = limits.time_left()?;
        options.presolve = false;
        settled(self.problem.solve_with(options), self.variables.into(), 0, limits)
    }
}

/// A solved linear program. Edits restart from its basis.
#[derive(Clone)]
pub struct Relaxation {
    solution: Solution,
    variables: Rc<[Variable]>,
}

/// Setting up or checking an LP costs about as much as this many pivots.
const PIVOTS_A_CALL: u64 = 40;

fn settled(
    result: Result<SolveOutcome, Error>,
    variables: Rc<[Variable]>,
    pivots_before: u64,
    limits: &mut dyn Limits,
) -> HaltResult<Option<Relaxation>> {
    let pivots = result.as_ref().map_or(0, |outcome| outcome.stats().lp_iterations.saturating_sub(pivots_before));
    limits.spend((pivots + PIVOTS_A_CALL) * variables.len() as u64);
    match result {
        Ok(SolveOutcome::Solution(solution)) => Ok(Some(Relaxation { solution, variables })),
        Ok(SolveOutcome::Interrupted(_)) => Err(Halt::OutOfTime),
        Err(Error::Infeasible) => Ok(None),
        Err(error) => Err(Halt::Failed(error.to_string())),
    }
}

impl Relaxation {
    pub fn objective(&self) -> f64 {
        self.solution.objective()
    }

    pub fn values(&self) -> Vec<f64> {
        self.solution.iter().map(|(_, value)| value).collect()
    }

    fn edited(
        self,
        limits: &mut dyn Limits,
        edit: impl FnOnce(Solution) -> Result<SolveOutcome, Error>,
    ) -> HaltResult<Option<Self>> {
        limits.time_left()?;
        let pivots = self.solution.stats().lp_iterations;
        settled(edit(self.solution), self.variables, pivots, limits)
    }

    pub fn with_row(
        self,
        terms: &[Term],
        sense: Sense,
        bound: i32,
        limits: &mut dyn Limits,
    ) -> HaltResult<Option<Self>> {
        let (sum, sense) = constraint(terms, sense, &self.variables);
        self.edited(limits, |solution| solution.add_constraint(sum, sense, bound.into()))
    }

    pub fn with_fixed(self, column: u32, taken: bool, limits: &mut dyn Limits) -> HaltResult<Option<Self>> {
        let variable = self.variables[column as usize];
        self.edited(limits, |solution| solution.fix_var(variable, taken.into()))
    }
}
