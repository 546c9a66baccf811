//! Finds blossom cuts: a tour leaves any set an even number of times, which an LP's answer need not.

use super::separate::is_fractional;
use super::union_find::UnionFind;
use crate::puzzle::Node;

/// A cut that is violated by less than this is not worth its row.
const MARGIN: f64 = 0.05;

/// Sets that the values leave oddly, each with the odd number of leaving jumps that are mostly taken. The sets tried are
/// the connected parts of the fractional jumps, and of those nearest to one half.
pub fn violated_blossoms(nodes: usize, values: &[([Node; 2], f64)]) -> Vec<(Vec<Node>, Vec<[Node; 2]>)> {
    let tries = [0.0, 0.15, 0.3].into_iter().map(|least| {
        let mut parts = UnionFind::new(nodes);
        let joining = values.iter().filter(|&&(_, value)| is_fractional(value) && value.min(1.0 - value) > least);
        for &([a, b], _) in joining {
            parts.merge(a, b);
        }
        let mut leaving = vec![(0.0, Vec::new()); nodes];
        for &(ends, value) in values {
            let roots = ends.map(|end| parts.find(end));
            for root in roots.into_iter().filter(|_| roots[0] != roots[1]) {
                let (doubt, taken) = &mut leaving[root as usize];
                *doubt += value.min(1.0 - value);
                if value > 0.5 {
                    taken.push(ends);
                }
            }
        }
        let odd = parts.groups().into_iter().filter_map(|set| {
            let (doubt, taken) = std::mem::take(&mut leaving[set[0] as usize]);
            (taken.len() % 2 == 1 && doubt < 1.0 - MARGIN).then_some((set, taken))
        });
        odd.collect::<Vec<_>>()
    });
    tries.into_iter().find(|sets| !sets.is_empty()).unwrap_or_default()
}
