use crate::generate::*;
use maxtimes_core::{BigRational, Limits, Semifield};
use proptest::prelude::*;
use std::hash::{BuildHasher, RandomState};

/// Equal by `==`, by order and by hash.
#[track_caller]
fn same<S: Semifield>(a: &S, b: &S) {
    let hasher = RandomState::new();
    assert_eq!(a, b);
    assert!(a.cmp(b).is_eq());
    assert_eq!(hasher.hash_one(a), hasher.hash_one(b));
}

fn hold<S: Semifield>(a: &S, b: &S, c: &S) {
    same(&a.plus(a), a);
    same(&a.plus(b), &b.plus(a));
    same(&a.plus(b).plus(c), &a.plus(&b.plus(c)));
    same(&a.plus(&S::zero()), a);
    same(&a.times(b), &b.times(a));
    same(&a.times(b).times(c), &a.times(&b.times(c)));
    same(&a.times(&S::one()), a);
    same(&a.times(&S::zero()), &S::zero());
    same(&a.times(&b.plus(c)), &a.times(b).plus(&a.times(c)));
    same(&a.conj().conj(), a);
    assert_eq!(a.times(&a.conj()).is_one(), !a.is_zero());
    assert_eq!(a.cmp(b), b.cmp(a).reverse());
    assert_eq!(a == b, a.cmp(b).is_eq());

    let root = a.root(3);
    same(&root.times(&root).times(&root), a);
    same(&a.times(b).root(2), &a.root(2).times(&b.root(2)));
    let power = a.pow(&BigRational::new(4.into(), 3.into()), &Limits::default()).unwrap();
    same(&power, &a.times(&root));

    same(&a.to_string().parse().unwrap(), a);
    same(&serde_json::from_str(&serde_json::to_string(a).unwrap()).unwrap(), a);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn in_max_times(a in radical(), b in radical(), c in radical()) {
        hold(&a, &b, &c);
    }

    #[test]
    fn in_max_plus(a in max_plus(), b in max_plus(), c in max_plus()) {
        hold(&a, &b, &c);
    }
}
