//! The strong model: one column for each jump, whichever way it is taken.

use super::rows::{Column, Model, Row, RowName, Sense};
use crate::puzzle::Graph;

/// "`degree` jumps at each square" in each of `layers` layers, which share the jumps.
pub fn undirected(graph: Graph, layers: usize, degree: usize) -> Model {
    let mut model = Model::empty(graph, layers, false);
    let Model { graph, columns, rows, arc_columns, .. } = &mut model;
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
