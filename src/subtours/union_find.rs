//! Disjoint sets of nodes (union-find).

use crate::puzzle::Node;

pub struct UnionFind {
    parents: Vec<Node>,
}

impl UnionFind {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count as Node).collect() }
    }

    /// The lowest member of the set that holds `node`.
    #[inline]
    pub fn find(&mut self, mut node: Node) -> Node {
        while self.parents[node as usize] != node {
            let above = self.parents[self.parents[node as usize] as usize];
            self.parents[node as usize] = above;
            node = above;
        }
        node
    }

    /// Whether the two were apart.
    #[inline]
    pub fn merge(&mut self, a: Node, b: Node) -> bool {
        let a = self.find(a);
        let b = self.find(b);
        self.parents[a.max(b) as usize] = a.min(b);
        a != b
    }

    /// The sets, in the order of their lowest members.
    pub fn groups(mut self) -> Vec<Vec<Node>> {
        let mut place = vec![0; self.parents.len()];
        let mut groups: Vec<Vec<Node>> = Vec::new();
        for node in 0..self.parents.len() as Node {
            let root = self.find(node);
            if root == node {
                place[node as usize] = groups.len() as u32;
                groups.push(Vec::new());
            }
            groups[place[root as usize] as usize].push(node);
        }
        groups
    }
}
