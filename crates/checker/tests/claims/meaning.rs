//! What expressions mean, and what a false claim says.

use super::{explanations, repository, text};
use maxtimes_checker::claims::{Options, evaluate_any, reproduce};
use maxtimes_core::{Algebra, Matrix, MaxPlus, Notation, Radical};

const A: &str = "A = [1 1/3 1/2 1/3; 3 1 4 1; 2 1/4 1 2; 3 1 1/2 1]\n";

#[test]
fn max_times_notation() {
    for (source, value) in [
        ("2 + 3", "3"),
        ("2 + 3 * 4 / 8", "2"),
        ("1/2/4", "1/8"),
        ("8 / 1/2", "4"),
        ("1/2^2", "1/4"),
        ("λ = 3; λ^2/4", "9/4"),
        ("9^(1)/2", "9/2"),
        ("9^(1/2)", "3"),
        ("2^3^2", "512"),
        ("2^-2", "1/4"),
        ("2^(-1)/2", "1/4"),
        ("2^(1 + 1)", "4"),
        ("n = 4; 2^(n - 1)", "8"),
        ("2^((-1)^3)", "1/2"),
        ("λ = 3; 2λ^2", "18"),
        ("λ = 3; 3λ/2", "9/2"),
        ("λ = 3; λ²/4 · λ⁻¹", "3/4"),
        ("e = 5; [2e 2e1 2e-1 .5 1.]", "[10, 20, 1/5, 1/2, 1]"),
        ("[1 4 2; 1/4 1 1/3]", "[1, 4, 2; 1/4, 1, 1/3]"),
        ("[1 1/2]", "[1, 1/2]"),
        ("[1 / 2 3 + 4]", "[1/2, 4]"),
        ("x = 2; [x (3) 2(3)]", "[2, 3, 6]"),
        ("x = [5 6]; [x [1] x[1]]", "[5, 6, 1, 5]"),
        ("[1 2 # first\n 3 4\n]", "[1, 2; 3, 4]"),
        ("[1, 2;\r\n 3, 4;]", "[1, 2; 3, 4]"),
        ("[1, 2,\n 3, 4]", "[1, 2, 3, 4]"),
        ("\u{feff}[1 ?\r2 1]", "[1, 0; 2, 1]"),
        ("(1, 2)", "[1; 2]"),
        ("[1 2; 3 4]^2'", "[6, 12; 8, 16]"),
        ("[1 2; 0 4]⁻", "[1, 0; 1/2, 1/4]"),
        ("[1 2; 3 4]^0", "[1, 0; 0, 1]"),
        ("[1 2 3; 4 5 6][2, 2..3]", "[5, 6]"),
        ("B̂ = 2; Δ₁ = 3; B̂ ⊗ Δ₁ ⊕ 1", "6"),
        ("i = 7; {i for i in 1..2}; ", "{1, 2}"),
        ("i = 7; n = count({i for i in 1..2}); i", "7"),
        ("plain(2 * 10^3 + 1)", "2001"),
        ("2 \\ [4 6] * 3", "[6, 9]"),
        ("[2 0; 1 4] \\ (4, 4)", "[2; 1]"),
        ("[0 1/2; 1 0]⁺'", "[1/2, 1; 1/2, 1/2]"),
        ("[2^k for k in 0..3 if k != 2]", "[1, 2, 8]"),
        ("[(k, 1) * 2 for k in 1..2]", "[2, 4; 2, 2]"),
        ("{1..2, {3}}", "{{1, 2}, {3}}"),
        ("f(X, y) = X * y; g(y) = f(y, y); g(3)", "9"),
        ("x = 5; f(x) = x^2; [f(3) x]", "[9, 5]"),
        ("k = 2; f(x) = k * x; [f(1) for k in 7..8]", "[2, 2]"),
        ("plus(a, b) = plain(a + b); plus(1, 2)", "3"),
        ("near(a, b) = a ~ b; near(1/3, 0.33) and not near(1/3, 0.330)", "true"),
        (
            "given = 1; answer = 2; where = 3; inf = 4; plus = 5; [given answer where inf plus]",
            "[1, 2, 3, 4, 5]",
        ),
        ("answer = 2\nanswer in {2}", "true"),
        ("normalize([1 2 4])", "[1/4, 1/2, 1]"),
        ("count(choices(ones(12, 10)))", "1000000000000"),
        ("choices([1 2; 0 3])", "{[1, 0; 0, 3], [0, 2; 0, 3]}"),
        ("([0 4; 1 0] / 2)^(10^40 + 1)", "[0, 2; 1/2, 0]"),
    ] {
        assert_eq!(text::<Radical>(source), value, "{source}");
    }
}

#[test]
fn max_plus_notation() {
    for (source, value) in [
        ("2 * 3 + 4", "5"),
        ("5/2", "5/2"),
        ("5 / 2", "5/2"),
        ("(5) / 2", "3"),
        ("x = 5; x / 2", "3"),
        ("x = 5; x * -1/2", "9/2"),
        ("x = 5; x^(1/2)", "5/2"),
        ("x = 5; -x", "-5"),
        ("2^(2 * 3)", "12"),
        ("[1 -2; -inf ε]", "[1, -2; -inf, -inf]"),
        ("[−1 -2.5]", "[-1, -5/2]"),
        ("[eye(2) ones(2) zeros(2)]", "[0, -inf, 0, -inf; -inf, 0, 0, -inf]"),
        ("x = 1\n-3", "-3"),
        ("count(1..4)", "4"),
        ("x(k) = [3 7; 2 4]^k * (1, 0); for all k in 2..5: x(k + 1) == [3 7; 2 4] * x(k)", "true"),
        ("x(k) = 1^k; y(j) = x(j - 1); [x(2 * 4), y(2^3)]", "[8, 7]"),
        ("f(n) = count(rows(eye(n))); g(n) = count(1..n); [f(1 + 2), g(1 + 2)]", "[3, 3]"),
        ("f(a) = a; [f(1 + 2), f(2 * 4)]", "[2, 6]"),
        ("f(k) = k * 1^k; [f(plain(1 + 2)), f(1 ⊕ 2)]", "[6, 4]"),
        ("plain([k + 1 for k in 1..3])", "[2, 3, 4]"),
    ] {
        assert_eq!(text::<MaxPlus>(source), value, "{source}");
    }
}

#[test]
fn min_plus_notation() {
    for (source, value) in [
        ("2 * 3 + 4", "4"),
        ("x = 5; [x / 2, -x, x^(1/2), 5/2]", "[3, -5, 5/2, 5/2]"),
        ("[1 -2 inf ε ∞ +inf ?]", "[1, -2, inf, inf, inf, inf, inf]"),
        ("eye(2)", "[0, inf; inf, 0]"),
        ("[k for k in 1..count(rows(eye(3)))]", "[1, 2, 3]"),
        ("n = 2; [plain(n + 1), 3^n, [7 8 9][n]]", "[3, 6, 8]"),
        ("[max(1, 2), min(1, 2), max(1, inf)]", "[2, 1, inf]"),
        ("argmin([3 1 2])", "{2}"),
        ("1 < 2 <= inf and [1 2] >= [0 2] and not 2 <= 1", "true"),
        ("1/3 ~ 0.33 and -1/3 ~ -0.33 and not 1/3 ~ -0.33", "true"),
        ("span((1, 2)) <= span(eye(2))", "true"),
        ("normalize((3, 5))", "[0; 2]"),
    ] {
        let result = evaluate_any(&format!("algebra min-plus\n{source}"), &Options::default());
        assert_eq!(result.unwrap().text(Notation::Exact), value, "{source}");
    }
}

#[test]
fn false_claims_in_min_plus_show_its_own_numbers() {
    insta::assert_snapshot!(explanations(
        "algebra min-plus\n",
        &[
            "[1 2; 3 inf] == [1 3; 2 inf]",
            "(1, 2) == (4, 5)",
            "2/3 ~ 0.66",
            "-2/3 ~ -0.66",
            "[1 5] <= [2 4]",
            "inf < 3",
            "(0, 1, 5) in span((0, 1, 2))",
            "eigenvalues([1 inf; inf 2]) == {1}",
            "critical_classes([0 inf; inf 0]) == {{1, 2}}",
            "for all k in 1..3: k <= 2",
        ]
    ));
}

#[test]
fn the_cases_of_an_independent_implementation_hold() {
    for algebra in Algebra::ALL {
        let path = repository().join(format!("fixtures/cases/{algebra}.claims"));
        let report =
            reproduce(&std::fs::read_to_string(path).unwrap(), &Options::default()).unwrap();
        assert!(report.verdicts().len() > 100);
        assert_eq!(report.verdicts().iter().find(|verdict| !verdict.passed()), None);
    }
}

#[test]
fn what_may_have_been_meant_otherwise_gets_a_note() {
    let notes = |source| match evaluate_any(source, &Options::default()) {
        Ok(result) => result.notes().join("\n"),
        Err(error) => error.notes().join("\n"),
    };
    assert_eq!(text::<Radical>("[[1,2],[3,4]]"), "[1, 2, 3, 4]");
    assert!(notes("[[1,2],[3,4]]").contains("a row of 4"));
    assert!(notes("radius([[1,2],[3,4]])").contains("a row of 4"));
    assert_eq!(notes("[[1;2],[3;4]]") + &notes("[[1,2];[3,4]]"), "");
    assert_eq!(text::<Radical>("a = 1; f(x) = a * x; a = 2; f(3)"), "3");
    assert!(notes("a = 1; f(x) = a * x; a = 2; f(3)").contains("`f` keeps the `a`"));
    for source in
        ["plain(sqrt(9 + 16))", "plain(sum(1..3))", "plain((1 + 2, 3)[1])", "f(k) = k + 1; 2^f(1)"]
    {
        assert!(notes(source).contains("in the algebra"), "{source}");
    }
    assert_eq!(notes("plain(sqrt(plain(9 + 16)) + radius(eye(2) * 2))"), "");
    assert!(notes("trace(A) = A; 1").contains("hides the built-in"));
    assert_eq!(notes("a = 1; f(x) = a * x; a = 2; f(x) = a * x; f(3)"), "");
}

#[test]
fn conditions() {
    for (source, truth) in [
        ("2^(1/2) ~ 1.414", true),
        ("2^(1/2) ~ 1.4140", false),
        ("2^(1/2) ~ 1", true),
        ("1/8 ~ 0.12 and 1/8 ~ 0.13", true),
        ("0.12499999999999999999999 ~ 0.13", false),
        ("1249 ~ 1.2e3 and not 1251 ~ 1.2e3", true),
        ("1/1000 ~ 0.00", true),
        ("(1/3, 2/3) ~ [0.3 0.667]'", true),
        ("P = [0.3 0.667]; Q = P'; (1/3, 2/3) ~ Q", true),
        ("[0.5001 1/3] ~ [1/2 0.33]", false),
        ("eigenvalues([0 2 0; 1 0 0; 0 0 1/3]) ~ {1.414, 1/3}", true),
        ("{2^(1/2), 1/3} ~ {1.414}", false),
        ("{2^(1/2)} ~ {1.414, 1.415}", false),
        ("{(1/3, 1)} ~ {(0.33, 1)}", true),
        ("1 < 2 < 2", false),
        ("[1 2] <= [1 3] and not [1 2] < [1 3]", true),
        ("{1, 2, 2} == {2, 1}", true),
        ("for some i in 1..3: i > 2", true),
        ("zeros(4) in optimal(A)", false),
        ("zeros(4) in span(A)", true),
        ("(1, 0) in optimal([1 2; 0 1])", false),
        ("[1;0;0] in [1 0;0 1;0 0] * optimal(eye(2))", false),
        ("[1;2;0] in [1 0;0 1;0 0] * optimal(eye(2))", true),
        ("[0;0] in [1 0;1 0] * eigenvectors([1 1;1 1])", false),
        ("[0;0] in [1 0;1 0] * eigenvectors(eye(2))", true),
        ("radius([0 4;0 0], [0 0;1 0]) == 4", true),
        ("optimal([0 4;0 0], [0 0;1 0]) == span((1, 1))", true),
        ("(2, 1) in optimal([1 2; 0 1]) and least([1 2; 0 1]) == span((2, 1))", true),
        ("span(eye(2)) == union(span([1 1; 0 1]), span([0 1; 1 1]))", true),
        ("span(eye(2)) == union(span([1 1; 0 1/2]), span([0 1; 1 1]))", false),
        ("B = star(A / 2); B * argmin_spread(B, ones(4), (ones(4)' * B)⁻) == least(A)", true),
        ("B = star(A / 2); B * argmax_spread(B, ones(4), (ones(4)' * B)⁻) == most(A)", true),
        (
            "C = [0 0 0 0; 0 0 0 0; 0 2 0 0; 0 0 0 0]; radius(A, C) == radius(A * star(C)) == 8",
            true,
        ),
        (
            "radius([1 2; 0 1], [0 4; 0 0]) == 1 and optimal([1 2; 0 1], [0 4; 0 0]) == span([1 4; 0 1])",
            true,
        ),
    ] {
        assert_eq!(text::<Radical>(&format!("{A}{source}")), truth.to_string(), "{source}");
    }
}

#[test]
fn an_erratum_passes_only_while_it_is_false() {
    let source =
        "erratum: 1 == 2\nerratum: 1 == 1\n\nclaim 1 ==\n  1\nclaim \"a \\\"b\\\"\": 1 == 2";
    let report = reproduce(source, &Options::default()).unwrap();
    let seen: Vec<_> =
        report.verdicts().iter().map(|it| (it.line(), it.title(), it.passed())).collect();
    assert_eq!(
        seen,
        [(1, "1 == 2", true), (2, "1 == 1", false), (4, "1 == 1", true), (6, "a \"b\"", false)]
    );
}

#[test]
fn false_claims_are_explained() {
    insta::assert_snapshot!(explanations(
        A,
        &[
            "radius(A) == 3",
            "3 == radius(A)",
            "radius(A) == 1/2",
            "2^(1/2) ~ 1.415",
            "2/3 ~ 0.66",
            "2/3 == 0.667",
            "A == A'",
            "A[:, 1] == [1 3 2 3]",
            "A[:, 1] == (1, 3, 2)",
            "A[:, 1] == (1, 1/3, 1/2, 1/3)",
            "A[:, 1] == (3, 3, 2, 1)",
            "A[1..2, :] == [1 1/3 1/2 1/3; 3 1 5 1]",
            "A[1..2, 1..2] == [1/3 1; 1 3]",
            "A[1..2, 1..2] == [2 1; 6 3]",
            "[1 2; 3 4] == [2 1; 4 3]",
            "[1 2; 3 4] == [5 5; 3 7]",
            "least_scores(A) == (2, 6, 3, 3)",
            "least_scores(A) ~ (0.14, 0.43, 0.21, 0.21)",
            "(1/6, 2/3) ~ (0.16, 0.66)",
            "eye(40) == eye(40) + keep(ones(40, 40), 7, 9)",
            "3^2000 == 3^2000 * 2",
            "3^2000 == plain(3^2000 + 1)",
            "A <= ones(4, 4)",
            "(1/3, 1, 1/2, 1/3) in least(A)",
            "(3, 1, 2, 2) in least(A)",
            "(1, 0) in optimal([1 2; 0 1])",
            "optimal(A) == span((1/3, 1, 1/2, 1/2))",
            "span([1/3 1/7; 1 1; 1/2 1/2; 1/2 1/2]) == optimal(A)",
            "union(cones(union(span((1, 2)), span((2, 1))))) == span([1 2; 2 1])",
            "optimal(A) <= least(A)",
            "argmax(A[:, 1]) == {2}",
            "5 in 1..4",
            "for all i in 1..4: for all j in 1..4: A[i, j] <= 3",
            "for some i in 1..4: A[i, i] == 2",
            "collinear(A)",
            "radius(A) != 2",
            "radius(A) == 1 or radius(A) == 3",
        ]
    ));
}

#[test]
fn names_can_be_bound_from_outside() {
    let a: Matrix<MaxPlus> = "3, 7; 2, 4".parse().unwrap();
    let options = Options::default().with_algebra(Algebra::MaxPlus).with_matrix("A", a);
    assert!(reproduce("claim: radius(A) == 9/2", &options).unwrap().passed());
    assert_eq!(evaluate_any("A = A'; A[1, 2]", &options).unwrap().text(Notation::Exact), "2");
    assert!(reproduce("algebra max-times; claim: true", &options).is_err());
    let empty = options.with_matrix("B", Matrix::<MaxPlus>::zeros(0, 2));
    assert!(evaluate_any("1", &empty).unwrap_err().message().contains("`B` is empty"));
}

#[test]
fn a_rounded_member_of_a_set_is_named_as_such() {
    let is_blamed = |claim: &str| {
        explanations("S = eigenvectors([1 4; 1/2 1])\n", &[claim]).contains("correctly rounded")
    };
    for claim in ["(1, 0.354) in S", "[2.83 1] in S", "S == span((0.9428, 0.3333))"] {
        assert!(is_blamed(claim), "{claim}");
    }
    for claim in ["(1, 0.353) in S", "(3, 1) in S", "S == span((1, 0.36))"] {
        assert!(!is_blamed(claim), "{claim}");
    }
    assert!(!is_blamed("span([1 1; 0.5 2]) == span((1, 0.5))"));
    assert_eq!(text::<Radical>("generators(eigenvectors([1 4; 1/2 1])) ~ {(1, 0.354)}"), "true");
}
