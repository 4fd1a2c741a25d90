//! The text of one cell: its kind, and the number that it spells.

mod kind;
mod marks;
mod spelling;

pub(crate) use kind::{Kind, approximate, is_dot, is_missing, is_one};
pub(crate) use marks::{Habit, is_whole, remove_marks};
pub(crate) use spelling::{Fault, is_epsilon, is_plain, respell, shortest, starts_plainly};
