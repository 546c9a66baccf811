//! Follows forced jumps. A square with no jump to spare takes all that it has, a square that has its quota drops the
//! rest, and a forced path drops the jump that would close it too soon.

use super::ledger::{Entry, Ledger, UNUSED, Uses, in_layer};
use super::terms::{Count, cut, plain};
use crate::puzzle::{NO_NODE, Node};

const BOTH: Uses = 0b110;

pub struct Forcing {
    /// For each layer, at each end of a forced path: its other end, and its number of nodes.
    paths: Vec<Vec<(Node, u32)>>,
    /// Each change of `paths`: the ledger's change behind it, the layer, the node and the old value.
    trail: Vec<(usize, usize, Node, (Node, u32))>,
    /// How many of the ledger's changes have been followed; `None` before every square has had a first look.
    followed: Option<usize>,
    is_pending: Vec<bool>,
}

pub fn square_count(set: Vec<Node>, weight: i8, uses: Uses) -> Count {
    (0..2).filter(|&layer| uses & in_layer(layer) != 0).map(|layer| plain(set.clone(), weight.into(), layer)).collect()
}

/// The count that leaves no room for another jump among the nodes of the path from `end`, as it was before `entry`.
pub fn path_count(ledger: &Ledger, end: Node, far: Node, layer: usize, entry: u32) -> Count {
    let (mut path, mut previous) = (vec![end], NO_NODE);
    while let Some(&node) = path.last().filter(|&&node| node != far) {
        let forced = ledger.edges_at(node).iter().filter(|&&edge| ledger.uses_before(edge, entry) == in_layer(layer));
        let mut onward = forced.map(|&edge| ledger.across(edge, node)).filter(|&next| next != previous);
        // On a loop that has already closed, either way round will do but the short one.
        let Some(next) = onward.clone().find(|&next| next != far).or_else(|| onward.next()) else { break };
        path.push(next);
        previous = node;
    }
    vec![cut(path.clone(), layer), plain(path, -1, layer)]
}

impl Forcing {
    pub fn new(ledger: &Ledger) -> Self {
        let paths = vec![ledger.graph.nodes().map(|node| (node, 1)).collect(); ledger.layers];
        Self { paths, trail: Vec::new(), followed: None, is_pending: vec![false; ledger.graph.len()] }
    }

    /// To be called when the ledger has been cut back to this many changes.
    pub fn rewind(&mut self, changes: usize) {
        while let Some((_, layer, node, old)) = self.trail.pop_if(|change| change.0 >= changes) {
            self.paths[layer][node as usize] = old;
        }
        self.followed = self.followed.map(|followed| followed.min(changes));
    }

    /// Goes on in waves until nothing more is forced. Steps of one wave can later be written as one.
    pub fn follow(&mut self, ledger: &mut Ledger) -> Result<(), Count> {
        let views: &[Uses] = if ledger.layers == 1 { &[0b10] } else { &[BOTH, 0b10, 0b100] };
        let mut looked = self.followed.unwrap_or(0);
        let mut wave: Vec<Node> = if self.followed.is_none() { ledger.graph.nodes().collect() } else { Vec::new() };
        self.followed = Some(looked);
        loop {
            let ends = ledger.changes[looked..].iter().flat_map(|change| ledger.ends[change.1 as usize]);
            wave.extend(ends.filter(|&end| !std::mem::replace(&mut self.is_pending[end as usize], true)));
            wave.iter().for_each(|&node| self.is_pending[node as usize] = false);
            looked = ledger.changes.len();
            if wave.is_empty() {
                // No square has too many forced jumps now, so they form paths and loops.
                self.join_paths(ledger)?;
                if looked == ledger.changes.len() {
                    return Ok(());
                }
            }
            for (&uses, weight) in views.iter().flat_map(|uses| [(uses, 1), (uses, -1)]) {
                let mut tight = Vec::new();
                for &node in &wave {
                    tight.extend(is_tight(ledger, node, weight, uses)?.then_some(node));
                }
                tight.into_iter().for_each(|node| settle(ledger, node, weight, uses));
            }
            wave.clear();
        }
    }

    fn join_paths(&mut self, ledger: &mut Ledger) -> Result<(), Count> {
        let (nodes, mut grown) = (ledger.graph.len() as u32, Vec::new());
        for change in self.followed.replace(ledger.changes.len()).unwrap_or(0)..ledger.changes.len() {
            let (entry, edge, _) = ledger.changes[change];
            let left = ledger.uses_before(edge, entry + 1);
            let Some(layer) = (0..ledger.layers).find(|&layer| left == in_layer(layer)) else { continue };
            let [a, b] = ledger.ends[edge as usize];
            let [(far_a, size_a), (far_b, size_b)] = [a, b].map(|end| self.paths[layer][end as usize]);
            if far_a == b && size_a < nodes {
                self.followed = Some(change);
                let mut count = path_count(ledger, a, b, layer, ledger.entries.len() as u32);
                count.truncate(1);
                return Err(count);
            }
            for (end, other) in [(far_a, far_b), (far_b, far_a)].into_iter().filter(|_| far_a != b) {
                self.trail.push((change, layer, end, self.paths[layer][end as usize]));
                self.paths[layer][end as usize] = (other, size_a + size_b);
            }
            grown.push((layer, far_a, far_b, size_a + size_b));
        }
        for (layer, end, far, size) in grown.into_iter().filter(|path| (3..nodes).contains(&path.3)) {
            let closing = ledger.edge([end, far]).filter(|&edge| ledger.uses(edge) & in_layer(layer) != 0);
            if let Some(edge) = closing.filter(|&edge| ledger.uses(edge) != in_layer(layer))
                && self.paths[layer][end as usize] == (far, size)
                && self.paths[layer][far as usize] == (end, size)
            {
                ledger.entries.push(Entry::Path([end, far], layer));
                ledger.allow(edge, !in_layer(layer));
            }
        }
        Ok(())
    }
}

/// Whether the square's count has no slack and would take some use. It is the error if it falls short.
fn is_tight(ledger: &Ledger, node: Node, weight: i8, uses: Uses) -> Result<bool, Count> {
    let (mut may, mut must) = (0, 0);
    for left in ledger.edges_at(node).iter().map(|&edge| ledger.uses(edge)) {
        (may, must) = (may + i32::from(left & uses != 0), must + i32::from(left & !uses == 0));
    }
    let quota = 2 * uses.count_ones() as i32;
    match if weight > 0 { may - quota } else { quota - must } {
        ..0 => Err(square_count(vec![node], weight, uses)),
        slack => Ok(slack == 0 && may > must),
    }
}

fn settle(ledger: &mut Ledger, node: Node, weight: i8, uses: Uses) {
    ledger.entries.push(Entry::Square(node, weight, uses));
    let kept = if weight > 0 { uses } else { !uses | UNUSED };
    for arc in ledger.graph.arcs_from(node) {
        let edge = ledger.edge_of(arc);
        if ledger.uses(edge) & kept != 0 {
            ledger.allow(edge, kept);
        }
    }
}

/// The count of a square that has too few jumps from the start.
pub fn poorest(ledger: &Ledger) -> Option<Count> {
    let node = ledger.graph.nodes().min_by_key(|&node| ledger.edges_at(node).len())?;
    is_tight(ledger, node, 1, (0..ledger.layers).map(in_layer).sum()).err()
}
