//! Stopping long work from another thread, for hosts that outlive it, such as Python.
//!
//! The solvers are pure functions, so stopping one is unwinding its stack. A thread that follows
//! no [`Signal`] never stops.

use std::{
    cell::RefCell,
    panic,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

thread_local!(static FOLLOWED: RefCell<Option<Signal>> = const { RefCell::new(None) });

/// A request to stop, shared between the threads of one piece of work.
#[derive(Clone, Debug, Default)]
pub struct Signal(Arc<AtomicBool>);

impl Signal {
    /// The signal that this thread follows, to be handed to the threads that it starts.
    pub fn current() -> Self {
        FOLLOWED.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Makes this thread unwind at its first [`checkpoint`] after the signal is raised.
    pub fn follow(self) {
        FOLLOWED.set(Some(self));
    }

    /// Asks the threads that follow the signal to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Unwinds, without a message, if this thread has been asked to stop. Long loops call it.
pub fn checkpoint() {
    if FOLLOWED.with_borrow(|signal| signal.as_ref().is_some_and(|it| it.0.load(Ordering::Relaxed)))
    {
        panic::resume_unwind(Box::new("interrupted"));
    }
}
