use maxtimes_core::ComparisonMatrix;

#[test]
fn the_rating_stays_the_same() {
    let a = "1, 1/3, 1/2, 1/3; 3, 1, 4, 1; 2, 1/4, 1, 2; 3, 1, 1/2, 1".parse().unwrap();
    let rating = maxtimes_solvers::rate(&ComparisonMatrix::new(a).unwrap());
    insta::assert_json_snapshot!(rating);
}
