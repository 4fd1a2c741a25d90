//! Recognises a wrong reply as the right one to another question. No verdict depends on this.

use super::{
    judge::judge,
    session::{Inputs, Source},
};
use crate::check::{ExactMatrix, Reply, Report, report::Mixup};
use maxtimes_core::Algebra;
use serde_json::Value;

/// Each suspicion costs as much as the check, so larger givens get none.
const MOST_ENTRIES: usize = 20_000;

pub(super) fn add(source: &Source, inputs: Inputs<'_>, reply: &Reply, report: &mut Report) {
    let shapes = || inputs.givens.iter().map(|exact| exact.shape());
    if report.passed()
        || shapes().map(|(rows, columns)| rows * columns).sum::<usize>() > MOST_ENTRIES
    {
        return;
    }
    let options = report.options;
    let each = |change: &dyn Fn(&ExactMatrix) -> Option<ExactMatrix>| {
        inputs.givens.iter().map(|it| change(it)).collect()
    };
    let judge_with = |source: &Source, givens: Option<Vec<ExactMatrix>>, reply: &Reply| {
        let givens: Vec<&ExactMatrix> = givens.as_ref()?.iter().collect();
        judge(source, Inputs { givens: &givens, ..inputs }, reply, &options).ok()
    };
    // The suspicions below start from the givens' doubles, which alone may explain the reply.
    let rounded = each(&|exact| carried(exact, source.algebra));
    if judge_with(source, rounded, reply).is_some_and(|other| other.passed()) {
        return;
    }
    let mut suspect = |mixup, source: &Source, givens, reply: &Reply| {
        let Some(other) = judge_with(source, givens, reply) else { return };
        for finding in report.findings.iter_mut().filter(|finding| !finding.passed) {
            if other.findings.iter().any(|other| other.passed && other.name == finding.name) {
                finding.mixups.push(mixup);
                finding.too_few_digits = false;
            }
        }
    };

    let mut turned = reply.clone();
    turned.parts.values_mut().for_each(transpose);
    suspect(Mixup::Transpose, source, each(&|exact| Some(exact.clone())), &turned);

    let is_plain = shapes().all(|(rows, columns)| rows == columns || rows.min(columns) == 1);
    suspect(
        if is_plain { Mixup::Transposed } else { Mixup::ColumnMajor },
        source,
        each(&by_columns),
        reply,
    );

    for (algebra, mixup) in [
        (Algebra::MaxTimes, Mixup::MaxTimes),
        (Algebra::MaxPlus, Mixup::MaxPlus),
        (Algebra::MinPlus, Mixup::MinPlus),
    ] {
        if algebra != source.algebra {
            let text = source.text.replace(source.algebra.name(), algebra.name());
            suspect(
                mixup,
                &Source { text, algebra, ..source.clone() },
                each(&|exact| carried(exact, algebra)),
                reply,
            );
        }
    }
}

fn transpose(value: &mut Value) {
    let Some(columns) = value.get(0).and_then(Value::as_array).map(Vec::len) else { return };
    let rows = value.as_array().map_or(&[][..], Vec::as_slice);
    let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect::<Value>();
    *value = (0..columns).map(column).collect();
}

/// The matrix of the same shape that fills its columns from these rows.
fn by_columns(exact: &ExactMatrix) -> Option<ExactMatrix> {
    let ((rows, columns), doubles) = (exact.shape(), exact.doubles());
    let entries: Vec<_> =
        (0..rows * columns).map(|at| doubles[at % columns * rows + at / columns]).collect();
    ExactMatrix::from_doubles(exact.algebra(), columns, &entries)
}

/// The same numbers in another algebra, with that algebra's zero.
fn carried(exact: &ExactMatrix, algebra: Algebra) -> Option<ExactMatrix> {
    let zero = match algebra {
        Algebra::MaxTimes => 0.0,
        Algebra::MinPlus => f64::INFINITY,
        _ => f64::NEG_INFINITY,
    };
    let entries = exact.doubles().into_iter().zip(exact.zeros());
    let entries: Vec<_> =
        entries.map(|(entry, is_zero)| if is_zero { zero } else { entry }).collect();
    ExactMatrix::from_doubles(algebra, exact.shape().1, &entries)
}
