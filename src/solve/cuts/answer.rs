//! What is made of an LP's answer.

use crate::limits::HaltResult;
use crate::puzzle::{Graph, Node, Routes};
use crate::solve::flow;
use crate::solve::report::Round;
use crate::solve::run::Run;
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::separate::{WHOLE, is_fractional};

/// Tries to join an answer into a tour of `graph`, first rounding it to subtours if it is not made of them. The answer
/// is given as one list of jumps and values for each layer, or as one for all.
pub fn join_answer(
    graph: &Graph,
    answer: &[Vec<([Node; 2], f64)>],
    patience: usize,
    run: &mut Run,
) -> HaltResult<(Round, Option<Routes>)> {
    let degree = 2 * run.puzzle.kind().layers();
    let rounded = |layers: &[Vec<([Node; 2], f64)>], degree| {
        let mut cover = Cover::empty(graph.len(), degree);
        for least in [1.0 - WHOLE, 0.5 - WHOLE] {
            for &([a, b], _) in layers.iter().flatten().filter(|&&(_, value)| value > least) {
                cover.offer(a, b);
            }
        }
        cover
    };
    let is_whole = !answer.iter().flatten().any(|&(_, value)| is_fractional(value));
    let covers: Vec<Cover> =
        answer.chunks(1).filter(|_| is_whole).map(|layer| rounded(layer, degree / answer.len())).collect();
    if is_whole && covers.iter().all(|cover| graph.nodes().all(|node| cover.is_full(node))) {
        return flow::join(graph, covers.into_iter().flat_map(Cover::into_layers).collect(), patience, run);
    }
    let used = answer.iter().flatten().filter(|_| run.is_drawn());
    let shown = Round {
        fractional: used.filter_map(|&(ends, value)| Some((graph.jump(ends)?, value as f32))).collect(),
        ..Round::default()
    };
    let Some(cover) = fill::complete(graph, rounded(answer, degree), run)?.cover() else { return Ok((shown, None)) };
    Ok(match flow::join(graph, cover.into_layers(), patience, run)? {
        (round, routes) if is_whole => (round, routes),
        (round, Some(routes)) => (Round { fractional: shown.fractional, ..round }, Some(routes)),
        _ => (shown, None),
    })
}
