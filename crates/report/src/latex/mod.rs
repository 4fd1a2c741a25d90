//! LaTeX that needs no package but amsmath.

mod calculation;
mod text;

pub use calculation::worked;

use maxtimes_checker::claims::{AnyEvaluation, Value};
use maxtimes_core::{Cone, Notation, Semifield};

/// An expression's value, for math mode.
pub fn evaluation(of: &AnyEvaluation) -> String {
    match of {
        AnyEvaluation::MaxTimes(it) => value(it.value()),
        AnyEvaluation::MaxPlus(it) => value(it.value()),
        other => other.text(Notation::Exact),
    }
}

fn value<S: Semifield>(of: &Value<S>) -> String {
    let span = |cone: &Cone<S>| {
        let generators = cone.generators();
        let columns = match generators.len() {
            0 => array(cone.dimension(), 1, |_, _| scalar(&S::zero())),
            count => array(cone.dimension(), count, |i, j| scalar(&generators[j][i])),
        };
        format!("\\operatorname{{span}}{columns}")
    };
    match of {
        Value::Scalar(x) => scalar(x),
        Value::Vector(x) => array(x.len(), 1, |i, _| scalar(&x[i])),
        Value::Matrix(a) => array(a.shape().0, a.shape().1, |i, j| scalar(&a[(i, j)])),
        Value::Set(cones) => cones.iter().map(span).collect::<Vec<_>>().join("\n\\cup\n"),
        Value::Family(members) => {
            format!(
                "\\left\\{{{}\\right\\}}",
                members.iter().map(value).collect::<Vec<_>>().join(", ")
            )
        }
        other => format!("\\text{{{other}}}"),
    }
}

/// `3/2*10^(1/2)` becomes `(3/2)\cdot 10^{1/2}`.
fn scalar<S: Semifield>(x: &S) -> String {
    let text = x.to_string();
    let factor = |factor: &str| match factor.split_once("^(") {
        Some((base, exponent)) => format!("{base}^{{{}}}", exponent.trim_end_matches(')')),
        None if factor.contains('/') && text.contains('*') => format!("({factor})"),
        None => factor.replace("inf", "\\infty"),
    };
    text.split('*').map(factor).collect::<Vec<_>>().join("\\cdot ")
}

/// An `array`, because amsmath's `matrix` stops at ten columns.
fn array(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> String) -> String {
    let row = |i| (0..columns).map(|j| entry(i, j)).collect::<Vec<_>>().join(" & ");
    let body = (0..rows).map(row).collect::<Vec<_>>().join(" \\\\\n");
    format!("\\left(\\begin{{array}}{{{}}}\n{body}\n\\end{{array}}\\right)", "c".repeat(columns))
}
