//! Seeded properties of the parser, the printed text, `~` and the comparison of sets.

use super::{publications, text};
use maxtimes_checker::claims::{ClaimsError, Options, Value, evaluate, evaluate_any, reproduce};
use maxtimes_core::{Algebra, Cone, Limit, Limits, Matrix, MaxPlus, Radical, Semifield, Vector};
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

const PIECES: &[&str] = &[
    "0",
    "1",
    "2",
    "1/2",
    "0.5",
    "1e2",
    "A",
    "x",
    "λ",
    " ",
    " ",
    "\n",
    "\r",
    ",",
    ";",
    ":",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "+",
    "-",
    "*",
    "/",
    "^",
    "'",
    "⁻",
    "²",
    "..",
    "?",
    "=",
    "==",
    "~",
    "<=",
    " in ",
    " and ",
    "not ",
    "for all x in ",
    " for x in ",
    " if ",
    "span(",
    "star(",
    "most(",
    "choices(",
    "plain(",
    "claim ",
    "erratum ",
    "algebra ",
    "\"",
    "\\",
    "#",
    "-inf",
    "inf",
    "⁺",
    "f(x) = ",
    "f(",
    "given ",
    "answer ",
    " where ",
    "\u{0}",
    "\u{301}",
    "字",
];

fn small_limits() -> Options {
    let limits = Limits::default().with(Limit::Bits, 5_000).with(Limit::Items, 500);
    Options::default().with_limits(limits.with(Limit::Alternatives, 12))
}

/// An error must lie within the source.
fn check_place(source: &str, error: Option<ClaimsError>) {
    if let Some(error) = error {
        assert!(error.line() <= source.split(['\n', '\r']).count(), "{error}");
        assert!(
            error.excerpt().contains('^') && !error.excerpt().contains(['\0', '\r']),
            "{error:?}"
        );
    }
}

fn radical() -> impl Strategy<Value = Radical> {
    let factor = (0..5_000u64, 1..5_000u64, 1..70usize);
    vec(factor, 1..4).prop_map(|factors| {
        let root =
            |(top, bottom, k): (u64, u64, usize)| Radical::from(top).over(&bottom.into()).root(k);
        factors.into_iter().map(root).fold(Radical::one(), |product, x| product.times(&x))
    })
}

fn max_plus() -> impl Strategy<Value = MaxPlus> {
    let finite = (-50..50i64, 1..9usize).prop_map(|(top, bottom)| MaxPlus::from(top).root(bottom));
    prop_oneof![5 => finite, 1 => Just(MaxPlus::zero())]
}

fn check_reading_back<S: Semifield>(entries: Vec<S>) {
    let a = Matrix::from_fn(2, 2, |i, j| entries[2 * i + j].clone());
    let x = Vector::from(entries.clone());
    let reads_as =
        |source: String| evaluate::<S>(&source, &Options::default()).unwrap().value().clone();
    assert!(matches!(reads_as(entries[0].to_string()), Value::Scalar(read) if read == entries[0]));
    assert!(matches!(reads_as(x.to_string()), Value::Vector(read) if read == x));
    assert!(matches!(reads_as(a.to_string()), Value::Matrix(read) if read == a));
    assert!(matches!(reads_as(a.to_string().replace(',', "")), Value::Matrix(read) if read == a));
    let family = format!("{{union(span({a}), span({a}')), span({a})}}");
    assert_eq!(text::<S>(&format!("{family} == {}", text::<S>(&family))), "true");
}

/// Cones in three dimensions whose generators have small whole entries, or -inf.
fn cone() -> impl Strategy<Value = Cone<MaxPlus>> {
    let entry = prop_oneof![5 => (-1..=0i64).prop_map(MaxPlus::from), 1 => Just(MaxPlus::zero())];
    vec(vec(entry, 3).prop_map(Vector::from), 1..5)
        .prop_map(|all| Cone::generated_by(3, all).unwrap())
}

/// A point in every region that the generators of such cones can cut out.
fn grid() -> Vec<Vector<MaxPlus>> {
    let steps = || (-9..=0).map(|k| MaxPlus::from(k).root(3)).chain([MaxPlus::zero()]);
    let pairs = steps().flat_map(|a| steps().map(move |b| [a.clone(), b]));
    let with_top = |pair: [MaxPlus; 2]| {
        (0..3).map(move |top| {
            let mut x = pair.to_vec();
            x.insert(top, MaxPlus::one());
            Vector::from(x)
        })
    };
    pairs.flat_map(with_top).collect()
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(3),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn no_sequence_of_tokens_panics(pieces in vec(select(PIECES), 0..12), algebra in select(Algebra::ALL)) {
        let source = format!("algebra {algebra}\nA = [1 2; 1/2 1]; x = (1, 2); λ = 2\n{}", pieces.concat());
        check_place(&source, reproduce(&source, &small_limits()).err());
        check_place(&source, evaluate_any(&source, &small_limits()).err());
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_text_panics(source: String) {
        check_place(&source, reproduce(&source, &small_limits()).err());
    }

    #[test]
    fn no_damaged_publication_panics(
        (_, source) in select(publications()),
        place: prop::sample::Index,
        removed in 0..4usize,
        piece in select(PIECES),
    ) {
        let mut characters: Vec<char> = source.chars().collect();
        let start = place.index(characters.len());
        characters.splice(start..(start + removed).min(characters.len()), piece.chars());
        let source: String = characters.into_iter().collect();
        check_place(&source, reproduce(&source, &small_limits()).err());
    }

    #[test]
    fn printed_text_reads_back(radicals in vec(radical(), 4), sums in vec(max_plus(), 4)) {
        check_reading_back(radicals);
        check_reading_back(sums);
    }

    #[test]
    fn only_the_correctly_rounded_digits_match(x in radical(), places in 0..12usize) {
        let digits = x.to_decimal(places);
        prop_assert_eq!(text::<Radical>(&format!("{x} ~ {digits}")), "true");
        let unit: MaxPlus = format!("1e-{places}").parse().unwrap();
        let next = digits.parse::<MaxPlus>().unwrap().times(&unit).to_decimal(places);
        prop_assume!(x.to_rational().is_none());
        prop_assert_eq!(text::<Radical>(&format!("{x} ~ {next}")), "false");
    }

    /// Lemmas 2 and 3 divide the same sets into other cones than a rating does.
    #[test]
    fn the_solution_sets_are_those_of_the_lemmas(entries in vec(0..4u64, 16)) {
        let a = Matrix::from_fn(4, 4, |i, j| Radical::from(entries[4 * i + j].max((i == j).into())));
        let source = format!(
            "A = {a}; B = star(A / radius(A)); one = ones(4); q = (one' * B)⁻
             optimal(A) == span(B) and least(A) == B * argmin_spread(B, one, q)"
        );
        prop_assert_eq!(text::<Radical>(&source), "true");
        if maxtimes_solvers::Rating::of(&a).is_ok() {
            let source = source + " and most(A) == B * argmax_spread(B, one, q)";
            prop_assert_eq!(text::<Radical>(&source), "true");
        }
    }

    #[test]
    fn a_matrix_power_is_the_repeated_product(entries in vec(max_plus(), 9), power in 1..20usize) {
        let a = Matrix::from_fn(3, 3, |i, j| entries[3 * i + j].clone());
        let source = format!("A = {a}; A^{power} == {}", vec!["A"; power].join(" * "));
        prop_assert_eq!(text::<MaxPlus>(&source), "true");
    }
}

#[test]
fn covering_agrees_with_a_search_of_every_region() {
    let (grid, mut runner) = (grid(), proptest::test_runner::TestRunner::new(seeded(600)));
    let joint_covers = std::cell::Cell::new(0);
    let outcome = runner.run(&(cone(), vec(cone(), 2..9)), |(cone, mut rivals)| {
        // The search is needed only where no single rival settles the matter.
        rivals.retain(|rival| !rival.includes(&cone));
        let rays = cone.generators().iter().map(|g| Cone::span(&Matrix::from(g)));
        let parts: Vec<_> = rays.chain(rivals).collect();
        if parts.len() < 2 {
            return Ok(());
        }
        let [set, union] = [vec![cone.clone()], parts.clone()].map(Value::Set);
        let inclusion = evaluate::<MaxPlus>(&format!("{set} <= {union}"), &Options::default());
        let witness = inclusion.unwrap().discrepancy().map(|why| {
            let (vector, _) = why.summary().split_once(" is in").unwrap();
            vector.parse::<Matrix<MaxPlus>>().unwrap().column(0)
        });
        let escapes =
            |x: &Vector<MaxPlus>| cone.contains(x) && !parts.iter().any(|part| part.contains(x));
        match witness {
            Some(x) => prop_assert!(escapes(&x)),
            None => {
                prop_assert_eq!(grid.iter().find(|x| escapes(x)), None);
                joint_covers.set(joint_covers.get() + usize::from(cone.generators().len() > 1));
            }
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(joint_covers.get() >= 10, "{}", joint_covers.get());
}
