//! SciPy's `save_npz`: an archive with the arrays of a CSR, CSC or COO matrix.

use super::{numerals::Numerals, repeats::Repeats};
use crate::{
    archive::{self, Archive},
    error::{ReadError, Result, refusal, refuse},
    split::npy::{self, Dtype},
    wording::quoted,
};
use maxtimes_core::{ArcList, Graph, Limits, Semifield, check_graph_size, interrupt};

pub(super) fn detect(bytes: &[u8]) -> bool {
    let is_sparse = |archive: Archive| ["format.npy", "shape.npy"].iter().all(|it| archive.has(it));
    bytes.starts_with(archive::MAGIC) && Archive::open(bytes).is_ok_and(is_sparse)
}

struct Array {
    name: &'static str,
    file: Vec<u8>,
    start: usize,
    entry: Dtype,
    length: usize,
}

impl Array {
    fn read(archive: &mut Archive, name: &'static str) -> Result<Self> {
        let Some(file) = archive.part(&format!("{name}.npy"))? else {
            refuse!(Format, "the sparse matrix lacks its array \"{name}\"");
        };
        let (header, data) = npy::header(&file).map_err(|error| error.at(name))?;
        let Some(entry) = Dtype::of(&header.descr.replace("b1", "u1")) else {
            refuse!(
                Format,
                "{name}: the type {} is not read; use .astype(float)",
                quoted(&header.descr)
            );
        };
        let length =
            header.shape.iter().fold(1, |length: usize, &size| length.saturating_mul(size));
        if header.shape.len() > 1 || length.saturating_mul(entry.size) > data.len() {
            refuse!(Format, "{name}: the array is cut short, or is not a list");
        }
        Ok(Self { name, start: file.len() - data.len(), file, entry, length })
    }

    fn bytes(&self, index: usize) -> &[u8] {
        &self.file[self.start + index * self.entry.size..][..self.entry.size]
    }

    fn text(&self, index: usize) -> String {
        self.entry.text(self.bytes(index), false)
    }

    /// An entry that must be a whole number below `bound`.
    fn index(&self, index: usize, bound: usize) -> Result<usize> {
        let value = self.entry.bits(self.bytes(index));
        let is_whole = match self.entry.code {
            b'i' => value >> (8 * self.entry.size - 1) == 0,
            code => code == b'u',
        };
        usize::try_from(value).ok().filter(|value| is_whole && *value < bound).ok_or_else(|| {
            refusal!(Shape, "{}[{index}]: {} is out of range", self.name, quoted(&self.text(index)))
        })
    }

    fn of_length(self, length: usize) -> Result<Self> {
        if self.length != length {
            refuse!(Shape, "{}: {} entries where {length} are needed", self.name, self.length);
        }
        Ok(self)
    }
}

pub(super) fn read<S: Semifield>(bytes: &[u8], numerals: &Numerals) -> Result<Graph<S>> {
    let mut archive = Archive::open(bytes)?;
    let (order, data, places) = structure(&mut archive, &numerals.limits)?;
    let mut list = ArcList::with_capacity(places.len());
    for (index, (row, column)) in places.into_iter().enumerate() {
        if index.is_multiple_of(1 << 16) {
            interrupt::checkpoint();
        }
        let place =
            |error: ReadError| error.at(format_args!("row {}, column {}", row + 1, column + 1));
        list.push(row, column, numerals.weight(&data.text(index), None).map_err(place)?, None);
    }
    Ok(list.into_graph(order))
}

/// The order, the values, and the row and column of each.
#[allow(clippy::type_complexity, reason = "its one caller names the parts")]
fn structure(archive: &mut Archive, limits: &Limits) -> Result<(usize, Array, Vec<(u32, u32)>)> {
    let format = Array::read(archive, "format")?.of_length(1)?.text(0);
    let format = format.trim_end_matches('\0');
    if !["csr", "csc", "coo"].contains(&format) {
        refuse!(Format, "the sparse format {} is not read; save it after .tocsr()", quoted(format));
    }
    let shape = Array::read(archive, "shape")?.of_length(2)?;
    let (order, width) = (shape.index(0, usize::MAX)?, shape.index(1, usize::MAX)?);
    if order != width || order == 0 {
        refuse!(
            Shape,
            "the matrix is {order}×{width}, but that of a graph is square and not empty"
        );
    }
    check_graph_size(order, limits).map_err(|error| ReadError::from(error).at("shape"))?;
    let data = Array::read(archive, "data")?;
    check_graph_size(data.length, limits).map_err(|error| ReadError::from(error).at("data"))?;

    let mut places = Vec::with_capacity(data.length);
    if format == "coo" {
        let rows = Array::read(archive, "row")?.of_length(data.length)?;
        let columns = Array::read(archive, "col")?.of_length(data.length)?;
        for k in 0..data.length {
            places.push((rows.index(k, order)? as u32, columns.index(k, order)? as u32));
        }
    } else {
        let starts = Array::read(archive, "indptr")?.of_length(order + 1)?;
        let indices = Array::read(archive, "indices")?.of_length(data.length)?;
        starts.index(0, 1)?;
        for line in 0..order {
            let end = starts.index(line + 1, data.length + 1)?;
            if end < places.len() {
                refuse!(Shape, "indptr[{}]: less than the entry before it", line + 1);
            }
            for k in places.len()..end {
                let (line, other) = (line as u32, indices.index(k, order)? as u32);
                places.push(if format == "csr" { (line, other) } else { (other, line) });
            }
        }
        if places.len() < data.length {
            refuse!(Shape, "indptr: it ends at {} of {} entries", places.len(), data.length);
        }
    }
    let mut seen = Repeats::default();
    places.iter().for_each(|&(row, column)| seen.push(row, column));
    if let Some(((row, column), _)) = seen.repeat() {
        refuse!(
            Ambiguous,
            "row {}, column {} is stored twice: SciPy would add the two, and a graph would keep both; \
             call .sum_duplicates(), or give a list of arcs",
            row + 1,
            column + 1
        );
    }
    Ok((order, data, places))
}
