//! A model as plain rows and columns, with its cuts and its names.

use super::subtour::Subtour;
use crate::puzzle::{Board, Graph, Node};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    /// 1 if the tour takes this jump.
    Jump { layer: u8, ends: [Node; 2] },
    /// The square's place in the tour, from 1 to the number of nodes less one.
    Order { layer: u8, node: Node },
    /// 1 if the tour passes the middle square between the other two.
    Pair { corner: [Node; 3] },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    AtMost,
    Exactly,
    AtLeast,
}

#[derive(Clone, Copy, Debug)]
pub enum RowName {
    Square(&'static str, u8, Node),
    Pair(&'static str, u8, [Node; 2]),
    Cut(u32),
    /// A row that nothing satisfies.
    CannotClose,
}

/// A column's number and its coefficient.
pub type Term = (u32, i32);

pub struct Row {
    pub name: RowName,
    pub terms: Vec<Term>,
    pub sense: Sense,
    pub bound: i32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
    pub non_zeros: usize,
}

pub struct Model {
    pub graph: Graph,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// The count that the puzzle's goal speaks of; empty without one.
    pub objective: Vec<Term>,
    pub layers: usize,
    directed: bool,
    /// For each layer, the column of each arc of the graph.
    pub(super) arc_columns: Vec<Vec<Option<u32>>>,
    pub cuts: u32,
}

impl Model {
    pub(super) fn empty(graph: Graph, layers: usize, directed: bool) -> Self {
        let arc_columns = vec![vec![None; graph.arcs()]; layers];
        Self {
            graph,
            columns: Vec::new(),
            rows: Vec::new(),
            objective: Vec::new(),
            layers,
            directed,
            arc_columns,
            cuts: 0,
        }
    }

    pub(super) fn add_column(&mut self, column: Column) -> u32 {
        self.columns.push(column);
        self.columns.len() as u32 - 1
    }

    pub(super) fn add_row(&mut self, name: RowName, terms: Vec<Term>, sense: Sense, bound: i32) {
        self.rows.push(Row { name, terms, sense, bound });
    }

    pub fn column_of(&self, layer: usize, [from, to]: [Node; 2]) -> Option<u32> {
        self.arc_columns[layer][self.graph.arc(from, to)?]
    }

    /// Adds the row that forbids a subtour through `nodes`, given in order.
    pub fn add_cut(&mut self, layer: usize, nodes: &[Node]) {
        let (columns, sense, bound) = if self.directed {
            (own_arcs(self, layer, nodes), Sense::AtMost, nodes.len() as i32 - 1)
        } else {
            (leaving_jumps(self, layer, nodes), Sense::AtLeast, 2)
        };
        self.cuts += 1;
        self.add_row(RowName::Cut(self.cuts), columns.into_iter().map(|column| (column, 1)).collect(), sense, bound);
    }

    /// Adds the cut that an earlier solve made for this subtour.
    pub fn forbid(&mut self, subtour: &Subtour) {
        let nodes = subtour.nodes(&self.graph);
        // A set with one imaginary square comes back with them all, and may then be no proper part of the graph.
        if nodes.len() < self.graph.len() {
            self.add_cut(subtour.layer, &nodes);
        }
    }

    /// Each jump column as `(layer, ends)`. They come before all other columns.
    pub fn arcs(&self) -> impl Iterator<Item = (usize, [Node; 2])> + '_ {
        self.columns.iter().map_while(|column| match *column {
            Column::Jump { layer, ends } => Some((usize::from(layer), ends)),
            Column::Order { .. } | Column::Pair { .. } => None,
        })
    }

    /// Each jump column as `(layer, ends, value)`.
    pub fn jumps<'a>(&'a self, values: &'a [f64]) -> impl Iterator<Item = (usize, [Node; 2], f64)> + 'a {
        self.arcs().zip(values).map(|((layer, ends), &value)| (layer, ends, value))
    }

    /// The range of an order column.
    pub fn order_range(&self) -> (u32, u32) {
        (1, self.graph.len().max(2) as u32 - 1)
    }

    pub fn size(&self) -> Size {
        let non_zeros = self.rows.iter().map(|row| row.terms.len()).sum();
        Size { columns: self.columns.len(), rows: self.rows.len(), non_zeros }
    }

    fn node_name(&self, board: Board, node: Node) -> String {
        match self.graph.square(node) {
            Some(square) => board.name(square),
            None => format!("END{}", node - self.graph.imaginary_nodes().start + 1),
        }
    }

    /// `x_a1_d5`, `z_a1`; `y` and `w` in the second tour of a dual.
    pub fn column_name(&self, board: Board, column: Column) -> String {
        let name = |node| self.node_name(board, node);
        match column {
            Column::Jump { layer, ends: [a, b] } => format!("{}_{}_{}", ["x", "y"][layer as usize], name(a), name(b)),
            Column::Pair { corner: [a, b, c] } => format!("p_{}_{}_{}", name(a), name(b), name(c)),
            Column::Order { layer, node } => format!("{}_{}", ["z", "w"][layer as usize], name(node)),
        }
    }

    pub fn row_name(&self, board: Board, row: &Row) -> String {
        let name = |node| self.node_name(board, node);
        let tour = |layer: u8| ["", "2"][layer as usize];
        match row.name {
            RowName::Square(role, layer, node) => format!("{role}{}_{}", tour(layer), name(node)),
            RowName::Pair(role, layer, [a, b]) => format!("{role}{}_{}_{}", tour(layer), name(a), name(b)),
            RowName::CannotClose => "cannot_close".to_owned(),
            RowName::Cut(number) => format!("cut_{number}"),
        }
    }
}

/// The columns of the arcs that a cycle itself takes.
fn own_arcs(model: &Model, layer: usize, cycle: &[Node]) -> Vec<u32> {
    let arcs = cycle.iter().zip(cycle.iter().cycle().skip(1));
    arcs.filter_map(|(&from, &to)| model.column_of(layer, [from, to])).collect()
}

/// The columns of the jumps with exactly one end among `nodes`.
fn leaving_jumps(model: &Model, layer: usize, nodes: &[Node]) -> Vec<u32> {
    let mut inside = nodes.to_vec();
    inside.sort_unstable();
    let arcs = nodes.iter().flat_map(|&node| model.graph.arcs_from(node));
    arcs.filter(|&arc| inside.binary_search(&model.graph.head(arc)).is_err())
        .filter_map(|arc| model.arc_columns[layer][arc])
        .collect()
}
