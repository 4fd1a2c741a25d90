//! Exact tropical optimisation and rating from pairwise comparisons.
