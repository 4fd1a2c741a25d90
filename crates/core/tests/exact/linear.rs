use crate::generate::seeded;
use maxtimes_core::{ComparisonError, ComparisonMatrix, Cone, Matrix, Radical, Semifield, Vector};
use proptest::{collection::vec, prelude::*, sample::select};

fn matrix(rows: usize, columns: usize) -> impl Strategy<Value = Matrix> {
    const ENTRIES: &[&str] = &["0", "0", "1", "2", "1/2", "2^(1/2)", "1.00000000000000000001"];
    vec(select(ENTRIES), rows * columns).prop_map(move |cells| {
        Matrix::from_fn(rows, columns, |i, j| cells[i * columns + j].parse().unwrap())
    })
}

/// x is a combination exactly when the greatest multiples below it add up to it.
fn is_combination(x: &Vector, generators: &[Vector]) -> bool {
    let below = |g: &Vector| {
        let quotients = x.iter().zip(g).filter(|(_, g)| !g.is_zero()).map(|(x, g)| x.over(g));
        g.scale(&quotients.min().unwrap_or_else(Radical::zero))
    };
    let nothing = x.scale(&Radical::zero());
    generators.iter().map(below).fold(nothing, |sum, g| sum.plus(&g).unwrap()) == *x
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn products_follow_the_definition(a in matrix(3, 4), b in matrix(4, 3)) {
        let term = |i, j, k| a[(i, k)].times(&b[(k, j)]);
        let product = Matrix::from_fn(3, 3, |i, j| (0..4).map(|k| term(i, j, k)).max().unwrap());
        prop_assert_eq!(&a.times(&b).unwrap(), &product);
        prop_assert_eq!(a.apply(&b.column(1)).unwrap(), product.column(1));
        let cube = product.times(&product).unwrap().times(&product).unwrap();
        prop_assert_eq!(product.pow(3).unwrap(), cube);
        prop_assert_eq!(product.trace(), b.times(&a).unwrap().trace());
        prop_assert_eq!(a.is_row_regular(), a.conj().is_column_regular());
        prop_assert_eq!(a.to_string().parse::<Matrix>().unwrap(), a);
    }

    #[test]
    fn cones_are_minimal_and_complete(a in matrix(3, 6), u in matrix(6, 1), x in matrix(3, 1)) {
        let (cone, columns) = (Cone::span(&a), a.columns().collect::<Vec<_>>());
        let generators = cone.generators();
        prop_assert!(columns.iter().all(|column| is_combination(column, generators)));
        for (k, generator) in generators.iter().enumerate() {
            let others = [&generators[..k], &generators[k + 1..]].concat();
            prop_assert!(is_combination(generator, &columns) && !is_combination(generator, &others));
        }
        prop_assert_eq!(cone.contains(&x.column(0)), is_combination(&x.column(0), &columns));
        let more = [columns, vec![a.apply(&u.column(0)).unwrap()]].concat();
        prop_assert_eq!(Cone::generated_by(3, more).unwrap(), cone);
    }
}

#[test]
fn comparison_matrices_are_valid_by_construction() {
    let refusal = |text: &str| ComparisonMatrix::new(text.parse().unwrap()).unwrap_err();
    assert!(matches!(refusal("1, 2"), ComparisonError::Shape(_)));
    assert!(matches!(refusal("1, 2; 1/2, 3"), ComparisonError::Diagonal { index: 1, .. }));
    assert!(matches!(refusal("1, 2; 1/3, 1"), ComparisonError::NotReciprocal { .. }));
    assert!(matches!(refusal("1, 0; 0, 1"), ComparisonError::Disconnected { .. }));
    let typed = ComparisonMatrix::as_typed("1, 2; 1/3, 1".parse().unwrap()).unwrap();
    assert_eq!(typed.matrix().to_string(), "[1, 3; 1/2, 1]");
    assert!(typed.with_labels(["a", "a"]).is_err());
}
