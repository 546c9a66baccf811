//! Keeps a time limit to the millisecond. microlp looks at the clock only now and then, so a limited solve runs on a
//! thread of its own. If that is late, the answer goes out without it, and it ends at its next look at the clock.

use super::options::Options;
use super::report::{Event, Report};
use super::run::Run;
use crate::error::Error;
use crate::limits::Halt;
use crate::puzzle::Puzzle;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;
/// Time for a solve that has seen the clock to send its own report.
const GRACE: Duration = Duration::from_millis(10);
/// The longest wait between two looks at the flag for an interruption.
const POLL: Duration = Duration::from_millis(50);

enum Message {
    Event(Event),
    Done(Result<Report, Error>),
}

/// Once `interrupt` is set, a limited solve answers with what it has.
pub fn solve_in_time(
    solver: impl Fn(&mut dyn FnMut(Event)) -> Result<Report, Error> + Clone + Send + 'static,
    puzzle: &Puzzle,
    options: &Options,
    interrupt: Option<&AtomicBool>,
    observer: &mut dyn FnMut(Event),
) -> Result<Report, Error> {
    // A browser's worker has no threads.
    let Some(limit) = options.time_limit_for(puzzle).filter(|_| !cfg!(target_arch = "wasm32")) else {
        return solver(observer);
    };
    let mut unobserved = |_| {};
    let mut stand_in = Run::new(puzzle, options, &mut unobserved);
    let began = web_time::Instant::now();
    let (sender, messages) = channel();
    let own_solver = solver.clone();
    let work = move || {
        let report = own_solver(&mut |event| _ = sender.send(Message::Event(event)));
        _ = sender.send(Message::Done(report));
    };
    if std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).is_err() {
        return solver(observer);
    }

    let halt = loop {
        let left = limit.saturating_add(GRACE).saturating_sub(began.elapsed());
        match messages.recv_timeout(left.min(POLL)) {
            Ok(Message::Event(event)) => {
                stand_in.follow(&event);
                observer(event);
            }
            Ok(Message::Done(report)) => return report,
            Err(RecvTimeoutError::Timeout) if left <= POLL => break Halt::OutOfTime,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break Halt::Failed("nothing".to_owned()),
        }
        if interrupt.is_some_and(|flag| flag.load(Relaxed)) {
            break Halt::Interrupted;
        }
    };
    Ok(stand_in.finish(Err(halt)))
}
