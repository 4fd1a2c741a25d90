//! NumPy's `.npy` arrays.

use crate::{
    cell::{is_whole, shortest},
    context::Context,
    error::{ReadError, Result, refusal, refuse},
    grid::{Grid, Row, Source, map_rows},
};

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

const NOT_NUMBERS: &str =
    "the array's type is not float64, float32, an integer or text; save it with .astype(float)";

pub(crate) struct Header {
    /// The byte order, type and size of an entry, such as `<f8`.
    pub(crate) descr: String,
    pub(crate) shape: Vec<usize>,
    pub(crate) is_fortran: bool,
}

/// The header, which is a Python dictionary of three keys, and the data after it.
pub(crate) fn header(bytes: &[u8]) -> Result<(Header, &[u8])> {
    let parts = match *bytes.strip_prefix(MAGIC).unwrap_or_default() {
        [1, _, a, b, ref rest @ ..] => rest.split_at_checked(u16::from_le_bytes([a, b]).into()),
        [2 | 3, _, a, b, c, d, ref rest @ ..] => {
            rest.split_at_checked(u32::from_le_bytes([a, b, c, d]) as usize)
        }
        _ => None,
    };
    let (text, data) = parts.ok_or_else(|| damaged("its header is cut short"))?;
    let text = String::from_utf8_lossy(text).replace('"', "'").replace(char::is_whitespace, "");
    let after = |key: &str| match text.split_once(&format!("'{key}':")) {
        Some((_, rest)) => Ok(rest),
        None => Err(damaged("its header lacks a key")),
    };
    let descr = after("descr")?.strip_prefix('\'').and_then(|rest| rest.split_once('\''));
    let Some((descr, _)) = descr else { refuse!(Format, "{NOT_NUMBERS}") };
    let sizes = after("shape")?.trim_start_matches(['(', '[']).split([')', ']']).next();
    let sizes = sizes.unwrap_or("").split_terminator(',').map(|size| size.trim_end_matches('L'));
    let shape = sizes.map(|size| is_whole(size).then(|| size.parse().unwrap_or(usize::MAX)));
    let shape = shape.collect::<Option<_>>();
    let shape = shape.ok_or_else(|| damaged("its shape is not whole numbers"))?;
    let is_fortran = match after("fortran_order")?.split([',', '}']).next() {
        Some("True") => true,
        Some("False") => false,
        _ => return Err(damaged("its order is neither True nor False")),
    };
    Ok((Header { descr: descr.to_owned(), shape, is_fortran }, data))
}

pub(super) fn read(bytes: &[u8], context: &Context) -> Result<Grid<'static>> {
    let (Header { descr, shape, is_fortran }, data) = header(bytes)?;
    let (height, width) = match shape[..] {
        [length] => (1, length),
        [height, width] => (height, width),
        _ => refuse!(Shape, "the array has {} dimensions, where a matrix has 2", shape.len()),
    };
    context.check_size(height.max(width)).map_err(|error| error.at("the array's shape"))?;
    let Some(entry) = Dtype::of(&descr) else { refuse!(Format, "{NOT_NUMBERS}") };
    if height.saturating_mul(width).saturating_mul(entry.size) > data.len() || height > bytes.len()
    {
        refuse!(Format, "the npy file is cut short: its header promises {height}×{width} entries");
    }
    let (down, across) = if is_fortran { (1, height) } else { (width, 1) };
    let rows = map_rows(height, |i| {
        let bytes = |j| &data[(i * down + j * across) * entry.size..][..entry.size];
        Row::of(i + 1, (0..width).map(|j| entry.text(bytes(j), context.floats)))
    });
    Ok(Grid::new(rows, Source::Array))
}

/// How one entry is stored.
pub(crate) struct Dtype {
    /// NumPy's letter for its type.
    pub(crate) code: u8,
    pub(crate) size: usize,
    is_big_endian: bool,
}

impl Dtype {
    pub(crate) fn of(descr: &str) -> Option<Self> {
        let [order @ (b'<' | b'>' | b'|' | b'='), code, ..] = *descr.as_bytes() else {
            return None;
        };
        let size = match (code, descr.get(2..)?.parse().ok()?) {
            (b'f', size @ (4 | 8)) | (b'i' | b'u', size @ (1 | 2 | 4 | 8)) => size,
            (b'S', length @ 1..=100_000) => length,
            (b'U', length @ 1..=100_000) => 4 * length,
            _ => return None,
        };
        Some(Self { code, size, is_big_endian: order == b'>' })
    }

    pub(crate) fn bits(&self, bytes: &[u8]) -> u64 {
        let add = |bits, byte: &u8| bits << 8 | u64::from(*byte);
        if self.is_big_endian { bytes.iter().fold(0, add) } else { bytes.iter().rfold(0, add) }
    }

    pub(crate) fn text(&self, bytes: &[u8], wants_doubles: bool) -> String {
        let single = || f32::from_bits(self.bits(bytes) as u32);
        match (self.code, self.size) {
            (b'f', 8) => shortest(f64::from_bits(self.bits(bytes))),
            // The shortest decimal of a single is not the double that it denotes.
            (b'f', _) if wants_doubles => shortest(f64::from(single())),
            (b'f', _) => shortest(single()),
            (b'u', _) => self.bits(bytes).to_string(),
            (b'i', size) => {
                let unused = 64 - 8 * size;
                ((self.bits(bytes) << unused).cast_signed() >> unused).to_string()
            }
            (b'S', _) => String::from_utf8_lossy(bytes).into_owned(),
            _ => bytes
                .chunks(4)
                .map(|unit| char::from_u32(self.bits(unit) as u32).unwrap_or('\u{fffd}'))
                .collect(),
        }
    }
}

fn damaged(cause: &str) -> ReadError {
    refusal!(Format, "the npy file is damaged: {cause}")
}
