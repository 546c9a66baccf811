//! The strong model: one column for each jump, whichever way it is taken.

use super::{Column, Model, Row, RowName, Sense};
use crate::puzzle::{Graph, Node};

impl Model {
    /// "`degree` jumps at each square" in each of `layers` layers, which share the jumps.
    pub fn undirected(graph: Graph, layers: usize, degree: usize) -> Self {
        let mut model = Self::empty(graph, layers, false);
        let Self { graph, columns, rows, arc_columns, .. } = &mut model;
        columns.reserve(layers * graph.arcs() / 2);
        for (arc_columns, layer) in arc_columns.iter_mut().zip(0..) {
            // Neighbours ascend, so each node meets its lower neighbours in the order of its own arcs.
            let mut next_arc: Vec<usize> = graph.nodes().map(|node| graph.arcs_from(node).start).collect();
            for a in graph.nodes() {
                let mut terms = Vec::with_capacity(graph.neighbours(a).len());
                for arc in graph.arcs_from(a) {
                    let b = graph.head(arc);
                    let column = *arc_columns[arc].get_or_insert(columns.len() as u32);
                    if a < b {
                        columns.push(Column::Jump { layer, ends: [a, b] });
                        arc_columns[next_arc[b as usize]] = Some(column);
                        next_arc[b as usize] += 1;
                    }
                    terms.push((column, 1));
                }
                let name = RowName::Square("degree", layer, a);
                rows.push(Row { name, terms, sense: Sense::Exactly, bound: degree as i32 });
            }
        }
        if layers > 1 {
            for edge in model.graph.edges().collect::<Vec<_>>() {
                let terms = (0..layers).filter_map(|layer| model.column_of(layer, edge)).map(|column| (column, 1));
                model.add_row(RowName::Pair("share", 0, edge), terms.collect(), Sense::AtMost, 1);
            }
        }
        model
    }
}

/// The columns of the jumps with exactly one end among `nodes`.
pub(super) fn leaving_jumps(model: &Model, layer: usize, nodes: &[Node]) -> Vec<u32> {
    let mut inside = nodes.to_vec();
    inside.sort_unstable();
    let arcs = nodes.iter().flat_map(|&node| model.graph.arcs_from(node));
    arcs.filter(|&arc| inside.binary_search(&model.graph.head(arc)).is_err())
        .filter_map(|arc| model.arc_columns[layer][arc])
        .collect()
}
