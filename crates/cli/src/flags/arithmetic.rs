//! The algebra, and the float type of the program under test.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use maxtimes_checker::check::Precision;
use maxtimes_core::Algebra;

/// Reads the name of an algebra.
pub(crate) fn algebra() -> impl TypedValueParser<Value = Algebra> {
    let names = Algebra::ALL.iter().map(|algebra| algebra.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

#[derive(clap::Args)]
pub(crate) struct Arithmetic {
    /// The algebra [default: max-times]; the zero is 0, -inf or inf
    #[arg(long, value_parser = algebra())]
    pub(crate) algebra: Option<Algebra>,
    /// The program computes in single precision
    #[arg(long)]
    pub(crate) f32: bool,
}

impl Arithmetic {
    pub(crate) fn precision(&self) -> Precision {
        if self.f32 { Precision::Single } else { Precision::Double }
    }
}
