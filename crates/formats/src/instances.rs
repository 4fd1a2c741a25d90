//! Compiles the readers for both scalars here, where they are optimised for speed. Later crates,
//! some of which are built for size, then call these copies and make none of their own.

use crate::{graphs::read_graph, readers::read_matrix};
use maxtimes_core::{MaxPlus, Radical};

/// Never called: naming a function is what compiles it.
#[inline(never)]
pub fn instances() -> [*const (); 4] {
    [
        read_graph::<Radical> as _,
        read_graph::<MaxPlus> as _,
        read_matrix::<Radical> as _,
        read_matrix::<MaxPlus> as _,
    ]
}
