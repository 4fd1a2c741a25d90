//! The published examples: true, frozen, and able to fail.
//!
//! These files start each statement in the first column and indent its further lines, and they
//! put spaces around each relation, so their text can be taken apart without the parser.

use super::{publications, repository};
use maxtimes_checker::claims::{Options, evaluate_any, functions, reproduce};
use maxtimes_core::Notation;

/// A claim, an erratum or a definition, with the definitions that come before it.
struct Statement {
    context: String,
    /// `claim`, `erratum` or `=`.
    kind: &'static str,
    /// The title, or the name defined.
    title: String,
    body: String,
}

fn statements(source: &str) -> Vec<Statement> {
    let code = source.lines().map(|line| line.split('#').next().unwrap().trim_end());
    let code = code.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
    let (mut context, mut all) = (String::new(), Vec::new());
    for text in code.replace("\n ", "\r ").lines() {
        let before = context.clone();
        let kind = ["claim", "erratum"].into_iter().find(|kind| text.starts_with(kind));
        let parts = match kind {
            Some(_) => text.split_once('"').unwrap().1.split_once("\":"),
            None => {
                context += &format!("{text}\n");
                text.split_once(" = ")
            }
        };
        all.extend(parts.map(|(title, body)| Statement {
            context: before,
            kind: kind.unwrap_or("="),
            title: title.to_owned(),
            body: body.trim().to_owned(),
        }));
    }
    all
}

/// Splits at the first of the `signs` that stands outside all brackets.
fn split<'a>(text: &'a str, signs: &[&str]) -> Option<(&'a str, &'a str)> {
    let mut depth = 0;
    text.char_indices().find_map(|(place, c)| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        let sign = signs.iter().find(|sign| depth == 0 && text[place..].starts_with(**sign))?;
        Some((&text[..place], &text[place + sign.len()..]))
    })
}

const RELATIONS: &[&str] = &[" == ", " ~ ", " in "];

/// The definition's value, or the computed side of a plain comparison.
fn computed_value(Statement { context, kind, title, body }: &Statement) -> Option<String> {
    let is_compound = body.starts_with("for ") || split(body, &[" and "]).is_some();
    let expression = match *kind {
        "=" if !title.contains('(') => body,
        _ if *kind == "=" || is_compound => return None,
        _ => split(body, RELATIONS)?.0,
    };
    let text = |expression: &str| {
        let value = evaluate_any(&format!("{context}{expression}"), &Options::default());
        value.unwrap().text(Notation::Exact)
    };
    let value = text(expression);
    let members = value.starts_with('{').then(|| text(&format!("count({expression})")));
    Some(match members.filter(|count| count.parse::<usize>().unwrap() > 8) {
        Some(count) => format!("{title} = {count} members\n"),
        None => format!("{title} = {value}\n"),
    })
}

#[test]
fn every_published_value_is_reproduced() {
    for (name, source) in publications() {
        let report = reproduce(&source, &Options::default()).unwrap();
        assert!(report.passed(), "{name}: {report:#?}");
        let values: String = statements(&source).iter().filter_map(computed_value).collect();
        insta::assert_snapshot!(name, values);
    }
}

/// How far from the end of `condition` each number on the right of a comparison ends. Indices are
/// left out, and a fraction is one number.
fn expected_numbers(condition: &str) -> Vec<usize> {
    if condition.starts_with("for all ") {
        return expected_numbers(split(condition, &[":"]).unwrap().1.trim_start());
    }
    if let Some((first, rest)) = split(condition, &[" and "]) {
        let in_first = expected_numbers(first).into_iter();
        let shift = condition.len() - first.len();
        return in_first.map(|end| end + shift).chain(expected_numbers(rest)).collect();
    }
    let right = split(condition, RELATIONS).map_or("", |(_, right)| right);
    let (mut found, mut in_name, mut in_index) = (Vec::new(), false, false);
    for (place, c) in right.char_indices() {
        in_index =
            (in_index && c != ']') || (c == '[' && (in_name || right[..place].ends_with(')')));
        in_name = c.is_alphabetic() || c == '_' || (in_name && c.is_ascii_digit());
        if c.is_ascii_digit() && !in_name && !in_index {
            let rest = &right[place + 1..];
            let goes_on = rest.strip_prefix(['.', '/']).unwrap_or(rest);
            found
                .extend((!goes_on.starts_with(|c: char| c.is_ascii_digit())).then_some(rest.len()));
        }
    }
    found
}

#[test]
fn changing_any_expected_number_fails_its_claim() {
    let mut counts = Vec::new();
    for (name, source) in publications() {
        let mut count = 0;
        let claims = statements(&source).into_iter().filter(|it| it.kind == "claim");
        for Statement { context, body, .. } in claims {
            let mut changed = context;
            for end in expected_numbers(&body) {
                let place = body.len() - end - 1;
                let digit = body.as_bytes()[place] - b'0';
                let other = if digit == 9 { 8 } else { digit + 1 };
                changed += &format!("claim: {}{other}{}\n", &body[..place], &body[place + 1..]);
            }
            let report = reproduce(&(changed + "claim: false"), &Options::default()).unwrap();
            let passed = report.verdicts().iter().find(|verdict| verdict.passed());
            assert_eq!(passed, None, "{name}");
            count += report.verdicts().len() - 1;
        }
        counts.push(format!("{name}: {count}"));
    }
    insta::assert_snapshot!(counts.join("\n"));
}

#[test]
fn the_reference_page_describes_every_function() {
    let page = std::fs::read_to_string(repository().join("docs/language.md")).unwrap();
    let (_, tables) = page.split_once("## Functions").unwrap();
    let rows: String = tables.lines().filter(|line| line.starts_with('|')).collect();
    for function in functions() {
        assert!(rows.contains(&format!("`{}(", function.name())), "{function:?}");
    }
}

#[test]
fn the_index_counts_the_statements_of_every_file() {
    let index = std::fs::read_to_string(repository().join("paper-examples/README.md")).unwrap();
    for (name, source) in publications() {
        let count = |kind| statements(&source).iter().filter(|it| it.kind == kind).count();
        let row = index.lines().find(|row| row.contains(&format!("({name}.claims)"))).expect(&name);
        assert!(row.ends_with(&format!("| {} | {} |", count("claim"), count("erratum"))), "{row}");
    }
}
