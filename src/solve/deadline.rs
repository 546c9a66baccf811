//! Keeps a time limit to the millisecond. microlp looks at the clock only now and then, so a limited solve runs on a
//! thread of its own. If that is late, the answer goes out without it, and it ends at its next look at the clock.

use super::options::Options;
use super::report::{Event, Report};
use super::run::Run;
use crate::error::Error;
use crate::limits::Halt;
use crate::puzzle::Puzzle;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

type Solver = fn(&Puzzle, &Options, &mut dyn FnMut(Event)) -> Result<Report, Error>;

/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;
/// Time for a solve that has seen the clock to send its own report.
const GRACE: Duration = Duration::from_millis(10);

enum Message {
    Event(Event),
    Done(Result<Report, Error>),
}

pub fn solve_in_time(
    solver: Solver,
    puzzle: &Puzzle,
    options: &Options,
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    // A browser's worker has no threads.
    let Some(limit) = options.time_limit.filter(|_| !cfg!(target_arch = "wasm32")) else {
        return solver(puzzle, options, observer);
    };
    let mut unobserved = |_| {};
    let mut late = Run::new(puzzle, options, &mut unobserved);
    let began = web_time::Instant::now();
    let (sender, messages) = channel();
    let own_puzzle = puzzle.clone();
    let own_options = *options;
    let work = move || {
        let report = solver(&own_puzzle, &own_options, &mut |event| _ = sender.send(Message::Event(event)));
        _ = sender.send(Message::Done(report));
    };
    if std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).is_err() {
        return solver(puzzle, options, observer);
    }
    loop {
        match messages.recv_timeout(limit.saturating_add(GRACE).saturating_sub(began.elapsed())) {
            Ok(Message::Event(event)) => {
                if let Event::Progress(progress) = event {
                    late.method = progress.method;
                    late.stats = progress.stats;
                }
                observer(event);
            }
            Ok(Message::Done(report)) => return report,
            Err(RecvTimeoutError::Timeout) => return Ok(late.finish(Err(Halt::OutOfTime))),
            Err(RecvTimeoutError::Disconnected) => return Ok(late.finish(Err(Halt::Failed("nothing".to_owned())))),
        }
    }
}
