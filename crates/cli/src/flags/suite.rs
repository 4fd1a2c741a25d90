//! The cases that `audit` and `vectors` draw.

use super::Arithmetic;
use crate::failure::Failure;
use clap::builder::{PossibleValue, PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use maxtimes_checker::audit::{Suite, Tag};
use maxtimes_core::{Limit, Limits};

const DEFAULT_MAX_SIZE: usize = 12;

#[derive(clap::Args)]
#[command(next_help_heading = "Choosing cases")]
pub(crate) struct SuiteFlags {
    /// How many cases
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = positive())]
    pub(crate) cases: usize,
    /// The seed; each gives the same cases on every platform
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// The largest order of a matrix
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_SIZE, value_parser = positive())]
    pub(crate) max_size: usize,
    /// Draw only these kinds of case, separated by commas
    #[arg(long, value_name = "TAGS", value_parser = tag(), value_delimiter = ',')]
    tag: Vec<Tag>,
    /// Leave out every case that has one of these tags
    #[arg(long, value_name = "TAGS", value_parser = tag(), value_delimiter = ',')]
    #[arg(hide_possible_values = true)]
    skip: Vec<Tag>,
}

fn positive() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=u64::from(u32::MAX))
}

fn tag() -> impl TypedValueParser<Value = Tag> {
    let value =
        |tag: &Tag| PossibleValue::new(tag.name()).help(format!("exposes {}", tag.exposes()));
    PossibleValuesParser::new(Tag::ALL.iter().map(value))
        .try_map(|name| Tag::ALL.iter().copied().find(|tag| tag.name() == name).ok_or("not a tag"))
}

impl SuiteFlags {
    pub(crate) fn suite(&self, arithmetic: &Arithmetic, limits: &Limits) -> Result<Suite, Failure> {
        let within = |limit, amount, flag| {
            limits.check(limit, amount).map_err(|error| Failure::from(error).at(flag))
        };
        within(Limit::Items, self.cases, "--cases")?;
        within(Limit::Alternatives, self.max_size, "--max-size")?;
        Ok(Suite::default()
            .with_cases(self.cases)
            .with_seed(self.seed)
            .with_max_size(self.max_size)
            .with_precision(arithmetic.precision())
            .with_tags(self.tag.iter().copied())
            .without_tags(self.skip.iter().copied()))
    }

    /// The flags that draw the first `cases` of this suite again.
    pub(crate) fn repeating(&self, cases: usize) -> String {
        let mut words = vec![format!("--cases {cases}"), format!("--seed {}", self.seed)];
        if self.max_size != DEFAULT_MAX_SIZE {
            words.push(format!("--max-size {}", self.max_size));
        }
        words.extend(self.tag.iter().map(|tag| format!("--tag {tag}")));
        words.extend(self.skip.iter().map(|tag| format!("--skip {tag}")));
        words.join(" ")
    }
}
