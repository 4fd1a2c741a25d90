//! LaTeX that needs no package but amsmath.

mod calculation;
mod text;

pub use calculation::worked;

use maxtimes_checker::claims::{AnyEvaluation, Value};
use maxtimes_core::{Algebra, Cone, Notation, Radical, Semifield};

/// An expression's value, for math mode.
pub fn evaluation(of: &AnyEvaluation) -> String {
    match of {
        AnyEvaluation::MaxTimes(it) => value(it.value(), of.algebra()),
        AnyEvaluation::MaxPlus(it) | AnyEvaluation::MinPlus(it) => value(it.value(), of.algebra()),
        other => other.text(Notation::Exact),
    }
}

fn value<S: Semifield>(of: &Value<S>, algebra: Algebra) -> String {
    let scalar = |x: &S| number(&algebra.text(x));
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
                members.iter().map(|member| value(member, algebra)).collect::<Vec<_>>().join(", ")
            )
        }
        Value::Enclosed(it) => {
            let (rows, columns) = it.shape();
            let entry = |i: usize, j: usize| match it.decimals()[i * columns + j].split_once('e') {
                Some((digits, exponent)) => format!("{digits}\\cdot 10^{{{exponent}}}"),
                None => it.decimals()[i * columns + j].clone(),
            };
            let shown = if rows * columns == 1 { entry(0, 0) } else { array(rows, columns, entry) };
            format!("\\approx {shown}")
        }
        other => format!("\\text{{{other}}}"),
    }
}

fn scalar(x: &Radical) -> String {
    number(&x.to_string())
}

/// `3/2*10^(1/2)` becomes `(3/2)\cdot 10^{1/2}`.
fn number(text: &str) -> String {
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
