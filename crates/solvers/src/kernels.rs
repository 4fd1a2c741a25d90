//! The inner loops on floats, compiled for each kind of vector instruction and chosen at run time.
//!
//! They only add and compare, and never meet a NaN, so every variant gives the same values.

pub(crate) use maxtimes_core::simd::larger;
use maxtimes_core::simd::vectorised;
use smallvec::SmallVec;

/// Without ties there is one.
pub(crate) type Places = SmallVec<[usize; 4]>;

const LANES: usize = 16;

/// The largest a_j + b_j.
#[inline]
pub(crate) fn largest_sum(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let rest = a_rest.iter().zip(b_rest).map(|(x, y)| x + y).fold(f64::NEG_INFINITY, larger);
    if a_blocks.is_empty() {
        return rest;
    }
    vectorised(
        #[inline(always)]
        || {
            let mut best = [rest; LANES];
            for (x, y) in a_blocks.iter().zip(b_blocks) {
                for lane in 0..LANES {
                    best[lane] = larger(best[lane], x[lane] + y[lane]);
                }
            }
            best.into_iter().fold(rest, larger)
        },
    )
}

/// The places j, in rising order, where a_j + b_j is at least the finite `threshold`.
#[inline]
pub(crate) fn sums_reaching(a: &[f64], b: &[f64], threshold: f64) -> Places {
    let mut places = Places::new();
    let in_blocks = a.len() / LANES * LANES;
    if in_blocks > 0 {
        push_blocks_reaching(a, b, threshold, &mut places);
    }
    (in_blocks..a.len()).filter(|&j| a[j] + b[j] >= threshold).for_each(|j| places.push(j));
    places
}

fn push_blocks_reaching(a: &[f64], b: &[f64], threshold: f64, places: &mut Places) {
    let (a_blocks, b_blocks) = (a.as_chunks::<LANES>().0, b.as_chunks::<LANES>().0);
    vectorised(
        #[inline(always)]
        || {
            for (block, (x, y)) in a_blocks.iter().zip(b_blocks).enumerate() {
                let mut hits = 0u32;
                for lane in 0..LANES {
                    hits |= u32::from(x[lane] + y[lane] >= threshold) << lane;
                }
                while hits != 0 {
                    places.push(block * LANES + hits.trailing_zeros() as usize);
                    hits &= hits - 1;
                }
            }
        },
    );
}

/// Values with the largest of each block, for many searches that each find few places.
pub(crate) struct Blocks {
    values: Vec<f64>,
    maxima: Vec<f64>,
}

impl Blocks {
    pub(crate) fn new(values: Vec<f64>) -> Self {
        let largest = |block: &[f64]| block.iter().copied().fold(f64::NEG_INFINITY, larger);
        Self { maxima: values.chunks(LANES).map(largest).collect(), values }
    }

    /// The same as [`sums_reaching`]. Rounding is monotone, so no sum is above that of the maxima.
    pub(crate) fn sums_reaching(&self, other: &Self, threshold: f64) -> Places {
        let (a, b, mut places) = (&self.values[..], &other.values[..], Places::new());
        let open = sums_reaching(&self.maxima, &other.maxima, threshold);
        if 4 * open.len() > self.maxima.len() {
            return sums_reaching(a, b, threshold);
        }
        for block in open {
            let all = block * LANES..a.len().min((block + 1) * LANES);
            all.filter(|&j| a[j] + b[j] >= threshold).for_each(|j| places.push(j));
        }
        places
    }
}
