//! A part of a cycle, cut out to be improved on its own. Each stretch outside it becomes one forced link.

use super::terrain::{Terrain, Visit};
use crate::model::{Direction, Objective, cross};
use crate::puzzle::{Measure, NO_NODE, Node, Square};
use std::ops::Range;

/// One direction of a link. Arcs `2k` and `2k + 1` are the two directions of link `k`.
#[derive(Clone, Copy)]
pub struct Arc {
    pub head: Node,
    pub direction: Direction,
}

pub struct WindowLink {
    pub cost: i32,
    pub is_forced: bool,
    pub is_odd: bool,
    /// The links that it crosses, each with the cost of taking both.
    pub crossings: Vec<(u32, i32)>,
    origin: Origin,
}

enum Origin {
    Link(u32),
    /// These places of the old cycle, counted on past its end.
    Stretch(Range<usize>),
}

pub struct WindowNode {
    pub arcs: Vec<u32>,
    /// How many squares it stands for.
    pub weight: i32,
    pub is_optional: bool,
    original: Node,
}

pub struct Window {
    pub nodes: Vec<WindowNode>,
    pub links: Vec<WindowLink>,
    pub arcs: Vec<Arc>,
    pub wants_odd: bool,
    /// The arcs of the cycle as it is now.
    pub cycle: Vec<u32>,
}

impl Window {
    /// `None` if the cycle has fewer than three nodes inside.
    pub fn new(terrain: &Terrain, objective: &Objective, cycle: &[Visit], is_inside: &[bool]) -> Option<Self> {
        let places: Vec<usize> = (0..cycle.len()).filter(|&place| is_inside[cycle[place].node as usize]).collect();
        if places.len() < 3 {
            return None;
        }
        let wants_odd = terrain.network.wants_odd;
        let mut window = Self { nodes: Vec::new(), links: Vec::new(), arcs: Vec::new(), wants_odd, cycle: Vec::new() };
        let mut numbers = vec![NO_NODE; is_inside.len()];
        for (node, original) in terrain.nodes.iter().zip(0..).filter(|&(_, original)| is_inside[original as usize]) {
            numbers[original as usize] = window.nodes.len() as Node;
            let weight = node.squares.len() as i32;
            window.nodes.push(WindowNode { arcs: Vec::new(), weight, is_optional: node.is_optional, original });
        }

        let mut is_added = vec![false; terrain.links.len()];
        for (&from, to) in places.iter().zip(places[1..].iter().copied().chain([places[0] + cycle.len()])) {
            let first = cycle[from];
            let last_link = cycle[(to - 1) % cycle.len()].link;
            let last_node = cycle[to % cycle.len()].node;
            let link = if to == from + 1 {
                is_added[first.link as usize] = true;
                plain_link(terrain, first.link)
            } else {
                let is_odd = |place: &usize| terrain.network.links[cycle[place % cycle.len()].link as usize].is_odd;
                let is_odd = (from..to).filter(is_odd).count() % 2 == 1;
                WindowLink {
                    cost: 0,
                    is_forced: true,
                    is_odd,
                    crossings: Vec::new(),
                    origin: Origin::Stretch(from..to),
                }
            };
            window.cycle.push(window.arcs.len() as u32);
            window.add(terrain, &numbers, link, [first, Visit { node: last_node, link: last_link }]);
        }
        for (link, number) in terrain.network.links.iter().zip(0..) {
            if !is_added[number as usize] && link.ends.iter().all(|&end| is_inside[end as usize]) {
                let ends = link.ends.map(|node| Visit { node, link: number });
                window.add(terrain, &numbers, plain_link(terrain, number), ends);
            }
        }

        if objective.measure() == Measure::Crossings {
            let outside = cycle.iter().filter(|visit| !is_added[visit.link as usize]);
            let fixed: Vec<_> = outside.flat_map(|visit| &terrain.links[visit.link as usize].jumps).copied().collect();
            window.add_crossings(terrain, &fixed, objective.unit());
        }
        Some(window)
    }

    fn add(&mut self, terrain: &Terrain, numbers: &[Node], link: WindowLink, ends: [Visit; 2]) {
        for [tail, head] in [ends, [ends[1], ends[0]]] {
            self.nodes[numbers[tail.node as usize] as usize].arcs.push(self.arcs.len() as u32);
            self.arcs
                .push(Arc { head: numbers[head.node as usize], direction: terrain.direction(tail.link, tail.node) });
        }
        self.links.push(link);
    }

    fn add_crossings(&mut self, terrain: &Terrain, fixed: &[[Square; 2]], unit: i32) {
        let jumps_of = |link: &WindowLink| match link.origin {
            Origin::Link(number) => &terrain.links[number as usize].jumps[..],
            Origin::Stretch(_) => &[],
        };
        let cost = |first: &[[Square; 2]], second: &[[Square; 2]]| {
            let pairs = first.iter().map(|&a| second.iter().filter(|&&b| cross(a, b)).count());
            unit * pairs.sum::<usize>() as i32
        };
        let jumps: Vec<_> = self.links.iter().map(jumps_of).collect();
        for (link, &own) in jumps.iter().enumerate() {
            self.links[link].cost += cost(own, fixed) + cost(own, own) / 2;
            for (other, &theirs) in jumps[..link].iter().enumerate() {
                let both = cost(own, theirs);
                if both != 0 {
                    self.links[link].crossings.push((other as u32, both));
                    self.links[other].crossings.push((link as u32, both));
                }
            }
        }
    }

    /// The whole cycle that takes these arcs inside the window, and outside it goes as `old` does.
    pub fn expanded(&self, old: &[Visit], arcs: &[u32]) -> Vec<Visit> {
        let at = |place: usize| old[place % old.len()];
        let mut cycle = Vec::new();
        for &arc in arcs {
            let tail = self.nodes[self.arcs[arc as usize ^ 1].head as usize].original;
            match &self.links[arc as usize / 2].origin {
                Origin::Link(link) => cycle.push(Visit { node: tail, link: *link }),
                Origin::Stretch(places) if arc % 2 == 0 => cycle.extend(places.clone().map(at)),
                Origin::Stretch(places) => {
                    cycle.extend(places.clone().rev().map(|place| Visit { node: at(place + 1).node, ..at(place) }));
                }
            }
        }
        cycle
    }
}

fn plain_link(terrain: &Terrain, number: u32) -> WindowLink {
    let link = &terrain.network.links[number as usize];
    WindowLink {
        cost: terrain.links[number as usize].cost,
        is_forced: link.is_forced,
        is_odd: link.is_odd,
        crossings: Vec::new(),
        origin: Origin::Link(number),
    }
}
