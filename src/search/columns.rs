//! The columns and rows of the LP at a node of the search: only the jumps that are still undecided.

use super::inequality::{Cut, degree_term};
use super::trail::{Edge, Trail};
use crate::model::{self, Sense};
use crate::proof::Term;
use crate::puzzle::Node;
use crate::subtours::separate::WHOLE;

/// "This layer takes this jump."
#[derive(Clone, Copy)]
pub struct Variable {
    pub edge: Edge,
    pub layer: usize,
}

#[derive(Clone, Copy)]
enum Entry {
    Column(u32),
    Decided(bool),
}

/// Every jump with a value above 0.
pub type Support = Vec<([Node; 2], f64)>;

pub struct Row {
    pub terms: Vec<model::Term>,
    pub sense: Sense,
    pub bound: i32,
}

impl Row {
    /// For a row that says "at least".
    pub fn is_violated_by(&self, values: &[f64]) -> bool {
        let activity: f64 =
            self.terms.iter().map(|&(column, factor)| values[column as usize] * f64::from(factor)).sum();
        activity < f64::from(self.bound) - WHOLE
    }

    fn is_redundant(&self) -> bool {
        if self.sense == Sense::Exactly {
            return self.terms.is_empty() && self.bound == 0;
        }
        self.terms.iter().map(|&(_, factor)| factor.min(0)).sum::<i32>() >= self.bound
    }
}

#[derive(Clone)]
pub struct Columns {
    pub variables: Vec<Variable>,
    /// For each layer and jump.
    entries: Vec<Vec<Entry>>,
}

impl Columns {
    pub fn new(trail: &Trail) -> Self {
        let mut variables = Vec::new();
        let mut entries = vec![Vec::new(); trail.layers];
        for (layer, entries) in entries.iter_mut().enumerate() {
            for edge in trail.edges() {
                if let Some(is_taken) = trail.value(edge, layer) {
                    entries.push(Entry::Decided(is_taken));
                } else {
                    entries.push(Entry::Column(variables.len() as u32));
                    variables.push(Variable { edge, layer });
                }
            }
        }
        Self { variables, entries }
    }

    /// For a longest route, each node has a column after the jumps', which is 1 if it is left out.
    pub fn skip(&self, node: Node) -> u32 {
        self.variables.len() as u32 + node
    }

    /// The row of a cut or of a single node's degree, less what the decided jumps give.
    pub fn row(&self, trail: &Trail, Cut { term, unless_skipped }: &Cut) -> Row {
        let sense = if term.is_plain() { Sense::Exactly } else { Sense::AtLeast };
        let mut row = Row { terms: Vec::new(), sense, bound: term.need() as i32 };
        for (edge, factor) in trail.coefficients(term) {
            match self.entries[term.layer()][edge as usize] {
                Entry::Column(column) => row.terms.push((column, factor as i32)),
                Entry::Decided(true) => row.bound -= factor as i32,
                Entry::Decided(false) => {}
            }
        }
        row.terms.extend(unless_skipped.iter().map(|&node| (self.skip(node), 2)));
        row
    }

    /// The rows of the degrees and cuts that can still be violated, each with its term.
    pub fn rows(&self, trail: &Trail, cuts: &[Cut]) -> Vec<(Term<Node>, Row)> {
        let degree = |node, layer| Cut {
            term: degree_term(vec![node], 1, layer),
            unless_skipped: Vec::from_iter(trail.is_optional(node).then_some(node)),
        };
        let degrees = (0..trail.layers).flat_map(|layer| trail.graph.nodes().map(move |node| degree(node, layer)));
        let mut rows = Vec::new();
        for cut in degrees.chain(cuts.iter().cloned()) {
            let row = self.row(trail, &cut);
            if !row.is_redundant() {
                rows.push((cut.term, row));
            }
        }
        rows
    }

    pub fn of_edge(&self, edge: Edge) -> impl Iterator<Item = u32> + '_ {
        self.entries.iter().filter_map(move |layer| match layer[edge as usize] {
            Entry::Column(column) => Some(column),
            Entry::Decided(_) => None,
        })
    }

    /// For each layer.
    pub fn supports(&self, trail: &Trail, values: &[f64]) -> Vec<Support> {
        let value = |entry: &Entry| match *entry {
            Entry::Column(column) => values[column as usize],
            Entry::Decided(is_taken) => is_taken.into(),
        };
        let support = |entries: &Vec<Entry>| {
            trail.ends.iter().copied().zip(entries.iter().map(value)).filter(|&(_, value)| value > WHOLE).collect()
        };
        self.entries.iter().map(support).collect()
    }
}
