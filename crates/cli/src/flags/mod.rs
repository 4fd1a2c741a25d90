//! The groups of flags that several commands share.

mod arithmetic;
mod judging;
mod limits;
mod suite;

pub(crate) use arithmetic::{Algebra, Arithmetic};
pub(crate) use judging::Judging;
pub(crate) use limits::LimitFlags;
pub(crate) use suite::SuiteFlags;
