//! The first round, which is all that most puzzles need.

use super::answer::join_answer;
use super::search;
use crate::limits::HaltResult;
use crate::lp::Program;
use crate::model::{Column, undirected};
use crate::proof;
use crate::puzzle::{Graph, Routes};
use crate::solve::flow::BRIEF_PATIENCE;
use crate::solve::run::Run;
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::separate::WHOLE;

pub fn solve(graph: &Graph, run: &mut Run) -> HaltResult<Routes> {
    // One layer is enough for the first round of a dual: four jumps at each square always split into two and two.
    let degree = 2 * run.puzzle.kind().layers();
    if let Some(guide) = fill::complete(graph, Cover::empty(graph.len(), degree), run)?.cover() {
        let model = undirected(graph.clone(), 1, degree);
        // Any objective will do, so this one starts the simplex method at the guide, which saves all its pivots.
        let cost = |column: u32| match model.columns[column as usize] {
            Column::Jump { ends: [a, b], .. } if guide.has(a, b) => -1.0,
            _ => 1.0,
        };
        if let Some(values) = Program::of(&model, cost).solve(run)?.map(|solved| solved.values()) {
            let used = model.jumps(&values).filter(|&(.., value)| value > WHOLE).map(|(_, ends, value)| (ends, value));
            let (round, routes) = join_answer(graph, &[used.collect()], BRIEF_PATIENCE + graph.len() / 8, run)?;
            run.record(round);
            if let Some(routes) = routes {
                return Ok(routes);
            }
        }
    }
    // A simple reason reads better than a proof, if there is one.
    proof::presolve(run.puzzle, graph, run)?;
    search::branch_and_cut(graph, run)
}
