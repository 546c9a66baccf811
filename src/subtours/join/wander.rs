//! For subtours that no pair of jumps can join: longer exchanges along their borders, and exchanges nearby that
//! join nothing but reshape the border.

use super::joiner::Joiner;
use super::rings::Rings;
use crate::effort::{Dice, Effort, Step};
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
struct Opening {
    layer: usize,
    ends: [Node; 2],
}

struct Wanderer<'a, 'b> {
    joiner: &'b mut Joiner<'a>,
    rings: Vec<Rings>,
    /// For each node reached by the search: the node before it, and the one between them.
    came: Vec<[Node; 2]>,
    queue: Vec<Node>,
}

impl Joiner<'_> {
    /// Goes on until all is joined, or `patience` tries in a row have brought no fewer subtours.
    pub fn wander(&mut self, patience: usize, effort: &mut dyn Effort) -> Step<()> {
        if self.is_done() {
            return Ok(());
        }
        let nodes = self.graph.len();
        let rings = self.layers.iter().map(|layer| Rings::new(nodes, &layer.cycles())).collect();
        // A sweep for borders costs as much as this many tries, so they are worth making before the next.
        let tries_a_sweep = 8 + self.graph.arcs() / ARCS_A_TRY;
        let (mut fewest, mut futile) = (self.cycles, 0);
        let mut wanderer = Wanderer { joiner: self, rings, came: vec![[NO_NODE; 2]; nodes], queue: Vec::new() };
        loop {
            let mut borders = wanderer.borders();
            effort.dice().shuffle(&mut borders);
            let mut tries = 0;
            while tries < tries_a_sweep && !borders.is_empty() {
                borders.retain(|&Opening { layer, ends: [a, b] }| !wanderer.rings[layer].together(a, b));
                for &border in &borders {
                    if tries % CLOCK_STRIDE == CLOCK_STRIDE - 1 {
                        effort.note_cycles(wanderer.joiner.cycles);
                        effort.tick()?;
                    }
                    if !wanderer.work_at(border, effort.dice()) {
                        continue;
                    }
                    (tries, futile) = (tries + 1, futile + 1);
                    if wanderer.joiner.cycles < fewest {
                        (fewest, futile) = (wanderer.joiner.cycles, 0);
                    }
                    if wanderer.joiner.is_done() || futile > patience {
                        return Ok(());
                    }
                }
            }
            if tries == 0 {
                return Ok(());
            }
            effort.time_left()?;
        }
    }
}

impl Wanderer<'_, '_> {
    /// The jumps that lead from one subtour to another.
    fn borders(&self) -> Vec<Opening> {
        let graph = self.joiner.graph;
        let mut borders = Vec::new();
        let mut labels = vec![0u32; graph.len()];
        for layer in (0..self.rings.len()).filter(|&layer| self.rings[layer].count > 1) {
            for (cycle, label) in self.joiner.layers[layer].cycles().iter().zip(0..) {
                cycle.iter().for_each(|&node| labels[node as usize] = label);
            }
            let crossing = graph.edges().filter(|&[a, b]| labels[a as usize] != labels[b as usize]);
            borders.extend(crossing.map(|ends| Opening { layer, ends }));
        }
        borders
    }

    /// Tries to bring in the border jump, then a jump a short random walk away. False if it is a border no more.
    fn work_at(&mut self, border: Opening, dice: &mut Dice) -> bool {
        let Opening { layer, ends } = border;
        if self.rings[layer].together(ends[0], ends[1]) {
            return false;
        }
        let before = self.joiner.cycles;
        self.bring_in(border, dice);
        if self.joiner.cycles >= before {
            let mut ends = [NO_NODE, dice.pick(&ends)];
            for _ in 0..=dice.below(STRAY) {
                ends = [ends[1], dice.pick(self.joiner.graph.neighbours(ends[1]))];
            }
            let layer = dice.below(self.rings.len());
            if !self.joiner.layers[layer].has(ends[0], ends[1]) {
                self.bring_in(Opening { layer, ends }, dice);
            }
        }
        true
    }

    /// Makes a short exchange that adds the jump, unless that leaves more subtours.
    fn bring_in(&mut self, opening: Opening, dice: &mut Dice) {
        let Opening { layer, ends: [a, b] } = opening;
        let traded = !self.joiner.is_unused(a, b);
        let Some(walk) = self.alternating_walk(opening, traded, dice) else { return };
        let cycles = self.rehearse(layer, &walk, traded, 0);
        // A rare step backwards gets out of dead ends.
        if cycles <= self.joiner.cycles + usize::from(dice.below(UPHILL_ODDS) == 0) {
            self.joiner.exchange(layer, &walk, traded, cycles);
        } else {
            self.rehearse(layer, &walk, traded, 1);
        }
    }

    /// Makes the exchange in the rings alone (`undo` 0) or takes it back (1), and counts the cycles.
    fn rehearse(&mut self, layer: usize, walk: &[Node], traded: bool, undo: usize) -> usize {
        for (layer, first_added) in [(layer, undo), (layer ^ 1, undo ^ 1)].into_iter().take(1 + usize::from(traded)) {
            let rings = &mut self.rings[layer];
            steps(walk).skip(1 - first_added).step_by(2).for_each(|[a, b]| rings.cut(a, b));
            steps(walk).skip(first_added).step_by(2).for_each(|[a, b]| rings.link(a, b));
        }
        self.rings.iter().map(|rings| rings.count).sum()
    }

    /// A short closed walk from the opening, on jumps to add and jumps of the layer in turn. Those to add are
    /// unused, or if `traded` all in the other layer.
    fn alternating_walk(&mut self, opening: Opening, traded: bool, dice: &mut Dice) -> Option<Vec<Node>> {
        let Self { joiner, came, queue, .. } = self;
        let (graph, cover) = (joiner.graph, &joiner.layers[opening.layer]);
        let flip = dice.below(2);
        let (home, first) = (opening.ends[flip], opening.ends[1 - flip]);
        let can_add = |a, b| match traded {
            true => joiner.layers[opening.layer ^ 1].has(a, b),
            false => graph.arc(a, b).is_some() && joiner.is_unused(a, b),
        };
        // Most searches end within a few squares; now and then one may go much further.
        let reach = REACH << (dice.below(1 << 16).trailing_zeros().min(16) / 2);

        queue.drain(..).for_each(|node| came[node as usize][0] = NO_NODE);
        came[home as usize] = [home, NO_NODE];
        queue.push(home);
        let mut expanded = 0;
        while expanded < queue.len() && queue.len() < reach {
            let node = queue[expanded];
            expanded += 1;
            let ways = match node == home {
                true => std::slice::from_ref(&first),
                false if traded => joiner.layers[opening.layer ^ 1].links(node),
                false => graph.neighbours(node),
            };
            let (later, sooner) = ways.split_at(dice.below(ways.len()));
            for &through in sooner.iter().chain(later).take(reach) {
                if !traded && !joiner.is_unused(node, through) {
                    continue;
                }
                let flip = dice.below(2);
                for beyond in [flip, 1 - flip].map(|slot| cover.links(through)[slot]) {
                    if came[beyond as usize][0] != NO_NODE {
                        continue;
                    }
                    came[beyond as usize] = [node, through];
                    queue.push(beyond);
                    let lasts = [flip, 1 - flip].map(|slot| cover.links(home)[slot]);
                    if let Some(last) = lasts.into_iter().find(|&last| can_add(beyond, last)) {
                        let mut walk = vec![last, beyond];
                        while let Some(&node) = walk.last().filter(|&&node| node != home) {
                            walk.extend([came[node as usize][1], came[node as usize][0]]);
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
