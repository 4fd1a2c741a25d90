//! The files and settings of one call, and the notes from reading them.

use crate::refusal::{Refusal, Result, worded};
use maxtimes_checker::{
    check::{
        ExactMatrix,
        tables::{Labels, Rosters, labels, read_exact},
    },
    claims,
};
use maxtimes_core::{Algebra, Limits};
use maxtimes_formats::{Message, Names, Options, ReadError, Reading};
use pyo3::{prelude::*, pybacked::PyBackedBytes};

/// Python's `File`: a name for messages, the contents, 0, 1 or 2 dimensions, and whether every
/// cell is a value.
#[derive(FromPyObject)]
pub(crate) struct File(
    pub(crate) String,
    pub(crate) PyBackedBytes,
    pub(crate) usize,
    pub(crate) bool,
);

impl File {
    /// Whether it is a small table of numbers no longer than doubles, so that starting a thread
    /// would take about as long as rating it.
    pub(crate) fn is_slight(&self) -> bool {
        let is_plain = |byte: &u8| b"0123456789./,[] \"nul".contains(byte);
        self.1.len() <= 2048 && (self.is_array_of_numbers() || self.1.iter().all(is_plain))
    }

    fn is_array_of_numbers(&self) -> bool {
        self.1.starts_with(b"\x93NUMPY")
            && matches!(
                self.1.get(10..).and_then(|header| header.strip_prefix(b"{'descr': '")),
                Some([_, b'f' | b'i' | b'u', ..])
            )
    }

    /// The options for reading it as a plain matrix, whose names have no evidence to show them.
    pub(crate) fn options(&self, options: &Options) -> Options {
        if self.3 { options.clone().with_names(Names::None) } else { options.clone() }
    }

    pub(crate) fn text(&self) -> Result<&str> {
        str::from_utf8(&self.1).map_err(|_| Refusal::new("this is not UTF-8 text").at(&self.0))
    }
}

pub(crate) fn size<'a>(files: impl IntoIterator<Item = &'a (String, File)>) -> usize {
    files.into_iter().map(|(_, file)| file.1.len()).sum()
}

/// The one of `all` that the keyword `setting` names.
pub(crate) fn choice<T: Copy>(
    setting: &str,
    typed: &str,
    all: &[T],
    name: fn(T) -> &'static str,
) -> Result<T> {
    all.iter().copied().find(|it| name(*it) == typed).ok_or_else(|| {
        let names: Vec<_> = all.iter().copied().map(name).collect();
        Refusal::new(format!("{setting} cannot be {typed:?}; choose from {}", names.join(", ")))
    })
}

pub(crate) struct Input {
    pub(crate) options: Options,
    pub(crate) limits: Limits,
    pub(crate) notes: Vec<String>,
    pub(crate) rosters: Rosters,
}

impl Input {
    /// `flags` are the command's, for reading and for limits.
    pub(crate) fn new(flags: &[String]) -> Result<Self> {
        let (options, limits) = maxtimes::settings(flags).map_err(Refusal::new)?;
        Ok(Self { options, limits, notes: Vec::new(), rosters: Rosters::default() })
    }

    pub(crate) fn note(&mut self, name: &str, messages: &[Message]) {
        self.notes.extend(messages.iter().map(|note| format!("{name}: {}", worded(note))));
    }

    pub(crate) fn read<T>(
        &mut self,
        File(name, bytes, ..): &File,
        reader: impl FnOnce(&[u8], &Options) -> std::result::Result<Reading<T>, ReadError>,
    ) -> Result<Reading<T>> {
        let reading =
            reader(bytes, &self.options).map_err(|error| Refusal::from(&error).at(name))?;
        self.note(name, reading.messages());
        Ok(reading)
    }

    /// A matrix as it stands.
    pub(crate) fn exact(&mut self, file: &File, algebra: Algebra) -> Result<(ExactMatrix, Labels)> {
        let table =
            self.read(file, |bytes, options| read_exact(bytes, algebra, &file.options(options)))?;
        let labels = labels(&table);
        Ok((table.into_value(), labels))
    }

    /// The same in the order of any earlier one with the same names. A vector is a column.
    pub(crate) fn given(&mut self, file: &File, algebra: Algebra) -> Result<ExactMatrix> {
        let (exact, labels) = self.exact(file, algebra)?;
        let places = self.rosters.places(labels, exact.shape());
        let [rows, columns] = places.map_err(|error| Refusal::from(&error).at(&file.0))?;
        let exact = exact.arranged(&rows, &columns);
        Ok(if file.2 == 1 { exact.transposed() } else { exact })
    }

    /// For the claims in `source`, whose `read` starts from `folder`; and their algebra.
    pub(crate) fn for_claims(
        &self,
        source: &str,
        folder: &str,
        algebra: Option<&str>,
    ) -> Result<(claims::Options, Algebra)> {
        let algebra = algebra.or_else(|| claims::declared_algebra(source));
        let algebra = algebra.map(str::parse).transpose()?.unwrap_or_default();
        let options = claims::Options::default().with_limits(self.limits).with_folder(folder);
        Ok((options.with_algebra(algebra), algebra))
    }
}
