//! A Lagrangian bound, with the reduced costs that microlp does not give, at a thousandth of the cost of an LP.
//!
//! Each jump has a price, which one of its squares pays and the other earns. Whatever the prices, the stars' best
//! choices add up to a lower bound, and it is worked out in whole numbers. The best prices reach the bound of the LP
//! without cuts. To find good ones, each choice gets a weight that halves `sharpness` times for each unit of cost, and
//! each jump's price is scaled until its two stars are equally likely to take it (Sinkhorn's method).

use super::costs::Costs;
use super::stars::{FreeJump, Stars, UNIT};
use crate::model::Objective;
use crate::search::inequality::{BEATEN, Conflict};
use crate::search::trail::{Edge, Reason, Trail, UNUSED, in_layer};

/// Odds beyond this are lost in rounding.
const MAX_ODDS: f64 = 1e9;
/// The most by which the two stars' odds are taken to differ in one step.
const MAX_RATIO: f64 = 256.0;
/// Products of a few weights stay within the range of `f64`.
const MAX_EXPONENT: i64 = 300;

/// The weights of a star's slots, and of all its choices, added up.
#[derive(Clone, Copy, Default)]
struct Totals {
    slots: f64,
    choices: f64,
}

pub struct Lagrangian {
    sharpness: i64,
    /// For each jump, the weight of its price at its lower node. At the higher it is the inverse.
    pub multipliers: Vec<f64>,
    stars: Stars,
    weights: Vec<f64>,
    /// The weight of an angle that the goal counts.
    angle_weight: f64,
    totals: Vec<Totals>,
    /// For each free jump, how likely its stars are to take it.
    shares: Vec<f64>,
    /// In `UNIT`s.
    bound: i64,
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-MAX_EXPONENT, MAX_EXPONENT) + 1023) as u64) << 52)
}

/// To within 0.001, and unlike the library's the same on every machine.
fn log2(number: f64) -> f64 {
    let exponent = (number.to_bits() >> 52) as i64 - 1023;
    let x = f64::from_bits(number.to_bits() & ((1 << 52) - 1) | 1023 << 52) - 1.0;
    exponent as f64 + x * (1.4235 + x * (-0.5878 + x * 0.1643))
}

impl Lagrangian {
    /// `sharpness` is even.
    pub fn new(trail: &Trail, sharpness: i64) -> Self {
        Self {
            sharpness,
            multipliers: vec![1.0; trail.ends.len()],
            stars: Stars::default(),
            weights: Vec::new(),
            angle_weight: 1.0,
            totals: Vec::new(),
            shares: Vec::new(),
            bound: 0,
        }
    }

    pub fn sharpness(&self) -> i64 {
        self.sharpness
    }

    /// Doubles the sharpness, at the same prices. That allows a closer bound, but the scaling takes longer.
    pub fn sharpen(&mut self) {
        self.sharpness *= 2;
        for multiplier in &mut self.multipliers {
            *multiplier = bounded(*multiplier * *multiplier);
        }
    }

    pub fn soften(&mut self) {
        self.sharpness /= 2;
        for multiplier in &mut self.multipliers {
            *multiplier = multiplier.sqrt();
        }
    }

    /// Turns to the problem that the trail leaves.
    pub fn load(&mut self, trail: &Trail, costs: &Costs) {
        self.stars.rebuild(trail, costs);
        self.angle_weight = power_of_two(-self.sharpness * i64::from(costs.objective.unit()));
        self.weights.clear();
        let weight = |halves: i32| power_of_two(-self.sharpness * i64::from(halves) / 2);
        self.weights.extend(self.stars.slots.iter().map(|slot| weight(slot.own_cost)));
        for &FreeJump { edge, slots: [lower, higher] } in &self.stars.jumps {
            self.weights[lower] *= self.multipliers[edge as usize];
            self.weights[higher] /= self.multipliers[edge as usize];
        }
        self.totals.resize(self.stars.stars.len(), Totals::default());
        self.shares.resize(self.stars.jumps.len(), 0.5);
    }

    pub fn free_jumps(&self) -> usize {
        self.stars.jumps.len()
    }

    /// The weight of these slots as partners of one.
    #[inline(always)]
    fn partners(&self, slot: usize, others: std::ops::Range<usize>, objective: &Objective) -> f64 {
        let is_counted = objective.counted_with(self.stars.slots[slot].direction);
        let mut partners = 0.0;
        for other in others {
            let factor =
                if is_counted[usize::from(self.stars.slots[other].direction)] { self.angle_weight } else { 1.0 };
            partners += factor * self.weights[other];
        }
        partners
    }

    fn add_up(&mut self, objective: &Objective) {
        for (number, star) in self.stars.stars.iter().enumerate() {
            let mut totals =
                Totals { slots: 0.0, choices: if star.may_skip { power_of_two(-self.sharpness) } else { 0.0 } };
            for slot in star.slots.clone() {
                let partners = if star.has_angles {
                    self.partners(slot, star.slots.start..slot, objective)
                } else if star.lacks_two {
                    totals.slots
                } else {
                    1.0
                };
                totals.choices += self.weights[slot] * partners;
                totals.slots += self.weights[slot];
            }
            self.totals[number] = totals;
        }
    }

    /// The weight of the star's choices with the slot, and without it.
    #[inline(always)]
    fn split(&self, slot: usize, objective: &Objective) -> [f64; 2] {
        let number = self.stars.slots[slot].star;
        let star = &self.stars.stars[number];
        let totals = self.totals[number];
        let partners = if star.has_angles {
            self.partners(slot, star.slots.start..slot, objective)
                + self.partners(slot, slot + 1..star.slots.end, objective)
        } else if star.lacks_two {
            totals.slots - self.weights[slot]
        } else {
            1.0
        };
        let with = self.weights[slot] * partners;
        let least = totals.choices * (1.0 / MAX_ODDS);
        [with.max(least), (totals.choices - with).max(least)]
    }

    /// Scales each price once.
    pub fn sweep(&mut self, objective: &Objective) {
        self.add_up(objective);
        for place in 0..self.stars.jumps.len() {
            let FreeJump { edge, slots } = self.stars.jumps[place];
            let lower = self.split(slots[0], objective);
            let higher = self.split(slots[1], objective);
            let ratio = higher[0] / higher[1] * (lower[1] / lower[0]);
            let root = if ratio.is_nan() { 1.0 } else { ratio.clamp(1.0 / MAX_RATIO, MAX_RATIO).sqrt() };
            // The square root would even out the odds. Going half as far again gets there in fewer sweeps.
            let factor = root * root.sqrt();
            self.multipliers[edge as usize] = bounded(self.multipliers[edge as usize] * factor);
            for (slot, [with, without], factor) in [(slots[0], lower, factor), (slots[1], higher, 1.0 / factor)] {
                let totals = &mut self.totals[self.stars.slots[slot].star];
                totals.choices = without + with * factor;
                totals.slots += self.weights[slot] * (factor - 1.0);
                self.weights[slot] *= factor;
            }
            self.shares[place] = lower[0] * root / (lower[0] * root + lower[1]);
        }
    }

    /// The bound at the present prices.
    pub fn evaluate(&mut self, objective: &Objective) -> f64 {
        let scale = UNIT as f64 / self.sharpness as f64;
        for &FreeJump { edge, slots } in &self.stars.jumps {
            let price = (log2(self.multipliers[edge as usize]) * scale) as i64;
            for (slot, price) in slots.into_iter().zip([-price, price]) {
                let slot = &mut self.stars.slots[slot];
                slot.cost = i64::from(slot.own_cost) * UNIT / 2 + price;
            }
        }
        self.bound = self.stars.solve(objective);
        self.bound as f64 / UNIT as f64
    }

    /// Reduced-cost fixing, after `evaluate`: decides each jump whose other choice would pass the cutoff.
    pub fn fix(&self, trail: &mut Trail, cutoff: i64) -> Result<(), Conflict> {
        let slack = cutoff * UNIT - self.bound;
        trail.reasons.push(Reason::Cutoff);
        for jump in &self.stars.jumps {
            let [lower, higher] = jump.slots.map(|slot| &self.stars.slots[slot]);
            let may_take = lower.regret_with + higher.regret_with <= slack;
            let may_drop = lower.regret_without + higher.regret_without <= slack;
            match (may_take, may_drop) {
                (true, true) => {}
                (true, false) => trail.restrict(jump.edge, in_layer(0)),
                (false, true) => trail.restrict(jump.edge, UNUSED),
                (false, false) => return Err(BEATEN),
            }
        }
        Ok(())
    }

    /// Each free jump, with how likely its stars are to take it.
    pub fn shares(&self) -> impl Iterator<Item = (Edge, f64)> + '_ {
        self.stars.jumps.iter().map(|jump| jump.edge).zip(self.shares.iter().copied())
    }
}

fn bounded(multiplier: f64) -> f64 {
    multiplier.clamp(power_of_two(-MAX_EXPONENT), power_of_two(MAX_EXPONENT))
}
