//! What is left of the problem at a node of the search, split into one small problem for each square: its star.
//! A star picks the jumps that it still lacks among its free ones, its slots, whatever its neighbours pick.

use super::costs::Costs;
use crate::model::{Direction, Objective};
use crate::puzzle::{Measure, Node};
use crate::search::trail::{Edge, Trail};
use std::ops::Range;

/// Costs are counted in whole numbers, in these parts.
pub const UNIT: i64 = 1 << 16;
/// The cost of a choice that does not exist. Sums of a few still fit.
pub const NEVER: i64 = i64::MAX / 8;

pub struct Slot {
    pub star: usize,
    pub direction: Direction,
    /// In halves.
    pub own_cost: i32,
    /// With the price of its jump, in `UNIT`s.
    pub cost: i64,
    /// What the star's best choice costs more with this slot, and without it.
    pub regret_with: i64,
    pub regret_without: i64,
}

pub struct Star {
    pub slots: Range<usize>,
    pub lacks_two: bool,
    /// It may take no jump, which costs one square.
    pub may_skip: bool,
    pub has_angles: bool,
}

pub struct FreeJump {
    pub edge: Edge,
    /// At its lower node, and at its higher.
    pub slots: [usize; 2],
}

#[derive(Default)]
pub struct Stars {
    pub stars: Vec<Star>,
    pub slots: Vec<Slot>,
    pub jumps: Vec<FreeJump>,
    /// The cost of all that is decided, in `UNIT`s.
    pub constant: i64,
    /// For each jump that is free, its place in `jumps`.
    places: Vec<usize>,
}

impl Stars {
    /// The trail's degrees have been propagated.
    pub fn rebuild(&mut self, trail: &Trail, costs: &Costs) {
        self.stars.clear();
        self.slots.clear();
        self.jumps.clear();
        self.places.resize(trail.ends.len(), 0);
        let jump_costs = costs.of_jumps(trail);
        self.constant = jump_costs.taken * UNIT / 2;
        for node in trail.graph.nodes() {
            self.add_star(trail, costs, &jump_costs.added, node);
        }
    }

    fn add_star(&mut self, trail: &Trail, costs: &Costs, jump_costs: &[i32], node: Node) {
        let objective = &costs.objective;
        let first = self.slots.len();
        let mut taken = [objective.no_direction(); 2];
        let mut taken_count = 0;
        for arc in trail.graph.arcs_from(node) {
            let edge = trail.edge_of(arc);
            let direction = costs.directions[arc];
            match trail.value(edge, 0) {
                Some(false) => {}
                Some(true) => {
                    taken[taken_count] = direction;
                    taken_count += 1;
                }
                None => {
                    let slot = self.slots.len();
                    let is_lower = node < trail.graph.head(arc);
                    if is_lower {
                        self.places[edge as usize] = self.jumps.len();
                        self.jumps.push(FreeJump { edge, slots: [slot; 2] });
                    }
                    self.jumps[self.places[edge as usize]].slots[1] = slot;
                    let own_cost = if is_lower { jump_costs[edge as usize] } else { 0 };
                    let star = self.stars.len();
                    self.slots.push(Slot { star, direction, own_cost, cost: 0, regret_with: 0, regret_without: 0 });
                }
            }
        }

        let slots = first..self.slots.len();
        let is_square = trail.graph.square(node).is_some();
        if objective.measure() == Measure::Squares && is_square && taken_count + slots.len() > 0 {
            self.constant -= UNIT;
        }
        self.constant += UNIT * i64::from(objective.angle_cost(taken[0], taken[1]));
        if slots.is_empty() {
            return;
        }
        for slot in &mut self.slots[slots.clone()] {
            slot.own_cost += 2 * objective.angle_cost(taken[0], slot.direction);
        }
        let lacks_two = taken_count == 0;
        let has_angles = lacks_two && is_square && objective.measure().is_angle();
        self.stars.push(Star { slots, lacks_two, may_skip: lacks_two && trail.is_optional(node), has_angles });
    }

    /// The sum of each star's best choice at the slots' costs, which is a lower bound. It also sets the regrets.
    pub fn solve(&mut self, objective: &Objective) -> i64 {
        let mut bound = self.constant;
        for star in &self.stars {
            let slots = &mut self.slots[star.slots.clone()];
            bound += if star.has_angles { best_pair(slots, objective) } else { cheapest(slots, star) };
        }
        bound
    }
}

/// For a star whose slots' costs just add up.
fn cheapest(slots: &mut [Slot], star: &Star) -> i64 {
    let [mut first, mut second, mut third] = [NEVER; 3];
    for slot in &*slots {
        third = third.min(second.max(slot.cost));
        second = second.min(first.max(slot.cost));
        first = first.min(slot.cost);
    }
    let (visit, dearest, spare) = if star.lacks_two { (first + second, second, third) } else { (first, first, second) };
    let skip = if star.may_skip { UNIT } else { NEVER };
    let best = visit.min(skip);
    for slot in slots {
        slot.regret_with = visit + (slot.cost - dearest).max(0) - best;
        slot.regret_without = skip.min(visit + (spare - slot.cost).max(0)) - best;
    }
    best
}

fn best_pair(slots: &mut [Slot], objective: &Objective) -> i64 {
    let angle = UNIT * i64::from(objective.unit());
    let cost_of = |a: &Slot, b: &Slot| {
        a.cost + b.cost + angle * i64::from(objective.counted_with(a.direction)[usize::from(b.direction)])
    };
    let mut best = NEVER;
    let mut chosen = [0; 2];
    for slot in &mut *slots {
        slot.regret_with = NEVER;
    }
    for second in 1..slots.len() {
        for first in 0..second {
            let cost = cost_of(&slots[first], &slots[second]);
            slots[first].regret_with = slots[first].regret_with.min(cost);
            slots[second].regret_with = slots[second].regret_with.min(cost);
            if cost < best {
                best = cost;
                chosen = [first, second];
            }
        }
    }

    let mut without = [NEVER; 2];
    for second in 1..slots.len() {
        for first in 0..second {
            let cost = cost_of(&slots[first], &slots[second]);
            for (without, avoided) in without.iter_mut().zip(chosen) {
                *without = (*without).min(if first == avoided || second == avoided { NEVER } else { cost });
            }
        }
    }
    for slot in &mut *slots {
        slot.regret_with -= best;
        slot.regret_without = 0;
    }
    for (without, slot) in without.into_iter().zip(chosen) {
        slots[slot].regret_without = without - best;
    }
    best
}
