//! Compiles the solvers for both scalars here, where they are optimised for speed. Later crates,
//! some of which are built for size, then call these copies and make none of their own.

use crate::*;
use maxtimes_core::{MaxPlus, Radical, Semifield};

/// Never called: naming a function is what compiles it.
#[inline(never)]
pub fn instances() -> [[*const (); 17]; 2] {
    [of::<Radical>(), of::<MaxPlus>()]
}

fn of<S: Semifield>() -> [*const (); 17] {
    [
        Rating::<S>::of as _,
        Rating::<S>::star as _,
        Rating::<S>::optimal_cone as _,
        Rating::<S>::least_cone as _,
        Rating::<S>::most_minimal as _,
        Rating::<S>::most_branches as _,
        Normalised::<S>::of as _,
        Normalised::<S>::into_star as _,
        GraphProof::<S>::find as _,
        cycle_times::<S> as _,
        graph_cycle_times::<S> as _,
        graph_eigen::<S> as _,
        graph_radius::<S> as _,
        graph_ratio::<S> as _,
        permanent::<S> as _,
        radius::<S> as _,
        star::<S> as _,
    ]
}
