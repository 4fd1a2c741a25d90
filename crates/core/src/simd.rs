//! Runs a loop with the widest vector instructions that both this machine and our build know.
//!
//! Rust never fuses or reorders float operations, so the values are the same with and without them.

/// Runs `work`, which must be marked `#[inline(always)]` to be compiled for AVX2 as well.
#[inline(always)]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if *HAS_AVX2 {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `with_avx2` is safe code that only needs AVX2, which the processor has reported.
        #[allow(unsafe_code, reason = "the one way to choose instructions at run time")]
        return unsafe { with_avx2(work) };
    }
    work()
}

#[cfg(target_arch = "x86_64")]
static HAS_AVX2: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
    let forbidden = std::env::var_os("MAXTIMES_SIMD").is_some_and(|value| value == "off");
    !forbidden && is_x86_feature_detected!("avx2")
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
