//! A local search for given steps. It anneals on covers by cycles, where a move exchanges the jumps of an alternating
//! cycle. The energy counts the legs between successive givens that are missing or of the wrong length, and subtours.
//! It finds tours that the search along the route is slow to find, and proves nothing.

use super::pairing::Pairing;
use crate::limits::{HaltResult, Limits, Rng};
use crate::puzzle::{Graph, NO_NODE, Node, Puzzle, Square};
use crate::sorting::sort_by_rank;
use crate::subtours::fold::{Motion, group_of, image};

/// The energy of a leg that is missing; of one with the wrong length; of each jump that it is off by; and of each square
/// in a subtour. They were tuned on the giraffe's 12×12, the hardest board that we know.
const MISSING: u32 = 40;
const WRONG_LENGTH: u32 = 15;
const A_JUMP_OFF: u32 = 4;
const IN_A_SUBTOUR: u32 = 2;
/// A piece with more jumps has more ways to be wrong, and needs it colder.
const TEMPERATURES: [f64; 4] = [10.0, 10.0, 6.0, 3.5];
/// A leg's weight, in parts of this, grows while it is wrong and fades otherwise, which frees the search from traps.
const FULL_WEIGHT: u32 = 1_024;
const WEIGHT_GAIN: u32 = 8;
const TICKS_TO_FADE: u32 = 400;
/// The loose end of an alternating cycle tries to move this often.
const TRIES: usize = 8;
/// A symmetry that reverses a tour keeps two of its jumps at most. Covers that keep more are far more common, and
/// would hold the search for good if each such jump did not cost this.
const A_SPARE_OWN_IMAGE: u32 = 20;
const CERTAIN: usize = 1 << 24;
const MOVES_A_TICK: u64 = 4_096;

/// A given square, and the leg from it to the next.
struct Leg {
    from: Node,
    step: usize,
    jumps: usize,
    extra_weight: u32,
}

pub struct Annealer<'a> {
    graph: &'a Graph,
    /// An open tour has one more node, next to all others, which closes it.
    neighbours: Vec<Vec<Node>>,
    symmetries: Vec<Motion>,
    legs: Vec<Leg>,
    /// For each node, the leg that begins there.
    leg_at: Vec<Option<u16>>,
    /// The two nodes that each node is joined to.
    cover: Vec<[Node; 2]>,
    energy: u32,
    dropped: Vec<[Node; 2]>,
    added: Vec<[Node; 2]>,
    /// For each rise in energy, the chance of accepting it, out of `CERTAIN`.
    chances: Vec<usize>,
}

impl<'a> Annealer<'a> {
    /// `start` is a tour with the puzzle's symmetry, which need not have its steps. The pairing gives each step an image.
    pub fn new(puzzle: &Puzzle, graph: &'a Graph, pairing: &Pairing, start: &[Square]) -> Self {
        let hub = (!puzzle.kind().closes()).then_some(graph.len() as Node);
        let mut neighbours: Vec<Vec<Node>> =
            graph.nodes().map(|node| graph.neighbours(node).iter().copied().chain(hub).collect()).collect();
        neighbours.extend(hub.map(|_| graph.nodes().collect()));
        let size = neighbours.len();
        let motion =
            puzzle.symmetry().map(|symmetry| graph.images(puzzle.board(), symmetry).into_iter().chain(hub).collect());

        let givens =
            puzzle.givens().into_iter().filter_map(|(square, step)| Some((graph.node(square)?, step as usize - 1)));
        let with_images =
            givens.flat_map(|(node, step)| [(node, step), (pairing.motion[node as usize], pairing.partners[step])]);
        let mut givens: Vec<(Node, usize)> = with_images.chain(hub.map(|hub| (hub, size - 1))).collect();
        sort_by_rank(&mut givens, |&(_, step)| step as f64);
        givens.dedup();
        let mut legs = Vec::new();
        let mut leg_at = vec![None; size];
        for (&(from, step), &(_, next_step)) in givens.iter().zip(givens.iter().cycle().skip(1)) {
            leg_at[from as usize] = Some(legs.len() as u16);
            legs.push(Leg { from, step, jumps: (next_step + size - step - 1) % size + 1, extra_weight: 0 });
        }

        let cycle: Vec<Node> = start.iter().filter_map(|&square| graph.node(square)).chain(hub).collect();
        let mut cover = vec![[NO_NODE; 2]; size];
        for (place, &node) in cycle.iter().enumerate() {
            cover[node as usize] = [cycle[(place + 1) % size], cycle[(place + size - 1) % size]];
        }
        let mut annealer = Self {
            graph,
            neighbours,
            symmetries: group_of(size, &Vec::from_iter(motion)),
            legs,
            leg_at,
            cover,
            energy: 0,
            dropped: Vec::new(),
            added: Vec::new(),
            chances: Vec::new(),
        };
        annealer.energy = annealer.measure();
        annealer
    }

    /// Goes on for about this many moves.
    pub fn run(&mut self, moves: u64, limits: &mut dyn Limits) -> HaltResult<Option<Vec<Square>>> {
        for temperature in TEMPERATURES {
            // Products round alike on every platform, which `exp` does not.
            let chances =
                std::iter::successors(Some(CERTAIN as f64), |chance| Some(chance * (1.0 - 1.0 / temperature)));
            self.chances = chances.take_while(|&chance| chance >= 1.0).map(|chance| chance as usize).collect();
            if let Some(route) = self.run_at_one_temperature(moves / TEMPERATURES.len() as u64, limits)? {
                return Ok(Some(route));
            }
        }
        Ok(None)
    }

    fn run_at_one_temperature(&mut self, moves: u64, limits: &mut dyn Limits) -> HaltResult<Option<Vec<Square>>> {
        for _ in 0..moves.div_ceil(MOVES_A_TICK) {
            let rng = limits.rng();
            for _ in 0..MOVES_A_TICK {
                if self.energy == 0 {
                    return Ok(Some(self.route()));
                }
                self.try_a_move(rng);
            }
            for number in 0..self.legs.len() {
                let (energy, _) = self.measure_leg(number);
                let weight = &mut self.legs[number].extra_weight;
                *weight += if energy > 0 { WEIGHT_GAIN } else { 0 };
                *weight -= weight.div_ceil(TICKS_TO_FADE);
            }
            self.energy = self.measure();
            limits.tick()?;
        }
        Ok(None)
    }

    fn try_a_move(&mut self, rng: &mut Rng) {
        if self.alternate(rng) {
            let energy = self.measure();
            let chance = self.chances.get(energy.saturating_sub(self.energy) as usize);
            if energy <= self.energy || chance.is_some_and(|&chance| rng.below(CERTAIN) < chance) {
                self.energy = energy;
                return;
            }
        }
        while let Some(jump) = self.added.pop() {
            self.unlink(jump);
        }
        while let Some(jump) = self.dropped.pop() {
            self.link(jump);
        }
    }

    fn is_own_image(&self, [a, b]: [Node; 2]) -> bool {
        matches!(&self.symmetries[..], [_, motion] if motion[a as usize] == b)
    }

    /// The jumps of the cover that are their own image.
    fn own_images(&self) -> usize {
        let [_, motion] = &self.symmetries[..] else { return 0 };
        self.cover.iter().zip(motion).filter(|(joined, image)| joined.contains(image)).count() / 2
    }

    fn has(&self, [a, b]: [Node; 2]) -> bool {
        self.cover[a as usize].contains(&b)
    }

    fn replace(&mut self, node: Node, old: Node, new: Node) {
        let own = &mut self.cover[node as usize];
        own[usize::from(own[0] != old)] = new;
    }

    fn link(&mut self, [a, b]: [Node; 2]) {
        self.replace(a, NO_NODE, b);
        self.replace(b, NO_NODE, a);
    }

    fn unlink(&mut self, [a, b]: [Node; 2]) {
        self.replace(a, b, NO_NODE);
        self.replace(b, a, NO_NODE);
    }

    fn drop_jump(&mut self, [a, b]: [Node; 2]) {
        self.unlink([a, b]);
        self.dropped.push([a.min(b), a.max(b)]);
    }

    fn add_jump(&mut self, [a, b]: [Node; 2]) {
        self.link([a, b]);
        self.added.push([a.min(b), a.max(b)]);
    }

    /// Drops a jump, and passes its loose end on from square to square until it meets the other. False if it does not.
    fn alternate(&mut self, rng: &mut Rng) -> bool {
        self.dropped.clear();
        self.added.clear();
        let tail = rng.below(self.cover.len()) as Node;
        let mut head = self.cover[tail as usize][rng.below(2)];
        self.drop_jump([tail, head]);
        // A jump that is its own image can only be traded for another such, by an exchange that is symmetric itself.
        let is_own_image = self.is_own_image([head, tail]);
        for _ in 0..TRIES {
            let next = rng.pick(&self.neighbours[head as usize]);
            let loose = self.cover[next as usize][rng.below(2)];
            let is_fresh = |[a, b]: [Node; 2]| {
                !self.dropped.contains(&[a.min(b), a.max(b)]) && !self.added.contains(&[a.min(b), a.max(b)])
            };
            if next == tail
                || loose == tail
                || self.has([head, next])
                || !is_fresh([head, next])
                || !is_fresh([next, loose])
            {
                continue;
            }
            let target = if is_own_image { self.symmetries[1][loose as usize] } else { tail };
            let closes = self.neighbours[loose as usize].contains(&target)
                && !self.has([loose, target])
                && is_fresh([loose, target]);
            self.drop_jump([next, loose]);
            self.add_jump([head, next]);
            head = loose;
            if closes {
                return self.mirror([head, target]);
            }
        }
        false
    }

    /// Ends the exchange with its last jump, and makes it at each of its images too. False if they get in each other's way.
    fn mirror(&mut self, last: [Node; 2]) -> bool {
        let dropped = self.dropped.len();
        for member in 1..self.symmetries.len() {
            for place in 0..dropped {
                let jump = image(&self.symmetries[member], self.dropped[place]);
                if self.added.contains(&jump) {
                    return false;
                } else if self.has(jump) {
                    self.drop_jump(jump);
                }
            }
        }
        let added = self.added.len();
        for member in 0..self.symmetries.len() {
            for place in 0..=added {
                let jump = image(&self.symmetries[member], if place < added { self.added[place] } else { last });
                if self.has(jump) {
                    continue;
                } else if !jump.iter().all(|&end| self.has([end, NO_NODE])) {
                    return false;
                }
                self.add_jump(jump);
            }
        }
        self.added.len() == self.dropped.len()
    }

    /// The node after this one, coming from `before`.
    fn after(&self, before: Node, node: Node) -> Node {
        let [a, b] = self.cover[node as usize];
        a ^ b ^ before
    }

    /// The leg whose given is reached first on setting out this way, and the jumps to it.
    fn walk(&self, mut before: Node, mut node: Node) -> (usize, usize) {
        let mut jumps = 1;
        loop {
            if let Some(leg) = self.leg_at[node as usize] {
                return (usize::from(leg), jumps);
            }
            let next = self.after(before, node);
            before = node;
            node = next;
            jumps += 1;
        }
    }

    /// A leg's energy, and the jumps on both sides of its given up to the next givens.
    fn measure_leg(&self, number: usize) -> (u32, usize) {
        let leg = &self.legs[number];
        let mut energy = MISSING;
        let mut walked = 0;
        for first in self.cover[leg.from as usize] {
            let (reached, jumps) = self.walk(leg.from, first);
            walked += jumps;
            if reached == (number + 1) % self.legs.len() {
                let off = jumps.abs_diff(leg.jumps) as u32;
                energy =
                    energy.min(if off == 0 { 0 } else { (WRONG_LENGTH + A_JUMP_OFF * off).min(MISSING - A_JUMP_OFF) });
            }
        }
        (energy * (FULL_WEIGHT + leg.extra_weight) / FULL_WEIGHT, walked)
    }

    fn measure(&self) -> u32 {
        let mut energy = 0;
        let mut walked = 0;
        for (of_leg, jumps) in (0..self.legs.len()).map(|number| self.measure_leg(number)) {
            energy += of_leg;
            walked += jumps;
        }
        let in_subtours = self.cover.len() - walked / 2;
        let spare_own_images = self.own_images().saturating_sub(2);
        energy + IN_A_SUBTOUR * in_subtours as u32 + A_SPARE_OWN_IMAGE * spare_own_images as u32
    }

    /// The tour, once the energy is 0.
    fn route(&self) -> Vec<Square> {
        let Leg { from, step, jumps, .. } = self.legs[0];
        let [one, other] = self.cover[from as usize];
        let mut node = if self.walk(from, one) == (1 % self.legs.len(), jumps) { one } else { other };
        let mut cycle = vec![from];
        while node != from {
            cycle.push(node);
            node = self.after(cycle[cycle.len() - 2], node);
        }
        cycle.rotate_right(step);
        self.graph.squares_of(&cycle[..self.graph.len()])
    }
}
