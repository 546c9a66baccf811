//! The LP of the jumps that are still undecided, with the cuts found so far.

use super::ledger::{Edge, Ledger, UNUSED, in_layer};
use super::terms::plain;
use crate::effort::{Effort, Step};
use crate::lp::{Program, Relaxation};
use crate::model::{self, Sense};
use crate::proof::check::Term;
use crate::puzzle::Node;
use crate::subtours::separate::WHOLE;

const DECIDED: u32 = u32::MAX;

/// A column for each layer that an undecided jump may be in.
pub struct Columns {
    pub all: Vec<(Edge, usize)>,
    /// For each layer and jump: its column, and if it has none, whether it is taken.
    of: Vec<Vec<(u32, bool)>>,
}

pub type Row = (Vec<model::Term>, i32);

impl Columns {
    pub fn new(ledger: &Ledger) -> Self {
        let mut all = Vec::new();
        let mut column = |edge, layer| match ledger.uses(edge) {
            uses if uses & in_layer(layer) == 0 || uses == in_layer(layer) => (DECIDED, uses == in_layer(layer)),
            _ => {
                all.push((edge, layer));
                (all.len() as u32 - 1, false)
            }
        };
        let of = (0..ledger.layers).map(|layer| ledger.edges().map(|edge| column(edge, layer)).collect()).collect();
        Self { all, of }
    }

    /// The fact of a cut or of a single square, less what the decided jumps give.
    pub fn row(&self, ledger: &Ledger, term: &Term<Node>) -> Row {
        let (mut terms, mut bound) = (Vec::new(), term.need() as i32);
        for (edge, part) in ledger.parts_of(term) {
            match self.of[term.layer()][edge as usize] {
                (DECIDED, is_taken) => bound -= part as i32 * i32::from(is_taken),
                (column, _) => terms.push((column, part as i32)),
            }
        }
        (terms, bound)
    }

    /// The rows of the squares and cuts that can still be violated, each with its term.
    pub fn rows(&self, ledger: &Ledger, cuts: &[Term<Node>]) -> Vec<(Term<Node>, Row)> {
        let squares =
            (0..ledger.layers).flat_map(|layer| ledger.graph.nodes().map(move |node| plain(vec![node], 1, layer)));
        let squares = squares
            .map(|term| (self.row(ledger, &term), term))
            .filter(|((terms, bound), _)| !terms.is_empty() || *bound != 0);
        let can_fail = |(terms, bound): &Row| terms.iter().map(|term| term.1.min(0)).sum::<i32>() < *bound;
        let cuts = cuts.iter().map(|cut| (self.row(ledger, cut), cut)).filter(|it| can_fail(&it.0));
        squares.chain(cuts.map(|(row, cut)| (row, cut.clone()))).map(|(row, term)| (term, row)).collect()
    }

    /// The columns of a jump.
    pub fn at(&self, edge: Edge) -> impl Iterator<Item = u32> + '_ {
        self.of.iter().map(move |layer| layer[edge as usize].0).filter(|&column| column != DECIDED)
    }

    pub fn solve(
        &self,
        ledger: &Ledger,
        cuts: &[Term<Node>],
        mut cost: impl FnMut(Edge, usize, &mut dyn Effort) -> f64,
        effort: &mut dyn Effort,
    ) -> Step<Option<Relaxation>> {
        let mut program = Program::new();
        self.all.iter().for_each(|&(edge, layer)| _ = program.add_column(cost(edge, layer, effort), (0.0, 1.0)));
        for (term, (terms, bound)) in self.rows(ledger, cuts) {
            program.add_row(&terms, if term.is_plain() { Sense::Exactly } else { Sense::AtLeast }, bound);
        }
        for edge in ledger.edges().filter(|&edge| self.at(edge).count() > 1) {
            let sense = if ledger.uses(edge) & UNUSED == 0 { Sense::Exactly } else { Sense::AtMost };
            program.add_row(&self.at(edge).map(|column| (column, 1)).collect::<Vec<_>>(), sense, 1);
        }
        program.solve(effort)
    }

    /// For each layer, every jump with a value above 0.
    pub fn answer(&self, ledger: &Ledger, values: &[f64]) -> Vec<Vec<([Node; 2], f64)>> {
        let value = |&(column, is_taken): &(u32, bool)| values.get(column as usize).copied().unwrap_or(is_taken.into());
        let used = |layer: &Vec<_>| {
            ledger.ends.iter().copied().zip(layer.iter().map(value)).filter(|it| it.1 > WHOLE).collect()
        };
        self.of.iter().map(used).collect()
    }
}
