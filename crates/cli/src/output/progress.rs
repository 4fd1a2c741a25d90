//! Progress on standard error, for a terminal only and for long work only.

use super::visible;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::{
    sync::{Mutex, MutexGuard, PoisonError},
    thread,
    time::Duration,
};

/// Work that ends sooner than this shows nothing.
const DELAY: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(120);

/// The display, if there is one; any other output must not be drawn over.
static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

fn current() -> MutexGuard<'static, Option<ProgressBar>> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `write` with the display out of the way.
pub(super) fn above_progress<T>(write: impl FnOnce() -> T) -> T {
    match &*current() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

/// Removes the display for good.
pub(super) fn hide_progress() {
    if let Some(bar) = current().take() {
        bar.finish_and_clear();
    }
}

/// A progress display, removed when dropped.
pub(crate) struct Progress(ProgressBar);

impl Progress {
    /// For work whose length is not known.
    pub(crate) fn spinner(message: &str) -> Self {
        Self::start(None, "{spinner} {msg} ({elapsed})", message)
    }

    /// For work that is counted, up to `total` if that is known.
    pub(crate) fn counter(message: &str, total: Option<u64>) -> Self {
        match total {
            Some(_) => Self::start(total, "{msg} {bar} {pos}/{len}", message),
            None => Self::start(None, "{spinner} {msg} {pos}", message),
        }
    }

    fn start(total: Option<u64>, template: &str, message: &str) -> Self {
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        let terminal = ProgressDrawTarget::stderr();
        if let (false, Ok(style)) = (terminal.is_hidden(), ProgressStyle::with_template(template)) {
            bar.set_style(style);
            bar.set_message(visible(message));
            hide_progress();
            *current() = Some(bar.clone());
            let waiting = bar.clone();
            thread::spawn(move || {
                thread::sleep(DELAY);
                let _nobody_writes = current();
                if !waiting.is_finished() {
                    waiting.set_draw_target(terminal);
                    waiting.enable_steady_tick(TICK);
                }
            });
        }
        Self(bar)
    }

    pub(crate) fn advance(&self, steps: u64) {
        self.0.inc(steps);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        hide_progress();
    }
}
