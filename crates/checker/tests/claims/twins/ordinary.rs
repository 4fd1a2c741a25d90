//! Saaty's numbers in doubles, which is enough for these small and well-scaled matrices.

use maxtimes_core::{Matrix, Semifield};

type Rows = [Vec<f64>];

/// `None` unless the matrix is square.
pub(super) fn doubles<S: Semifield>(a: &Matrix<S>) -> Option<Vec<Vec<f64>>> {
    a.order().ok()?;
    Some(a.rows().map(|row| row.iter().map(S::to_f64).collect()).collect())
}

fn shares(x: Vec<f64>) -> Vec<f64> {
    let sum: f64 = x.iter().sum();
    x.iter().map(|entry| entry / sum).collect()
}

/// A high power of A + I, scaled. It tends to a matrix of rank one with a positive column exactly
/// when A has one positive eigenvector, and the power is not so high that rounding breaks a tie.
pub(super) fn perron(a: &Rows) -> Option<(f64, Vec<f64>)> {
    let n = a.len();
    let mut power: Vec<f64> =
        (0..n * n).map(|k| a[k / n][k % n] + f64::from(k / n == k % n)).collect();
    for _ in 0..30 {
        let entry = |k: usize| (0..n).map(|l| power[k / n * n + l] * power[l * n + k % n]).sum();
        power = shares((0..n * n).map(entry).collect());
    }
    let x: Vec<f64> = power.chunks(n).map(|row| row.iter().sum()).collect();
    let column_sum = |j: usize| power.iter().skip(j).step_by(n).sum::<f64>();
    let has_rank_one = (0..n * n).all(|k| (power[k] - x[k / n] * column_sum(k % n)).abs() < 1e-7);
    let root = a.iter().flat_map(|row| row.iter().zip(&x).map(|(a, x)| a * x)).sum();
    (has_rank_one && x.iter().all(|entry| *entry > 1e-7)).then_some((root, x))
}

fn is_complete(a: &Rows) -> bool {
    a.iter().flatten().all(|entry| *entry > 0.0)
}

pub(super) fn geometric_means(a: &Rows) -> Option<Vec<f64>> {
    let mean = |row: &Vec<f64>| row.iter().product::<f64>().powf(1.0 / a.len() as f64);
    is_complete(a).then(|| shares(a.iter().map(mean).collect()))
}

/// `None` also where it is negative.
pub(super) fn consistency_index(a: &Rows) -> Option<f64> {
    let (n, root) = (a.len() as f64, perron(a).filter(|_| is_complete(a))?.0);
    Some(if a.len() == 1 { 0.0 } else { (root - n) / (n - 1.0) }).filter(|index| *index > -1e-12)
}
