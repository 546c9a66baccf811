//! Branch and cut by hand. A cut holds at every node, and a node is solved again whenever it is visited.

use super::paper_loop::PaperLoop;
use super::relaxed::{Fixing, Relaxed};
use crate::error::{Error, refuse};
use crate::model::Subtour;
use crate::puzzle::{Goal, Puzzle, Score, Square, Tour};
use crate::solve::choose::{Controls, HeadStart, solve, solve_observed};
use crate::solve::options::Options;
use crate::solve::report::Outcome;
use std::time::Duration;

/// Beyond this the board's jumps cannot be told apart.
const MAX_SQUARES: usize = 400;
/// Beyond this an LP with a column for each pair of jumps takes minutes.
const MAX_PAIRS: u64 = 30_000;
/// Beyond this the tree cannot be drawn.
const MAX_NODES: usize = 201;
/// Finishing solves LPs while their columns add up to this, a second or two. The full search does what is left.
const COLUMNS_TO_FINISH: u64 = 40_000;
const NODES_TO_FINISH: usize = 40;
/// The time to find out whether there is a tour at all.
const DECISION_LIMIT: Duration = Duration::from_secs(2);

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct TreeNode {
    /// Its parent, and the jump that it fixes.
    pub origin: Option<(usize, Fixing)>,
    /// `None` if its LP is infeasible.
    pub answer: Option<Relaxed>,
    pub is_branched: bool,
    /// How many cuts there were when it was solved.
    cuts: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeState {
    Open,
    Branched,
    Infeasible,
    /// Its bound is no better than the best tour.
    Beaten,
    Tour,
}

/// The bound of the whole tree, and the value of the best tour so far.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Standing {
    pub bound: u64,
    pub value: Option<u64>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Tree {
    pub goal: Goal,
    pub nodes: Vec<TreeNode>,
    pub current: usize,
    pub cuts: Vec<Subtour>,
    pub best: Option<Tour>,
    /// After each cut and each branching, from the bare LP on.
    pub history: Vec<Standing>,
    /// The branchings of the full search, if it took over.
    pub handed_over: Option<u64>,
    /// A node has been picked since then.
    pub is_visiting: bool,
    seed: u64,
}

impl Tree {
    /// The bare LP; or if the puzzle has no tour, the reason.
    pub fn start(puzzle: &Puzzle, goal: Goal, seed: u64) -> Result<Result<Self, PaperLoop>, Error> {
        if !goal.measure().is_linear() {
            refuse!("By hand, the goal has to be a leap or an angle: an LP bounds {} too weakly.", goal.measure());
        }
        if puzzle.symmetry().is_some() {
            refuse!("The model for cutting by hand cannot state a symmetry.");
        }
        if puzzle.size() > MAX_SQUARES || (goal.measure().is_angle() && columns_of(puzzle, goal) > MAX_PAIRS) {
            refuse!(
                "Branch and cut by hand takes up to {MAX_SQUARES} squares, and for angles {MAX_PAIRS} pairs of jumps."
            );
        }
        let decided =
            solve(&puzzle.without_goal(), &Options { time_limit: Some(DECISION_LIMIT), ..Options::default() })?;
        if matches!(decided.outcome, Outcome::Impossible(_)) || puzzle.size() < 3 {
            return Ok(Err(PaperLoop::ended(decided.outcome)));
        }

        let mut tree = Self {
            goal,
            nodes: Vec::new(),
            current: 0,
            cuts: Vec::new(),
            best: None,
            history: Vec::new(),
            handed_over: None,
            is_visiting: false,
            seed,
        };
        tree.add_node(puzzle, None)?;
        tree.note_standing();
        Ok(Ok(tree))
    }

    pub fn answer(&self) -> Option<&Relaxed> {
        self.nodes[self.current].answer.as_ref()
    }

    pub fn standing(&self) -> Standing {
        self.history.last().copied().unwrap_or(Standing { bound: 0, value: None })
    }

    pub fn score(&self) -> Option<Score> {
        let Standing { bound, value } = self.standing();
        Some(Score { value: value?, bound })
    }

    pub fn is_over(&self) -> bool {
        self.handed_over.is_some() || self.next_open().is_none()
    }

    fn cost(&self, value: u64) -> i64 {
        self.goal.sign() * value as i64
    }

    pub fn state(&self, node: usize) -> NodeState {
        let best = self.best.as_ref().and_then(Tour::value);
        match &self.nodes[node].answer {
            _ if self.nodes[node].is_branched => NodeState::Branched,
            None => NodeState::Infeasible,
            Some(answer) if answer.tour.is_some() => NodeState::Tour,
            Some(answer) if best.is_some_and(|best| self.cost(answer.bound) >= self.cost(best)) => NodeState::Beaten,
            Some(_) => NodeState::Open,
        }
    }

    /// The open node with the most promising bound; of several, the latest.
    pub fn next_open(&self) -> Option<usize> {
        let open = (0..self.nodes.len()).rev().filter(|&node| self.state(node) == NodeState::Open);
        open.min_by_key(|&node| self.nodes[node].answer.as_ref().map(|answer| self.cost(answer.bound)))
    }

    /// A violated cut at the present node.
    pub fn hint(&self) -> Option<&Subtour> {
        self.answer()?.violated.first().filter(|_| self.state(self.current) == NodeState::Open)
    }

    /// The branchings that lead to a node, from the root down.
    pub fn fixings(&self, node: usize) -> Vec<Fixing> {
        let origins = std::iter::successors(self.nodes[node].origin, |&(parent, _)| self.nodes[parent].origin);
        let mut fixings: Vec<Fixing> = origins.map(|(_, fixing)| fixing).collect();
        fixings.reverse();
        fixings
    }

    fn add_node(&mut self, puzzle: &Puzzle, origin: Option<(usize, Fixing)>) -> Result<(), Error> {
        self.nodes.push(TreeNode { origin, answer: None, is_branched: false, cuts: 0 });
        self.solve_node(puzzle, self.nodes.len() - 1)
    }

    fn solve_node(&mut self, puzzle: &Puzzle, node: usize) -> Result<(), Error> {
        let answer = Relaxed::solve(puzzle, self.goal, self.seed, &self.cuts, &self.fixings(node))?;
        if let Some(tour) = answer.as_ref().and_then(|answer| answer.tour.as_ref()) {
            self.offer(tour);
        }
        self.nodes[node].answer = answer;
        self.nodes[node].cuts = self.cuts.len();
        Ok(())
    }

    fn offer(&mut self, tour: &Tour) {
        let cost = |tour: &Tour| tour.value().map(|value| self.cost(value));
        if self.best.as_ref().is_none_or(|best| cost(tour) < cost(best)) {
            self.best = Some(tour.clone());
        }
    }

    fn note_standing(&mut self) {
        let value = self.best.as_ref().and_then(Tour::value);
        let open = self.next_open().and_then(|node| self.nodes[node].answer.as_ref());
        let bound = open.map(|answer| answer.bound).or(value).unwrap_or(self.standing().bound);
        self.history.push(Standing { bound, value });
    }

    pub fn cut(&mut self, puzzle: &Puzzle, cuts: &[Subtour]) -> Result<(), Error> {
        self.cuts.extend_from_slice(cuts);
        self.visit(puzzle, self.current)
    }

    pub fn cut_while_violated(&mut self, puzzle: &Puzzle) -> Result<(), Error> {
        while let Some(violated) = self.hint().and(self.answer()).map(|answer| answer.violated.clone()) {
            self.cut(puzzle, &violated)?;
        }
        Ok(())
    }

    pub fn visit(&mut self, puzzle: &Puzzle, node: usize) -> Result<(), Error> {
        if node >= self.nodes.len() {
            refuse!("The link's moves go to node {}, which this puzzle's tree does not have.", node.saturating_add(1));
        }
        self.current = node;
        self.is_visiting = self.handed_over.is_some();
        if self.state(node) == NodeState::Open && self.nodes[node].cuts < self.cuts.len() && self.handed_over.is_none()
        {
            self.solve_node(puzzle, node)?;
            self.note_standing();
        }
        Ok(())
    }

    /// Makes both children, and goes to the one that takes the jump.
    pub fn branch(&mut self, puzzle: &Puzzle, jump: [Square; 2]) -> Result<(), Error> {
        if self.nodes.len() + 2 > MAX_NODES {
            refuse!("The tree can have up to {MAX_NODES} nodes. Undo that, and let it be finished for you.");
        }
        if self.nodes[self.current].is_branched || self.handed_over.is_some() {
            refuse!("The link's moves branch at a node that is already closed.");
        }
        self.nodes[self.current].is_branched = true;
        for is_taken in [true, false] {
            self.add_node(puzzle, Some((self.current, (jump, is_taken))))?;
        }
        self.current = self.nodes.len() - 2;
        self.note_standing();
        Ok(())
    }

    /// Goes on as a person would while the tree stays small. The search that `solve` uses takes over from there.
    pub fn finish(&mut self, puzzle: &Puzzle) -> Result<(), Error> {
        let most_nodes = MAX_NODES.min(self.nodes.len() + NODES_TO_FINISH);
        for _ in 0..COLUMNS_TO_FINISH / columns_of(puzzle, self.goal) {
            let Some(node) = self.next_open().filter(|_| !self.is_over() && self.nodes.len() + 2 <= most_nodes) else {
                break;
            };
            self.visit(puzzle, node)?;
            let Some(answer) = self.answer().filter(|_| self.state(node) == NodeState::Open) else { continue };
            let most_doubtful = answer.fractional().min_by_key(|&(_, value)| ((value - 0.5).abs() * 1000.0) as u32);
            match most_doubtful {
                Some((jump, _)) if answer.violated.is_empty() => self.branch(puzzle, jump)?,
                _ => self.cut(puzzle, &answer.violated.clone())?,
            }
        }
        if !self.is_over() {
            self.hand_over(puzzle)?;
        }
        let holds_best = |node: &TreeNode| node.answer.as_ref().is_some_and(|answer| answer.tour == self.best);
        self.current = self.nodes.iter().position(holds_best).unwrap_or(self.current);
        Ok(())
    }

    fn hand_over(&mut self, puzzle: &Puzzle) -> Result<(), Error> {
        let known = self.standing().bound;
        let head_start = self.best.clone().map(|tour| HeadStart { tour, bound: Some(known) });
        let options = Options { seed: self.seed, ..Options::default() };
        let report = solve_observed(puzzle, &options, Controls { head_start, interrupt: None }, &mut |_| {})?;
        self.handed_over = Some(report.stats.branches);
        if let Some((tour, score)) = report.outcome.tour().zip(report.score) {
            self.offer(tour);
            let bound = if self.cost(score.bound) > self.cost(known) { score.bound } else { known };
            self.history.push(Standing { bound, value: Some(score.value) });
        }
        Ok(())
    }
}

/// About the columns of its LP.
fn columns_of(puzzle: &Puzzle, goal: Goal) -> u64 {
    let jumps = puzzle.moves() / 2;
    let pairs = if goal.measure().is_angle() { jumps * puzzle.moves() / puzzle.size() as u64 } else { 0 };
    (jumps + pairs).max(1)
}
