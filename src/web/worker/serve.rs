//! The worker's side: does one job at a time.

use super::packing::{pack, unpack};
use super::protocol::{Answer, Export, Job, Reply, SIZED_MODELS, SaveFormat, Summary};
use crate::count::{ListOptions, count_observed, list};
use crate::draw::svg;
use crate::error::Error;
use crate::proof::explain;
use crate::puzzle::{Puzzle, Tour};
use crate::read::{holds_a_proof, read, verify};
use crate::solve::exercise::Position;
use crate::solve::{Controls, Event, Options, Progress, Stats, Status, solve, solve_observed};
use crate::write::model_file::{ModelFile, ModelFormat};
use crate::write::{json, text};
use std::rc::Rc;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};
use web_time::Instant;

/// Progress is sent no more often than this; the page could not show more.
const PROGRESS_SECONDS: f64 = 0.05;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    _ = scope().post_message(&pack(reply));
}

/// Thins out a solve's events to what the page can show.
#[derive(Default)]
struct Relay {
    due: f64,
    has_sent_tour: bool,
    latest: Option<Progress>,
    /// A better tour that waits for its turn, as the page checks and draws each one.
    waiting: Option<Tour>,
}

impl Relay {
    /// Up to here every better tour and bound is sent at once.
    const SMALL_MOVES: u64 = 4_000;

    fn pass(&mut self, event: Event) {
        match event {
            Event::Improved(tour) if self.has_sent_tour && tour.puzzle().moves() > Self::SMALL_MOVES => {
                self.waiting = Some(tour);
            }
            Event::Progress(progress) => {
                let is_news = self
                    .latest
                    .replace(progress)
                    .is_none_or(|latest| (latest.value, latest.bound) != (progress.value, progress.bound));
                if progress.stats.seconds >= self.due || (is_news && progress.stats.moves <= Self::SMALL_MOVES) {
                    let pause = if self.waiting.is_some() { 5.0 * PROGRESS_SECONDS } else { PROGRESS_SECONDS };
                    self.due = progress.stats.seconds + pause;
                    if let Some(tour) = self.waiting.take() {
                        send(&Reply::Event(Event::Improved(tour)));
                    }
                    send(&Reply::Event(event));
                }
            }
            _ => {
                self.has_sent_tour |= matches!(event, Event::Improved(_));
                send(&Reply::Event(event));
            }
        }
    }
}

pub fn serve() {
    std::panic::set_hook(Box::new(|panic| send(&Reply::Died(format!("it failed with “{panic}”")))));
    let listener = Closure::<dyn Fn(MessageEvent)>::new(|message: MessageEvent| match unpack(&message.data()) {
        Some(job) => send(&Reply::Done(work(job))),
        None => send(&Reply::Died("it could not read its task".to_owned())),
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    send(&Reply::Ready);
}

fn work(job: Job) -> Result<Answer, Error> {
    Ok(match job {
        Job::Solve(puzzle, options, head_start) => {
            let mut relay = Relay::default();
            let controls = Controls { head_start, interrupt: None };
            Answer::Report(solve_observed(&puzzle, &options, controls, &mut |event| relay.pass(event))?)
        }
        Job::Batch(puzzles) => {
            for (puzzle, options) in puzzles.iter() {
                send(&Reply::Cell(summary(puzzle, options)));
            }
            Answer::Batch
        }
        Job::Play { puzzle, seed, from, moves } => {
            let mut position =
                from.map_or_else(|| Position::first(&puzzle, seed), |from| Ok(Rc::unwrap_or_clone(from)))?;
            let mut shown = Instant::now();
            let mut show = |passing: &Position| {
                if shown.elapsed().as_secs_f64() > 4.0 * PROGRESS_SECONDS {
                    send(&Reply::Passing(passing.clone()));
                    shown = Instant::now();
                }
            };
            for step in &moves {
                position.play(&puzzle, step, &mut show)?;
            }
            Answer::Position(position)
        }
        Job::Read { bytes, .. } if holds_a_proof(&bytes) => Answer::Verification(verify(&bytes)?),
        Job::Read { bytes, stated } => Answer::Findings(read(&bytes, &stated)?),
        Job::Count(puzzle, options) => {
            Answer::Count(count_observed(&puzzle, &options, &mut |progress| send(&Reply::Counting(progress)))?)
        }
        Job::List(puzzle, shapes, places) => {
            let mut tours = Vec::new();
            let mut met = 0;
            let unfinished = list(&puzzle, &ListOptions { shapes, time_limit: None }, |tour| {
                if places.contains(&met) {
                    tours.push(tour);
                }
                met += 1;
                met < places.end
            })?;
            Answer::Tours(tours, unfinished)
        }
        Job::SaveAnswer(puzzle, seed, report) => file(|out| json::report(&puzzle, seed, &report, out))?,
        Job::Explain(puzzle, proof) => Answer::Explanations(explain(&puzzle, &proof)),
        Job::Sizes(puzzle) => {
            let file = |(formulation, pairs)| ModelFile::new(&puzzle, formulation, pairs, &[], ModelFormat::Lp);
            Answer::Sizes(SIZED_MODELS.map(|model| file(model).ok().map(|file| file.model.size())).into())
        }
        Job::Save(tour, score, format) => {
            let write = match format {
                SaveFormat::Svg => svg::tour,
                SaveFormat::UntangledSvg => svg::untangled_tour,
                SaveFormat::Grid => text::grid,
                SaveFormat::Csv => text::csv,
                SaveFormat::Moves => text::moves,
                SaveFormat::Json => json::tour,
            };
            file(|out| write(&tour, score, out))?
        }
        Job::Export(Export { puzzle, model: (formulation, pairs), cuts, format }) => {
            let model = ModelFile::new(&puzzle, formulation, pairs, &cuts, format)?;
            file(|out| model.write(out))?
        }
    })
}

fn file(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> Result<Answer, Error> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|_| Error("The file is too large for the browser's memory.".to_owned()))?;
    Ok(Answer::File(bytes))
}

fn summary(puzzle: &Puzzle, options: &Options) -> Summary {
    let (status, sentence, stats) = match solve(puzzle, options) {
        Ok(report) => (report.outcome.status(), report.outcome.sentence(puzzle), report.stats),
        Err(refusal) => (Status::Undecided, refusal.0, Stats::default()),
    };
    let is_out_of_time = options.time_limit.is_some_and(|limit| stats.seconds >= limit.as_secs_f64());
    Summary { status, sentence, stats, is_out_of_time }
}
