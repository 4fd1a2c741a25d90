//! Runs a loop with the widest vector instructions that both this machine and our build know.
//!
//! Rust never fuses or reorders float operations, so the values are the same with and without them.

/// Runs `work`, which must be marked `#[inline(always)]` to be compiled for AVX2 and AVX-512 too.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        #[target_feature(enable = "avx512f")]
        fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: each is safe code that only needs the feature which the processor has reported.
        #[allow(unsafe_code, reason = "the one way to choose instructions at run time")]
        match *WIDEST {
            Widest::Avx512 => return unsafe { with_avx512(work) },
            Widest::Avx2 => return unsafe { with_avx2(work) },
            Widest::Baseline => {}
        }
    }
    work()
}

#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
enum Widest {
    Baseline,
    Avx2,
    Avx512,
}

#[cfg(target_arch = "x86_64")]
static WIDEST: std::sync::LazyLock<Widest> =
    std::sync::LazyLock::new(|| match std::env::var("MAXTIMES_SIMD").as_deref() {
        Ok("off") => Widest::Baseline,
        chosen if chosen != Ok("avx2") && is_x86_feature_detected!("avx512f") => Widest::Avx512,
        _ if is_x86_feature_detected!("avx2") => Widest::Avx2,
        _ => Widest::Baseline,
    });

/// Unlike `f64::max`, this is one instruction. It gives `b` if either is NaN.
#[inline(always)]
pub fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The same for `f64::min`.
#[inline(always)]
pub fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
