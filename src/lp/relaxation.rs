//! A model in microlp, solved whole or as a warm LP.

use crate::effort::{Effort, Halt, Step};
use crate::model::{Column, Model, Row, Sense};
use microlp::{ComparisonOp, Error, LinearExpr, OptimizationDirection, Problem};
use microlp::{ResumeOptions, Solution, SolveOptions, SolveOutcome, TerminationReason, Variable};
use std::rc::Rc;

/// Branchings between two progress reports of an integer solve.
const BRANCHINGS_A_SLICE: u64 = 200;

fn problem(model: &Model, cost: impl Fn(u32) -> f64, whole: bool) -> (Problem, Vec<Variable>) {
    let mut problem = Problem::new(OptimizationDirection::Minimize);
    let (first, last) = model.order_range();
    let add = |(column, number): (&Column, u32)| match column {
        Column::Jump { .. } if whole => problem.add_binary_var(cost(number)),
        Column::Jump { .. } => problem.add_var(cost(number), (0.0, 1.0)),
        Column::Order { .. } => problem.add_var(0.0, (first.into(), last.into())),
    };
    let variables: Vec<Variable> = model.columns.iter().zip(0..).map(add).collect();
    for row in &model.rows {
        let (sum, sense, bound) = constraint(row, &variables);
        problem.add_constraint(sum, sense, bound);
    }
    (problem, variables)
}

fn constraint(row: &Row, variables: &[Variable]) -> (LinearExpr, ComparisonOp, f64) {
    let sum = row.terms.iter().map(|&(column, factor)| (variables[column as usize], f64::from(factor))).collect();
    let sense = match row.sense {
        Sense::AtMost => ComparisonOp::Le,
        Sense::Exactly => ComparisonOp::Eq,
        Sense::AtLeast => ComparisonOp::Ge,
    };
    (sum, sense, row.bound.into())
}

fn settled(result: Result<SolveOutcome, Error>) -> Step<Option<Solution>> {
    match result {
        Ok(SolveOutcome::Solution(solution)) => Ok(Some(solution)),
        Ok(SolveOutcome::Interrupted(_)) => Err(Halt::OutOfTime),
        Err(Error::Infeasible) => Ok(None),
        Err(error) => Err(Halt::Failed(error.to_string())),
    }
}

fn values_of(solution: &Solution) -> Vec<f64> {
    solution.iter().map(|(_, value)| value).collect()
}

/// Any answer with every jump column 0 or 1. The costs only steer: the first whole answer is taken.
/// It is `Stuck` after `patience` branchings.
pub fn solve_whole(
    model: &Model,
    cost: impl Fn(u32) -> f64,
    patience: u64,
    effort: &mut dyn Effort,
) -> Step<Option<Vec<f64>>> {
    let mut options = SolveOptions::default();
    (options.time_limit, options.node_limit) = (effort.time_left()?, Some(BRANCHINGS_A_SLICE));
    options.mip_gap = f64::MAX;
    let mut result = problem(model, cost, true).0.solve_with(options);
    let mut branches = 0;
    while let Ok(outcome) = &result {
        effort.note_branches(outcome.stats().nodes_solved - branches);
        branches = outcome.stats().nodes_solved;
        if outcome.solution().is_some() || outcome.termination_reason() != TerminationReason::NodeLimit {
            break;
        }
        effort.tick()?;
        if branches >= patience {
            return Err(Halt::Stuck { cycles: 0 });
        }
        let mut options = ResumeOptions::default();
        (options.time_limit, options.node_limit) = (effort.time_left()?, Some(BRANCHINGS_A_SLICE));
        options.mip_gap = Some(f64::MAX);
        result = result.and_then(|outcome| outcome.resume_with(options));
    }
    Ok(settled(result)?.as_ref().map(values_of))
}

/// A solved linear relaxation. Edits restart from its basis and leave it as it was.
#[derive(Clone)]
pub struct Relaxation {
    solution: Solution,
    variables: Rc<[Variable]>,
}

impl Relaxation {
    pub fn solve(model: &Model, cost: impl Fn(u32) -> f64, effort: &dyn Effort) -> Step<Option<Self>> {
        let (problem, variables) = problem(model, cost, false);
        let mut options = SolveOptions::default();
        // The proofs have already made the reductions that presolve would look for.
        (options.time_limit, options.presolve) = (effort.time_left()?, false);
        Ok(settled(problem.solve_with(options))?.map(|solution| Self { solution, variables: variables.into() }))
    }

    pub fn values(&self) -> Vec<f64> {
        values_of(&self.solution)
    }

    fn edited(self, edit: impl FnOnce(Solution) -> Result<SolveOutcome, Error>) -> Step<Option<Self>> {
        Ok(settled(edit(self.solution))?.map(|solution| Self { solution, variables: self.variables }))
    }

    pub fn with_row(self, row: &Row) -> Step<Option<Self>> {
        let (sum, sense, bound) = constraint(row, &self.variables);
        self.edited(|solution| solution.add_constraint(sum, sense, bound))
    }

    pub fn with_fixed(self, column: u32, taken: bool) -> Step<Option<Self>> {
        let variable = self.variables[column as usize];
        self.edited(|solution| solution.fix_var(variable, taken.into()))
    }
}
