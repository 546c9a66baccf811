//! Branch and cut, depth first, on a warm LP. It ends with a tour, or with every branch infeasible.

use super::answer::{cost, join_answer};
use crate::effort::{Effort, Halt, Step};
use crate::lp::{Program, Relaxation};
use crate::model::{Column, Model, Row, Subtour, undirected};
use crate::puzzle::{Graph, Node, Routes};
use crate::solve::run::Run;
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::separate::{WHOLE, is_fractional, thin_sets};

/// Solved LPs are kept for backtracking while their columns add up to this, about 200 MB; older ones are solved again.
const MAX_SAVED_COLUMNS: usize = 500_000;

/// A jump fixed by the search: first at 1, and once that is exhausted at 0.
struct Branching {
    column: u32,
    taken: bool,
    before: Option<Relaxation>,
}

struct Search {
    model: Model,
    guide: Vec<Cover>,
    trail: Vec<Branching>,
    /// Each set cut so far, with its layer and its row. A restored LP lacks the later rows, and meets them again.
    known: Vec<(usize, Vec<Node>, usize)>,
}

pub fn branch_and_cut(graph: Graph, run: &mut Run) -> Step<Routes> {
    let (layers, nodes) = (run.puzzle.kind().layers(), graph.len());
    let guide = fill::complete(&graph, Cover::empty(nodes, 2 * layers), run)?.cover();
    let guide = guide.map_or_else(|| vec![Cover::empty(nodes, 2); layers], Cover::into_layers);
    let model = undirected(graph, layers, 2);
    let mut search = Search { model, guide, trail: Vec::new(), known: Vec::new() };
    let mut current = search.solve_afresh(run)?;
    loop {
        run.time_left()?;
        let Some(relaxation) = current else {
            current = search.backtrack(run)?;
            continue;
        };
        let values = relaxation.values();
        // Joining gets about the time of an LP solve, and every 2^k-th round 2^k times as much.
        let patience = (nodes / 4) << (run.stats.rounds + 1).trailing_zeros().min(10);
        let (mut round, routes) = join_answer(&search.model, &values, patience, run)?;
        if let Some(routes) = routes {
            run.record(round);
            return Ok(routes);
        }
        let rows = search.violated_cuts(&values, &mut round.cuts);
        current = if rows.is_empty() {
            let column = most_fractional(&values)?;
            if let Column::Jump { ends, .. } = search.model.columns[column as usize] {
                round.branch = search.model.graph.jump(ends);
            }
            run.stats.branches += 1;
            search.branch(relaxation, column, run)?
        } else {
            search.tighten(relaxation, &rows, run)?
        };
        run.record(round);
    }
}

impl Search {
    fn solve_afresh(&self, run: &mut Run) -> Step<Option<Relaxation>> {
        let mut current = Program::of(&self.model, |column| cost(&self.model, &self.guide, column)).solve(run)?;
        for branching in &self.trail {
            run.time_left()?;
            let Some(relaxation) = current else { break };
            current = relaxation.with_fixed(branching.column, branching.taken, run)?;
        }
        Ok(current)
    }

    /// The model's rows for the cuts that `values` violate, adding those it lacks.
    fn violated_cuts(&mut self, values: &[f64], shown: &mut Vec<Subtour>) -> Vec<usize> {
        let mut rows = Vec::new();
        for layer in 0..self.model.layers {
            let used = self.model.jumps(values).filter(|jump| jump.0 == layer && jump.2 > WHOLE);
            let used: Vec<_> = used.map(|(_, ends, value)| (ends, value)).collect();
            for set in thin_sets(self.model.graph.len(), &used) {
                shown.push(Subtour::of(&self.model.graph, layer, &set));
                let known = self.known.iter().find(|known| known.0 == layer && known.1 == set).map(|known| known.2);
                rows.push(known.unwrap_or(self.model.rows.len()));
                if known.is_none() {
                    self.model.add_cut(layer, &set);
                    self.known.push((layer, set, self.model.rows.len() - 1));
                }
            }
        }
        rows
    }

    fn tighten(&self, mut relaxation: Relaxation, rows: &[usize], run: &mut Run) -> Step<Option<Relaxation>> {
        for row in rows.iter().map(|&row| &self.model.rows[row]) {
            run.time_left()?;
            // Each added row costs a factorisation, and an earlier cut has often mended this one too.
            if falls_short(row, &relaxation.values()) {
                let Some(tighter) = relaxation.with_row(&row.terms, row.sense, row.bound, run)? else {
                    return Ok(None);
                };
                relaxation = tighter;
            }
        }
        Ok(Some(relaxation))
    }

    fn branch(&mut self, relaxation: Relaxation, column: u32, run: &mut Run) -> Step<Option<Relaxation>> {
        self.trail.push(Branching { column, taken: true, before: Some(relaxation.clone()) });
        let room = MAX_SAVED_COLUMNS / self.model.columns.len();
        self.trail.iter_mut().rev().skip(room).for_each(|old| old.before = None);
        relaxation.with_fixed(column, true, run)
    }

    /// Moves to the other side of the latest branching that has one left.
    fn backtrack(&mut self, run: &mut Run) -> Step<Option<Relaxation>> {
        while self.trail.pop_if(|branching| !branching.taken).is_some() {}
        let branching = self.trail.last_mut().ok_or_else(|| run.exhausted())?;
        branching.taken = false;
        match branching.before.take() {
            Some(before) => before.with_fixed(branching.column, false, run),
            None => self.solve_afresh(run),
        }
    }
}

fn falls_short(cut: &Row, values: &[f64]) -> bool {
    cut.terms.iter().map(|&(column, _)| values[column as usize]).sum::<f64>() < f64::from(cut.bound) - WHOLE
}

fn most_fractional(values: &[f64]) -> Step<u32> {
    let in_thousandths = |value: f64| ((value - 0.5).abs() * 1000.0) as u32;
    let fractional = (0..).zip(values).filter(|&(_, &value)| is_fractional(value));
    let best = fractional.min_by_key(|&(_, &value)| in_thousandths(value)).map(|(column, _)| column);
    best.ok_or_else(|| Halt::Failed("a whole answer had neither a tour nor a cut.".to_owned()))
}
