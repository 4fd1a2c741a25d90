//! The inner loops on floats, compiled for each kind of vector instruction and chosen at run time.
//!
//! They only add and compare, and never meet a NaN, so every variant gives the same values.

use pulp::Arch;
use smallvec::SmallVec;
use std::sync::LazyLock;

/// Without ties there is one.
pub(crate) type Places = SmallVec<[usize; 4]>;

const LANES: usize = 16;

pub(crate) static ARCH: LazyLock<Arch> = LazyLock::new(|| {
    let forbidden = std::env::var_os("MAXTIMES_SIMD").is_some_and(|value| value == "off");
    if forbidden { Arch::Scalar } else { Arch::new() }
});

/// Unlike `f64::max`, this is one instruction.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The largest a_j + b_j.
#[inline]
pub(crate) fn largest_sum(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<LANES>(), b.as_chunks::<LANES>());
    let rest = a_rest.iter().zip(b_rest).map(|(x, y)| x + y).fold(f64::NEG_INFINITY, larger);
    if a_blocks.is_empty() {
        return rest;
    }
    ARCH.dispatch(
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
    ARCH.dispatch(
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
