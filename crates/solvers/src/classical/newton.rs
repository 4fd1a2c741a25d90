//! Newton's method for the Perron vector, in doubles. It only proposes.
//!
//! With h = log x, the logarithm of (Ax)_i/x_i is convex in h, and its derivative is row i of
//! P - I, where p_ij = a_ij·x_j/(Ax)_i. A step solves (I - P)w + g = log(Ax/x) for a change w and a
//! common value g. This is policy iteration, so it needs no good start and minds no period.

use maxtimes_core::interrupt;

const MOST_STEPS: usize = 40;
/// After a change this small, the next derivative is as good as doubles allow.
const SETTLED: f64 = 1e-7;

/// The LU factors of I - P. The hub's entry of w is 0, and its column stands for g instead.
#[derive(Debug)]
pub(super) struct Derivative {
    factors: Vec<Vec<f64>>,
    /// The row of the matrix that each row of the factors came from.
    sources: Vec<usize>,
    hub: usize,
}

/// The logarithms of the vector and the derivative there, from those of the entries and a start.
/// `None` if doubles do not settle them.
pub(super) fn solve(
    logs: &[f64],
    hub: usize,
    mut heights: Vec<f64>,
) -> Option<(Vec<f64>, Derivative)> {
    let mut settled = false;
    for _ in 0..MOST_STEPS {
        let (mut rows, mut ratios) = (Vec::new(), Vec::new());
        for (i, logs) in logs.chunks(heights.len()).enumerate() {
            let mut row: Vec<f64> = logs.iter().zip(&heights).map(|(log, h)| log + h).collect();
            let largest = row.iter().copied().fold(f64::MIN, f64::max);
            row.iter_mut().for_each(|term| *term = (*term - largest).exp());
            let sum: f64 = row.iter().sum();
            row.iter_mut().for_each(|term| *term /= -sum);
            row[i] += 1.0;
            row[hub] = 1.0;
            rows.push(row);
            ratios.push(largest + sum.ln() - heights[i]);
        }
        let derivative = Derivative::factor(rows, hub);
        let change = derivative.change(&ratios)?;
        heights.iter_mut().zip(&change).for_each(|(height, change)| *height += change);
        if std::mem::replace(&mut settled, change.iter().all(|change| change.abs() < SETTLED)) {
            return Some((heights, derivative));
        }
    }
    None
}

impl Derivative {
    fn factor(mut rows: Vec<Vec<f64>>, hub: usize) -> Self {
        let mut sources: Vec<usize> = (0..rows.len()).collect();
        for k in 0..rows.len() {
            interrupt::checkpoint();
            let larger =
                |i: usize, j: usize| if rows[j][k].abs() > rows[i][k].abs() { j } else { i };
            let best = (k..rows.len()).fold(k, larger);
            rows.swap(k, best);
            sources.swap(k, best);
            let (done, rest) = rows.split_at_mut(k + 1);
            let pivot = &done[k];
            for row in rest {
                let factor = row[k] / pivot[k];
                row[k] = factor;
                row[k + 1..].iter_mut().zip(&pivot[k + 1..]).for_each(|(a, b)| *a -= factor * b);
            }
        }
        Self { factors: rows, sources, hub }
    }

    /// The w that levels these log ratios; `None` if the derivative is singular in doubles.
    pub(super) fn change(&self, ratios: &[f64]) -> Option<Vec<f64>> {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut w: Vec<f64> = self.sources.iter().map(|&i| ratios[i]).collect();
        for (k, row) in self.factors.iter().enumerate() {
            w[k] -= dot(&row[..k], &w[..k]);
        }
        for (k, row) in self.factors.iter().enumerate().rev() {
            w[k] = (w[k] - dot(&row[k + 1..], &w[k + 1..])) / row[k];
        }
        w[self.hub] = 0.0;
        w.iter().all(|change| change.abs() < 1e12).then_some(w)
    }
}
