//! A sound program in floats for each shipped spec, which can be given one bug.

use maxtimes_checker::{
    audit::{Fault, Question},
    check::{Precision, Reply},
};
use maxtimes_core::Algebra;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bug {
    // In any program.
    /// Reads the givens in column-major order.
    ColumnMajor,
    /// Has a large number for the algebra's zero.
    FiniteZero,
    /// Takes a weight of 0 for no arc.
    OneIsZero,
    /// Rounds the givens to `f32`.
    SinglePrecision,
    /// Takes the least where it should take the greatest, or the other way round.
    OtherOrder,
    /// Starts each maximum at 0.
    StartsAtOne,
    /// Takes a better term only if it is better by 1e-6.
    CoarseImprovement,
    // In one or two.
    /// Leaves out what remains of the inner loop after blocks of eight.
    LosesRemainder,
    TransposedResult,
    PivotInnermost,
    NoIdentity,
    /// Squares twice, so that paths have at most four arcs.
    ShortPaths,
    CyclesOneShort,
    NoLoops,
    /// Looks only at what the first node reaches.
    FromFirstNode,
    /// Takes the star's first column, critical or not.
    FirstColumn,
    /// Stops the power method after n steps.
    PowerMethod,
    /// Gives every node the spectral radius.
    OneRate,
    /// Ignores the cycles of other components.
    OwnComponent,
    /// Takes zeros of B for no constraint.
    SkipsZeros,
    /// Takes the best free column for each row in turn.
    Greedy,
    /// Takes an arc for critical if it is so to 1e-3.
    CoarseCritical,
    GcdOfClasses,
    FirstClass,
    /// Takes the shortest cycle of a class for its period.
    Girth,
    /// Takes the period of the whole graph.
    WholeGraph,
    /// Takes the row geometric means for the eigenvector.
    GeometricMeans,
    /// Scales the eigenvector to a Euclidean length of 1.
    UnitLength,
    /// Stops iterating at a change of 1e-4.
    StopsEarly,
}

type Rows = Vec<Vec<f64>>;
const NONE: f64 = f64::NEG_INFINITY;

fn table(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Rows {
    (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect()
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Works in max-plus: on logarithms for max-times, and negated for min-plus.
pub(crate) struct Kernel {
    pub(crate) spec: &'static str,
    pub(crate) bug: Option<Bug>,
    pub(crate) precision: Precision,
}

impl Kernel {
    fn has(&self, bug: Bug) -> bool {
        self.bug == Some(bug)
    }

    fn round(&self, x: f64) -> f64 {
        if self.precision == Precision::Single { f64::from(x as f32) } else { x }
    }

    fn best(&self, terms: impl Iterator<Item = f64>) -> f64 {
        let margin = if self.has(Bug::CoarseImprovement) { 1e-6 } else { 0.0 };
        let start = if self.has(Bug::StartsAtOne) { 0.0 } else { NONE };
        terms
            .map(|term| self.round(term))
            .fold(start, |best, x| if x > best + margin { x } else { best })
    }

    pub(crate) fn reply(&self, question: &Question) -> Result<Reply, Fault> {
        if self.spec == "perron" {
            return Ok(self.perron(&self.given(question, "A")));
        }
        let algebra = question.algebra();
        let flip =
            if (algebra == Algebra::MinPlus) != self.has(Bug::OtherOrder) { -1.0 } else { 1.0 };
        let weight = |x: f64| match if algebra == Algebra::MaxTimes { x.ln() } else { x } {
            x if x.is_infinite() => {
                if self.has(Bug::FiniteZero) {
                    -1e9
                } else {
                    NONE
                }
            }
            0.0 if self.has(Bug::OneIsZero) => NONE,
            x => self.round(flip * x),
        };
        let back = |x: &f64| match algebra {
            Algebra::MaxTimes if x.is_finite() => (flip * x).exp(),
            Algebra::MaxTimes => x.exp(),
            Algebra::MinPlus if x.is_infinite() => -x,
            _ if x.is_infinite() => *x,
            _ => flip * x,
        };
        let given = |name| {
            let rows = self.given(question, name);
            table(rows.len(), rows[0].len(), |i, j| weight(rows[i][j]))
        };
        let vector = |x: &Vec<f64>| x.iter().map(back).collect::<Vec<_>>();
        let (a, reply) = (given("A"), Reply::default());
        Ok(match self.spec {
            "product" => reply.with_matrix("C", self.product(&a, &given("B")).iter().map(vector)),
            "star" => reply.with_matrix("S", self.star(&a).iter().map(vector)),
            "radius" => reply.with_scalar("lambda", back(&self.radius(&a))),
            "eigenvector" => reply.with_vector("x", vector(&self.eigenvector(&a))),
            "cycle-times" => reply.with_vector("chi", vector(&self.cycle_times(&a))),
            "residual" => reply.with_matrix("X", self.residual(&a, &given("B")).iter().map(vector)),
            "permanent" => reply.with_scalar("p", back(&self.permanent(&a))),
            "cyclicity" => reply.with_scalar("c", self.cyclicity(&a) as f64),
            other => panic!("no program for {other}"),
        })
    }

    fn given(&self, question: &Question, name: &str) -> Rows {
        let rows = question.given(name).unwrap().doubles();
        let flat = rows.concat();
        table(rows.len(), rows[0].len(), |i, j| match self.bug {
            Some(Bug::ColumnMajor) => flat[j * rows.len() + i],
            Some(Bug::SinglePrecision) => f64::from(rows[i][j] as f32),
            _ => rows[i][j],
        })
    }

    fn product(&self, a: &Rows, b: &Rows) -> Rows {
        let inner =
            if self.has(Bug::LosesRemainder) && b.len() > 8 { b.len() / 8 * 8 } else { b.len() };
        let c = table(a.len(), b[0].len(), |i, j| self.best((0..inner).map(|k| a[i][k] + b[k][j])));
        if self.has(Bug::TransposedResult) { table(c[0].len(), c.len(), |i, j| c[j][i]) } else { c }
    }

    /// Floyd-Warshall, leaving the best cycles on the diagonal.
    fn plus(&self, a: &Rows) -> Rows {
        let (n, mut b) = (a.len(), a.clone());
        for step in 0..n * n * n {
            let (outer, middle, inner) = (step / n / n, step / n % n, step % n);
            let (k, i, j) = if self.has(Bug::PivotInnermost) {
                (inner, outer, middle)
            } else {
                (outer, middle, inner)
            };
            if i != k && j != k {
                b[i][j] = self.best([b[i][j], b[i][k] + b[k][j]].into_iter());
            }
        }
        b
    }

    fn star(&self, a: &Rows) -> Rows {
        let with_identity =
            |a: &Rows| table(a.len(), a.len(), |i, j| if i == j { 0.0 } else { a[i][j] });
        let square = |a: Rows| self.product(&a, &a);
        match self.bug {
            Some(Bug::NoIdentity) => self.plus(a),
            Some(Bug::ShortPaths) => square(square(with_identity(a))),
            _ => with_identity(&self.plus(a)),
        }
    }

    /// For each node the best mean of a closed walk of at most n arcs through it.
    fn means(&self, a: &Rows) -> Vec<f64> {
        let (n, mut power) = (a.len(), a.clone());
        let mut means = vec![NONE; n];
        for k in 1..=if self.has(Bug::CyclesOneShort) && n > 3 { n - 1 } else { n } {
            for (i, mean) in
                means.iter_mut().enumerate().filter(|_| k > 1 || !self.has(Bug::NoLoops))
            {
                *mean = self.best([*mean, power[i][i] / k as f64].into_iter());
            }
            power = self.product(&power, a);
        }
        means
    }

    fn reaches(a: &Rows) -> Rows {
        let sound = Self { spec: "", bug: None, precision: Precision::Double };
        sound.star(&table(a.len(), a.len(), |i, j| if a[i][j] > NONE { 0.0 } else { NONE }))
    }

    fn cycle_times(&self, a: &Rows) -> Vec<f64> {
        let (means, reach) = (self.means(a), Self::reaches(a));
        let counts = |i: usize, j: usize| match self.bug {
            Some(Bug::OneRate) => true,
            Some(Bug::OwnComponent) => reach[i][j] + reach[j][i] == 0.0,
            _ => reach[i][j] == 0.0,
        };
        (0..a.len())
            .map(|i| self.best((0..a.len()).filter(|j| counts(i, *j)).map(|j| means[j])))
            .collect()
    }

    /// Karp's method.
    fn radius(&self, a: &Rows) -> f64 {
        let n = a.len();
        match self.bug {
            Some(Bug::FromFirstNode) => return self.cycle_times(a)[0],
            Some(Bug::CyclesOneShort | Bug::NoLoops) => {
                return self.best(self.means(a).into_iter());
            }
            _ => {}
        }
        let mut walks = vec![vec![0.0; n]];
        for k in 0..n {
            walks.push(
                a.iter().map(|row| self.best((0..n).map(|j| row[j] + walks[k][j]))).collect(),
            );
        }
        let least = |i: usize| {
            (0..n)
                .map(|k| (walks[n][i] - walks[k][i]) / (n - k) as f64)
                .fold(f64::INFINITY, f64::min)
        };
        self.best((0..n).filter(|i| walks[n][*i] > NONE).map(least))
    }

    fn normalized(&self, a: &Rows) -> Rows {
        let lambda = self.radius(a);
        table(a.len(), a.len(), |i, j| self.round(a[i][j] - lambda))
    }

    fn eigenvector(&self, a: &Rows) -> Vec<f64> {
        let (n, a) = (a.len(), self.normalized(a));
        if self.has(Bug::PowerMethod) {
            return (0..n).fold(vec![vec![0.0]; n], |x, _| self.product(&a, &x)).concat();
        }
        let (plus, star) = (self.plus(&a), self.star(&a));
        let critical = (0..n).max_by(|i, j| plus[*i][*i].total_cmp(&plus[*j][*j])).unwrap();
        star.iter().map(|row| row[if self.has(Bug::FirstColumn) { 0 } else { critical }]).collect()
    }

    fn residual(&self, a: &Rows, b: &Rows) -> Rows {
        let binds = |k: usize, i: usize, j: usize| {
            a[k][i] > NONE && (b[k][j] > NONE || !self.has(Bug::SkipsZeros))
        };
        table(a[0].len(), b[0].len(), |i, j| {
            -self.best((0..a.len()).filter(|k| binds(*k, i, j)).map(|k| a[k][i] - b[k][j]))
        })
    }

    /// Over the sets of columns that the first rows take.
    fn permanent(&self, a: &Rows) -> f64 {
        let n = a.len();
        if self.has(Bug::Greedy) {
            let mut free: Vec<usize> = (0..n).collect();
            let mut take = |row: &Vec<f64>| {
                free.sort_by(|i, j| row[*i].total_cmp(&row[*j]));
                row[free.pop().unwrap()]
            };
            return a.iter().map(&mut take).sum();
        }
        let mut best = vec![0.0; 1 << n];
        for taken in 1..best.len() {
            let row = &a[taken.count_ones() as usize - 1];
            best[taken] = self.best(
                (0..n).filter(|j| taken >> j & 1 == 1).map(|j| best[taken ^ 1 << j] + row[j]),
            );
        }
        best[(1 << n) - 1]
    }

    fn cyclicity(&self, a: &Rows) -> usize {
        let (n, a) = (a.len(), self.normalized(a));
        let star = self.star(&a);
        let slack = match self.bug {
            Some(Bug::WholeGraph) => f64::MAX,
            Some(Bug::CoarseCritical) => 1e-3,
            _ if self.precision == Precision::Single => 1e-3,
            _ => 1e-9,
        };
        let critical = table(n, n, |i, j| if a[i][j] + star[j][i] >= -slack { 0.0 } else { NONE });
        // The lengths, up to 3n, of the closed walks through a node have its class's period as gcd.
        let (mut periods, mut power) = (vec![0; n], critical.clone());
        for length in 1..=3 * n {
            for (i, period) in periods.iter_mut().enumerate() {
                if power[i][i] == 0.0 && !(self.has(Bug::Girth) && *period > 0) {
                    *period = gcd(*period, length);
                }
            }
            power = self.product(&power, &critical);
        }
        let mut periods = periods.into_iter().filter(|period| *period > 0);
        let combined = match self.bug {
            Some(Bug::FirstClass) => periods.next(),
            Some(Bug::GcdOfClasses) => periods.reduce(gcd),
            _ => periods.reduce(|a, b| a / gcd(a, b) * b),
        };
        combined.unwrap_or(1)
    }

    fn perron(&self, a: &Rows) -> Reply {
        let n = a.len();
        let scaled = |x: Vec<f64>| {
            x.iter().map(|entry| self.round(entry / x.iter().sum::<f64>())).collect::<Vec<_>>()
        };
        let image = |x: &[f64]| {
            a.iter().map(|row| row.iter().zip(x).map(|(a, x)| a * x).sum()).collect::<Vec<f64>>()
        };
        let mut w =
            scaled(a.iter().map(|row| row.iter().product::<f64>().powf(1.0 / n as f64)).collect());
        let enough = if self.has(Bug::StopsEarly) { 1e-4 } else { 1e-14 };
        for _ in 0..if self.has(Bug::GeometricMeans) { 0 } else { 2000 } {
            let next = scaled(image(&w));
            let change =
                next.iter().zip(&w).map(|(new, old)| (new / old - 1.0).abs()).fold(0.0, f64::max);
            w = next;
            if change < enough {
                break;
            }
        }
        let length = if self.has(Bug::UnitLength) {
            w.iter().map(|x| x * x).sum::<f64>().sqrt()
        } else {
            1.0
        };
        let reply = Reply::default().with_scalar("lambda_max", image(&w).iter().sum());
        reply.with_vector("w", w.iter().map(|x| x / length).collect::<Vec<_>>())
    }
}
