//! The audit of a spec.

mod families;
mod features;
mod paint;

use super::{
    engine::{Exam, nothing_to_check},
    error::AuditError,
    question::{Given, Question},
    suite::Suite,
    tag::Tag,
};
use crate::{
    check::{AnswerError, ExactMatrix, Options, Precision, Reply, Report, json},
    claims::{
        ClaimsError,
        spec::{
            Spec, SpecError,
            kind::{Declaration, Size},
            solutions::{Solution, dimensions},
        },
    },
};
use serde_json::{Map, Value};
use std::{borrow::Cow, collections::HashMap};

/// A spec that is undefined on so many cases before the first is taken to be undefined on all.
const PATIENCE: usize = 300;

fn exacts(givens: &[Given]) -> Vec<&ExactMatrix> {
    givens.iter().map(|given| &given.exact).collect()
}

fn givens(spec: &Spec, values: Vec<ExactMatrix>) -> Vec<Given> {
    let given = |(Declaration { name, kind, sizes }, exact): (&Declaration, _)| Given {
        name: name.clone(),
        dimensions: kind.dimensions(),
        axes: sizes.map(|size| if let Size::Shared(index) = size { Some(index) } else { None }),
        exact,
    };
    spec.outline().givens.iter().zip(values).map(given).collect()
}

/// Whether the answers are normal floats, with some room.
fn in_range(spec: &Spec, givens: &[Given], precision: Precision) -> Result<bool, ClaimsError> {
    let bound = if precision == Precision::Single { 1e35 } else { 1e300 };
    let fits =
        |Solution { extremes: (least, most), .. }: &Solution| *least > 1.0 / bound && *most < bound;
    Ok(spec.solve(&exacts(givens), false)?.iter().all(fits))
}

impl Exam for Spec {
    fn unjudged(&self, reply: &Reply) -> Result<Vec<String>, AnswerError> {
        let is_judged =
            |key: &str| self.answers().any(|name| name == key) && reply.part(key).is_some();
        let keys = || reply.parts.keys().filter(|key| !["id", "error"].contains(&key.as_str()));
        if !keys().any(|key| is_judged(key)) {
            return Err(nothing_to_check(&self.answers().collect::<Vec<_>>()));
        }
        Ok(keys().filter(|key| !is_judged(key)).cloned().collect())
    }

    fn judge(
        &self,
        case: &Question,
        reply: &Reply,
        options: &Options,
        hints: bool,
    ) -> Result<Report, AuditError> {
        let (jumping, mut reply) = (&self.outline().jumping, Cow::Borrowed(reply));
        let mut steady = self.answers().filter(|name| jumping.iter().all(|own| own != name));
        // A case that stands alone is judged on whatever was replied.
        let is_alone = hints && steady.all(|name| reply.part(name).is_none());
        if !jumping.is_empty()
            && !is_alone
            && (case.tags.contains(&Tag::Extreme) || case.rounded().is_some())
        {
            reply.to_mut().parts.retain(|name, _| !jumping.contains(name));
        }
        Ok(Self::judge(self, &exacts(&case.givens), &reply, options, hints)?)
    }

    fn admit(&self, candidate: &Question, start: &Question, options: &Options) -> Option<Vec<Tag>> {
        let (outline, givens) = (self.outline(), &candidate.givens);
        let keeps_kinds = outline
            .givens
            .iter()
            .zip(givens)
            .all(|(it, given)| it.kind.flaw(&given.exact).is_none());
        let is_fair = keeps_kinds
            && (outline.jumping.is_empty()
                || candidate.rounded().is_none()
                || start.rounded().is_some());
        (is_fair && in_range(self, givens, options.precision()).ok()?).then(|| features::of(givens))
    }
}

/// The case for givens that were not drawn.
pub(super) fn replayed(
    spec: &Spec,
    values: &[(&str, ExactMatrix)],
) -> Result<Question, AuditError> {
    let givens = givens(spec, spec.fit(values)?);
    if givens.is_empty() {
        return Err(AuditError::NoGivens);
    }
    spec.solve(&exacts(&givens), false).map_err(SpecError::Source)?;
    Ok(Question { id: 1, tags: features::of(&givens), givens, is_rating: false })
}

/// The cases, and how many more were drawn that had no answer.
pub(super) fn cases(suite: &Suite, spec: &Spec) -> Result<(Vec<Question>, usize), AuditError> {
    let mut families = families::of(spec, suite.max_size);
    families.retain(|(_, tag)| suite.wants(*tag, true));
    match suite.chosen.first() {
        _ if spec.outline().givens.is_empty() => return Err(AuditError::NoGivens),
        Some(tag) if families.is_empty() && suite.skipped.is_empty() => {
            return Err(AuditError::Unsuited(*tag));
        }
        _ => {}
    }
    let (mut redrawn, mut defined, mut cause) = (0, 0, None);
    let cases = suite.draw(&families, false, &mut |key, draw| {
        let givens = givens(spec, families::draw(spec, key, draw));
        match in_range(spec, &givens, suite.precision) {
            Ok(true) => {
                defined += 1;
                let tags = features::of(&givens);
                return Ok(Some((givens, tags)));
            }
            Ok(false) => {}
            Err(error) if error.limit().is_some() => return Err(SpecError::Source(error).into()),
            Err(error) => cause = cause.take().or(Some(error)),
        }
        redrawn += 1;
        if defined == 0 && redrawn == PATIENCE { Err(AuditError::NoCases) } else { Ok(None) }
    });
    match (cases, cause) {
        (Err(AuditError::NoCases), Some(error)) if defined == 0 => {
            Err(SpecError::Source(error).into())
        }
        (cases, _) => Ok((cases?, redrawn)),
    }
}

/// Hands `each` the lines that `maxtimes vectors` writes.
pub(super) fn solved(
    spec: &Spec,
    cases: &[Question],
    each: &mut dyn FnMut(Value),
) -> Result<(), AuditError> {
    let solve =
        |case: &Question| spec.solve(&exacts(&case.givens), true).map_err(SpecError::Source);
    // An answer is written in one form throughout, even where it happens to have one row.
    let mut forms: HashMap<String, usize> = HashMap::new();
    let usual = self::cases(&Suite::default().with_cases(16), spec).map(|(cases, _)| cases);
    for case in usual.unwrap_or_default() {
        for Solution { name, shape, .. } in solve(&case).unwrap_or_default() {
            let form = forms.entry(name).or_default();
            *form = shape.map_or(0, dimensions).max(*form);
        }
    }
    for case in cases {
        let mut answers = [Map::new(), Map::new()];
        for Solution { name, shape, values, .. } in solve(case)? {
            for (answer, value) in answers.iter_mut().zip(values) {
                answer.insert(
                    name.clone(),
                    match (shape, value) {
                        (Some(shape), Value::Array(entries)) => {
                            let form = forms.get(&name).copied().unwrap_or(0);
                            json::nested(entries, shape.1, dimensions(shape).max(form))
                        }
                        (_, value) => value,
                    },
                );
            }
        }
        each(case.solved("maxtimes/spec-vectors/1", answers.map(Value::Object)));
    }
    Ok(())
}
