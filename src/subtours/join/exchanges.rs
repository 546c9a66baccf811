//! For subtours that no pair of jumps can join: longer exchanges along their borders, and exchanges nearby that
//! join nothing but reshape the border.

use super::cycle_forest::CycleForest;
use super::joiner::Joiner;
use crate::limits::{HaltResult, Limits, Rng};
use crate::puzzle::{NO_NODE, Node};
use crate::subtours::cover::{repeats_a_jump, steps};

/// Exchanges tried between two looks at the clock.
const CLOCK_STRIDE: usize = 1024;
/// Looking at this many arcs in a sweep for borders takes as long as one try.
const ARCS_A_TRY: usize = 200;
/// The squares that a search for one exchange usually gets to see.
const REACH: usize = 100;
/// One time in this many, an exchange that splits a subtour is made all the same.
const UPHILL_ODDS: usize = 8;
/// The longest random walk from a border to the jump that reshapes it.
const STRAY: usize = 4;

/// A jump that could go into a layer.
#[derive(Clone, Copy)]
struct Candidate {
    layer: usize,
    ends: [Node; 2],
}

struct Exchanger<'a, 'b> {
    joiner: &'b mut Joiner<'a>,
    forests: Vec<CycleForest>,
    /// For each node reached by the search: the node before it, and the one between them.
    parents: Vec<[Node; 2]>,
    queue: Vec<Node>,
}

impl Joiner<'_> {
    /// Goes on until all is joined, or `patience` tries in a row have brought no fewer subtours.
    pub fn join_by_exchanges(&mut self, patience: usize, limits: &mut dyn Limits) -> HaltResult<()> {
        if self.is_done() {
            return Ok(());
        }
        let nodes = self.graph.len();
        let forests = self.layers.iter().map(|layer| CycleForest::new(nodes, &layer.cycles())).collect();
        // A sweep for borders costs as much as this many tries, so they are worth making before the next.
        let tries_a_sweep = 8 + self.graph.arcs() / ARCS_A_TRY;
        let mut fewest = self.cycles;
        let mut futile = 0;
        let mut exchanger = Exchanger { joiner: self, forests, parents: vec![[NO_NODE; 2]; nodes], queue: Vec::new() };
        loop {
            let mut borders = exchanger.borders();
            limits.rng().shuffle(&mut borders);
            let mut tries = 0;
            while tries < tries_a_sweep && !borders.is_empty() {
                borders.retain(|&Candidate { layer, ends: [a, b] }| !exchanger.forests[layer].together(a, b));
                for &border in &borders {
                    if tries % CLOCK_STRIDE == CLOCK_STRIDE - 1 {
                        limits.note_cycles(exchanger.joiner.cycles);
                        limits.tick()?;
                    }
                    if !exchanger.work_at(border, limits.rng()) {
                        continue;
                    }
                    tries += 1;
                    futile += 1;
                    if exchanger.joiner.cycles < fewest {
                        fewest = exchanger.joiner.cycles;
                        futile = 0;
                    }
                    if exchanger.joiner.is_done() || futile > patience {
                        return Ok(());
                    }
                }
            }
            if tries == 0 {
                return Ok(());
            }
            limits.time_left()?;
        }
    }
}

impl Exchanger<'_, '_> {
    /// The jumps that lead from one subtour to another.
    fn borders(&self) -> Vec<Candidate> {
        let graph = self.joiner.graph;
        let mut borders = Vec::new();
        let mut labels = vec![0u32; graph.len()];
        for layer in (0..self.forests.len()).filter(|&layer| self.forests[layer].count > 1) {
            for (cycle, label) in self.joiner.layers[layer].cycles().iter().zip(0..) {
                for &node in cycle {
                    labels[node as usize] = label;
                }
            }
            let crossing = graph.edges().filter(|&[a, b]| labels[a as usize] != labels[b as usize]);
            borders.extend(crossing.map(|ends| Candidate { layer, ends }));
        }
        borders
    }

    /// Tries to bring in the border jump, then a jump a short random walk away. False if it is a border no more.
    fn work_at(&mut self, border: Candidate, rng: &mut Rng) -> bool {
        let Candidate { layer, ends } = border;
        if self.forests[layer].together(ends[0], ends[1]) {
            return false;
        }
        let before = self.joiner.cycles;
        self.bring_in(border, rng);
        if self.joiner.cycles >= before {
            let mut ends = [NO_NODE, rng.pick(&ends)];
            for _ in 0..=rng.below(STRAY) {
                ends = [ends[1], rng.pick(self.joiner.graph.neighbours(ends[1]))];
            }
            let layer = rng.below(self.forests.len());
            if !self.joiner.layers[layer].has(ends[0], ends[1]) {
                self.bring_in(Candidate { layer, ends }, rng);
            }
        }
        true
    }

    /// Makes a short exchange that adds the jump, unless that leaves more subtours.
    fn bring_in(&mut self, candidate: Candidate, rng: &mut Rng) {
        let Candidate { layer, ends: [a, b] } = candidate;
        let traded = !self.joiner.is_unused(a, b);
        let Some(walk) = self.alternating_walk(candidate, traded, rng) else { return };
        let cycles = self.count_cycles_after(layer, &walk, traded, 0);
        // A rare step backwards gets out of dead ends.
        if cycles <= self.joiner.cycles + usize::from(rng.below(UPHILL_ODDS) == 0) {
            self.joiner.exchange(layer, &walk, traded, cycles);
        } else {
            self.count_cycles_after(layer, &walk, traded, 1);
        }
    }

    /// Makes the exchange in the rings alone (`undo` 0) or takes it back (1), and counts the cycles.
    fn count_cycles_after(&mut self, layer: usize, walk: &[Node], traded: bool, undo: usize) -> usize {
        for (layer, first_added) in [(layer, undo), (layer ^ 1, undo ^ 1)].into_iter().take(1 + usize::from(traded)) {
            let forests = &mut self.forests[layer];
            for [a, b] in steps(walk).skip(1 - first_added).step_by(2) {
                forests.cut(a, b);
            }
            for [a, b] in steps(walk).skip(first_added).step_by(2) {
                forests.link(a, b);
            }
        }
        self.forests.iter().map(|forests| forests.count).sum()
    }

    /// A short closed walk from the opening, on jumps to add and jumps of the layer in turn. Those to add are
    /// unused, or if `traded` all in the other layer.
    fn alternating_walk(&mut self, candidate: Candidate, traded: bool, rng: &mut Rng) -> Option<Vec<Node>> {
        let Self { joiner, parents, queue, .. } = self;
        let graph = joiner.graph;
        let cover = &joiner.layers[candidate.layer];
        let flip = rng.below(2);
        let home = candidate.ends[flip];
        let first = candidate.ends[1 - flip];
        let can_add = |a, b| {
            if traded {
                joiner.layers[candidate.layer ^ 1].has(a, b)
            } else {
                graph.arc(a, b).is_some() && joiner.is_unused(a, b)
            }
        };
        // Most searches end within a few squares; now and then one may go much further.
        let reach = REACH << (rng.below(1 << 16).trailing_zeros().min(16) / 2);

        for node in queue.drain(..) {
            parents[node as usize][0] = NO_NODE;
        }
        parents[home as usize] = [home, NO_NODE];
        queue.push(home);
        let mut expanded = 0;
        while expanded < queue.len() && queue.len() < reach {
            let node = queue[expanded];
            expanded += 1;
            let ways = match node == home {
                true => std::slice::from_ref(&first),
                false if traded => joiner.layers[candidate.layer ^ 1].links(node),
                false => graph.neighbours(node),
            };
            let (later, sooner) = ways.split_at(rng.below(ways.len()));
            for &through in sooner.iter().chain(later).take(reach) {
                if !traded && !joiner.is_unused(node, through) {
                    continue;
                }
                let flip = rng.below(2);
                for beyond in [flip, 1 - flip].map(|slot| cover.links(through)[slot]) {
                    if parents[beyond as usize][0] != NO_NODE {
                        continue;
                    }
                    parents[beyond as usize] = [node, through];
                    queue.push(beyond);
                    let lasts = [flip, 1 - flip].map(|slot| cover.links(home)[slot]);
                    if let Some(last) = lasts.into_iter().find(|&last| can_add(beyond, last)) {
                        let mut walk = vec![last, beyond];
                        while let Some(&node) = walk.last().filter(|&&node| node != home) {
                            walk.extend([parents[node as usize][1], parents[node as usize][0]]);
                        }
                        walk.reverse();
                        if !repeats_a_jump(steps(&walk)) {
                            return Some(walk);
                        }
                    }
                }
            }
        }
        None
    }
}
