//! The flags that raise the limits.

use maxtimes_core::{Limit, Limits};

#[derive(clap::Args)]
#[command(next_help_heading = "Limits (exit 3 when passed)", next_display_order = 900)]
pub(crate) struct LimitFlags {
    /// Most rows or columns of a matrix
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Alternatives))]
    max_alternatives: usize,
    /// Most digits in a typed number
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Digits))]
    max_digits: usize,
    /// Largest decimal exponent, of either sign
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Exponent))]
    max_exponent: usize,
    /// Most levels of nesting
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Nesting))]
    max_nesting: usize,
    /// Most bits in a computed number
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Bits))]
    max_bits: usize,
    /// Most items in an enumeration
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Items))]
    limit: usize,
    /// Most nodes or arcs of a graph
    #[arg(long, global = true, value_name = "N", default_value_t = default(Limit::Arcs))]
    max_arcs: usize,
}

fn default(limit: Limit) -> usize {
    Limits::default().get(limit)
}

impl LimitFlags {
    pub(crate) fn limits(&self) -> Limits {
        Limits::default()
            .with(Limit::Alternatives, self.max_alternatives)
            .with(Limit::Digits, self.max_digits)
            .with(Limit::Exponent, self.max_exponent)
            .with(Limit::Nesting, self.max_nesting)
            .with(Limit::Bits, self.max_bits)
            .with(Limit::Items, self.limit)
            .with(Limit::Arcs, self.max_arcs)
    }
}
