//! Long work, away from the interpreter's lock and within reach of Ctrl-C.

use crate::refusal::Result;
use maxtimes_core::interrupt::Signal;
use pyo3::{exceptions::PyOSError, prelude::*};
use std::{
    panic::{self, AssertUnwindSafe},
    sync::{Mutex, mpsc},
    thread,
    time::Duration,
};

/// How long Ctrl-C may go unnoticed.
const PATIENCE: Duration = Duration::from_millis(50);
/// Half of it is enough for claims at the usual limit on nesting, which then stay on these threads.
const STACK_BYTES: usize = 32 << 20;
/// Less input than this does not repay starting a thread for each core.
const FEWEST_SHARED_BYTES: usize = 1 << 14;

type Errand = Box<dyn FnOnce(Python<'_>) -> PyResult<()> + Send>;

enum Message<T> {
    Errand(Errand),
    Done(thread::Result<T>),
}

/// The thread that called into the module, as the work sees it.
pub(crate) struct Caller(Box<dyn Fn(Errand) + Send>);

impl Caller {
    /// Runs Python code on the calling thread. An exception ends the whole call, and gives `None`.
    pub(crate) fn ask<R: Send + 'static>(
        &self,
        errand: impl FnOnce(Python<'_>) -> PyResult<R> + Send + 'static,
    ) -> Option<R> {
        let (reply, replies) = mpsc::channel();
        self.0(Box::new(move |py| errand(py).map(|value| reply.send(value).unwrap_or(()))));
        replies.recv().ok()
    }
}

/// Does `work`, whose input takes about `bytes`, on threads of its own.
///
/// After Ctrl-C this returns at once, and the threads unwind at their next checkpoint. They are
/// not rayon's global ones, which a forked process would wait for in vain.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    bytes: usize,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    converse(py, bytes, |_| work())
}

/// The same for work that calls back into Python.
pub(crate) fn converse<T: Send + 'static>(
    py: Python<'_>,
    bytes: usize,
    work: impl FnOnce(&Caller) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let signal = Signal::default();
    let followed = signal.clone();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(usize::from(bytes < FEWEST_SHARED_BYTES))
        .stack_size(STACK_BYTES)
        .start_handler(move |_| {
            followed.clone().follow();
            maxtimes_checker::claims::vouch_for_stack(STACK_BYTES / 2);
        })
        .build()
        .map_err(|error| PyOSError::new_err(error.to_string()))?;
    let (done, messages) = mpsc::channel();
    let errands = done.clone();
    let caller =
        Caller(Box::new(move |errand| errands.send(Message::Errand(errand)).unwrap_or(())));
    pool.spawn(move || {
        let outcome = panic::catch_unwind(AssertUnwindSafe(move || work(&caller)));
        // Nobody listens after an interruption.
        let _ = done.send(Message::Done(outcome));
    });
    Ok(serve(py, &Mutex::new(messages)).inspect_err(|_| signal.raise())??)
}

fn serve<T: Send>(py: Python<'_>, messages: &Mutex<mpsc::Receiver<Message<T>>>) -> PyResult<T> {
    loop {
        match py.detach(|| messages.lock().ok()?.recv_timeout(PATIENCE).ok()) {
            Some(Message::Done(Ok(value))) => return Ok(value),
            Some(Message::Done(Err(cause))) => panic::resume_unwind(cause),
            Some(Message::Errand(errand)) => errand(py)?,
            None => {}
        }
        py.check_signals()?;
    }
}
