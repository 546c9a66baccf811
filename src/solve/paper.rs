//! The paper's two methods: its subtour-breaking loop, and its initial formulation.

use super::flow::Routes;
use super::lp::solve_whole;
use super::run::{Run, Step};
use crate::model::{Formulation, Model, Pairs, Subtour};
use crate::puzzle::Node;

/// Solves, forbids every cycle of the answer, and solves again, until one cycle is left.
/// The compact model has no subtours to forbid, so it ends in its first round.
pub fn solve(formulation: Formulation, run: &mut Run) -> Step<Routes> {
    let mut model = Model::of(run.puzzle, formulation, Pairs::Jumps);
    let costs: Vec<f64> = model.columns.iter().map(|_| run.dice.below(2) as f64).collect();
    loop {
        let values = solve_whole(&model, |column| costs[column as usize], run)?.ok_or_else(|| run.exhausted())?;
        let layers = cycles_of(&model, &values);
        let mut round = run.round_of(&model.graph, &layers);
        if round.cycles == model.layers {
            run.record(round);
            return Ok(layers.iter().map(|cycles| Subtour::of(&model.graph, 0, &cycles[0]).squares).collect());
        }
        for (layer, cycles) in layers.iter().enumerate().filter(|(_, cycles)| cycles.len() > 1) {
            for cycle in cycles {
                model.add_cut(layer, cycle);
                round.cuts.push(Subtour::of(&model.graph, layer, cycle));
            }
        }
        run.record(round);
    }
}

/// The directed cycles of each layer of a whole answer.
fn cycles_of(model: &Model, values: &[f64]) -> Vec<Vec<Vec<Node>>> {
    let mut successors = vec![vec![None; model.graph.len()]; model.layers];
    for (layer, [from, to], _) in model.jumps(values).filter(|jump| jump.2 > 0.5) {
        successors[layer][from as usize] = Some(to);
    }
    let split = |mut next: Vec<Option<Node>>| {
        let cycles = model.graph.nodes().map(|first| {
            let (mut cycle, mut node) = (Vec::new(), first);
            while let Some(following) = next[node as usize].take() {
                cycle.push(node);
                node = following;
            }
            cycle
        });
        cycles.filter(|cycle| !cycle.is_empty()).collect()
    };
    successors.into_iter().map(split).collect()
}
