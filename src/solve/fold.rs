//! The `fold` method, for symmetric tours: find a tour of the folded board, and unfold it.

use super::flow::BRIEF_PATIENCE;
use super::report::Round;
use super::run::{Run, routes_of};
use crate::limits::{CHOICES_A_TICK, Halt, HaltResult, Limits};
use crate::proof;
use crate::puzzle::{Graph, Node, Puzzle, Routes};
use crate::search::{self, Ending, Search, Trail};
use crate::subtours::backtrack::{Backtrack, LinkState, Next};
use crate::subtours::cover::Cover;
use crate::subtours::fill;
use crate::subtours::fold::Folding;
use crate::subtours::join::Joiner;
use crate::subtours::kernel::Kernel;
use crate::subtours::network::Network;
use crate::subtours::union_find::UnionFind;

/// Choices in the first backtracking, for each node. Each later one gets half as many again.
const CHOICES_A_NODE: u64 = 4;
/// Passes of the cheap searches before the LP is asked.
const PASSES_BEFORE_LP: u32 = 4;

pub fn symmetric_folding<'a>(puzzle: &Puzzle, graph: &'a Graph, given: &[[Node; 2]]) -> Folding<'a> {
    Folding::new(
        graph,
        given,
        &Vec::from_iter(puzzle.symmetry().map(|symmetry| graph.images(puzzle.board(), symmetry))),
    )
}

pub fn solve(plain: &Graph, run: &mut Run) -> HaltResult<Routes> {
    let puzzle = run.puzzle;
    let layers = run.puzzle.kind().layers();
    let (graph, given) = Graph::of_cycles(puzzle);
    let folding = symmetric_folding(puzzle, &graph, &given);
    proof::symmetry_parity(puzzle, &graph, &folding)?;
    let mut networks = folding.networks();
    networks.retain(can_be_odd);
    let mut allowance = CHOICES_A_NODE * graph.len() as u64;
    for pass in 1.. {
        for network in &networks {
            let tours = joined(network, layers, run)?;
            let covers: Option<Vec<_>> =
                tours.iter().map(|cycle| Some(folding.unfolded(network, &network.tour_along(cycle)?))).collect();
            if let Some(covers) = covers.filter(|covers| covers.len() == layers) {
                return Ok(routes_of(&graph, &covers));
            }
        }
        match backtracked(&folding, &networks, &mut Vec::new(), &mut allowance.clone(), run) {
            Err(Halt::Stuck) => allowance += allowance / 2,
            Ok(covers) => return Ok(routes_of(&graph, &covers)),
            Err(halt) => return Err(halt),
        }
        if pass == PASSES_BEFORE_LP {
            proof::presolve(puzzle, plain, run)?;
            for network in std::mem::take(&mut networks) {
                let mut exact = Search::new(Trail::new(network.graph(), 1, &network.forced()));
                let Ending::Cycles(cycles) = search::finish(&mut exact, run)? else {
                    continue;
                };
                match network.tour_along(&cycles[0]).filter(|_| layers == 1) {
                    Some(tour) => return Ok(routes_of(&graph, &[folding.unfolded(&network, &tour)])),
                    None => networks.push(network),
                }
            }
        }
    }
    Err(Halt::Stuck)
}

/// False if every cycle through all nodes takes an even number of odd links, and should not. That is so if odd links
/// only ever lead from one half of the nodes to the other, or if even links do and the nodes are even in number.
fn can_be_odd(network: &Network) -> bool {
    let has_odd_cycle = |counted: bool| {
        let mut sheets = UnionFind::new(2 * network.nodes);
        for link in &network.links {
            let [a, b] = link.ends;
            let turn = Node::from(link.is_odd == counted);
            for sheet in [0, 1] {
                sheets.merge(2 * a + sheet, 2 * b + (sheet ^ turn));
            }
        }
        sheets.find(0) == sheets.find(1)
    };
    !network.wants_odd || (has_odd_cycle(true) && (network.nodes % 2 == 1 || has_odd_cycle(false)))
}

/// One try at filling and joining. It gives a cycle for each layer, or none.
fn joined(network: &Network, layers: usize, run: &mut Run) -> HaltResult<Vec<Vec<Node>>> {
    let mut forced = Cover::empty(network.nodes, 2);
    for [a, b] in network.forced() {
        forced.offer(a, b);
    }
    if layers > 1 && !network.forced().is_empty() {
        return Ok(Vec::new());
    }
    let kernel = Kernel::new(&network.graph(), forced);
    let start =
        if layers == 1 { kernel.shrunk(&Cover::empty(network.nodes, 2)) } else { Cover::empty(network.nodes, 4) };
    let Some(covers) = fill::complete(&kernel.graph, start, run)?.cover().map(Cover::into_layers) else {
        return Ok(Vec::new());
    };
    let cycles = covers.iter().map(|cover| cover.cycles().len().max(1)).sum();
    run.record(Round { cycles, ..Round::default() });
    let mut joiner = Joiner::new(&kernel.graph, covers, cycles, false);
    joiner.join_pairs(run)?;
    joiner.join_by_exchanges(BRIEF_PATIENCE.min(network.nodes) + network.nodes / 8, run)?;
    let whole = joiner.layers.iter().filter(|_| joiner.is_done()).map(|cover| kernel.expanded(cover));
    let full = whole.filter(|cover| (0..network.nodes as Node).all(|node| cover.is_full(node)));
    Ok(full.flat_map(|cover| cover.cycles()).filter(|cycle| cycle.len() == network.nodes).collect())
}

/// Completes `found` to as many tours as the puzzle wants, with no jump in common. It is `Stuck` when the allowance of
/// choices runs out, and `Exhausted` when there is no way.
fn backtracked(
    folding: &Folding,
    networks: &[Network],
    found: &mut Vec<Cover>,
    allowance: &mut u64,
    run: &mut Run,
) -> HaltResult<Vec<Cover>> {
    let mut searches: Vec<_> = networks.iter().map(|network| (network, Backtrack::new(network))).collect();
    for (network, search) in &mut searches {
        for (link, number) in network.links.iter().zip(0..) {
            search.guide[number as usize] = run.rng.below(2) == 0;
            if link.jump.is_some_and(|[a, b]| found.iter().any(|cover| cover.has(a, b))) {
                search.fix(number, LinkState::Excluded);
            }
        }
        *allowance = allowance.saturating_sub(network.nodes as u64 / 4);
    }
    while let Some((network, mut search)) = searches.pop() {
        let granted = CHOICES_A_TICK.min(allowance.div_ceil(searches.len() as u64 + 1));
        let mut slice = granted;
        let next = search.next(&mut slice);
        *allowance -= granted - slice;
        run.note_branches(granted - slice);
        run.tick()?;
        match next {
            Next::Done => continue,
            Next::Paused if *allowance == 0 => return Err(Halt::Stuck),
            Next::Paused => {}
            Next::Tour => {
                found.push(folding.unfolded(network, &search.tour()));
                if found.len() == run.puzzle.kind().layers() {
                    return Ok(std::mem::take(found));
                }
                match backtracked(folding, networks, found, allowance, run) {
                    Err(Halt::Exhausted) => _ = found.pop(),
                    result => return result,
                }
            }
        }
        searches.insert(0, (network, search));
    }
    Err(Halt::Exhausted)
}
