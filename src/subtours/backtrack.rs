//! Every tour of a network, one at a time: take a link or leave it, and follow what that forces.

use super::network::Network;
use crate::effort::Dice;
use crate::puzzle::Node;

/// Up to here, each choice is made at the node with the fewest links left. Beyond, the search sweeps the board, so
/// that a choice costs no look at every node and the last choices lie close together.
const MAX_SCANNED_NODES: usize = 300;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Free,
    Taken,
    Left,
}

#[derive(Clone, Copy)]
struct Stop {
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
    other: Option<Fate>,
    /// The length of the trail before it, and where the sweep stood.
    trail: usize,
    swept: usize,
}

#[derive(Clone)]
pub struct Backtrack<'a> {
    network: &'a Network,
    links_at: std::rc::Rc<Vec<Vec<u32>>>,
    pub fates: Vec<Fate>,
    stops: Vec<Stop>,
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
        let stops =
            links_at.iter().zip(0..).map(|(links, far)| Stop { taken: 0, free: links.len() as u32, far }).collect();
        let (fates, guide) = (vec![Fate::Free; network.links.len()], vec![true; network.links.len()]);
        let (pending, (trail, choices)) = ((0..network.nodes as Node).collect(), Default::default());
        let mut search = Self {
            network,
            links_at: links_at.into(),
            fates,
            stops,
            taken: 0,
            is_odd: false,
            trail,
            pending,
            choices,
            swept: 0,
            is_alive: true,
            guide,
        };
        let mut forced = (0..).zip(&network.links).filter(|(_, link)| link.is_forced);
        search.is_alive = forced.all(|(link, _)| search.decide(link, Fate::Taken)) && search.follow();
        search
    }

    pub fn is_alive(&self) -> bool {
        self.is_alive
    }

    /// Decides a link for good, before the search begins.
    pub fn fix(&mut self, link: u32, fate: Fate) {
        self.is_alive = self.is_alive && self.decide(link, fate) && self.follow();
    }

    /// False if that contradicts what is decided.
    fn decide(&mut self, link: u32, fate: Fate) -> bool {
        if self.fates[link as usize] != Fate::Free {
            return self.fates[link as usize] == fate;
        }
        let own = &self.network.links[link as usize];
        let ([a, b], is_taken) = (own.ends.map(|end| end as usize), fate == Fate::Taken);
        let fars = [self.stops[a].far, self.stops[b].far];
        let is_last = self.taken + 1 == self.network.nodes;
        if is_taken && (self.stops[a].taken == 2 || self.stops[b].taken == 2 || (fars[0] as usize == b && !is_last)) {
            return false;
        }
        self.fates[link as usize] = fate;
        self.trail.push((link, fars));
        for end in [a, b] {
            self.stops[end].free -= 1;
            self.stops[end].taken += u32::from(is_taken);
            self.pending.push(end as Node);
        }
        if is_taken {
            (self.taken, self.is_odd) = (self.taken + 1, self.is_odd != own.is_odd);
            (self.stops[fars[0] as usize].far, self.stops[fars[1] as usize].far) = (fars[1], fars[0]);
            // The node "end" has many links, so the other one's are looked through.
            let near = fars[usize::from(self.links_at[fars[1] as usize].len() < self.links_at[fars[0] as usize].len())];
            for place in 0..self.links_at[near as usize].len() * usize::from(self.taken + 1 < self.network.nodes) {
                let closing = self.links_at[near as usize][place];
                if self.network.links[closing as usize].across(near) == self.stops[near as usize].far
                    && self.fates[closing as usize] == Fate::Free
                {
                    self.decide(closing, Fate::Left);
                }
            }
        }
        true
    }

    fn follow(&mut self) -> bool {
        while let Some(node) = self.pending.pop() {
            let Stop { taken, free, .. } = self.stops[node as usize];
            let fate = if taken == 2 { Fate::Left } else { Fate::Taken };
            if taken + free < 2 {
                return false;
            }
            for place in
                0..self.links_at[node as usize].len() * usize::from(free > 0 && (taken == 2 || taken + free == 2))
            {
                let link = self.links_at[node as usize][place];
                if self.fates[link as usize] == Fate::Free && !self.decide(link, fate) {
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
            let is_taken = std::mem::replace(&mut self.fates[link as usize], Fate::Free) == Fate::Taken;
            for (end, far) in own.ends.into_iter().zip(fars) {
                self.stops[end as usize].free += 1;
                if is_taken {
                    self.stops[end as usize].taken -= 1;
                    self.stops[far as usize].far = end;
                }
            }
            (self.taken, self.is_odd) = (self.taken - usize::from(is_taken), self.is_odd != (is_taken && own.is_odd));
        }
    }

    /// A free link, unless all is decided.
    fn open_link(&mut self) -> Option<u32> {
        self.swept += self.stops[self.swept..].iter().position(|stop| stop.free > 0)?;
        let reach = if self.stops.len() <= MAX_SCANNED_NODES { self.stops.len() } else { self.swept + 1 };
        let mut best = (u32::MAX, 0);
        for (node, stop) in self.stops[..reach].iter().enumerate().skip(self.swept).filter(|(_, stop)| stop.free > 0) {
            best = best.min((stop.free - stop.taken, node));
            if best.0 == 1 {
                break;
            }
        }
        self.links_at[best.1].iter().copied().find(|&link| self.fates[link as usize] == Fate::Free)
    }

    /// Goes on to the next tour, making at most `allowance` choices.
    pub fn next(&mut self, allowance: &mut u64) -> Next {
        loop {
            if *allowance == 0 {
                return Next::Paused;
            }
            *allowance -= 1;
            let (link, fate) = if self.is_alive {
                let Some(link) = self.open_link() else {
                    self.is_alive = false;
                    if self.is_odd == self.network.wants_odd {
                        return Next::Tour;
                    }
                    continue;
                };
                let [first, other] =
                    if self.guide[link as usize] { [Fate::Taken, Fate::Left] } else { [Fate::Left, Fate::Taken] };
                self.choices.push(Choice { link, other: Some(other), trail: self.trail.len(), swept: self.swept });
                (link, first)
            } else {
                while self.choices.pop_if(|choice| choice.other.is_none()).is_some() {}
                let Some(Choice { link, other, trail, swept }) = self.choices.last_mut() else { return Next::Done };
                let (link, fate, trail) = (*link, other.take().unwrap_or(Fate::Left), *trail);
                self.swept = *swept;
                self.undo(trail);
                (link, fate)
            };
            self.is_alive = self.decide(link, fate) && self.follow();
        }
    }

    /// The links of the tour that `next` has just found.
    pub fn tour(&self) -> Vec<u32> {
        (0..).zip(&self.fates).filter(|&(_, &fate)| fate == Fate::Taken).map(|(link, _)| link).collect()
    }

    /// Roughly how much of the search lies behind it, from 0 to 1.
    pub fn share_done(&self) -> f64 {
        self.choices.iter().take(50).rev().fold(0.0, |done, choice| (done + f64::from(choice.other.is_none())) / 2.0)
    }

    /// Knuth's estimates from one random dive, before the search begins: of its choices, and of its tours.
    pub fn sample(&mut self, dice: &mut Dice) -> [f64; 2] {
        let (start, mut is_alive, mut width, mut choices) = (self.trail.len(), self.is_alive, 1.0, 0.0);
        while is_alive && let Some(link) = self.open_link() {
            let before = self.trail.len();
            let fates: Vec<Fate> = [Fate::Taken, Fate::Left]
                .into_iter()
                .filter(|&fate| {
                    let holds = self.decide(link, fate) && self.follow();
                    self.undo(before);
                    holds
                })
                .collect();
            (choices, width) = (choices + 2.0 * width, width * fates.len() as f64);
            is_alive = !fates.is_empty() && self.decide(link, dice.pick(&fates)) && self.follow();
        }
        let tours = if is_alive && self.is_odd == self.network.wants_odd { width } else { 0.0 };
        self.undo(start);
        self.swept = 0;
        [choices, tours]
    }
}
