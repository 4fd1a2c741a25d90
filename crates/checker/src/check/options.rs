//! How much error to allow, and in which float's spacing to count it.

/// The float type that a program computes in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Precision {
    /// `f64`; the default tolerance is 1e-9.
    #[default]
    Double,
    /// `f32`; the default tolerance is 1e-4.
    Single,
}

impl Precision {
    /// The binary exponent of the spacing of floats between 2^`exponent` and twice that, or, for
    /// `None`, around 0.
    pub(super) fn spacing(self, exponent: Option<i64>) -> i64 {
        let (places, finest) = match self {
            Self::Double => (52, -1074),
            Self::Single => (23, -149),
        };
        exponent.map_or(finest, |exponent| (exponent - places).max(finest))
    }

    /// The relative error that rounding alone can leave in a sum: a few units in the last place.
    pub(crate) fn reach(self) -> f64 {
        match self {
            Self::Double => 16.0 * f64::EPSILON,
            Self::Single => 8.0 * f64::from(f32::EPSILON),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Double => "f64",
            Self::Single => "f32",
        }
    }
}

/// The precision and the tolerance of a check.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Options {
    precision: Precision,
    tolerance: Option<f64>,
}

impl Options {
    /// Counts ULPs in this type's spacing, and takes its default tolerance unless one is set.
    #[must_use]
    pub fn with_precision(self, precision: Precision) -> Self {
        Self { precision, ..self }
    }

    /// Passes a relative error of at most `tolerance`; 0 demands the exact value.
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// The precision in force.
    pub fn precision(&self) -> Precision {
        self.precision
    }

    /// The magnitude whose tolerance is only the rounding of a number of this size.
    pub(crate) fn rounding(&self, size: f64) -> f64 {
        size * (self.precision.reach() / self.tolerance()).min(1.0)
    }

    /// The tolerance in force.
    pub fn tolerance(&self) -> f64 {
        self.tolerance.unwrap_or(match self.precision {
            Precision::Double => 1e-9,
            Precision::Single => 1e-4,
        })
    }

    /// The tolerance as reports write it: `1e-9`, or `0`.
    #[doc(hidden)]
    pub fn tolerance_text(&self) -> String {
        format!("{:e}", self.tolerance()).trim_end_matches("e0").to_owned()
    }
}
