//! What a spec declares, and the errors that show without evaluating it.

use super::kind::{Declaration, KINDS, MatrixKind, Size};
use crate::claims::{
    error::{At, Result, abridged, fault},
    evaluator::functions::jumps,
    syntax::{self, AnswerLine, Demand, Expr, Shape, Span, Statement, Word},
};
use maxtimes_core::{Limit, Limits};
use std::collections::{HashMap, HashSet};

/// Keys that the protocol and the JSON report use beside those of the answers.
const RESERVED: [&str; 7] =
    ["id", "error", "format", "verdict", "algebra", "precision", "tolerance"];

/// A name, and whether it is that of a function.
pub(super) type Symbol<'a> = (&'a str, bool);

#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    pub(crate) givens: Vec<Declaration>,
    pub(crate) answers: Vec<String>,
    /// The answers that have a kind.
    pub(super) conditional: Vec<Declaration>,
    /// The names of the shared sizes.
    pub(crate) sizes: Vec<String>,
    /// The answers that can jump when the givens are rounded.
    pub(crate) jumping: Vec<String>,
}

impl Outline {
    /// Adds the statements of a spec.
    pub(super) fn read(
        mut self,
        statements: &[Statement<'_>],
        end: Span,
        limits: &Limits,
    ) -> Result<Self> {
        for statement in statements {
            if let Statement::Given(given) = statement {
                let declaration = self.declare(given.name, &given.kind, true, limits)?;
                self.givens.push(declaration);
            }
        }
        let mut heeded = Heeded::new();
        let mut taken: HashMap<&str, &str> = HashMap::new();
        for statement in statements {
            let (name, role) = match statement {
                Statement::Given(given) => (given.name, "a given"),
                Statement::Answer(answer) => (answer.name, "an answer"),
                Statement::Definition(definition) if !definition.parameters.is_empty() => {
                    let heeds = |it: &Word| mentions(&definition.body, it.text, &heeded);
                    let parameters = definition.parameters.iter().map(heeds).collect();
                    heeded.insert(definition.name.text, parameters);
                    continue;
                }
                Statement::Definition(definition) => (definition.name, "defined"),
                Statement::Claim(claim) => fault!(
                    claim.condition.span,
                    "a spec has no claims; write `answer x: KIND where condition`"
                ),
                Statement::Expression(expression) => {
                    fault!(
                        expression.span,
                        "a line of a spec starts with `given`, `answer` or `NAME =`"
                    )
                }
            };
            let is_size = self.sizes.iter().any(|size| size == name.text);
            match taken.insert(name.text, role).or(is_size.then_some("a size")) {
                Some(earlier) if (earlier, role) != ("defined", "defined") => {
                    fault!(name.span, "`{}` is already {earlier}", name.text)
                }
                _ => {}
            }
            if let Statement::Answer(answer) = statement {
                self.answer(answer, &heeded, limits)?;
                let (_, used) = needed(statements, [answer.name.text].into_iter());
                let is_truth =
                    matches!(&answer.demand, Demand::Equal(value) if value.kind.is_logical());
                if is_truth || used.iter().any(|(name, is_called)| *is_called && jumps(name)) {
                    self.jumping.push(answer.name.text.to_owned());
                }
            }
        }
        if self.answers.is_empty() {
            fault!(end, "the spec has no answer; write `answer NAME = expression`");
        }
        Ok(self)
    }

    /// The declaration of an answer with a `where`.
    pub(super) fn conditional(&self, name: &str) -> &Declaration {
        self.conditional.iter().find(|it| it.name == name).expect("each was declared in reading")
    }

    fn answer(
        &mut self,
        answer: &AnswerLine<'_>,
        heeded: &Heeded<'_>,
        limits: &Limits,
    ) -> Result<()> {
        let Word { text: name, span } = answer.name;
        if RESERVED.contains(&name) {
            fault!(span, "`{name}` is a key of the protocol, so an answer needs another name");
        }
        match &answer.demand {
            Demand::Equal(_) | Demand::In(_) => {}
            Demand::Where(kind, None) => {
                fault!(kind.name.span, "a kind alone checks no number; add `where` and a condition")
            }
            Demand::Where(kind, Some(condition)) => {
                let declaration = self.declare(answer.name, kind, false, limits)?;
                self.conditional.push(declaration);
                if !mentions(condition, name, heeded) {
                    fault!(
                        condition.span,
                        "this condition does not mention `{name}`, so no answer could fail it"
                    );
                }
            }
        }
        self.answers.push(name.to_owned());
        Ok(())
    }

    /// Only a given can bring in a new size.
    fn declare(
        &mut self,
        name: Word,
        shape: &Shape,
        is_given: bool,
        limits: &Limits,
    ) -> Result<Declaration> {
        let form = |name: &str, sizes: &[&str]| match sizes {
            [] => format!("`{name}`"),
            _ => format!("`{name}({})`", sizes.join(", ")),
        };
        let Some(&(kind, word, takes)) = KINDS.iter().find(|(_, word, _)| *word == shape.name.text)
        else {
            let all = KINDS.map(|(_, word, takes)| form(word, takes)).join(", ");
            fault!(
                shape.name.span,
                "`{}` is not a kind; the kinds are {all}",
                abridged(shape.name.text, 40)
            );
        };
        if takes.len() != shape.sizes.len() {
            fault!(shape.name.span, "expected {}", form(word, takes));
        }
        let mut sizes = [Size::Fixed(1); 2];
        for (size, word) in sizes.iter_mut().zip(&shape.sizes) {
            *size = self.size(*word, is_given, limits)?;
        }
        if takes.len() == 1 && kind != MatrixKind::Vector {
            sizes[1] = sizes[0];
        }
        Ok(Declaration { name: name.text.to_owned(), kind, sizes })
    }

    fn size(&mut self, Word { text, span }: Word, is_given: bool, limits: &Limits) -> Result<Size> {
        if text.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            let is_whole = text.bytes().all(|byte| byte.is_ascii_digit());
            let size = text.parse().unwrap_or(usize::MAX);
            if !is_whole || size == 0 {
                fault!(span, "a size is a name or a whole number, 1 or more");
            }
            return limits.check(Limit::Alternatives, size).at(span).map(|()| Size::Fixed(size));
        }
        Ok(Size::Shared(match self.sizes.iter().position(|size| size == text) {
            Some(index) => index,
            None if is_given => {
                self.sizes.push(text.to_owned());
                self.sizes.len() - 1
            }
            None => fault!(span, "the size `{text}` is never fixed: no given has it"),
        }))
    }
}

/// For each function of the spec, which of its parameters its body uses.
type Heeded<'a> = HashMap<&'a str, Vec<bool>>;

/// Whether the expression uses `name`, other than as an argument that is ignored.
fn mentions(expression: &Expr<'_>, name: &str, heeded: &Heeded<'_>) -> bool {
    use syntax::Kind::{Call, Comprehension, ForAll, ForSome, Name, SideBySide};
    let counts = |index: usize| match &expression.kind {
        Call(call) => heeded.get(call.name).is_none_or(|uses| uses.get(index) != Some(&false)),
        Comprehension(head, _) | SideBySide(head, _) | ForAll(head) | ForSome(head) => {
            index == 0 || head.name != name
        }
        _ => true,
    };
    let mut parts = expression.parts().into_iter().enumerate();
    matches!(expression.kind, Name(own) if own == name)
        || parts.any(|(index, part)| counts(index) && mentions(part, name, heeded))
}

/// The name that a statement brings in, and the names that it uses.
pub(super) fn symbols<'a>(statement: &Statement<'a>) -> Option<(Symbol<'a>, Vec<Symbol<'a>>)> {
    let (name, parameters, body) = match statement {
        Statement::Definition(it) => (it.name.text, it.parameters.as_slice(), &it.body),
        Statement::Answer(AnswerLine { name, demand }) => match demand {
            Demand::Equal(body) | Demand::In(body) | Demand::Where(_, Some(body)) => {
                (name.text, &[][..], body)
            }
            Demand::Where(_, None) => return None,
        },
        _ => return None,
    };
    let is_free =
        |(name, is_called): &Symbol| *is_called || parameters.iter().all(|it| it.text != *name);
    let used = body.free_names().into_iter().map(|(word, is_called)| (word.text, is_called));
    Some(((name, !parameters.is_empty()), used.filter(is_free).collect()))
}

/// Which statements the `wanted` names rest on, and the names that those take from outside.
pub(super) fn needed<'a>(
    statements: &[Statement<'a>],
    wanted: impl Iterator<Item = &'a str>,
) -> (Vec<bool>, HashSet<Symbol<'a>>) {
    let mut open: HashSet<Symbol> = wanted.map(|name| (name, false)).collect();
    let mut needed = vec![false; statements.len()];
    for (needed, statement) in needed.iter_mut().zip(statements).rev() {
        if let Some((_, used)) = symbols(statement).filter(|(own, _)| open.remove(own)) {
            *needed = true;
            open.extend(used);
        }
    }
    (needed, open)
}
