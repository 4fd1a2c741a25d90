//! The groups of flags that several commands share.

mod arithmetic;
mod judging;
mod limits;
mod spec;
mod suite;

pub(crate) use arithmetic::{Algebra, Arithmetic, algebra};
pub(crate) use judging::Judging;
pub(crate) use limits::LimitFlags;
pub(crate) use spec::read_exact;
pub(crate) use suite::SuiteFlags;
