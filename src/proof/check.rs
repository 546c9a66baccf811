//! What a proof is, and its checker, as `docs/proofs.md` specifies them. It trusts nothing but the puzzle.

use crate::puzzle::{Graph, Node, Puzzle, Square, TourKind};

/// A square, or `None` for the node "end" that closes an open tour.
pub type Place = Option<Square>;

/// Whole-number steps which show that a puzzle has no tour.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Proof {
    pub(crate) steps: Vec<ProofStep<Place>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum ProofStep<At> {
    Assume([At; 2], u8),
    Inequality(Vec<Term<At>>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Term<At> {
    pub set: Vec<At>,
    pub weight: i64,
    /// 1, or 2 for the second tour of a dual.
    pub tour: u8,
    pub fact: Fact<At>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub enum Fact<At> {
    Plain,
    Cut,
    Odd(Vec<[At; 2]>),
}

impl<At> ProofStep<At> {
    /// None for an assumption.
    pub fn terms(&self) -> &[Term<At>] {
        match self {
            Self::Assume(..) => &[],
            Self::Inequality(terms) => terms,
        }
    }
}

/// Why a proof proves nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// From 1, or 0 for none.
    pub step: usize,
    pub cause: &'static str,
}

/// What one step did. Assumptions have no sums.
pub struct Effect<'a> {
    pub need: i128,
    pub supply: i128,
    /// The jumps whose allowed uses it changed, each with a bit for each use that is left.
    pub changed: &'a mut dyn Iterator<Item = ([Place; 2], u8)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Jump {
    /// From the lower node.
    arc: usize,
    ends: [Node; 2],
}

/// What one term makes a jump worth in one tour.
struct Share {
    jump: Jump,
    tour: u8,
    worth: i64,
}

struct Assumption {
    /// The length of the trail before it.
    trail: usize,
    jump: Jump,
    taken: u8,
}

struct Checker {
    graph: Graph,
    tours: u8,
    /// For each jump, a bit for each use that is allowed.
    allowed: Vec<u8>,
    /// Each change of `allowed`, with the old value.
    trail: Vec<(Jump, u8)>,
    open: Vec<Assumption>,
    is_inside: Vec<bool>,
}

/// Accepts the proof or rejects it, and shows `observer` what each step does.
pub fn check(puzzle: &Puzzle, proof: &Proof, observer: &mut dyn FnMut(Effect)) -> Result<(), Rejection> {
    let is_open = puzzle.kind() == TourKind::Open;
    let tours = puzzle.kind().layers() as u8;
    if is_open && puzzle.size() == 1 {
        return Err(Rejection { step: 0, cause: "a single square is an open tour by itself" });
    }
    let graph = if is_open { Graph::of(puzzle).closed_by_one_square(puzzle) } else { Graph::of(puzzle) };
    let allowed = vec![(2 << tours) - 1; graph.arcs()];
    let is_inside = vec![false; graph.len()];
    let mut checker = Checker { graph, tours, allowed, trail: Vec::new(), open: Vec::new(), is_inside };
    for ends in puzzle.fixed_jumps() {
        // Only the fixed ends of a closed tour can fail to be a jump apart.
        let Ok(Jump { arc, .. }) = checker.jump(ends) else { return Ok(()) };
        checker.allowed[arc] = 0b10;
    }
    for (step, number) in proof.steps.iter().zip(1..) {
        let mut before = checker.trail.len();
        let (need, supply) = match step {
            ProofStep::Assume(ends, taken) => checker.assume(*ends, *taken).map(|()| (0, 0)),
            ProofStep::Inequality(terms) => checker.apply_inequality(terms),
        }
        .map_err(|cause| Rejection { step: number, cause })?;
        let is_complete = supply < need && checker.open.is_empty();
        if let Some(Assumption { trail: length, jump, taken }) = checker.open.pop_if(|_| supply < need) {
            for (changed, old) in checker.trail.drain(length..).rev() {
                checker.allowed[changed.arc] = old;
            }
            checker.allow(jump, !(1 << taken));
            before = length;
        }
        let change =
            |(jump, _): &(Jump, u8)| (jump.ends.map(|end| checker.graph.square(end)), checker.allowed[jump.arc]);
        observer(Effect { need, supply, changed: &mut checker.trail[before..].iter().map(change) });
        if is_complete {
            return Ok(());
        }
    }
    let cause = if checker.open.is_empty() {
        "the proof ends here, but no count has fallen short"
    } else {
        "the proof ends here, with an assumption still open"
    };
    Err(Rejection { step: proof.steps.len(), cause })
}

impl Checker {
    fn node(&self, place: Place) -> Result<Node, &'static str> {
        match place {
            Some(square) => self.graph.node(square).ok_or("it names a hole, or a square that is off the board"),
            None => self.graph.imaginary_nodes().next().ok_or("only an open tour has the node “end”"),
        }
    }

    fn between(&self, a: Node, b: Node) -> Result<Jump, &'static str> {
        let ends = [a.min(b), a.max(b)];
        let arc = self.graph.arc(ends[0], ends[1]).ok_or("it names two squares that are not a jump apart")?;
        Ok(Jump { arc, ends })
    }

    fn jump(&self, [a, b]: [Place; 2]) -> Result<Jump, &'static str> {
        self.between(self.node(a)?, self.node(b)?)
    }

    fn allow(&mut self, jump: Jump, uses: u8) {
        let old = self.allowed[jump.arc];
        self.allowed[jump.arc] &= uses;
        if old & uses != old {
            self.trail.push((jump, old));
        }
    }

    fn assume(&mut self, ends: [Place; 2], taken: u8) -> Result<(), &'static str> {
        let jump = self.jump(ends)?;
        if taken > self.tours || self.allowed[jump.arc] >> taken & 1 == 0 || self.allowed[jump.arc] == 1 << taken {
            return Err("the assumed jump must still have that use and another");
        }
        self.open.push(Assumption { trail: self.trail.len(), jump, taken });
        self.allow(jump, 1 << taken);
        Ok(())
    }

    /// The need and the supply. Weights have 64 bits and no memory holds 2^60 of them, so 128 bits cannot overflow.
    fn apply_inequality(&mut self, terms: &[Term<Place>]) -> Result<(i128, i128), &'static str> {
        let mut need = 0;
        let mut parts = Vec::new();
        for term in terms {
            need += i128::from(term.weight) * self.add_term(term, &mut parts)?;
        }
        parts.sort_unstable_by_key(|part| part.jump.arc);
        let worths = || {
            parts.chunk_by(|a, b| a.jump == b.jump).map(|parts| {
                let worth =
                    |tour| parts.iter().filter(|part| part.tour == tour).map(|part| i128::from(part.worth)).sum();
                (parts[0].jump, [0i128, worth(1), worth(2)])
            })
        };
        let best = |allowed: u8, worth: [i128; 3]| (0..3).filter(|it| allowed >> it & 1 == 1).map(|it| worth[it]).max();
        let supply: i128 = worths().filter_map(|(jump, worth)| best(self.allowed[jump.arc], worth)).sum();
        for (jump, worth) in worths().filter(|_| supply >= need) {
            let least = best(self.allowed[jump.arc], worth).unwrap_or(0) - (supply - need);
            self.allow(jump, (0..3).map(|it| u8::from(worth[it] >= least) << it).sum());
        }
        Ok((need, supply))
    }

    /// Adds to `parts` what the term makes each jump worth in its tour. Returns its need for each unit of weight.
    fn add_term(&mut self, term: &Term<Place>, parts: &mut Vec<Share>) -> Result<i128, &'static str> {
        let Term { set, weight, tour, fact } = term;
        if !(1..=self.tours).contains(tour) {
            return Err("it speaks of a tour that the puzzle does not have");
        }
        let set = set.iter().map(|&place| self.node(place)).collect::<Result<Vec<_>, _>>()?;
        if set.iter().any(|&node| std::mem::replace(&mut self.is_inside[node as usize], true)) {
            return Err("a term lists a square twice");
        }
        let is_plain = *fact == Fact::Plain;
        if !is_plain && (*weight <= 0 || set.is_empty() || set.len() == self.graph.len()) {
            return Err("a cut needs a weight above 0, and some of the nodes but not all");
        }
        let odd = if let Fact::Odd(odd) = fact { &odd[..] } else { &[] };
        let mut odd = odd.iter().map(|&ends| self.jump(ends)).collect::<Result<Vec<_>, _>>()?;
        odd.sort_unstable();
        let leaves = |&Jump { ends: [a, b], .. }: &Jump| self.is_inside[a as usize] != self.is_inside[b as usize];
        if matches!(fact, Fact::Odd(_))
            && (odd.len() % 2 == 0 || !odd.is_sorted_by(|a, b| a < b) || !odd.iter().all(leaves))
        {
            return Err("an odd term must list an odd number of different jumps that leave its set");
        }
        for (node, &next) in set.iter().flat_map(|&node| self.graph.neighbours(node).iter().map(move |it| (node, it))) {
            if is_plain || !self.is_inside[next as usize] {
                let jump = self.between(node, next)?;
                let worth = if odd.binary_search(&jump).is_ok() { -weight } else { *weight };
                parts.push(Share { jump, tour: *tour, worth });
            }
        }
        for &node in &set {
            self.is_inside[node as usize] = false;
        }
        Ok(match fact {
            Fact::Plain => 2 * set.len() as i128,
            Fact::Cut => 2,
            Fact::Odd(_) => 1 - odd.len() as i128,
        })
    }
}
