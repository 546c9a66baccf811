//! A graph that may be folded or shrunk: links can be parallel, forced, or odd. Its tours are the cycles through every
//! node that take all forced links and, if that is asked, an odd number of odd ones.

use crate::puzzle::{Graph, Node};

#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub ends: [Node; 2],
    pub is_forced: bool,
    pub is_odd: bool,
    /// A jump of the whole graph that it stands for, with its images.
    pub jump: Option<[Node; 2]>,
}

#[derive(Clone, Debug)]
pub struct Network {
    pub nodes: usize,
    /// None has both ends on one node.
    pub links: Vec<Link>,
    pub wants_odd: bool,
}

impl Link {
    pub fn across(&self, from: Node) -> Node {
        self.ends[0] ^ self.ends[1] ^ from
    }
}

impl Network {
    /// Its plain graph, in which parallel links are one.
    pub fn graph(&self) -> Graph {
        Graph::from_edges(self.nodes, self.links.iter().map(|link| link.ends))
    }

    pub fn forced(&self) -> Vec<[Node; 2]> {
        self.links.iter().filter(|link| link.is_forced).map(|link| link.ends).collect()
    }

    /// For each node, the numbers of its links.
    pub fn links_at(&self) -> Vec<Vec<u32>> {
        let mut at = vec![Vec::new(); self.nodes];
        for (link, number) in self.links.iter().zip(0..) {
            for &end in &link.ends {
                at[end as usize].push(number);
            }
        }
        at
    }

    /// The links of a tour that follows this cycle of its plain graph, if there is one.
    pub fn tour_along(&self, cycle: &[Node]) -> Option<Vec<u32>> {
        let mut next = vec![0; self.nodes];
        for [from, to] in super::cover::steps(cycle) {
            next[from as usize] = to;
        }
        // For the step from each node, an even link and an odd one.
        let mut choices = vec![[None; 2]; self.nodes];
        for wants_forced in [false, true] {
            for (link, number) in self.links.iter().zip(0..).filter(|(link, _)| link.is_forced == wants_forced) {
                let Some(&from) = link.ends.iter().find(|&&end| next[end as usize] == link.across(end)) else {
                    continue;
                };
                if wants_forced {
                    choices[from as usize] = [None; 2];
                }
                choices[from as usize][usize::from(link.is_odd)] = Some(number);
            }
        }
        let is_odd = choices.iter().filter(|choice| choice[0].is_none()).count() % 2 == 1;
        if is_odd != self.wants_odd {
            choices.iter_mut().find(|choice| choice[0].and(choice[1]).is_some())?[0] = None;
        }
        let tour: Vec<u32> = choices.iter().map(|choice| choice[0].or(choice[1])).collect::<Option<_>>()?;
        (tour.iter().filter(|&&link| self.links[link as usize].is_forced).count() == self.forced().len())
            .then_some(tour)
    }
}
