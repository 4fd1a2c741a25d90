//! The groups of flags that several commands share.

mod arithmetic;
mod judging;
mod limits;
pub(crate) mod spec;
mod suite;

pub(crate) use arithmetic::{Arithmetic, algebra};
pub(crate) use judging::Judging;
pub(crate) use limits::LimitFlags;
pub(crate) use suite::SuiteFlags;
