//! The order in which a sweep takes the nodes. Its cost follows the widest frontier, so little matters more.

use crate::limits::{HaltResult, Limits, Rng};
use crate::puzzle::{Graph, Node};

/// Larger graphs can be swept only if they are narrow, and then their own order runs along them.
const MAX_SEARCHED_NODES: usize = 400;
/// The search for an order may cost about this fraction of the sweep.
const STATES_A_BEAM_STEP: f64 = 4_000.0;
const MAX_BEAM: usize = 4_000;

/// Roughly how many times a node multiplies the states, in powers of `BASE`, once `done` of its links are decided.
fn weight(graph: &Graph, node: Node, done: u8) -> i32 {
    match (done, graph.neighbours(node).len().saturating_sub(done.into())) {
        (0, _) | (_, 0) => 0,
        (1, 1) => 5,
        (1, _) | (_, 1) => 7,
        _ => 9,
    }
}

const BASE: f64 = 1.125;

#[derive(Clone)]
struct Prefix {
    order: Vec<Node>,
    /// For each node, how many of its neighbours are swept; `SWEPT` if it is itself.
    done: Vec<u8>,
    weight: i32,
    cost: f64,
    hash: u64,
}

const SWEPT: u8 = u8::MAX;

impl Prefix {
    fn new(graph: &Graph) -> Self {
        Self { order: Vec::new(), done: vec![0; graph.len()], weight: 0, cost: 0.0, hash: 0 }
    }

    fn weight_after(&self, graph: &Graph, node: Node) -> i32 {
        let mut gained = 0;
        for &next in graph.neighbours(node) {
            let done = self.done[next as usize];
            if done < SWEPT - 1 {
                gained += weight(graph, next, done + 1) - weight(graph, next, done);
            }
        }
        self.weight + gained - weight(graph, node, self.done[node as usize])
    }

    fn take(&mut self, graph: &Graph, node: Node, powers: &[f64]) {
        self.weight = self.weight_after(graph, node);
        self.cost += power(powers, self.weight);
        for &next in graph.neighbours(node) {
            self.done[next as usize] += u8::from(self.done[next as usize] < SWEPT - 1);
        }
        self.done[node as usize] = SWEPT;
        self.order.push(node);
    }
}

fn power(powers: &[f64], weight: i32) -> f64 {
    powers[(weight.max(0) as usize).min(powers.len() - 1)]
}

/// An order, with a rough figure for the states that it meets. It is the same on every machine.
pub fn order_of(graph: &Graph, seed: u64, widest_beam: usize, limits: &mut dyn Limits) -> HaltResult<(Vec<Node>, f64)> {
    let powers: Vec<f64> = std::iter::successors(Some(1.0), |power| Some(power * BASE)).take(2_000).collect();
    let along = |nodes: &mut dyn Iterator<Item = Node>| {
        let mut prefix = Prefix::new(graph);
        for node in nodes {
            prefix.take(graph, node, &powers);
        }
        prefix
    };
    // The last node may be "end", a jump from all.
    let last = graph.len() as Node - 1;
    let [forth, back] = [along(&mut graph.nodes()), along(&mut (0..last).rev().chain([last]))];
    let mut best = if (back.cost < forth.cost) != (seed % 2 == 1 && back.cost == forth.cost) { back } else { forth };
    let mut rng = Rng::new(seed);
    let keys: Vec<u64> =
        graph.nodes().map(|_| (0..3).fold(0, |key, _| key << 22 ^ rng.below(1 << 22) as u64)).collect();
    let mut beam = 4;
    while graph.len() <= MAX_SEARCHED_NODES
        && beam <= widest_beam.min(MAX_BEAM)
        && best.cost > STATES_A_BEAM_STEP * (beam * graph.len()) as f64 / 16.0
    {
        let found = beam_search(graph, beam, &keys, &powers, limits)?;
        best = if found.cost < best.cost { found } else { best };
        beam *= 4;
    }
    Ok((best.order, best.cost))
}

fn beam_search(
    graph: &Graph,
    beam: usize,
    keys: &[u64],
    powers: &[f64],
    limits: &mut dyn Limits,
) -> HaltResult<Prefix> {
    let mut prefixes = vec![Prefix::new(graph)];
    for _ in graph.nodes() {
        limits.tick()?;
        let mut longer = Vec::new();
        for (place, prefix) in prefixes.iter().enumerate() {
            for node in graph.nodes().filter(|&node| prefix.done[node as usize] != SWEPT) {
                let states = power(powers, prefix.weight_after(graph, node));
                // A wide frontier also costs in the steps to come.
                longer.push(((prefix.cost + 8.0 * states).to_bits(), prefix.hash ^ keys[node as usize], place, node));
            }
        }
        longer.sort_unstable();
        longer.truncate(4 * beam);
        let mut seen = std::collections::BTreeSet::new();
        let kept =
            longer.into_iter().filter(|&(_, hash, ..)| seen.insert(hash)).take(beam).map(|(_, hash, place, node)| {
                let mut prefix = Prefix { hash, ..prefixes[place].clone() };
                prefix.take(graph, node, powers);
                prefix
            });
        prefixes = kept.collect();
    }
    Ok(prefixes.swap_remove(0))
}
