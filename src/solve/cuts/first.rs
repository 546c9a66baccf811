//! The first round, which is all that most puzzles need.

use super::answer::{cost, join_answer};
use super::search;
use crate::effort::Step;
use crate::lp::Program;
use crate::model::undirected;
use crate::proof;
use crate::puzzle::{Graph, Routes};
use crate::solve::flow::BRIEF_PATIENCE;
use crate::solve::run::Run;
use crate::subtours::cover::Cover;
use crate::subtours::fill;

pub fn solve(graph: &Graph, run: &mut Run) -> Step<Routes> {
    // One layer is enough for the first round of a dual: four jumps at each square always split into two and two.
    let degree = 2 * run.puzzle.kind().layers();
    if let Some(guide) = fill::complete(graph, Cover::empty(graph.len(), degree), run)?.cover().map(|guide| [guide])
        && let model = undirected(graph.clone(), 1, degree)
        && let Some(relaxation) = Program::of(&model, |column| cost(&model, &guide, column)).solve(run)?
    {
        let (round, routes) = join_answer(&model, &relaxation.values(), BRIEF_PATIENCE + graph.len() / 8, run)?;
        run.record(round);
        if let Some(routes) = routes {
            return Ok(routes);
        }
    }
    search::branch_and_cut(proof::narrow(run.puzzle, graph, run)?, run)
}
