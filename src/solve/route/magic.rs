//! The search for magic tours: place the steps in order, each with its partners, while every line can still come to
//! its sum with the numbers that are left.

use super::pairing::{Pairing, Traversal};
use super::steps::possible_steps;
use crate::limits::HaltResult;
use crate::puzzle::{Graph, NO_NODE, Node, Puzzle};

/// Lines with more empty squares than this can reach nearly any sum, and are not looked at.
const MOST_EMPTY: usize = 8;
/// The depth at which a search is shared out.
const SHARING_DEPTH: usize = 5;

#[derive(Clone, Copy)]
struct Line {
    empty: usize,
    lacking: i64,
}

pub struct Magic<'a> {
    graph: &'a Graph,
    pairing: &'a Pairing,
    closed: bool,
    possible: Vec<Vec<bool>>,
    /// The steps placed at each depth: one and its partners.
    placings: Vec<Vec<usize>>,
    /// After each depth, and for each count, a bit for each sum of that many numbers that are left.
    sums: Vec<[Vec<u64>; MOST_EMPTY + 1]>,
    lines_of: Vec<[usize; 2]>,
    lines: Vec<Line>,
    route: Vec<Node>,
    is_free: Vec<bool>,
    /// For each square, its neighbours that are free or still have a jump to make.
    ways: Vec<u32>,
}

impl<'a> Magic<'a> {
    pub fn new(puzzle: &Puzzle, graph: &'a Graph, pairing: &'a Pairing) -> Option<Self> {
        let size = graph.len();
        let board = puzzle.board();
        let mut placings: Vec<Vec<usize>> = Vec::new();
        let mut is_placed = vec![false; size];
        for step in (pairing.first..size).chain(0..pairing.first) {
            let partners = std::iter::successors(Some(step), |&step| Some(pairing.partners[step]));
            let steps: Vec<usize> =
                partners.take_while(|&step| !std::mem::replace(&mut is_placed[step], true)).collect();
            if !steps.is_empty() {
                placings.push(steps);
            }
        }
        let mut left: [Vec<u64>; MOST_EMPTY + 1] = std::array::from_fn(|count| vec![0; count * size / 64 + 1]);
        left[0][0] = 1;
        let mut sums = Vec::new();
        for steps in placings.iter().rev() {
            sums.push(left.clone());
            for (number, count) in
                steps.iter().flat_map(|step| (1..=MOST_EMPTY).rev().map(move |count| (step + 1, count)))
            {
                let [fewer, own] = left.get_disjoint_mut([count - 1, count]).ok()?;
                for (at, &word) in fewer.iter().enumerate().filter(|&(_, &word)| word != 0) {
                    let moved = u128::from(word) << (number % 64);
                    for (own, part) in own[at + number / 64..].iter_mut().zip([moved as u64, (moved >> 64) as u64]) {
                        *own |= part;
                    }
                }
            }
        }
        sums.reverse();
        let rows = board.rows() as usize;
        let total = (size * (size + 1) / 2) as i64;
        let lines_of: Vec<_> = graph
            .nodes()
            .filter_map(|node| graph.square(node))
            .map(|at| [at.row as usize, rows + at.col as usize])
            .collect();
        let lines = [board.rows(), board.cols()]
            .map(|count| vec![Line { empty: 0, lacking: total / i64::from(count) }; count as usize]);
        let mut lines = lines.concat();
        for &line in lines_of.iter().flatten() {
            lines[line].empty += 1;
        }
        let ways = graph.nodes().map(|node| graph.neighbours(node).len() as u32).collect();
        let possible = possible_steps(puzzle, graph, pairing)?;
        let closed = puzzle.kind().closes() || !pairing.partners[0].is_multiple_of(size - 1);
        Some(Self {
            graph,
            pairing,
            closed,
            possible,
            placings,
            sums,
            lines_of,
            lines,
            route: vec![NO_NODE; size],
            is_free: vec![true; size],
            ways,
        })
    }

    /// Whether it has visited every route.
    pub fn search(&mut self, depth: usize, traversal: &mut Traversal) -> HaltResult<bool> {
        let Some(step) = self.placings.get(depth).map(|steps| steps[0]) else {
            return Ok((depth <= SHARING_DEPTH && !traversal.is_in_share()) || (traversal.visit)(&self.route));
        };
        if depth == SHARING_DEPTH && !traversal.is_in_share() {
            return Ok(true);
        }
        let (graph, everywhere): (_, Vec<Node>) =
            (self.graph, if depth == 0 { self.graph.nodes().collect() } else { Vec::new() });
        let choices = if depth == 0 { &everywhere } else { graph.neighbours(self.route[self.placings[depth - 1][0]]) };
        let (later, sooner) =
            choices.split_at(if traversal.is_random { traversal.limits.rng().below(choices.len()) } else { 0 });
        for &node in sooner.iter().chain(later) {
            if self.is_free[node as usize] && self.possible[step][node as usize] {
                traversal.spend(1)?;
                if !self.place(depth, 0, node, traversal)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn can_add_up(&self, depth: usize, Line { empty, lacking }: Line) -> bool {
        let reaches =
            |sums: &Vec<u64>| sums.get(lacking as usize / 64).is_some_and(|word| word >> (lacking % 64) & 1 == 1);
        lacking >= 0 && self.sums[depth].get(empty).is_none_or(reaches)
    }

    fn beside(&self, step: usize) -> [Option<usize>; 2] {
        let last = self.route.len() - 1;
        let wrapped = |to| self.closed.then_some(to);
        [step.checked_sub(1).or(wrapped(last)), if step < last { Some(step + 1) } else { wrapped(0) }]
    }

    /// Places the depth's steps from this one on, and searches on from there.
    fn place(&mut self, depth: usize, partner: usize, node: Node, traversal: &mut Traversal) -> HaltResult<bool> {
        let Some(&step) = self.placings[depth].get(partner) else {
            let is_paired = node == self.route[self.placings[depth][0]];
            let holds = is_paired && self.lines.iter().all(|&line| self.can_add_up(depth, line));
            return if holds { self.search(depth + 1, traversal) } else { Ok(true) };
        };
        let beside = self.beside(step).map(|other| other.filter(|&other| self.route[other] != NO_NODE));
        if !self.is_free[node as usize]
            || beside.iter().flatten().any(|&other| !self.graph.neighbours(node).contains(&self.route[other]))
        {
            return Ok(true);
        }
        self.put(node, step, 1);
        let is_done = |step: &usize| self.beside(*step).iter().flatten().all(|&other| self.route[other] != NO_NODE);
        let done = [beside[0], Some(step), beside[1]].map(|step| step.filter(is_done).map(|step| self.route[step]));
        let graph = self.graph;
        let needed = 1 + u32::from(self.closed);
        let around = || done.iter().flatten().flat_map(|&done| graph.neighbours(done)).map(|&next| next as usize);
        let mut is_dead_end = false;
        for next in around() {
            self.ways[next] -= 1;
            is_dead_end |= self.is_free[next] & (self.ways[next] < needed);
        }
        let result = if is_dead_end {
            Ok(true)
        } else {
            self.place(depth, partner + 1, self.pairing.motion[node as usize], traversal)
        };
        for next in around() {
            self.ways[next] += 1;
        }
        self.put(node, step, -1);
        result
    }

    /// Puts the step on the square, or with a `sign` of -1 takes it off.
    fn put(&mut self, node: Node, step: usize, sign: isize) {
        (self.route[step], self.is_free[node as usize]) = if sign > 0 { (node, false) } else { (NO_NODE, true) };
        for line in self.lines_of[node as usize] {
            let Line { empty, lacking } = self.lines[line];
            self.lines[line] =
                Line { empty: empty.wrapping_add_signed(-sign), lacking: lacking - sign as i64 * (step as i64 + 1) };
        }
    }
}
