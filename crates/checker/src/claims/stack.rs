//! Gives the parser and the evaluator a stack of their own.

use super::{
    error::{ClaimsError, Result, fault},
    options::Options,
    syntax::{self, Span},
};
use maxtimes_core::{Limit, interrupt::Signal};
use std::{panic, thread};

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
    let levels = options.limits.get(Limit::Nesting).min(syntax::nesting_bound(&source));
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
