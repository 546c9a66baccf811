//! Folds a graph by a group of its symmetries, so that the symmetric tours are the tours of a few small networks.
//!
//! A group maps a cycle onto itself in one of two ways. It *shifts* the cycle along itself: the folded cycle then has
//! to come back turned, which it does if it takes an odd number of odd links. Or some of its members *reverse* the
//! cycle, each fixing two things, squares or jumps: the folded cycle is then a path between two such things, and one or
//! two more nodes close it.

use super::cover::Cover;
use super::network::{Link, Network};
use crate::puzzle::{Graph, Node};

/// Where a symmetry takes each node.
pub type Motion = Vec<Node>;

/// Every different product of the motions, the identity first. The powers of a single motion come in order.
pub fn group_of(nodes: usize, motions: &[Motion]) -> Vec<Motion> {
    let mut group: Vec<Motion> = vec![(0..nodes as Node).collect()];
    let mut done = 0;
    while done < group.len() {
        for motion in motions {
            let product = compose(motion, &group[done]);
            if !group.contains(&product) {
                group.push(product);
            }
        }
        done += 1;
    }
    group
}

pub fn compose(second: &[Node], first: &[Node]) -> Motion {
    first.iter().map(|&node| second[node as usize]).collect()
}

pub fn image(motion: &[Node], ends: [Node; 2]) -> [Node; 2] {
    let [a, b] = ends.map(|end| motion[end as usize]);
    [a.min(b), a.max(b)]
}

pub struct Folding<'a> {
    pub graph: &'a Graph,
    pub group: Vec<Motion>,
    /// For each node, the number of its orbit.
    orbits: Vec<Node>,
    /// The lowest node of each orbit.
    pub firsts: Vec<Node>,
    /// The lowest image of each jump that every tour takes.
    given: Vec<[Node; 2]>,
}

impl<'a> Folding<'a> {
    pub fn new(graph: &'a Graph, given: &[[Node; 2]], motions: &[Motion]) -> Self {
        let group = group_of(graph.len(), motions);
        let mut orbits = vec![0; graph.len()];
        let mut firsts = Vec::new();
        for node in graph.nodes().filter(|&node| group.iter().all(|motion| motion[node as usize] >= node)) {
            for motion in &group {
                orbits[motion[node as usize] as usize] = firsts.len() as Node;
            }
            firsts.push(node);
        }
        let mut folding = Self { graph, group, orbits, firsts, given: Vec::new() };
        folding.given = given.iter().map(|&jump| folding.lowest(jump)).collect();
        folding.given.dedup();
        folding
    }

    fn lowest(&self, jump: [Node; 2]) -> [Node; 2] {
        self.group.iter().map(|motion| image(motion, jump)).min().unwrap_or(jump)
    }

    /// One link for each orbit of jumps; some have both ends on one node.
    fn links(&self) -> impl Iterator<Item = Link> + '_ {
        self.graph.edges().filter(|&jump| self.lowest(jump) == jump).map(|jump| {
            let ends = jump.map(|end| self.orbits[end as usize]);
            Link { ends, is_forced: self.given.contains(&jump), is_odd: false, jump: Some(jump) }
        })
    }

    /// The member, other than the identity, that swaps the ends of the jump.
    fn reverser(&self, [a, b]: [Node; 2]) -> Option<usize> {
        self.group.iter().position(|motion| motion[a as usize] == b && motion[b as usize] == a)
    }

    /// The members, other than the identity, that fix the node.
    fn fixers(&self, node: Node) -> impl Iterator<Item = usize> + '_ {
        (1..self.group.len()).filter(move |&member| self.group[member][node as usize] == node)
    }

    /// The nodes that some member fixes, and whether some member reverses a jump.
    pub fn fixed_things(&self) -> (Vec<Node>, bool) {
        let fixed = self.graph.nodes().filter(|&node| self.fixers(node).next().is_some());
        (fixed.collect(), self.graph.edges().any(|jump| self.reverser(jump).is_some()))
    }

    /// The networks whose tours, together, are the cycles that the group maps onto themselves; each comes once.
    pub fn networks(&self) -> Vec<Network> {
        [self.shifting(), self.reversing()].concat()
    }

    fn has_givens(&self, network: &Network) -> bool {
        network.links.iter().filter(|link| link.is_forced && link.jump.is_some()).count() == self.given.len()
    }

    pub fn shifting(&self) -> Vec<Network> {
        let order = self.group.len();
        let turn = self.group.iter().find(|motion| group_of(self.graph.len(), &[motion.to_vec()]).len() == order);
        let Some(turn) = turn.filter(|_| self.firsts.len() * order == self.graph.len() && self.graph.len() > 2) else {
            return Vec::new();
        };
        let mut is_odd = vec![false; self.graph.len()];
        for &first in self.firsts.iter().filter(|_| order > 1) {
            let turned = std::iter::successors(Some(first), |&node| Some(turn[node as usize]));
            for (node, turns) in turned.take(order).zip(0..) {
                is_odd[node as usize] = turns % 2 == 1;
            }
        }
        let links = self.links().filter_map(|link| {
            let [a, b] = link.jump.filter(|&jump| self.reverser(jump).is_none())?;
            Some(Link { is_odd: is_odd[a as usize] != is_odd[b as usize], ..link })
        });
        let links: Vec<Link> =
            links.filter(|link| (link.ends[0] == link.ends[1]) == (self.firsts.len() == 1)).collect();
        // A network has no cycle of one link or two, so each of those becomes a triangle of its own.
        let triangle = |chosen: &[Link]| {
            let filler = Link { ends: [0; 2], is_forced: true, is_odd: false, jump: None };
            let links =
                (0..3).map(|at| Link { ends: [at, (at + 1) % 3], ..*chosen.get(at as usize).unwrap_or(&filler) });
            Network { nodes: 3, links: links.collect(), wants_odd: true }
        };
        let networks = match self.firsts.len() {
            1 => links.chunks(1).map(triangle).collect(),
            2 => (0..links.len())
                .flat_map(|b| (0..b).map(move |a| [a, b]))
                .map(|pair| triangle(&pair.map(|at| links[at])))
                .collect(),
            nodes => vec![Network { nodes, links, wants_odd: order > 1 }],
        };
        networks.into_iter().filter(|network| self.has_givens(network)).collect()
    }

    pub fn reversing(&self) -> Vec<Network> {
        let group = &self.group;
        let nodes = self.graph.len();
        // Members that are alike up to a change of viewpoint form a class, named by its first.
        let class = |member: usize| {
            let is_alike =
                |other: usize| group.iter().any(|by| compose(by, &group[member]) == compose(&group[other], by));
            (1..member).find(|&other| is_alike(other)).unwrap_or(member)
        };
        let classes: Vec<usize> = (0..group.len()).map(class).collect();
        let reversers: Vec<usize> =
            (1..group.len()).filter(|&it| classes[it] == it && compose(&group[it], &group[it]) == group[0]).collect();
        let pairs = reversers.iter().flat_map(|&b| reversers.iter().filter(move |&&a| a <= b).map(move |&a| [a, b]));
        let whole =
            pairs.filter(|pair| nodes > 2 && group_of(nodes, &pair.map(|it| group[it].clone())).len() == group.len());
        whole.filter_map(|pair| self.path_between(pair, &classes)).filter(|network| self.has_givens(network)).collect()
    }

    /// The paths from a thing that one class fixes to a thing that the other does.
    fn path_between(&self, pair: [usize; 2], classes: &[usize]) -> Option<Network> {
        let first_hub = self.firsts.len() as Node;
        let hub = |member: usize| {
            pair.iter().position(|&class| class == classes[member]).map(|place| first_hub + place as Node)
        };
        let forced = |ends| Link { ends, is_forced: true, is_odd: false, jump: None };
        let mut links = Vec::from_iter((pair[0] != pair[1]).then(|| forced([first_hub, first_hub + 1])));
        let nodes = self.firsts.len() + 1 + links.len();
        for (&first, orbit) in self.firsts.iter().zip(0..) {
            match self.fixers(first).collect::<Vec<_>>()[..] {
                [] => {}
                [member] => links.push(forced([orbit, hub(member)?])),
                _ => return None,
            }
        }
        if links.len() > nodes - self.firsts.len() + 1 {
            return None;
        }
        links.extend(self.links().filter_map(|link| match link.jump.and_then(|jump| self.reverser(jump)) {
            Some(member) => Some(Link { ends: [link.ends[0], hub(member)?], ..link }),
            None => Some(link).filter(|link| link.ends[0] != link.ends[1]),
        }));
        let has_two = |hub: Node| links.iter().filter(|link| link.ends.contains(&hub)).nth(1).is_some();
        (first_hub..nodes as Node).all(has_two).then_some(Network { nodes, links, wants_odd: false })
    }

    /// The cycle of the whole graph that a network's tour stands for.
    pub fn unfolded(&self, network: &Network, tour: &[u32]) -> Cover {
        let mut cover = Cover::empty(self.graph.len(), 2);
        let jumps = tour.iter().filter_map(|&link| network.links[link as usize].jump);
        for [a, b] in jumps.flat_map(|jump| self.group.iter().map(move |motion| image(motion, jump))) {
            cover.offer(a, b);
        }
        cover
    }
}
