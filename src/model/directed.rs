//! The paper's two models, with a column for each direction of a jump.

use super::rows::{Column, Model, RowName, Sense, Term};
use crate::puzzle::{Graph, Node, Puzzle};

/// Which ordered pairs of squares get a column in the compact model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Pairs {
    /// Only those that `A` does not fix at 0.
    Jumps,
    /// All of them, as the paper prints it.
    All,
}

/// One jump out of each square and one in; for a dual, each jump in one tour at most.
pub(super) fn assignment(puzzle: &Puzzle, jumps: &Graph, pairs: Pairs) -> Model {
    let graph = jumps.closed_by_one_square(puzzle);
    let is_legal = |from: Node, to: Node| {
        graph.arc(from, to).is_some()
            && match (graph.square(from), graph.square(to)) {
                (None, first) => puzzle.start().is_none() || first == puzzle.start(),
                (last, None) => puzzle.end().is_none() || last == puzzle.end(),
                _ => true,
            }
    };
    let arcs: Vec<[Node; 2]> = match pairs {
        Pairs::All => graph.nodes().flat_map(|a| graph.nodes().map(move |b| [a, b])).collect(),
        Pairs::Jumps => (graph.nodes().flat_map(|a| graph.neighbours(a).iter().map(move |&b| [a, b])))
            .filter(|&[a, b]| is_legal(a, b))
            .collect(),
    };

    let mut model = Model::empty(graph.clone(), puzzle.kind().layers(), true);
    for layer in 0..model.layers as u8 {
        let mut leaving: Vec<Vec<Term>> = vec![Vec::new(); graph.len()];
        let mut entering = leaving.clone();
        for &[from, to] in &arcs {
            let column = model.add_column(Column::Jump { layer, ends: [from, to] });
            leaving[from as usize].push((column, 1));
            entering[to as usize].push((column, 1));
            if let Some(arc) = graph.arc(from, to) {
                model.arc_columns[layer as usize][arc] = Some(column);
            }
            if pairs == Pairs::All {
                let name = RowName::Pair("legal", layer, [from, to]);
                model.add_row(name, vec![(column, 1)], Sense::AtMost, is_legal(from, to).into());
            }
        }
        for ((node, leaving), entering) in graph.nodes().zip(leaving).zip(entering) {
            model.add_row(RowName::Square("out", layer, node), leaving, Sense::Exactly, 1);
            model.add_row(RowName::Square("in", layer, node), entering, Sense::Exactly, 1);
        }
    }
    if model.layers > 1 {
        // Both directions go in one row, or the first tour walked backwards would pass as the second.
        for [a, b] in graph.edges() {
            let uses = [(0, [a, b]), (0, [b, a]), (1, [a, b]), (1, [b, a])];
            let terms = uses.iter().filter_map(|&(layer, arc)| model.column_of(layer, arc)).map(|column| (column, 1));
            model.add_row(RowName::Pair("share", 0, [a, b]), terms.collect(), Sense::AtMost, 1);
        }
    }
    model
}

/// The assignment model with Miller-Tucker-Zemlin order rows, which rule out every subtour in advance.
pub(super) fn compact(puzzle: &Puzzle, jumps: &Graph, pairs: Pairs) -> Model {
    let mut model = assignment(puzzle, jumps, pairs);
    let count = model.graph.len() as i32;
    let first = model.graph.imaginary_nodes().next().unwrap_or(0);
    let jump_columns = model.columns.len() as u32;
    let mut orders = vec![vec![None; model.graph.len()]; model.layers];
    for (orders, layer) in orders.iter_mut().zip(0..) {
        for node in model.graph.nodes().filter(|&node| node != first) {
            orders[node as usize] = Some(model.add_column(Column::Order { layer, node }));
        }
    }
    for column in 0..jump_columns {
        if let Column::Jump { layer, ends } = model.columns[column as usize]
            && let [Some(before), Some(after)] = ends.map(|node| orders[layer as usize][node as usize])
            && before != after
        {
            let terms = vec![(before, 1), (after, -1), (column, count)];
            model.add_row(RowName::Pair("order", layer, ends), terms, Sense::AtMost, count - 1);
        }
    }
    model
}
