//! Entries of a sparse matrix that are given twice.

/// The places of the entries so far.
#[derive(Default)]
pub(super) struct Repeats(Vec<u64>);

impl Repeats {
    pub(super) fn push(&mut self, row: u32, column: u32) {
        self.0.push(u64::from(row) << 32 | u64::from(column));
    }

    /// The row and column of a place that comes twice, with the numbers of those two entries.
    pub(super) fn repeat(&self) -> Option<((u32, u32), [usize; 2])> {
        let mut sorted = self.0.clone();
        sorted.sort_unstable();
        let place = sorted.windows(2).find(|pair| pair[0] == pair[1])?[0];
        let mut entries = (0..self.0.len()).filter(|&entry| self.0[entry] == place);
        Some((((place >> 32) as u32, place as u32), [entries.next()?, entries.next()?]))
    }
}
