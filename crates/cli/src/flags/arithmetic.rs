//! The semifield, and the float type of the program under test.

use clap::ValueEnum;
use maxtimes_checker::check::Precision;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Algebra {
    MaxTimes,
    MaxPlus,
}

#[derive(clap::Args)]
pub(crate) struct Arithmetic {
    /// The semifield; in max-plus the zero is -inf
    #[arg(long, value_enum, default_value_t = Algebra::MaxTimes)]
    pub(crate) algebra: Algebra,
    /// The program computes in single precision
    #[arg(long)]
    pub(crate) f32: bool,
}

impl Arithmetic {
    pub(crate) fn precision(&self) -> Precision {
        if self.f32 { Precision::Single } else { Precision::Double }
    }
}
