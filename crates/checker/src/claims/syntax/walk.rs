//! Walks the tree of an expression.

use super::{Expr, Kind, Suffix, Word};

impl<'a> Expr<'a> {
    /// The expressions directly within this one. A loop's family comes first.
    pub(in crate::claims) fn parts(&self) -> Vec<&Self> {
        let mut parts = Vec::new();
        match &self.kind {
            Kind::Number(_) | Kind::Zero | Kind::Text(_) | Kind::Name(_) | Kind::Truth(_) => {}
            Kind::Negative(operand) | Kind::Not(operand) => parts.push(&**operand),
            Kind::Arithmetic(first, links) => {
                parts.push(first);
                parts.extend(links.iter().map(|link| &link.operand));
            }
            Kind::Comparison(first, links) => {
                parts.push(first);
                parts.extend(links.iter().map(|link| &link.operand));
            }
            Kind::Suffixed(operand, suffixes) => {
                parts.push(operand);
                for (suffix, _) in suffixes {
                    match suffix {
                        Suffix::Power(exponent) => parts.push(exponent),
                        Suffix::Index(selectors) => parts.extend(selectors.iter().flatten()),
                        _ => {}
                    }
                }
            }
            Kind::Call(call) => parts.extend(&call.arguments),
            Kind::Rows(rows) => parts.extend(rows.iter().flatten()),
            Kind::Range(ends) => parts.extend(ends.iter()),
            Kind::Family(all) | Kind::And(all) | Kind::Or(all) => parts.extend(all),
            Kind::Comprehension(head, filter) | Kind::SideBySide(head, filter) => {
                parts.extend([&head.family, &head.body]);
                parts.extend(filter.as_deref());
            }
            Kind::ForAll(head) | Kind::ForSome(head) => parts.extend([&head.family, &head.body]),
        }
        parts
    }

    /// Each use of a name that no loop within the expression binds, and whether it is called.
    pub(in crate::claims) fn free_names(&self) -> Vec<(Word<'a>, bool)> {
        let (mut names, bound) = match &self.kind {
            Kind::Name(text) => (vec![(Word { text, span: self.span }, false)], None),
            Kind::Call(call) => {
                (vec![(Word { text: call.name, span: call.name_span }, true)], None)
            }
            Kind::Comprehension(head, _)
            | Kind::SideBySide(head, _)
            | Kind::ForAll(head)
            | Kind::ForSome(head) => (Vec::new(), Some(head.name)),
            _ => (Vec::new(), None),
        };
        for (index, part) in self.parts().into_iter().enumerate() {
            let is_free =
                |(name, called): &(Word, bool)| *called || index == 0 || Some(name.text) != bound;
            names.extend(part.free_names().into_iter().filter(is_free));
        }
        names
    }
}
