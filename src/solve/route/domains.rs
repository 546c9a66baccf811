//! The steps that each square can still take, narrowed by neighbours, dead ends, ties, and one square to each step.

use super::bits::Bits;
use super::pairing::Pairing;
use crate::puzzle::{Graph, Node, Puzzle};
use crate::subtours::backtrack::LinkState;

const UNMATCHED: usize = usize::MAX;

pub struct DomainPropagator<'a, const WORDS: usize> {
    graph: &'a Graph,
    pairing: Option<&'a Pairing>,
    closed: bool,
    pub all: Bits<WORDS>,
    /// The first and the last step.
    ends: [Bits<WORDS>; 2],
    is_pending: Vec<bool>,
    /// For each square, `around` of its domain.
    beside: Vec<[Bits<WORDS>; 2]>,
    /// For each arc, what is known of its jump. It belongs with the domains, and is saved with them.
    pub states: Vec<LinkState>,
    /// The square of each step in some matching, kept from call to call.
    holders: Vec<usize>,
}

/// The square at which the narrowing came to a contradiction.
pub type Failure = usize;

impl<'a, const WORDS: usize> DomainPropagator<'a, WORDS> {
    pub fn new(puzzle: &Puzzle, graph: &'a Graph, pairing: &'a Pairing) -> Self {
        let size = graph.len();
        let pairing =
            Some(pairing).filter(|pairing| pairing.partners.iter().enumerate().any(|(step, &partner)| step != partner));
        let all = Bits::of(0..size);
        let ends = [0, size - 1].map(Bits::only);
        Self {
            graph,
            pairing,
            closed: puzzle.kind().closes(),
            all,
            ends,
            is_pending: vec![true; size],
            beside: Vec::new(),
            states: vec![LinkState::Free; graph.arcs()],
            holders: vec![UNMATCHED; size],
        }
    }

    pub fn first_domains(&mut self, puzzle: &Puzzle) -> Result<Vec<Bits<WORDS>>, Failure> {
        let mut domains = vec![self.all; self.graph.len()];
        self.resume(&domains, self.states.clone());
        for (node, step) in
            puzzle.givens().into_iter().filter_map(|(square, step)| Some((self.graph.node(square)?, step)))
        {
            self.keep(&mut domains, node as usize, Bits::only(step as usize - 1))?;
        }
        if let Some(pairing) = self.pairing {
            self.keep_turning_points(&mut domains, pairing)?;
        }
        self.is_pending.fill(true);
        self.propagate(&mut domains).map(|()| domains)
    }

    /// Where a step's partner comes next to it, its square must be a jump from its own image.
    fn keep_turning_points(&mut self, domains: &mut [Bits<WORDS>], pairing: &Pairing) -> Result<(), Failure> {
        let size = domains.len();
        let is_turning = |&step: &usize| {
            let distance = step.abs_diff(pairing.partners[step]);
            distance == 1 || (self.closed && distance == size - 1)
        };
        let other_steps = !Bits::of((0..size).filter(is_turning));
        for node in self.graph.nodes() {
            if self.graph.arc(node, pairing.motion[node as usize]).is_none() {
                self.keep(domains, node as usize, other_steps)?;
            }
        }
        Ok(())
    }

    #[inline]
    pub fn keep(&mut self, domains: &mut [Bits<WORDS>], node: usize, steps: Bits<WORDS>) -> Result<bool, Failure> {
        let kept = domains[node] & steps;
        if kept == domains[node] {
            return Ok(false);
        }
        domains[node] = kept;
        self.beside[node] = self.around(&kept);
        self.is_pending[node] = true;
        for (arc, &next) in self.graph.arcs_from(node as Node).zip(self.graph.neighbours(node as Node)) {
            self.is_pending[next as usize] |= self.states[arc] != LinkState::Excluded;
        }
        if kept.is_empty() { Err(node) } else { Ok(true) }
    }

    /// Goes on from saved domains, which were at rest.
    pub fn resume(&mut self, domains: &[Bits<WORDS>], states: Vec<LinkState>) {
        self.beside = domains.iter().map(|domain| self.around(domain)).collect();
        self.states = states;
        self.is_pending.fill(false);
    }

    /// Whether the jump was still free.
    fn decide(&mut self, node: usize, arc: usize, state: LinkState) -> bool {
        let is_free = self.states[arc] == LinkState::Free;
        let next = self.graph.head(arc);
        if let Some(back) = self.graph.arc(next, node as Node).filter(|_| is_free) {
            self.states[arc] = state;
            self.states[back] = state;
            self.is_pending[node] = true;
            self.is_pending[next as usize] = true;
        }
        is_free
    }

    /// The steps that can follow these, and those that can come before them.
    #[inline]
    fn around(&self, steps: &Bits<WORDS>) -> [Bits<WORDS>; 2] {
        let [later, earlier] = steps.shifted();
        let wrap = |from: usize| {
            if self.closed && !(*steps & self.ends[from]).is_empty() { self.ends[1 - from] } else { Bits::NONE }
        };
        [later & self.all | wrap(1), earlier | wrap(0)]
    }

    pub fn propagate(&mut self, domains: &mut [Bits<WORDS>]) -> Result<(), Failure> {
        loop {
            let mut has_changed = self.singles(domains)?;
            for node in 0..domains.len() {
                if std::mem::take(&mut self.is_pending[node]) {
                    has_changed |= self.propagate_at(domains, node)?;
                }
            }
            if !(has_changed || self.all_different(domains)?) {
                return Ok(());
            }
        }
    }

    /// A step needs one neighbour for the step before and another for the step after.
    fn propagate_at(&mut self, domains: &mut [Bits<WORDS>], node: usize) -> Result<bool, Failure> {
        let own = domains[node];
        let [mut entered, mut left, mut passed] = [Bits::NONE; 3];
        let mut sides = self.all;
        let mut usable = 0;
        let mut taken = 0;
        let mut has_changed = false;
        for arc in self.graph.arcs_from(node as Node) {
            if self.states[arc] == LinkState::Excluded {
                continue;
            }
            let [after, before] = self.beside[self.graph.head(arc) as usize];
            if self.states[arc] == LinkState::Taken {
                sides = sides & (after | before);
                taken += 1;
            } else if ((after | before) & own).is_empty() {
                has_changed |= self.decide(node, arc, LinkState::Excluded);
                continue;
            }
            passed = passed | (entered & before) | (left & after);
            entered = entered | after;
            left = left | before;
            usable += 1;
        }
        let as_end =
            if self.closed || taken > 1 { Bits::NONE } else { (left & self.ends[0]) | (entered & self.ends[1]) };
        has_changed |= self.keep(domains, node, if taken > 2 { Bits::NONE } else { (passed | as_end) & sides })?;
        // With two jumps taken it drops the rest, and with just two left it takes both.
        if usable > taken && (taken == 2 || (usable == 2 && (domains[node] & as_end).is_empty())) {
            let state = if taken == 2 { LinkState::Excluded } else { LinkState::Taken };
            for arc in self.graph.arcs_from(node as Node) {
                has_changed |= self.decide(node, arc, state);
            }
        }
        if let Some(pairing) = self.pairing {
            let images = Bits::of(domains[node].steps().map(|step| pairing.partners[step]));
            has_changed |= self.keep(domains, pairing.motion[node] as usize, images)?;
        }
        Ok(has_changed)
    }

    /// A square with one step takes it from the rest, and a step with one square takes that.
    fn singles(&mut self, domains: &mut [Bits<WORDS>]) -> Result<bool, Failure> {
        let [mut once, mut twice, mut placed] = [Bits::NONE; 3];
        for &domain in domains.iter() {
            twice = twice | (once & domain);
            once = once | domain;
            placed = placed | if domain.is_single() { domain } else { Bits::NONE };
        }
        let mut has_changed = false;
        for node in 0..domains.len() {
            let domain = domains[node];
            let only_here = domains[node] & !twice;
            if !(domain & (placed | only_here)).is_empty() && !domain.is_single() {
                has_changed |= self.keep(domains, node, if only_here.is_empty() { !placed } else { only_here })?;
            }
        }
        Ok(has_changed)
    }

    /// Régin's rule: a square keeps only the steps that it has in some matching of all squares to steps.
    fn all_different(&mut self, domains: &mut [Bits<WORDS>]) -> Result<bool, Failure> {
        let mut is_matched = vec![false; domains.len()];
        let mut vacant = Bits::NONE;
        for (step, holder) in self.holders.iter_mut().enumerate() {
            if domains.get(*holder).is_some_and(|domain| domain.has(step)) {
                is_matched[*holder] = true;
            } else {
                *holder = UNMATCHED;
                vacant = vacant | Bits::only(step);
            }
        }
        for node in (0..domains.len()).filter(|&node| !is_matched[node]) {
            if !self.augment(domains, node, &mut vacant, &mut Bits::NONE.clone()) {
                return Err(node);
            }
        }
        let mut rest = self.all;
        let mut has_changed = false;
        while let Some(root) = rest.first() {
            let mut ahead = Bits::only(root);
            let mut expanded = Bits::NONE;
            while let Some(step) = (ahead & !expanded).first() {
                ahead = ahead | (domains[self.holders[step]] & rest);
                expanded = expanded | Bits::only(step);
            }
            let mut component = Bits::only(root);
            let mut before = Bits::NONE;
            while component != std::mem::replace(&mut before, component) {
                for step in (ahead & !component).steps() {
                    if !(domains[self.holders[step]] & component).is_empty() {
                        component = component | Bits::only(step);
                    }
                }
            }
            for step in component.steps() {
                has_changed |= self.keep(domains, self.holders[step], component)?;
            }
            rest = rest & !component;
        }
        Ok(has_changed)
    }

    fn augment(
        &mut self,
        domains: &[Bits<WORDS>],
        node: usize,
        vacant: &mut Bits<WORDS>,
        seen: &mut Bits<WORDS>,
    ) -> bool {
        let mut found = (domains[node] & *vacant).first();
        *vacant = *vacant & !found.map_or(Bits::NONE, Bits::only);
        while found.is_none()
            && let Some(step) = (domains[node] & !*seen).first()
        {
            *seen = *seen | Bits::only(step);
            found = self.augment(domains, self.holders[step], vacant, seen).then_some(step);
        }
        if let Some(step) = found {
            self.holders[step] = node;
        }
        found.is_some()
    }
}
