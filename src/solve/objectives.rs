//! The objectives of the directed models. The paper leaves them open, and they decide how fast its loop runs.
//! All costs are multiples of a power of two, so that they add up alike on every machine.

use crate::limits::Rng;
use crate::model::{Model, Subtour};
use crate::puzzle::Node;
use crate::sorting::sort_by_rank;
use crate::subtours::cover::steps;
use crate::subtours::greedy::greedy_arcs;

/// The rewards for keeping an arc, and the cost of taking a kept jump again, against about 1 for a new arc.
const FIRM: f64 = 16.0;
const LOOSE: f64 = 0.5;
const TWICE: f64 = 128.0;

/// A random cost for each jump, higher in one of its directions. That leaves few ties, and little reason to go there
/// and straight back.
pub fn one_way(model: &Model, rng: &mut Rng) -> Vec<f64> {
    let mut costs = vec![0.0; model.columns.len()];
    for (layer, [a, b]) in (0..model.layers).flat_map(|layer| model.graph.edges().map(move |edge| (layer, edge))) {
        let lean = 1.75 * (rng.fraction() - 0.5);
        for (arc, cost) in [([a, b], 1.0 + lean), ([b, a], 1.0 - lean)] {
            if let Some(column) = model.column_of(layer, arc) {
                costs[column as usize] = cost;
            }
        }
    }
    costs
}

/// Rewards a greedy choice of arcs. The first likes short loops, so that the tour is the work of the cuts and not of luck.
pub fn greedy(model: &Model, rng: &mut Rng) -> Vec<f64> {
    let kept: Vec<_> =
        greedy_arcs(model, model.cuts == 0, rng).into_iter().map(|(layer, arc)| (layer, arc, FIRM)).collect();
    keeping(model, &kept, rng)
}

/// Rewards the last answer, so that without its cuts it would come back unchanged. The rewards differ, to give each
/// cut an obvious arc to break: were all of a subtour's arcs alike, the LP would drop a fraction of many.
pub fn near(model: &Model, previous: &[Subtour], rng: &mut Rng) -> Vec<f64> {
    let mut kept = Vec::new();
    for layer in 0..model.layers {
        let mut cycles: Vec<_> =
            previous.iter().filter(|it| it.layer == layer).map(|it| it.nodes(&model.graph)).collect();
        sort_by_rank(&mut cycles, |cycle| cycle.len() as f64);
        let longest = cycles.pop().unwrap_or_default();
        let mut is_on_longest = vec![false; model.graph.len()];
        for &node in &longest {
            is_on_longest[node as usize] = true;
        }
        kept.extend(steps(&longest).map(|arc| (layer, arc, LOOSE)));
        // An arc is best broken where both its ends have many jumps to the longest subtour.
        let ways = |end: Node| {
            model.graph.neighbours(end).iter().filter(|&&next| is_on_longest[next as usize]).take(6).count()
        };
        for cycle in &cycles {
            let weak = steps(cycle).max_by_key(|&[from, to]| 8 * ways(from) * ways(to) + rng.below(24));
            kept.extend(steps(cycle).map(|arc| (layer, arc, if Some(arc) == weak { LOOSE } else { FIRM })));
        }
    }
    keeping(model, &kept, rng)
}

/// The simplex method starts with the rewarded arcs taken, and so near its answer.
fn keeping(model: &Model, kept: &[(usize, [Node; 2], f64)], rng: &mut Rng) -> Vec<f64> {
    let mut costs = one_way(model, rng);
    for &(_, [from, to], _) in kept {
        let uses = (0..model.layers).flat_map(|layer| [[from, to], [to, from]].map(|arc| model.column_of(layer, arc)));
        for column in uses.flatten() {
            costs[column as usize] = TWICE * (1.0 + rng.fraction() / 4.0);
        }
    }
    for &(layer, arc, reward) in kept {
        let cost = -reward * (1.0 + rng.fraction() / 4.0);
        if let Some(column) = model.column_of(layer, arc) {
            costs[column as usize] = cost;
        }
    }
    costs
}
