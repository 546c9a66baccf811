//! A network with an objective's costs on it. Under a symmetry, each link and node stands for all its images.

use crate::model::{Direction, Objective};
use crate::puzzle::{Graph, Measure, Node, Puzzle, Square};
use crate::sorting::distinct;
use crate::subtours::cover::{Cover, steps};
use crate::subtours::fold::{Folding, image};
use crate::subtours::network::Network;

/// A node of a cycle, with the link that leads on from it.
#[derive(Clone, Copy, PartialEq)]
pub struct Visit {
    pub node: Node,
    pub link: u32,
}

pub struct NodeCosts {
    /// The squares that it stands for; none for an imaginary node.
    pub squares: Vec<Square>,
    pub is_optional: bool,
}

pub struct LinkCosts {
    /// The jumps between squares that it stands for.
    pub jumps: Vec<[Square; 2]>,
    /// The direction in which it leaves the first square of each of its ends.
    pub directions: [Direction; 2],
    pub cost: i32,
}

pub struct Terrain {
    pub network: Network,
    pub links_at: Vec<Vec<u32>>,
    pub nodes: Vec<NodeCosts>,
    pub links: Vec<LinkCosts>,
}

impl Terrain {
    pub fn new(puzzle: &Puzzle, objective: &Objective, folding: &Folding, network: Network) -> Self {
        let graph = folding.graph;
        let mut nodes = Vec::new();
        for node in 0..network.nodes {
            let first = folding.firsts.get(node);
            let images = folding.group.iter().filter_map(|motion| graph.square(motion[*first? as usize]));
            let squares = distinct(images.collect());
            let is_fixed = squares.iter().any(|&square| [puzzle.start(), puzzle.end()].contains(&Some(square)));
            let is_optional = objective.measure() == Measure::Squares && !squares.is_empty() && !is_fixed;
            nodes.push(NodeCosts { squares, is_optional });
        }

        let mut links = Vec::new();
        for link in &network.links {
            let images = folding.group.iter().filter_map(|motion| graph.jump(image(motion, link.jump?)));
            let jumps = distinct(images.collect());
            let mut cost = jumps.iter().map(|&jump| objective.jump_cost(Some(jump))).sum();
            let mut directions = [objective.no_direction(); 2];
            for (direction, end) in directions.iter_mut().zip(link.ends) {
                let squares = &nodes[end as usize].squares;
                let both_ways = jumps.iter().flat_map(|&[a, b]| [[a, b], [b, a]]);
                let mut leaving = both_ways.filter(|jump| squares.first() == Some(&jump[0]));
                *direction = objective.direction(leaving.next());
                // A square that a mirror leaves in place lies between the jump and its image.
                cost += squares.len() as i32 * objective.angle_cost(*direction, objective.direction(leaving.next()));
            }
            links.push(LinkCosts { jumps, directions, cost });
        }
        Self { links_at: network.links_at(), network, nodes, links }
    }

    /// The direction in which a link leaves one of its ends.
    pub fn direction(&self, link: u32, from: Node) -> Direction {
        let end = usize::from(self.network.links[link as usize].ends[1] == from);
        self.links[link as usize].directions[end]
    }

    /// The cycle of the network that stands for this cycle of the whole graph, if there is one.
    pub fn folded(&self, graph: &Graph, cycle: &[Node]) -> Option<Vec<Visit>> {
        let mut cover = Cover::empty(graph.len(), 2);
        for [a, b] in steps(cycle) {
            cover.offer(a, b);
        }
        let is_taken = |link: u32| self.network.links[link as usize].jump.is_none_or(|[a, b]| cover.has(a, b));
        let taken = (0..self.links.len() as u32).filter(|&link| is_taken(link));
        let first = self.network.links[taken.clone().next()? as usize].ends[0];

        let mut visits: Vec<Visit> = Vec::new();
        let mut node = first;
        while visits.is_empty() || node != first {
            let mut own = self.links_at[node as usize].iter().copied().filter(|&link| is_taken(link));
            let [Some(a), Some(b), None] = [own.next(), own.next(), own.next()] else { return None };
            let link = if visits.last().is_some_and(|last| last.link == a) { b } else { a };
            visits.push(Visit { node, link });
            node = self.network.links[link as usize].across(node);
        }
        let is_whole = visits.len() == self.nodes.len() || self.nodes.iter().any(|node| node.is_optional);
        (visits.len() >= 3 && visits.len() == taken.count() && is_whole).then_some(visits)
    }
}
