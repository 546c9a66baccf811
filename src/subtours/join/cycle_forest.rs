//! Cycles and paths that can be cut and linked in logarithmic time, to count the cycles that an exchange leaves.
//! Each is a splay tree in route order, with lazy reversal.

use crate::puzzle::{NO_NODE, Node};

#[derive(Clone, Copy)]
struct SplayNode {
    children: [Node; 2],
    parent: Node,
    reversed: bool,
    /// On a root: the two ends of its sequence are joined.
    closed: bool,
}

pub struct CycleForest {
    nodes: Vec<SplayNode>,
    path: Vec<Node>,
    pub count: usize,
}

impl CycleForest {
    pub fn new(nodes: usize, cycles: &[Vec<Node>]) -> Self {
        let loose = SplayNode { children: [NO_NODE; 2], parent: NO_NODE, reversed: false, closed: false };
        let mut forest = Self { nodes: vec![loose; nodes], path: Vec::new(), count: cycles.len() };
        for cycle in cycles {
            let root = forest.balanced(cycle);
            forest.at(root).closed = true;
        }
        forest
    }

    fn balanced(&mut self, run: &[Node]) -> Node {
        let middle = run.len() / 2;
        let Some(&root) = run.get(middle) else { return NO_NODE };
        for (side, part) in [&run[..middle], &run[middle + 1..]].into_iter().enumerate() {
            let child = self.balanced(part);
            self.attach(root, side, child);
        }
        root
    }

    #[inline]
    fn at(&mut self, node: Node) -> &mut SplayNode {
        &mut self.nodes[node as usize]
    }

    #[inline]
    fn attach(&mut self, parent: Node, side: usize, child: Node) {
        self.at(parent).children[side] = child;
        if child != NO_NODE {
            self.at(child).parent = parent;
        }
    }

    #[inline]
    fn side_of(&mut self, node: Node) -> usize {
        let parent = self.at(node).parent;
        usize::from(self.at(parent).children[1] == node)
    }

    /// Carries out a pending reversal one level down.
    #[inline]
    fn push_reversal(&mut self, node: Node) {
        if std::mem::take(&mut self.at(node).reversed) {
            self.at(node).children.reverse();
            for child in self.at(node).children.into_iter().filter(|&child| child != NO_NODE) {
                self.at(child).reversed ^= true;
            }
        }
    }

    #[inline]
    fn rotate(&mut self, node: Node) {
        let parent = self.at(node).parent;
        let side = self.side_of(node);
        match self.at(parent).parent {
            NO_NODE => (self.at(node).parent, self.at(node).closed) = (NO_NODE, self.at(parent).closed),
            above => {
                let parent_side = self.side_of(parent);
                self.attach(above, parent_side, node);
            }
        }
        let inner = self.at(node).children[1 - side];
        self.attach(parent, side, inner);
        self.attach(node, 1 - side, parent);
    }

    fn splay(&mut self, node: Node) {
        let mut above = node;
        while above != NO_NODE {
            self.path.push(above);
            above = self.at(above).parent;
        }
        while let Some(above) = self.path.pop() {
            self.push_reversal(above);
        }
        while self.at(node).parent != NO_NODE {
            let parent = self.at(node).parent;
            if self.at(parent).parent != NO_NODE {
                let in_line = self.side_of(node) == self.side_of(parent);
                self.rotate(if in_line { parent } else { node });
            }
            self.rotate(node);
        }
    }

    /// Leaves `b` as a root, and `a` within two levels of it if they share a tree.
    pub fn together(&mut self, a: Node, b: Node) -> bool {
        self.splay(a);
        self.splay(b);
        self.at(a).parent != NO_NODE
    }

    /// Removes the link between two neighbours on a cycle or path.
    pub fn cut(&mut self, a: Node, b: Node) {
        self.together(a, b);
        let parent = self.at(a).parent;
        let top = if parent == b { a } else { parent };
        let side = self.side_of(top);
        let was_closed = std::mem::take(&mut self.at(b).closed);
        self.count -= usize::from(was_closed);
        let side_by_side = (top == a || self.side_of(a) != side) && self.at(a).children[1 - side] == NO_NODE;
        if !side_by_side {
            return;
        }
        self.at(b).children[side] = NO_NODE;
        self.at(top).parent = NO_NODE;
        self.at(top).closed = false;
        if was_closed {
            let mut end = b;
            while self.at(end).children[1 - side] != NO_NODE {
                end = self.at(end).children[1 - side];
                self.push_reversal(end);
            }
            self.splay(end);
            self.attach(end, 1 - side, top);
        }
    }

    /// Links two ends of paths.
    pub fn link(&mut self, a: Node, b: Node) {
        if self.together(a, b) {
            self.at(b).closed = true;
            self.count += 1;
            return;
        }
        for (end, free_side) in [(a, 1), (b, 0)] {
            self.at(end).reversed = self.at(end).children[free_side] != NO_NODE;
            self.push_reversal(end);
        }
        self.attach(a, 1, b);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::subtours::cover::{Cover, steps};

    #[test]
    fn the_count_matches_a_plain_walk_after_random_exchanges() {
        const NODES: u32 = 17;
        let mut rng = fastrand::Rng::with_seed(1);
        let mut cover = Cover::empty(NODES as usize, 2);
        for [a, b] in steps(&(0..NODES).collect::<Vec<_>>()) {
            cover.add(a, b);
        }
        let mut forest = CycleForest::new(NODES as usize, &cover.cycles());
        let mut most = 0;
        for _ in 0..20_000 {
            let a = rng.u32(..NODES);
            let c = rng.u32(..NODES);
            let b = cover.links(a)[rng.usize(..2)];
            let d = cover.links(c)[rng.usize(..2)];
            if a == c || b == d || cover.has(a, c) || cover.has(b, d) {
                continue;
            }
            for [x, y] in [[a, b], [c, d]] {
                cover.remove(x, y);
                forest.cut(x, y);
            }
            for [x, y] in [[a, c], [b, d]] {
                cover.add(x, y);
                forest.link(x, y);
            }
            assert_eq!(forest.count, cover.cycles().len());
            most = most.max(forest.count);
        }
        assert!(most >= 4);
    }
}
