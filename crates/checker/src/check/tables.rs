//! Reads the tables of a check, and puts those with names in one order.

use super::exact::ExactMatrix;
use maxtimes_core::Algebra;
use maxtimes_formats::{Options, ReadError, Reading, match_names, read_matrix};

/// The names of a table's rows and of its columns; empty where it has none.
pub type Labels = [Vec<String>; 2];

/// The names that a reader found.
pub fn labels<T>(table: &Reading<T>) -> Labels {
    [table.labels(), table.column_labels()].map(|names| names.unwrap_or_default().to_vec())
}

/// A matrix as it stands.
pub fn read_exact(
    bytes: &[u8],
    algebra: Algebra,
    options: &Options,
) -> Result<Reading<ExactMatrix>, ReadError> {
    let options = options.clone().with_algebra(algebra);
    Ok(match algebra {
        Algebra::MaxTimes => read_matrix(bytes, &options)?.map(ExactMatrix::MaxTimes),
        Algebra::MinPlus => read_matrix(bytes, &options)?.map(ExactMatrix::MinPlus),
        _ => read_matrix(bytes, &options)?.map(ExactMatrix::MaxPlus),
    })
}

/// The lists of names that the tables of one check have had so far.
#[derive(Default)]
pub struct Rosters(Vec<Vec<String>>);

impl Rosters {
    /// The places that put a table's rows and columns in the order of the first list that shares a
    /// name with theirs. Lists that share none name other things, and go by position.
    pub fn places(
        &mut self,
        labels: Labels,
        shape: (usize, usize),
    ) -> Result<[Vec<usize>; 2], ReadError> {
        let mut places = [(0..shape.0).collect(), (0..shape.1).collect()];
        for (places, names) in places.iter_mut().zip(labels) {
            let is_shared =
                |name: &String| names.iter().any(|own| own.to_lowercase() == name.to_lowercase());
            let mut earlier = self.0.iter().filter(|earlier| earlier.len() == names.len());
            match earlier.find(|earlier| earlier.iter().any(is_shared)) {
                Some(earlier) => *places = match_names(&names, earlier)?,
                None => self.0.push(names),
            }
        }
        Ok(places)
    }
}

/// Puts the items at these places first to last. A list of another length is left to fail for that.
pub fn arrange<T: Clone>(items: &mut Vec<T>, places: &[usize]) {
    if items.len() == places.len() {
        *items = places.iter().map(|place| items[*place].clone()).collect();
    }
}
