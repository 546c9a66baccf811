//! What steers an LP, and what is made of its answer.

use crate::effort::Step;
use crate::model::{Column, Model};
use crate::puzzle::Routes;
use crate::solve::flow;
use crate::solve::report::Round;
use crate::solve::run::Run;
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::separate::{WHOLE, is_fractional};

/// Any objective will do, so this one starts the simplex method at the guide, which saves nearly all its pivots.
pub fn cost(model: &Model, guide: &[Cover], column: u32) -> f64 {
    match model.columns[column as usize] {
        Column::Jump { layer, ends: [a, b] } if guide[usize::from(layer)].has(a, b) => -1.0,
        _ => 1.0,
    }
}

/// The round that shows an answer before anything is done about it.
fn fractional_round(model: &Model, values: &[f64], run: &Run) -> Round {
    let used = model.jumps(values).filter(|&(_, _, value)| value > WHOLE && run.is_pictured());
    let fractional = used.filter_map(|(_, ends, value)| Some((model.graph.jump(ends)?, value as f32))).collect();
    Round { fractional, ..Round::default() }
}

/// Tries to join an answer into a tour, first rounding it to subtours if it is fractional.
pub fn join_answer(model: &Model, values: &[f64], patience: usize, run: &mut Run) -> Step<(Round, Option<Routes>)> {
    let graph = &model.graph;
    let mut covers = vec![Cover::empty(graph.len(), 2 * run.puzzle.kind().layers() / model.layers); model.layers];
    if !values.iter().any(|&value| is_fractional(value)) {
        model.jumps(values).filter(|jump| jump.2 > 0.5).for_each(|(layer, [a, b], _)| covers[layer].add(a, b));
        return flow::join(graph, covers.into_iter().flat_map(Cover::into_layers).collect(), patience, run);
    }
    let mut cover = Cover::empty(graph.len(), 2 * run.puzzle.kind().layers());
    for least in [1.0 - WHOLE, 0.5 - WHOLE] {
        model.jumps(values).filter(|jump| jump.2 > least).for_each(|(_, [a, b], _)| cover.offer(a, b));
    }
    let shown = fractional_round(model, values, run);
    let Some(cover) = fill::complete(graph, cover, run)?.cover() else { return Ok((shown, None)) };
    Ok(match flow::join(graph, cover.into_layers(), patience, run)? {
        (round, Some(routes)) => (Round { fractional: shown.fractional, ..round }, Some(routes)),
        _ => (shown, None),
    })
}
