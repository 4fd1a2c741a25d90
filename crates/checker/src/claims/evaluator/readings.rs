//! Finds where `k + 1` could be meant in the algebra or in ordinary arithmetic.

use crate::claims::syntax::{Call, Expr, Kind, Operator, Suffix};
use maxtimes_core::Algebra;

/// In which arithmetic a function's body uses a parameter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Algebra,
    /// As an exponent, an index, a size or the end of a range.
    Ordinary,
    Both,
}

/// How a call uses its argument at an index; `None` if it is that of `plain`.
pub(super) type UsageOf<'u> = &'u dyn Fn(&Call, usize) -> Option<Usage>;

/// How `expression`, which stands in `context`, uses `name`; `None` if not at all.
pub(super) fn usage(
    name: &str,
    expression: &Expr,
    context: Usage,
    of_call: UsageOf,
) -> Option<Usage> {
    let context_of = |index: usize| match &expression.kind {
        Kind::Arithmetic(..) | Kind::Negative(_) | Kind::Rows(_) => context,
        Kind::Suffixed(..) if index == 0 => context,
        Kind::Suffixed(..) | Kind::Range(_) => Usage::Ordinary,
        Kind::Call(call) => match of_call(call, index) {
            Some(usage) => usage,
            None if context == Usage::Ordinary => context,
            None => Usage::Both,
        },
        _ => Usage::Algebra,
    };
    if matches!(expression.kind, Kind::Name(text) if text == name) {
        return Some(context);
    }
    let parts = expression.parts().into_iter().enumerate();
    let usages = parts.filter_map(|(index, part)| usage(name, part, context_of(index), of_call));
    usages.reduce(|first, next| if first == next { first } else { Usage::Both })
}

/// Whether the expression has an operator, outside any call, that means something else for
/// scalars in ordinary arithmetic. `⊕` and `⊗` have one meaning only.
pub(super) fn reads_two_ways(expression: &Expr, algebra: Algebra) -> bool {
    let is_additive = algebra != Algebra::MaxTimes;
    let differs = |sign| match sign {
        Operator::Plus | Operator::Minus => true,
        Operator::Times | Operator::Over => is_additive,
        _ => false,
    };
    let is_power = |suffix: &Suffix| matches!(suffix, Suffix::Power(_) | Suffix::Superscript(_));
    let in_parts = || expression.parts().iter().any(|part| reads_two_ways(part, algebra));
    match &expression.kind {
        Kind::Arithmetic(_, links) => links.iter().any(|link| differs(link.sign)) || in_parts(),
        Kind::Negative(_) | Kind::Rows(_) => in_parts(),
        Kind::Suffixed(operand, suffixes) => {
            (is_additive && suffixes.iter().any(|(suffix, _)| is_power(suffix)))
                || reads_two_ways(operand, algebra)
        }
        _ => false,
    }
}
