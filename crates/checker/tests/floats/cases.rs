//! The cases have the features that their tags promise, and their exported answers are right.

use maxtimes_checker::{
    audit::{AuditError, Case, Suite, Tag},
    check::Precision,
};
use maxtimes_core::{Cone, Matrix, MaxPlus, Radical, Semifield, Vector};
use maxtimes_solvers::{Rating, literal, radius};
use serde_json::{from_value, to_value};
use std::collections::BTreeSet;

fn family<S: Semifield>(tag: Tag) -> Vec<Case<S>> {
    let mut cases = Suite::default().cases().unwrap();
    cases.retain(|case| case.tags()[0] == tag);
    cases
}

#[test]
fn planted_critical_cycles_have_every_length() {
    fn lengths<S: Semifield>() -> BTreeSet<usize> {
        let arcs = |case: &Case<S>| radius(case.matrix()).unwrap().critical_arcs().len();
        family(Tag::CycleLength).iter().map(arcs).collect()
    }
    assert_eq!(lengths::<Radical>(), (3..=12).collect());
    assert_eq!(lengths::<MaxPlus>(), (3..=12).collect());
}

#[test]
fn planted_classes_are_all_critical() {
    let classes = |case: &Case| radius(case.matrix()).unwrap().critical_classes().len();
    assert!(family(Tag::SeveralClasses).iter().map(classes).min() >= Some(2));
}

#[test]
fn near_ties_reach_from_a_thousandth_to_below_one_ulp() {
    let lambdas: Vec<Radical> = family::<Radical>(Tag::NearTie)
        .iter()
        .map(|case| radius(case.matrix()).unwrap().value().clone())
        .collect();
    let some_between = |low: &str, high: &str| {
        lambdas
            .iter()
            .any(|lambda| *lambda > low.parse().unwrap() && *lambda < high.parse().unwrap())
    };
    assert!(some_between("1.0005", "1.003") && some_between("1", "1.0000000000000001"));
}

#[test]
fn extreme_answers_are_normal_floats_of_either_precision() {
    for (precision, bound) in [(Precision::Double, 1e300), (Precision::Single, 1e37)] {
        let suite = Suite::default().with_precision(precision).with_tags([Tag::Extreme]);
        for case in suite.with_cases(20).cases::<Radical>().unwrap() {
            let rating = Rating::of(case.matrix()).unwrap();
            assert!(rating.most_contrast().to_f64() < bound && rating.lambda().to_f64() < bound);
        }
    }
}

#[test]
fn seeds_tags_and_sizes_choose_the_cases() {
    let matrices = |suite: Suite| -> Vec<Matrix> {
        suite.cases().unwrap().iter().map(|case| case.matrix().clone()).collect()
    };
    let short = Suite::default().with_cases(13);
    assert_eq!(matrices(short.clone())[..], matrices(short.clone().with_cases(20))[..13]);
    assert_ne!(matrices(short.clone()), matrices(short.clone().with_seed(1)));
    assert!(matrices(short.clone()).contains(&matrices(short.clone().with_tags([Tag::Ones]))[0]));
    for size in 1..=7 {
        let suite = short.clone().with_tags(Tag::ALL.iter().copied()).with_max_size(size);
        assert!(matrices(suite.with_cases(30)).iter().all(|a| a.shape().0 <= size));
    }
    let contradiction = short.with_tags([Tag::Tiny]).without_tags([Tag::Consistent]);
    assert!(matches!(contradiction.cases::<Radical>(), Err(AuditError::NoCases)));
}

#[test]
fn exported_answers_agree_with_the_literal_formulas() {
    fn compare<S: Semifield>() {
        let suite = Suite::default().with_tags(Tag::ALL.iter().copied()).with_max_size(5);
        for case in suite.with_cases(26).cases::<S>().unwrap() {
            let answer = to_value(case.solved().unwrap()).unwrap()["answer"].take();
            let lambda = literal::radius(case.matrix()).unwrap();
            let star = literal::star(&case.matrix().scale(&lambda.conj())).unwrap();
            assert_eq!(answer["lambda"], to_value(lambda).unwrap());
            assert_eq!(from_value::<Matrix<S>>(answer["star"].clone()).unwrap(), star);
            let cone = Cone::span(&star);
            let generators: Vec<Vector<S>> = from_value(answer["generators"].clone()).unwrap();
            assert_eq!(generators, cone.generators());

            let least: Vector<S> = from_value(answer["least"].clone()).unwrap();
            assert!(cone.contains(&least));
            assert_eq!(least.contrast().as_ref(), star.entries().iter().max());
            let most: Option<Vector<S>> = from_value(answer["most"].clone()).unwrap();
            assert_eq!(most.is_none(), case.tags().contains(&Tag::Reducible));
            if let Some(most) = most {
                assert!(cone.contains(&most));
                assert_eq!(most.contrast(), star.columns().filter_map(|x| x.contrast()).max());
            }
        }
    }
    compare::<Radical>();
    compare::<MaxPlus>();
}
