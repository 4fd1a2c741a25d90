//! Saaty's numbers, and ordinary arithmetic on values that are only enclosed.

use super::{explanations, text};
use maxtimes_checker::claims::{Options, evaluate_any};
use maxtimes_core::{Limit, Limits, MaxPlus, Radical};

/// G has the golden ratio for its root. The methods differ on A from the second digit on.
const MATRICES: &str = "G = [1 1; 1 0]; φ = perron_root(G); w = perron_vector(G)
    A = [1 3 1/2 5; 1/3 1 2 4; 2 1/2 1 7; 1/5 1/4 1/7 1]\n";

#[test]
fn enclosed_values_are_rounded_or_recognised() {
    for (source, value) in [
        ("φ", "1.6180339887498948482"),
        ("w'", "[0.61803398874989484820, 0.38196601125010515180]"),
        ("plain(2^(1/2) + 1)", "2.4142135623730950488"),
        ("plain(φ^2 - φ)", "1"),
        ("plain(ones(2)' * w)", "1"),
        ("plain(2^(1/2) * 3)", "3*2^(1/2)"),
        ("2^plain(φ * (φ - 1))", "2"),
        ("perron_root([1 2 4; 1/2 1 2; 1/4 1/2 1])", "3"),
        ("perron_vector([1 2 4; 1/2 1 2; 1/4 1/2 1])", "[4/7; 2/7; 1/7]"),
        ("consistency_ratio([1 2 1/2; 1/2 1 2; 2 1/2 1], 0.5)", "1/2"),
        ("shares([1 3; 1 1])", "[1/2, 3/4; 1/2, 1/4]"),
        ("shares([1 3])", "[1/4, 3/4]"),
        ("plain([1 2; 3 4]^2 * (1, 1) / 2 - (1 + 1, 0))", "[13/2; 37/2]"),
        ("plain([1 2; 3 4]' * (1, 1))[2]", "6"),
        ("plain(([1 2; 3 4] * (1, 1))[2])", "4"),
        ("argmax(w)", "{1}"),
        ("argmin([w; w])", "{2, 4}"),
    ] {
        assert_eq!(text::<Radical>(&format!("{MATRICES}{source}")), value, "{source}");
    }
    assert_eq!(text::<MaxPlus>("plain([1 2; 3 -4] * (1, 1))"), "[3; -1]");
}

#[test]
fn enclosed_values_take_part_in_conditions_and_in_the_algebra() {
    for (source, truth) in [
        ("φ ~ 1.618033988749894848204586834365638117720309179805762862135", true),
        ("φ ~ 1.618033988749894848204586834365638117720309179805762862136", false),
        ("φ == 1.618033988749894848204586834365638117720309179805762862135", false),
        ("φ == plain((1 + 5^(1/2)) / 2) and φ <= φ and 1.6 < φ and not φ > 2", true),
        ("plain(G * w) == φ * w", true),
        ("G * w == (w[1], w[1]) and w + (1/2, 1/2) == (w[1], 1/2)", true),
        ("contrast(w) == φ == w[1] / w[2] == sqrt(φ^2) == conj(1 / φ)", true),
        ("normalize(w) == (1, 1 / φ) and max(w, 0.6) == w[1] and min(w, 1) == w[2]", true),
        ("sum(columns([w, w / 2])) == w and φ in {1, φ}", true),
        ("(w[1], φ) ~ (0.62, φ)", true),
        ("w in span([1 1; 1/2 1])", true),
        ("w in span([1 1; 2/3 1])", false),
        ("x = perron_vector(A); x⁻ * A * x > radius(A) and not x in optimal(A)", true),
        ("consistency_index(A) == plain((perron_root(A) - 4) / 3)", true),
        (
            "consistency_ratio(A) == consistency_ratio(A, 0.9) < consistency_ratio(A, \"saaty-2005\")",
            true,
        ),
        ("B = A[1..3, 1..3]; perron_vector(B) == geometric_means(B)", true),
    ] {
        assert_eq!(text::<Radical>(&format!("{MATRICES}{source}")), truth.to_string(), "{source}");
    }
}

#[test]
fn what_narrowing_cannot_settle_is_a_limit_and_no_verdict() {
    let options = Options::default().with_limits(Limits::default().with(Limit::Digits, 60));
    let near = "plain(φ + 1e-200)";
    for condition in
        ["φ == near", "φ != near", "φ < near", "not φ >= near", "argmax((φ, near)) == {2}"]
    {
        let source = format!("{MATRICES}near = {near}; {condition}");
        assert!(evaluate_any(&source, &options).unwrap_err().limit().is_some(), "{condition}");
        assert!(evaluate_any(&source, &Options::default()).is_ok(), "{condition}");
    }
    let one_is_wrong = format!("{MATRICES}(φ, φ) == ({near}, 1)");
    assert!(evaluate_any(&one_is_wrong, &options).unwrap().discrepancy().is_some());
}

#[test]
fn errors_name_the_cause() {
    let messages = [
        "perron_vector(eye(2))",
        "perron_root([2 1; 0 1])",
        "geometric_means(G)",
        "shares((0, 0))",
        "consistency_index([1 3; 0.33 1])",
        "consistency_ratio(A, 0)",
        "consistency_ratio(A, -1)",
        "consistency_ratio(A, \"saaty\")",
        "consistency_ratio(ones(16, 16))",
        "plain(1 - φ)",
        "plain(w * w)",
        "plain(w + 1)",
        "plain(1 / w)",
        "radius(A / φ)",
        "span(w)",
        "2^φ",
        "w ~ w",
    ]
    .map(|source| format!("{MATRICES}{source}"))
    .into_iter()
    .chain(
        ["perron_root([1])", "plain(2^(1/2))", "plain([1 ε])"]
            .map(|it| format!("algebra max-plus\n{it}")),
    )
    .map(|source| {
        let error = evaluate_any(&source, &Options::default()).expect_err(&source);
        assert_eq!(error.limit(), None, "{source}");
        format!("{}\n    {}\n", source.lines().last().unwrap(), error.message())
    });
    insta::assert_snapshot!(messages.collect::<String>());
}

/// The claimed figures were computed in doubles with NumPy.
#[test]
fn a_false_claim_names_the_likely_method() {
    insta::assert_snapshot!(explanations(
        MATRICES,
        &[
            "perron_vector(A) ~ (0.3412, 0.2635, 0.3354, 0.0599)",
            "x = geometric_means(A); x ~ (0.3454, 0.2730, 0.3303, 0.0513)",
            "perron_vector(A) ~ (0.3365, 0.2723, 0.3394, 0.0518)",
            "perron_vector(A)[2] ~ 0.2635",
            "perron_root(A) ~ 4.5922",
            "consistency_index(A) ~ 0.1999",
            "consistency_ratio(A, 0.9) ~ 0.2222",
            "consistency_ratio(A, 0.9) ~ 0.2193",
            "consistency_ratio(A, 0.9) ~ 0.1977",
            "consistency_ratio(A, 0.9) ~ 0.1765",
            "shares(least_scores(A)) ~ (0.3454, 0.2730, 0.3303, 0.0513)",
            "consistency_ratio(A, 0.9) ~ 22.0",
            "radius(A) ~ 4.593",
            "φ ~ 1.61",
            "φ == 1.618",
            "w ~ [0.618 0.382]",
            "w ~ (1.000, 0.618)",
            "φ <= 1.5",
            "w in span((1, 1))",
        ]
    ));
}

/// The claimed figures are NumPy's for `A` of [`MATRICES`], with its fractions.
#[test]
fn rounded_reciprocals_are_blamed_before_the_random_index() {
    let typed = "A = [1 3 0.5 5; 0.33 1 2 4; 2 0.5 1 7; 0.2 0.25 0.14 1]\n";
    for claim in [
        "consistency_ratio(A) ~ 0.2197",
        "consistency_ratio(A) ~ 0.2222",
        "perron_root(A) ~ 4.593",
        "perron_vector(A) ~ (0.3454, 0.2730, 0.3303, 0.0513)",
    ] {
        let why = explanations(typed, &[claim]);
        assert!(why.contains("exact reciprocals"), "{why}");
    }
    let why = explanations(typed, &["consistency_ratio(A) ~ 0.3000"]);
    assert!(!why.contains("slip"), "{why}");
}
