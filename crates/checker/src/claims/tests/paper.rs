//! The published examples: true, frozen, and able to fail.

use super::{publications, repository};
use crate::claims::{
    Options, declared_algebra,
    evaluator::{Evaluator, signatures::FUNCTIONS},
    reproduce,
    syntax::{self, Claim, Expr, Kind, Span, Statement, Suffix},
};
use maxtimes_core::{Limits, MaxPlus, Radical, Semifield};

fn statements(source: &str) -> Vec<Statement<'_>> {
    let algebra = declared_algebra(source).unwrap_or(Radical::NAME);
    syntax::parse(source, algebra, &Limits::default()).unwrap()
}

/// Each definition's value, and the computed side of each plain comparison.
fn computed_values<S: Semifield>(source: &str) -> String {
    let (statements, options) = (statements(source), Options::default());
    let mut evaluator = Evaluator::<S>::new(&options);
    let mut lines = String::new();
    for statement in &statements {
        let (name, expression) = match statement {
            Statement::Definition(name, expression) => (*name, expression),
            Statement::Claim(Claim {
                title,
                condition: Expr { kind: Kind::Comparison(left, _), .. },
                ..
            }) => (title.as_str(), &**left),
            _ => continue,
        };
        lines += &match evaluator.result(expression).unwrap().0 {
            crate::claims::Value::Family(all) if all.len() > 8 => {
                format!("{name} = {} members\n", all.len())
            }
            value => format!("{name} = {value}\n"),
        };
        if let Statement::Definition(..) = statement {
            evaluator.define(name, expression).unwrap();
        }
    }
    lines
}

#[test]
fn every_published_value_is_reproduced() {
    for (name, source) in publications() {
        let report = reproduce(&source, &Options::default()).unwrap();
        assert!(report.passed(), "{name}: {report:#?}");
        let values = match declared_algebra(&source) {
            Some(MaxPlus::NAME) => computed_values::<MaxPlus>(&source),
            _ => computed_values::<Radical>(&source),
        };
        insta::assert_snapshot!(name, values);
    }
}

/// The numbers on the right of each comparison, other than indices.
fn expected_numbers(expression: &Expr, expected: bool, found: &mut Vec<Span>) {
    let mut visit = |part: &Expr, expected: bool| expected_numbers(part, expected, found);
    match &expression.kind {
        Kind::Comparison(_, links) => links.iter().for_each(|link| visit(&link.operand, true)),
        Kind::ForAll(head) => visit(&head.body, false),
        Kind::And(parts) | Kind::Family(parts) => {
            parts.iter().for_each(|part| visit(part, expected))
        }
        Kind::Rows(rows) => rows.iter().flatten().for_each(|entry| visit(entry, expected)),
        Kind::Call(call) => call.arguments.iter().for_each(|argument| visit(argument, expected)),
        Kind::Negative(operand) => visit(operand, expected),
        Kind::Arithmetic(first, links) => {
            visit(first, expected);
            links.iter().for_each(|link| visit(&link.operand, expected));
        }
        Kind::Suffixed(operand, suffixes) => {
            visit(operand, expected);
            for (suffix, _) in suffixes {
                if let Suffix::Power(exponent) = suffix {
                    visit(exponent, expected);
                }
            }
        }
        Kind::Number(_) if expected => found.push(expression.span),
        _ => {}
    }
}

/// The source up to the end of `claim`, with the last digit of one number changed by one.
fn changed(source: &str, claim: &Claim, number: Span) -> String {
    let place = source[..number.end].rfind(|c: char| c.is_ascii_digit()).unwrap();
    let digit = source.as_bytes()[place] - b'0';
    let other = if digit == 9 { 8 } else { digit + 1 };
    format!("{}{other}{}", &source[..place], &source[place + 1..claim.condition.span.end])
}

#[test]
fn changing_any_expected_number_fails_its_claim_and_no_other() {
    let mut counts = Vec::new();
    for (name, source) in publications() {
        let mut count = 0;
        for statement in &statements(&source) {
            let Statement::Claim(claim @ Claim { erratum: false, .. }) = statement else {
                continue;
            };
            let mut numbers = Vec::new();
            expected_numbers(&claim.condition, false, &mut numbers);
            for number in numbers {
                let report =
                    reproduce(&changed(&source, claim, number), &Options::default()).unwrap();
                let failed = report.verdicts().iter().filter(|verdict| !verdict.passed());
                let failed: Vec<_> = failed.map(|verdict| verdict.line()).collect();
                assert_eq!(failed, [claim.line], "{name}: {}", &source[number.start..number.end]);
                count += 1;
            }
        }
        counts.push(format!("{name}: {count}"));
    }
    insta::assert_snapshot!(counts.join("\n"), @r"
    baccelli-synchronization: 5
    krivulin-2020: 132
    krivulin-rating: 136
    stanczyk-toolbox: 18
    ");
}

#[test]
fn the_reference_page_describes_every_function() {
    let page = std::fs::read_to_string(repository().join("docs/claims.md")).unwrap();
    let (_, tables) = page.split_once("## Functions").unwrap();
    let rows: String = tables.lines().filter(|line| line.starts_with('|')).collect();
    for (name, _) in FUNCTIONS {
        assert!(rows.contains(&format!("`{name}(")), "{name}");
    }
}
