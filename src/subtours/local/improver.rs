//! Keeps a cycle, and anneals it again and again: whole on a small board, and window by window on a large one.

use super::anneal::Annealer;
use super::terrain::{Terrain, Visit};
use super::window::Window;
use crate::limits::{HaltResult, Limits};
use crate::model::Objective;
use crate::puzzle::{Measure, Node, Puzzle, Square};
use crate::subtours::cover::Cover;
use crate::subtours::fold::Folding;

/// The steps in which a run cools.
const STAGES: u32 = 16;
/// The work of one move, as `Limits::spend` counts it.
const WORK_A_MOVE: u64 = 8;
/// Moves between two looks at the clock.
const MOVES_A_TICK: u64 = 1 << 15;

pub struct Improver<'a> {
    objective: &'a Objective,
    folding: &'a Folding<'a>,
    terrain: Terrain,
    cycle: Vec<Visit>,
    /// The longer side of the piece's longest leap.
    reach: u32,
    runs: u32,
}

impl<'a> Improver<'a> {
    /// `None` if the cycle is too short to change.
    pub fn new(puzzle: &Puzzle, objective: &'a Objective, folding: &'a Folding<'a>, cycle: &[Node]) -> Option<Self> {
        let reach = puzzle.piece().leaps().iter().map(|&(_, long)| long).max()?;
        // A network of three nodes may be a stand-in, whose nodes are no squares.
        folding.networks().into_iter().filter(|network| network.nodes > 3).find_map(|network| {
            let terrain = Terrain::new(puzzle, objective, folding, network);
            let cycle = terrain.folded(folding.graph, cycle)?;
            Some(Self { objective, folding, terrain, cycle, reach, runs: 0 })
        })
    }

    /// Goes on from a better cycle that was found in another way, if it is symmetric in the same way.
    pub fn adopt(&mut self, cycle: &[Node]) {
        if let Some(cycle) = self.terrain.folded(self.folding.graph, cycle) {
            self.cycle = cycle;
        }
    }

    /// From hot to cold, in units of cost.
    fn temperatures(&self) -> [f64; 2] {
        let images = self.folding.group.len() as f64;
        let range = match self.objective.measure() {
            // A jump's crossings grow with its length.
            Measure::Crossings => [0.4, 0.12].map(|factor| factor * f64::from(self.reach.min(20).pow(2)).max(2.0)),
            Measure::Squares => [0.4, 0.15],
            _ => [0.28, 0.18],
        };
        range.map(|temperature| temperature * images)
    }

    /// The nodes nearest to a random square, and all that are imaginary.
    fn choose_window(&self, limits: &mut dyn Limits) -> Vec<bool> {
        let nodes = &self.terrain.nodes;
        let size = if self.objective.measure() == Measure::Crossings { 150 } else { 400 };
        let size = size.max((2 * self.reach as usize).pow(2).min(4 * size));
        let centre = nodes[limits.rng().pick(&self.cycle).node as usize].squares.first();
        let Some(centre) = centre.or_else(|| nodes[0].squares.first()).filter(|_| nodes.len() > size) else {
            return vec![true; nodes.len()];
        };
        let distance = |square: &Square| square.row.abs_diff(centre.row).max(square.col.abs_diff(centre.col));
        let distances: Vec<u32> =
            nodes.iter().map(|node| node.squares.iter().map(distance).min().unwrap_or(0)).collect();
        // A whole sort costs little beside the annealing, and spares the page the code of a selection.
        let mut sorted = distances.clone();
        sorted.sort_unstable();
        let radius = sorted[size];
        distances.into_iter().map(|distance| distance <= radius).collect()
    }

    /// One run of annealing. Returns the new cycle of the whole graph if it is better.
    pub fn improve(&mut self, limits: &mut dyn Limits) -> HaltResult<Option<Vec<Node>>> {
        let is_inside = self.choose_window(limits);
        limits.spend(10 * self.terrain.links.len() as u64);
        let Some(window) = Window::new(&self.terrain, self.objective, &self.cycle, &is_inside) else { return Ok(None) };

        // Runs grow longer as the board is covered more often, so that there is a good tour soon and a better one later.
        self.runs += 1;
        let passes = self.runs as usize * window.nodes.len() / self.terrain.nodes.len();
        let moves_a_node = 30_u64 << passes.min(13);
        let moves = moves_a_node * window.nodes.len() as u64 / u64::from(STAGES);

        let mut annealer = Annealer::new(&window, self.objective, limits.rng());
        let cost_before = annealer.best.cost;
        let [hot, cold] = self.temperatures();
        for stage in 0..STAGES {
            annealer.set_temperature(hot + (cold - hot) * f64::from(stage) / f64::from(STAGES - 1));
            for done in (0..moves).step_by(MOVES_A_TICK as usize) {
                let batch = MOVES_A_TICK.min(moves - done);
                annealer.run(batch, limits.rng());
                limits.spend(WORK_A_MOVE * batch);
                limits.time_left()?;
            }
        }

        self.cycle = window.expanded(&self.cycle, &annealer.best.arcs);
        Ok((annealer.best.cost < cost_before).then(|| self.unfolded()))
    }

    fn unfolded(&self) -> Vec<Node> {
        let links: Vec<u32> = self.cycle.iter().map(|visit| visit.link).collect();
        let cover: Cover = self.folding.unfolded(&self.terrain.network, &links);
        cover.longest_cycle()
    }
}
