//! The limit on the items that a statement enumerates.

use maxtimes_core::{Limit, LimitError, Limits, interrupt};

/// Counts the items that one statement enumerates, so that nested loops share one limit.
pub(super) struct Budget {
    limits: Limits,
    spent: usize,
}

impl Budget {
    pub(super) fn new(limits: &Limits) -> Self {
        Self { limits: *limits, spent: 0 }
    }

    pub(super) fn spend(&mut self, items: usize) -> Result<(), LimitError> {
        interrupt::checkpoint();
        self.spent = self.spent.saturating_add(items);
        self.limits.check(Limit::Items, self.spent)
    }
}
