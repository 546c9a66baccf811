//! One solve under way: its clock, its dice, its counts and its observer.

use super::options::{Method, Options};
use super::report::{Event, Outcome, Progress, Report, Round, Stats};
use crate::limits::{self, Halt, HaltResult, Limits, Rng};
use crate::model::Subtour;
use crate::proof::Proof;
use crate::puzzle::{Graph, Node, Puzzle, Reason, Routes, Score, Square, Tour};
use crate::search;
use crate::subtours::cover::Cover;
use crate::words::{counted, duration, listed};
use std::time::Duration;
use web_time::Instant;

/// Beyond this a round's subtours are too fine to see, so only their number is reported.
const MAX_DRAWN_SQUARES: usize = 40_000;

pub struct Run<'a> {
    pub puzzle: &'a Puzzle,
    pub method: Method,
    pub stats: Stats,
    pub rng: Rng,
    pub cycles: usize,

    work: u64,
    /// With a goal: the best tour so far, its value, and the bound.
    incumbent: Option<Tour>,
    value: Option<u64>,
    bound: Option<u64>,
    wants_proof: bool,
    proof: Option<Proof>,
    began: Instant,
    time_limit: Option<Duration>,
    observer: &'a mut dyn FnMut(Event),
}

impl Limits for Run<'_> {
    fn rng(&mut self) -> &mut Rng {
        &mut self.rng
    }

    fn time_left(&self) -> HaltResult<Option<Duration>> {
        limits::time_left(self.time_limit, self.began)
    }

    fn tick(&mut self) -> HaltResult<()> {
        self.report_progress();
        self.time_left().map(drop)
    }

    fn work(&self) -> u64 {
        self.work
    }

    fn spend(&mut self, work: u64) {
        self.work += work;
    }

    fn note_branches(&mut self, count: u64) {
        self.stats.branches += count;
    }

    fn note_cycles(&mut self, cycles: usize) {
        self.cycles = cycles;
    }
}

impl<'a> Run<'a> {
    pub fn new(puzzle: &'a Puzzle, options: &Options, observer: &'a mut dyn FnMut(Event)) -> Self {
        Self {
            began: Instant::now(),
            puzzle,
            method: options.method.resolved(puzzle),
            stats: Stats { moves: puzzle.moves(), ..Stats::default() },
            rng: Rng::new(options.seed),
            cycles: 0,

            work: 0,
            incumbent: None,
            value: None,
            bound: puzzle.trivial_bound(),
            wants_proof: options.proof && !puzzle.has_conditions() && !puzzle.is_partial(),
            proof: None,
            time_limit: options.time_limit_for(puzzle),
            observer,
        }
    }

    fn progress(&mut self) -> Progress {
        self.stats.seconds = self.began.elapsed().as_secs_f64();
        Progress { method: self.method, stats: self.stats, cycles: self.cycles, value: self.value, bound: self.bound }
    }

    fn report_progress(&mut self) {
        let progress = self.progress();
        (self.observer)(Event::Progress(progress));
    }

    /// With a tour in hand, begins the paper's loop as if nothing had run, for this much time. Returns where it stood.
    pub fn begin_loop(&mut self, in_hand: &Tour, seed: u64, time: Duration) -> Progress {
        let before = self.progress();
        (self.observer)(Event::Progress(before));
        (self.observer)(Event::LoopBegins(in_hand.clone()));
        self.method = Method::Paper;
        self.rng = Rng::new(seed);
        self.stats = Stats { moves: self.stats.moves, ..Stats::default() };
        let end = self.began.elapsed() + time;
        self.time_limit = Some(self.time_limit.map_or(end, |limit| limit.min(end)));
        before
    }

    /// Gives up the loop, and goes back to where `begin_loop` found the solve.
    pub fn hand_back(&mut self, before: Progress) {
        self.method = before.method;
        self.stats = before.stats;
        (self.observer)(Event::HandedBack);
    }

    /// Takes a better tour, and returns its value.
    pub fn improve(&mut self, tour: Tour, bound: u64) -> u64 {
        self.value = tour.value();
        self.bound = Some(bound);
        self.incumbent = Some(tour.clone());
        (self.observer)(Event::Improved(tour));
        self.report_progress();
        self.value.unwrap_or_default()
    }

    pub fn raise_bound(&mut self, bound: u64) {
        if self.bound.replace(bound) != Some(bound) {
            self.report_progress();
        }
    }

    /// Takes over what another run of the same puzzle has told.
    pub fn follow(&mut self, event: &Event) {
        match event {
            Event::Progress(progress) => {
                self.method = progress.method;
                self.stats = progress.stats;
                self.bound = progress.bound;
            }
            Event::Improved(tour) => {
                self.value = tour.value();
                self.incumbent = Some(tour.clone());
            }
            Event::Round(_) | Event::LoopBegins(_) | Event::HandedBack => {}
        }
    }

    pub fn is_drawn(&self) -> bool {
        self.puzzle.size() <= MAX_DRAWN_SQUARES
    }

    /// A round whose answer is these cycles, given layer by layer.
    pub fn round_of(&self, graph: &Graph, layers: &[Vec<Vec<Node>>]) -> Round {
        let pictured = layers.iter().enumerate().filter(|_| self.is_drawn());
        let subtours = pictured.flat_map(|(layer, all)| all.iter().map(move |cycle| Subtour::of(graph, layer, cycle)));
        Round { subtours: subtours.collect(), cycles: layers.iter().map(Vec::len).sum(), ..Round::default() }
    }

    pub fn record(&mut self, mut round: Round) {
        self.stats.count(&round, self.puzzle.kind().layers());
        round.number = self.stats.rounds;
        self.cycles = round.cycles_left().unwrap_or(self.cycles);
        (self.observer)(Event::Round(round));
        self.report_progress();
    }

    /// Ends with a checked proof, whose steps give the reason.
    pub fn proved(&mut self, proof: Proof) -> Halt {
        let message = format!(
            "No simple reason shows it, but a proof in {} does, and it has been checked.",
            counted(proof.steps.len(), "step")
        );
        self.proof = Some(proof);
        Halt::Impossible(Reason::new(message, Vec::new()))
    }

    /// Finds the proof that an ending still lacks. Without one, no LP's word stands.
    fn with_proof(&mut self, result: HaltResult<Routes>) -> HaltResult<Routes> {
        match result {
            // The searches for these use whole numbers only, and the proof format cannot state their conditions.
            Err(Halt::Exhausted) if self.puzzle.has_conditions() => {
                let work = Some(listed(self.stats.work(), "and")).filter(|work| !work.is_empty());
                let message = format!(
                    "A complete search{} left no choice open.",
                    work.map(|work| format!(", of {work},")).unwrap_or_default()
                );
                Err(Halt::Impossible(Reason::new(message, Vec::new())))
            }
            Err(Halt::Exhausted) => Err(search::prove(self.puzzle, self).map(|proof| self.proved(proof))?),
            Err(Halt::Impossible(reason)) if self.wants_proof && self.proof.is_none() => {
                self.proof = Some(search::prove(self.puzzle, self)?);
                Err(Halt::Impossible(reason))
            }
            result => result,
        }
    }

    fn stuck(&self) -> String {
        let place = if self.cycles == 0 { String::new() } else { format!(" at {}", counted(self.cycles, "subtour")) };
        let has_better = self.method != Method::Cuts && Method::Cuts.holds(self.puzzle);
        let other = if has_better { "the cuts method" } else { "another seed" };
        format!("The {} method got stuck{place}. That proves nothing: try {other}.", self.method)
    }

    pub fn checked(&self, routes: Routes) -> HaltResult<Tour> {
        let routes = routes.into_iter().map(|route| oriented(self.puzzle, route)).collect();
        Tour::check(self.puzzle, routes).map_err(|fault| Halt::Failed(fault.message))
    }

    pub fn finish(mut self, result: HaltResult<Routes>) -> Report {
        let undecided = |message| Outcome::Undecided(Reason::new(message, Vec::new()));
        let checked = match self.incumbent.take() {
            // However the search ended, its best tour stands.
            Some(tour) => Ok(tour),
            None => self.with_proof(result).and_then(|routes| self.checked(routes)),
        };
        let outcome = match checked {
            Ok(tour) => Outcome::Found(tour),
            Err(Halt::Impossible(reason)) => Outcome::Impossible(reason),
            Err(Halt::OutOfTime) => undecided(out_of_time(self.time_limit.unwrap_or_default())),
            Err(Halt::Interrupted) => undecided("The solve was stopped before a tour or a proof was found.".to_owned()),
            Err(Halt::Stuck | Halt::OutOfMemory | Halt::Exhausted) => undecided(self.stuck()),
            Err(Halt::Failed(cause)) => undecided(format!("The solver failed, so try another seed. It said: {cause}")),
        };
        self.stats.seconds = self.began.elapsed().as_secs_f64();
        let score = self.value.zip(self.bound).map(|(value, bound)| Score { value, bound });
        Report { outcome, score, method: self.method, stats: self.stats, proof: self.proof }
    }
}

pub fn out_of_time(limit: Duration) -> String {
    format!("The time limit of {} ran out before a tour or a proof was found.", duration(limit.as_secs_f64()))
}

/// The routes of layers that are each one cycle.
pub fn routes_of(graph: &Graph, layers: &[Cover]) -> Vec<Vec<Square>> {
    layers.iter().map(|layer| Subtour::of(graph, 0, &layer.cycles()[0]).squares).collect()
}

/// Reverses a path or rotates a cycle to meet the fixed ends. A free cycle starts at the bottom left.
pub fn oriented(puzzle: &Puzzle, mut route: Vec<Square>) -> Vec<Square> {
    if puzzle.is_numbered() {
        return route;
    }
    let place = |square| route.iter().position(|&at| Some(at) == square);
    let start = place(puzzle.start());
    let end = place(puzzle.end());
    if !puzzle.kind().closes() {
        if start.is_some_and(|place| place > 0) || end == Some(0) {
            route.reverse();
        }
        return route;
    }
    let corner = || place(route.iter().copied().max_by_key(|at| (at.row, std::cmp::Reverse(at.col))));
    let first = start.or(end.map(|last| last + 1)).or_else(corner).unwrap_or(0);
    route.rotate_left(first);
    if puzzle.end().is_some() && route.last().copied() != puzzle.end() {
        route[1..].reverse();
    }
    route
}
