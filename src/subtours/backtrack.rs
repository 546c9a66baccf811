//! Every tour of a network, one at a time: take a link or leave it, and follow what that forces.

use super::network::Network;
use crate::limits::Rng;
use crate::puzzle::Node;

/// Up to here, each choice is made at the node with the fewest links left. Beyond, the search sweeps the board, so
/// that a choice costs no look at every node and the last choices lie close together.
const MAX_SCANNED_NODES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LinkState {
    Free,
    Taken,
    Excluded,
}

#[derive(Clone, Copy)]
struct NodeState {
    taken: u32,
    free: u32,
    /// At the end of a path, its other end.
    far: Node,
}

pub enum Next {
    Tour,
    /// The allowance of choices is used up; the search can go on.
    Paused,
    Done,
}

#[derive(Clone)]
struct Choice {
    link: u32,
    /// The fate that is still to try.
    other: Option<LinkState>,
    /// The length of the trail before it, and where the sweep stood.
    trail: usize,
    swept: usize,
}

#[derive(Clone)]
pub struct Backtrack<'a> {
    network: &'a Network,
    links_at: std::rc::Rc<Vec<Vec<u32>>>,
    pub states: Vec<LinkState>,
    nodes: Vec<NodeState>,
    taken: usize,
    is_odd: bool,
    /// Each decided link, with the far ends that its own ends had.
    trail: Vec<(u32, [Node; 2])>,
    pending: Vec<Node>,
    choices: Vec<Choice>,
    swept: usize,
    /// False at a dead end, and after a tour.
    is_alive: bool,
    /// The links that are first taken; the others are first left.
    pub guide: Vec<bool>,
}

impl<'a> Backtrack<'a> {
    pub fn new(network: &'a Network) -> Self {
        let links_at = network.links_at();
        let nodes = links_at
            .iter()
            .zip(0..)
            .map(|(links, far)| NodeState { taken: 0, free: links.len() as u32, far })
            .collect();
        let states = vec![LinkState::Free; network.links.len()];
        let guide = vec![true; network.links.len()];
        let pending = (0..network.nodes as Node).collect();

        let mut search = Self {
            network,
            links_at: links_at.into(),
            states,
            nodes,
            taken: 0,
            is_odd: false,
            trail: Vec::new(),
            pending,
            choices: Vec::new(),
            swept: 0,
            is_alive: true,
            guide,
        };
        let mut forced = (0..).zip(&network.links).filter(|(_, link)| link.is_forced);
        search.is_alive = forced.all(|(link, _)| search.decide(link, LinkState::Taken)) && search.propagate();
        search
    }

    pub fn is_alive(&self) -> bool {
        self.is_alive
    }

    /// Decides a link for good, before the search begins.
    pub fn fix(&mut self, link: u32, state: LinkState) {
        self.is_alive = self.is_alive && self.decide(link, state) && self.propagate();
    }

    /// False if that contradicts what is decided.
    fn decide(&mut self, link: u32, state: LinkState) -> bool {
        if self.states[link as usize] != LinkState::Free {
            return self.states[link as usize] == state;
        }
        let own = &self.network.links[link as usize];
        let [a, b] = own.ends.map(|end| end as usize);
        let is_taken = state == LinkState::Taken;
        let fars = [self.nodes[a].far, self.nodes[b].far];
        let is_last = self.taken + 1 == self.network.nodes;
        if is_taken && (self.nodes[a].taken == 2 || self.nodes[b].taken == 2 || (fars[0] as usize == b && !is_last)) {
            return false;
        }
        self.states[link as usize] = state;
        self.trail.push((link, fars));
        for end in [a, b] {
            self.nodes[end].free -= 1;
            self.nodes[end].taken += u32::from(is_taken);
            self.pending.push(end as Node);
        }
        if is_taken {
            self.taken += 1;
            self.is_odd = self.is_odd != own.is_odd;
            self.nodes[fars[0] as usize].far = fars[1];
            self.nodes[fars[1] as usize].far = fars[0];
            if self.taken + 1 < self.network.nodes {
                self.exclude_closing_links(fars);
            }
        }
        true
    }

    /// Excludes the links between the two ends of a path.
    fn exclude_closing_links(&mut self, ends: [Node; 2]) {
        // The node "end" has many links, so the other one's are looked through.
        let [a, b] = ends.map(|end| self.links_at[end as usize].len());
        let near = ends[usize::from(b < a)];
        for place in 0..a.min(b) {
            let link = self.links_at[near as usize][place];
            let closes = self.network.links[link as usize].across(near) == self.nodes[near as usize].far;
            if closes && self.states[link as usize] == LinkState::Free {
                self.decide(link, LinkState::Excluded);
            }
        }
    }

    fn propagate(&mut self) -> bool {
        while let Some(node) = self.pending.pop() {
            let NodeState { taken, free, .. } = self.nodes[node as usize];
            let state = if taken == 2 { LinkState::Excluded } else { LinkState::Taken };
            if taken + free < 2 {
                return false;
            }
            let is_tight = taken == 2 || taken + free == 2;
            if free == 0 || !is_tight {
                continue;
            }
            for place in 0..self.links_at[node as usize].len() {
                let link = self.links_at[node as usize][place];
                if self.states[link as usize] == LinkState::Free && !self.decide(link, state) {
                    return false;
                }
            }
        }
        true
    }

    fn undo(&mut self, length: usize) {
        self.pending.clear();
        for (link, fars) in self.trail.drain(length..).rev() {
            let own = &self.network.links[link as usize];
            let is_taken = std::mem::replace(&mut self.states[link as usize], LinkState::Free) == LinkState::Taken;
            for (end, far) in own.ends.into_iter().zip(fars) {
                self.nodes[end as usize].free += 1;
                if is_taken {
                    self.nodes[end as usize].taken -= 1;
                    self.nodes[far as usize].far = end;
                }
            }
            self.taken -= usize::from(is_taken);
            self.is_odd = self.is_odd != (is_taken && own.is_odd);
        }
    }

    /// A free link, unless all is decided.
    fn open_link(&mut self) -> Option<u32> {
        self.swept += self.nodes[self.swept..].iter().position(|counts| counts.free > 0)?;
        let reach = if self.nodes.len() <= MAX_SCANNED_NODES { self.nodes.len() } else { self.swept + 1 };
        let mut fewest = u32::MAX;
        let mut chosen = 0;
        for (node, counts) in self.nodes[..reach].iter().enumerate().skip(self.swept) {
            if counts.free > 0 && counts.free - counts.taken < fewest {
                fewest = counts.free - counts.taken;
                chosen = node;
            }
            if fewest == 1 {
                break;
            }
        }
        self.links_at[chosen].iter().copied().find(|&link| self.states[link as usize] == LinkState::Free)
    }

    /// Goes on to the next tour, making at most `allowance` choices.
    pub fn next(&mut self, allowance: &mut u64) -> Next {
        loop {
            if *allowance == 0 {
                return Next::Paused;
            }
            *allowance -= 1;
            let (link, state) = if self.is_alive {
                let Some(link) = self.open_link() else {
                    self.is_alive = false;
                    if self.is_odd == self.network.wants_odd {
                        return Next::Tour;
                    }
                    continue;
                };
                let [first, other] = if self.guide[link as usize] {
                    [LinkState::Taken, LinkState::Excluded]
                } else {
                    [LinkState::Excluded, LinkState::Taken]
                };
                self.choices.push(Choice { link, other: Some(other), trail: self.trail.len(), swept: self.swept });
                (link, first)
            } else {
                while self.choices.pop_if(|choice| choice.other.is_none()).is_some() {}
                let Some(Choice { link, other, trail, swept }) = self.choices.last_mut() else { return Next::Done };
                let link = *link;
                let state = other.take().unwrap_or(LinkState::Excluded);
                let trail = *trail;
                self.swept = *swept;
                self.undo(trail);
                (link, state)
            };
            self.is_alive = self.decide(link, state) && self.propagate();
        }
    }

    /// The links of the tour that `next` has just found.
    pub fn tour(&self) -> Vec<u32> {
        (0..).zip(&self.states).filter(|&(_, &state)| state == LinkState::Taken).map(|(link, _)| link).collect()
    }

    /// Roughly how much of the search lies behind it, from 0 to 1.
    pub fn share_done(&self) -> f64 {
        self.choices.iter().take(50).rev().fold(0.0, |done, choice| (done + f64::from(choice.other.is_none())) / 2.0)
    }

    /// Knuth's estimate of the search's choices, from one random dive before it begins.
    pub fn estimate_choices(&mut self, rng: &mut Rng) -> f64 {
        let start = self.trail.len();
        let mut is_alive = self.is_alive;
        let mut width = 1.0;
        let mut choices = 0.0;
        while is_alive && let Some(link) = self.open_link() {
            let before = self.trail.len();
            let states: Vec<LinkState> = [LinkState::Taken, LinkState::Excluded]
                .into_iter()
                .filter(|&state| {
                    let holds = self.decide(link, state) && self.propagate();
                    self.undo(before);
                    holds
                })
                .collect();
            choices += 2.0 * width;
            width *= states.len() as f64;
            is_alive = !states.is_empty() && self.decide(link, rng.pick(&states)) && self.propagate();
        }

        self.undo(start);
        self.swept = 0;
        choices
    }
}
