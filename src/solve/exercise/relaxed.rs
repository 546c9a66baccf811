//! One LP of branch and cut by hand: the bare undirected model, with the cuts and branchings that a person chose.

use crate::error::Error;
use crate::limits::{Halt, Rng};
use crate::lp::Program;
use crate::model::{Formulation, Model, Pairs, Sense, Subtour};
use crate::puzzle::{Goal, Graph, Node, Puzzle, Square, Tour};
use crate::solve::options::Options;
use crate::solve::run::Run;
use crate::sorting::sort_by_rank;
use crate::subtours::cover::Cover;
use crate::subtours::separate::{WHOLE, is_fractional, smaller_side, violated_cuts};
use crate::subtours::union_find::UnionFind;

/// Random costs break the ties, so that a link's moves lead to the same answers. Together they are worth this much.
const NOISE: f64 = 0.004;
/// How far an LP's value may be off, with the noise.
const MARGIN: f64 = 0.01;

/// A jump, and whether a branching takes it.
pub type Fixing = ([Square; 2], bool);

/// An LP's answer.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, serde::Deserialize))]
pub struct Relaxed {
    /// The goal's count, with each jump counted by its value.
    pub value: f64,
    /// That value, rounded the way that tours allow.
    pub bound: u64,
    /// Every jump between squares with a value above 0.
    pub jumps: Vec<([Square; 2], f32)>,
    /// Its separate parts, smallest first, if there are several.
    pub parts: Vec<Subtour>,
    /// Sets whose cuts it violates, smallest first.
    pub violated: Vec<Subtour>,
    pub tour: Option<Tour>,
}

impl Relaxed {
    /// `None` if the LP is infeasible.
    pub fn solve(
        puzzle: &Puzzle,
        goal: Goal,
        seed: u64,
        cuts: &[Subtour],
        fixings: &[Fixing],
    ) -> Result<Option<Self>, Error> {
        let mut model = Model::of(puzzle, Formulation::Cuts, Pairs::Jumps);
        for cut in cuts {
            model.forbid(cut);
        }
        let mut rng = Rng::new(seed);
        let mut costs = vec![0.0; model.columns.len()];
        for cost in &mut costs[..model.arcs().count()] {
            *cost = rng.fraction() * NOISE / model.graph.len() as f64;
        }
        for &(column, factor) in &model.objective {
            costs[column as usize] += (goal.sign() * i64::from(factor)) as f64;
        }
        let mut program = Program::of(&model, |column| costs[column as usize]);
        for &([a, b], is_taken) in fixings {
            let ends = model.graph.node(a).zip(model.graph.node(b));
            if let Some(column) = ends.and_then(|(a, b)| model.column_of(0, [a, b])) {
                program.add_row(&[(column, 1)], Sense::Exactly, is_taken.into());
            }
        }

        let mut unobserved = |_| {};
        let unlimited = Options { time_limit: Some(std::time::Duration::from_secs(3_600)), ..Options::default() };
        let mut run = Run::new(puzzle, &unlimited, &mut unobserved);
        let failed = |halt| match halt {
            Halt::Failed(cause) => {
                Error(format!("The solver failed, so undo that or try another seed. It said: {cause}"))
            }
            _ => Error("The solver gave up on this LP.".to_owned()),
        };
        let Some(values) = program.solve(&mut run).map_err(failed)?.map(|solved| solved.values()) else {
            return Ok(None);
        };

        let graph = &model.graph;
        let support: Vec<_> =
            model.jumps(&values).map(|(_, ends, value)| (ends, value)).filter(|&(_, value)| value > WHOLE).collect();
        let value: f64 =
            model.objective.iter().map(|&(column, factor)| values[column as usize] * f64::from(factor)).sum();
        let sign = goal.sign() as f64;
        let parts = parts_of(graph, &support);
        let is_tour = parts.is_empty() && !support.iter().any(|&(_, value)| is_fractional(value));
        let tour = is_tour.then(|| run.checked(vec![route_of(graph, &support)])).transpose().map_err(failed)?;
        Ok(Some(Self {
            value,
            bound: (sign * value - MARGIN).ceil().abs() as u64,
            jumps: support.iter().filter_map(|&(ends, value)| Some((graph.jump(ends)?, value as f32))).collect(),
            violated: if parts.is_empty() { thin_sets(graph, &support) } else { parts.clone() },
            parts,
            tour,
        }))
    }

    pub fn fractional(&self) -> impl Iterator<Item = ([Square; 2], f32)> + '_ {
        self.jumps.iter().copied().filter(|&(_, value)| is_fractional(value.into()))
    }

    /// How many jumps' worth leave a set of squares. What a square's real jumps lack of two goes to an imaginary one.
    pub fn leaving(&self, set: &[Square]) -> f64 {
        let inside = self.jumps.iter().filter(|(jump, _)| jump.iter().all(|end| set.contains(end)));
        2.0 * set.len() as f64 - 2.0 * inside.map(|&(_, value)| f64::from(value)).sum::<f64>()
    }

    pub fn violates(&self, set: &[Square]) -> bool {
        !set.is_empty() && self.leaving(set) < 2.0 - MARGIN
    }
}

fn by_size(graph: &Graph, sets: impl Iterator<Item = Vec<Node>>) -> Vec<Subtour> {
    let mut sets: Vec<Subtour> = sets.map(|set| Subtour::of(graph, 0, &set)).collect();
    sort_by_rank(&mut sets, |set| if set.open { f64::INFINITY } else { set.squares.len() as f64 });
    sets
}

fn parts_of(graph: &Graph, support: &[([Node; 2], f64)]) -> Vec<Subtour> {
    let mut parts = UnionFind::new(graph.len());
    for &([a, b], _) in support {
        parts.merge(a, b);
    }
    let parts = parts.groups();
    if parts.len() > 1 { by_size(graph, parts.into_iter()) } else { Vec::new() }
}

/// Each is named by its side without imaginary squares.
fn thin_sets(graph: &Graph, support: &[([Node; 2], f64)]) -> Vec<Subtour> {
    let imaginary = graph.imaginary_nodes();
    let real_side = |set: Vec<Node>| match set.iter().filter(|node| imaginary.contains(node)).count() {
        _ if imaginary.is_empty() => Some(smaller_side(set, graph.len())),
        0 => Some(set),
        all if all == imaginary.len() => Some(graph.nodes().filter(|node| !set.contains(node)).collect()),
        _ => None,
    };
    by_size(graph, violated_cuts(graph.len(), support).into_iter().filter_map(real_side))
}

fn route_of(graph: &Graph, support: &[([Node; 2], f64)]) -> Vec<Square> {
    let mut cover = Cover::empty(graph.len(), 2);
    for &([a, b], _) in support {
        cover.offer(a, b);
    }
    Subtour::of(graph, 0, &cover.longest_cycle()).squares
}
