//! Gives the parser and the evaluator a stack of their own.

use super::{
    error::{ClaimsError, Result, fault},
    options::Options,
    syntax::{self, Span},
};
use maxtimes_core::{Limit, interrupt::Signal};
use std::{cell::Cell, panic, thread};

thread_local! {
    static VOUCHED_BYTES: Cell<usize> = const { Cell::new(0) };
}

/// Promises that the calling thread has this much stack to spare, so that an evaluation which
/// needs no more stays on it. Not part of the stable API.
#[doc(hidden)]
pub fn vouch_for_stack(bytes: usize) {
    VOUCHED_BYTES.set(bytes);
}

/// The source without a byte order mark, and with `\n` for every end of a line.
pub(super) fn normalized(source: &str) -> String {
    source.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// Does `work` on the [`normalized`] source, and gives its error a place. Parsing and evaluation
/// recurse once for each level of nesting, so they get a stack that suits the limit on it,
/// whatever the caller's own stack is.
pub(super) fn run<T: Send>(
    source: &str,
    options: &Options,
    work: impl FnOnce(&str) -> Result<T> + Send,
) -> Result<T, ClaimsError> {
    let source = normalized(source);
    // A call at the deepest level may enter a function that is as deep again.
    let levels =
        options.limits.get(Limit::Nesting).saturating_mul(2).min(syntax::nesting_bound(&source));
    let (mut work, mut outcome) = (Some(work), None);
    on_stack(levels, &mut || outcome = work.take().map(|work| work(&source)));
    outcome
        .unwrap_or_else(|| fault!(Span::default(), "no memory for {levels} levels of nesting"))
        .map_err(|fault| ClaimsError::new(*fault, &source))
}

/// Calls `work` once, or not at all if there is no such stack to be had.
fn on_stack(levels: usize, work: &mut (dyn FnMut() + Send)) {
    const BASE_BYTES: usize = 8 << 20;
    const BYTES_PER_LEVEL: usize = 32 << 10;
    let bytes = levels.saturating_mul(BYTES_PER_LEVEL).saturating_add(BASE_BYTES);
    if bytes <= VOUCHED_BYTES.get() {
        return work();
    }
    let signal = Signal::current();
    let work = || {
        signal.follow();
        work();
    };
    thread::scope(|scope| {
        if let Ok(worker) = thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work) {
            worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause));
        }
    });
}
