//! Anneals on paths. A move joins the path's end to one of its neighbours, and drops the link that makes a path again
//! (Pósa's rotation). Whenever the two ends are linked, the cycle is scored and opened somewhere else.
//!
//! An end has no angle, so it would settle on a square where angles are dear, and the path would never close. So each
//! node charges a toll for holding the end, which grows while the end stays (as in Wang and Landau's sampling).

use super::window::Window;
use crate::limits::Rng;
use crate::model::{Direction, Objective};
use crate::puzzle::{Measure, Node};

/// Energies are in these parts of a cost.
const SCALE: i32 = 1 << 12;
/// The chance of a move is looked up in steps of this much energy.
const STEP: i32 = SCALE / 16;
const ABSENT: u32 = u32::MAX;
/// For a longest route, one move in this many tries to shorten the path.
const RETRACT_ODDS: usize = 4;

/// A cycle's arcs in order, and its cost less a constant of the window.
#[derive(Clone)]
pub struct Cycle {
    pub arcs: Vec<u32>,
    pub cost: i32,
}

pub struct Annealer<'a> {
    window: &'a Window,
    objective: &'a Objective,
    /// The cost of visiting an optional node.
    visit_cost: i32,
    path: Vec<Node>,
    /// For each node, its place in `path`.
    places: Vec<u32>,
    /// For each node, the arcs that leave it along the path; an end has `ABSENT` for one.
    held: Vec<[u32; 2]>,
    /// For each link, its own cost and that of its crossings with the path.
    link_costs: Vec<i32>,
    cost: i32,
    is_odd: bool,
    tolls: Vec<i32>,
    toll_step: i32,
    /// For each `STEP` of added energy, the chance of accepting it, out of 2³².
    chances: Vec<u32>,
    pub best: Cycle,
}

impl<'a> Annealer<'a> {
    pub fn new(window: &'a Window, objective: &'a Objective, rng: &mut Rng) -> Self {
        let nodes = window.nodes.len();
        let mut annealer = Self {
            window,
            objective,
            visit_cost: if objective.measure() == Measure::Squares { objective.unit() } else { 0 },
            path: Vec::new(),
            places: vec![ABSENT; nodes],
            held: vec![[ABSENT; 2]; nodes],
            link_costs: window.links.iter().map(|link| link.cost).collect(),
            cost: 0,
            is_odd: false,
            tolls: vec![0; nodes],
            toll_step: 0,
            chances: Vec::new(),
            best: Cycle { arcs: window.cycle.clone(), cost: 0 },
        };
        for &arc in &window.cycle {
            annealer.push(annealer.head(arc ^ 1));
            annealer.link(arc);
        }
        annealer.best.cost = annealer.cost;
        annealer.open(rng);
        annealer
    }

    /// The cost of a move that is accepted with chance 1/e. Only products are used, which are alike on every machine.
    pub fn set_temperature(&mut self, temperature: f64) {
        let factor = 1.0 / (1.0 + f64::from(STEP) / f64::from(SCALE) / temperature / 16.0);
        let a_step = (0..16).fold(1.0, |product, _| product * factor);
        let chances = std::iter::successors(Some(f64::from(u32::MAX)), |chance| Some(chance * a_step));
        self.chances = chances.take_while(|&chance| chance > 1_000.0).map(|chance| chance as u32).collect();
        self.toll_step = (0.0017 * temperature * f64::from(SCALE)) as i32;
        let lowest = self.tolls.iter().copied().min().unwrap_or(0);
        for toll in &mut self.tolls {
            *toll = (*toll - lowest).min(1 << 24);
        }
    }

    #[inline]
    fn head(&self, arc: u32) -> Node {
        self.window.arcs[arc as usize].head
    }

    #[inline]
    fn direction(&self, arc: u32) -> Direction {
        self.window.arcs.get(arc as usize).map_or(self.objective.no_direction(), |arc| arc.direction)
    }

    #[inline]
    fn angle(&self, node: Node, a: u32, b: u32) -> i32 {
        self.window.nodes[node as usize].weight * self.objective.angle_cost(self.direction(a), self.direction(b))
    }

    /// The one arc of an end.
    #[inline]
    fn last_arc(&self, end: Node) -> u32 {
        let [a, b] = self.held[end as usize];
        a.min(b)
    }

    /// The arc from a node of the path to this neighbour on it, and the node's other arc.
    #[inline]
    fn arcs_towards(&self, node: Node, next: Node) -> [u32; 2] {
        let [a, b] = self.held[node as usize];
        if a != ABSENT && self.head(a) == next { [a, b] } else { [b, a] }
    }

    #[inline]
    fn accepts(&self, energy: i32, rng: &mut Rng) -> bool {
        energy <= 0 || self.chances.get((energy / STEP) as usize).is_some_and(|&chance| rng.bits() < chance)
    }

    fn push(&mut self, node: Node) {
        self.places[node as usize] = self.path.len() as u32;
        self.path.push(node);
        self.cost += self.visit_cost;
    }

    fn link(&mut self, arc: u32) {
        self.cost += self.link_costs[arc as usize / 2];
        for arc in [arc, arc ^ 1] {
            let tail = self.head(arc ^ 1);
            let other = self.last_arc(tail);
            self.cost += self.angle(tail, other, arc);
            self.held[tail as usize] = [other, arc];
        }
        self.toggle(arc, 1);
    }

    fn unlink(&mut self, arc: u32) {
        self.cost -= self.link_costs[arc as usize / 2];
        for arc in [arc, arc ^ 1] {
            let tail = self.head(arc ^ 1);
            let [a, b] = self.held[tail as usize];
            self.cost -= self.angle(tail, a, b);
            self.held[tail as usize] = [if a == arc { b } else { a }, ABSENT];
        }
        self.toggle(arc, -1);
    }

    fn toggle(&mut self, arc: u32, sign: i32) {
        let link = &self.window.links[arc as usize / 2];
        self.is_odd ^= link.is_odd;
        for &(other, cost) in &link.crossings {
            self.link_costs[other as usize] += sign * cost;
        }
    }

    fn renumber(&mut self, from: usize) {
        for (place, &node) in self.path.iter().enumerate().skip(from) {
            self.places[node as usize] = place as u32;
        }
    }

    /// The arc from the node at this place to the next, round a closed cycle.
    fn arc_after(&self, place: usize) -> u32 {
        self.arcs_towards(self.path[place], self.path[(place + 1) % self.path.len()])[0]
    }

    /// Opens the closed cycle at a random link that is not forced.
    fn open(&mut self, rng: &mut Rng) {
        let size = self.path.len();
        let first = rng.below(size);
        let mut places = (first..size).chain(0..first);
        let Some(place) = places.find(|&place| !self.window.links[self.arc_after(place) as usize / 2].is_forced) else {
            self.path.clear();
            return;
        };
        self.unlink(self.arc_after(place));
        self.path.rotate_left((place + 1) % size);
        self.renumber(0);
    }

    pub fn run(&mut self, moves: u64, rng: &mut Rng) {
        for turn in 0..moves {
            let Some(&end) = self.path.last() else { return };
            // Both ends get their turn at moving.
            if turn % 512 == 511 {
                self.path.reverse();
                self.renumber(0);
                continue;
            }
            self.tolls[end as usize] += self.toll_step;
            if self.visit_cost != 0 && rng.below(RETRACT_ODDS) == 0 {
                self.try_retract(end, rng);
                continue;
            }
            let arc = rng.pick(&self.window.nodes[end as usize].arcs);
            match self.places[self.head(arc) as usize] {
                ABSENT => {
                    self.push(self.head(arc));
                    self.link(arc);
                }
                place if place as usize + 2 >= self.path.len() => {}
                0 => self.try_close(end, arc, rng),
                place => self.try_rotate(end, arc, place as usize, rng),
            }
        }
    }

    fn try_retract(&mut self, end: Node, rng: &mut Rng) {
        let arc = self.last_arc(end);
        let is_free = self.window.nodes[end as usize].is_optional && !self.window.links[arc as usize / 2].is_forced;
        let energy = -self.visit_cost * SCALE + self.tolls[self.head(arc) as usize] - self.tolls[end as usize];
        if self.path.len() > 2 && is_free && self.accepts(energy, rng) {
            self.unlink(arc);
            self.path.pop();
            self.places[end as usize] = ABSENT;
            self.cost -= self.visit_cost;
        }
    }

    fn try_close(&mut self, end: Node, arc: u32, rng: &mut Rng) {
        let start = self.path[0];
        let angles = self.angle(end, self.last_arc(end), arc) + self.angle(start, self.last_arc(start), arc ^ 1);
        let added = self.link_costs[arc as usize / 2] + angles;
        let has_parity = self.is_odd ^ self.window.links[arc as usize / 2].is_odd == self.window.wants_odd;
        let is_record = has_parity && self.cost + added <= self.best.cost;
        if !is_record && !self.accepts(added * SCALE, rng) {
            return;
        }
        self.link(arc);
        if is_record {
            self.best =
                Cycle { arcs: (0..self.path.len()).map(|place| self.arc_after(place)).collect(), cost: self.cost };
        }
        self.open(rng);
    }

    #[inline]
    fn try_rotate(&mut self, end: Node, arc: u32, place: usize, rng: &mut Rng) {
        let pivot = self.path[place];
        let new_end = self.path[place + 1];
        let [dropped, kept] = self.arcs_towards(pivot, new_end);
        if self.window.links[dropped as usize / 2].is_forced {
            return;
        }
        let [a, b] = self.held[new_end as usize];
        let gained = self.link_costs[arc as usize / 2]
            + self.angle(end, self.last_arc(end), arc)
            + self.angle(pivot, kept, arc ^ 1);
        let lost = self.link_costs[dropped as usize / 2] + self.angle(pivot, kept, dropped) + self.angle(new_end, a, b);
        if self.accepts((gained - lost) * SCALE + self.tolls[new_end as usize] - self.tolls[end as usize], rng) {
            self.unlink(dropped);
            self.link(arc);
            self.path[place + 1..].reverse();
            self.renumber(place + 1);
        }
    }
}
