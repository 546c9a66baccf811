//! Branch and cut. The graph is shrunk before any LP, and again after each jump that the search fixes.

use super::farkas;
use super::hall::{Flow, colour_counts, falls_apart};
use super::ledger::{Edge, Entry, Ledger, in_layer};
use super::linear::Columns;
use super::pinning::{pins, rejoin};
use super::squares::{Forcing, poorest};
use super::terms::{Count, cut, smaller_side};
use super::trace::{Traced, trace};
use crate::effort::{Effort, Halt, Step};
use crate::lp::Relaxation;
use crate::model::Sense;
use crate::proof::check::{Fact, ProofStep, Term};
use crate::puzzle::Node;
use crate::subtours::blossoms::odd_sets;
use crate::subtours::cover::Cover;
use crate::subtours::separate::{WHOLE, is_fractional, thin_sets};

pub enum Ending {
    /// One cycle for each layer.
    Cycles(Vec<Vec<Node>>),
    /// The steps of a proof, not yet checked.
    Refuted(Vec<ProofStep<Node>>),
}

/// An LP's answer, and what the search does about it.
pub struct Sighting {
    /// For each layer, every jump with a value above 0.
    pub values: Vec<Vec<([Node; 2], f64)>>,
    /// The layer and the set of each new subtour cut.
    pub cuts: Vec<(usize, Vec<Node>)>,
    pub odd_cuts: usize,
    pub branch: Option<[Node; 2]>,
    pub ending: Option<Ending>,
}

pub struct Search {
    pub ledger: Ledger,
    forcing: Forcing,
    flows: Vec<Flow>,
    pub(super) cuts: Vec<Term<Node>>,
    /// The LP, until the search goes back or the graph has shrunk much.
    warm: Option<(Columns, Relaxation)>,
    /// For each layer, the jumps that the latest answer mostly took.
    guide: Vec<Vec<bool>>,
    rounds_since_branch: u32,
    /// How many of the last cuts the warm LP lacks.
    fresh_cuts: usize,
}

/// Rounds of cuts on a fractional answer before the search branches all the same.
const CUT_ROUNDS: u32 = 60;

/// The larger the LP, the longer it pays to try without one.
const PINNINGS: usize = 4;
const NODES_A_PINNING: usize = 10;
const PINNINGS_A_START: usize = 6;

impl Search {
    pub fn new(ledger: Ledger) -> Self {
        let views = (0..ledger.layers).map(|layer| layer..layer + 1).filter(|_| ledger.layers > 1);
        let flows = std::iter::once(0..ledger.layers).chain(views).map(|layers| Flow::new(&ledger, layers)).collect();
        let forcing = Forcing::new(&ledger);
        Self {
            ledger,
            forcing,
            flows,
            cuts: Vec::new(),
            warm: None,
            guide: Vec::new(),
            rounds_since_branch: 0,
            fresh_cuts: 0,
        }
    }

    /// All that can be done without an LP. The counts that say the most in one step go first.
    pub fn begin(&mut self, effort: &mut dyn Effort) -> Step<Option<Ending>> {
        let mut short = poorest(&self.ledger).or_else(|| falls_apart(&self.ledger, 0));
        short = short.or_else(|| colour_counts(&self.ledger).into_iter().find(|count| self.ledger.falls_short(count)));
        if short.is_none() {
            short = self.flows[0].narrow(&mut self.ledger, effort)?.err().or_else(|| falls_apart(&self.ledger, 0));
        }
        match self.settle(short, effort)? {
            None if self.ledger.layers == 1 => self.pin_and_join(effort),
            ending => Ok(ending),
        }
    }

    fn pin_and_join(&mut self, effort: &mut dyn Effort) -> Step<Option<Ending>> {
        let nodes = self.ledger.graph.len();
        let mut cover = Cover::empty(nodes, 2);
        for attempt in 1..=PINNINGS + nodes / NODES_A_PINNING {
            let cycles = rejoin(&self.ledger, &mut cover, effort)?;
            if cycles.len() == 1 {
                return Ok(Some(Ending::Cycles(cycles)));
            }
            if attempt % PINNINGS_A_START == 0 {
                self.unpin();
            }
            if let Some(ending) = self.pin(&pins(&self.ledger, &cycles, effort.dice()), effort)? {
                return Ok(Some(ending));
            }
        }
        self.unpin();
        Ok(None)
    }

    /// The whole search, for a caller that wants none of its rounds.
    pub fn finish(&mut self, effort: &mut dyn Effort) -> Step<Ending> {
        let mut ending = self.begin(effort)?;
        loop {
            match ending {
                Some(ending) => return Ok(ending),
                None => ending = self.advance(effort)?.ending,
            }
        }
    }

    /// Assumes those of these jumps that are still free, without an LP.
    fn pin(&mut self, jumps: &[[Node; 2]], effort: &mut dyn Effort) -> Step<Option<Ending>> {
        for &ends in jumps {
            let Some(edge) = self.ledger.edge(ends).filter(|_| self.ledger.fate(ends) == (true, false)) else {
                continue;
            };
            effort.note_branches(1);
            self.ledger.assume(edge, 1);
            if let Err(short) = self.forcing.follow(&mut self.ledger) {
                return self.settle(Some(short), effort);
            }
        }
        self.settle(None, effort)
    }

    /// Takes back every assumption.
    fn unpin(&mut self) {
        if let Some(first) = self.ledger.entries.iter().position(|entry| matches!(entry, Entry::Assumed(..))) {
            self.ledger.undo(first as u32);
            self.forcing.rewind(self.ledger.changes.len());
        }
    }

    fn go_back(&mut self, short: Count) -> Option<Ending> {
        self.warm = None;
        match trace(&mut self.ledger, short) {
            Traced::Proof(steps) => return Some(Ending::Refuted(steps)),
            Traced::Refuted(changes) => self.forcing.rewind(changes),
        }
        None
    }

    /// Goes back from a dead end, if there is one, and shrinks the graph until it is at rest.
    pub fn settle(&mut self, mut short: Option<Count>, effort: &mut dyn Effort) -> Step<Option<Ending>> {
        loop {
            if let Some(ending) = short.and_then(|short| self.go_back(short)) {
                return Ok(Some(ending));
            }
            short = self.shrink(effort)?.err();
            if short.is_none() {
                return Ok(None);
            }
        }
    }

    fn shrink(&mut self, effort: &mut dyn Effort) -> Step<Result<(), Count>> {
        let mut quiet = 0;
        for view in (0..self.flows.len()).cycle() {
            effort.tick()?;
            if let Err(short) = self.forcing.follow(&mut self.ledger) {
                return Ok(Err(short));
            }
            let before = self.ledger.changes.len();
            if let Err(short) = self.flows[view].narrow(&mut self.ledger, effort)? {
                return Ok(Err(short));
            }
            quiet = if self.ledger.changes.len() == before { quiet + 1 } else { 0 };
            if quiet == self.flows.len() {
                break;
            }
        }
        Ok((0..self.ledger.layers).find_map(|layer| falls_apart(&self.ledger, layer)).map_or(Ok(()), Err))
    }

    /// Solves one LP, and cuts, branches or goes back. `begin` comes first.
    pub fn advance(&mut self, effort: &mut dyn Effort) -> Step<Sighting> {
        let mut seen = Sighting { values: Vec::new(), cuts: Vec::new(), odd_cuts: 0, branch: None, ending: None };
        let Some((columns, relaxation)) = self.solved(effort)? else {
            seen.ending = match farkas::count_from(&self.ledger, &self.cuts, effort)? {
                Some(short) => self.settle(Some(short), effort)?,
                // Without weights that check, the LP's word counts for nothing.
                None => self.branch(Columns::new(&self.ledger).all.first().copied(), &mut seen, effort)?,
            };
            return Ok(seen);
        };
        let values = relaxation.values();
        seen.values = columns.answer(&self.ledger, &values);
        self.guide = vec![vec![false; self.ledger.ends.len()]; self.ledger.layers];
        columns
            .all
            .iter()
            .zip(&values)
            .for_each(|(&(edge, layer), &value)| self.guide[layer][edge as usize] = value > 0.5);
        let fractional = columns.all.iter().zip(&values).filter(|&(_, &value)| is_fractional(value));
        // Where an open tour ends decides more than any other jump.
        let is_real = |edge: Edge| self.ledger.graph.jump(self.ledger.ends[edge as usize]).is_some();
        let choice = fractional
            .min_by_key(|&(jump, &value)| (is_real(jump.0), ((value - 0.5).abs() * 1000.0) as u32))
            .map(|it| *it.0);
        self.warm = Some((columns, relaxation));
        self.rounds_since_branch += 1;
        if choice.is_none() || self.rounds_since_branch <= CUT_ROUNDS {
            self.separate(&mut seen);
        }
        if seen.cuts.len() + seen.odd_cuts == 0 {
            seen.ending = match choice {
                Some(_) => self.branch(choice, &mut seen, effort)?,
                None => Some(Ending::Cycles(
                    seen.values.iter().map(|layer| cycle_of(self.ledger.graph.len(), layer)).collect(),
                )),
            };
        }
        Ok(seen)
    }

    fn separate(&mut self, seen: &mut Sighting) {
        let nodes = self.ledger.graph.len();
        for (layer, values) in seen.values.iter().enumerate() {
            for set in thin_sets(nodes, values).into_iter().map(|set| smaller_side(set, nodes)) {
                self.cuts.push(cut(set.clone(), layer));
                seen.cuts.push((layer, set));
            }
            for (set, listed) in odd_sets(nodes, values) {
                self.cuts.push(Term { fact: Fact::Odd(listed), ..cut(smaller_side(set, nodes), layer) });
                seen.odd_cuts += 1;
            }
        }
        self.fresh_cuts = seen.cuts.len() + seen.odd_cuts;
    }

    fn branch(
        &mut self,
        choice: Option<(Edge, usize)>,
        seen: &mut Sighting,
        effort: &mut dyn Effort,
    ) -> Step<Option<Ending>> {
        let (edge, layer) = choice.ok_or_else(|| Halt::Failed("no jump was left to branch on.".to_owned()))?;
        (seen.branch, self.rounds_since_branch) = (Some(self.ledger.ends[edge as usize]), 0);
        effort.note_branches(1);
        self.ledger.assume(edge, layer as u8 + 1);
        self.settle(None, effort)
    }

    /// The LP with every cut and every decided jump; `None` if it is infeasible.
    fn solved(&mut self, effort: &mut dyn Effort) -> Step<Option<(Columns, Relaxation)>> {
        let Self { ledger, cuts, guide, flows, .. } = self;
        let fresh = &cuts[cuts.len() - std::mem::take(&mut self.fresh_cuts)..];
        let decided = |&(edge, layer): &(Edge, usize)| match ledger.uses(edge) {
            uses if uses & in_layer(layer) == 0 || uses == in_layer(layer) => Some(uses == in_layer(layer)),
            _ => None,
        };
        let is_worth_keeping =
            |columns: &Columns| 3 * columns.all.iter().filter_map(decided).count() < columns.all.len();
        let Some((columns, mut relaxation)) = self.warm.take().filter(|warm| is_worth_keeping(&warm.0)) else {
            let columns = Columns::new(ledger);
            // The simplex method starts at the rewarded jumps, which saves most of its pivots.
            let cost = |edge: Edge, layer: usize, effort: &mut dyn Effort| {
                let by_flow = || flows[flows.len() - ledger.layers + layer].halves(edge) == 2;
                let is_rewarded = guide.get(layer).map_or_else(by_flow, |guide| guide[edge as usize]);
                (1.0 + effort.dice().fraction()) * if is_rewarded { -1.0 } else { 1.0 }
            };
            return Ok(columns.solve(ledger, cuts, cost, effort)?.map(|relaxation| (columns, relaxation)));
        };
        let mut waiting: Vec<_> = fresh.iter().map(|cut| columns.row(ledger, cut)).collect();
        loop {
            // Each edit costs a factorisation, and an earlier one has often mended what a later one would.
            let values = relaxation.values();
            let sum = |terms: &[(u32, i32)]| {
                terms.iter().map(|&(column, part)| values[column as usize] * f64::from(part)).sum::<f64>()
            };
            let wrong = (0..).zip(&columns.all).find_map(|(column, jump)| {
                decided(jump)
                    .filter(|&taken| (values[column as usize] - f64::from(taken)).abs() > WHOLE)
                    .map(|it| (column, it))
            });
            let edited = match (wrong, waiting.iter().position(|(terms, bound)| sum(terms) < f64::from(*bound) - WHOLE))
            {
                (Some((column, taken)), _) => relaxation.with_fixed(column, taken, effort)?,
                (_, Some(place)) => {
                    let (terms, bound) = waiting.swap_remove(place);
                    relaxation.with_row(&terms, Sense::AtLeast, bound, effort)?
                }
                _ => return Ok(Some((columns, relaxation))),
            };
            let Some(edited) = edited else { return Ok(None) };
            relaxation = edited;
        }
    }
}

fn cycle_of(nodes: usize, values: &[([Node; 2], f64)]) -> Vec<Node> {
    let mut cover = Cover::empty(nodes, 2);
    values.iter().for_each(|&([a, b], _)| cover.add(a, b));
    cover.cycles().swap_remove(0)
}
