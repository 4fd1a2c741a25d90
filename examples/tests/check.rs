use maxtimes_checker::check::{Answer, Options, check};
use maxtimes_core::Matrix;

#[test]
fn the_float_answer_is_optimal() {
    let a: Matrix = "1, 2, 2; 1/2, 1, 2; 1/2, 1/2, 1".parse().unwrap();
    let lambda = 2f64.cbrt();
    let answer =
        Answer::default().with_lambda(lambda).with_scores([2.0 / lambda, 1.0, lambda / 2.0]);
    let report = check(&a, &answer, &Options::default()).unwrap();
    assert!(report.passed(), "{report}");
}
