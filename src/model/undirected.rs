//! The strong model: one column for each jump, whichever way it is taken.

use super::{Column, Model, RowName, Sense};
use crate::puzzle::{Graph, Node};

impl Model {
    /// "`degree` jumps at each square" in each of `layers` layers, which share the jumps.
    pub fn undirected(graph: Graph, layers: usize, degree: usize) -> Self {
        let edges: Vec<[Node; 2]> = graph.edges().collect();
        let mut model = Self::empty(graph, layers, false);
        for layer in 0..layers {
            for &[a, b] in &edges {
                let column = model.add_column(Column::Jump { layer: layer as u8, ends: [a, b] });
                for arc in [model.graph.arc(a, b), model.graph.arc(b, a)].into_iter().flatten() {
                    model.arc_columns[layer][arc] = Some(column);
                }
            }
            for node in model.graph.nodes() {
                let columns = &model.arc_columns[layer][model.graph.arcs_from(node)];
                let terms = columns.iter().flatten().map(|&column| (column, 1)).collect();
                model.add_row(RowName::Square("degree", layer as u8, node), terms, Sense::Exactly, degree as i32);
            }
        }
        if layers > 1 {
            for &edge in &edges {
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
