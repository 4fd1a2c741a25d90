//! Errors and limits.

use maxtimes_checker::claims::{ClaimsError, Options, evaluate, functions, reproduce};
use maxtimes_core::{Limit, Limits, Radical};

#[track_caller]
fn error(source: &str) -> ClaimsError {
    reproduce(source, &Options::default()).expect_err(source)
}

#[test]
fn errors_name_the_place_and_the_cause() {
    let messages = [
        "",
        "# only a comment\nA = 1",
        "radius([1]) == 1",
        "claims \"x\": 1 == 1",
        "claim \"x\" 1 == 1",
        "claim \"x: 1 == 1",
        "claim: 1 = 1",
        "claim: 2",
        "claim: 1 ==",
        "claim: 1 == 1 claim: 2 == 2",
        "A = [1 2; 3 4\nclaim: A == A",
        "A = (1 + 2\nB = 3",
        "A = [1 2;\n     3]",
        "A = [1,5 2,5]",
        "A = [1 +2]",
        "A = [1 - 2]",
        "A = [1 -2]",
        "A = []",
        "A = [eye(2) 1]",
        "A = 1 @ 2",
        "A = 1 $ 2",
        "A = 1\t\u{1b}[31m",
        "λ = 2; Δ = 1/4λ",
        "λ = 2; Δ = λ λ",
        "λ = 2; Δ = λ(3)",
        "lambda = 2; x = lamda",
        "x = raduis([1])",
        "x = radius",
        "x = radius()",
        "x = I",
        "x = 1/0",
        "x = 0^-1",
        "x = 2^(2^(1/2))",
        "x = 2^(1 ⊕ 2)",
        "x = 1 == 1",
        "x = {{{1}}}",
        "x = eye(0)",
        "x = eye(2)^*",
        "x = eye(2)^- * 2",
        "x = eye(2)^-1",
        "x = eye(2)^2[1, 1]",
        "x = eye(2)[3, 1]",
        "x = eye(2)[0, 1]",
        "x = eye(2)[1]",
        "x = eye(2) + 1",
        "x = eye(2) * [1 2]",
        "x = 1 / eye(2)",
        "x = radius([1 2])",
        "x = star([2])",
        "x = most([1 2; 0 1])",
        "x = radius(ones(2, 2), [0 2; 1 0])",
        "x = radius(ones(2, 2), eye(3))",
        "x = contrast([1 0])",
        "x = span([1 2])",
        "x = choices([1; 0])",
        "x = read(\"a.csv\")",
        "claim: 1.414 ~ 2^(1/2)",
        "claim: (1, 2, 3) in span(eye(2))",
        "claim: for all x in span(eye(2)): x == x",
        "claim: for all i in 2..1: false",
        "algebra min-max",
        "x = 1\nalgebra max-plus",
        "algebra max-plus\nx = 1/2/3",
        "algebra max-plus\nx = 4^1/2",
        "algebra max-plus\nx = 5/-2",
        "algebra max-plus\nx = 1; y = 2x",
        "algebra min-plus\nx = -inf",
        "algebra min-plus\nx = star([inf 1; -2 inf])",
        "algebra min-plus\nx = eigenvectors([1 inf; inf 2], 3)",
        "x = inf",
        "x = plus([0 4; 1 0])",
        "x = [1 0; 1 0] \\ (1, 1)",
        "x = [1 1] / [1 1; 0 0]",
        "x = eye(2) \\ (1, 2, 3)",
        "x = transient([1 1; 0 1])",
        "x = eye(2)^+",
        "x = \\lambda",
        "A = eye(2); A[1, 2] = 4",
        "A = 1; B = 2; x = AB",
        "x = tr(eye(2))",
        "x = inv(eye(2))",
        "x = det(eye(2))",
        "f(x) = f(x)",
        "f(x) = g(x); g(x) = f(x)",
        "f(x, x) = x",
        "f(1) = 2",
        "f(k) = k * 2^k; x = f(1 + 1)",
        "x = [1 .]",
        "x = pareto(eye(2), [0 1; 0 0])",
        "A = 1; radius(A) = 2",
        "claim: {1} ~ 1..2",
        "f(x) = k * x; y = {f(1) for k in 1..2}",
        "f(x) = x; y = f(1, 2)",
        "f(x) = x == 1; y = f(1)",
        "x = [k for k in 1..2 if k > 2]",
        "x = [ones(k) for k in 1..2]",
        "given A: matrix(m, n)",
        "given A matrix(m, n)",
        "answer x",
    ]
    .map(|source| {
        let error = error(source);
        assert_eq!(error.limit(), None, "{source}");
        format!("{error}\n{}\n\n", error.excerpt())
    });
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn notation_from_print_gets_a_hint() {
    for (source, hint) in [
        ("claim: (A/2)* == A", "`star(A)`"),
        ("B = (A/2)*\nC = B", "`star(A)`"),
        ("B = span(A*)", "`star(A)`"),
        ("claim: (A[1,2]*4)^1/3 == 2", "`^(1/3)`"),
        ("x = 9^1 / 2", "`^(1/2)`"),
        ("x = 9^-1/2", "`^(-1/2)`"),
        ("x = 2^{2/3}", "round brackets"),
        ("claim: least(A) == (1, 1/2)", "`x in S`"),
        ("claim: (1, 1/2) == least(A)", "`S == span(x)`"),
    ] {
        let error = error(&format!("A = [1 2; 1/2 1]\n{source}"));
        assert!(error.message().contains(hint), "{source}: {error}");
    }
}

#[test]
fn an_erratum_never_passes_through_an_error_or_a_limit() {
    for condition in [
        "x == 1",
        "1/0 == 1",
        "[1 2] == [1; 2]",
        "[1 2] ~ [1.0 2.0 3.0]",
        "[1 2] in {[1; 2]}",
        "1 == 2 and x == 1",
        "1 == 2 == x",
        "span(eye(2)) == span(eye(3))",
        "for some i in {}: true",
        "2^(10^9) == 1",
        "for all B in choices(ones(20, 20)): false",
    ] {
        error(&format!("erratum: {condition}"));
    }
    error("claim: not [1 2] == [1; 2]");
    error("claim: [1 2] != [1; 2]");
}

/// Each function has this body, with the one before it for `f`.
fn chain_of_functions(length: usize, body: &str) -> String {
    let link = |k: usize| format!("f{}(x) = {}\n", k + 1, body.replace('f', &format!("f{k}")));
    format!("f0(x) = x\n{}f{length}(1)", (0..length).map(link).collect::<String>())
}

#[test]
fn limits_are_met_before_the_work_is_done() {
    let nested =
        |open: &str, close: &str| format!("{}1{}", open.repeat(100_000), close.repeat(100_000));
    for (source, limit) in [
        (nested("(", ")").as_str(), Limit::Nesting),
        (&nested("[", "]"), Limit::Nesting),
        (&nested("{", "}"), Limit::Nesting),
        (&nested("conj(", ")"), Limit::Nesting),
        (&nested("-", ""), Limit::Nesting),
        (&nested("1^", ""), Limit::Nesting),
        (&nested("not ", ""), Limit::Nesting),
        (&nested("for all i in F: ", ""), Limit::Nesting),
        (&"9".repeat(10_001), Limit::Digits),
        ("1e10001", Limit::Exponent),
        ("2^(10^9)", Limit::Bits),
        ("2^2^2^2^2^2", Limit::Bits),
        ("2^10^10^7", Limit::Digits),
        ("[1 4; 1/2 1]^(10^9)", Limit::Bits),
        ("[1 0; 0 1/2]^(10^100)", Limit::Bits),
        ("eye(2)^(10^100000)", Limit::Items),
        ("2^(10^6) * ones(100, 100)", Limit::Bits),
        ("eye(10^9)", Limit::Alternatives),
        ("ones(1, 10^100)", Limit::Alternatives),
        ("x = ones(3000); [x; x]", Limit::Alternatives),
        ("choices(ones(20, 20))", Limit::Items),
        ("1..10^30", Limit::Items),
        ("[k for k in 1..6000]", Limit::Alternatives),
        (&chain_of_functions(300, "f(x)"), Limit::Nesting),
        (&chain_of_functions(40, "f(f(x))"), Limit::Items),
        ("for all i in 1..10^9: true", Limit::Items),
        ("for all i in 1..60000: for all j in 1..60000: true", Limit::Items),
    ] {
        let error = evaluate::<Radical>(source, &Options::default()).unwrap_err();
        assert_eq!(error.limit().map(|passed| passed.limit), Some(limit), "{error}");
    }
}

#[test]
fn repeated_squaring_meets_the_limit_on_bits() {
    let options = Options::default().with_limits(Limits::default().with(Limit::Bits, 10_000));
    let source = format!("x = 3; {} 1", "x = x * x; ".repeat(64));
    assert!(evaluate::<Radical>(&source, &options).unwrap_err().limit().is_some());
}

#[test]
fn long_or_deep_sources_within_the_limits_do_not_overflow_the_stack() {
    let options = Options::default().with_limits(Limits::default().with(Limit::Nesting, 3_000));
    let deep = |open: &str, close: &str| format!("{}1{}", open.repeat(1_000), close.repeat(1_000));
    let flat = |step: &str| format!("1{}", step.repeat(20_000));
    let parts =
        [("(", ")"), ("[1 * ", "']"), ("max({1 + ", " for i in 1..1})"), ("1^plain(1 + ", ")")];
    let sources = parts.map(|(open, close)| deep(open, close));
    for source in sources.into_iter().chain([
        flat(" + 1"),
        flat("'"),
        flat(" * 1"),
        chain_of_functions(1_000, "[1 * f(x)]"),
    ]) {
        assert_eq!(evaluate::<Radical>(&source, &options).unwrap().value().to_string(), "1");
    }
}

#[test]
fn every_function_refuses_or_answers_any_arguments() {
    let values = [
        "0",
        "2",
        "(1, 0)",
        "[1 2; 1/2 1]",
        "[0 1; 0 0]",
        "ones(3, 3)",
        "perron_vector([1 1; 1 0])",
        "span(eye(2))",
        "{}",
        "1..2",
    ];
    for function in functions() {
        let (name, forms) = (function.name(), function.forms());
        let mut answers = 0;
        for count in forms.iter().map(|form| form.split(',').count()) {
            for (first, rest) in values.iter().flat_map(|first| values.map(|rest| (first, rest))) {
                let source = format!("{name}({first}{})", format!(", {rest}").repeat(count - 1));
                answers += usize::from(evaluate::<Radical>(&source, &Options::default()).is_ok());
            }
        }
        assert_eq!(answers > 0, !name.starts_with("read"), "{name}");
    }
}
